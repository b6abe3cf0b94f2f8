/**
 * Whether a step gets the strength of noise wrong. The shortest waves lose their path at steps that still give the right
 * averages, so two twins that follow one path are compared by their sizes alone.
 */
import type { Doubles } from "../engine/ranks/lazy-array.ts";
import { NumericalError } from "../errors.ts";
import type { FieldData } from "../space/field.ts";
import type { Anchor } from "./anchor.ts";
import type { Probe, StepError, Twin } from "./step-error.ts";

/** The twins cover this share of the run, or this many steps if that is more. */
const [SHARE, LEAST_STEPS] = [1 / 32, 32];
/** The error over the gap from half the step, between orders 1 and 2. */
export const HALVING_GAIN = 1.5;

/** By how much a field is larger than its finer twin, relative to its size. */
export type Excess = (name: string, coarse: FieldData<Doubles>, fine: FieldData<Doubles>) => number;

/** Three gaps at times that double. */
const growsSteadily = (gaps: readonly number[]): boolean =>
  gaps.slice(1).every((gap, j) => Math.abs(gap / gaps[j] - 2) < 0.4);

/** @param canAddUp The noise is multiplicative, so that an error in the size need not level off. */
export function probeNoise(
  { makeTwin, names, dt, steps }: Probe,
  anchor: Anchor,
  excess: Excess,
  canAddUp: boolean,
): StepError {
  const window = Math.min(steps - anchor.count, Math.max(LEAST_STEPS, Math.ceil(SHARE * steps)));
  const twins: Twin[] = [];
  try {
    for (const factor of [1, 2]) twins.push(makeTwin(anchor, window * dt, factor * window, { withNoise: true }));
    const gaps = names.map((): number[] => []);
    for (const count of [window / 4, window / 2, window].map(Math.ceil)) {
      const fine = twins[1].reach(2 * count);
      try {
        const coarse = twins[0].reach(count);
        for (const [j, name] of names.entries()) gaps[j].push(excess(name, coarse[name], fine[name]));
      } catch (error) {
        if (error instanceof NumericalError) return { field: names[0], error: Infinity };
        throw error;
      }
    }
    const errors = gaps.map(
      (own) => HALVING_GAIN * Math.abs(own[2]) * (canAddUp && growsSteadily(own) ? steps / window : 1),
    );
    const error = Math.max(...errors);
    return { field: names[errors.indexOf(error)], error };
  } finally {
    for (const twin of twins) twin.dispose();
  }
}
