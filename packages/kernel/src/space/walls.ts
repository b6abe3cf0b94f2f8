/**
 * The modes sin k(x − from) or cos k(x − from) between two walls, for k = 0, 1, 2, … times π/length. They are the Fourier
 * series of the odd or the even extension to twice the length, whose Nyquist mode is the last cosine. The first and the
 * last sine vanish on every point.
 */
import { type Formula, formula } from "../formula/bindings.ts";
import { type AxisName, type AxisRange, Basis, type Boundary, type SeriesName, type Tabulate } from "./basis.ts";
import { cardinal } from "./fourier.ts";

export class WallBasis extends Basis {
  readonly isPeriodic = false;
  readonly hasNyquistMode = false;

  constructor(
    name: AxisName,
    range: AxisRange,
    readonly parity: 1 | -1,
  ) {
    super(name, range, range.points - 1, range.points - (parity < 0 ? 2 : 1), Math.PI);
  }

  get boundary(): Boundary {
    return this.parity < 0 ? "dirichlet" : "neumann";
  }

  override get lowestMode(): number {
    return Number(this.isZeroAtWalls);
  }

  override get modeCount(): number {
    return this.lastMode - this.lowestMode + 1;
  }

  get series(): SeriesName {
    return this.parity < 0 ? "sine" : "cosine";
  }

  wavenumber(j: number): number {
    return this.fundamental * j;
  }

  /** The trapezoidal rule. */
  cellShare(j: number): number {
    return j > 0 && j < this.cells ? 1 : 1 / 2;
  }

  private get inside(): Formula {
    return formula(`(j${this.name} > 0) * (j${this.name} < cells)`, { cells: this.cells });
  }

  /** @internal */
  override onPoints(tabulate: Tabulate): ReturnType<Basis["onPoints"]> {
    const { inside } = this;
    const cellShare = formula("(1 + inside) / 2", { inside });
    return { ...super.onPoints(tabulate), cellShare, interior: this.isZeroAtWalls ? inside : 1 };
  }

  /** @internal */
  onModes(): ReturnType<Basis["onModes"]> {
    const { name, cells, fundamental, inside } = this;
    return {
      wavenumber: formula(`fundamental * j${name}`, { fundamental }),
      parseval: this.isZeroAtWalls ? 2 / cells : formula("(1 + inside) * weight", { inside, weight: 1 / cells }),
    };
  }

  inSeries(series: SeriesName): Basis {
    return new WallBasis(this.name, this, series === "sine" ? -1 : 1);
  }

  /** sin kx becomes k cos kx, and cos kx becomes −k sin kx. */
  get derivative(): Basis["derivative"] {
    if (this.isZeroAtWalls) return { series: "cosine", factor: "(-i)" };
    return { series: "sine", factor: `i * (j${this.name} < ${this.cells})` };
  }

  setWeightsAt(weights: Float64Array, index: number): void {
    const n = 2 * this.cells;
    for (let j = 0; j < this.points; j++) {
      weights[j] = this.cellShare(j) * (cardinal(n, j, index) + this.parity * cardinal(n, -j, index));
    }
  }

  /** @internal As for the Fourier series of the extension. */
  resampling({ cells: n }: Basis): ReturnType<Basis["resampling"]> {
    const [j, m] = [`j${this.name}`, this.cells];
    const isShared = m > n && !this.isZeroAtWalls;
    return {
      weight: isShared ? `${m / n / 2} * ((${j} < ${n}) + (${j} <= ${n}))` : `${m / n} * (${j} < ${Math.min(n, m)})`,
      source: (index): number => index,
    };
  }
}
