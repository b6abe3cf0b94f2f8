/** Our pictures end in a comment with the hash of all before it. So we know those that are still as we wrote them. */
import { createHash, type Hash } from "node:crypto";
import { fstatSync } from "node:fs";
import { readAt, withFile } from "../files/io.ts";
import { PNG_END, pngChunk } from "./png-format.ts";

export const PICTURE_FORMATS = ["png", "svg", "gif"] as const;
export type PictureFormat = (typeof PICTURE_FORMATS)[number];

const BLOCK_BYTES = 2 ** 20;

export const newHash = (): Hash => createHash("sha256");

/** The comment, and what closes the file. */
export function ending(format: PictureFormat, hash: Hash): Buffer {
  const comment = `Dispersive ${hash.digest("hex")}`;
  if (format === "png") return Buffer.concat([pngChunk("tEXt", Buffer.from(`Comment\0${comment}`)), PNG_END]);
  if (format === "svg") return Buffer.from(`\n<!-- ${comment} -->\n`);
  return Buffer.from([0x21, 0xfe, comment.length, ...Buffer.from(comment), 0, 0x3b]);
}

export function sealed(format: "png" | "svg", file: Buffer): Buffer {
  const body = format === "png" ? file.subarray(0, -PNG_END.length) : file;
  return Buffer.concat([body, ending(format, newHash().update(body))]);
}

export function isSealed(path: string, format: PictureFormat): boolean {
  const check = (descriptor: number): boolean => {
    const [last, hash] = [ending(format, newHash()), newHash()];
    const length = fstatSync(descriptor).size - last.length;
    if (length <= 0) return false;
    for (let from = 0; from < length; from += BLOCK_BYTES) {
      const block = Buffer.alloc(Math.min(BLOCK_BYTES, length - from));
      readAt(descriptor, block, from);
      hash.update(block);
    }
    readAt(descriptor, last, length);
    return last.equals(ending(format, hash));
  };
  try {
    return withFile(path, "r", check);
  } catch {
    return false;
  }
}
