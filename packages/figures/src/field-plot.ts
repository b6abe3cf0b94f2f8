/** Pictures of a chosen view: a single one, or the frames of an animation on fixed scales. */
import { ProblemError } from "@dispersive/kernel";
import { figure, type PlotView } from "@dispersive/kernel/internal";
import { interpolateViridis } from "d3-scale-chromatic";
import { type Abscissa, chartAgainst, mapAgainst } from "./abscissa.ts";
import { frameOf, modeFrame, paletteOf, type Slice } from "./frames.ts";
import { colourRange, type HeatMap, LOG_DEPTH, paletteFor } from "./heat-map.ts";
import { coordinateOf, headingOf, timeLabel } from "./labels.ts";
import type { Chart } from "./line-chart.ts";
import { FLOOR, modeSizes, spectrumTitle } from "./modes.ts";
import { historyChart, profileChart } from "./profiles.ts";
import type { Quantity } from "./quantities.ts";
import type { Run } from "./run.ts";
import { extendedAxes, peakOf, spread } from "./sampling.ts";
import { IN_A_ROW, type Layout, type Picture, sheet } from "./sheet.ts";
import { LEAST_FOR_MAP, spaceTimeMap } from "./space-time.ts";
import { combChart, spectrumChart, spectrumInTime } from "./spectra.ts";
import { LINE_COLOURS, type Panel } from "./style.ts";
import { type Range, rangeOf } from "./ticks.ts";

export interface Subject extends Slice {
  readonly run: Run;
  readonly quantity: Quantity;
  /** Those that share the first one's scale. */
  readonly others?: readonly Quantity[];
  readonly view: "values" | "spectrum" | "spectrum-time" | "comb";
  readonly isLog?: boolean;
  readonly inDecibels?: boolean;
  readonly abscissa?: Abscissa;
  /** Those that were asked for, if any. */
  readonly snapshots?: readonly number[];
  readonly look?: Layout & Pick<PlotView, "colours" | "label">;
}

/** In a failed run, colours end at this many times the peak of the first half. */
const BLOW_UP = 4;

/** The last moments of a blow-up would leave all that led to it dark. */
export function clippedIfFailed(run: Run, map: HeatMap): HeatMap {
  if (run.record.status !== "failed") return map;
  const { values } = map.raster;
  const early = values.subarray(0, values.length / 2);
  const most = BLOW_UP * Math.abs(early[peakOf(early)]);
  if (!(most > 0 && colourRange(values, map)[1] > most)) return map;
  return { ...map, range: colourRange([0, most], map), title: `${map.title}, colours clipped` };
}

const joined = (ranges: readonly Range[]): Range => rangeOf(ranges.flat());
const allOf = ({ quantity, others = [] }: Subject): Quantity[] => [quantity, ...others];
/** Sizes are amplitudes, and decibels compare powers. */
const decibels = (size: number): number => 20 * Math.log10(Math.max(FLOOR, size));
const POWER = "power (dB)";

/** The ends that the user gave for the values, and these where one is left open. */
function chosen({ limits = {} }: Subject, own: Range): Range {
  const [low, high] = own.map((end, j) => (Number.isFinite(limits.colour?.[j]) ? (limits.colour as Range)[j] : end));
  if (!limits.colour || low < high) return [low, high];
  const cause = `the values run from ${figure(own[0])} to ${figure(own[1])}, which is outside it.`;
  throw new ProblemError("--range colour", `${cause} Give both ends.`);
}

function onScale(subject: Subject, chart: Chart): Chart {
  const label = subject.look?.label ?? (subject.inDecibels ? POWER : chart.y.label);
  if (subject.inDecibels) {
    const series = chart.series.map((one) => ({ ...one, y: one.y.map(decibels) }));
    const low = Math.min(-10, Math.max(decibels(LOG_DEPTH), joined(series.map(({ y }) => rangeOf(y)))[0]));
    return { ...chart, series, y: { label, range: chosen(subject, [low, -low / 20]) } };
  }
  const log = subject.isLog || chart.y.log;
  const values = joined(chart.series.map(({ y }) => rangeOf(log ? y.filter((value) => value > 0) : y)));
  const isDeep = subject.isLog && !chart.y.log && values[0] < LOG_DEPTH ** 2 * values[1];
  const own: Range = isDeep ? [LOG_DEPTH ** 2 * values[1], 2 * values[1]] : values;
  const range = isDeep || subject.limits?.colour ? chosen(subject, own) : undefined;
  return { ...chart, y: { label, log, range }, reach: subject.quantity.isAngle ? [-Math.PI, Math.PI] : [] };
}

