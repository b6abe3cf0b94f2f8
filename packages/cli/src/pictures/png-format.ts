/** PNG's chunks around Node's own zlib, which is several times as fast as the encoders in JavaScript and WebAssembly. */
import { crc32, deflateSync } from "node:zlib";
import type { Size } from "@dispersive/figures";

/** Row by row from the top. */
export interface Pixels extends Size {
  readonly rgba: Uint8Array;
}

const SIGNATURE = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");
const [BITS, RGBA] = [8, 6];

export function pngChunk(type: string, content: Uint8Array): Buffer {
  const chunk = Buffer.alloc(content.length + 12);
  chunk.writeUInt32BE(content.length);
  chunk.write(type, 4, "latin1");
  chunk.set(content, 8);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

export const PNG_END: Buffer = pngChunk("IEND", new Uint8Array());

/** Rows are not filtered: with colours from a short table, that packs as well. */
export function encodePng({ width, height, rgba }: Pixels): Buffer {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, BITS, RGBA, 0, 0, 0]);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  const length = 4 * width;
  const rows = Buffer.alloc((1 + length) * height);
  for (let row = 0; row < height; row++)
    rows.set(rgba.subarray(row * length, (row + 1) * length), row * (1 + length) + 1);
  return Buffer.concat([
    SIGNATURE,
    pngChunk("IHDR", header),
    pngChunk("IDAT", deflateSync(rows, { level: 3 })),
    PNG_END,
  ]);
}
