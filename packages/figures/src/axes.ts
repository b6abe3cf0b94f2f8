/** A frame with ticks and labels. */
import { captionOf, shareOf } from "./scales.ts";
import { type Box, FAINT_INK, LABEL_SIZE, rounded, TICK_SIZE, text, textWidth } from "./style.ts";
import type { Scale } from "./ticks.ts";

export interface Axes {
  readonly x: Scale;
  readonly y: Scale;
  readonly xLabel: string;
  readonly yLabel: string;
  readonly hasGrid?: boolean;
}

export const TOP_MARGIN = 30;
export const BOTTOM_MARGIN = 46;
const TICK_LENGTH = 4;
const LABEL_GAP = 6;

export const tickWidth = ({ ticks, label }: Scale): number =>
  Math.max(0, ...ticks.map((tick) => textWidth(label(tick), TICK_SIZE)));

/** The room that the y axis needs. It is seldom more than the least, so that the axes of neighbours line up. */
export const leftMargin = (y: Scale): number => Math.max(68, Math.ceil(tickWidth(y)) + 32);

export interface Tick {
  readonly at: number;
  /** Empty where it would touch a neighbour's. */
  readonly label: string;
}

/** The ticks of a scale that runs from one place to another. If labels would touch, only every other one is kept. */
function ticksAlong(scale: Scale, from: number, to: number, extent: (label: string) => number): Tick[] {
  const all = scale.ticks.map((tick) => ({
    at: rounded(from + (to - from) * shareOf(scale, tick)),
    label: scale.label(tick),
  }));
  const touch = (a: Tick, b: Tick): boolean => Math.abs(a.at - b.at) < (extent(a.label) + extent(b.label)) / 2;
  const anchor = Math.max(
    0,
    all.findIndex(({ label }) => label === "0"),
  );
  for (let stride = 1; ; stride++) {
    const kept = all.filter((_, j) => (j - anchor) % stride === 0);
    if (kept.some((tick, j) => j > 0 && touch(tick, kept[j - 1]))) continue;
    return all.map((tick) => (kept.includes(tick) ? tick : { ...tick, label: "" }));
  }
}

export const uprightTicks = (scale: Scale, { top, height }: Box): Tick[] =>
  ticksAlong(scale, top + height, top, () => TICK_SIZE + 2);

export const tickLabel = (label: string, x: number, y: number, anchor: "start" | "middle" | "end"): string =>
  label && text(label, x, y, { size: TICK_SIZE, colour: FAINT_INK, anchor });

export const outline = ({ left, top, width, height }: Box): string =>
  `<path d="M${left},${top}h${width}v${height}H${left}z" fill="none" stroke="${FAINT_INK}" stroke-width="0.8"/>`;

export function drawAxes({ x, y, xLabel, yLabel, hasGrid = false }: Axes, box: Box): string {
  const { left, top, width, height } = box;
  const bottom = top + height;
  const across = ticksAlong(x, left, left + width, (label) => textWidth(label, TICK_SIZE) + LABEL_GAP);
  const up = uprightTicks(y, box);
  const lines = (down: number, along: number, stroke: string): string => {
    const parts = [
      ...across.map(({ at }) => `M${at},${bottom}v${down}`),
      ...up.map(({ at }) => `M${left},${at}h${along}`),
    ];
    return `<path d="${parts.join("")}" stroke="${stroke}"/>`;
  };
  const name = captionOf(y, yLabel);
  const isUpright = name.length === 1;
  const size = Math.min(LABEL_SIZE, Math.floor((height + TOP_MARGIN + 10) / textWidth(name, 1)));
  const beside = left - Math.max(22, tickWidth(y)) - 16;
  return [
    hasGrid ? lines(-height, width, "#e4e7ed") : "",
    lines(TICK_LENGTH, -TICK_LENGTH, FAINT_INK),
    outline(box),
    ...across.map(({ at, label }) => tickLabel(label, at, bottom + 18, "middle")),
    ...up.map(({ at, label }) => tickLabel(label, left - 7, at + 4, "end")),
    text(captionOf(x, xLabel), left + width / 2, bottom + 38, { anchor: "middle" }),
    text(name, beside, top + height / 2 + (isUpright ? 5 : 0), { anchor: "middle", isUpright, size }),
  ].join("");
}
