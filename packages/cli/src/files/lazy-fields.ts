import { type FieldData, ProblemError } from "@dispersive/kernel";
import { LazyArray } from "@dispersive/kernel/internal";
import { countOf, widthOf } from "@dispersive/shared";
import { unreadable } from "./errors.ts";
import { readAt, withFile } from "./io.ts";

/** Doubles that stay in their file, from the byte `offset` on, and are read a chunk at a time. */
export function doublesInFile(path: string, offset: number, length: number): LazyArray {
  return new LazyArray(length, (first, into) => {
    try {
      const got = withFile(path, "r", (descriptor) => readAt(descriptor, into, offset + 8 * first));
      if (got < into.byteLength) throw new ProblemError(path, "it shrank while it was being read. Try again.");
    } catch (error) {
      throw unreadable(error, path);
    }
  });
}

export type LazyField = FieldData<LazyArray>;

/** The values from one point up to another, in C order. */
export function stretchOf({ dtype, data: lazy }: LazyField, from: number, to: number): FieldData {
  const width = widthOf({ dtype });
  const data = new Float64Array(width * (to - from));
  lazy.read(width * from, data);
  return { shape: [to - from], dtype, data };
}

export const loaded = (field: LazyField): FieldData => ({
  ...stretchOf(field, 0, field.data.length / widthOf(field)),
  shape: field.shape,
});

/** The doubles that are made at once, unless one plane has more. */
const BATCH = 2 ** 19;

/** A field whose planes across the first axis are made when they are read. It holds one batch of them. */
export function fromPlanes(
  { shape, dtype }: Omit<FieldData, "data">,
  planes: (first: number, count: number) => Float64Array,
): LazyField {
  const plane = widthOf({ dtype }) * countOf(shape.slice(1));
  let [start, held]: [number, Float64Array] = [0, new Float64Array(0)];
  const data = new LazyArray(plane * shape[0], (first, into) => {
    for (let at = first; at < first + into.length; at = start + held.length) {
      if (at < start || at >= start + held.length) {
        const index = Math.floor(at / plane);
        [start, held] = [index * plane, planes(index, Math.min(Math.ceil(BATCH / plane), shape[0] - index))];
      }
      into.set(held.subarray(at - start, first + into.length - start), at - first);
    }
  });
  return { shape, dtype, data };
}