/** The colour of one of some curves in a row. Where distinct ones run out, they go from dark to light. */
export const colourAmong = (index: number, count: number): string =>
  count <= LINE_COLOURS.length ? LINE_COLOURS[index] : interpolateViridis((0.9 * index) / (count - 1));

/** A curve for each quantity at each snapshot, on one scale. */
export function lineOf(subject: Subject, snapshots: readonly number[] = spread(subject.run.count, 2)): Chart {
  const { run, view, limits, focus, abscissa } = subject;
  const quantities = allOf(subject);
  const charts = quantities.map((quantity): Chart => {
    if (view === "values") return profileChart(run, [quantity], focus, snapshots, limits);
    const chart =
      view === "comb" ? combChart(run, quantity, snapshots, limits) : spectrumChart(run, [quantity], snapshots, limits);
    return { ...chart, title: chart.title.replace(/(?<=pectrum)/, ` of ${quantity.symbol}`) };
  });
  const isAlone = quantities.length === 1;
  const series = charts.flatMap((chart, j) =>
    chart.series.map((one, n) => {
      if (isAlone && !subject.snapshots) return one;
      if (isAlone) return { ...one, colour: colourAmong(n, snapshots.length), isDashed: false };
      const isByField = snapshots.length <= 2;
      const index = isByField ? j : j * snapshots.length + n;
      const colour = colourAmong(index, quantities.length * (isByField ? 1 : snapshots.length));
      const isDashed = isByField && n < snapshots.length - 1;
      return { ...one, name: `${quantities[j].label}, ${one.name}`, colour, isDashed };
    }),
  );
  const label = view === "values" ? quantities.map((quantity) => quantity.label).join(", ") : charts[0].y.label;
  const chart = onScale(subject, { ...charts[0], y: { ...charts[0].y, label }, series });
  return abscissa ? chartAgainst(chart, abscissa) : chart;
}

type Painter = (snapshot: number) => Picture[];

function linePainter(subject: Subject, snapshots: readonly number[]): Painter {
  // One chart of all the curves, so that spectra are relative to the same peak.
  const chart = lineOf(subject, snapshots);
  const x = { ...chart.x, range: chart.x.range ?? joined(chart.series.map((curve) => rangeOf(curve.x))) };
  const shown = chart.series.map(({ y }) => rangeOf(chart.y.log ? y.filter((value) => value > 0) : y));
  const reach = [...(chart.reach ?? []), ...joined(shown)];
  return (snapshot) => {
    const series = allOf(subject).map(({ label }, j, { length }) => {
      const { colour, isDashed, ...curve } = chart.series[j * snapshots.length + snapshots.indexOf(snapshot)];
      return { ...curve, name: length > 1 ? label : "" };
    });
    return [{ ...chart, x, reach, title: `${chart.title} at ${timeLabel(subject.run, snapshot)}`, series }];
  };
}

/** Gives maps the one scale of colours that holds these values. */
function colouring(
  subject: Subject,
  first: Pick<HeatMap, "palette" | "isLog" | "range">,
  extremes: Range,
): (map: HeatMap) => HeatMap {
  const { look = {}, inDecibels } = subject;
  const own = first.range ?? colourRange(extremes, { ...first, palette: paletteFor(first.palette, extremes) });
  const range = chosen(subject, inDecibels ? [decibels(LOG_DEPTH), 0] : own);
  const style = { range, palette: paletteFor(first.palette, range), colours: look.colours };
  return (map: HeatMap): HeatMap => {
    if (!inDecibels) return { ...map, ...style, isLog: first.isLog, label: look.label ?? map.label };
    const raster = { ...map.raster, values: map.raster.values.map(decibels) };
    return { ...map, ...style, raster, isLog: false, label: look.label ?? POWER };
  };
}

