/** Spectra along one wavenumber: as curves, and against time. */

import type { Grid } from "@dispersive/kernel";
import type { Basis } from "@dispersive/kernel/internal";
import { type HeatMap, LOG_DEPTH } from "./heat-map.ts";
import { timeAxisLabel, wavenumberLabel } from "./labels.ts";
import type { Chart } from "./line-chart.ts";
import { type Binner, binnedSizes, binOf, FLOOR, gridOf, spectrumTitle } from "./modes.ts";
import { type Curve, over, peakSize, seriesOf, shownOf } from "./profiles.ts";
import type { Quantity } from "./quantities.ts";
import type { SavedFields } from "./run.ts";
import { covering, cropped, extendedAxes, type Limits, MOST_CELLS, planeRaster, spread, thinned } from "./sampling.ts";
import { alongTime, snapshotsWithin } from "./space-time.ts";
import { type Range, rangeOf } from "./ticks.ts";

/** Where the axes' largest wavenumbers differ by more than this factor, shells of |k| would show only one axis. */
const UNLIKE = 8;
/** Shells are two modes thick from this many on, so that each holds a mode of a wave in any direction. */
const MANY_SHELLS = 24;
/** Two gaps this deep show that only some modes are excited, as in a comb. Then shallow gaps count too. */
const GAP_DEPTHS = { telling: 1e3, counting: 3 };
const WIDEST_GAP = 32;
/** Relative sizes below this may be rounding, which is ragged but no comb. */
const NOISE = 1e-13;

/** Bins of equal width: signed wavenumbers on a periodic line, and otherwise shells of |k|. */
interface Bins {
  readonly label: string;
  readonly first: number;
  readonly gap: number;
  readonly count: number;
  /** The largest amplitude in each, or NaN where there is no mode. */
  sizes(fields: readonly string[], snapshot: number): Float64Array;
}

export function binsOf(run: SavedFields, quantities: readonly Quantity[], binner?: Binner): Bins {
  if (run.computed) return binsOf(run.computed, quantities, binner);
  const grids = quantities.flatMap(({ fields }) => fields).map((name) => gridOf(run, name));
  // Of each axis, the basis that reaches farthest.
  const extended = extendedAxes(run).map((axis) =>
    grids.reduce(
      (best, { axes }): Basis => (axes[axis].lastMode > best.lastMode ? axes[axis] : best),
      run.grid.axes[axis],
    ),
  );
  const isLine = extended.length === 1;
  const isTwoSided = isLine && extended[0].isPeriodic && quantities.some(({ isSigned }) => !isSigned);
  const [least, most] = rangeOf(extended.map(({ largestWavenumber }) => largestWavenumber));
  const isRelative = most > UNLIKE * least * (1 + 1e-9);
  const unitOf = ({ largestWavenumber }: (typeof extended)[0]): number => (isRelative && largestWavenumber) || 1;
  const finest = Math.max(...extended.map((axis) => axis.fundamental / unitOf(axis)));
  const farthest = Math.hypot(...extended.map((axis) => axis.largestWavenumber / unitOf(axis)));
  const gap = !isLine && farthest > (MANY_SHELLS + 1e-6) * finest ? 2 * finest : finest;
  const reach = binOf(farthest / gap);
  const zero = isTwoSided ? reach : 0;
  const wavenumbersOn = (grid: Grid): Float64Array[] =>
    grid.axes.map((axis, index) => {
      const unit = unitOf(extended.find(({ name }) => name === axis.name) ?? axis);
      return grid.wavenumbers(index).map((k, j) => (axis.isHeldAt(j) ? NaN : k / unit / gap));
    });
  const count = zero + reach + 1;
  const sizes = (fields: readonly string[], snapshot: number): Float64Array => {
    const each = fields.map((name) =>
      binnedSizes(
        run,
        name,
        snapshot,
        { wavenumbers: wavenumbersOn(gridOf(run, name)), isTwoSided, count, zero },
        binner,
      ),
    );
    const largest = each.reduce((most, own) => most.map((size, bin) => Math.max(size, own[bin])));
    return largest.map((size) => (size < 0 ? NaN : size));
  };
  const label = isRelative ? "|k|, over each axis's largest" : wavenumberLabel(run, extended);
  return { label, first: -zero * gap, gap, count, sizes };
}

/** Stretches of modes, from the one before to the one after, that lie this factor below both of those. */
function gapsIn(sizes: readonly number[], depth: number, least: number): Range[] {
  const gaps: Range[] = [];
  for (let before = 0; before < sizes.length; before++) {
    let rim = least;
    for (let after = before + 2; after <= before + WIDEST_GAP && sizes[before] > rim; after++) {
      rim = Math.max(rim, depth * sizes[after - 1]);
      if (Math.min(sizes[before], sizes[after]) > rim) gaps.push([before, after]);
    }
  }
  return gaps;
}

/**
 * A wave that repeats within the box, or has a symmetry, fills only some of the modes. Gives the places of those that
 * it fills, or undefined if the spectrum is no such comb.
 */
