/**
 * Whether a step gets the strength of noise wrong. The shortest waves lose their path at steps that still give the right
 * averages, so two reruns that follow one path, at the step and at half of it, are compared by their sizes alone.
 */
import { NumericalError } from "../errors.ts";
import { type Rerun, type RunState, squaresOf, stateAt, type Work } from "../refinement/rerun.ts";
import type { WatchedField } from "./fields.ts";

/** The reruns cover this share of the run, or this many steps if that is more. */
const [SHARE, LEAST_STEPS] = [1 / 32, 32];
/** The error over the gap from half the step, between orders 1 and 2. */
export const HALVING_GAIN = 1.5;
/** The reruns are compared at these of their snapshots. */
export const NOISE_SNAPSHOTS = [1, 2, 4];

export const noiseWindow = (steps: number): number => Math.max(LEAST_STEPS, Math.ceil(SHARE * steps));

/** By how much a field is larger than in the reference, relative to its size, with its mean or without. */
function excess(field: WatchedField, own: RunState, reference: RunState): number {
  const [ours, theirs] = [own, reference].map((state) => squaresOf(field.name, state));
  const size = field.sizeOf(theirs);
  const part = (Math.sqrt(ours.varying) - Math.sqrt(theirs.varying)) / Math.sqrt(size) || 0;
  const whole =
    (Math.sqrt(ours.mean + ours.varying) - Math.sqrt(theirs.mean + theirs.varying)) / Math.sqrt(theirs.mean + size) ||
    0;
  return Math.abs(whole) > Math.abs(part) ? whole : part;
}

/** Three gaps at times that double. */
const growsSteadily = (gaps: readonly number[]): boolean =>
  gaps.slice(1).every((gap, j) => Math.abs(gap / gaps[j] - 2) < 0.4);

/** @param stretches How often an error that keeps growing adds up over the run. That of additive noise levels off. */
export function* measureNoiseBias(
  fields: readonly WatchedField[],
  own: Rerun,
  reference: Rerun,
  stretches: number,
): Work<{ field: string; error: number } | undefined> {
  const gaps = fields.map((): number[] => []);
  for (const snapshot of NOISE_SNAPSHOTS) {
    const theirs = yield* stateAt(reference, snapshot);
    if (theirs instanceof NumericalError) return undefined;
    const ours = yield* stateAt(own, snapshot);
    if (ours instanceof NumericalError) return { field: fields[0].name, error: Infinity };
    for (const [j, field] of fields.entries()) gaps[j].push(excess(field, ours, theirs));
  }
  const errors = gaps.map((gap) => HALVING_GAIN * Math.abs(gap[2]) * (growsSteadily(gap) ? stretches : 1));
  const error = Math.max(...errors);
  return { field: fields[errors.indexOf(error)].name, error };
}
