/** Arrays in files, whose shape is judged before any value is read. */
import { statSync } from "node:fs";
import { type FieldData, ProblemError } from "@dispersive/kernel";
import { byteSize, LazyArray, limits } from "@dispersive/kernel/internal";
import { countOf, faceOf, shapeText, transposed, widthOf } from "@dispersive/shared";
import { isOutOfMemory, isSystemError } from "../files/errors.ts";
import { readAt, withFile } from "../files/io.ts";
import { fromPlanes, type LazyField, stretchOf } from "../files/lazy-fields.ts";
import type { NpyHeader } from "../files/npy-file.ts";
import { npyType } from "./npy-types.ts";

/** One index of an array's first or last axis. */
export interface Cut {
  readonly axis: number;
  readonly index: number;
}

/** What a file says of one axis of an array. */
export interface Dimension {
  readonly name?: string;
  /** x, y, z or t, where more than the name tells. */
  readonly axis?: string;
  /** The name of the array that lists its places. */
  readonly scale?: string;
}

export interface StoredArray {
  /** As the program that saved it shows it. */
  readonly shape: readonly number[];
  /** Whether it lists the places along a dimension. */
  readonly isScale?: boolean;
  dimensions?(): readonly Dimension[];
  /** The whole array or one cut of it, in C order. Values that are marked as missing are refused, or with `keepsGaps` are NaN. */
  read(cut?: Cut, keepsGaps?: boolean): Promise<FieldData>;
  /** The same, left in the file, if its values lie there in that order. */
  lazy?(cut?: Cut): LazyField | undefined;
}

/** The arrays of numbers in a file, by name. */
export interface Variables {
  /** The index of the time, in a file that `export` wrote. Its coordinates are named by their keys. */
  readonly exportedTime?: "first" | "last";
  /**
   * Some may stand for other things than numbers. To list them may take far longer than to get one.
   * @param isWanted Whether a struct is worth unpacking for its names. All are by default.
   */
  names(isWanted?: (struct: string) => boolean): Promise<readonly string[]>;
  get(name: string): Promise<StoredArray | undefined>;
}

export const variablesIn = (arrays: ReadonlyMap<string, StoredArray>): Variables => ({
  names: async () => [...arrays.keys()],
  get: async (name) => arrays.get(name),
});

/** What a reader throws in place of a library's error. A lack of memory or of a disk is no fault of the file. */
export const asDamage = (error: unknown, path: string, cause: string): unknown =>
  error instanceof ProblemError || isSystemError(error) || isOutOfMemory(error) ? error : new ProblemError(path, cause);

export interface Bytes {
  readonly length: number;
  read(into: Uint8Array, position: number): void;
}

export const inMemory = (bytes: Uint8Array): Bytes => ({
  length: bytes.length,
  read: (into, position) => into.set(bytes.subarray(position, position + into.length)),
});

export const inFile = (path: string): Bytes => ({
  length: statSync(path).size,
  read: (into, position) => void withFile(path, "r", (descriptor) => readAt(descriptor, into, position)),
});

/** What one array may take once it is unpacked: a complex field on the largest grid that a file can serve. */
const MOST_UNPACKED = 2 ** 31 + 2 ** 16;
const BLOCK_BYTES = 2 ** 24;

export function checkUnpacked(bytes: number, path: string): void {
  if (bytes <= MOST_UNPACKED) return;
  const cause = `an array in it takes ${byteSize(bytes)} once unpacked, and the limit is ${byteSize(MOST_UNPACKED)}.`;
  throw new ProblemError(path, `${cause} Save the one state alone, or as a .npy file.`);
}

export function checkCount(shape: readonly number[], path: string): void {
  const count = countOf(shape);
  const most = limits.bytes / 16;
  if (count <= most) return;
  const cause = `its array of shape ${shapeText(shape)} would need ${byteSize(16 * count)} as a field.`;
  throw new ProblemError(path, `${cause} The limit is ${most} points. Save the values on the grid alone.`);
}

