import type { ChartAxis, LineChart, Series as PlainSeries } from "@dispersive/kernel/studies";
import { groups } from "d3-array";
import { BOTTOM_MARGIN, drawAxes, leftMargin, TOP_MARGIN } from "./axes.ts";
import { overlaps, slopeGuides } from "./clearance.ts";
import { linearAxis, logAxis, shareOf } from "./scales.ts";
import {
  type Box,
  LABEL_SIZE,
  LINE_COLOURS,
  type Panel,
  type Point,
  pathThrough,
  rounded,
  type Size,
  shorten,
  TICK_SIZE,
  text,
  textWidth,
} from "./style.ts";
import { type Range, rangeOf, type Scale, widened } from "./ticks.ts";

export interface Series extends PlainSeries {
  readonly colour?: string;
  readonly isDashed?: boolean;
  /** By default a short series has markers on its line, and a long one has none. */
  readonly markers?: "none" | "only";
  /** For each point, whether its marker is open. */
  readonly isOpen?: readonly boolean[];
  /** For each point, from 0 to 1. */
  readonly opacity?: readonly number[];
}

/** An area behind the curves, up to a share of the chart's height. */
export interface Shade extends PlainSeries {
  readonly colour: string;
}

interface Axis extends ChartAxis {
  /** Fixed ends, in place of those that hold all values. */
  readonly range?: Range;
}

export interface Chart extends LineChart {
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
  readonly shades?: readonly Shade[];
  /** Values that the y axis must also reach, so that neighbours can share it. */
  readonly reach?: readonly number[];
}

/** A series this short is a set of measurements, and shows its points. */
const FEW_POINTS = 16;
const LEGEND_ROW = 16;
const SWATCH = 18;
const RIGHT_MARGIN = 24;
const OPACITIES = 8;
const SHADE_OPACITY = 0.45;
/** Points beyond fixed ends are brought this near, in heights of the chart. */
const FARTHEST = 100;

const colourOf = ({ colour }: Series, index: number): string => colour ?? LINE_COLOURS[index % LINE_COLOURS.length];

function strokeOf(one: Series, index: number, width: number): string {
  const dashes = (one.isDashed ?? index >= LINE_COLOURS.length) ? ' stroke-dasharray="5,4"' : "";
  return `fill="none" stroke="${colourOf(one, index)}" stroke-width="${width}" stroke-linejoin="round"${dashes}`;
}

function marker({ markers, isDashed, isOpen }: Series, colour: string, [x, y]: Point, index: number): string {
  const look = `r="${markers ? 4 : isDashed ? 2 : 2.8}" stroke="${colour}" fill="${isOpen?.[index] ? "white" : colour}"`;
  return `<circle cx="${rounded(x)}" cy="${rounded(y)}" ${look} stroke-width="1.2"/>`;
}

function padded(values: Range): Range {
  const [low, high] = widened(values);
  return [low - (high / 20 - low / 20), high + (high / 20 - low / 20)];
}

/** The legend stands beside the title if it fits there, and otherwise in rows below it. */
function legend({ title, series, shades = [] }: Chart, left: number, right: number): { svg: string; rows: number } {
  const swatch = (x: number, y: number, stroke: string): string =>
    `<path d="M${rounded(x)},${y}h${SWATCH}" ${stroke}/>`;
  const entries = [
    ...series.map((one, index) => ({
      name: one.name,
      draw: (x: number, y: number): string =>
        one.markers === "only"
          ? marker(one, colourOf(one, index), [x + SWATCH - 4, y], 0)
          : swatch(x, y, strokeOf(one, index, 2)),
    })),
    ...shades.map(({ name, colour }) => ({
      name,
      draw: (x: number, y: number): string =>
        swatch(x, y, `stroke="${colour}" stroke-width="10" stroke-opacity="${SHADE_OPACITY}"`),
    })),
  ].filter(({ name }) => name !== "");
  const widths = entries.map(({ name }) => SWATCH + 17 + textWidth(name, TICK_SIZE));
  const start = right + 12 - widths.reduce((sum, width) => sum + width, 0);
  let [x, rows] = start >= left + textWidth(title, LABEL_SIZE) + 8 || entries.length === 0 ? [start, 0] : [left, 1];
  const parts = entries.map(({ name, draw }, j) => {
    if (rows > 0 && x > left && x + widths[j] > right + 30) [x, rows] = [left, rows + 1];
    const y = TOP_MARGIN - 10 + rows * LEGEND_ROW;
    const entry = draw(x, y - 4) + text(name, x + SWATCH + 5, y, { size: TICK_SIZE });
    x += widths[j];
    return entry;
  });
  return { svg: parts.join(""), rows };
}

