/** The run against which the check measures the error in time. */
import { type CheckedProblem, countSteps } from "../model/problem.ts";
import { TOPICS, type Topic } from "../model/topics.ts";
import { withSteps } from "../refinement/variants.ts";
import { Grid } from "../space/grid.ts";
import { HALVING_GAIN } from "../watch/noise-bias.ts";
import type { Solvers } from "./types.ts";

/** An adaptive run is repeated at this share of its tolerance. */
const TOLERANCE_FACTOR = 0.1;
const SMALLEST_TOLERANCE = 1e-13;
/** Half the step would sample a fast drive at the same phases. No fraction with small terms is near this factor. */
const STEP_FACTOR = 3 - 2 / (1 + Math.sqrt(5));
/** To resolve a drive, the repeated run may take this many times the steps, or this many steps times points. */
const [MOST_FACTOR, AFFORDABLE_WORK] = [16, 2 ** 28];

interface Sharper {
  readonly problem: CheckedProblem;
  /** Its error over the problem's own. */
  readonly ratio: number;
  /** Its step misses what the problem's does, so the two can agree and both be wrong. */
  readonly isBlind?: boolean;
}

export function warnsOf(problem: CheckedProblem, topic: Topic, solvers: Solvers): boolean {
  const output = { snapshots: 1, allow: TOPICS.filter((other) => other !== topic) };
  return solvers.initialWarnings({ ...problem, output }).length > 0;
}

/** The run to compare with in time. Near the least tolerance it is the looser. */
export function sharpened(problem: CheckedProblem, order: number, solvers: Solvers, isNoisy: boolean): Sharper {
  const { tolerance } = problem.time;
  if (tolerance !== undefined) {
    const ratio = TOLERANCE_FACTOR * tolerance >= SMALLEST_TOLERANCE ? TOLERANCE_FACTOR : 1 / TOLERANCE_FACTOR;
    return { problem: { ...problem, time: { ...problem.time, tolerance: ratio * tolerance } }, ratio };
  }
  const steps = countSteps(problem.time);
  const missesDrive = (count: number): boolean => warnsOf(withSteps(problem, count), "drive", solvers);
  // The strong order depends on the noise, and errors add in squares. For half the step, both are in this gain.
  const ratioAt = (count: number): number =>
    isNoisy ? (1 - 1 / HALVING_GAIN) * ((2 * steps) / count) : (steps / count) ** order;
  const at = (count: number): Sharper => ({ problem: withSteps(problem, count), ratio: ratioAt(count) });
  const factor = isNoisy ? 2 : STEP_FACTOR;
  const least = Math.ceil(factor * steps);
  const most = Math.max(MOST_FACTOR * steps, Math.min(2 ** 20, AFFORDABLE_WORK / new Grid(problem.grid).size));
  for (let count = least; count <= most; count = Math.ceil(factor * count)) if (!missesDrive(count)) return at(count);
  return { ...at(least), isBlind: true };
}
