/** Maps over one axis and time, in true coordinates and true times. They need two snapshots or more. */

import { overBoth, timeOf, withUnit } from "@dispersive/shared";
import type { Raster } from "./colours.ts";
import { paletteOf } from "./frames.ts";
import type { HeatMap } from "./heat-map.ts";
import { coordinateOf, timeAxisLabel } from "./labels.ts";
import type { Quantity } from "./quantities.ts";
import type { Snapshots } from "./run.ts";
import { cropped, extendedAxes, type Limits, MOST_CELLS, peakOf, spread } from "./sampling.ts";
import { type Range, rangeOf } from "./ticks.ts";

const TIME_ROWS = 800;
/** With fewer snapshots a space–time map would be mostly guesswork. */
export const LEAST_FOR_MAP = 5;

/** Snapshots that cover the limits of t, no more than a picture can show. */
export function snapshotsWithin(run: Snapshots, limits: Limits): { picked: number[]; times: number[]; t: Range } {
  const t = cropped([run.time(0), run.time(run.count - 1)], limits.t);
  const lastUpTo = (time: number): number => {
    let [low, high] = [0, run.count];
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      [low, high] = run.time(middle) <= time ? [middle, high] : [low, middle];
    }
    return low;
  };
  const [from, before] = t.map(lastUpTo);
  const to = run.time(before) < t[1] ? before + 1 : before;
  const picked = spread(to - from + 1, TIME_ROWS).map((j) => from + j);
  return { picked, times: picked.map((snapshot) => run.time(snapshot)), t };
}

/** Lines at some times as rows at even ones. */
export function alongTime(
  lines: readonly Float64Array[],
  times: readonly number[],
  t: Range,
  isNearest = false,
): Raster {
  const columns = lines[0].length;
  const values = new Float64Array(TIME_ROWS * columns);
  for (let row = 0, j = 0; row < TIME_ROWS; row++) {
    const time = t[0] + ((row + 0.5) / TIME_ROWS) * (t[1] - t[0]);
    while (j + 2 < times.length && times[j + 1] < time) j++;
    const share = (time - times[j]) / (times[j + 1] - times[j]);
    if (isNearest) values.set(lines[share < 0.500001 ? j : j + 1], row * columns);
    else blend(lines[j], lines[j + 1], share, values.subarray(row * columns));
  }
  return { values, columns, rows: TIME_ROWS };
}

function blend(before: Float64Array, after: Float64Array, share: number, into: Float64Array): void {
  for (let j = 0; j < before.length; j++) into[j] = (1 - share) * before[j] + share * after[j];
}

/** A line of values in cells of equal width. `first` and `width` are in units of the grid's spacing. */
function inCells(
  line: Float64Array,
  first: number,
  width: number,
  isPeriodic: boolean,
  isNearest = false,
): Float64Array {
  const { length } = line;
  const last = isPeriodic ? length : length - 1;
  const cells = new Float64Array(MOST_CELLS);
  for (let cell = 0; cell < MOST_CELLS; cell++) {
    const centre = first + (cell + 0.5) * width;
    const below = Math.floor(centre);
    if (centre < 0 || centre > last) cells[cell] = NaN;
    else if (isNearest) cells[cell] = line[Math.floor(centre + 0.500001) % length];
    else if (width > 1.000001) {
      const from = Math.min(length - 1, Math.max(0, Math.ceil(centre - width / 2 - 1e-6)));
      cells[cell] = line[peakOf(line, from, Math.min(length, centre + width / 2 - 1e-6))];
    } else cells[cell] = (below + 1 - centre) * line[below % length] + (centre - below) * line[(below + 1) % length];
  }
  return cells;
}

export function spaceTimeMap(run: Snapshots, quantity: Quantity, limits: Limits = {}): HeatMap {
  const [axis] = extendedAxes(run);
  const { name, length, spacing, isPeriodic } = run.grid.axes[axis];
  const { label, isAngle, opacity } = quantity;
  const { picked, times, t } = snapshotsWithin(run, limits);
  const origins = picked.map((snapshot) => run.origin(snapshot)[axis]);
  const [firstOrigin, lastOrigin] = rangeOf(origins);
  const x = cropped([firstOrigin, lastOrigin + length], limits[name]);
  const width = (x[1] - x[0]) / MOST_CELLS / spacing;
  const rasterOf = (at: Quantity["at"]): Raster => {
    const lines = picked.map((one, j) => inCells(at(one), (x[0] - origins[j]) / spacing, width, isPeriodic, isAngle));
    return alongTime(lines, times, t, isAngle);
  };
  return {
    title: `${label} ${overBoth(coordinateOf(run, axis), timeOf(run.record.problem))}`,
    raster: { ...rasterOf(quantity.at), opacity: opacity && rasterOf(opacity).values },
    x: { label: withUnit(coordinateOf(run, axis)), range: x },
    y: { label: timeAxisLabel(run), range: t },
    label,
    palette: paletteOf(quantity),
  };
}
