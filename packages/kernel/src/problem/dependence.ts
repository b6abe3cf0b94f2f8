/** What a problem's formulas depend on, through the named data that they read. */

import type { Numeric } from "../keys/keys.ts";
import { namesRead } from "../model/names.ts";
import type { CheckedProblem } from "../model/problem.ts";
import { AXIS_NAMES, type AxisName } from "../space/grid.ts";
import { formulaOf, isRough } from "./initial.ts";

type Problem = Pick<CheckedProblem, "data" | "grid" | "time" | "constants" | "functions">;

export const dataNamesIn = (problem: Problem, source: Numeric): string[] =>
  problem.data ? namesRead(problem, source).filter((name) => Object.hasOwn(problem.data ?? {}, name)) : [];

/** A formula, and all the entries of `data` that it reads. */
function withEntries(problem: Problem, text: Numeric): unknown[] {
  const found = new Set<unknown>([text]);
  for (const source of found) {
    for (const name of dataNamesIn(problem, formulaOf(source) ?? 0)) found.add(problem.data?.[name]);
  }
  return [...found];
}

/** The axes along which a formula may vary. An array may do so along all. */
export function axesOf(problem: Problem, source: Numeric): AxisName[] {
  const texts = withEntries(problem, source).map(formulaOf);
  const varies = (axis: AxisName): boolean =>
    texts.some((text) => text === undefined || namesRead(problem, text).includes(axis));
  return AXIS_NAMES.filter((axis) => problem.grid[axis] && varies(axis));
}

/** Whether rough data, which no grid resolves, go into the initial data or into a formula. */
export const hasRoughData = ({ initial, data = {} }: Pick<CheckedProblem, "initial" | "data">): boolean =>
  [...Object.values(initial), ...Object.values(data)].some(isRough);

/** The problem with other sources for its initial fields and named data. */
export function mapSources(
  problem: CheckedProblem,
  convert: (source: unknown, name: string, section: "initial" | "data") => unknown,
): CheckedProblem {
  const mapped = (section: "initial" | "data"): Record<string, unknown> =>
    Object.fromEntries(
      Object.entries(problem[section] ?? {}).map(([name, source]) => [name, convert(source, name, section)]),
    );
  return { ...problem, initial: mapped("initial"), ...(problem.data && { data: mapped("data") }) };
}
