/** Reads values on the grid a piece at a time, so that a picture never needs a whole field in memory. */
import { type Doubles, isLazy } from "@dispersive/kernel/internal";

/** The values from one point up to another, in C order. */
export type Stretches = (from: number, to: number) => Float64Array;
export type Lookup = (point: number) => number;

const PIECE = 2 ** 16;

export function* piecesOf(size: number): Generator<[from: number, to: number]> {
  for (let from = 0; from < size; from += PIECE) yield [from, Math.min(size, from + PIECE)];
}

/** It holds one piece, so it is quick only if the points are asked for in order. */
export function lookupIn(stretches: Stretches, size: number): Lookup {
  let [from, values]: [number, Float64Array] = [0, new Float64Array(0)];
  return (point): number => {
    if (point < from || point >= from + values.length) {
      from = point - (point % PIECE);
      values = stretches(from, Math.min(size, from + PIECE));
    }
    return values[point - from];
  };
}

export function lookupOf(values: Doubles): Lookup {
  if (!isLazy(values)) return (point): number => values[point];
  const stretches: Stretches = (from, to) => {
    const stretch = new Float64Array(to - from);
    values.read(from, stretch);
    return stretch;
  };
  return lookupIn(stretches, values.length);
}

export function largestSize(valueAt: Lookup, size: number): number {
  let largest = 0;
  for (let point = 0; point < size; point++) {
    const value = Math.abs(valueAt(point));
    if (value > largest) largest = value;
  }
  return largest;
}
