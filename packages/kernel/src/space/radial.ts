/**
 * The radius of a ball in d dimensions, for fields f(r) times an angular factor of order m that vanish at r = `to`. The
 * modes are those of `Hankel`, scaled to that radius, so the Laplacian of the whole space is the multiplier −k². The
 * slopes of the modes are no such series: they can be summed at the points, but values cannot be expanded in them.
 */
import { type AxisMatrix, Basis, type SeriesName, type Tabulate } from "./basis.ts";
import { Hankel } from "./hankel.ts";

export interface RadialRange {
  readonly to: number;
  /** None lies at r = 0 or at `to`. */
  readonly points: number;
  /** Of the ball; 2 by default. */
  readonly dimension?: number;
  /** The angular order; 0 by default. */
  readonly order?: number;
}

/** 2π^(d/2)/Γ(d/2), the area of the unit sphere. */
const sphereArea = (d: number): number =>
  d <= 2 ? 2 * Math.PI ** (d - 1) : (2 * Math.PI * sphereArea(d - 2)) / (d - 2);

export class RadialBasis extends Basis {
  readonly boundary = "dirichlet";
  readonly isPeriodic = false;
  readonly parity = -1;
  readonly hasNyquistMode = false;
  override readonly isUniform = false;
  override readonly dimension: number;
  readonly order: number;
  /** Far from the axis the points are this far apart, and the wavenumbers π/length. */
  override readonly spacing: number;
  override readonly largestWavenumber: number;
  private readonly hankel: Hankel;
  private readonly meanWeight: number;
  private coefficients: Float64Array | undefined;

  constructor(
    { to, points, dimension = 2, order = 0 }: RadialRange,
    readonly series: SeriesName = "bessel",
  ) {
    super("r", { from: 0, to, points }, points, points - 1, Math.PI);
    this.dimension = dimension;
    this.order = order;
    this.hankel = Hankel.of(points, dimension, order);
    this.spacing = (Math.PI * to) / this.hankel.zeros[points];
    this.largestWavenumber = this.wavenumber(points - 1);
    this.meanWeight = this.hankel.weights.reduce((sum, weight) => sum + weight) / points;
  }

  override get cellVolume(): number {
    return sphereArea(this.dimension) * this.to ** this.dimension * this.meanWeight;
  }

  override get volume(): number {
    return this.points * this.cellVolume;
  }

  /** The ball's volume over the sum of the weights, which are made for functions that vanish at the wall. */
  get constantWeight(): number {
    return 1 / (this.dimension * this.points * this.meanWeight);
  }

  /** Linear between the points. The index −1 stands for the axis, and `points` for the wall. */
  override coordinate(index: number): number {
    const { zeros } = this.hankel;
    const below = Math.max(-1, Math.min(this.points - 1, Math.floor(index)));
    const zero = below < 0 ? 0 : zeros[below];
    return (this.to * (zero + (index - below) * (zeros[below + 1] - zero))) / zeros[this.points];
  }

  override indexAt(coordinate: number): number {
    let below = Math.max(-1, Math.min(this.points - 1, Math.floor(coordinate / this.spacing)));
    while (below >= 0 && this.coordinate(below) > coordinate) below--;
    while (below < this.points - 1 && this.coordinate(below + 1) <= coordinate) below++;
    return below + (coordinate - this.coordinate(below)) / (this.coordinate(below + 1) - this.coordinate(below));
  }

  wavenumber(index: number): number {
    return this.hankel.zeros[index] / this.to;
  }

  cellShare(index: number): number {
    return this.hankel.weights[index] / this.meanWeight;
  }

  /** @internal */
  override onPoints(tabulate: Tabulate): ReturnType<Basis["onPoints"]> {
    const coordinate = { ...tabulate((j) => this.coordinate(j)), risesAlong: 0 };
    return { coordinate, cellShare: tabulate((j) => this.cellShare(j)), interior: 1 };
  }

  /** @internal */
  onModes(_isHalved: boolean, tabulate: Tabulate): ReturnType<Basis["onModes"]> {
    return { wavenumber: tabulate((j) => this.wavenumber(j)), parseval: 1 };
  }

  inSeries(series: SeriesName): Basis {
    return new RadialBasis(this, series === "bessel-slope" ? series : "bessel");
  }

  /** The slope of a mode is k times a function of the other series. */
  get derivative(): Basis["derivative"] {
    return { series: this.series === "bessel" ? "bessel-slope" : "bessel", factor: "(-i)" };
  }

  /** The coefficients are T(√cellShare · u). */
  override matrix(inverse: boolean): AxisMatrix {
    const { hankel, points, series } = this;
    if (series !== "bessel" && !inverse)
      throw new RangeError("Values cannot be expanded in the slopes of radial modes.");
    const roots = hankel.weights.map((_, j) => Math.sqrt(this.cellShare(j)));
    const row = (i: number): Float64Array => {
      if (series !== "bessel") return roots.map((_, l) => this.modeAt(l, hankel.radii[i]) / hankel.zeros[l]);
      const own = hankel.matrix.subarray(i * points, (i + 1) * points);
      return own.map((entry, j) => (inverse ? entry / roots[i] : entry * roots[j]));
    };
    return { key: `${series} ${hankel.key} ${inverse}`, row };
  }

  /** In the series of slopes, the weights give the derivative of the values' series. */
  setWeightsAt(weights: Float64Array, index: number): void {
    const { points, to } = this;
    const { matrix } = this.hankel;
    const radius = this.coordinate(index) / to;
    this.coefficients ??= new Float64Array(points);
    const modes = this.coefficients;
    for (let l = 0; l < points; l++) modes[l] = this.modeAt(l, radius) / (this.series === "bessel" ? 1 : to);
    for (let j = 0; j < points; j++) {
      let sum = 0;
      for (let l = 0; l < points; l++) sum += matrix[j * points + l] * modes[l];
      weights[j] = Math.sqrt(this.cellShare(j)) * sum;
    }
  }

  /** @internal The modes do not depend on the count of points. */
  resampling(from: Basis): ReturnType<Basis["resampling"]> {
    const weight = `${Math.sqrt(from.cellVolume / this.cellVolume)} * (jr < ${from.points})`;
    return { weight, source: (index): number => index };
  }

  /** A formula for a standing wave of unit height that begins as r^m at the axis and vanishes at the wall. */
  wave(k: number | string): string {
    const { order, to } = this;
    return `cos(${k} * r) * tanh(${k} * r)^${order} * tanh(${k} * (${to} - r^2 / ${to}) / 2)`;
  }

  /** A mode or its slope in the unit ball, with the scale of the coefficients. */
  private modeAt(l: number, radius: number): number {
    const { hankel } = this;
    return Math.sqrt(this.meanWeight) * (this.series === "bessel" ? hankel.mode(l, radius) : hankel.slope(l, radius));
  }
}
