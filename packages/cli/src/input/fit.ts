/** Arrays that have the shape of the grid, with or without the upper ends of periodic axes, or the Dirichlet walls. */
import { type Axis, type FieldData, type Grid, ProblemError } from "@dispersive/kernel";
import { figure } from "@dispersive/kernel/internal";
import { countOf, faceOf, gather, shapeText, squeezed, stridesOf, walk, widthOf } from "@dispersive/shared";
import type { Request } from "./request.ts";

/** The share of the peak that counts as nothing at the end of an axis, as the tails of a soliton do. */
export const NEGLIGIBLE = 1e-3;

/** The shape with an entry for each axis of the grid, if it fits. Axes of one point may be missing or extra. */
function alignedShape(shape: readonly number[], grid: Grid): number[] | undefined {
  const lengths = squeezed(shape);
  if (lengths.length !== squeezed(grid.shape).length) return undefined;
  const aligned = grid.shape.map((points) => (points === 1 ? 1 : (lengths.shift() as number)));
  const isWhole = grid.axes.every(({ points, isPeriodic }, axis) =>
    [points, points + Number(isPeriodic)].includes(aligned[axis]),
  );
  const isInterior = grid.axes.every(({ modeCount }, axis) => aligned[axis] === modeCount);
  return isWhole || isInterior ? aligned : undefined;
}

export const fitsGrid = (shape: readonly number[], grid: Grid): boolean => alignedShape(shape, grid) !== undefined;

export function shapeMismatch(shape: readonly number[], { path, grid }: Request): ProblemError {
  let remedy = "Make them agree, or save coordinates with the values and add interpolate = true.";
  if (fitsGrid(shape.toReversed(), grid)) {
    remedy = 'The first index must be x: transpose it, or build it with ndgrid or meshgrid(…, indexing="ij").';
  } else if (countOf(shape) === grid.size) {
    remedy = "The order of its values cannot be known: save it in the grid's shape, or with columns of coordinates.";
  }
  const cause = `its array has shape ${shapeText(shape)} and the grid has ${shapeText(grid.shape)}.`;
  return new ProblemError(path, `${cause} ${remedy}`);
}

/** For an array whose axes could be exchanged. @param order The axes as they were read. */
export function noteOrder(order: readonly Axis[], { key, report }: Request): void {
  const names = order.map(({ name }) => name).join(", ");
  report.note(`${key}: the file does not say which index is which, so its array was read as (${names}).`);
}

export const largestOf = (values: Float64Array): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

function withZeroWalls(inside: FieldData, { axes, shape, size }: Grid): FieldData {
  const [width, strides] = [widthOf(inside), stridesOf(shape)];
  const corner = strides.reduce((sum, stride, axis) => sum + (axes[axis].isHeldAt(0) ? stride : 0), 0);
  const data = new Float64Array(width * size);
  walk(inside.shape, strides, (point, offset) => {
    for (let part = 0; part < width; part++) data[width * (corner + offset) + part] = inside.data[width * point + part];
  });
  return { ...inside, shape, data };
}

/** The values on exactly the grid's points. */
export function onGrid(given: FieldData, request: Request): FieldData {
  const { grid, path } = request;
  const shape = alignedShape(given.shape, grid);
  if (!shape) throw shapeMismatch(given.shape, request);
  const values = { ...given, shape };
  if (countOf(shape) === grid.size) return values;
  if (countOf(shape) < grid.size) return withZeroWalls(values, grid);
  const peak = largestOf(values.data);
  for (const [axis, { name, points }] of grid.axes.entries()) {
    if (shape[axis] === points) continue;
    const [first, last] = [0, points].map((index) => faceOf(values, axis, index).data);
    const gap = largestOf(first.map((value, j) => value - last[j]));
    if (gap <= NEGLIGIBLE * peak) continue;
    if (!Number.isFinite(peak)) throw new ProblemError(path, "it holds a value that is not finite. Replace it.");
    const cause = `it has ${points + 1} points along ${name} for the grid's ${points}, but the last does not repeat the first: they differ by ${figure(gap)}.`;
    throw new ProblemError(
      path,
      `${cause} A periodic axis leaves out its upper end: remove it, or correct grid.${name}.`,
    );
  }
  return gather(values, grid.shape, stridesOf(shape));
}
