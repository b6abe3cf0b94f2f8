/** The key `accuracy`: chooses a problem's points and steps, and says what error they were measured to give. */

import { figure, ProblemError } from "../errors.ts";
import { labelOf } from "../model/names.ts";
import { type CheckedProblem, countSteps } from "../model/problem.ts";
import type { Checked } from "../problem/check.ts";
import { hasRoughData } from "../problem/dependence.ts";
import { isRough, isTiedToGrid } from "../problem/initial.ts";
import { DISTURBANCE, restLevels } from "../refinement/disturbance.ts";
import { type ErrorEstimate, estimateOf } from "../refinement/error-estimate.ts";
import { normOf, type Reruns, type RunState, squaresOf, type Work } from "../refinement/rerun.ts";
import { restarted } from "../refinement/restart.ts";
import { type Errors, type Found, Search, type Subject, worstOf } from "../refinement/search.ts";
import { onOnePath, withPoints } from "../refinement/variants.ts";
import { Grid } from "../space/grid.ts";
import { MAGNIFIED } from "../watch/messages.ts";

/**
 * In steps times points, a run may take some minutes, or some seconds while there is no sign that it converges. A first
 * guess that is larger raises both.
 */
const [MOST_WORK, BLIND_WORK, PER_FIRST_GUESS] = [2 ** 34, 2 ** 27, 64];
/** A field that two runs do not share to this part of its size holds only their errors. */
const ALL_ERROR = 0.1;
/** One that falls to this share in the last eighth of a run passes through zero. A decay would have come to 1e-48 in all. */
const SUDDEN = 1e-6;

export interface Chosen {
  /** With the settings that were chosen, and without `accuracy`. */
  readonly problem: CheckedProblem;
  readonly check: ErrorEstimate;
  /** If the accuracy was not reached. */
  readonly warning?: string;
}

/**
 * Each field's difference over its norm. One that is all error counts against its recent size if it is passing through
 * zero, and against the terms that cancel in it if it is at rest.
 */
function relativeErrors(problem: CheckedProblem, reruns: Reruns, accuracy: number): Subject["errors"] {
  let levels: Record<string, number> | undefined;
  return function* (coarse: RunState, fine: RunState, step: number, recent): Work<Errors> {
    const errors: Record<string, number> = {};
    const names = Object.keys(fine.fields);
    for (const name of names) {
      const [gap, size] = [normOf(squaresOf(name, fine, coarse, reruns.engine)), normOf(squaresOf(name, fine))];
      errors[name] = gap / size || 0;
      if (errors[name] < ALL_ERROR) continue;
      const passesZero = size < Math.min(accuracy, SUDDEN) * recent[name];
      if (passesZero) errors[name] = gap / recent[name];
      if (passesZero || names.length === 1) continue;
      // A state that has gone wrong in all its fields shows nothing of the terms.
      const isSound = (other: string): boolean =>
        squaresOf(other, fine, coarse, reruns.engine).varying < (ALL_ERROR * normOf(squaresOf(other, fine))) ** 2;
      if (!levels && names.some(isSound))
        levels = yield* restLevels(reruns, restarted(problem, fine, reruns.engine), fine, {
          step,
          span: problem.time.end - problem.time.start,
        });
      const terms = (levels?.[name] ?? 0) / DISTURBANCE;
      if (size < accuracy * terms) errors[name] = gap / terms;
    }
    return errors;
  };
}

/** A formula in t may jump or pulse, which adaptive steps follow where fixed ones lose their order. */
function withSuitableSteps(checked: Checked, reruns: Reruns, accuracy: number): CheckedProblem {
  const { problem, scheme } = checked;
  const { start, end, tolerance } = problem.time;
  if (checked.equation.noise?.(problem) && end > start) {
    const steps = problem.output.snapshots * Math.ceil(countSteps(problem.time) / problem.output.snapshots);
    return {
      ...onOnePath(checked, steps),
      time: { ...labelOf(problem.time), start, end, step: (end - start) / steps },
    };
  }
  if (tolerance !== undefined || !scheme.adaptive || end === start) return problem;
  const first = reruns.start({ ...problem, output: { snapshots: 1, allow: ["drive", "stability"] } });
  first.dispose();
  return first.isDriven ? { ...problem, time: { ...labelOf(problem.time), start, end, tolerance: accuracy } } : problem;
}

function reasonFor(obstacle: NonNullable<Found["obstacle"]>, { scheme }: CheckedProblem): string {
  if (obstacle instanceof ProblemError) return `A finer run was refused (${obstacle.message})`;
  const more = "Ask for less, or give the points and the step that you can afford as first guesses.";
  return {
    rounding: `Rounding alone changes the result by more than that. ${MAGNIFIED}`,
    decay: "A field has decayed so far that rounding shows in what is left. End sooner, or ask for less.",
    breakdown: "Shorter steps break down at the same time, so the solution itself may blow up.",
    data: "The data are rough or belong to this grid, so more points cannot be chosen for them. Give smooth data, or give them on more points.",
    steps: `The error falls too slowly with the step of ${scheme.name}, as it does with noise, rough data, a chaotic flow or a scheme of low order. ${more}`,
    points: `The error falls too slowly with the points, as it does at a jump, a corner or a collapse. ${more}`,
  }[obstacle];
}

/** @param onRun Called before each trial run. */
export function* chooseSettings(checked: Checked, reruns: Reruns, onRun?: Subject["onRun"]): Work<Chosen> {
  const { accuracy = 0, ...given } = checked.problem;
  const problem = withSuitableSteps({ ...checked, problem: given }, reruns, accuracy);
  const sources = [...Object.values(problem.initial), ...Object.values(problem.data ?? {})];
  const isTied =
    Object.values(problem.initial).some(isRough) || sources.some((source) => isTiedToGrid(source) && !isRough(source));
  const firstGuess = PER_FIRST_GUESS * new Grid(problem.grid).size * countSteps(problem.time);
  const search = new Search(
    {
      ...{ problem, reruns, onRun },
      order: checked.scheme.order,
      space: isTied ? "tied" : checked.scheme.spectral === false ? "algebraic" : "spectral",
      isRough: hasRoughData(problem),
      isNoisy: checked.equation.noise?.(problem) !== undefined,
      onGrid: (shape): CheckedProblem => withPoints(problem, shape),
      errors: relativeErrors(problem, reruns, accuracy),
      budget: { most: Math.max(MOST_WORK, firstGuess), blind: Math.max(BLIND_WORK, firstGuess) },
    },
    accuracy,
  );
  const { settings, time, space, obstacle } = yield* search.find();
  const names = Object.keys(time ?? space ?? problem.initial);
  const failures = Object.entries({ time, space }).flatMap(([kind, errors]) =>
    errors ? [] : `No estimate in ${kind}.`,
  );
  const chosen = { problem: search.problemFor(settings), check: estimateOf(names, "l2", time, space, failures) };
  if (!obstacle) return chosen;
  const measured = Object.entries({ time, space }).flatMap(([kind, errors]) =>
    errors ? `${figure(worstOf(errors), 2)} in ${kind}` : [],
  );
  const reached =
    measured.length > 0 ? `the best run has an error of about ${measured.join(" and ")}` : "no error could be measured";
  return {
    ...chosen,
    warning: `The accuracy ${figure(accuracy)} was not reached: ${reached}. ${reasonFor(obstacle, problem)}`,
  };
}
