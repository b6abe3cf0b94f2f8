import { fstatSync } from "node:fs";
import { type FieldData, ProblemError } from "@dispersive/kernel";
import { quote } from "@dispersive/kernel/internal";
import { countOf, DESCR, MAGIC, npyHeader, widthOf } from "@dispersive/shared";
import { unreadable } from "./errors.ts";
import { readStart, replaceFile, withFile } from "./io.ts";
import { doublesInFile, type LazyField, loaded } from "./lazy-fields.ts";

export interface NpyHeader {
  /** NumPy's name for the type, such as `<c16`. */
  readonly descr: string;
  readonly isFortranOrder: boolean;
  readonly shape: readonly number[];
  /** Where the values begin. */
  readonly offset: number;
}

export const LONGEST_HEADER = 2 ** 16;
const LONGEST_SHAPE = 200;

export const readNpyHeader = (descriptor: number, path: string): NpyHeader =>
  parseNpyHeader(readStart(descriptor, LONGEST_HEADER), path);

/** @param bytes The start of a .npy file. */
export function parseNpyHeader(bytes: Buffer, path: string): NpyHeader {
  if (bytes.length < 12 || bytes.toString("latin1", 0, 6) !== MAGIC) {
    throw new ProblemError(path, "this is not a .npy file. Save the array with numpy.save.");
  }
  const [start, length] = bytes[6] === 1 ? [10, bytes.readUInt16LE(8)] : [12, bytes.readUInt32LE(8)];
  const table = bytes.toString("latin1", start, start + length);
  const descr = /['"]descr['"]\s*:\s*['"]([<>|=]?\w+)['"]/.exec(table)?.[1];
  const order = /['"]fortran_order['"]\s*:\s*(True|False)/.exec(table)?.[1];
  const tuple = /['"]shape['"]\s*:\s*\(([\d\s,L]*)\)/.exec(table)?.[1];
  if (table.length < length || !descr || !order || tuple === undefined || tuple.length > LONGEST_SHAPE) {
    throw new ProblemError(
      path,
      "its header is damaged or describes no plain array of numbers. Save one with numpy.save.",
    );
  }
  const shape = (tuple.match(/\d+/g) ?? []).map(Number);
  return { descr, isFortranOrder: order === "True", shape, offset: start + length };
}

/** The count of doubles in an array. */
export const doublesIn = ({ dtype, shape }: Pick<FieldData, "dtype" | "shape">): number =>
  widthOf({ dtype }) * countOf(shape);

export const npyBytes = ({ shape, dtype, data }: FieldData): Uint8Array =>
  Buffer.concat([npyHeader({ shape, dtype }), new Uint8Array(data.buffer, data.byteOffset, data.byteLength)]);

export function writeNpy(path: string, values: FieldData): void {
  replaceFile(path, [npyHeader(values), values.data]);
}

/** A .npy file of float64 or complex128 in C order. Values are read only when they are asked for. */
export class NpyFile {
  readonly dtype: FieldData["dtype"];
  readonly shape: readonly number[];
  readonly offset: number;

  constructor(readonly path: string) {
    const { descr, isFortranOrder, shape, offset, size } = this.open((descriptor) => ({
      ...readNpyHeader(descriptor, path),
      size: fstatSync(descriptor).size,
    }));
    if (descr !== DESCR.complex128 && descr !== DESCR.float64) {
      throw new ProblemError(path, `its type is ${quote(descr)}. Save it as float64 or complex128.`);
    }
    if (isFortranOrder && shape.length > 1) {
      throw new ProblemError(path, "it is in Fortran order. Save numpy.ascontiguousarray of it.");
    }
    this.dtype = descr === DESCR.complex128 ? "complex128" : "float64";
    this.shape = shape;
    this.offset = offset;
    if (!(offset + 8 * doublesIn(this) <= size)) {
      throw new ProblemError(path, "it is shorter than its header says. Copy or save it again.");
    }
  }

  /** One item along the first axis, such as a snapshot. */
  readItem(index: number): FieldData {
    return loaded(this.lazyItem(index));
  }

  /** The same, left in the file. */
  lazyItem(index: number): LazyField {
    if (!(index >= 0 && index < this.shape[0])) throw new RangeError(`${this.path} has no item ${index}.`);
    const { dtype, offset, path } = this;
    const shape = this.shape.slice(1);
    const length = doublesIn({ dtype, shape });
    return { shape, dtype, data: doublesInFile(path, offset + 8 * length * index, length) };
  }

  private open<Result>(work: (descriptor: number) => Result): Result {
    try {
      return withFile(this.path, "r", work);
    } catch (error) {
      throw unreadable(error, this.path);
    }
  }
}