/** Values that lie one after another, as in a .npy file. */
export function plainArray(
  { descr, isFortranOrder, shape, offset }: NpyHeader,
  bytes: Bytes,
  path: string,
): StoredArray & { readNow(cut?: Cut): FieldData } {
  const type = npyType(descr, path);
  const dtype = type.isComplex ? "complex128" : "float64";
  const width = widthOf({ dtype });
  const valueBytes = width * type.size;
  const [needed, held] = [countOf(shape) * valueBytes, bytes.length - offset];
  if (needed > held) {
    const cause = `its header claims the shape ${shapeText(shape)}, which needs ${byteSize(needed)}, but it holds ${byteSize(held)}.`;
    throw new ProblemError(path, `${cause} Copy or save it again.`);
  }

  const readNow = (cut?: Cut): FieldData => {
    const kept = cut ? shape.toSpliced(cut.axis, 1) : shape;
    checkCount(kept, path);
    const count = countOf(kept);
    // A cut along the axis that varies fastest lies scattered, with the values of the other cuts between.
    const isScattered = cut !== undefined && (cut.axis === 0) === isFortranOrder;
    const stride = isScattered ? shape[cut.axis] : 1;
    const first = (cut?.index ?? 0) * (isScattered ? 1 : count);
    const perBlock = Math.ceil(BLOCK_BYTES / valueBytes / stride);
    const data = new Float64Array(width * count);
    for (let done = 0; done < count; done += perBlock) {
      const length = Math.min(perBlock, count - done);
      const block = new Uint8Array(((length - 1) * stride + 1) * valueBytes);
      bytes.read(block, offset + (first + done * stride) * valueBytes);
      for (let j = 1; stride > 1 && j < length; j++) {
        block.copyWithin(j * valueBytes, j * stride * valueBytes, (j * stride + 1) * valueBytes);
      }
      const view = new DataView(block.buffer, 0, length * valueBytes);
      type.convert(view, data.subarray(width * done, width * (done + length)));
    }
    return isFortranOrder && kept.length > 1
      ? transposed({ shape: kept.toReversed(), dtype, data })
      : { shape: kept, dtype, data };
  };
  const lazy = (cut?: Cut): LazyField | undefined => {
    if (isFortranOrder || (cut && cut.axis > 0)) return undefined;
    const kept = cut ? shape.slice(1) : shape;
    const length = width * countOf(kept);
    const data = new LazyArray(length, (first, into) => {
      const block = new Uint8Array(into.length * type.size);
      bytes.read(block, offset + ((cut?.index ?? 0) * length + first) * type.size);
      type.convert(new DataView(block.buffer), into);
    });
    return { shape: kept, dtype, data };
  };
  return { shape, read: async (cut) => readNow(cut), readNow, lazy };
}

/** Octave keeps `first:step:last` as these numbers. */
export function rangeArray([first, last, step]: readonly number[], path: string): StoredArray {
  // As in Octave, an end that is missed by rounding alone counts.
  const slack = 3 * Number.EPSILON * Math.max(Math.abs(first), Math.abs(last));
  const shape = [1, Math.max(0, Math.floor((last - first) / step + slack / Math.abs(step)) + 1) || 0];
  return computedArray(shape, () => {
    checkCount(shape, path);
    return { shape, dtype: "float64", data: new Float64Array(shape[1]).map((_, j) => first + j * step) };
  });
}

/** An array that can only be had whole. */
export const computedArray = (shape: readonly number[], whole: () => FieldData): StoredArray => ({
  shape,
  read: async (cut) => (cut ? faceOf(whole(), cut.axis, cut.index) : whole()),
});

/** Two real arrays as the parts of one. */
export function complexArray(re: StoredArray, im: StoredArray, path: string): StoredArray {
  const check = (parts: readonly Pick<FieldData, "dtype">[]): void => {
    if (re.shape.join() === im.shape.join() && parts.every(({ dtype }) => dtype === "float64")) return;
    throw new ProblemError(path, "the two parts must be real arrays of one shape. Choose others.");
  };
  const joined = (parts: readonly FieldData[]): Float64Array =>
    new Float64Array(2 * parts[0].data.length).map((_, j) => parts[j % 2].data[j >> 1]);
  const read = async (cut?: Cut, keepsGaps?: boolean): Promise<FieldData> => {
    const parts = [await re.read(cut, keepsGaps), await im.read(cut, keepsGaps)];
    check(parts);
    return { shape: parts[0].shape, dtype: "complex128", data: joined(parts) };
  };
  const lazy = (cut?: Cut): LazyField | undefined => {
    const [a, b] = [re.lazy?.(cut), im.lazy?.(cut)];
    if (!a || !b) return undefined;
    check([a, b]);
    const plane = countOf(a.shape.slice(1));
    return fromPlanes({ shape: a.shape, dtype: "complex128" }, (first, count) =>
      joined([a, b].map((part) => stretchOf(part, first * plane, (first + count) * plane))),
    );
  };
  return { shape: re.shape, dimensions: re.dimensions, read, lazy };
}
