/**
 * The error that a step may make in one field.
 *
 * The tolerance is shared out over the run by the steps' lengths: a step h may err by tolerance · (h/span) · w. As in
 * SUNDIALS, the weight w comes from accepted states, so that no step can excuse itself; a trial can only lower it. The
 * field's mean and the rest each have a weight of their own, which is as a rule their size. Users give no absolute
 * tolerance, so where that size is no measure, the run must supply one:
 *
 * - A field that is growing is soon far larger than it is now. It may err by a share of the tolerance times its growth.
 * - A mean that hardly moves is a background. It is measured against the way that it has come.
 * - A field whose driving terms cancel is at rest, and all of it is error. It is measured against those terms.
 * - No step is refused for rounding: neither the field's own, nor that which other fields pass on to it.
 */
import { Scalar } from "../../formula/bindings.ts";
import type { State } from "../../model/scheme.ts";
import type { Coupled, Coupling } from "./coupling.ts";
import { MEAN, VARYING, whole } from "./norms.ts";
import type { FieldTrial } from "./trial.ts";

/** A step is some hundred operations, each of which rounds by 2⁻⁵². */
export const ROUNDING = 5e-14;
/** Sums of squares underflow for smaller fields. */
const UNDERFLOW = 1e-140;
/** Growth over the 16 digits of a double, which are 37 powers of e, then costs under four tolerances. */
const SHARE_OF_GROWTH = 0.1;
/** What is at rest is held to this share of the tolerance, which a scheme of order 2 meets with 30 times the steps. */
const SHARE_AT_REST = 1e-3;

export class ErrorWeights implements Coupled {
  readonly coupling: Coupling;
  /** A checkpoint keeps it. Each pair of norms is stored as the two parts of a scalar. */
  readonly state: State;
  /** The rate at which the norms grew in the last accepted step. */
  private readonly growth = Scalar.complex();
  /** The length of the way that the mean has come. */
  private readonly travel = new Scalar();
  /** Below this the field counts as zero: only the far tail of a pulse has reached it. */
  private readonly zeroLevel = new Scalar(UNDERFLOW);

  /** @param length The time over which the errors may add up to `tolerance`. */
  constructor(
    readonly field: FieldTrial,
    private readonly tolerance: number,
    private readonly length: number,
  ) {
    const [size, rate, terms, noise, inherited] = [0, 0, 0, 0, 0].map(() => Scalar.complex());
    this.coupling = {
      size: size.parts,
      rate: rate.parts,
      terms: terms.parts,
      noise: noise.parts,
      inherited: inherited.parts,
    };
    const { growth, travel, zeroLevel } = this;
    const entries = Object.entries({ growth, travel, zeroLevel, size, rate, terms, noise, inherited });
    this.state = Object.fromEntries(entries.map(([name, item]) => [`_control_${name}_${field.name}`, item]));
  }

  /** Whether the field was zero before the trial step, and so has no weight yet. */
  get isZero(): boolean {
    return whole(this.field.before) <= this.zeroLevel.value;
  }

  /** The error that the tolerance allows to this part of the field. */
  allowed(part: number, step: number): number {
    const rate = Math.max(this.weight(part) / this.length, SHARE_OF_GROWTH * this.growth.parts[part]);
    return step * Math.max(this.tolerance * rate, this.rateAtRest(part));
  }

  /** An estimate below this may be all rounding. */
  rounding(part: number, step: number): number {
    const { size, noise, inherited } = this.coupling;
    const isAtRest = whole(size) < this.length * whole(inherited);
    const passedOn = ROUNDING * noise[part] + (isAtRest ? inherited[part] : 0);
    return this.zeroLevel.value + ROUNDING * whole(this.field.after) + step * passedOn;
  }

  restLevel(): number {
    return this.length * (this.rateAtRest(MEAN) + this.rateAtRest(VARYING) + ROUNDING * whole(this.coupling.noise));
  }

  /** Takes note of a very short trial step with a source at its peak. What is rounding beside that counts as zero. */
  noteSource(): void {
    const level = Number.EPSILON * whole(this.field.after);
    if (whole(this.field.before) === 0 && level < Infinity)
      this.zeroLevel.value = Math.max(this.zeroLevel.value, level);
  }

  accept(step: number): void {
    const { before, after, change } = this.field;
    for (let part = MEAN; part <= VARYING; part++) this.growth.parts[part] = (after[part] - before[part]) / step;
    this.travel.value += change[MEAN];
  }

  /** The field cannot be told from one at rest while errors of the tolerance in its terms would move it as fast. */
  private rateAtRest(part: number): number {
    const stirred = this.tolerance * this.coupling.terms[part];
    const rate = this.coupling.rate[part];
    return SHARE_AT_REST * stirred * (stirred >= rate ? 1 : stirred / rate);
  }

  private weight(part: number): number {
    const { before, after } = this.field;
    const varying = Math.min(before[VARYING], after[VARYING]);
    if (part === VARYING) return varying;
    const mean = Math.min(before[MEAN], after[MEAN]);
    return Math.max(varying, SHARE_AT_REST * mean, Math.min(mean, this.travel.value));
  }
}
