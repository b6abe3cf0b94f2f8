/**
 * Measures a run's error as the difference between two reruns from one state: one as the run is, and a reference with a
 * shorter step and perhaps a finer grid (Richardson, 1911).
 *
 * The two are compared after stretches of time that double. The error at the end is at most the present one times the
 * stretches that the run has. To that comes the effect of an error in the amplitude, which shifts the frequencies, so that
 * the error in phase grows with the square of time. As soon as this pessimistic estimate is harmless, the reruns stop.
 * Otherwise they go on, if need be to the end, so that no warning rests on an extrapolation. A gross error ends them too,
 * once it has lasted for a stretch: one that a decay takes away, or that a field outgrows, is not in the result.
 */
import { NumericalError } from "../errors.ts";
import { DISTURBANCE, FAINTEST } from "../refinement/disturbance.ts";
import {
  areAligned,
  normOf,
  type Rerun,
  type Reruns,
  type RunState,
  squaresOf,
  stateAt,
  type Work,
} from "../refinement/rerun.ts";
import type { Errors } from "../refinement/search.ts";
import { GROSS, HARMLESS } from "./causes.ts";
import { SHARE_OF_PAST, type WatchedField } from "./fields.ts";
import type { WatchedRun } from "./run.ts";

/** A mean that has moved by less than this share of itself is a background. */
const STEADY_MEAN = 1e-3;

/** Squares that have overflowed belong to a run that has gone wrong. */
const share = (gap: number, size: number): number =>
  gap === 0 ? 0 : gap < Infinity && size < Infinity ? gap / size : Infinity;

/** Relative differences between states that have come from one start. */
export class Distances {
  /** For each field, the largest size of its varying part and of the whole, and the furthest that its mean has come. */
  private readonly seen: { largest: number; travel: number; total: number }[];

  constructor(
    private readonly run: WatchedRun,
    private readonly fields: readonly WatchedField[],
    readonly start: RunState,
    private readonly reruns: Reruns,
  ) {
    this.seen = fields.map(({ name }) => ({ largest: 0, travel: 0, total: normOf(squaresOf(name, start)) ** 2 }));
  }

  between(coarse: RunState, fine: RunState): Errors {
    const { engine } = this.reruns;
    const sizes = this.fields.map(({ name }) => squaresOf(name, fine));
    // Unless it is driven, a whole state cannot pass through zero. If it has decayed, errors count against what is left,
    // until that is so little that it may be the rounding of its past, and stands for zero.
    const shares = sizes.map((now, j) => Math.min(1, normOf(now) ** 2 / this.seen[j].total) || 0);
    const isFree = !this.run.isDriven && !this.run.model.noise;
    const left = isFree && Math.max(...shares) > FAINTEST ** 2 ? Math.max(...shares) : 1;
    const errors = this.fields.map((field, j) => {
      const [{ name }, seen] = [field, this.seen[j]];
      const [now, gap] = [sizes[j], squaresOf(name, fine, coarse, engine)];
      const isAlike = this.start.fields[name].dtype === fine.fields[name].dtype;
      // A reference that has gone wrong must not excuse later errors.
      const isSound = gap.varying < now.varying / 4;
      if (normOf(gap) < normOf(now) / 2) seen.total = Math.max(seen.total, normOf(now) ** 2);
      if (isSound) seen.largest = Math.max(seen.largest, now.varying);
      if (isSound || gap.mean < now.mean / 4)
        seen.travel = Math.max(seen.travel, isAlike ? squaresOf(name, fine, this.start, engine).mean : now.mean);
      // A field that refinement at least halves is at rest, and counts as a share of the terms that cancel in it.
      const { restLevel } = field.memory;
      const isAtRest = now.mean + now.varying < Math.min(restLevel, gap.mean + gap.varying);
      const terms = isAtRest ? restLevel / DISTURBANCE ** 2 : 0;
      const size = Math.max(now.varying, left * field.sizeOf(now, seen.largest), SHARE_OF_PAST ** 2 * terms);
      const meanSize = Math.max(
        size,
        STEADY_MEAN ** 2 * now.mean,
        Math.min(seen.travel, Math.max(now.mean, left * SHARE_OF_PAST ** 2 * seen.travel)),
      );
      return [name, Math.sqrt(share(gap.varying, size) + share(gap.mean, meanSize))];
    });
    return Object.fromEntries(errors);
  }
}

