/** Carries a table on other points to the grid, one axis at a time. */

import { type Axis, type FieldData, ProblemError } from "@dispersive/kernel";
import { type Doubles, figure, spline } from "@dispersive/kernel/internal";
import { countOf, faceOf, stridesOf, widthOf } from "@dispersive/shared";
import { fromPlanes } from "../files/lazy-fields.ts";
import { largestOf, NEGLIGIBLE } from "./fit.ts";
import { withoutGaps } from "./gaps.ts";
import type { Points, Request } from "./request.ts";

/** Rounding may move a place by this share of a gap. */
const OVERHANG = 1e-2;
/** A value stands for the cell around it, so the spline goes on for half a gap beyond each end. */
const REACH = 0.5 + OVERHANG;
/** A spline forgets its end by a factor of 0.27 a knot, so this many wrapped knots make it periodic. */
const WRAPPED = 28;

const distinct = (values: Float64Array): Float64Array =>
  values.toSorted().filter((value, j, sorted) => value !== sorted[j - 1]);

/** The values in the order of their rising coordinates. */
function asArray({ values, coordinates, placeOf }: Points, knots: readonly Float64Array[], path: string): FieldData {
  const shape = knots.map(({ length }) => length);
  const [rows, width, strides] = [values.shape[0], widthOf(values), stridesOf(shape)];
  if (countOf(shape) > rows) {
    const cause = `its ${rows} rows do not fill the ${shape.join(" × ")} points that their coordinates span.`;
    throw new ProblemError(path, `${cause} Scattered points cannot be interpolated: give a value at each.`);
  }
  const indices = knots.map((list) => new Map(Array.from(list, (knot, j) => [knot, j])));
  const rowAt = new Int32Array(rows).fill(-1);
  const data = new Float64Array(width * rows);
  for (let row = 0; row < rows; row++) {
    const point = coordinates.reduce(
      (sum, given, axis) => sum + strides[axis] * (given ? (indices[axis].get(given[row]) as number) : 0),
      0,
    );
    if (rowAt[point] >= 0)
      throw new ProblemError(path, `${placeOf(rowAt[point])} and ${placeOf(row)} give the same point. Keep one.`);
    rowAt[point] = row;
    for (let part = 0; part < width; part++) data[width * point + part] = values.data[width * row + part];
  }
  return { ...values, shape, data };
}

function checkOverlap({ name, from, to }: Axis, knots: Float64Array, places: Float64Array, request: Request): void {
  const [first, last] = [knots[0], knots[knots.length - 1]];
  const within = (values: Float64Array, low: number, high: number): number =>
    values.filter((value) => value >= low && value <= high).length;
  const isCoarse = knots.length <= 4 && within(places, first, last) > 1;
  if (places.length === 1 || isCoarse || (within(places, first, last) > 2 && within(knots, from, to) > 2)) return;
  const cause = `along ${name} the file runs from ${figure(first, 6)} to ${figure(last, 6)} and the grid from ${figure(from, 6)} to ${figure(to, 6)}, so they hardly share a point.`;
  throw new ProblemError(request.path, `${cause} If their units differ, give the factor as ${request.key}.scale.`);
}

/** Zero continues a table that has decayed. Any other gets a jump from it, unless the user has chosen the value. */
function warnOfJump(table: FieldData, axis: number, knots: Float64Array, beyond: Float64Array, request: Request): void {
  const { grid, key, outside, report } = request;
  if (outside !== undefined || beyond.length === 0) return;
  const [first, last] = [knots[0], knots[knots.length - 1]];
  const ends = [...(beyond[0] < first ? [0] : []), ...(beyond[beyond.length - 1] > last ? [knots.length - 1] : [])];
  const jump = Math.max(...ends.map((end) => largestOf(faceOf(table, axis, end).data)));
  if (jump <= NEGLIGIBLE * largestOf(table.data)) return;
  const range = `${grid.axes[axis].name} from ${figure(first, 6)} to ${figure(last, 6)}`;
  report.warn(
    `${key}: the file covers only ${range}, and is still ${figure(jump)} in size where it ends. On the rest of the grid it is taken as 0. ` +
      `Extend the table, or give the value there as ${key}.outside.`,
  );
}

