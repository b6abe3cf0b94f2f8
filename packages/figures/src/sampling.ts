/** Brings a run of any size down to what a picture can show, holding one snapshot at a time. */

import type { Raster } from "./colours.ts";
import type { Snapshots } from "./run.ts";
import type { Range } from "./ticks.ts";

/** The ends of axes by name, `t` and `k` among them, and of the values as `colour`. An infinite end is left open. */
export type Limits = Readonly<Partial<Record<string, Range>>>;

export const MOST_CELLS = 1100;
const OPEN: Range = [-Infinity, Infinity];

/** The part of a range that lies within limits. */
export const cropped = ([low, high]: Range, [from, to] = OPEN): Range => [Math.max(low, from), Math.min(high, to)];

/** The fewest of some evenly spaced points that cover the limits. */
export function covering(first: number, spacing: number, count: number, limit = OPEN): { from: number; count: number } {
  const [low, high] = cropped([0, count - 1], [(limit[0] - first) / spacing, (limit[1] - first) / spacing]);
  const from = Math.min(count - 1, Math.floor(low + 1e-6));
  return { from, count: Math.max(1, Math.ceil(high - 1e-6) - from + 1) };
}

/** At most `most` indices below `count`, evenly spread, with the first and the last. */
export function spread(count: number, most: number): number[] {
  const length = Math.min(count, most);
  return Array.from({ length }, (_, j) => Math.round((j * (count - 1)) / Math.max(1, length - 1)));
}

/** The index of the value of largest size. */
export function peakOf(values: ArrayLike<number>, from = 0, to = values.length): number {
  let peak = from;
  for (let j = from; j < to; j++) if (Math.abs(values[j]) > Math.abs(values[peak])) peak = j;
  return peak;
}

/** A curve of at most a few thousand points that keeps the highs and lows of a longer one. */
export function thinned(values: ArrayLike<number>, xOf: (index: number) => number): { x: number[]; y: number[] } {
  const stride = Math.ceil(values.length / MOST_CELLS);
  const kept: number[] = [];
  for (let from = 0; from < values.length; from += stride) {
    let [low, high] = [from, from];
    for (let j = from; j < Math.min(values.length, from + stride); j++) {
      if (values[j] < values[low]) low = j;
      if (values[j] > values[high]) high = j;
    }
    kept.push(...new Set([Math.min(low, high), Math.max(low, high)]));
  }
  return { x: kept.map(xOf), y: kept.map((j) => values[j]) };
}

/** The axes with more than one point, by their place in the grid. */
export const extendedAxes = ({ grid }: Pick<Snapshots, "grid">): number[] =>
  [...grid.shape.keys()].filter((axis) => grid.shape[axis] > 1);

export const strideOf = (shape: readonly number[], axis: number): number =>
  shape.slice(axis + 1).reduce((stride, points) => stride * points, 1);

/** A plane of values as a raster. Where points must share a cell, the largest shows, so that no peak is lost. */
export function planeRaster(valueAt: (column: number, row: number) => number, width: number, height: number): Raster {
  const [columns, rows] = [Math.min(width, MOST_CELLS), Math.min(height, MOST_CELLS)];
  const values = new Float64Array(columns * rows);
  for (let column = 0; column < width; column++) {
    for (let row = 0; row < height; row++) {
      const cell = Math.floor((row * rows) / height) * columns + Math.floor((column * columns) / width);
      const value = valueAt(column, row);
      if (Math.abs(value) > Math.abs(values[cell])) values[cell] = value;
    }
  }
  return { values, columns, rows };
}

/** The same for angles, of which neither the largest nor a mean stands for its neighbours. */
export function nearestRaster(valueAt: (column: number, row: number) => number, width: number, height: number): Raster {
  const [across, up] = [spread(width, MOST_CELLS), spread(height, MOST_CELLS)];
  const values = new Float64Array(across.length * up.length);
  // Column by column, which is the order of the grid.
  for (const [j, column] of across.entries()) {
    for (const [n, row] of up.entries()) values[n * across.length + j] = valueAt(column, row);
  }
  return { values, columns: across.length, rows: up.length };
}
