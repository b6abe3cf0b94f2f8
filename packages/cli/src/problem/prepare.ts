import { type CheckedProblem, Grid } from "@dispersive/kernel";
import { isTable, withEqualSnapshots } from "@dispersive/kernel/internal";
import { type EquationPackage, filesIn, packageOf, withValues } from "@dispersive/shared";
import type { Host } from "../host/host.ts";
import { localHost } from "../host/local.ts";
import type { LoadedProblem } from "./load.ts";
import { withTables } from "./tables.ts";

export interface PreparedProblem {
  readonly library: EquationPackage;
  /** With defaults filled in, the rows of functions in place, and other files still named. */
  readonly stated: CheckedProblem;
  /** With the values from those files: what a solver takes. */
  readonly problem: CheckedProblem;
}

/** By dimension: enough for a good picture. */
const SNAPSHOTS = [100, 20, 4];
/** Large grids get fewer, so that a field's file stays near this many values. */
const SAVED_VALUES = 2 ** 24;
/** There may be this many times as many, if that makes their gaps equal. */
const FOR_EQUAL_GAPS = 3;

export function withDefaultSnapshots(problem: CheckedProblem, { input }: LoadedProblem): CheckedProblem {
  if (isTable(input.output) && (input.output.snapshots ?? input.output.stepsPerSnapshot) !== undefined) return problem;
  const { axes, size } = new Grid(problem.grid);
  const room = problem.output.fields?.length === 0 ? Infinity : Math.max(1, Math.floor(SAVED_VALUES / size));
  const wanted = Math.min(SNAPSHOTS[axes.length - 1], room);
  // The steps that an accuracy chooses are a multiple of the snapshots.
  if (problem.accuracy) return { ...problem, output: { ...problem.output, snapshots: wanted } };
  return withEqualSnapshots(problem, wanted, Math.min(FOR_EQUAL_GAPS * wanted, room));
}

/** Checks a problem, fills in the command's own defaults and reads the files that it names. */
export async function prepareProblem(loaded: LoadedProblem, host: Host = localHost): Promise<PreparedProblem> {
  const { input, base } = await withTables(loaded);
  const library = await packageOf(input);
  const stated = withDefaultSnapshots(await host.checkProblem(input), loaded);

  let problem = stated;
  for (const file of filesIn(stated)) {
    const { readInitialField } = await import("../input/initial-field.ts");
    problem = withValues(problem, file, await readInitialField(file.source, { ...file, base, problem: stated, host }));
  }
  return { library, stated, problem };
}
