/** The numbers of one HDF5 dataset. */
import type { FieldData } from "@dispersive/kernel";
import { countOf, transposed, widthOf } from "@dispersive/shared";
import type { Dataset, Metadata, ready } from "h5wasm/node";
import { fromPlanes, type LazyField } from "../files/lazy-fields.ts";
import { npyType } from "./npy-types.ts";
import { asDamage, type Cut, checkCount, checkUnpacked, type StoredArray } from "./stored-array.ts";

export type Library = Awaited<typeof ready>;

/** HDF5's numbers for these classes of type. */
const [INTEGER, FLOAT, ENUM] = [0, 1, 8];
/** The library's heap holds 2 GiB in all, so values pass through it in slabs. One grows to hold whole chunks, up to a limit. */
const [SLAB_BYTES, LARGEST_SLAB_BYTES] = [2 ** 24, 2 ** 28];

/** NumPy's name for the type, if it is a number. Complex numbers are a compound of two floats, with or without gaps. */
export function numberType({ type, size, signed, compound_type }: Metadata): string | undefined {
  if (type === FLOAT) return `f${size}`;
  if (type === INTEGER || type === ENUM) return `${signed ? "i" : "u"}${size}`;
  const [re, im, ...others] = compound_type?.members ?? [];
  const isPair = im && others.length === 0 && /^(r|re|real),(i|im|imag)$/i.test(`${re.name},${im.name}`);
  return isPair && re.type === FLOAT && im.type === FLOAT && re.size === im.size ? `c${2 * re.size}` : undefined;
}

export function unreadableHdf5(error: unknown, path: string): unknown {
  const cause = /filter/.test(String((error as Error)?.message))
    ? "it is compressed by a filter that this reader lacks. Save it with gzip or without compression."
    : "this HDF5 file is damaged, or still being written. Copy or save it again.";
  return asDamage(error, path, cause);
}

/** Moves the parts of complex numbers together, and gives the bytes that they then take. */
function packed(bytes: Uint8Array, { size, compound_type }: Metadata): DataView {
  const parts = compound_type?.members ?? [];
  const isPacked = parts.every((part, j) => part.offset === j * part.size && 2 * part.size === size);
  if (isPacked) return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const values = new Uint8Array((bytes.length / size) * 2 * parts[0].size);
  for (let from = 0, to = 0; from < bytes.length; from += size) {
    for (const part of parts) for (let j = 0; j < part.size; j++) values[to++] = bytes[from + part.offset + j];
  }
  return new DataView(values.buffer);
}

interface Storage {
  readonly type: string;
  /** MATLAB and Octave store an array with its axes reversed. */
  readonly isFortranOrder: boolean;
  /** Throws if the values cannot be trusted. */
  check(): void;
}

export function datasetArray(library: Library, dataset: Dataset, storage: Storage, path: string): StoredArray {
  const { metadata } = dataset;
  const { type, isFortranOrder, check } = storage;
  const inFileOrder = <Item>(list: readonly Item[]): Item[] => (isFortranOrder ? list.toReversed() : [...list]);
  const shape = inFileOrder(metadata.shape ?? []);
  const dtype = type[0] === "c" ? "complex128" : "float64";

  /** h5wasm's own `slice` would make a JavaScript array of each complex value. It sets the byte order. */
  const readSlab = (corner: readonly number[], lengths: readonly number[], into: Float64Array): void => {
    const [count, offset, steps] = [lengths, corner, shape.map(() => 1)].map((list) => list.map(BigInt));
    const bytes = countOf(lengths) * metadata.size;
    const pointer = library._malloc(bytes);
    if (!pointer) throw new RangeError("HDF5 could not allocate a slab.");
    try {
      library.get_dataset_data(dataset.file_id, dataset.path, count, offset, steps, BigInt(pointer));
      npyType(`<${type}`, path).convert(packed(library.HEAPU8.subarray(pointer, pointer + bytes), metadata), into);
    } catch (error) {
      throw unreadableHdf5(error, path);
    } finally {
      library._free(pointer);
    }
  };

  /** @param planes The first and the count of those to read, across the first axis that is kept. */
  const read = (cut?: Cut, planes?: readonly [number, number]): FieldData => {
    const ranges = shape.map((points, axis) => (axis === cut?.axis ? [cut.index, 1] : [0, points]));
    if (planes) ranges[cut?.axis === 0 ? 1 : 0] = [...planes];
    const kept = ranges.map(([, points]) => points).filter((_, axis) => axis !== cut?.axis);
    checkCount(kept, path);
    checkUnpacked(countOf(metadata.chunks ?? []) * metadata.size, path);
    const data = new Float64Array(widthOf({ dtype }) * countOf(kept));
    const [corner, lengths] = [0, 1].map((part) => inFileOrder(ranges).map((range) => range[part]));
    const axis = lengths.findIndex((length) => length > 1);
    if (axis < 0 && data.length > 0) readSlab(corner, lengths, data);
    const [plane, chunk = 1] = [countOf(lengths.slice(axis + 1)), metadata.chunks?.[axis]];
    const [usual, most] = [SLAB_BYTES, LARGEST_SLAB_BYTES].map((bytes) => Math.ceil(bytes / metadata.size / plane));
    const step = Math.min(chunk * Math.ceil(usual / chunk), most);
    for (let done = 0; data.length > 0 && done < lengths[axis]; done += step) {
      const count = Math.min(step, lengths[axis] - done);
      const [from, to] = [done, done + count].map((index) => (index * data.length) / lengths[axis]);
      readSlab(corner.with(axis, corner[axis] + done), lengths.with(axis, count), data.subarray(from, to));
    }
    const values: FieldData = { shape: inFileOrder(kept), dtype, data };
    return isFortranOrder && kept.length > 1 ? transposed(values) : values;
  };
  return {
    shape,
    async read(cut): Promise<FieldData> {
      check();
      return read(cut);
    },
    lazy(cut): LazyField {
      check();
      const kept = cut ? shape.toSpliced(cut.axis, 1) : shape;
      return fromPlanes({ shape: kept, dtype }, (first, count) => read(cut, [first, count]).data);
    },
  };
}
