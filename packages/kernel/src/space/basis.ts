/**
 * A basis is a set of functions φ_m on one axis, each an eigenfunction of its part of the Laplacian, Δφ_m = −k_m² φ_m, together
 * with as many points and a quadrature under which they are orthogonal. So the transform from values to coefficients can
 * be undone exactly, Parseval's identity holds on the grid, and every function of k² is a multiplier. The modes of a grid
 * are the products of those of its axes.
 */
import { type Binding, formula, type Operand } from "../formula/bindings.ts";

export type AxisName = "x" | "y" | "z" | "r";
export type SeriesName = "fourier" | "sine" | "cosine" | "bessel" | "bessel-slope";

/** Makes a table with a number for each index of an axis. */
export type Tabulate = (valueAt: (index: number) => number) => Operand;

/** A transform as a real matrix. Equal keys mean equal matrices. */
export interface AxisMatrix {
  readonly key: string;
  row(index: number): Float64Array;
}
/** At `dirichlet` walls the fields are zero, and at `neumann` walls their slopes are. */
export type Boundary = "periodic" | "dirichlet" | "neumann";

export interface AxisRange {
  readonly from: number;
  readonly to: number;
  /** A periodic axis leaves out `to`; one between walls counts both ends. */
  readonly points: number;
}

/** The plain data of an axis. */
export type Axis = AxisRange &
  Pick<Basis, "name" | "length" | "cells" | "spacing" | "fundamental" | "largestWavenumber">;

/** An axis and its basis. Formulas are in the axis's index, such as `jx`, so that they take no memory. */
export abstract class Basis {
  readonly from: number;
  readonly to: number;
  readonly points: number;
  readonly length: number;
  readonly spacing: number;
  /** The gap between wavenumbers: 2π/length, or π/length between walls. */
  readonly fundamental: number;
  readonly largestWavenumber: number;
  /** Whether the points are equally spaced from `from` on. */
  readonly isUniform: boolean = true;
  /** The count of directions in space that the axis stands for. */
  readonly dimension: number = 1;
  /** What problems call its condition. It is for keys and messages; code asks for the property that it needs. */
  abstract readonly boundary: Boundary;
  /** The name of the transform. */
  abstract readonly series: SeriesName;
  abstract readonly isPeriodic: boolean;
  /** 1 if the functions are even about the walls, −1 if they are odd, and 0 without walls. */
  abstract readonly parity: 1 | -1 | 0;
  /** Whether the last mode stands for both +k and −k, so that it has no direction. */
  abstract readonly hasNyquistMode: boolean;

  /**
   * @param cells The count of intervals.
   * @param lastMode The index of the mode with the largest |k|.
   * @param angle The phase through which the first mode goes from end to end.
   */
  constructor(
    readonly name: AxisName,
    { from, to, points }: AxisRange,
    readonly cells: number,
    readonly lastMode: number,
    angle: number,
  ) {
    this.from = from;
    this.to = to;
    this.points = points;
    this.length = to - from;
    this.spacing = this.length / cells;
    this.fundamental = angle / this.length;
    this.largestWavenumber = this.fundamental * lastMode;
  }

  get isZeroAtWalls(): boolean {
    return this.parity < 0;
  }

  /** Whether the point of this index lies on a wall at which the fields are zero. Then no mode has that index. */
  isHeldAt(index: number): boolean {
    return this.modeCount < this.points && index % this.cells === 0;
  }

  /** The unit of the quadrature weights. */
  get cellVolume(): number {
    return this.spacing;
  }

  /** The sum of the weights. */
  get volume(): number {
    return this.length;
  }

  /** The count of modes, which is that of the points where a field is free. */
  get modeCount(): number {
    return this.points;
  }

  /** The lowest wavenumber, as a multiple of `fundamental`. The other modes follow it without a gap. */
  get lowestMode(): number {
    return 0;
  }

  /** The count of points that gives this many cells. */
  pointsFor(cells: number): number {
    return cells + this.points - this.cells;
  }

  coordinate(index: number): number {
    return this.from + (index * this.length) / this.cells;
  }

  /** The inverse of `coordinate`. */
  indexAt(coordinate: number): number {
    return (coordinate - this.from) / this.spacing;
  }

  abstract wavenumber(index: number): number;

  /** The quadrature weight of a point, in cells. */
  abstract cellShare(index: number): number;

  /** @internal This axis's part in the names of `pointsDomain`. */
  onPoints(_tabulate: Tabulate): Record<"coordinate" | "cellShare" | "interior", Binding> {
    const { name, from, length, cells } = this;
    return {
      coordinate: formula(`from + j${name} * length / cells`, { from, length, cells }),
      cellShare: 1,
      interior: 1,
    };
  }

  /** @internal Its part in those of `modesDomain`, with `parseval` in cells. A halved axis holds only k ≥ 0. */
  abstract onModes(isHalved: boolean, tabulate: Tabulate): Record<"wavenumber" | "parseval", Binding>;

  /** @internal The transform, if the engines have no fast one for it. Only a first axis may have this. */
  matrix?(inverse: boolean): AxisMatrix;

  /** The basis of this name on the same points. */
  abstract inSeries(series: SeriesName): Basis;

  /** The first derivative has the coefficients factor · ik · û in this series. */
  abstract get derivative(): { readonly series: SeriesName; readonly factor: string };

  /** Sets the weight of each point in the value of the series at a fractional index. */
  abstract setWeightsAt(weights: Float64Array, index: number): void;

  /** @internal Mode j is `weight` times the mode `source(j)` of the same function in a basis of another size. */
  abstract resampling(from: Basis, isHalved: boolean): { readonly weight: string; source(index: number): number };
}
