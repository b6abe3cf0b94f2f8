/** When snapshots and samples fall. */
import { type CheckedProblem, countSteps } from "./problem.ts";

/** A count of equal intervals, or with fixed steps a count of steps, after which the last gap may be shorter. */
export interface Schedule {
  readonly count: number;
  readonly stride?: number;
}

type Output = CheckedProblem["output"];

export const snapshotSchedule = ({ snapshots, stepsPerSnapshot }: Output): Schedule => ({
  count: snapshots,
  stride: stepsPerSnapshot,
});

/** Undefined if there is nothing to sample. */
export function sampleSchedule({ output, time }: CheckedProblem): Schedule | undefined {
  const { observables = {}, samples = 1, stepsPerSample: stride } = output;
  if (Object.keys(observables).length === 0) return undefined;
  return { count: stride ? Math.ceil(countSteps(time) / stride) : samples, stride };
}

export function withSnapshots({ stepsPerSnapshot: _, ...output }: Output, { count, stride }: Schedule): Output {
  return { ...output, snapshots: count, ...(stride && { stepsPerSnapshot: stride }) };
}

export function withSamples(
  { samples: _, stepsPerSample: __, ...output }: Output,
  { count, stride }: Schedule,
): Output {
  return { ...output, ...(stride ? { stepsPerSample: stride } : { samples: count }) };
}

/** A gap of this many steps. */
export function everySteps(stride: number, steps: number): Schedule {
  return steps % stride === 0 ? { count: steps / stride } : { count: Math.ceil(steps / stride), stride };
}

/**
 * About `wanted` gaps, all equal: the count divides that of the steps. If none from half of `wanted` to `most` does, as
 * for a prime, only the last gap is shorter.
 */
export function equalGaps(time: CheckedProblem["time"], wanted: number, most: number): Schedule {
  const steps = countSteps(time);
  if (steps === 0) return { count: 1 };
  if (time.tolerance !== undefined) return { count: wanted };
  if (steps <= wanted) return { count: steps };
  for (let count = wanted; 2 * count >= wanted; count--) if (steps % count === 0) return { count };
  for (let count = wanted; count <= most; count++) if (steps % count === 0) return { count };
  return everySteps(Math.ceil(steps / wanted), steps);
}

/** The problem with about `wanted` snapshots at equal gaps, and no more than `most`. */
export function withEqualSnapshots(problem: CheckedProblem, wanted: number, most: number): CheckedProblem {
  return { ...problem, output: withSnapshots(problem.output, equalGaps(problem.time, wanted, most)) };
}

/** The first of `steps` fixed steps after `taken` on which the schedule falls. It goes on past the end. */
export function nextOnSchedule({ count, stride }: Schedule, steps: number, taken: number): number {
  if (stride) return Math.min((Math.floor(taken / stride) + 1) * stride, taken < steps ? steps : Infinity);
  const gaps = Math.min(count, steps);
  const stepOf = (index: number): number => Math.round((index * steps) / gaps);
  let index = Math.floor((taken * gaps) / steps);
  while (stepOf(index) <= taken) index++;
  return stepOf(index);
}