function planePainter(subject: Subject, snapshots: readonly number[]): Painter {
  const { run, quantity, isLog } = subject;
  const framesAt = (snapshot: number): HeatMap[] => allOf(subject).map((one) => frameOf(run, one, snapshot, subject));
  const extremes: Range = quantity.isAngle
    ? [-Math.PI, Math.PI]
    : joined(snapshots.flatMap((snapshot) => framesAt(snapshot).map(({ raster }) => rangeOf(raster.values))));
  const coloured = colouring(subject, { palette: paletteOf(quantity), isLog }, extremes);
  return (snapshot) => framesAt(snapshot).map(coloured);
}

function modePainter(subject: Subject, snapshots: readonly number[]): Painter {
  const { run, quantity, limits } = subject;
  const { symbol } = quantity;
  const largest = joined(snapshots.map((snapshot) => rangeOf(modeSizes(run, symbol, snapshot))))[1] || 1;
  const depth = extendedAxes(run).length === 3 ? `, largest along k${coordinateOf(run, 2).name}` : "";
  const title = `${spectrumTitle(run, [symbol])} of ${symbol}${depth}`;
  const colours = { label: "relative size", palette: "sequential", range: [FLOOR, 1], isLog: true } as const;
  const coloured = colouring(subject, colours, colours.range);
  return (snapshot) => {
    const { raster, x, y } = modeFrame(run, symbol, snapshot, limits);
    const values = raster.values.map((size) => size / largest);
    const map = { title: `${title}, ${timeLabel(run, snapshot)}`, raster: { ...raster, values }, x, y, ...colours };
    return [coloured({ ...map, isToScale: true })];
  };
}

function painterOf(subject: Subject, snapshots: readonly number[]): Painter {
  const isLine = extendedAxes(subject.run).length === 1;
  return (isLine ? linePainter : subject.view === "values" ? planePainter : modePainter)(subject, snapshots);
}

function timeMaps(subject: Subject): HeatMap[] {
  const { run, limits, view, isLog, abscissa } = subject;
  const maps = allOf(subject).map((quantity) => {
    if (view !== "values") return spectrumInTime(run, quantity, limits);
    const map = { ...spaceTimeMap(run, quantity, limits), isLog };
    return isLog || limits?.colour ? map : clippedIfFailed(run, map);
  });
  const coloured = colouring(subject, maps[0], joined(maps.map(({ raster }) => rangeOf(raster.values))));
  return maps.map((map) => coloured(abscissa ? mapAgainst(map, abscissa) : map));
}

/** Those of the chosen snapshots. With none chosen, they show all of time where it fits, and otherwise the end. */
export function picturesOf(subject: Subject): Picture[] {
  const { run, view, limits } = subject;
  const dimension = extendedAxes(run).length;
  if (dimension === 0) return [onScale(subject, historyChart(run, allOf(subject), limits))];
  if (view === "spectrum-time") return timeMaps(subject);
  const snapshots = subject.snapshots ?? (dimension > 1 || view === "comb" ? [run.count - 1] : undefined);
  if (!snapshots) return view === "values" && run.count >= LEAST_FOR_MAP ? timeMaps(subject) : [lineOf(subject)];
  if (dimension === 1 && snapshots.length > 1) return [lineOf(subject, snapshots)];
  const pictures = snapshots.flatMap(painterOf(subject, snapshots));
  const isOneRow = pictures.length === snapshots.length && pictures.length <= IN_A_ROW;
  return pictures.map((picture, j) => ({ ...picture, sharesBar: isOneRow && j < pictures.length - 1 }));
}

export const wholeRun = (subject: Subject): Panel => sheet(headingOf(subject.run), picturesOf(subject), subject.look);

/** Gives the figure of any of these snapshots, on scales that hold them all. */
export function framesOf(subject: Subject, snapshots: readonly number[]): (snapshot: number) => Panel {
  const [paint, heading] = [painterOf(subject, snapshots), headingOf(subject.run)];
  return (snapshot) => sheet(heading, paint(snapshot), subject.look);
}
