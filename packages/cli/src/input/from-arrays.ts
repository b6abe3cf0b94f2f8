/** A field from an array in a file: the grid's values, one of several snapshots, or a table. */

import { type FieldData, ProblemError } from "@dispersive/kernel";
import type { Doubles } from "@dispersive/kernel/internal";
import { countOf, gather, shapeText, squeezed, stridesOf } from "@dispersive/shared";
import { snapshotIndex } from "../folder/reader.ts";
import { isDistributed } from "../host/host.ts";
import { fromColumns, isTableShape } from "./columns.ts";
import { checkOnGrid, fromPoints, isGridInOrder, scaleAlong } from "./coordinates.ts";
import { noteOrder, onGrid, shapeMismatch } from "./fit.ts";
import { type Description, type Layout, layoutsOf } from "./layout.ts";
import { type Points, type Request, refuseIfDistributed, refuseMoving, refuseOption } from "./request.ts";
import { checkCount, type StoredArray } from "./stored-array.ts";

const placeOf = (point: number): string => `point ${point}`;
const flat = (values: FieldData): FieldData => ({ ...values, shape: [countOf(values.shape)] });

/** Puts values on the grid by a list of places for each of their axes. */
export function placed(values: FieldData, lists: Points["coordinates"], request: Request): FieldData<Doubles> {
  if (isGridInOrder(lists, request)) return values;
  const strides = stridesOf(values.shape);
  const spread = lists.map(
    (list, axis) =>
      list && new Float64Array(countOf(values.shape)).map((_, j) => list[Math.floor(j / strides[axis]) % list.length]),
  );
  return fromPoints({ values: flat(values), coordinates: spread, placeOf }, request);
}

/** A list for each axis, if the file has any. Where it has none of the values' length, they are on the grid's points. */
function listsOf({ places }: Layout, lengths: readonly number[], request: Request): Points["coordinates"] | undefined {
  const { axes } = request.grid;
  if (!places.some(Boolean) || places.some((one, j) => !one && axes[j].points > 1))
    refuseMoving(request, "Save them for each axis beside the values, and name them under coordinates.");
  if (!places.some(Boolean)) return undefined;
  return axes.map((axis, j) => {
    const list = places[j]?.list;
    if (list?.length === lengths[j] || (!list && axis.points === 1)) return list;
    if (list) checkOnGrid(axis, list, request);
    const first = Number(lengths[j] < axis.points);
    return new Float64Array(lengths[j]).map((_, k) => axis.coordinate(first + k) / scaleAlong(axis, request));
  });
}

async function readState(array: StoredArray, layout: Layout, request: Request): Promise<FieldData<Doubles>> {
  const { host, grid, snapshot = 0, key } = request;
  const { stack, along, places } = layout;
  const cut =
    stack === undefined
      ? undefined
      : { axis: stack, index: snapshotIndex(snapshot, array.shape[stack], `${key}.snapshot`) };
  if (!along) {
    refuseIfDistributed(request, "scattered points");
    const coordinates = places.map((one) => one?.values.data);
    return fromPoints({ values: flat(await array.read(cut, request.interpolate)), coordinates, placeOf }, request);
  }
  const shape = along.map((at) => (at === undefined ? 1 : array.shape[at]));
  const lists = listsOf(layout, shape, request);
  const used = along.filter((at) => at !== undefined);
  const isInOrder = used.join() === used.toSorted().join();
  const lazy = isDistributed(host) && isInOrder && array.lazy?.(cut);
  if (lazy && shape.join() === grid.shape.join() && isGridInOrder(lists ?? [], request))
    return host.onGrid({ ...lazy, shape }, grid);
  refuseIfDistributed(
    request,
    lazy
      ? `an array of shape ${shapeText(lazy.shape)} on other points than the grid's`
      : "an array that is stored in another order",
  );
  // Interpolation refuses only the missing values that it needs.
  const stored = await array.read(cut, request.interpolate && !isGridInOrder(lists ?? [], request));
  const strides = stridesOf(array.shape.map((length, axis) => (axis === stack ? 1 : length)));
  const steps = along.map((at) => (at === undefined ? 0 : strides[at]));
  const values = isInOrder ? { ...stored, shape } : gather(stored, shape, steps);
  return lists ? placed(values, lists, request) : onGrid(values, request);
}

