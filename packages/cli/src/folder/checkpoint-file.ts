/**
 * checkpoint.bin: a line with the format and the length of the header, the header as JSON, the arrays that it counts
 * as little-endian doubles, and a CRC-32 of all this.
 */
import { fstatSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { type CheckedProblem, type Checkpoint, ProblemError } from "@dispersive/kernel";
import { type Doubles, isLazy } from "@dispersive/kernel/internal";
import { unreadable } from "../files/errors.ts";
import { type Content, piecesOf, readAt, readStart, replaceFile, withFile } from "../files/io.ts";
import { doublesInFile } from "../files/lazy-fields.ts";
import { FORMAT, isRecord, laterFormat, type RunRecord } from "./record.ts";

export const CHECKPOINT_FILE = "checkpoint.bin";

/** All that `resume` needs. Before the first step that is only the problem, with the values of any files it names. */
export type SavedRun = { readonly record: RunRecord } & (
  | { readonly problem: CheckedProblem; readonly solver?: undefined }
  | { readonly solver: Checkpoint<Doubles> }
);

const MAGIC = "dispersive checkpoint";
const FIRST_LINE = new RegExp(`^${MAGIC} (\\d+)(?: (\\d+)\\n)?`);
/** In the header, `{ "#": n }` stands for the next array, of n doubles. */
const ARRAY = "#";
const CHECKSUM_BYTES = 4;

/** Arrays up to this length are always read into memory, since they cannot be fields of a large grid. */
const SHORT = 2 ** 12;

/** The bytes of the parts and then their checksum, so that each part is gone through once. */
function* withChecksum(parts: readonly Content[]): Generator<Uint8Array> {
  let sum = 0;
  for (const part of parts) {
    for (const piece of piecesOf(part)) {
      sum = crc32(piece, sum);
      yield piece;
    }
  }
  const bytes = Buffer.alloc(CHECKSUM_BYTES);
  bytes.writeUInt32LE(sum);
  yield bytes;
}

function checksum(parts: readonly Content[]): Uint8Array {
  let last!: Uint8Array;
  for (const piece of withChecksum(parts)) last = piece;
  return last;
}

export function writeCheckpoint(folder: string, saved: SavedRun, isDurable: boolean): void {
  const arrays: Doubles[] = [];
  const setAside = (_: string, value: unknown): unknown => {
    if (!(value instanceof Float64Array || isLazy(value))) return value;
    arrays.push(value);
    return { [ARRAY]: value.length };
  };
  const header = Buffer.from(JSON.stringify({ ...saved, isToleranceForRun: true }, setAside));
  const parts = [Buffer.from(`${MAGIC} ${FORMAT} ${header.length}\n`), header, ...arrays];
  replaceFile(join(folder, CHECKPOINT_FILE), withChecksum(parts), isDurable);
}

/** Whether the folder has a checkpoint that we wrote, sound or not. */
export function hasCheckpoint(folder: string): boolean {
  try {
    const start = withFile(join(folder, CHECKPOINT_FILE), "r", (descriptor) => readStart(descriptor, MAGIC.length));
    return start.toString() === MAGIC;
  } catch {
    return false;
  }
}

function decode(descriptor: number, path: string, inPieces: boolean): SavedRun {
  const damaged = (cause: string): ProblemError =>
    new ProblemError(path, `this checkpoint is damaged: ${cause}. Restore a copy of it, or run again with --force.`);
  const [line, format, headerLength] = FIRST_LINE.exec(readStart(descriptor, 64).toString("latin1")) ?? [];
  if (Number(format) > FORMAT) throw laterFormat(path, Number(format));
  if (!line || !headerLength) throw damaged("it does not begin as one");

  const end = fstatSync(descriptor).size - CHECKSUM_BYTES;
  const parts: Content[] = [];
  let position = 0;
  const checkRoom = (length: number): void => {
    if (!(Number.isInteger(length) && length >= 0 && position + length <= end)) throw damaged("it is cut short");
  };
  const take = (length: number): ArrayBuffer => {
    checkRoom(length);
    const part = new DataView(new ArrayBuffer(length));
    position += readAt(descriptor, part, position);
    parts.push(part);
    return part.buffer;
  };
  const takeArray = (length: number): Doubles => {
    if (!inPieces || length <= SHORT) return new Float64Array(take(8 * length));
    checkRoom(8 * length);
    const lazy = doublesInFile(path, position, length);
    position += lazy.byteLength;
    parts.push(lazy);
    return lazy;
  };
  take(line.length);
  const header = Buffer.from(take(Number(headerLength))).toString();
  let saved: SavedRun & { readonly isToleranceForRun?: boolean };
  try {
    saved = JSON.parse(header, (_, value) => (value?.[ARRAY] >= 0 ? takeArray(value[ARRAY]) : value));
  } catch (error) {
    throw error instanceof ProblemError ? error : damaged("its header cannot be read");
  }
  const stored = Buffer.alloc(CHECKSUM_BYTES);
  readAt(descriptor, stored, end);
  if (position !== end || !stored.equals(checksum(parts))) throw damaged("its checksum does not match");
  if (!isRecord(saved?.record)) throw damaged("a part is missing");
  if (saved.solver || saved.isToleranceForRun || saved.problem?.time?.tolerance === undefined) return saved;
  // It was stored when tolerances were per unit of time. The kernel sees to a solver's checkpoint itself.
  return { ...saved, problem: { ...saved.problem, time: { ...saved.problem.time, toleranceSpan: 1 } } };
}

/** @param inPieces Long arrays stay in the file, as lazy arrays. */
export function readCheckpoint(folder: string, { inPieces = false } = {}): SavedRun {
  const path = join(folder, CHECKPOINT_FILE);
  try {
    return withFile(path, "r", (descriptor) => decode(descriptor, path, inPieces));
  } catch (error) {
    throw unreadable(error, path);
  }
}
