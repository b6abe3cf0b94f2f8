/** Potentials and absorbing layers, drawn behind curves and over maps. */

import { contours as contourGenerator } from "d3-contour";
import type { Raster } from "./colours.ts";
import { type Slice, sliceOf } from "./frames.ts";
import type { Contour } from "./heat-map.ts";
import { timeLabel } from "./labels.ts";
import type { Shade } from "./line-chart.ts";
import { lookupOf } from "./pieces.ts";
import { cutThrough } from "./profiles.ts";
import type { DrawnFeature, Snapshots } from "./run.ts";
import { extendedAxes, nearestRaster, spread, thinned } from "./sampling.ts";
import type { Point } from "./style.ts";
import { type Range, rangeOf, typeset } from "./ticks.ts";

const COLOURS = { potential: "#aab2c0", absorber: "#f0b04c" };
/** Levels as shares of a feature's range: evenly spaced rings in a parabolic potential, and the edge of a layer. */
const LEVELS = { potential: [0.0626, 0.2501, 0.5626], absorber: [0.0101] };
/** The share of a chart's height that a feature fills. */
const TALLEST = 0.92;
/** Level lines longer than this, in widths of their map, would hide it, as for disorder or a fast drive. */
const LONGEST = 60;
const TIMES = 200;

function spanOf(values: ArrayLike<number>): Range | undefined {
  const [low, high] = rangeOf(values);
  return high - low > 1e-9 * Math.max(-low, high) ? [low, high] : undefined;
}

/** Each on a scale of its own, which its name gives. One that changes is shown at the last snapshot. */
export function shadesOf(run: Snapshots, features: readonly DrawnFeature[], through: readonly number[]): Shade[] {
  const last = run.count - 1;
  const { of, xOf } = cutThrough(run, through, last);
  return features.flatMap(({ role, label, isSteady, at }) => {
    const line = of(lookupOf(at(run.time(last))));
    const span = spanOf(line);
    if (!span) return [];
    const [low, high] = span;
    const ends = span.map((end) => typeset(Math.abs(end) < 1e-3 * (high - low) ? 0 : end, 3));
    const name = `${label}${isSteady ? "" : ` at ${timeLabel(run, last)}`}: ${ends.join(" to ")}`;
    const shares = line.map((value) => TALLEST * Math.min(1, Math.max(0, (value - low) / (high - low) || 0)));
    return [{ name, colour: COLOURS[role], ...thinned(shares, xOf) }];
  });
}

/** `stretch` takes a place in cells to shares of the map. */
function levelLines(
  role: DrawnFeature["role"],
  raster: Raster,
  span: Range | undefined,
  stretch: (place: Point) => Point,
): Contour[] {
  if (!span) return [];
  const { columns, rows } = raster;
  const shares = Array.from(raster.values, (value) => Math.min(1, (value - span[0]) / (span[1] - span[0]) || 0));
  const tracer = contourGenerator().size([columns, rows]);
  // Rings are closed along the map's edge, which is no level line.
  const isOnEdge = ([x, y]: number[]): boolean => x <= 0 || y <= 0 || x >= columns || y >= rows;
  const points = LEVELS[role]
    .flatMap((level) => tracer.contour(shares, level).coordinates.flat())
    .flatMap((ring) => [...ring.map((place) => (isOnEdge(place) ? [NaN, NaN] : place)), [NaN, NaN]])
    .map(([x, y]) => stretch([x, y]));
  const length = points.reduce(
    (sum, [x, y], j) => sum + (j && (Math.hypot(x - points[j - 1][0], y - points[j - 1][1]) || 0)),
    0,
  );
  return length > 0 && length < LONGEST ? [{ points, isDashed: role === "absorber" }] : [];
}

/** For the frames of these snapshots, at levels that are the same in all. */
export function frameContours(
  run: Snapshots,
  features: readonly DrawnFeature[],
  snapshots: readonly number[],
  slice: Slice,
): Contour[][] {
  const all = features.map(({ role, at }) => {
    const rasters = snapshots.map((one) => sliceOf(run, lookupOf(at(run.time(one))), one, slice, nearestRaster).raster);
    const span = spanOf(rasters.flatMap(({ values }) => rangeOf(values)));
    return rasters.map((raster) => levelLines(role, raster, span, ([x, y]) => [x / raster.columns, y / raster.rows]));
  });
  return snapshots.map((_, j) => all.flatMap((contours) => contours[j]));
}

/** For a space–time map of the whole run. */
export function spaceTimeContours(run: Snapshots, features: readonly DrawnFeature[]): Contour[] {
  const { points, cells } = run.grid.axes[extendedAxes(run)[0]];
  const [start, end] = [run.time(0), run.time(run.count - 1)];
  return features.flatMap(({ role, isSteady, at }) => {
    const rows = isSteady ? 2 : TIMES;
    const picked = spread(points, 600);
    const columns = picked.length;
    const values = new Float64Array(rows * columns);
    for (let row = 0; row < rows; row++) {
      const valueAt = lookupOf(at(start + ((end - start) * row) / (rows - 1)));
      for (const [column, point] of picked.entries()) values[row * columns + column] = valueAt(point);
    }
    const stretch = ([x, y]: Point): Point => [
      (((x - 0.5) / (columns - 1)) * (points - 1)) / cells,
      (y - 0.5) / (rows - 1),
    ];
    return levelLines(role, { values, columns, rows }, spanOf(values), stretch);
  });
}

/** What the lines on maps mean. */
export function contourNotes(contours: readonly Contour[]): string[] {
  return [
    ...(contours.some(({ isDashed }) => !isDashed) ? ["Thin lines: levels of the potential"] : []),
    ...(contours.some(({ isDashed }) => isDashed) ? ["Dashed: edge of the absorbing layer"] : []),
  ];
}