export interface Comparison {
  readonly own: Rerun;
  readonly reference: Rerun;
  readonly distances: Distances;
  readonly refinesGrid: boolean;
  /** The error over the difference. */
  readonly gain: number;
  /** The reruns' count of snapshots, and the first at which they may stop. */
  readonly snapshots: number;
  readonly earliest: number;
  /** The length of the whole run, in gaps between those snapshots. */
  readonly length: number;
  /** Only the last state is wanted, and it is cheap to see whether a gross error will have decayed by then. */
  readonly waitsForEnd: boolean;
  /** An error that was made before the reruns start. */
  readonly carried: number;
  onError(error: number): void;
}

export interface Finding {
  readonly field: string;
  /** Infinite if one of the reruns broke down. */
  readonly error: number;
  /** What it may come to over the whole run. It is 0 if the reruns have reached the end. */
  readonly expected: number;
  /** Where the reruns stopped. */
  readonly snapshot: number;
  readonly own: RunState | undefined;
  readonly reference: RunState;
}

export const worstField = (errors: Errors): string =>
  Object.keys(errors).reduce((worst, name) => (errors[name] > errors[worst] ? name : worst));

/** Undefined if nothing can be said, as when both reruns break down. */
export function* measureError(comparison: Comparison): Work<Finding | undefined> {
  const { distances, gain, snapshots, earliest, length, carried } = comparison;
  let finding: Finding | undefined;
  let lastSizes: Record<string, number> = {};
  let gross: Finding | undefined;
  let turns: number | undefined;
  for (let snapshot = 1; ; snapshot = Math.min(2 * snapshot, snapshot < earliest ? earliest : snapshots)) {
    const [reference, own] = [yield* stateAt(comparison.reference, snapshot), yield* stateAt(comparison.own, snapshot)];
    if (own instanceof NumericalError || reference instanceof NumericalError) {
      const sound = [reference, own].find((state): state is RunState => !(state instanceof NumericalError));
      // A finer grid may be unstable where the run's own is not.
      if (gross || !sound || (sound === own && comparison.refinesGrid)) return gross;
      const field = worstField(distances.between(sound, sound));
      return { field, error: Infinity, expected: Infinity, snapshot, own: undefined, reference: sound };
    }
    if (areAligned(own, reference)) {
      const gaps = distances.between(own, reference);

      const field = worstField(gaps);
      const [error, stretches] = [gain * gaps[field], length / snapshot];
      const [ownSize, size] = [own, reference].map((state) => squaresOf(field, state).varying);
      const hasLasted =
        finding &&
        finding.error >= GROSS &&
        2 * error > Math.min(1, finding.error) &&
        size <= 4 * (lastSizes[field] ?? Infinity);
      lastSizes = { [field]: size };
      const loss = Math.abs(Math.sqrt(ownSize / size) - 1);
      const { start } = distances;
      const travel = start.fields[field].dtype === own.fields[field].dtype ? distances.between(start, own)[field] : 0;
      // The distance from the start measures the angle through which the field has turned only while it is small.
      if (turns === undefined || travel < 1 / 2) turns = stretches * travel;
      const expected = carried + stretches * (error + ((Math.min(error, gain * loss) * turns) / 2 || 0));
      finding = {
        field,
        error: carried + error,
        expected: snapshot < snapshots ? expected : 0,
        snapshot,
        own,
        reference,
      };
      comparison.onError(finding.error);
      if (hasLasted && finding.error >= GROSS) gross ??= finding;
      if (gross && !comparison.waitsForEnd) return gross;
      if (!gross && expected < HARMLESS && snapshot >= earliest) return finding;
    }
    if (snapshot >= snapshots) return gross && (finding?.error ?? 0) >= HARMLESS ? gross : finding;
  }
}
