/** A formula that is sound at the start may stop being real or finite later. The solution would then take the blame. */

import { figure, NumericalError, ProblemError } from "../../errors.ts";
import { formula, Scalar } from "../../formula/bindings.ts";
import { isComplexValued } from "../../formula/program.ts";
import type { Setting } from "../../model/equation.ts";
import { firstPlace } from "../../problem/places.ts";
import type { Space } from "../../space/space.ts";
import { beyondTable } from "../../space/table-range.ts";
import type { TimedFormula } from "./terms.ts";

/** The shares of the run at which formulas are tried beforehand: spread evenly, and none a round number. */
const TRIED = Array.from({ length: 16 }, (_, j) => (j + Math.SQRT1_2) / 16);
const REMEDY = "Give a formula that is real and finite up to time.end, as with re(…) or max(0, …).";

/** The first of these times at which the formula fails, and the place, in words. */
function faultOf(
  space: Space,
  { formula: f, where = "1" }: TimedFormula,
  start: number,
  times: readonly number[],
): string | undefined {
  if (!f.parameters.every((name) => name === "t" || Object.hasOwn(space.points.names, name))) return undefined;
  const t = new Scalar(start);
  const v = formula(`where(${where === "0" ? "interior" : where}, _f(${f.parameters}), 0)`, { _f: f, t });
  const largest = space.max("abs(re(v)) + abs(im(v))", { v }, { once: true, over: space.points });
  const failsAt = (time: number): boolean => {
    t.value = time;
    return !(largest() < Infinity);
  };
  // What is singular at the nodes from the start is taken only between them.
  if (failsAt(start) || !times.some(failsAt)) return undefined;
  return `is not real and finite at ${firstPlace(space, "1 - isFinite(v)", { v })}, t = ${figure(t.value, 6)}. ${REMEDY}`;
}

/** Refuses, before any step, a formula whose form lets it turn complex and that does so at one of a few times. */
export function checkAhead({ space, problem }: Setting, formulas: readonly TimedFormula[]): void {
  const { start, end } = problem.time;
  const times = TRIED.map((share) => start + share * (end - start));
  for (const timed of formulas) {
    const { text, bindings, parameters } = timed.formula;
    const unknowns = Object.fromEntries(parameters.map((name) => [name, new Scalar()]));
    const fault =
      isComplexValued(
        text,
        { ...bindings, ...unknowns },
        space.points,
        formula(text, bindings, parameters).expression,
      ) && faultOf(space, timed, start, times);
    if (fault) throw new ProblemError(timed.key, `it ${fault}`);
  }
}

/** The error that names a formula, if one fails between these times. A step too short to take looks just ahead. */
export function blameFormula(
  { space, problem, clock }: Setting,
  formulas: readonly TimedFormula[],
  steps: number,
  step: number,
): NumericalError | undefined {
  const { start, end } = problem.time;
  const now = clock.time.value;
  const behind = Array.from({ length: 4 * steps + 5 }, (_, j) => now + (j / 4 - steps) * step);
  const ahead = Array.from({ length: 5 }, (_, j) => now + (end - start) * 1e-14 * 100 ** j);
  const times = [...behind, ...ahead].filter((time) => time > start && time <= end);
  for (const timed of formulas) {
    const time = { start: Math.max(start, behind[0]), end: Math.min(end, now + step) };
    const beyond = problem.functions && beyondTable(space, timed.formula, { ...timed, time });
    if (beyond) return new NumericalError(now, `in ${timed.key}, ${beyond.detail}`);
    const fault = faultOf(space, timed, start, times);
    if (fault) return new NumericalError(now, `${timed.key} ${fault}`);
  }
  return undefined;
}