/** Interpolates one line. Beyond the table it gives `outside`, unless the table is one period of a periodic axis. */
function lineInterpolation(
  table: FieldData,
  axis: number,
  knots: Float64Array,
  request: Request,
): (line: Float64Array, outside: number) => Float64Array {
  const { grid } = request;
  const { length: period, name, isPeriodic, isUniform } = grid.axes[axis];
  const places = grid.coordinates(axis);
  const count = knots.length;
  if (count === 1) {
    if (places.length === 1) return (line): Float64Array => line;
    throw new ProblemError(request.path, `all its rows have the same ${name}. Give values at two places or more.`);
  }
  checkOverlap(grid.axes[axis], knots, places, request);
  const [first, last] = [knots[0], knots[count - 1]];
  const [firstGap, lastGap] = [knots[1] - first, last - knots[count - 2]];
  const isPeriod =
    isPeriodic &&
    Math.abs(last + lastGap - first - period) <= OVERHANG * lastGap &&
    Math.abs(first - places[0]) <= (1 + OVERHANG) * firstGap;
  if (isPeriod) {
    const turns = (j: number): number => Math.floor((j - WRAPPED) / count);
    const source = (j: number): number => j - WRAPPED - turns(j) * count;
    const wrapped = new Float64Array(count + 2 * WRAPPED).map((_, j) => knots[source(j)] + turns(j) * period);
    const periodic = spline(wrapped, places);
    return (line): Float64Array => periodic(wrapped.map((_, j) => line[source(j)]));
  }
  const inside = spline(knots, places);
  // A table along a radius may begin a gap or two from the axis, as a radial grid does, and has no outside there.
  const start = isUniform || first > 2 * firstGap ? first - REACH * firstGap : 0;
  const isInside = (place: number): boolean => place >= start && place <= last + REACH * lastGap;
  const beyond = places.filter((place, j) => !isInside(place) && !grid.axes[axis].isHeldAt(j));
  warnOfJump(table, axis, knots, beyond, request);
  return (line, outside): Float64Array => inside(line).map((value, j) => (isInside(places[j]) ? value : outside));
}

export function interpolate(points: Points, request: Request): FieldData<Doubles> {
  const { grid, path, host, outside = 0 } = request;
  if (!points.coordinates.every((values) => values?.every(Number.isFinite) ?? true))
    throw new ProblemError(path, "it holds a value that is not finite. Replace it.");
  const all = points.coordinates.map((given) => (given ? distinct(given) : Float64Array.of(0)));
  const width = widthOf(points.values);

  const [table, knots] = withoutGaps(asArray(points, all, path), all, request);
  const lines = knots.map((list, axis) => lineInterpolation(table, axis, list, request));
  const along = (source: FieldData, axis: number): FieldData => {
    const toGrid = lines[axis];
    const [from, to] = [source.shape[axis], grid.shape[axis]];
    const shape = source.shape.with(axis, to);
    const inner = width * countOf(shape.slice(axis + 1));
    const data = new Float64Array(width * countOf(shape));
    for (let outer = 0; outer < countOf(shape.slice(0, axis)); outer++) {
      for (let at = 0; at < inner; at++) {
        const line = new Float64Array(from).map((_, j) => source.data[(outer * from + j) * inner + at]);
        toGrid(line, at % width === 0 ? outside : 0).forEach((value, j) => {
          data[(outer * to + j) * inner + at] = value;
        });
      }
    }
    return { ...source, shape, data };
  };
  const alongX = along(table, 0);
  const plane = alongX.data.length / grid.shape[0];
  const planes = (first: number, count: number): Float64Array => {
    const data = alongX.data.subarray(first * plane, (first + count) * plane);
    const part: FieldData = { ...alongX, shape: alongX.shape.with(0, count), data };
    return [...knots.keys()].slice(1).reduce(along, part).data;
  };
  const layout = { shape: grid.shape, dtype: table.dtype };
  return host.onGrid(fromPlanes(layout, planes), grid);
}

/** A phase along a line without its jumps by 2π, which a spline would smear. Other values stay as they are. */
export function unwrapped(angles: Float64Array): Float64Array {
  const turn = 2 * Math.PI;
  if (angles.some((angle) => Math.abs(angle) > 1.001 * turn)) return angles;
  let shift = 0;
  return angles.map((angle, j) => {
    const jump = j === 0 ? 0 : angle - angles[j - 1];
    // A jump of π, as at a node of the wave, is meant.
    if (Math.abs(jump) > 1.001 * Math.PI) shift -= turn * Math.round(jump / turn);
    return angle + shift;
  });
}
