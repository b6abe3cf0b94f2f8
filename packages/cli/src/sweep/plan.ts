/** Turns a problem and its lists into a sweep, and joins it to the one in the folder. Writes nothing. */
import { isDeepStrictEqual } from "node:util";
import { Grid, NumericalError, ProblemError } from "@dispersive/kernel";
import { isTable, suggest } from "@dispersive/kernel/internal";
import type { LoadedProblem } from "../problem/load.ts";
import { wordsIn } from "../problem/overrides.ts";
import { prepareProblem } from "../problem/prepare.ts";
import { checkStorable } from "../problem/storable.ts";
import { InputCopies, keyOfInput } from "./inputs.ts";
import { checkCount, type List, product } from "./lists.ts";
import { type Member, memberName, SWEEP_FORMAT, type Sweep, withValues } from "./manifest.ts";

export interface Plan {
  /** With the members that the folder has already. */
  readonly sweep: Sweep;
  /** The members that the lists name. */
  readonly wanted: readonly Member[];
  readonly copies: InputCopies;
}

/** No solver is tried on a larger grid: the machine that submits a sweep may be far smaller than those that run it. */
const MOST_TRIAL_POINTS = 2 ** 20;

const asStored = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value));

/** A problem takes any name as a new constant, so a misspelt one would give many copies of one run. */
function checkConstants({ input }: LoadedProblem, lists: readonly List[]): void {
  const known = Object.keys(isTable(input.constants) ? input.constants : {});
  for (const { key } of lists) {
    const name = /^constants\.(.*)/.exec(key)?.[1];
    if (name === undefined || known.includes(name)) continue;
    if (wordsIn([input, lists.map(({ values }) => values)]).includes(name)) continue;
    throw new ProblemError(key, `the problem has no such constant, and no formula uses it. ${suggest(name, known)}`);
  }
}

/** Throws the first member's error unless some member can start. */
export async function checkSomeCanRun(loaded: LoadedProblem, { sweep, wanted }: Plan): Promise<void> {
  let first: ProblemError | undefined;
  for (const { values } of wanted) {
    try {
      const { library, problem } = await prepareProblem({ ...loaded, input: withValues(sweep, values) });
      if (new Grid(problem.grid).size <= MOST_TRIAL_POINTS) library.createSolver(problem).dispose();
      return;
    } catch (error) {
      if (error instanceof NumericalError) return;
      if (!(error instanceof ProblemError)) throw error;
      first ??= error;
    }
  }
  throw first;
}

/** The first key at which two problems differ. */
function difference(one: unknown, other: unknown, path: string[] = []): string | undefined {
  if (!isTable(one) || !isTable(other)) return isDeepStrictEqual(one, other) ? undefined : path.join(".");
  const names = Object.keys({ ...one, ...other });
  return names.map((name) => difference(one[name], other[name], [...path, name])).find(Boolean);
}

function anotherSweep({ path }: Sweep, cause: string): ProblemError {
  const remedy = "Choose another --out, or add --force to replace it.";
  return new ProblemError(path, `this folder holds a sweep ${cause}. ${remedy}`);
}

/** The lists in the order of the sweep's keys, on which its names rest. */
function inOrderOf(present: Sweep, lists: readonly List[]): List[] {
  const ordered = present.keys.flatMap((key) => lists.filter((list) => list.key === key));
  if (ordered.length === lists.length && ordered.length === present.keys.length) return ordered;
  throw anotherSweep(present, `over other keys: ${present.keys.join(", ")}`);
}

function joined(present: Sweep, planned: Sweep): Omit<Plan, "copies"> {
  const { values } = planned.members[0];
  const changed = difference(withValues(present, values), withValues(planned, values));
  if (changed) throw anotherSweep(present, `of another problem: ${changed} differs`);
  const earlier = new Map(present.members.map((member) => [member.folder, member]));
  const wanted = planned.members.map((member) => {
    const old = earlier.get(member.folder);
    if (!old?.inputs) return member;
    const field = member.inputs && difference(old.inputs, member.inputs);
    if (field) throw anotherSweep(present, `of another problem: the values in the file of ${keyOfInput(field)} differ`);
    return old;
  });
  // Lists that name every earlier member also set the order of the table.
  const names = new Set(wanted.map(({ folder }) => folder));
  const all = present.members.every(({ folder }) => names.has(folder)) ? wanted : [...present.members, ...wanted];
  const members = [...new Map(all.map((member) => [member.folder, member])).values()];
  checkCount(members.length);
  return { sweep: { ...present, members }, wanted };
}

export async function planSweep(
  loaded: LoadedProblem,
  given: readonly List[],
  path: string,
  present?: Sweep,
): Promise<Plan> {
  checkConstants(loaded, given);
  const lists = present ? inOrderOf(present, given) : given;
  const keys = lists.map(({ key }) => key);
  checkStorable(
    withValues(
      { problem: loaded.input, keys },
      lists.map(({ values }) => values[0]),
    ),
  );
  const { isToleranceForRun, hasExactNoise } = present ?? { isToleranceForRun: true, hasExactNoise: true };
  const common = {
    format: SWEEP_FORMAT,
    name: loaded.name,
    problem: asStored(loaded.input),
    keys,
    isToleranceForRun,
    hasExactNoise,
  };
  const copies = new InputCopies();
  const members: Member[] = [];
  for (const values of asStored(product(lists))) {
    const files = await copies.plan({ ...loaded, input: withValues(common, values) });
    members.push({ folder: memberName(keys, values), values, ...files });
  }
  const sweep = { ...common, members, path };
  return { ...(present ? joined(present, sweep) : { sweep, wanted: members }), copies };
}
