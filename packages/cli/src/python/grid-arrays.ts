/** Lays Python's arrays on the grid: a DataArray as a netCDF variable is, and a plain array by NumPy's broadcasting. */
import { type CheckedProblem, type FieldData, type Grid, ProblemError } from "@dispersive/kernel";
import { fieldGrid, isTable, type Table } from "@dispersive/kernel/internal";
import { gather, type NamedFile, shapeText, squeezed, stridesOf } from "@dispersive/shared";
import { localHost } from "../host/local.ts";
import { declaredAxis } from "../input/conventions.ts";
import { labelsOf, type Report } from "../input/request.ts";
import { computedArray, type StoredArray, variablesIn } from "../input/stored-array.ts";
import { isField } from "./messages.ts";

export const ON_THE_GRID = ["initial", "data"] as const;

interface Coordinate {
  readonly values: FieldData;
  readonly dims: readonly string[];
  readonly attrs: Readonly<Record<string, string>>;
}

export interface PythonArray extends FieldData {
  /** Those of an xarray.DataArray. */
  readonly labels?: { readonly dims: readonly string[]; readonly coords: Readonly<Record<string, Coordinate>> };
}

/** What messages call it, in place of a file. */
const NAME = "DataArray";

interface Unlaid extends NamedFile {
  readonly array: PythonArray;
}

/** The arrays that cannot go to the library as they are. Each has a `source` to stand for it while the problem is checked. */
export function unlaidIn(input: Table): Unlaid[] {
  const axes = ["r", "x", "y", "z"].filter((key) => isTable(input.grid) && key in input.grid).length;
  const isPlain = ({ labels, shape }: PythonArray): boolean => !labels && shape.length >= axes && !shape.includes(1);
  return ON_THE_GRID.flatMap((section) =>
    Object.entries(Object(input[section])).flatMap(([field, array]) =>
      isField(array) && !isPlain(array)
        ? { section, field, key: `${section}.${field}`, source: { file: NAME }, array }
        : [],
    ),
  );
}

/** Any other shape is left for the library to judge. */
function broadcast(array: FieldData, grid: Grid, key: string): FieldData {
  const { shape } = array;
  if (shape.length === grid.shape.length && shape.every((length, axis) => [1, grid.shape[axis]].includes(length))) {
    const strides = stridesOf(shape).map((stride, axis) => (shape[axis] === 1 ? 0 : stride));
    return gather(array, grid.shape, strides);
  }
  if (squeezed(shape).length > 1 || squeezed(grid.shape).length < 2) return array;
  const cause = `the array has shape ${shapeText(shape)} and the grid has ${shapeText(grid.shape)}, so the order of its values cannot be known.`;
  const column = `[:${", None".repeat(grid.shape.length - 1)}]`;
  const remedy = `Give it the grid's shape, or ${column} if it varies along the first axis alone.`;
  throw new ProblemError(key, `${cause} ${remedy}`);
}

export async function laid(unlaid: Unlaid, problem: CheckedProblem, report: Report): Promise<FieldData> {
  const { field: name, key, array } = unlaid;
  const { labels, ...values } = array;
  const grid = fieldGrid(problem, name);
  if (!labels) return broadcast(values, grid, key);

  const coords = new Map(Object.entries(labels.coords));
  const stored = (field: FieldData, dims: readonly string[]): StoredArray => ({
    ...computedArray(field.shape, () => field),
    dimensions: () =>
      dims.map((dim) => ({ name: dim, scale: dim, axis: declaredAxis((attr) => coords.get(dim)?.attrs[attr]) })),
  });
  const arrays = new Map([...coords].map(([own, one]) => [own, stored(one.values, one.dims)]));
  arrays.set(NAME, stored(values, labels.dims));
  const request = { path: NAME, field: NAME, name, key, grid, labels: labelsOf(problem), host: localHost, report };
  try {
    const { fromVariables } = await import("../input/from-variables.ts");
    return (await fromVariables(variablesIn(arrays), request)) as FieldData;
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    // The keys beside `file` have no place here, and xarray has its own means.
    const detail = error.detail
      .replace(/(save coordinates with the values and )?add interpolate = true/, "use its method interp")
      .replace(/add snapshot = 0 .*/, "choose one with its method isel.")
      .replaceAll("the file", "the array");
    throw new ProblemError(key, `got a ${NAME}, and ${detail}`);
  }
}
