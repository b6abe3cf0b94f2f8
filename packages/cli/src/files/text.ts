/** Text files as people save them. */
import { fstatSync, readSync } from "node:fs";
import { ProblemError } from "@dispersive/kernel";
import { byteSize } from "@dispersive/kernel/internal";
import { unreadable } from "./errors.ts";
import { withFile } from "./io.ts";

export interface Text {
  /** Its lines end in line feeds. */
  readonly text: string;
  /** False for a legacy code page. Nothing says which one it is, so only the ASCII in it can be trusted. */
  readonly isUnicode: boolean;
}

export interface SizeLimit {
  readonly bytes: number;
  /** The kind of file, such as "a problem file". */
  readonly kind: string;
  readonly remedy: string;
}

function encodingOf([first, second]: Uint8Array): string {
  // Without a mark, UTF-16 shows in the zero half of its first character, or in a minus sign there.
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0) || (first === 0x12 && second === 0x22)) {
    return "utf-16le";
  }
  const isBigEndian = (first === 0xfe && second === 0xff) || (first === 0 && second > 0);
  return isBigEndian || (first === 0x22 && second === 0x12) ? "utf-16be" : "utf-8";
}

function decode(bytes: Buffer): Text {
  const encoding = encodingOf(bytes);
  try {
    return { text: new TextDecoder(encoding, { fatal: encoding === "utf-8" }).decode(bytes), isUnicode: true };
  } catch {
    return { text: bytes.toString("latin1").replace(/^\xef\xbb\xbf/, ""), isUnicode: false };
  }
}

/** A pipe has no size beforehand, so the limit is also watched while reading. */
function readBytes(descriptor: number, path: string, { bytes, kind, remedy }: SizeLimit): Buffer {
  const tooLarge = (size: string): ProblemError =>
    new ProblemError(path, `it takes ${size} and the limit for ${kind} is ${byteSize(bytes)}. ${remedy}`);
  const { size } = fstatSync(descriptor);
  if (size > bytes) throw tooLarge(`${byteSize(size)} (${size} bytes)`);
  const parts: Buffer[] = [];
  for (let total = 0; total <= bytes; ) {
    const block = Buffer.allocUnsafe(Math.max(2 ** 16, size - total));
    const got = readSync(descriptor, block);
    if (got === 0) return parts.length === 1 ? parts[0] : Buffer.concat(parts);
    parts.push(block.subarray(0, got));
    total += got;
  }
  throw tooLarge(`more than ${byteSize(bytes)}`);
}

/** Takes UTF-8 or UTF-16, with or without a byte-order mark, or a legacy code page, with any line ends. */
export function textOf(bytes: Buffer, place: string): Text {
  const { text, isUnicode } = decode(bytes);
  if (text.includes("\0")) throw new ProblemError(place, "this is not text in UTF-8 or UTF-16. Save it as UTF-8.");
  // DOS programs end a file with Ctrl-Z.
  const content = text.endsWith("\x1a") ? text.slice(0, -1) : text;
  return { text: content.replace(/^\ufeff+/, "").replace(/\r{1,2}\n|\r/g, "\n"), isUnicode };
}

export function readText(path: string, limit: SizeLimit): Text {
  try {
    return textOf(
      withFile(path, "r", (descriptor) => readBytes(descriptor, path, limit)),
      path,
    );
  } catch (error) {
    throw unreadable(error, path);
  }
}
