/** Index work on arrays in C order. */
import type { FieldData } from "@dispersive/kernel";

export const widthOf = ({ dtype }: Pick<FieldData, "dtype">): number => (dtype === "complex128" ? 2 : 1);
export const countOf = (shape: readonly number[]): number => shape.reduce((count, length) => count * length, 1);
export const stridesOf = (shape: readonly number[]): number[] => shape.map((_, axis) => countOf(shape.slice(axis + 1)));
/** Without the axes of one point. */
export const squeezed = (shape: readonly number[]): number[] => shape.filter((length) => length !== 1);
export const shapeText = (shape: readonly number[]): string => `(${shape.join(", ")})`;

/** Calls `visit` for each index of `shape` in C order, with its number and its sum of index times stride. */
export function walk(
  shape: readonly number[],
  strides: readonly number[],
  visit: (point: number, offset: number) => void,
): void {
  const index = shape.map(() => 0);
  const count = countOf(shape);
  for (let point = 0, offset = 0; point < count; point++) {
    visit(point, offset);
    for (let axis = shape.length - 1; axis >= 0; axis--) {
      offset += strides[axis];
      if (++index[axis] < shape[axis]) break;
      offset -= strides[axis] * shape[axis];
      index[axis] = 0;
    }
  }
}

/** A copy of the part of an array that a start and strides pick out, as a view does in NumPy. */
export function gather(source: FieldData, shape: readonly number[], strides: readonly number[], start = 0): FieldData {
  const width = widthOf(source);
  const data = new Float64Array(width * countOf(shape));
  walk(shape, strides, (point, offset) => {
    for (let part = 0; part < width; part++) data[width * point + part] = source.data[width * (start + offset) + part];
  });
  return { shape, dtype: source.dtype, data };
}

/** The same values with the order of the axes reversed. */
export const transposed = (source: FieldData): FieldData =>
  gather(source, source.shape.toReversed(), stridesOf(source.shape).reverse());

/** The values at one index of one axis. */
export function faceOf(source: FieldData, axis: number, index: number): FieldData {
  const strides = stridesOf(source.shape);
  return gather(source, source.shape.toSpliced(axis, 1), strides.toSpliced(axis, 1), index * strides[axis]);
}
