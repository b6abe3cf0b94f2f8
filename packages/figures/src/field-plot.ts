/** Pictures of one field: a single one, or the frames of an animation on fixed scales. */
import { ProblemError } from "@dispersive/kernel";
import { figure } from "@dispersive/kernel/internal";
import { titled } from "./compose.ts";
import { frameOf, modeFrame, paletteOf, type Slice } from "./frames.ts";
import { colourRange, type HeatMap, heatMap, LOG_DEPTH } from "./heat-map.ts";
import { coordinateOf, headingOf, timeLabel } from "./labels.ts";
import { type Chart, lineChart } from "./line-chart.ts";
import { FLOOR, modeSizes, spectrumTitle } from "./modes.ts";
import { clippedIfFailed } from "./overview.ts";
import { historyChart, profileChart } from "./profiles.ts";
import type { Quantity } from "./quantities.ts";
import type { Run } from "./run.ts";
import { extendedAxes } from "./sampling.ts";
import { LEAST_FOR_MAP, spaceTimeMap } from "./space-time.ts";
import { spectrumChart, spectrumInTime } from "./spectra.ts";
import type { Panel } from "./style.ts";
import { type Range, rangeOf } from "./ticks.ts";

export interface Subject extends Slice {
  readonly run: Run;
  readonly quantity: Quantity;
  readonly view: "values" | "spectrum" | "spectrum-time";
  readonly isLog?: boolean;
}

type Painter = (snapshot: number) => Panel;

const WIDE = { width: 876, height: 440 };
const SQUARE = { width: 696, height: 580 };

const joined = (ranges: readonly Range[]): Range => rangeOf(ranges.flat());

/** The ends that the user gave for the values, and these where one is left open. */
function chosen({ limits = {} }: Subject, own: Range): Range {
  const [low, high] = own.map((end, j) => (Number.isFinite(limits.colour?.[j]) ? (limits.colour as Range)[j] : end));
  if (!limits.colour || low < high) return [low, high];
  const cause = `the values run from ${figure(own[0])} to ${figure(own[1])}, which is outside it.`;
  throw new ProblemError("--range colour", `${cause} Give both ends.`);
}

function onScale(subject: Subject, chart: Chart): Chart {
  const log = subject.isLog || chart.y.log;
  const values = joined(chart.series.map(({ y }) => rangeOf(log ? y.filter((value) => value > 0) : y)));
  const isDeep = subject.isLog && !chart.y.log && values[0] < LOG_DEPTH ** 2 * values[1];
  const own: Range = isDeep ? [LOG_DEPTH ** 2 * values[1], 2 * values[1]] : values;
  const range = isDeep || subject.limits?.colour ? chosen(subject, own) : undefined;
  return { ...chart, y: { ...chart.y, log, range }, reach: subject.quantity.isAngle ? [-Math.PI, Math.PI] : [] };
}

function lineOf(subject: Subject, snapshots?: readonly number[]): Chart {
  const { run, quantity, view, limits } = subject;
  if (view === "values") return onScale(subject, profileChart(run, [quantity], [], snapshots, limits));
  const chart = spectrumChart(run, [quantity], snapshots, limits);
  return onScale(subject, { ...chart, title: chart.title.replace(/(?<=pectrum)/, ` of ${quantity.symbol}`) });
}

function linePainter(subject: Subject, snapshots: readonly number[]): Painter {
  // One chart of all the curves, so that spectra are relative to the same peak.
  const chart = lineOf(subject, snapshots);
  const x = { ...chart.x, range: chart.x.range ?? joined(chart.series.map((curve) => rangeOf(curve.x))) };
  const shown = chart.series.map(({ y }) => rangeOf(chart.y.log ? y.filter((value) => value > 0) : y));
  const reach = [...(chart.reach ?? []), ...joined(shown)];
  return (snapshot) => {
    const { name, colour, isDashed, ...curve } = chart.series[snapshots.indexOf(snapshot)];
    const series = [{ ...curve, name: "" }];
    return lineChart({ ...chart, x, reach, title: `${chart.title} at ${name}`, series }, WIDE);
  };
}

function planePainter(subject: Subject, snapshots: readonly number[]): Painter {
  const { run, quantity, isLog } = subject;
  const frameAt = (snapshot: number): HeatMap => frameOf(run, quantity, snapshot, subject);
  const extremes = quantity.isAngle
    ? []
    : joined(snapshots.map((snapshot) => rangeOf(frameAt(snapshot).raster.values)));
  const range = chosen(subject, colourRange(extremes, { palette: paletteOf(quantity), isLog }));
  return (snapshot) => heatMap({ ...frameAt(snapshot), range, isLog }, SQUARE);
}

function modePainter(subject: Subject, snapshots: readonly number[]): Painter {
  const { run, quantity, limits } = subject;
  const { symbol } = quantity;
  const largest = joined(snapshots.map((snapshot) => rangeOf(modeSizes(run, symbol, snapshot))))[1] || 1;
  const depth = extendedAxes(run).length === 3 ? `, largest along k${coordinateOf(run, 2).name}` : "";
  const title = `${spectrumTitle(run, [symbol])} of ${symbol}${depth}`;
  const range = chosen(subject, [FLOOR, 1]);
  return (snapshot) => {
    const { raster, x, y } = modeFrame(run, symbol, snapshot, limits);
    const values = raster.values.map((size) => size / largest);
    const colours = { label: "relative size", palette: "sequential", range, isLog: true } as const;
    const map = { title: `${title}, ${timeLabel(run, snapshot)}`, raster: { ...raster, values }, x, y, ...colours };
    return heatMap({ ...map, isToScale: true }, SQUARE);
  };
}

/** Gives the figure of any of these snapshots, on scales that hold them all. */
export function framesOf(subject: Subject, snapshots: readonly number[]): Painter {
  const isLine = extendedAxes(subject.run).length === 1;
  const paint = (isLine ? linePainter : subject.view === "values" ? planePainter : modePainter)(subject, snapshots);
  const heading = headingOf(subject.run);
  return (snapshot) => titled(heading, paint(snapshot));
}

function timeMap(subject: Subject): HeatMap {
  const { run, quantity, limits, view, isLog } = subject;
  const plain =
    view === "values" ? { ...spaceTimeMap(run, quantity, limits), isLog } : spectrumInTime(run, quantity, limits);
  const map = plain.isLog || limits?.colour ? plain : clippedIfFailed(run, plain);
  return { ...map, range: chosen(subject, map.range ?? colourRange(map.raster.values, map)) };
}

/** The picture for no snapshot in particular: all of time where it fits, and otherwise the end. */
export function wholeRun(subject: Subject): Panel {
  const { run, quantity, view, limits } = subject;
  const dimension = extendedAxes(run).length;
  if (dimension > 1 && view !== "spectrum-time") return framesOf(subject, [run.count - 1])(run.count - 1);
  if (dimension === 0)
    return titled(headingOf(run), lineChart(onScale(subject, historyChart(run, [quantity], limits)), WIDE));
  const isMap = view === "spectrum-time" || (view === "values" && run.count >= LEAST_FOR_MAP);
  return titled(headingOf(run), isMap ? heatMap(timeMap(subject), WIDE) : lineChart(lineOf(subject), WIDE));
}
