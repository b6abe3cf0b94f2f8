/** NumPy's .npy files, and its .npz archives of them. */
import { crc32 } from "node:zlib";
import { ProblemError } from "@dispersive/kernel";
import type { Entry, ZipFile } from "yauzl";
import { withFile } from "../files/io.ts";
import { LONGEST_HEADER, parseNpyHeader, readNpyHeader } from "../files/npy-file.ts";
import {
  asDamage,
  checkUnpacked,
  inFile,
  inMemory,
  plainArray,
  type StoredArray,
  type Variables,
  variablesIn,
} from "./stored-array.ts";

export function npyArray(path: string): StoredArray {
  const header = withFile(path, "r", (descriptor) => readNpyHeader(descriptor, path));
  return plainArray(header, inFile(path), path);
}

/** The first bytes of an entry. yauzl ends the stream with an error if it holds more than the archive says. */
async function unpack(archive: ZipFile, entry: Entry, length: number): Promise<Buffer> {
  const bytes = Buffer.alloc(Math.min(length, entry.uncompressedSize));
  let filled = 0;
  for await (const piece of await archive.openReadStreamPromise(entry)) {
    filled += (piece as Buffer).copy(bytes, filled);
    if (filled === length && length < entry.uncompressedSize) break;
  }
  return bytes;
}

async function numericEntries(archive: ZipFile, path: string): Promise<Variables> {
  const variables = new Map<string, StoredArray>();
  const entries = new Set<string>();
  for await (const entry of archive.eachEntry()) {
    entries.add(entry.fileName);
    if (!entry.fileName.endsWith(".npy")) continue;
    const start = await unpack(archive, entry, LONGEST_HEADER);
    if (!/descr['"]\s*:\s*['"][<>|=]?[biufc]\d/.test(start.toString("latin1", 0, 200))) continue;
    const header = parseNpyHeader(start, path);
    variables.set(entry.fileName.slice(0, -".npy".length), {
      shape: header.shape,
      async read(cut) {
        checkUnpacked(entry.uncompressedSize, path);
        const bytes = await unpack(archive, entry, entry.uncompressedSize);
        if (crc32(bytes) !== entry.crc32) throw new Error("a checksum does not match");
        return plainArray(header, inMemory(bytes), path).read(cut);
      },
    });
  }
  const exportedTime = entries.has("problem.npy") && entries.has("run.npy") ? "first" : undefined;
  if (variables.size > 0) return { ...variablesIn(variables), exportedTime };
  const remedy = "Save a spreadsheet as CSV, or arrays with numpy.savez.";
  throw new ProblemError(path, `this zip archive holds no NumPy arrays of numbers. ${remedy}`);
}

export async function withNpz<Result>(path: string, use: (variables: Variables) => Promise<Result>): Promise<Result> {
  const { default: yauzl } = await import("yauzl");
  let archive: ZipFile | undefined;
  try {
    archive = await yauzl.openPromise(path, { autoClose: false });
    return await use(await numericEntries(archive, path));
  } catch (error) {
    throw asDamage(error, path, `this zip archive is damaged: ${(error as Error).message}. Copy or save it again.`);
  } finally {
    archive?.close();
  }
}
