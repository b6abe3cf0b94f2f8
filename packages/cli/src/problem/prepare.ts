import { type CheckedProblem, Grid } from "@dispersive/kernel";
import { isTable, type Table, withEqualSnapshots } from "@dispersive/kernel/internal";
import { type EquationPackage, filesIn, packageOf, withValues } from "@dispersive/shared";
import type { RemarkOnFile } from "../folder/record.ts";
import type { Host } from "../host/host.ts";
import { localHost } from "../host/local.ts";
import { tell } from "../terminal/print.ts";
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

/** Hears what the user should know about how the problem's files were read. */
type Remark = (kind: RemarkOnFile["kind"], text: string) => void;

const told = new Set<string>();

/** A command may prepare many variants of one problem. */
const tellOnce: Remark = (kind, text) => {
  if (!told.has(text)) tell(`${kind}: ${text}`);
  told.add(text);
};

/** Checks a problem, fills in the command's own defaults and reads the files that it names. */
export async function prepareProblem(
  loaded: LoadedProblem,
  host: Host = localHost,
  remark: Remark = tellOnce,
): Promise<PreparedProblem> {
  const { input, base } = await withTables(loaded);
  const library = await packageOf(input);
  const stated = withDefaultSnapshots(await host.checkProblem(input), loaded);

  let problem = stated;
  /** Fields that stand beside those that were read, each with the key that names its file. */
  const unread = new Map<string, string>();
  for (const file of filesIn(stated)) {
    const { readInitialField } = await import("../input/initial-field.ts");
    const report = {
      note: (text: string): void => remark("note", text),
      warn: (text: string): void => remark("warning", text),
      unread: (field: string): void => void (file.section === "initial" && unread.set(field, file.key)),
    };
    const values = await readInitialField(file.source, { ...file, base, problem: stated, host, report });
    problem = withValues(problem, file, values);
  }
  for (const [field, key] of unread) {
    const name = await (await import("./earlier-run.ts")).fieldLeftOut(input, field, host);
    if (!name) continue;
    const remedy = `Give initial.${name} that file too, or 0 if that is meant; initial = { file = "…" } takes every field of a run.`;
    remark("warning", `${name} starts from 0, although the file of ${key} holds it. ${remedy}`);
  }
  return { library, stated, problem };
}

/** The input with the values of its files. Every other key keeps its formula, since any may read a constant that is varied. */
export const withFilesRead = (input: Table, { stated, problem }: PreparedProblem): Table =>
  filesIn(stated).reduce((before, file) => withValues(before, file, problem[file.section]?.[file.field]), input);