async function fromTable(array: StoredArray, request: Request): Promise<FieldData<Doubles>> {
  refuseIfDistributed(request, "a table");
  return fromColumns({ cells: await array.read() }, request);
}

export interface Source {
  readonly array: StoredArray;
  readonly description?: Description;
  /** Where both ends of the array could be the snapshots, as in a square one, they are the first axis. */
  readonly prefersFirstAxis?: boolean;
}

export async function fromArray(source: Source, request: Request): Promise<FieldData<Doubles>> {
  const { array, description = { shape: array.shape, dimensions: [], coordinates: [] } } = source;
  const { path, grid, snapshot } = request;
  const { shape, dimensions, coordinates } = description;
  const given = coordinates.filter((one) => one !== undefined);
  const isLabelled = given.length > 0 || dimensions.some(({ axis }) => axis);
  const [layout, ...rivals] = layoutsOf(description, request);
  const stack = layout?.stack;

  if (layout && (stack === undefined || snapshot !== undefined)) {
    if (stack === undefined) refuseOption(request, "snapshot", "this file holds one state");
    if (stack !== undefined && shape[stack] > 1 && rivals.some((rival) => rival.stack !== stack)) {
      const cause = `in its shape ${shapeText(shape)}, the snapshots could lie along the first axis or the last.`;
      if (!source.prefersFirstAxis) throw new ProblemError(path, `${cause} Save the one state alone.`);
      request.report.note(`${request.key}: ${cause} They were read along the first.`);
    }
    const { along = [] } = layout;
    if (rivals.some((rival) => rival.stack === stack)) {
      const order = [...shape.keys()].filter((at) => along.includes(at)).map((at) => grid.axes[along.indexOf(at)]);
      noteOrder(order, request);
    }
    return readState(array, layout, request);
  }
  if (!isLabelled && snapshot === undefined && isTableShape(shape, request))
    return fromTable(array, { ...request, coordinates: undefined });
  if (layout) {
    const cause = `its shape ${shapeText(shape)} has one axis more than the grid, as if it were (${stack === 0 ? "t, x" : "x, t"}).`;
    const remedy = "If these are snapshots, add snapshot = 0 for the first or snapshot = -1 for the last";
    throw new ProblemError(path, `${cause} ${remedy}${shape.length === 2 ? "; if columns, add column = …" : ""}.`);
  }
  if (given.length > 0) {
    const cause = `its array has shape ${shapeText(shape)}, and its coordinates have ${shapeText(given.map(({ list, values }) => (list ?? values.data).length))} values.`;
    throw new ProblemError(path, `${cause} Choose a field and coordinates that belong together.`);
  }
  if (isLabelled) {
    const axes = shape.map((length, at) => [dimensions[at]?.axis, length].filter(Boolean).join(" = "));
    const wanted = grid.axes.map(({ name, points }) => `${name} = ${points}`);
    const cause = `its array has the axes (${axes.join(", ")}) and the grid has (${wanted.join(", ")}).`;
    throw new ProblemError(path, `${cause} Make them agree, with any snapshots along the first axis or the last.`);
  }
  if (squeezed(shape).length <= grid.shape.length) checkCount(shape, path);
  throw shapeMismatch(shape, request);
}

/** An array whose columns may be chosen by their numbers. */
export async function fromPlainArray(source: Source, request: Request): Promise<FieldData<Doubles>> {
  const { column, coordinates } = request;
  if (column === undefined && coordinates === undefined) return fromArray(source, request);
  if (source.array.shape.length !== 2)
    refuseOption(request, column === undefined ? "coordinates" : "column", "the array is not a table");
  return fromTable(source.array, request);
}
