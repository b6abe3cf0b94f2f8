import {
  BOTTOM_MARGIN,
  drawAxes,
  leftMargin,
  outline,
  TOP_MARGIN,
  tickLabel,
  tickWidth,
  uprightTicks,
} from "./axes.ts";
import { type Colouring, type ColourMap, type Palette, paint, type Raster } from "./colours.ts";
import { captionOf, linearAxis, logAxis } from "./scales.ts";
import {
  type Box,
  FAINT_INK,
  LABEL_SIZE,
  type Panel,
  type Point,
  pathThrough,
  type Size,
  shorten,
  text,
  textWidth,
} from "./style.ts";
import { type Range, rangeOf, type Scale } from "./ticks.ts";

export type { Raster };

/** Lines over a map, in shares of its width and height from the bottom left. NaN leaves a gap. */
export interface Contour {
  readonly points: readonly Point[];
  readonly isDashed: boolean;
}

export interface HeatMap {
  readonly title: string;
  readonly raster: Raster;
  /** The ranges run from edge to edge of the raster. */
  readonly x: { readonly label: string; readonly range: Range };
  readonly y: { readonly label: string; readonly range: Range };
  /** The name over the colour bar. */
  readonly label: string;
  readonly palette: Palette;
  readonly colours?: ColourMap;
  readonly isLog?: boolean;
  /** The values at the ends of the colour bar; by default those of `colourRange`. */
  readonly range?: Range;
  /** Draws both axes to one scale, unless that would leave a sliver. */
  readonly isToScale?: boolean;
  /** A neighbour shows the colour bar. */
  readonly sharesBar?: boolean;
  readonly contours?: readonly Contour[];
}

const BAR = { gap: 10, width: 12, cells: 256 };
const MOST_ELONGATED = 3;
/** Axes whose lengths differ by this factor may not even share a unit, and fill the room. */
const UNRELATED = 21;
/** A logarithmic scale reaches down to this share of its top, unless told otherwise. */
export const LOG_DEPTH = 1e-6;
const ANGLES: Scale = {
  domain: [-Math.PI, Math.PI],
  isLog: false,
  ticks: [-1, -0.5, 0, 0.5, 1].map((share) => share * Math.PI),
  label: (angle) => ["−π", "−π/2", "0", "π/2", "π"][Math.round((2 * angle) / Math.PI) + 2],
};

/** From zero for a size, and evenly about zero for a signed value. */
export function colourRange(values: ArrayLike<number>, { palette, isLog }: Pick<HeatMap, "palette" | "isLog">): Range {
  if (palette === "cyclic") return ANGLES.domain;
  const [low, high] = rangeOf(values);
  const largest = Math.max(-low, high) > 1e-300 ? Math.max(-low, high) : 1;
  if (isLog) return [Math.min(largest / 10, Math.max(low, LOG_DEPTH * largest)), largest];
  return palette === "diverging" ? [-largest, largest] : [0, largest];
}

/** Signed values get the whole colour bar if none would reach a shade below zero. */
export function paletteFor(palette: Palette, [low, high]: Range): Palette {
  return palette === "diverging" && high > 0 && low > -high / BAR.cells ? "sequential" : palette;
}

function barScale({ palette, range, isLog }: Colouring, height: number): Scale {
  if (palette === "cyclic" && range.every((end) => Math.abs(end) === Math.PI)) return ANGLES;
  return isLog ? logAxis(range, Math.floor(height / 45), true) : linearAxis(range, Math.floor(height / 55));
}

/** That of angles fades towards its left. */
function ramp({ palette, colours, range: [low, high] }: Colouring, size: Size): Uint8Array {
  const range: Range = palette === "cyclic" ? [low, high] : [0, 1];
  const values = new Float64Array(3 * BAR.cells).map(
    (_, j) => range[0] + ((range[1] - range[0]) * (Math.floor(j / 3) + 0.5)) / BAR.cells,
  );
  const opacity = values.map((_, j) => (j % 3 === 0 ? 0.25 : 1));
  return paint({ values, opacity, columns: 3, rows: BAR.cells }, { palette, colours, range }, size);
}

function barMarks(scale: Scale, box: Box): string {
  const right = box.left + box.width;
  const marks = uprightTicks(scale, box).map(
    ({ at, label }) =>
      `<path d="M${right},${at}h3" stroke="${FAINT_INK}"/>${tickLabel(label, right + 6, at + 4, "start")}`,
  );
  return outline(box) + marks.join("");
}

function drawTracing({ points, isDashed }: Contour, palette: Palette, { left, top, width, height }: Box): string {
  const path = pathThrough(points.map(([x, y]) => [left + x * width, top + (1 - y) * height]));
  const stroke = `stroke="${palette === "sequential" ? "white" : "black"}" stroke-opacity="${isDashed ? 0.8 : 0.4}"`;
  return `<path d="${path}" fill="none" ${stroke} stroke-width="0.9"${isDashed ? ' stroke-dasharray="5,4"' : ""}/>`;
}

export function heatMap(map: HeatMap, size: Size): Panel {
  const { raster, palette, colours, isLog, range = colourRange(raster.values, map) } = map;
  const colouring = { palette, colours, range, isLog };
  const room = size.height - TOP_MARGIN - BOTTOM_MARGIN;
  const left = leftMargin(linearAxis(map.y.range, Math.floor(room / 55)));
  const barRoom = BAR.gap + BAR.width + 10 + Math.max(38, tickWidth(barScale(colouring, room)));
  let [width, height] = [size.width - left - barRoom, room];
  const ratio = (map.x.range[1] - map.x.range[0]) / (map.y.range[1] - map.y.range[0]);
  if (map.isToScale && Math.max(ratio, 1 / ratio) < UNRELATED) {
    const drawn = Math.min(MOST_ELONGATED, Math.max(1 / MOST_ELONGATED, ratio));
    [width, height] = [Math.min(width, height * drawn), Math.min(height, width / drawn)];
  }
  [width, height] = [width, height].map(Math.round);
  const box = { left: left + Math.round((size.width - left - barRoom - width) / 2), top: TOP_MARGIN, width, height };
  const bar = { ...box, left: box.left + width + BAR.gap, width: BAR.width };
  const [x, y] = [linearAxis(map.x.range, Math.floor(width / 65)), linearAxis(map.y.range, Math.floor(height / 55))];
  const scale = barScale(colouring, height);
  const name = map.sharesBar ? "" : captionOf(scale, map.label);
  const nameAt = Math.min(bar.left, size.width - 4 - textWidth(name, LABEL_SIZE));
  const images = [
    { box, paint: (pixels: Size): Uint8Array => paint(raster, colouring, pixels) },
    { box: bar, paint: (pixels: Size): Uint8Array => ramp(colouring, pixels) },
  ];
  // A long title may begin over the y axis's labels.
  const titleAt = Math.max(8, Math.min(box.left, nameAt - 12 - textWidth(map.title, LABEL_SIZE)));
  return {
    width: size.width,
    height: height + TOP_MARGIN + BOTTOM_MARGIN,
    images: map.sharesBar ? images.slice(0, 1) : images,
    svg:
      drawAxes({ x, y, xLabel: map.x.label, yLabel: map.y.label }, box) +
      (map.sharesBar ? "" : barMarks(scale, bar) + text(name, nameAt, box.top - 10)),
    moving:
      (map.contours ?? []).map((contour) => drawTracing(contour, palette, box)).join("") +
      text(shorten(map.title, LABEL_SIZE, nameAt - titleAt - 6), titleAt, box.top - 10),
  };
}
