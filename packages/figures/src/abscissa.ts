/** A spectrum on a line against a formula of its wavenumber, such as the wavelength. */
import { ProblemError } from "@dispersive/kernel";
import { bindDefinitions, evaluate, figure, within } from "@dispersive/kernel/internal";
import { bisectLeft } from "d3-array";
import type { HeatMap } from "./heat-map.ts";
import type { Chart } from "./line-chart.ts";
import type { Quantity } from "./quantities.ts";
import type { SavedFields } from "./run.ts";
import { cropped, extendedAxes, MOST_CELLS, peakOf } from "./sampling.ts";
import { binsOf } from "./spectra.ts";
import { type Range, rangeOf } from "./ticks.ts";

export interface Abscissa {
  readonly label: string;
  /** The wavenumbers that are shown, and the formula's values between them. */
  readonly k: Range;
  readonly range: Range;
  at(k: number): number;
  wavenumberAt(value: number): number;
}

/** The broken line through these points, whose `xs` rise. It goes on straight beyond its ends. */
const brokenLine =
  (xs: readonly number[], ys: readonly number[]) =>
  (x: number): number => {
    const j = bisectLeft(xs, x, 1, xs.length - 1);
    return ys[j - 1] + ((x - xs[j - 1]) / (xs[j] - xs[j - 1])) * (ys[j] - ys[j - 1]);
  };

export function abscissaOf(run: SavedFields, quantity: Quantity, text: string, limit?: Range): Abscissa {
  const { first, gap, count } = binsOf(run, [quantity]);
  const name = `k${(run.computed ?? run).grid.axes[extendedAxes(run)[0]].name}`;
  const bindings = bindDefinitions(run.record.problem);
  const all = Array.from({ length: count }, (_, bin) => {
    const k = first + bin * gap;
    const { re, im } = within({ key: "--against", text }, () => evaluate(text, { ...bindings, [name]: k }, true));
    return { k, value: im === 0 ? re : NaN };
  });
  const [low, high] = limit ?? [-Infinity, Infinity];
  const modes = all.filter(({ value }) => Number.isFinite(value) && value >= low && value <= high);
  const [ks, values] = [modes.map(({ k }) => k), modes.map(({ value }) => value)];
  const sign = Math.sign(values[1] - values[0]);
  const isMonotonic = modes.every(
    ({ k, value }, j) => j === 0 || (k - ks[j - 1] < 1.5 * gap && sign * (value - values[j - 1]) > 0),
  );
  if (modes.length < 2 || !isMonotonic) {
    const span = rangeOf(all.map(({ value }) => value).filter(Number.isFinite)).map((end) => figure(end));
    const cause = `it must rise or fall through two modes or more, and over all modes it lies from ${span.join(" to ")}.`;
    throw new ProblemError("--against", `${cause} Choose such a part with --range against=LOW:HIGH.`);
  }
  const rising = (items: number[]): number[] => (sign > 0 ? items : items.toReversed());
  const [k, at] = [rangeOf(ks), brokenLine(ks, values)];
  const range = cropped(rangeOf([at(k[0] - gap), at(k[1] + gap)]), limit ?? rangeOf(values));
  return { label: text, k, range, at, wavenumberAt: brokenLine(rising(values), rising(ks)) };
}

export const chartAgainst = (chart: Chart, { label, range, at }: Abscissa): Chart => ({
  ...chart,
  x: { label, range },
  series: chart.series.map((one) => ({ ...one, x: one.x.map(at) })),
});

/** Each new cell takes the largest of the old ones that it covers, so that no line is lost. */
export function mapAgainst(map: HeatMap, { label, range, wavenumberAt }: Abscissa): HeatMap {
  const { values, columns, rows } = map.raster;
  const [from, to] = map.x.range;
  const columnAt = (edge: number): number => {
    const k = wavenumberAt(range[0] + ((range[1] - range[0]) * edge) / MOST_CELLS);
    return Math.min(columns - 1, Math.max(0, Math.floor((columns * (k - from)) / (to - from))));
  };
  const cells = new Float64Array(rows * MOST_CELLS);
  for (let cell = 0; cell < MOST_CELLS; cell++) {
    const [low, high] = rangeOf([columnAt(cell), columnAt(cell + 1)]);
    for (let row = 0; row < rows; row++)
      cells[row * MOST_CELLS + cell] = values[peakOf(values, row * columns + low, row * columns + high)];
  }
  return { ...map, raster: { values: cells, columns: MOST_CELLS, rows }, x: { label, range } };
}
