/** A field from an array in a file: the grid's values, one of several snapshots, or a table. */

import { type FieldData, ProblemError } from "@dispersive/kernel";
import type { Doubles } from "@dispersive/kernel/internal";
import { countOf, shapeText, squeezed, stridesOf, transposed } from "@dispersive/shared";
import { snapshotIndex } from "../folder/reader.ts";
import { isDistributed } from "../host/host.ts";
import { fromColumns, isTableShape } from "./columns.ts";
import { fromPoints, isGridInOrder } from "./coordinates.ts";
import { fitsGrid, onGrid, shapeMismatch } from "./fit.ts";
import { type Request, refuseIfDistributed, refuseMoving, refuseOption } from "./request.ts";
import { type Cut, checkCount, type StoredArray } from "./stored-array.ts";

/** For each axis of the grid, a list of places or an array of them as from `meshgrid`; none for an axis of one point. */
export type Coordinates = readonly (FieldData | undefined)[];

const isSame = (a: readonly number[], b: readonly number[]): boolean => squeezed(a).join() === squeezed(b).join();
const isMesh = ({ shape }: FieldData): boolean => squeezed(shape).length > 1;
const lengthsOf = (coordinates: Coordinates): number[] => coordinates.map((given) => given?.data.length ?? 1);

/** Whether an array of this shape has one value for each point of the coordinates, or else of the grid. */
function isState(shape: readonly number[], { grid }: Request, coordinates?: Coordinates): boolean {
  if (!coordinates) return fitsGrid(shape, grid);
  const given = coordinates.filter((one) => one !== undefined);
  const lengths = lengthsOf(coordinates);
  const isPointwise = given.every((one) => isSame(one.shape, shape));
  return isPointwise || (!given.some(isMesh) && (isSame(shape, lengths) || isSame(shape, lengths.toReversed())));
}

/** The axes, of the first and the last, along which the array could hold snapshots. */
function stackAxes(shape: readonly number[], request: Request, coordinates?: Coordinates): number[] {
  const ends = [...new Set([0, shape.length - 1])];
  return ends.filter((axis) => shape[axis] > 0 && isState(shape.toSpliced(axis, 1), request, coordinates));
}

export const couldHoldState = (shape: readonly number[], request: Request, coordinates?: Coordinates): boolean =>
  isState(shape, request, coordinates) || stackAxes(shape, request, coordinates).length > 0;

/** Puts values on the grid by their coordinates. */
export function placed(given: FieldData, coordinates: Coordinates, request: Request): FieldData<Doubles> {
  const placeOf = (point: number): string => `point ${point}`;
  const flat = (values: FieldData): FieldData => ({ ...values, shape: [countOf(values.shape)] });
  const isPointwise = coordinates.every((one) => !one || isSame(one.shape, given.shape));
  if (isPointwise) {
    return fromPoints({ values: flat(given), coordinates: coordinates.map((one) => one?.data), placeOf }, request);
  }
  const shape = lengthsOf(coordinates);
  const values = isSame(given.shape, shape) ? given : transposed(given);
  const lists = coordinates.map((one) => one?.data);
  if (isGridInOrder(lists, request)) return { ...values, shape };
  const strides = stridesOf(shape);
  const spread = lists.map(
    (list, axis) =>
      list && new Float64Array(countOf(shape)).map((_, j) => list[Math.floor(j / strides[axis]) % list.length]),
  );
  return fromPoints({ values: flat(values), coordinates: spread, placeOf }, request);
}

export interface Source {
  readonly array: StoredArray;
  readonly coordinates?: Coordinates;
  /** Where both ends of the array could be the snapshots, as in a square one, they are the first axis. */
  readonly prefersFirstAxis?: boolean;
}

export async function fromArray(
  { array, coordinates, prefersFirstAxis }: Source,
  request: Request,
): Promise<FieldData<Doubles>> {
  const { path, grid, snapshot, key } = request;
  const { shape } = array;
  const state = async (cut?: Cut): Promise<FieldData<Doubles>> => {
    const { host } = request;
    const lazy = isDistributed(host) && array.lazy?.(cut);
    if (!coordinates) refuseMoving(request, "Save them beside the values, and name them under coordinates.");
    const isInOrder = (): boolean =>
      !coordinates ||
      isGridInOrder(
        coordinates.map((one) => one?.data),
        request,
      );
    if (lazy && isSame(lazy.shape, grid.shape) && isInOrder()) return host.onGrid({ ...lazy, shape: grid.shape }, grid);
    refuseIfDistributed(
      request,
      lazy
        ? `an array of shape ${shapeText(lazy.shape)} on other points than the grid's`
        : "an array that is stored in another order",
    );
    return coordinates ? placed(await array.read(cut), coordinates, request) : onGrid(await array.read(cut), request);
  };
  const asTable = async (): Promise<FieldData<Doubles>> => {
    refuseIfDistributed(request, "a table");
    return fromColumns({ cells: await array.read() }, request);
  };
  if (request.column !== undefined || request.coordinates !== undefined) {
    if (shape.length === 2) return asTable();
    refuseOption(request, request.column === undefined ? "coordinates" : "column", "the array is not a table");
  }

  const [axis, rival] = stackAxes(shape, request, coordinates);
  if (snapshot !== undefined && axis !== undefined) {
    if (rival === undefined || prefersFirstAxis || shape[axis] === 1)
      return state({ axis, index: snapshotIndex(snapshot, shape[axis], `${key}.snapshot`) });
    const cause = `in its shape ${shapeText(shape)}, the snapshots could lie along the first axis or the last.`;
    throw new ProblemError(path, `${cause} Save the one state alone.`);
  }
  if (isState(shape, request, coordinates)) {
    refuseOption(request, "snapshot", "this file holds one state");
    return state();
  }
  if (!coordinates && snapshot === undefined && isTableShape(shape, request)) return asTable();
  if (axis !== undefined) {
    const order = axis === 0 ? "t, x" : "x, t";
    const cause = `its shape ${shapeText(shape)} has one axis more than the grid, as if it were (${order}).`;
    const remedy = "If these are snapshots, add snapshot = 0 for the first or snapshot = -1 for the last";
    throw new ProblemError(path, `${cause} ${remedy}${shape.length === 2 ? "; if columns, add column = …" : ""}.`);
  }
  if (coordinates) {
    const cause = `its array has shape ${shapeText(shape)}, and its coordinates have ${shapeText(lengthsOf(coordinates))} values.`;
    throw new ProblemError(path, `${cause} Choose a field and coordinates that belong together.`);
  }
  if (squeezed(shape).length <= grid.shape.length) checkCount(shape, path);
  throw shapeMismatch(shape, request);
}
