/// <reference path="./gifenc.d.ts" />

import type { Panel } from "@dispersive/figures";
import { GIFEncoder, nearestColorIndex, type Palette, quantize } from "gifenc";
import { type Sink, yieldToSignals } from "../output/output-file.ts";
import { backdrop, overlay } from "./pixels.ts";
import type { Pixels } from "./png-format.ts";
import { rasterise } from "./rasterise.ts";
import { ending, newHash } from "./seal.ts";
import { svgDocument } from "./svg.ts";

/** An animation lasts about this long, at 25 frames a second at most and 2 at least. */
const MILLISECONDS = 5000;
const LAST_FRAME = 1000;
const WHITE = [255, 255, 255];
/** The index of a pixel that stays as in the frame before. */
const UNCHANGED = 255;
const LEAVE_IN_PLACE = 1;

/** Renders the axes and labels again only when they change. */
function renderer(): (frame: Panel) => Promise<Pixels> {
  let still: { svg: string; layer: Uint8Array } | undefined;
  return async (frame) => {
    if (still?.svg !== frame.svg) still = { svg: frame.svg, layer: await rasterise(svgDocument(frame.svg, frame)) };
    const pixels = backdrop(frame, 1);
    overlay(pixels, still.layer);
    overlay(pixels, await rasterise(svgDocument(frame.moving ?? "", frame)));
    return pixels;
  };
}

/** Maps each frame's pixels to a palette, the same way in all, so that nothing flickers. */
function indexer(palette: Palette): (rgba: Uint8Array) => Uint8Array {
  const known = new Map<number, number>();
  let before: Int32Array | undefined;
  return (rgba) => {
    const colours = new Int32Array(rgba.buffer);
    const indices = new Uint8Array(colours.length).fill(UNCHANGED);
    for (let pixel = 0; pixel < colours.length; pixel++) {
      if (before && before[pixel] === colours[pixel]) continue;
      let index = known.get(colours[pixel]);
      if (index === undefined) {
        index = nearestColorIndex(palette, [...rgba.subarray(4 * pixel, 4 * pixel + 3)]);
        known.set(colours[pixel], index);
      }
      indices[pixel] = index;
    }
    before = colours;
    return indices;
  };
}

/** Writes frames of one size as a GIF that loops, holding one frame at a time. */
export async function writeGif(sink: Sink, count: number, frameAt: (index: number) => Panel): Promise<void> {
  const render = renderer();
  // A frame's colour bar holds every shade that the others can need.
  const palette = [WHITE, ...quantize((await render(frameAt(count - 1))).rgba, UNCHANGED - 1)];
  const table = Array.from({ length: UNCHANGED + 1 }, (_, index) => palette[index] ?? WHITE);
  const indicesOf = indexer(palette);
  const [encoder, hash] = [GIFEncoder({ auto: false }), newHash()];
  encoder.writeHeader();
  for (let index = 0; index < count; index++) {
    const { rgba, width, height } = await render(frameAt(index));
    const isFirst = index === 0;
    encoder.writeFrame(indicesOf(rgba), width, height, {
      first: isFirst,
      palette: isFirst ? table : undefined,
      delay: index === count - 1 ? LAST_FRAME : Math.min(500, Math.max(40, MILLISECONDS / count)),
      transparent: !isFirst,
      transparentIndex: UNCHANGED,
      dispose: LEAVE_IN_PLACE,
    });
    hash.update(encoder.bytesView());
    await sink.write(encoder.bytesView());
    encoder.reset();
    await yieldToSignals();
  }
  await sink.write(ending("gif", hash));
}