function drawSeries(one: Series, index: number, line: readonly Point[]): string {
  const stroke = strokeOf(one, index, 1.6);
  const { opacity } = one;
  if (opacity) {
    const pieces = groups(line.keys(), (j) => Math.round(OPACITIES * opacity[j]) / OPACITIES);
    const pathOf = (starts: number[]): string => starts.map((j) => pathThrough(line.slice(j, j + 2))).join("");
    return pieces
      .map(([share, starts]) => `<path d="${pathOf(starts)}" ${stroke} stroke-opacity="${share}"/>`)
      .join("");
  }
  const colour = colourOf(one, index);
  const marked = (one.markers ? one.markers === "only" : line.length <= FEW_POINTS) ? line : [];
  const dots = marked.map((point, j) => (Number.isNaN(point[0] + point[1]) ? "" : marker(one, colour, point, j)));
  return `${one.markers === "only" ? "" : `<path d="${pathThrough(line)}" ${stroke}/>`}${dots.join("")}`;
}

function drawShade({ x, y, colour }: Shade, scale: Scale, { width, height }: Size): string {
  const edge = x.map((value, j): Point => [width * shareOf(scale, value), height * (1 - y[j])]);
  const path = pathThrough([[edge[0][0], height], ...edge, [edge[edge.length - 1][0], height]]);
  return `<path d="${path}z" fill="${colour}" fill-opacity="${SHADE_OPACITY}"/>`;
}

function scalesOf(chart: Chart, size: Size): { x: Scale; y: Scale; left: number; width: number } {
  const fits = (value: number, { log }: Axis): boolean => Number.isFinite(value) && (!log || value > 0);
  const xs = chart.series.flatMap(({ x }) => x).filter((value) => fits(value, chart.x));
  const ys = chart.series.flatMap(({ x, y }) => y.filter((value, j) => fits(x[j], chart.x) && fits(value, chart.y)));
  const [xRange, yRange] = [chart.x.range ?? rangeOf(xs), chart.y.range ?? rangeOf([...ys, ...(chart.reach ?? [])])];
  const yRoom = Math.floor((size.height - TOP_MARGIN - BOTTOM_MARGIN) / 36);
  const y = chart.y.log
    ? logAxis(yRange, yRoom + 1, chart.y.range !== undefined)
    : linearAxis(chart.y.range ?? padded(yRange), yRoom);
  const left = leftMargin(y);
  const width = Math.floor(size.width - left - RIGHT_MARGIN);
  const x = chart.x.log ? logAxis(xRange, Math.floor(width / 64)) : linearAxis(xRange, Math.floor(width / 70));
  return { x, y, left, width };
}

export function lineChart(chart: Chart, size: Size): Panel {
  const { x, y, left, width } = scalesOf(chart, size);
  const top = TOP_MARGIN + legend(chart, left, left + width).rows * LEGEND_ROW;
  const box: Box = { left, top, width, height: Math.floor(size.height - top - BOTTOM_MARGIN) };
  // A value that the axis cannot show leaves a gap in the line.
  const near = (share: number): number =>
    Number.isFinite(share) ? Math.max(-FARTHEST, Math.min(FARTHEST, share)) : NaN;
  const lines = chart.series.map((one) =>
    one.x.map((value, j): Point => {
      const point = [width * near(shareOf(x, value)), box.height * (1 - near(shareOf(y, one.y[j])))] as const;
      return Number.isNaN(point[0] + point[1]) ? [NaN, NaN] : point;
    }),
  );
  // A line that would hide an earlier one is dashed, so that both show.
  const hides = chart.series.slice(1).some(({ isDashed }) => isDashed === undefined) ? overlaps(lines) : [];
  const series = chart.series.map((one, j) =>
    one.isDashed === undefined && hides[j] ? { ...one, isDashed: true } : one,
  );

  const marks = series.map((one, index) => drawSeries(one, index, lines[index]));
  if (x.isLog && y.isLog && chart.slopes) {
    const decadeOf = ({ domain: [low, high] }: Scale): number => 1 / (Math.log10(high) - Math.log10(low));
    const decade = { width: width * decadeOf(x), height: box.height * decadeOf(y) };
    const filled = lines.map((line, index) => line.filter((_, j) => !series[index].isOpen?.[j]));
    marks.push(slopeGuides(chart.slopes, { lines, filled, decade }, box));
  }
  const isOutside = ([p, q]: Point): boolean => Math.min(p, q, width - p, box.height - q) < -1;
  const isClipped = lines.some((line) => line.some(isOutside));
  const inBox = (parts: readonly string[]): string =>
    isClipped
      ? `<svg x="${left}" y="${top}" width="${width}" height="${box.height}">${parts.join("")}</svg>`
      : `<g transform="translate(${left},${top})">${parts.join("")}</g>`;
  const shades = chart.shades?.length ? inBox(chart.shades.map((shade) => drawShade(shade, x, box))) : "";
  const axes = drawAxes({ x, y, xLabel: chart.x.label, yLabel: chart.y.label, hasGrid: true }, box);
  const title = text(shorten(chart.title, LABEL_SIZE, width + RIGHT_MARGIN), left, TOP_MARGIN - 10);
  const key = legend({ ...chart, series }, left, left + width).svg;
  return { ...size, svg: shades + axes + key, moving: inBox(marks) + title };
}
