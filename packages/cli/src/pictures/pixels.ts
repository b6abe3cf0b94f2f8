/** Lays a figure's layers over one another. Its images are painted here at their final size, which resvg is slow at. */

import type { Panel } from "@dispersive/figures";
import type { Pixels } from "./png-format.ts";

/** So many pixels are tested for being empty at once. */
const STRETCH = 512;

/** The images of a figure on white. */
export function backdrop(figure: Panel, zoom: number): Pixels {
  const at = (length: number): number => Math.round(zoom * length);
  const [width, height] = [at(figure.width), at(figure.height)];
  const rgba = new Uint8Array(4 * width * height).fill(255);
  for (const { box, paint } of figure.images ?? []) {
    const [left, top] = [at(box.left), at(box.top)];
    const size = { width: at(box.left + box.width) - left, height: at(box.top + box.height) - top };
    const [image, length] = [paint(size), 4 * size.width];
    for (let row = 0; row < size.height; row++) {
      rgba.set(image.subarray(row * length, (row + 1) * length), 4 * ((top + row) * width + left));
    }
  }
  return { width, height, rgba };
}

const wordsOf = (bytes: Uint8Array): Int32Array =>
  bytes.byteOffset % 4 === 0
    ? new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4)
    : wordsOf(Uint8Array.from(bytes));

function blend(rgba: Uint8Array, layer: Uint8Array, words: Int32Array, from: number, to: number): void {
  for (let pixel = from; pixel < to; pixel++) {
    if (words[pixel] === 0) continue;
    const through = 255 - layer[4 * pixel + 3];
    for (let j = 4 * pixel; j < 4 * pixel + 3; j++) rgba[j] = layer[j] + (((through * rgba[j] + 127) / 255) | 0);
  }
}

/** The colours of `layer` are premultiplied by its alpha, as resvg gives them. Most of it is empty. */
export function overlay({ rgba, width, height }: Pixels, layer: Uint8Array): void {
  const [words, empty] = [wordsOf(layer), Buffer.alloc(4 * STRETCH)];
  for (let from = 0; from < width * height; from += STRETCH) {
    const to = Math.min(width * height, from + STRETCH);
    if (empty.compare(layer, 4 * from, 4 * to) !== 0) blend(rgba, layer, words, from, to);
  }
}
