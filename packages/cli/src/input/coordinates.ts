/** Puts rows on the grid by their coordinates, in whatever order they come. */

import { type Axis, type FieldData, ProblemError } from "@dispersive/kernel";
import { type Basis, type Doubles, figure } from "@dispersive/kernel/internal";
import { countOf, stridesOf, widthOf } from "@dispersive/shared";
import { onGrid } from "./fit.ts";
import { interpolate } from "./interpolate.ts";
import { listOf, type Points, type Request } from "./request.ts";

/** However few digits a coordinate has, it must be within this share of the spacing. */
const FARTHEST = 0.1;
const SINGLE_PRECISION = 2e-7;

/** Whether `value` is `exact` as it would be printed with fewer digits. */
function isRounded(value: number, exact: number, { from, to, spacing }: Axis): boolean {
  const error = Math.abs(value - exact);
  if (!(error <= FARTHEST * spacing)) return false;
  if (error <= SINGLE_PRECISION * Math.max(Math.abs(from), Math.abs(to))) return true;
  const [mantissa, power] = Math.abs(value).toExponential().split("e");
  return error <= 0.501 * 10 ** (Number(power) - Math.max(0, mantissa.length - 2));
}

/** The index of a coordinate, or −1. The upper end of a periodic axis has one too. */
export function indexOn(axis: Basis, value: number): number {
  const index = Math.round(axis.indexAt(value));
  const isInside = index >= 0 && index <= (axis.points === 1 ? 0 : axis.points - Number(!axis.isPeriodic));
  return isInside && isRounded(value, axis.coordinate(index), axis) ? index : -1;
}

function spans(axis: Basis, given: Float64Array): string {
  const { name, points } = axis;
  const sorted = given.toSorted();
  const count = sorted.reduce((sum, value, j) => sum + Number(value !== sorted[j - 1]), 0);
  const span = (length: number, low: number, high: number): string =>
    `${length} point${length === 1 ? "" : "s"} from ${figure(low, 7)} to ${figure(high, 7)}`;
  return (
    `Along ${name} the file has ${span(count, sorted[0], sorted[sorted.length - 1])}, and the grid ` +
    `${span(points, axis.coordinate(0), axis.coordinate(points - 1))}.`
  );
}

function disagreement(axis: Basis, given: Float64Array): string {
  const hint = axis.isPeriodic ? " A periodic axis leaves out its upper end, as linspace(…, endpoint=False) does." : "";
  return `${spans(axis, given)} Change grid.${axis.name} or the file, or add interpolate = true.${hint}`;
}

export function scaleAlong(axis: Axis, { scale = 1, grid, key }: Request): number {
  const factors = listOf(scale);
  if (factors.length === 1 || factors.length === grid.axes.length)
    return factors[grid.axes.findIndex(({ name }) => name === axis.name) % factors.length];
  throw new ProblemError(`${key}.scale`, `got ${factors.length} factors. Give one, or one for each axis of the grid.`);
}

/** Whether these lists of places, one for each axis, are the grid's own. */
export function isGridInOrder(lists: Points["coordinates"], request: Request): boolean {
  return request.grid.axes.every((axis, j) => {
    const [list, scale] = [lists[j], scaleAlong(axis, request)];
    return !list || (list.length === axis.points && list.every((place, k) => indexOn(axis, scale * place) === k));
  });
}

/** For a list that has an end more or fewer than the values, and so does not say which value is where. */
export function checkOnGrid(axis: Basis, list: Float64Array, request: Request): void {
  const given = list.map((place) => scaleAlong(axis, request) * place);
  if (given.every((place, j) => indexOn(axis, place) === indexOn(axis, given[0]) + j && indexOn(axis, place) >= 0))
    return;
  const cause = `its list of ${axis.name} differs from its values in length, and is not the grid's.`;
  throw new ProblemError(request.path, `${cause} ${spans(axis, given)} Save one ${axis.name} for each value.`);
}

function placeRows({ values, coordinates, placeOf }: Points, request: Request): FieldData {
  const { grid, path } = request;
  const [rows] = values.shape;
  // The values at Dirichlet walls are replaced, so a file need not give them.
  const indices = grid.axes.map((axis, j) => {
    const given = coordinates[j];
    if (!given) return new Int32Array(rows);
    const found = Int32Array.from(given, (value) => indexOn(axis, value));
    const stray = found.indexOf(-1);
    const inside = new Set(found.filter((index) => !axis.isHeldAt(index)));
    // A period may be given by its upper end in place of its lower.
    if (stray < 0 && inside.size >= axis.modeCount)
      return found.includes(0) ? found : found.map((index) => index % axis.points);
    const cause =
      stray < 0
        ? "it lacks points of the grid"
        : `${placeOf(stray)}: ${axis.name} = ${given[stray]} is not a point of the grid`;
    throw new ProblemError(path, `${cause}. ${disagreement(axis, given)}`);
  });
  const shape = grid.shape.map((points, axis) => (indices[axis].includes(points) ? points + 1 : points));
  const [strides, width] = [stridesOf(shape), widthOf(values)];
  const pointText = (point: number): string =>
    grid.axes
      .map(
        (basis, axis) =>
          `${basis.name} = ${figure(basis.coordinate(Math.floor(point / strides[axis]) % shape[axis]), 7)}`,
      )
      .join(", ");

  const rowAt = new Int32Array(countOf(shape)).fill(-1);
  const data = new Float64Array(width * rowAt.length);
  for (let row = 0; row < rows; row++) {
    const point = indices.reduce((sum, index, axis) => sum + index[row] * strides[axis], 0);
    if (rowAt[point] >= 0) {
      throw new ProblemError(
        path,
        `${placeOf(rowAt[point])} and ${placeOf(row)} both give ${pointText(point)}. Keep one.`,
      );
    }
    rowAt[point] = row;
    for (let part = 0; part < width; part++) data[width * point + part] = values.data[width * row + part];
  }
  const missing = rowAt.findIndex(
    (row, point) => row < 0 && !grid.axes.some((axis, j) => axis.isHeldAt(Math.floor(point / strides[j]) % shape[j])),
  );
  if (missing >= 0) throw new ProblemError(path, `no row gives ${pointText(missing)}. Give every point of the grid.`);
  return onGrid({ shape, dtype: values.dtype, data }, request);
}

export function fromPoints(points: Points, request: Request): FieldData<Doubles> {
  const coordinates = request.grid.axes.map((axis, j) => {
    const scale = scaleAlong(axis, request);
    return points.coordinates[j]?.map((place) => scale * place);
  });
  return (request.interpolate ? interpolate : placeRows)({ ...points, coordinates }, request);
}
