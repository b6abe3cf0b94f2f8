/** Two runs brought to the same points and times. */

import { spread } from "@dispersive/figures";
import { type Axis, type FieldData, Grid, ProblemError } from "@dispersive/kernel";
import { type Basis, figureWithin, Lagrange } from "@dispersive/kernel/internal";
import { geometryOf } from "@dispersive/shared";
import { bisectLeft } from "d3-array";
import type { RunFolder } from "../folder/reader.ts";
import { alongAxis, type Stencil, stencilAt } from "./stencils.ts";

/** The counts of points in a stencil. The difference between the two estimates the error of interpolation. */
export const WIDTHS = { best: { space: 24, time: 6 }, rough: { space: 18, time: 4 } } as const;
type Widths = (typeof WIDTHS)[keyof typeof WIDTHS];

const MOST_TIMES = 201;

/** Places or times that differ by no more than this are the same. */
const roundingIn = (from: number, to: number): number =>
  1e-12 * (to - from) + 8 * Number.EPSILON * Math.max(Math.abs(from), Math.abs(to));

const spanText = (from: number, to: number): string =>
  `from ${figureWithin(from, to - from, 6)} to ${figureWithin(to, to - from, 6)}`;

/** The points of the coarser axis that lie on the other too. The finer run is the safer to interpolate. */
function commonAxis(
  runs: readonly RunFolder[],
  index: number,
): Pick<Axis, "from" | "spacing" | "points"> & { owner: number; isWhole: boolean } {
  const axes = runs.map(({ grid }) => grid.axes[index]);
  const owner = axes[0].spacing > axes[1].spacing * (1 + 1e-9) ? 0 : 1;
  const [own, other] = [axes[owner], axes[1 - owner]];
  const { from, spacing, points } = own;
  const rounding = roundingIn(own.from, own.to);
  const isSameCircle = own.isPeriodic && other.isPeriodic && Math.abs(own.length - other.length) <= rounding;
  const isSameBox = Math.max(Math.abs(own.from - other.from), Math.abs(own.to - other.to)) <= rounding;
  if (isSameCircle || isSameBox || runs.some((run) => run.hasMovingWindow))
    return { from, spacing, points, owner, isWhole: true };
  const first = Math.max(0, Math.ceil((other.from - rounding - from) / spacing));
  const last = Math.min(points - 1, Math.floor((other.to + rounding - from) / spacing));
  if (last > first) return { from: from + first * spacing, spacing, points: last - first + 1, owner, isWhole: false };
  const [a, b] = axes.map((axis) => spanText(axis.from, axis.to));
  throw new ProblemError(
    "",
    `The runs share no stretch of ${own.name}: one is ${a} and the other ${b}. Give runs whose boxes overlap.`,
  );
}

/** The smaller ball, or the coarser of two equal ones. A radial quadrature holds only on its own points. */
function commonRadius(runs: readonly RunFolder[], index: number): ReturnType<typeof commonAxis> {
  const [a, b] = runs.map(({ grid }) => grid.axes[index]);
  const isWhole = Math.abs(a.to - b.to) <= roundingIn(0, a.to);
  const owner = (isWhole ? a.points < b.points : a.to < b.to) ? 0 : 1;
  const { from, spacing, points } = [a, b][owner];
  return { from, spacing, points, owner, isWhole };
}

/** By the series, which is the run's own solution between its points. */
function seriesStencils(own: Basis, target: Basis): Stencil[] {
  const weights = new Float64Array(own.points);
  return Array.from({ length: target.points }, (_, j) => {
    if (own.points === target.points && own.to === target.to) return { first: j, weights: [1] };
    own.setWeightsAt(weights, own.indexAt(target.coordinate(j)));
    return { first: 0, weights: [...weights] };
  });
}

export class Pair {
  readonly grid: Grid;
  /** Whether the grid covers both boxes, and not just their overlap. */
  readonly isWhole: boolean;
  /** The times at which to compare, in rising order. The last is the latest that both runs reached. */
  readonly times: readonly number[];
  private readonly owners: readonly number[];
  private readonly ownTimes: readonly (readonly number[])[];
  private readonly rounding: number;
  private readonly stencils = new Map<string, Stencil[]>();

