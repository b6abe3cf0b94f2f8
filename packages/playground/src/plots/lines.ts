import type { Shade } from "@dispersive/figures";
import type { Curve } from "../worker/protocol.ts";
import { across, boxIn, drawAxes, type Frame, frameOf, type PlotAxis, type Surface, up } from "./frame.ts";

export interface Line extends Curve {
  /** For the legend, if it belongs there. */
  readonly name?: string;
  readonly colour: string;
  readonly style?: "filled" | "faint" | "angle" | "dots" | "rings";
}

export interface LinePlot {
  readonly x: PlotAxis;
  readonly y: PlotAxis;
  readonly lines: readonly Line[];
  /** Behind the lines, in shares of the plot's height. */
  readonly shades?: readonly Shade[];
  /** A time to mark. */
  readonly cursor?: number;
  /** The margin on the right, to line up with a map below. */
  readonly right?: number;
}

/** A plot no wider than this has no room to line up with a map. */
const NARROW = 420;
const MARKER = 3;

export function drawLines(surface: Surface, plot: LinePlot): Frame {
  const { context } = surface;
  const frame = frameOf(boxIn(surface, (surface.width > NARROW && plot.right) || 14), plot.x, plot.y);
  const { left, top, width, height } = frame.box;
  drawAxes(surface, frame, [plot.x.label, ""], true);
  context.save();
  context.beginPath();
  context.rect(left, top - 1, width, height + 2);
  context.clip();
  for (const { x, y, colour } of plot.shades ?? []) {
    context.beginPath();
    for (let j = 0; j < x.length; j++) context.lineTo(across(frame, x[j]), top + height * (1 - y[j]));
    for (const end of [x[x.length - 1], x[0]]) context.lineTo(across(frame, end), top + height);
    Object.assign(context, { fillStyle: colour, globalAlpha: 0.3 });
    context.fill();
  }
  if (plot.cursor !== undefined) {
    Object.assign(context, { fillStyle: surface.ink, globalAlpha: 0.5 });
    context.fillRect(Math.round(across(frame, plot.cursor)), top, 1, height);
  }
  for (const { x, y, colour, style } of plot.lines) {
    // Canvases drop paths that reach very far outside.
    const level = (value: number): number => Math.min(top + 9 * height, Math.max(top - 9 * height, up(frame, value)));
    const isScatter = style === "dots" || style === "rings";
    context.beginPath();
    for (let j = 0; j < x.length; j++) {
      if (isScatter) {
        context.moveTo(across(frame, x[j]) + MARKER, level(y[j]));
        context.arc(across(frame, x[j]), level(y[j]), MARKER, 0, 2 * Math.PI);
        continue;
      }
      const isJoined = style === "angle" ? Math.abs(y[j] - y[j - 1]) < Math.PI : Number.isFinite(y[j - 1]);
      context[isJoined ? "lineTo" : "moveTo"](across(frame, x[j]), level(y[j]));
    }
    const lineWidth = style === "filled" ? 2 : 1.4;
    const globalAlpha = style === "faint" ? 0.4 : 1;
    Object.assign(context, { strokeStyle: colour, fillStyle: colour, lineWidth, globalAlpha, lineJoin: "bevel" });
    context.stroke();
    if (style === "dots") context.fill();
    if (style !== "filled") continue;
    for (const end of [x[x.length - 1], x[0]]) context.lineTo(across(frame, end), level(0));
    context.globalAlpha = 0.13;
    context.fill();
  }
  context.restore();
  return frame;
}
