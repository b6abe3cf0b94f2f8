import { type CheckedProblem, type FieldData, type FileData, Grid, ProblemError } from "@dispersive/kernel";
import { byteSize } from "@dispersive/kernel/internal";
import { axisOf } from "@dispersive/shared";
import { type Host, isDistributed } from "../host/host.ts";

/** Hears what the user should know about how a file was read. */
export interface Report {
  /** A choice that the file left open. */
  note(text: string): void;
  warn(text: string): void;
  /** The file holds this field too, which the problem may leave out by mistake. */
  unread(field: string): void;
}

/** What is asked of a file of data. */
export interface Request extends Omit<FileData, "file"> {
  readonly path: string;
  readonly grid: Grid;
  /** What the problem calls its coordinates, by their keys. */
  readonly labels: Readonly<Record<string, string>>;
  /** The field or the entry of `data` that is being set, such as `u`. */
  readonly name: string;
  /** Its key in the problem, such as `initial.u`. */
  readonly key: string;
  readonly host: Host;
  readonly report: Report;
  readonly isSmallTable?: boolean;
}

/** Values in any order, each with its coordinates. */
export interface Points {
  /** Flat. */
  readonly values: FieldData;
  /** A list for each axis of the grid, except for those of one point. */
  readonly coordinates: readonly (Float64Array | undefined)[];
  /** Names a value in messages. */
  placeOf(row: number): string;
}

export const listOf = <Item>(given: Item | readonly Item[] | undefined): readonly Item[] =>
  given === undefined ? [] : Array.isArray(given) ? given : [given as Item];

export const labelsOf = ({ grid, time }: CheckedProblem): Request["labels"] => ({
  ...Object.fromEntries(new Grid(grid).axes.map(({ name }) => [name, axisOf(grid, name).name])),
  t: time?.name ?? "t",
});

export const extendedAxes = (grid: Grid): Grid["axes"] => grid.axes.filter(({ points }) => points > 1);

/** Named data may be any quantity. An initial field must not be mistaken for its intensity or its phase. */
export const isInitial = ({ key }: Request): boolean => key.startsWith("initial.");

export function refuseOption(request: Request, option: Exclude<keyof FileData, "file">, reason: string): void {
  if (request[option] !== undefined) throw new ProblemError(`${request.key}.${option}`, `${reason}. Remove this key.`);
}

/** For values that come without coordinates. */
export function refuseMoving({ scale, interpolate, key, path }: Request, remedy: string): void {
  if (scale === undefined && !interpolate) return;
  throw new ProblemError(`${key}.${interpolate ? "interpolate" : "scale"}`, `${path} gives no coordinates. ${remedy}`);
}

/** The axes for which `coordinates` stand: all of the grid's, or those of more than one point. */
export function axesNamed({ coordinates, grid, key }: Request): Grid["axes"] {
  const { length } = listOf(coordinates);
  const axes = [[], extendedAxes(grid), grid.axes].find((candidates) => candidates.length === length);
  if (axes) return axes;
  const names = grid.axes.map(({ name }) => name).join(", ");
  throw new ProblemError(`${key}.coordinates`, `got ${length}. Give one for each axis of the grid: ${names}.`);
}

/** Under MPI, the first rank reads a table of up to this size whole, to interpolate it. */
const LARGEST_TABLE = 64 * 2 ** 20;

export const withSize = (request: Request, bytes: number): Request => ({
  ...request,
  isSmallTable: request.interpolate && bytes <= LARGEST_TABLE,
});

/** @param what The kind of input that has to be read whole. */
export function refuseIfDistributed({ host, isSmallTable, path }: Request, what: string): void {
  if (!isDistributed(host) || isSmallTable) return;
  const able = `It reads a run folder on the same box, an array of the grid's shape in HDF5, netCDF or a C-ordered .npy file, with x as its first index, and with interpolate = true any file of up to ${byteSize(LARGEST_TABLE)}.`;
  throw new ProblemError(path, `no rank may hold a whole field, so --mpi cannot read ${what}. ${able}`);
}