  constructor(readonly runs: readonly [RunFolder, RunFolder]) {
    const [a, b] = runs.map(({ grid }) => grid.axes.length);
    if (a !== b)
      throw new ProblemError("", `One run is in ${a}D and the other in ${b}D. Give two of the same dimension.`);
    const [kind, otherKind] = runs.map(({ grid }) => geometryOf(grid));
    if (kind !== otherKind)
      throw new ProblemError("", `One run has ${kind} and the other ${otherKind}. Give two alike.`);
    const axes = runs[0].grid.axes.map(({ isUniform }, index) => (isUniform ? commonAxis : commonRadius)(runs, index));
    this.isWhole = axes.every(({ isWhole }) => isWhole);
    this.owners = axes.map(({ owner }) => owner);
    const ranges = axes.map(({ from, spacing, points, isWhole, owner }, axis) => {
      const { name, isUniform } = runs[owner].grid.axes[axis];
      if (!isUniform) return [name, runs[owner].grid.spec[name]];
      const isPeriodic = points === 1 || (isWhole && runs.every(({ grid }) => grid.axes[axis].isPeriodic));
      const to = from + spacing * (isPeriodic ? points : points - 1);
      return [name, { from, to, points, boundary: isPeriodic ? "periodic" : "dirichlet" }];
    });
    this.grid = new Grid(Object.fromEntries(ranges));

    this.ownTimes = runs.map((run) => Array.from({ length: run.count }, (_, snapshot) => run.time(snapshot)));
    const [starts, ends] = [0, -1].map((place) => this.ownTimes.map((times) => times.at(place) as number));
    const [start, end] = [Math.max(...starts), Math.min(...ends)];
    this.rounding = roundingIn(Math.min(...starts), Math.max(...ends));
    if (start > end + this.rounding) {
      const [first, second] = starts.map((from, j) => spanText(from, ends[j]));
      throw new ProblemError(
        "",
        `The runs share no time: one goes ${first} and the other ${second}. Give runs that overlap.`,
      );
    }
    const within = this.ownTimes.map((times) =>
      times.filter((t) => t >= start - this.rounding && t < end - this.rounding),
    );
    const sparser = within[0].length < within[1].length ? within[0] : within[1];
    const shared = sparser.filter((time) => this.isShared(time));
    // Fewer shared times than this draw a poor history, so the other run is then interpolated in time.
    const picked = [...(shared.length >= Math.min(sparser.length, 20) ? shared : sparser), end];
    this.times = spread(picked.length, MOST_TIMES).map((j) => picked[j]);
  }

  get isMoving(): boolean {
    return this.runs.some((run) => run.hasMovingWindow);
  }

  /** Whether both runs have a snapshot at this time. */
  isShared(time: number): boolean {
    return [0, 1].every((side) => this.around(side, time, 2).weights.length === 1);
  }

  /** Whether a run's values at this time are other than those that it stored. */
  isInterpolated(time: number): boolean {
    const isOff = (side: number): boolean =>
      this.stencilsFor(side, this.around(side, time, 1).first, this.origin(time), WIDTHS.best.space).some((axis) =>
        axis.some(({ weights }) => weights.length > 1),
      );
    return !this.isShared(time) || isOff(0) || isOff(1);
  }

  /** Where each axis begins. It follows a moving window. */
  origin(time: number): number[] {
    return this.grid.axes.map(({ from }, axis) => {
      const side = this.owners[axis];
      const run = this.runs[side];
      return from + (run.origin(this.around(side, time, 1).first)[axis] - run.grid.axes[axis].from);
    });
  }

  /** A field of one of the runs. Beyond a moving window it is zero. */
  field(side: number, name: string, time: number, widths: Widths = WIDTHS.best): FieldData {
    const { first, weights } = this.around(side, time, widths.time);
    const onGrid = (snapshot: number): FieldData =>
      this.stencilsFor(side, snapshot, this.origin(time), widths.space).reduce(
        (field, stencils, axis) => alongAxis(field, axis, stencils),
        this.runs[side].field(name, snapshot),
      );
    const sum = onGrid(first);
    if (weights.length === 1) return sum;
    for (let j = 0; j < sum.data.length; j++) sum.data[j] *= weights[0];
    for (let tap = 1; tap < weights.length; tap++) {
      const { data } = onGrid(first + tap);
      for (let j = 0; j < data.length; j++) sum.data[j] += weights[tap] * data[j];
    }
    return sum;
  }

  /** The snapshots of a run that stand for a time. A rough stencil is always narrower than the best. */
  private around(side: number, time: number, width: number): Stencil {
    const times = this.ownTimes[side];
    const after = bisectLeft(times, time - this.rounding);
    if (times[after] <= time + this.rounding) return { first: after, weights: [1] };
    const count = Math.max(1, Math.min(width, times.length - Number(width < WIDTHS.best.time)));
    const first = Math.max(0, Math.min(times.length - count, after - Math.ceil(count / 2)));
    const weights = new Lagrange(times.slice(first, first + count)).valuesAt<number[]>(time, []);
    // The extra weight of zero marks this as interpolated: a single weight would mean a stored time.
    return count === 1 && width > 1 ? { first, weights: [1, 0] } : { first, weights };
  }

  private stencilsFor(side: number, snapshot: number, origin: readonly number[], width: number): Stencil[][] {
    const run = this.runs[side];
    const own = run.origin(snapshot);
    return this.grid.axes.map((target, axis) => {
      const { spacing, points, from, to, isPeriodic } = run.grid.axes[axis];
      const shift = origin[axis] - own[axis];
      const key = [side, axis, width, shift].join();
      const line = { points, isPeriodic, rounding: roundingIn(from, to) / spacing };
      const placeOf = (j: number): number => (shift + j * target.spacing) / spacing;
      const isBeyond = (place: number): boolean => this.isMoving && (place < -1 || place > points);
      const stencils =
        this.stencils.get(key) ??
        (target.isUniform
          ? Array.from({ length: target.points }, (_, j) =>
              isBeyond(placeOf(j)) ? { first: 0, weights: [] } : stencilAt(placeOf(j), line, width),
            )
          : seriesStencils(run.grid.axes[axis], target));
      if (!this.isMoving) this.stencils.set(key, stencils);
      return stencils;
    });
  }
}
