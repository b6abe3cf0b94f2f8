/** Whether the grid resolves the fields, judged from their spectra. */
import { figure } from "../errors.ts";
import type { Formula } from "../formula/bindings.ts";
import type { Grid } from "../space/grid.ts";
import type { LoopOptions, Space } from "../space/space.ts";
import { TAIL_LIMIT } from "../space/tail.ts";
import { errorFigure } from "./figures.ts";
import { Spectrum } from "./spectrum.ts";
import { type Fields, integralOf, ROUNDING_SHARE } from "./subjects.ts";

export { TAIL_LIMIT };

/** Variations below this share of a field's mean are not measured by themselves. */
const FAINTEST = 1e-8;
/** White noise has 0.45 of its norm in the tail. */
const NOISY_TAIL = 0.25;

export interface Tail {
  readonly field: string;
  readonly axis: number;
  /** Of the field's norm. */
  readonly share: number;
}

export class WatchedField {
  /** The largest ∫|u|² so far, with and without the mean. */
  readonly largest = new Float64Array(2);
  /** A background with noise on it. The noise has no shape to get right, so the whole is the measure. */
  isSeeded = false;
  beganAsZero = false;

  constructor(
    readonly name: string,
    readonly spectrum: Spectrum,
  ) {}

  measure(isStart: boolean): void {
    const { spectrum, largest } = this;
    spectrum.measure();
    largest[0] = Math.max(largest[0], spectrum.total.value);
    largest[1] = Math.max(largest[1], spectrum.varying.value);
    if (!isStart) return;
    this.beganAsZero = spectrum.total.value === 0;
    this.isSeeded = spectrum.largestTail > NOISY_TAIL ** 2 * spectrum.varying.value;
  }

  /** The square of the size that errors are set against: that of the part that varies, so that a mean hides nothing. */
  sizeOf(total: number, varying: number): number {
    return this.isSeeded ? total : Math.max(varying, FAINTEST ** 2 * total);
  }
}

export class Spectra {
  readonly fields: readonly WatchedField[];

  /** @param span The length of the run. */
  constructor(
    space: Space,
    fields: Fields,
    private readonly span: number,
    phaseError: Formula | undefined,
    options: LoopOptions,
  ) {
    this.fields = Object.entries(fields).map(
      ([name, field]) => new WatchedField(name, new Spectrum(space, field, phaseError, options)),
    );
  }

  /** Below this square a field holds nothing to go by, as when it is passing through zero. */
  floorOf({ name, largest, beganAsZero }: WatchedField): number {
    const names = this.fields.map((field) => field.name);
    const integral = this.fields[names.indexOf(integralOf(name, names) ?? "")];
    if (integral)
      return 1e-12 * largest[0] + integral.sizeOf(integral.largest[0], integral.largest[1]) / this.span ** 2;
    const others = this.fields.filter((field) => beganAsZero && !integralOf(field.name, names));
    return 1e-6 * largest[1] + ROUNDING_SHARE ** 2 * Math.max(0, ...others.map((field) => field.largest[0]));
  }

  /** The square of a field's size as last measured. */
  sizeOf(field: WatchedField): number {
    const { total, varying } = field.spectrum;
    return Math.max(field.sizeOf(total.value, varying.value), this.floorOf(field));
  }

  tailOf(field: WatchedField): Tail {
    const { tails, largestTail } = field.spectrum;
    const axis = tails.findIndex(({ value }) => value === largestTail);
    return { field: field.name, axis, share: Math.sqrt(largestTail / this.sizeOf(field)) || 0 };
  }

  /** That of the first field that the grid does not resolve. */
  heavyTail(): Tail | undefined {
    return this.fields.map((field) => this.tailOf(field)).find(({ share }) => share > TAIL_LIMIT);
  }

  /** The mean error of the phases that the scheme's differences would make over a whole run in the present state. */
  lag(): number {
    return Math.max(...this.fields.map((field) => field.spectrum.lag.value / this.sizeOf(field) || 0));
  }
}

export function resolutionWarning(grid: Grid, { field, axis, share }: Tail, time: string): string {
  const { name, points } = grid.axes[axis];
  return (
    `The grid does not resolve ${field} at t = ${time}: the top fifth of the wavenumbers along ${name} holds ` +
    `${figure(share, 2)} of its norm. Raise grid.${name}.points from ${points} to ${2 * points} or more.`
  );
}

export function differencesWarning({ axes }: Grid, scheme: string, lag: number): string {
  // The error is of second order, and the advice aims at a hundredth.
  const factor = Math.ceil(Math.sqrt(lag / 0.01));
  const keys = axes.map(({ name }) => `grid.${name}.points`).join(" and ");
  return (
    `The grid is too coarse for ${scheme}: its own error in space gives the waves wrong speeds, and may put the result ` +
    `off by ${errorFigure(lag)}. Raise ${keys} ${factor} times or more, or use a spectral scheme.`
  );
}
