/** The modes exp(ikx) of a periodic axis, in the order 0, 1, …, −2, −1 times 2π/length. */
import { formula } from "../formula/bindings.ts";
import { type AxisName, type AxisRange, Basis } from "./basis.ts";

/** The Fourier series through n points that is 1 at point j and 0 at the others. Its Nyquist mode is a cosine. */
export function cardinal(n: number, j: number, index: number): number {
  const nearest = Math.round(index);
  const cells = nearest - j - n * Math.round((nearest - j) / n);
  const angle = (Math.PI * (cells + (index - nearest))) / n;
  const height = Math.sin(Math.PI * (index - nearest)) / n;
  return angle === 0 ? 1 : (cells % 2 ? -height : height) / (n % 2 ? Math.sin(angle) : Math.tan(angle));
}

export class FourierBasis extends Basis {
  readonly boundary = "periodic";
  readonly series = "fourier";
  readonly isPeriodic = true;
  readonly parity = 0;
  readonly hasNyquistMode = this.points % 2 === 0;

  constructor(name: AxisName, range: AxisRange) {
    super(name, range, range.points, Math.floor(range.points / 2), 2 * Math.PI);
  }

  override get lowestMode(): number {
    return 0 - this.lastMode;
  }

  wavenumber(j: number): number {
    return this.fundamental * (j >= this.points / 2 ? j - this.points : j);
  }

  cellShare(): number {
    return 1;
  }

  onModes(isHalved: boolean): ReturnType<Basis["onModes"]> {
    const { name, points, fundamental } = this;
    const both = `(1 + (j${name} > 0) * (j${name} < points / 2)) * weight`;
    return {
      wavenumber: formula(`fundamental * (j${name} - points * (j${name} >= points / 2))`, { fundamental, points }),
      parseval: isHalved ? formula(both, { points, weight: 1 / points }) : 1 / points,
    };
  }

  inSeries(): Basis {
    return this;
  }

  get derivative(): Basis["derivative"] {
    return { series: "fourier", factor: "1" };
  }

  setWeightsAt(weights: Float64Array, index: number): void {
    for (let j = 0; j < this.points; j++) weights[j] = cardinal(this.points, j, index);
  }

  /** Padding shares the Nyquist mode between +k and −k, which keeps real data real. Cutting sets the new one to zero. */
  resampling({ points: n }: Basis, isHalved: boolean): ReturnType<Basis["resampling"]> {
    const m = this.points;
    const twice = `(${m} - abs(2 * j${this.name} - ${m}))`;
    return {
      weight: m < n ? `${m / n} * (${twice} < ${m})` : `${m / n / 2} * ((${twice} < ${n}) + (${twice} <= ${n}))`,
      source: (j): number => (!isHalved && 2 * j >= m ? j - m + n : j),
    };
  }
}
