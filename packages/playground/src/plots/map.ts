import { type Contour, type Range, shareOf } from "@dispersive/figures";
import { type Bitmap, type Colouring, rampOf } from "./bitmap.ts";
import {
  across,
  type Box,
  boxIn,
  drawAxes,
  FONT,
  type Frame,
  frameOf,
  type PlotAxis,
  type Surface,
  scaleOf,
  unitNote,
  up,
} from "./frame.ts";

export interface MapPlot {
  readonly x: PlotAxis;
  readonly y: PlotAxis;
  readonly bitmap: Bitmap;
  /** Where the bitmap's edges lie, across and up. */
  readonly edges: readonly [Range, Range];
  /** Level lines, in shares of these ranges. */
  readonly contours: { readonly lines: readonly Contour[]; readonly within: readonly [Range, Range] };
  /** A time to mark. */
  readonly cursor?: number;
  /** The value of a pixel of the bitmap, if it has one. */
  valueAt(column: number, row: number): number | undefined;
  readonly colouring: Colouring;
  /** Gives both axes one scale, as far as that leaves no sliver. */
  readonly isToScale?: boolean;
}

/** The room for the colour bar and its labels. */
export const BAR_ROOM = 62;
const MOST_ELONGATED = 3;

function toScale(box: Box, { x, y }: MapPlot): Box {
  const ratio = (x.range[1] - x.range[0]) / (y.range[1] - y.range[0]);
  const drawn = Math.min(MOST_ELONGATED, Math.max(1 / MOST_ELONGATED, ratio));
  const width = Math.min(box.width, box.height * drawn);
  const height = width / drawn;
  return {
    left: Math.round(box.left + (box.width - width) / 2),
    top: box.top + (box.height - height) / 2,
    width,
    height,
  };
}

function drawBar({ context, ink }: Surface, { left, top, width, height }: Box, colouring: Colouring): void {
  const { peak, palette } = colouring;
  const scale = scaleOf({ range: [palette === "sizes" ? 0 : -peak, peak] }, height / 45);
  const x = left + width + 8;
  context.drawImage(rampOf(colouring).canvas, x, top, 9, height);
  Object.assign(context, { fillStyle: ink, font: FONT, textAlign: "left", globalAlpha: 0.78 });
  for (const tick of scale.ticks) {
    const y = top + height * (1 - shareOf(scale, tick));
    context.fillRect(x + 9, Math.round(y - 0.5), 3, 1);
    context.fillText(scale.label(tick), x + 15, y + 1, BAR_ROOM - 23);
  }
  context.textAlign = "right";
  context.fillText(unitNote(scale, "value"), x + BAR_ROOM - 10, top - 8);
  context.globalAlpha = 1;
}

/** Pale on a dark seam, to show on any colour. */
function strokeOnMap(context: CanvasRenderingContext2D, dashes: number[]): void {
  context.setLineDash(dashes);
  for (const [strokeStyle, lineWidth] of [
    ["#0004", 2.4],
    ["#fffb", 1],
  ] as const) {
    Object.assign(context, { strokeStyle, lineWidth });
    context.stroke();
  }
}

function drawContours({ context }: Surface, frame: Frame, { contours, cursor }: MapPlot): void {
  const [[left, right], [bottom, top]] = contours.within;
  for (const { points, isDashed } of contours.lines) {
    context.beginPath();
    for (const [j, [x, y]] of points.entries()) {
      const isJoined = Number.isFinite(points[j - 1]?.[0]);
      context[isJoined ? "lineTo" : "moveTo"](
        across(frame, left + x * (right - left)),
        up(frame, bottom + y * (top - bottom)),
      );
    }
    strokeOnMap(context, isDashed ? [5, 4] : []);
  }
  if (cursor === undefined) return;
  context.beginPath();
  for (const x of frame.x.domain) context.lineTo(across(frame, x), up(frame, cursor));
  strokeOnMap(context, []);
}

export function drawMap(surface: Surface, plot: MapPlot): Frame {
  const { context, ink } = surface;
  const room = boxIn(surface, BAR_ROOM);
  const box = plot.isToScale ? toScale(room, plot) : room;
  const frame = frameOf(box, plot.x, plot.y);
  const [left, right] = plot.edges[0].map((edge) => across(frame, edge));
  const [bottom, top] = plot.edges[1].map((edge) => up(frame, edge));
  context.save();
  context.beginPath();
  context.rect(box.left, box.top, box.width, box.height);
  context.clip();
  Object.assign(context, { fillStyle: ink, globalAlpha: 0.045 });
  context.fill();
  context.globalAlpha = 1;
  context.drawImage(plot.bitmap.canvas, left, top, right - left, bottom - top);
  drawContours(surface, frame, plot);
  context.restore();
  drawAxes(surface, frame, [plot.x.label, plot.y.label], false);
  drawBar(surface, box, plot.colouring);
  return frame;
}
