/** What all plots share: the box, its ticks and their labels. */
import { captionOf, linearAxis, logScale, type Range, type Scale, shareOf } from "@dispersive/figures";

/** A canvas in CSS pixels, with the colour of the page's text. */
export interface Surface {
  readonly context: CanvasRenderingContext2D;
  readonly width: number;
  readonly height: number;
  readonly ink: string;
}

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export interface PlotAxis {
  readonly label: string;
  readonly range: Range;
  readonly isLog?: boolean;
}

export interface Frame {
  readonly box: Box;
  readonly x: Scale;
  readonly y: Scale;
}

export const FONT = "11.5px system-ui, sans-serif";
/** Wide enough for most labels, so that the box stays still as they change. */
export const MARGIN = { left: 50, top: 15, bottom: 34 };

export function boxIn({ width, height }: Surface, right: number): Box {
  const { left, top, bottom } = MARGIN;
  return { left, top, width: Math.max(1, width - left - right), height: Math.max(1, height - top - bottom) };
}

export const scaleOf = ({ range, isLog }: Omit<PlotAxis, "label">, room: number): Scale =>
  (isLog ? logScale : linearAxis)(range, Math.floor(room));

export const frameOf = (box: Box, x: PlotAxis, y: PlotAxis): Frame => ({
  box,
  x: scaleOf(x, box.width / 70),
  y: scaleOf(y, box.height / (y.isLog ? 26 : 36)),
});

export const across = ({ box, x }: Frame, value: number): number => box.left + box.width * shareOf(x, value);
export const up = ({ box, y }: Frame, value: number): number => box.top + box.height * (1 - shareOf(y, value));

function valueAlong({ domain: [low, high], isLog }: Scale, share: number): number {
  return isLog ? low * (high / low) ** share : low + share * (high - low);
}

/** The values at a pixel, or at the nearest one within the box. */
export function placeAt({ box, x, y }: Frame, left: number, top: number): [x: number, y: number] {
  const within = (share: number): number => Math.max(0, Math.min(1, share));
  return [
    valueAlong(x, within((left - box.left) / box.width)),
    valueAlong(y, within(1 - (top - box.top) / box.height)),
  ];
}

/** What stands above an upright scale whose labels leave out an offset or a power of ten. */
export const unitNote = (scale: Scale, name: string): string =>
  captionOf(scale, name) === name ? "" : captionOf(scale, name);

export function drawAxes(
  { context, ink }: Surface,
  frame: Frame,
  labels: readonly [string, string],
  hasGrid: boolean,
): void {
  const { left, top, width, height } = frame.box;
  const bottom = top + height;
  const rule = (alpha: number, x: number, y: number, w: number, h: number): void => {
    context.globalAlpha = alpha;
    context.fillRect(Math.round(x), Math.round(y), w, h);
  };
  const write = (text: string, x: number, y: number, align: CanvasTextAlign, room?: number): void => {
    Object.assign(context, { globalAlpha: 0.78, textAlign: align });
    context.fillText(text, x, y, room);
  };
  Object.assign(context, { fillStyle: ink, font: FONT, textBaseline: "middle" });
  rule(0.45, left, bottom, width, 1);
  rule(0.45, left - 1, top, 1, height + 1);
  for (const tick of frame.x.ticks) {
    const x = across(frame, tick);
    if (hasGrid) rule(0.07, x, top, 1, height);
    rule(0.45, x - 0.5, bottom + 1, 1, 3);
    write(frame.x.label(tick), x, bottom + 13, "center");
  }
  for (const tick of frame.y.ticks) {
    const y = up(frame, tick);
    if (hasGrid) rule(0.07, left, y, width, 1);
    rule(0.45, left - 4, y, 3, 1);
    write(frame.y.label(tick), left - 7, y + 1, "right", MARGIN.left - (labels[1] ? 18 : 8));
  }
  write(unitNote(frame.y, labels[1] || "value"), left - MARGIN.left + 1, top - 8, "left");
  context.font = "italic 13px Georgia, serif";
  write(captionOf(frame.x, labels[0]), left + width / 2, bottom + 27, "center");
  // A name with its unit would run into the ticks' labels, and so is turned.
  context.save();
  context.translate(left - MARGIN.left + 5, top + height / 2);
  if (labels[1].length > 1) context.rotate(-Math.PI / 2);
  write(labels[1], 0, 0, "center");
  context.restore();
  context.globalAlpha = 1;
}
