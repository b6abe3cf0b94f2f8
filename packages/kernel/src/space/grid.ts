import { product } from "../engine/engine.ts";
import type { Axis, AxisName, AxisRange, Basis, Boundary, SeriesName } from "./basis.ts";
import { FourierBasis } from "./fourier.ts";
import { RadialBasis, type RadialRange } from "./radial.ts";
import { WallBasis } from "./walls.ts";

export type { Axis, AxisName, AxisRange, Boundary } from "./basis.ts";

export const CARTESIAN_NAMES = ["x", "y", "z"] as const;
/** In the order of the arrays' indices. */
export const AXIS_NAMES: readonly AxisName[] = ["r", ...CARTESIAN_NAMES];
/** The series along each axis. Between walls, an odd derivative turns sines into cosines and back. */
export type Series = readonly SeriesName[];

const BASES: Readonly<Record<Boundary, (name: AxisName, range: AxisRange) => Basis>> = {
  periodic: (name, range) => new FourierBasis(name, range),
  dirichlet: (name, range) => new WallBasis(name, range, -1),
  neumann: (name, range) => new WallBasis(name, range, 1),
};

/** What a user calls a coordinate. */
export interface CoordinateLabel {
  /** In formulas, messages and pictures. Keys and files keep their names. */
  readonly name?: string;
  /** For pictures and exports. It converts nothing. */
  readonly unit?: string;
}

interface AxisSpec extends AxisRange, CoordinateLabel {
  /** In place of the grid's. */
  readonly boundary?: Boundary;
}

/** The `grid` of a checked problem. */
export interface GridSpec {
  /** In place of x and y. */
  readonly r?: RadialRange & CoordinateLabel;
  readonly x?: AxisSpec;
  readonly y?: AxisSpec;
  readonly z?: AxisSpec;
  readonly boundary?: Boundary;
}

/** With its defaults. Code for grids without `r` reads `x` unchecked, so the type has it; beside `r` it is absent. */
export type CheckedGrid = GridSpec & { readonly x: AxisSpec; readonly boundary: Boundary };

const basesOf = (spec: GridSpec): Basis[] => [
  ...(spec.r ? [new RadialBasis(spec.r)] : []),
  ...CARTESIAN_NAMES.flatMap((name) =>
    spec[name] ? BASES[spec[name].boundary ?? spec.boundary ?? "periodic"](name, spec[name]) : [],
  ),
];

/** A grid of one, two or three axes. Arrays on it are in C order: x, or r, is the slowest index. */
export class Grid {
  /** That of all axes. Where they differ it is only the default: ask the axes. */
  readonly boundary: Boundary;
  /** It is also a list of `Axis`, so that `indexOf` and `includes` take one. */
  readonly axes: readonly Basis[] & readonly Axis[];
  /** The first axis, if it is radial. */
  readonly radial: RadialBasis | undefined;
  readonly shape: readonly number[];
  /** The count of points. */
  readonly size: number;
  readonly cellVolume: number;
  readonly volume: number;
  /** The largest |k|², summed over the axes. */
  readonly largestK2: number;
  /** Whether every axis is periodic. */
  readonly isPeriodic: boolean;
  /** Whether the fields vanish at the walls of some axis. */
  readonly isZeroAtWalls: boolean;
  /** Whether the axes differ in their boundaries. */
  readonly isMixed: boolean;

  /** The plain data that make this grid. */
  readonly spec: CheckedGrid;

  constructor(spec: GridSpec);
  /** @internal With other axes than the spec's, for pictures. */
  constructor(spec: GridSpec, axes: readonly Basis[]);
  constructor(spec: GridSpec, axes: readonly Basis[] = basesOf(spec)) {
    const { boundary = "periodic" } = spec;
    this.spec = { ...spec, boundary } as CheckedGrid;
    this.axes = axes;
    this.radial = axes.find((axis) => axis instanceof RadialBasis);
    this.isMixed = new Set(this.boundaries).size > 1;
    this.boundary = this.isMixed ? boundary : (this.axes[0]?.boundary ?? boundary);
    this.shape = this.axes.map(({ points }) => points);
    this.size = product(this.shape);
    this.cellVolume = product(this.axes.map(({ cellVolume }) => cellVolume));
    this.volume = product(this.axes.map(({ volume }) => volume));
    this.largestK2 = this.axes.reduce((sum, axis) => sum + axis.largestWavenumber ** 2, 0);
    this.isPeriodic = this.axes.every(({ isPeriodic }) => isPeriodic);
    this.isZeroAtWalls = this.axes.some(({ isZeroAtWalls }) => isZeroAtWalls);
  }

  coordinates(axis: number): Float64Array {
    return new Float64Array(this.shape[axis]).map((_, j) => this.axes[axis].coordinate(j));
  }

  /** In the order of the transform: 0, 1, …, −2, −1 times 2π/length; between walls, 0, 1, 2, … times π/length. */
  wavenumbers(axis: number): Float64Array {
    return new Float64Array(this.shape[axis]).map((_, j) => this.axes[axis].wavenumber(j));
  }

  /** The same box with other counts of points. */
  withPoints(shape: readonly number[]): Grid {
    return this.withAxes((axis) => ({ points: shape[axis] }));
  }

  /** The boundary of each axis. */
  get boundaries(): readonly Boundary[] {
    return this.axes.map(({ boundary }) => boundary);
  }

  /** The same grid with a boundary for each axis. It is this one if none changes. */
  withBoundaries(boundaries: readonly Boundary[] | undefined): Grid {
    if (!boundaries || this.axes.every(({ boundary }, axis) => boundary === boundaries[axis])) return this;
    return this.withAxes((axis) => ({ boundary: boundaries[axis] }));
  }

  /** The key of a problem that sets this axis's boundary. */
  boundaryKey(name: AxisName): string {
    if (name === "r") return "grid.r";
    return this.spec[name]?.boundary ? `grid.${name}.boundary` : "grid.boundary";
  }

  /** The same grid, with its axes beginning at `origin`. */
  movedTo(origin: readonly number[] | undefined): Grid {
    return origin ? this.withAxes((axis) => ({ from: origin[axis], to: origin[axis] + this.axes[axis].length })) : this;
  }

  private withAxes(change: (axis: number) => Partial<AxisSpec>): Grid {
    const ranges = this.axes.map(({ name }, axis) => [name, { ...this.spec[name], ...change(axis) }]);
    return new Grid({ ...this.spec, ...Object.fromEntries(ranges) });
  }
}

/** The series of the fields themselves, if the grid has walls. */
export const seriesOn = ({ isPeriodic, axes }: Grid): Series | undefined =>
  isPeriodic ? undefined : axes.map(({ series }) => series);
