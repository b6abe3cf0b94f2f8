import type { Range } from "@dispersive/figures";
import type { RefObject } from "preact";
import { useRef, useState } from "preact/hooks";
import { type Frame, placeAt } from "../plots/frame.ts";

export type Pixel = readonly [left: number, top: number];
export type Zoom = { readonly x?: Range; readonly y?: Range };

/** A drag shorter than this along an axis leaves that axis as it is. */
const LEAST_DRAG = 12;
/** A drag leaves a bump at each such share of the plot's width. */
const BUMP_GAP = 1 / 25;

interface Pointer {
  readonly hover?: Pixel;
  /** Where a drag that will zoom began. */
  readonly anchor?: Pixel;
  readonly handlers: Record<`onPointer${"Down" | "Move" | "Up" | "Cancel" | "Leave"}`, (event: PointerEvent) => void>;
}

/** Hovering, zooming and, if there is `onBump`, drawing on a plot. */
export function usePointer(
  frame: RefObject<Frame | undefined>,
  onZoom: (zoom: Zoom) => void,
  onBump?: (place: readonly number[], isDip: boolean) => void,
): Pointer {
  const [hover, setHover] = useState<Pixel>();
  const drag = useRef<{ from: Pixel; isZoom: boolean; hasBumped: boolean } | undefined>(undefined);
  const pixelOf = ({ offsetX, offsetY }: PointerEvent): Pixel => [offsetX, offsetY];
  const isInside = ([x, y]: Pixel): boolean => {
    const { left = 0, top = 0, width = 0, height = 0 } = frame.current?.box ?? {};
    return x >= left && x <= left + width && y >= top && y <= top + height;
  };
  const bump = (event: PointerEvent): void => {
    drag.current = { from: pixelOf(event), isZoom: false, hasBumped: true };
    if (frame.current) onBump?.(placeAt(frame.current, ...pixelOf(event)), event.altKey);
  };
  const zoomTo = (from: Pixel, to: Pixel, drawn: Frame): void => {
    const [first, second] = [placeAt(drawn, ...from), placeAt(drawn, ...to)];
    const [x, y] = [0, 1].map((axis): Range | undefined => {
      const isDrawn = Math.abs(from[axis] - to[axis]) >= LEAST_DRAG && first[axis] !== second[axis];
      return isDrawn ? [Math.min(first[axis], second[axis]), Math.max(first[axis], second[axis])] : undefined;
    });
    onZoom({ x, y });
  };
  const end = (): void => {
    drag.current = undefined;
    setHover(undefined);
  };
  const handlers: Pointer["handlers"] = {
    onPointerDown(event): void {
      if (event.button !== 0 || !isInside(pixelOf(event))) return;
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
      drag.current = { from: pixelOf(event), isZoom: !onBump || event.shiftKey, hasBumped: false };
      setHover(pixelOf(event));
      // A finger may be about to scroll.
      if (!drag.current.isZoom && event.pointerType !== "touch") bump(event);
    },
    onPointerMove(event): void {
      const [pixel, held] = [pixelOf(event), drag.current];
      setHover(held?.isZoom || isInside(pixel) ? pixel : undefined);
      if (!held || held.isZoom || !isInside(pixel)) return;
      const distance = Math.hypot(pixel[0] - held.from[0], pixel[1] - held.from[1]);
      if (distance > Math.max(LEAST_DRAG, BUMP_GAP * (frame.current?.box.width ?? 0))) bump(event);
    },
    onPointerUp(event): void {
      const held = drag.current;
      if (held?.isZoom && frame.current) zoomTo(held.from, pixelOf(event), frame.current);
      else if (held && !held.hasBumped) bump(event);
      drag.current = undefined;
    },
    onPointerCancel: end,
    onPointerLeave: end,
  };
  const anchor = drag.current?.isZoom ? drag.current.from : undefined;
  return { hover, anchor, handlers };
}
