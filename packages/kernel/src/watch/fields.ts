/** The fields that the monitor watches, and the sizes against which their errors count. */
import type { Formula } from "../formula/bindings.ts";
import type { Model } from "../model/equation.ts";
import type { CheckedProblem } from "../model/problem.ts";
import { FAINTEST } from "../refinement/disturbance.ts";
import type { Squares } from "../refinement/rerun.ts";
import type { Field } from "../space/field.ts";
import type { Space } from "../space/space.ts";
import { HARMLESS } from "./causes.ts";
import { Spectrum, type SpectrumOptions } from "./spectrum.ts";

export type Fields = Readonly<Record<string, Field>>;

/** A wave that decays or is absorbed, or passes through zero, still counts as this share of what it has been. */
export const SHARE_OF_PAST = 0.1;
/** White noise has 0.45 of its norm in the tail. */
const NOISY_TAIL = 0.25;

/** The fields that take initial data, and not those that follow from them. */
export function evolvingFields({ fields, derive }: Model, { initial }: CheckedProblem): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([name]) => !derive || name in initial));
}

/** All sizes are integrals of squares. */
export class WatchedField {
  readonly spectrum: Spectrum;
  readonly beganAsZero: boolean;
  /** Of the part that varies, the largest size so far; and the size below which the field is at rest, once measured. */
  readonly memory = { largest: 0, restLevel: 0 };
  /** The field of which this one is the time derivative, and the length of the run. An error here adds up there. */
  integral: { readonly field: WatchedField; readonly span: number } | undefined;
  private seed = 0;

  constructor(
    readonly name: string,
    readonly field: Field,
    space: Space,
    phaseError: Formula | undefined,
    options: SpectrumOptions,
  ) {
    this.spectrum = new Spectrum(space, field, phaseError, options);
    this.measure();
    this.beganAsZero = this.spectrum.total.value === 0;
  }

  /** Whether the part that varies is as flat in its spectrum as white noise. */
  get looksLikeNoise(): boolean {
    return this.spectrum.largestTail > NOISY_TAIL ** 2 * this.spectrum.varying.value;
  }

  /** Noise on a background has no shape to get right, so errors of its size are harmless. */
  takeAsSeed(): void {
    this.seed = Math.min(this.spectrum.total.value, this.spectrum.varying.value / HARMLESS ** 2);
  }

  measure(): void {
    this.spectrum.measure();
    this.memory.largest = Math.max(this.memory.largest, this.spectrum.varying.value);
  }

  /** The size of the part that varies, so that a background hides nothing. By default, as last measured. */
  sizeOf(now?: Squares, largest = 0): number {
    const { spectrum, memory } = this;
    const [total, varying] = now
      ? [now.mean + now.varying, now.varying]
      : [spectrum.total.value, spectrum.varying.value];
    const past = SHARE_OF_PAST ** 2 * Math.max(largest, memory.largest);
    const rate = this.integral ? this.integral.field.sizeOf() * (SHARE_OF_PAST / this.integral.span) ** 2 || 0 : 0;
    return Math.max(varying, past, rate, FAINTEST ** 2 * total, this.seed, memory.restLevel);
  }

  /** The share of the field in the tail of its spectrum along an axis. */
  tailShare(axis: number): number {
    return Math.sqrt(this.spectrum.tails[axis].value / this.sizeOf()) || 0;
  }
}