function teethOf(sizes: readonly number[]): number[] | undefined {
  if (gapsIn(sizes, GAP_DEPTHS.telling, NOISE * rangeOf(sizes)[1]).length < 2) return undefined;
  const isGap = new Uint8Array(sizes.length);
  for (const [before, after] of gapsIn(sizes, GAP_DEPTHS.counting, 0)) isGap.fill(1, before + 1, after);
  return [...sizes.keys()].filter((j) => !isGap[j]);
}

/** Each quantity is relative to its own largest mode. */
export function spectrumChart(
  run: SavedFields,
  quantities: readonly Quantity[],
  snapshots: readonly number[] = spread(run.count, 2),
  limits: Limits = {},
  binner?: Binner,
): Chart {
  const { label, first, gap, count, sizes } = binsOf(run, quantities, binner);
  const shown = shownOf(quantities, snapshots);
  const part = covering(first, gap, count, limits.k);
  let hasComb = false;
  const curves = quantities.map(({ fields }) => {
    let largest = 0;
    const own = shown.map((snapshot): Curve => {
      const bins = sizes(fields, snapshot);
      largest = Math.max(largest, rangeOf(bins)[1]);
      const filled = Array.from({ length: part.count }, (_, j) => part.from + j).filter((bin) => bins[bin] >= 0);
      const teeth = teethOf(filled.map((bin) => bins[bin]));
      hasComb ||= teeth !== undefined;
      const kept = teeth?.map((j) => filled[j]) ?? filled;
      return thinned(
        kept.map((bin) => bins[bin]),
        (j) => first + kept[j] * gap,
      );
    });
    return own.map((curve) => over(curve, largest || peakSize(own)));
  });
  const names = quantities.map(({ symbol }) => symbol);
  const series = seriesOf(run, names, shown, curves);
  // A few modes that vanish by symmetry must not stretch the axis.
  const sorted = Float64Array.from(series.flatMap(({ y }) => y)).sort();
  const floor = Math.max(FLOOR, sorted[Math.floor(sorted.length / 50)] / 10 || 0);
  const title = spectrumTitle(
    run,
    quantities.flatMap(({ fields }) => fields),
  );
  return {
    title: hasComb ? `${title} (envelope)` : title,
    x: { label, range: limits.k && cropped([first, first + (count - 1) * gap], limits.k) },
    y: { label: "relative size", log: true },
    series: series.map((one) => ({ ...one, y: one.y.map((size) => Math.max(floor, size)) })),
  };
}

/** A line for each mode, relative to the largest, as a spectrum analyser shows a frequency comb. */
export function combChart(
  run: SavedFields,
  quantity: Quantity,
  snapshots: readonly number[],
  limits: Limits = {},
): Chart {
  const { label, first, gap, count, sizes } = binsOf(run, [quantity]);
  const part = covering(first, gap, count, limits.k);
  const all = snapshots.map((snapshot) => sizes(quantity.fields, snapshot));
  const largest = rangeOf(all.flatMap((bins) => rangeOf(bins)))[1] || 1;
  const curves = all.map((bins): Curve => {
    const tips = thinned(bins.subarray(part.from, part.from + part.count), (j) => first + (part.from + j) * gap);
    return { x: tips.x.flatMap((k) => [k, k, k]), y: tips.y.flatMap((size) => [FLOOR, size / largest, NaN]) };
  });
  return {
    title: spectrumTitle(run, quantity.fields),
    x: { label, range: cropped([first - gap, first + count * gap], limits.k) },
    y: { label: "relative size", log: true },
    series: seriesOf(run, [quantity.symbol], snapshots, [curves]).map((one) => ({ ...one, markers: "none" })),
  };
}

/** The sizes of the modes, relative to the largest of all, over the wavenumber and time. */
export function spectrumInTime(run: SavedFields, quantity: Quantity, limits: Limits = {}): HeatMap {
  const { label, first, gap, count, sizes } = binsOf(run, [quantity]);
  const part = covering(first, gap, count, limits.k);
  const { picked, times, t } = snapshotsWithin(run, limits);
  let largest = 0;
  // Bins that are few enough are repeated, so that each keeps its edges.
  const repeats = Math.max(1, Math.floor(MOST_CELLS / part.count));
  const lines = picked.map((snapshot) => {
    const bins = sizes(quantity.fields, snapshot);
    largest = Math.max(largest, rangeOf(bins)[1]);
    return planeRaster((column) => bins[part.from + Math.floor(column / repeats)], repeats * part.count, 1).values;
  });
  const relative = lines.map((line) => line.map((size) => Math.max(FLOOR, size / (largest || 1))));
  const range: Range = [first + (part.from - 0.5) * gap, first + (part.from + part.count - 0.5) * gap];
  return {
    title: `${spectrumTitle(run, quantity.fields)} of ${quantity.symbol} in ${run.record.problem.time.name ?? "time"}`,
    raster: alongTime(relative, times, t),
    x: { label, range },
    y: { label: timeAxisLabel(run), range: t },
    label: "relative size",
    palette: "sequential",
    isLog: true,
    range: [LOG_DEPTH, 1],
  };
}
