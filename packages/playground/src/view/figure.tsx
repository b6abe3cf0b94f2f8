import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { type Frame, placeAt } from "../plots/frame.ts";
import { drawLines } from "../plots/lines.ts";
import { drawMap } from "../plots/map.ts";
import { readoutOf } from "../plots/readout.ts";
import type { Panel } from "../plots/scene.ts";
import type { Ranges } from "../problem/link.ts";
import type { Bump } from "../worker/protocol.ts";
import { type Pixel, usePointer, type Zoom } from "./use-pointer.ts";

interface Props {
  readonly panel: Panel;
  readonly theme: string;
  /** Those of all plots, by the axes' names. */
  readonly zooms: Ranges;
  onZoom(zooms: Ranges): void;
  /** Without it, a drag zooms. */
  onBump?(bump: Bump): void;
}

const boxBetween = (from: Pixel, to: Pixel): Record<string, string> => ({
  left: `${Math.min(from[0], to[0])}px`,
  top: `${Math.min(from[1], to[1])}px`,
  width: `${Math.abs(from[0] - to[0])}px`,
  height: `${Math.abs(from[1] - to[1])}px`,
});

const READOUT_GAP = 14;

/** It stands beside the pointer and within the window, whatever scrolls around the plot. */
function Readout({ lines, at: [x, y] }: { lines: readonly string[]; at: Pixel }): VNode {
  const own = useRef<HTMLParagraphElement>(null);
  useLayoutEffect(() => {
    if (!own.current) return;
    const { offsetWidth: width, offsetHeight: height, style } = own.current;
    const fits = x + READOUT_GAP + width <= document.documentElement.clientWidth;
    style.left = `${Math.max(0, fits ? x + READOUT_GAP : x - READOUT_GAP - width)}px`;
    style.top = `${Math.max(0, y - height)}px`;
  });
  return (
    <p ref={own} class="readout">
      {lines.join("\n")}
    </p>
  );
}

/** A plot on a canvas, drawn again whenever it, its size or the theme changes. */
export function Figure({ panel, theme, zooms, onZoom, onBump }: Props): VNode {
  const { area, title, plot, notes = [], reach } = panel;
  const frame = useRef<Frame | undefined>(undefined);
  const bumpAt = (place: readonly number[], isDip: boolean): void =>
    onBump?.({ place: place.slice(0, reach), sign: isDip !== (reach === 1 && place[1] < 0) ? -1 : 1 });
  // An axis without a name is the plot's own, and its zoom holds for one quantity.
  const names = { x: plot.x.label, y: plot.y.label || (/^(wave|observable)$/.test(area) ? `${area} ${title}` : area) };
  const zoomOf = (axis: "x" | "y"): Zoom["x"] => {
    const range = Object.hasOwn(zooms, names[axis]) ? zooms[names[axis]] : undefined;
    return plot[axis].isLog && range && range[0] <= 0 ? undefined : range;
  };
  const zoom = { x: zoomOf("x"), y: zoomOf("y") };
  const zoomTo = ({ x, y }: Zoom): void => onZoom({ ...zooms, ...(x && { [names.x]: x }), ...(y && { [names.y]: y }) });
  const showAll = (): void =>
    onZoom(Object.fromEntries(Object.entries(zooms).filter(([name]) => name !== names.x && name !== names.y)));
  const { hover, anchor, handlers } = usePointer(frame, zoomTo, reach && onBump && bumpAt);
  const canvas = useRef<HTMLCanvasElement>(null);
  const [{ width, height }, setSize] = useState({ width: 0, height: 0 });

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setSize(contentRect));
    if (canvas.current) observer.observe(canvas.current);
    return (): void => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context || width === 0) return;
    const pixels = { width: Math.round(width * devicePixelRatio), height: Math.round(height * devicePixelRatio) };
    if (context.canvas.width !== pixels.width || context.canvas.height !== pixels.height)
      Object.assign(context.canvas, pixels);
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, width + 1, height + 1);
    const surface = { context, width, height, ink: getComputedStyle(context.canvas).color };
    const axes = { x: { ...plot.x, range: zoom.x ?? plot.x.range }, y: { ...plot.y, range: zoom.y ?? plot.y.range } };
    frame.current = "lines" in plot ? drawLines(surface, { ...plot, ...axes }) : drawMap(surface, { ...plot, ...axes });
  }, [plot, width, height, theme, zoom.x, zoom.y]);

  const named = "lines" in plot ? [...plot.lines, ...(plot.shades ?? [])].filter(({ name }) => name) : [];
  const readout = hover && frame.current ? readoutOf(panel, placeAt(frame.current, ...hover)) : [];
  const corner = hover && canvas.current?.getBoundingClientRect();
  return (
    <figure class={area}>
      <figcaption>
        <b>{title}</b>
        {named.map(({ name, colour }) => (
          <span key={name} class="legend">
            <i style={{ background: colour }} />
            {name}
          </span>
        ))}
        {notes.map((note) => (
          <span key={note} class="legend">
            {note}
          </span>
        ))}
      </figcaption>
      <div class="sheet">
        <canvas ref={canvas} role="img" aria-label={title} {...handlers} />
        {anchor && hover && <i class="selection" style={boxBetween(anchor, hover)} />}
        {hover && corner && readout.length > 0 && (
          <Readout lines={readout} at={[corner.x + hover[0], corner.y + hover[1]]} />
        )}
        {(zoom.x || zoom.y) && (
          <button type="button" class="show-all" onClick={showAll}>
            Show all
          </button>
        )}
      </div>
    </figure>
  );
}
