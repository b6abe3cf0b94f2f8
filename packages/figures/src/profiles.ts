/** Curves of quantities along one axis, or against time where there is no axis. */

import { withUnit } from "@dispersive/shared";
import { coordinateOf, placeLabel, timeAxisLabel, timeLabel } from "./labels.ts";
import type { Chart, Series } from "./line-chart.ts";
import type { Lookup } from "./pieces.ts";
import { lookupsOf, type Quantity } from "./quantities.ts";
import type { SavedFields, Snapshots } from "./run.ts";
import { covering, cropped, extendedAxes, type Limits, peakOf, spread, strideOf, thinned } from "./sampling.ts";
import { LINE_COLOURS } from "./style.ts";
import { type Range, typeset } from "./ticks.ts";

export const MOST_TIMES = 1000;
const MOST_ANGLES = 4096;
const PALE_COLOURS = ["#8fb4cc", "#e3b08a"];

export type Curve = Pick<Series, "x" | "y" | "opacity">;

/** Many quantities are drawn at the last of the snapshots alone. */
export const shownOf = (quantities: readonly Quantity[], snapshots: readonly number[]): readonly number[] =>
  quantities.length > PALE_COLOURS.length ? snapshots.slice(-1) : snapshots;

export const peakSize = (curves: readonly Curve[]): number =>
  Math.max(...curves.map(({ y }) => Math.abs(y[peakOf(y)]))) || 1;

export const over = (curve: Curve, unit: number): Curve => ({ ...curve, y: curve.y.map((value) => value / unit) });

const nameOver = (label: string, unit: number): string => `${label} / ${typeset(unit, 2)}`.replace(/ \/ 1$/, "");

/** The series of each quantity's curves at the snapshots. All but the last are pale, and each time is named once. */
export function seriesOf(
  run: Pick<Snapshots, "count" | "time" | "record">,
  names: readonly string[],
  snapshots: readonly number[],
  curves: readonly (readonly Curve[])[],
): Series[] {
  return curves.flatMap((own, j) =>
    own.map((curve, n) => {
      const isLast = n === own.length - 1;
      const words = [names.length > 1 && isLast && names[j], j === 0 && timeLabel(run, snapshots[n])];
      const colour = isLast ? LINE_COLOURS[j % LINE_COLOURS.length] : PALE_COLOURS[j];
      return { name: words.filter(Boolean).join(", "), colour, isDashed: !isLast, ...curve };
    }),
  );
}

/** A curve of angles, with a gap wherever it passes from π to −π. */
function brokenAtWraps(angles: Float64Array, opacity: Float64Array, xOf: (index: number) => number): Curve {
  const points = spread(angles.length, MOST_ANGLES).flatMap((j, n, kept) => {
    const point = [xOf(j), angles[j], opacity[j]];
    return Math.abs(angles[j] - angles[kept[n - 1]]) > Math.PI ? [point.with(1, NaN), point] : [point];
  });
  const [x, y, shares] = [0, 1, 2].map((part) => points.map((point) => point[part]));
  return { x, y, opacity: shares };
}

interface Cut {
  /** Takes the cut's values from those on the whole grid. */
  of(valueAt: Lookup): Float64Array;
  xOf(index: number): number;
}

/** The line along the first axis through a grid point. */
export function cutThrough(run: Snapshots, point: readonly number[], snapshot: number, limits: Limits = {}): Cut {
  const { axes, shape } = run.grid;
  const [axis, ...others] = extendedAxes(run);
  const { name, spacing, points } = axes[axis];
  const [origin, stride] = [run.origin(snapshot)[axis], strideOf(shape, axis)];
  const { from, count } = covering(origin, spacing, points, limits[name]);
  const start = others.reduce((sum, other) => sum + point[other] * strideOf(shape, other), from * stride);
  return {
    of: (valueAt) => new Float64Array(count).map((_, j) => valueAt(start + j * stride)),
    xOf: (j) => origin + (from + j) * spacing,
  };
}

/** Several quantities may have unlike units, so each is then drawn against its own peak. */
export function profileChart(
  run: Snapshots,
  quantities: readonly Quantity[],
  through: readonly number[],
  snapshots: readonly number[] = spread(run.count, 2),
  limits: Limits = {},
): Chart {
  const [axis, ...others] = extendedAxes(run);
  const { name, length } = run.grid.axes[axis];
  const shown = shownOf(quantities, snapshots);
  const curves = quantities.map((quantity) =>
    shown.map((snapshot) => {
      const { of, xOf } = cutThrough(run, through, snapshot, limits);
      const { at, opacity } = lookupsOf(quantity, snapshot, run.grid.size);
      return opacity ? brokenAtWraps(of(at), of(opacity), xOf) : thinned(of(at), xOf);
    }),
  );
  const isAlone = quantities.length === 1;
  const units = curves.map((own) => (isAlone ? 1 : peakSize(own)));
  const names = quantities.map(({ label }, j) => nameOver(label, units[j]));
  const scaled = curves.map((own, j) => own.map((curve) => over(curve, units[j])));
  const origins = shown.map((snapshot) => run.origin(snapshot)[axis]);
  const whole: Range = [Math.min(...origins), Math.max(...origins) + length];
  const place = others.map((other) => placeLabel(run, other, through[other]));
  return {
    title: others.length > 0 ? `Cut at ${place.join(", ")}` : "Profile",
    x: { label: withUnit(coordinateOf(run, axis)), range: cropped(whole, limits[name]) },
    y: { label: isAlone ? quantities[0].label : "over own peak" },
    series: seriesOf(run, names, shown, scaled),
  };
}

/** The quantities against time, for a grid of one point. */
export function historyChart(run: SavedFields, quantities: readonly Quantity[], limits: Limits = {}): Chart {
  const picked = spread(run.count, MOST_TIMES);
  const x = picked.map((snapshot) => run.time(snapshot));
  const series = quantities.flatMap(({ label, at, fields: [name], isSigned }): Series[] => {
    const whole = { name: label, x, y: picked.map((snapshot) => at(snapshot)[0]) };
    if (quantities.length > 1) {
      const unit = peakSize([whole]);
      return [{ ...over(whole, unit), name: nameOver(label, unit) }];
    }
    if (isSigned || label !== `|${name}|` || run.field(name, 0).dtype === "float64") return [whole];
    const part = (index: number): number[] => picked.map((snapshot) => run.field(name, snapshot).data[index]);
    return [whole, { name: `Re ${name}`, x, y: part(0) }, { name: `Im ${name}`, x, y: part(1) }];
  });
  return {
    title: "The solution at its one point",
    x: { label: timeAxisLabel(run), range: limits.t && cropped([x[0], x[x.length - 1]], limits.t) },
    y: { label: quantities.length > 1 ? "over own peak" : quantities[0].symbol },
    series,
  };
}
