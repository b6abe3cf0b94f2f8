/** Binds a problem's formulas, and refuses those that are not finite or not real on the grid. */

import { figure, ProblemError } from "../errors.ts";
import { type Formula, formula } from "../formula/bindings.ts";
import { bindDefinitions } from "../keys/constants.ts";
import type { Numeric } from "../keys/keys.ts";
import type { FormulaOptions, Setting } from "../model/equation.ts";
import type { CheckedProblem } from "../model/problem.ts";
import type { Space } from "../space/space.ts";
import { checkTables } from "../space/table-range.ts";
import { firstPlace, notFinite } from "./places.ts";

export type Surroundings = Pick<Setting<CheckedProblem<unknown, unknown>>, "space" | "problem" | "namedData">;

/** Refuses a formula that is not finite on the grid, or not real where it must be. `when` ends the place's name. */
function checkFormula(space: Space, key: string, v: Formula, real: boolean, when: string): void {
  if (!firstPlace(space, `1 - isFinite(${real ? "assertReal(v)" : "v"})`, { v })) return;
  const singular = firstPlace(space, "1 - isFinite(v)", { v });
  if (singular) throw notFinite(key, singular + when);
  const place = firstPlace(space, "1 - isFinite(assertReal(v))", { v });
  throw new ProblemError(
    key,
    `it must be real, but has an imaginary part at ${place}${when}. Give real values, as with re(…).`,
  );
}

/** One of the problem's formulas, closed over its constants and data and tried out on the grid at the starting time. */
export function problemFormula(
  { space, problem, namedData }: Surroundings,
  key: string,
  source: Numeric,
  { parameters = [], real = false, where = "1", at = {} }: FormulaOptions = {},
): Formula {
  const known = { ...bindDefinitions(problem), ...namedData(source) };
  const text = String(source);
  const plain = formula(text, known, parameters);
  if (typeof source === "number") return plain;
  if (problem.functions) checkTables(space, plain, { key, where: where === "0" ? "1" : where, time: problem.time });
  const axes: readonly string[] = space.grid.axes.map(({ name }) => name);
  const { start } = problem.time;
  const call = parameters.length > 0 ? `_f(${parameters.join(", ")})` : "_f";
  if (parameters.every((name) => name === "t" || name in at || axes.includes(name))) {
    const value = formula(`where(${where}, ${call}, 0)`, { ...at, _f: plain, t: start });
    checkFormula(space, key, value, real, plain.uses("t") ? `, t = ${figure(start, 6)}` : "");
  }
  return real ? plain.asReal() : plain;
}
