/** HDF5 files, among them netCDF-4, MATLAB's -v7.3 and Octave's -hdf5. */
import { resolve } from "node:path";
import { type FieldData, ProblemError } from "@dispersive/kernel";
import { countOf } from "@dispersive/shared";
import { Dataset, File, Group, type Metadata, ready } from "h5wasm/node";
import { fromPlanes, type LazyField } from "../files/lazy-fields.ts";
import {
  type Cut,
  checkCount,
  checkUnpacked,
  inMemory,
  plainArray,
  type StoredArray,
  type Variables,
} from "./stored-array.ts";

type Library = Awaited<typeof ready>;

const [INTEGER, FLOAT, ENUM] = [0, 1, 8];
/** Links can make a circle of groups. */
const MOST_OBJECTS = 10_000;
const DEEPEST_GROUP = 8;

/** NumPy's name for the type, if it is a number. Complex numbers are a compound of two floats. h5wasm sets the byte order. */
function descrOf({ type, size, signed, compound_type }: Metadata): string | undefined {
  if (type === FLOAT) return `<f${size}`;
  if (type === INTEGER || type === ENUM) return `<${signed ? "i" : "u"}${size}`;
  const [re, im, ...others] = compound_type?.members ?? [];
  const isPair = im && others.length === 0 && /^(r|re|real),(i|im|imag)$/i.test(`${re.name},${im.name}`);
  const isPacked = isPair && re.type === FLOAT && im.type === FLOAT && 2 * im.offset === size && 2 * im.size === size;
  return isPacked ? `<c${size}` : undefined;
}

function unreadableHdf5(error: unknown, path: string): ProblemError {
  if (error instanceof ProblemError) return error;
  const cause = /filter/.test(String((error as Error)?.message))
    ? "it is compressed by a filter that this reader lacks. Save it with gzip or without compression."
    : "this HDF5 file is damaged, or still being written. Copy or save it again.";
  return new ProblemError(path, cause);
}

/** @param isFortranOrder MATLAB and Octave store an array with its axes reversed. */
function storedArray(library: Library, dataset: Dataset, isFortranOrder: boolean, path: string): StoredArray[] {
  const { metadata } = dataset;
  const descr = descrOf(metadata);
  if (!descr || !metadata.shape) return [];
  const inFileOrder = (list: readonly number[]): number[] => (isFortranOrder ? list.toReversed() : [...list]);
  const shape = inFileOrder(metadata.shape);

  /** @param planes The first and the count of those to read, across the first axis that is kept. */
  const read = (cut?: Cut, planes?: readonly [number, number]): FieldData => {
    const ranges = shape.map((points, axis) => (axis === cut?.axis ? [cut.index, 1] : [0, points]));
    if (planes) ranges[cut?.axis === 0 ? 1 : 0] = [...planes];
    const kept = ranges.map(([, points]) => points).filter((_, axis) => axis !== cut?.axis);
    const length = countOf(kept) * metadata.size;
    checkCount(kept, path);
    checkUnpacked(Math.max(length, countOf(metadata.chunks ?? []) * metadata.size), path);
    const [count, offset, steps] = [
      ranges.map(([, points]) => points),
      ranges.map(([first]) => first),
      shape.map(() => 1),
    ].map((list) => inFileOrder(list).map(BigInt));
    // h5wasm's own `slice` would make a JavaScript array of each complex value.
    const pointer = library._malloc(length);
    if (!pointer) throw new ProblemError(path, "the array is too large for the HDF5 reader. Save it as a .npy file.");
    try {
      library.get_dataset_data(dataset.file_id, dataset.path, count, offset, steps, BigInt(pointer));
      const bytes = inMemory(library.HEAPU8.subarray(pointer, pointer + length));
      return plainArray({ descr, isFortranOrder, shape: kept, offset: 0 }, bytes, path).readNow();
    } catch (error) {
      throw unreadableHdf5(error, path);
    } finally {
      library._free(pointer);
    }
  };
  const lazy = (cut?: Cut): LazyField => {
    const layout = {
      shape: cut ? shape.toSpliced(cut.axis, 1) : shape,
      dtype: descr.includes("c") ? "complex128" : "float64",
    } as const;
    return fromPlanes(layout, (first, count) => read(cut, [first, count]).data);
  };
  return [{ shape, read: async (cut) => read(cut), lazy }];
}

function variablesOf(library: Library, file: File, path: string): Variables {
  const variables = new Map<string, StoredArray>();
  let seen = 0;
  const visit = (group: Group, prefix: string, depth: number): void => {
    const isOctave = "OCTAVE_NEW_FORMAT" in group.attrs;
    if (isOctave && String((group.get("type") as Dataset | null)?.value).endsWith("string")) return;
    for (const key of group.keys()) {
      if (key.startsWith("#") || ++seen > MOST_OBJECTS) continue;
      const item = group.get(key);
      // Octave keeps a variable's values in a group of its name.
      const name = isOctave && key === "value" ? prefix : `${prefix && `${prefix}/`}${key}`;
      if (item instanceof Group && depth < DEEPEST_GROUP) visit(item, name, depth + 1);
      if (!(item instanceof Dataset)) continue;
      const matlabClass = item.attrs.MATLAB_class?.value;
      if (matlabClass === "char" || "MATLAB_empty" in item.attrs) continue;
      for (const array of storedArray(library, item, isOctave || matlabClass !== undefined, path))
        variables.set(name, array);
    }
  };
  visit(file, "", 0);
  return variables;
}

export async function withHdf5<Result>(path: string, use: (variables: Variables) => Promise<Result>): Promise<Result> {
  const library = await ready;
  // Without this, a failed read is only printed.
  library.activate_throwing_error_handler();
  let file: File | undefined;
  try {
    file = new File(resolve(path), "r");
    return await use(variablesOf(library, file, path));
  } catch (error) {
    throw unreadableHdf5(error, path);
  } finally {
    file?.close();
  }
}
