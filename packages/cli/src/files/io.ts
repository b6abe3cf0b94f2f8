import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  writeSync,
} from "node:fs";
import { dirname } from "node:path";
import { isLazy, type LazyArray } from "@dispersive/kernel/internal";
import { errorCode, isInUse } from "./errors.ts";

/** One call moves less than 2 GiB. */
const LARGEST_TRANSFER = 2 ** 30;

/** The ending of a file that is still being written. */
export const PARTIAL = ".partial";

/** What can be written to a file. */
export type Content = ArrayBufferView | LazyArray;

export const bytesOf = (values: ArrayBufferView): Uint8Array =>
  new Uint8Array(values.buffer, values.byteOffset, values.byteLength);

const pieceOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView, from: number): Uint8Array =>
  new Uint8Array(buffer, byteOffset + from, Math.min(LARGEST_TRANSFER, byteLength - from));

/** The bytes of a field, which may have more than the 4 GiB that one Uint8Array holds in Node 20, or be lazy. */
export function* piecesOf(values: Content): Generator<Uint8Array> {
  if (isLazy(values)) for (const chunk of values.chunks()) yield bytesOf(chunk);
  else for (let from = 0; from < values.byteLength; from += LARGEST_TRANSFER) yield pieceOf(values, from);
}

/** Five seconds in all. A reader, an indexer or a virus scanner seldom holds a file for longer. */
const PAUSES_MS = [10, 20, 40, 80, 160, 320, 640, 1280, 2560];

/** Repeats an operation on a file while another program has that open. */
export function withRetries<Result>(operation: () => Result): Result {
  for (const pause of PAUSES_MS) {
    try {
      return operation();
    } catch (error) {
      if (!isInUse(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  return operation();
}

export const openFile = (path: string, flags: string): number => withRetries(() => openSync(path, flags));

export const moveFile = (from: string, to: string): void => withRetries(() => renameSync(from, to));

/** A file that is not there is no error. */
export const removeFile = (path: string): void => withRetries(() => rmSync(path, { force: true }));

/** Removes a file that would do no harm if it stayed. */
export function tidyAway(path: string): void {
  try {
    removeFile(path);
  } catch {
    // A failure to remove it must not fail finished work, or hide the error that led here.
  }
}

/** Makes a folder and its parents. Node's own `recursive` never returns where a parent refuses with ENOENT, as /proc does. */
export function makeFolder(path: string): void {
  if (!existsSync(dirname(path)) && dirname(path) !== path) makeFolder(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    if (errorCode(error) !== "EEXIST") throw error;
  }
}

export function withFile<Result>(path: string, flags: string, work: (descriptor: number) => Result): Result {
  const descriptor = openFile(path, flags);
  try {
    return work(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

export function writeAt(descriptor: number, values: Content, position: number): void {
  let at = position;
  for (const piece of piecesOf(values)) {
    for (let done = 0; done < piece.length; ) done += writeSync(descriptor, piece, done, undefined, at + done);
    at += piece.length;
  }
}

/** Fills `values` as far as the file goes, and gives the count of bytes read. */
export function readAt(descriptor: number, values: ArrayBufferView, position: number): number {
  let done = 0;
  for (let got = 1; got > 0 && done < values.byteLength; done += got) {
    const part = pieceOf(values, done);
    got = readSync(descriptor, part, 0, part.length, position + done);
  }
  return done;
}

/** The first bytes of a file. */
export function readStart(descriptor: number, length: number): Buffer {
  const bytes = Buffer.alloc(length);
  return bytes.subarray(0, readAt(descriptor, bytes, 0));
}

/** Puts a file in place whole or not at all. A durable one has reached the disk before it replaces the old. */
export function replaceFile(path: string, parts: Iterable<Content>, isDurable = false): void {
  const partial = path + PARTIAL;
  try {
    withFile(partial, "w", (descriptor) => {
      let position = 0;
      for (const part of parts) {
        writeAt(descriptor, part, position);
        position += part.byteLength;
      }
      if (isDurable) fsyncSync(descriptor);
    });
    moveFile(partial, path);
  } catch (error) {
    tidyAway(partial);
    throw error;
  }
}

/** The lines of a file that end in a line feed, each with the offset after it. Memory does not grow with the file. */
export function* linesOf(path: string): Generator<{ text: string; end: number }> {
  const descriptor = openFile(path, "r");
  try {
    const block = Buffer.alloc(2 ** 16);
    for (let position = 0, from = 1; from > 0; position += from) {
      const filled = block.subarray(0, readAt(descriptor, block, position));
      from = 0;
      for (let to = filled.indexOf(10); to >= 0; to = filled.indexOf(10, from)) {
        yield { text: filled.toString("utf8", from, to), end: position + to + 1 };
        from = to + 1;
      }
    }
  } finally {
    closeSync(descriptor);
  }
}
