/** The flags of `converge`, as options for the library and as variants of the problem. */
import { type ConvergeOptions, type NormName, type Numeric, ProblemError, type Study } from "@dispersive/kernel";
import { isTable, type Table } from "@dispersive/kernel/internal";
import type { LoadedProblem } from "../problem/load.ts";
import { idleConstants, withKey } from "../problem/overrides.ts";
import { dotted, parseLists } from "../sweep/lists.ts";
import { tell } from "../terminal/print.ts";

export interface StudyFlags {
  readonly schemes?: string;
  readonly steps?: string;
  readonly points?: string;
  readonly over?: readonly string[];
  readonly norm?: string;
  readonly field?: string;
  readonly exact?: string;
  readonly reference?: string;
}

/** A list is written as for `--over`. */
async function listOf<Item>(flag: string, text: string | undefined): Promise<readonly Item[] | undefined> {
  return text === undefined ? undefined : ((await parseLists([`${flag}=${text}`]))[0].values as Item[]);
}

export async function studyOptions(flags: StudyFlags): Promise<ConvergeOptions> {
  const { field, exact, reference } = flags;
  if (exact !== undefined && reference !== undefined) {
    throw new ProblemError("--reference", "with --exact there is no reference run. Keep one of the two.");
  }
  const steps = await listOf<Numeric>("--steps", flags.steps);
  return {
    compare: await listOf<string>("--schemes", flags.schemes),
    ...(steps?.every(Number.isInteger) ? { stepCounts: steps } : { steps }),
    points: await listOf<Numeric>("--points", flags.points),
    ...{ norm: flags.norm as NormName | undefined, field, exact, reference },
  };
}

/** The library names its options, where the user wrote flags. */
export function inTermsOfFlags(error: unknown): unknown {
  if (!(error instanceof ProblemError && /^(steps|stepCounts|points|norm|field|exact)\b/.test(error.key))) return error;
  const flag = error.key.replace("stepCounts", "steps").replace(/\[(\d+)\]/, (_, j) => `, item ${Number(j) + 1}`);
  return new ProblemError(`--${flag}`, error.detail);
}

export interface Variant {
  readonly problem: LoadedProblem;
  readonly label: Pick<Study, "key" | "value">;
}

/** With `c = "c"`, the data that use the constant must change along with the parameter. */
function keyToVary(input: Table, key: string): string {
  if (!Object.hasOwn(input, key) && Object.hasOwn(Object(input.constants), key)) return `constants.${key}`;
  const names = dotted(key).split(".");
  const present = names.reduce<unknown>((parent, name) => (parent as Table | undefined)?.[name], input);
  if (typeof present !== "string" || !isTable(input.constants) || !Object.hasOwn(input.constants, present)) return key;
  tell(`note: ${key} is the constant ${present}, so that constant is varied, with all that uses it.`);
  return `constants.${present}`;
}

/** The problem once for each value of `--over`. */
export async function variantsOf(problem: LoadedProblem, { over = [], exact }: StudyFlags): Promise<Variant[]> {
  if (over.length === 0) return [{ problem, label: {} }];
  if (over.length > 1)
    throw new ProblemError("--over", "a study varies one key. Give it once, and fix others with --set.");
  const [{ key, values }] = await parseLists(over);
  const varied = keyToVary(problem.input, key);
  const idle = idleConstants(problem.input, withKey(problem.input, varied, values[0]), exact);
  const remarks = [...(problem.remarks ?? []), ...idle];
  return values.map((value) => ({
    problem: { ...problem, remarks, input: withKey(problem.input, varied, value) },
    label: { key, value },
  }));
}
