/**
 * The messages between Python and its worker, on stdin and stdout. Each is the length of its text in four bytes, the JSON
 * text `[layouts, content]`, and then the bytes of each array in `layouts`. In the content, `{ "$array": n }` stands for the
 * nth array, with the `labels` of a DataArray beside it, and `{ "$number": "NaN" }` for a number that JSON lacks.
 * python/src/dispersive/_messages.py is the other end.
 */
import { readSync, writeSync } from "node:fs";
import type { FieldData } from "@dispersive/kernel";
import { isTable } from "@dispersive/kernel/internal";
import { errorCode } from "../files/errors.ts";
import { doublesIn } from "../files/npy-file.ts";

type Layout = Pick<FieldData, "dtype" | "shape">;

/** An array to send, in pieces that need not be joined first. */
export class Pieces {
  constructor(
    readonly layout: Layout,
    readonly pieces: readonly Float64Array[],
  ) {}
}

/** Fields of one shape, along a new first axis. If any is complex, all become so. */
export function stacked(fields: readonly FieldData[]): Pieces {
  const dtype = fields.some((field) => field.dtype === "complex128") ? "complex128" : "float64";
  const widened = ({ data }: FieldData): Float64Array =>
    new Float64Array(2 * data.length).map((_, j) => (j % 2 ? 0 : data[j >> 1]));
  const pieces = fields.map((field) => (field.dtype === dtype ? field.data : widened(field)));
  return new Pieces({ dtype, shape: [fields.length, ...fields[0].shape] }, pieces);
}

export const isField = (value: unknown): value is FieldData => isTable(value) && value.data instanceof Float64Array;

export const mapValues = <From, To>(
  table: Readonly<Record<string, From>>,
  convert: (value: From, name: string) => To,
): Record<string, To> => Object.fromEntries(Object.entries(table).map(([name, value]) => [name, convert(value, name)]));

const bytesOf = (data: Float64Array): Uint8Array => new Uint8Array(data.buffer, data.byteOffset, data.byteLength);

/** The most that one call reads or writes. */
const CHUNK = 2 ** 30;
/** A message up to this size goes in one write, so that it wakes Python once. */
const SMALL = 2 ** 20;

/** Reads or writes all the bytes. Returns false if Python has closed its end. */
function transfer(bytes: Uint8Array, some: (part: Uint8Array) => number): boolean {
  for (let done = 0; done < bytes.length; ) {
    try {
      const count = some(bytes.subarray(done, done + CHUNK));
      if (count === 0) return false;
      done += count;
    } catch (error) {
      const code = errorCode(error);
      if (code === "EPIPE" || code === "EOF") return false;
      if (code !== "EAGAIN") throw error;
      // A pipe no longer blocks once any module has looked at process.stdin or process.stdout.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
  return true;
}

const fill = (bytes: Uint8Array): boolean => transfer(bytes, (part) => readSync(0, part));

/** Waits for the next message, whose arrays become fields. Undefined once Python has closed the pipe. */
export function receive(): unknown {
  const length = Buffer.allocUnsafe(4);
  if (!fill(length)) return undefined;
  const text = Buffer.allocUnsafe(length.readUInt32LE());
  if (!fill(text)) return undefined;
  const [layouts, content] = JSON.parse(text.toString()) as [Layout[], unknown];
  const arrays = layouts.map((layout) => ({ ...layout, data: new Float64Array(doublesIn(layout)) }));
  if (!arrays.every(({ data }) => fill(bytesOf(data)))) return undefined;
  const revived = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(revived);
    if (!isTable(value)) return value;
    if ("$number" in value) return Number(value.$number);
    if (!("$array" in value)) return mapValues(value, revived);
    const array = arrays[value.$array as number];
    return value.labels ? { ...array, labels: revived(value.labels) } : array;
  };
  return revived(content);
}

function piecesOf(value: object): Pieces | undefined {
  if (value instanceof Pieces) return value;
  if (value instanceof Float64Array) return new Pieces({ dtype: "float64", shape: [value.length] }, [value]);
  return isField(value) ? new Pieces({ dtype: value.dtype, shape: value.shape }, [value.data]) : undefined;
}

/** Returns whether Python still listens. */
export function send(content: unknown): boolean {
  const arrays: Pieces[] = [];
  const json = JSON.stringify(content, (_, value: unknown) => {
    if (typeof value === "number") return Number.isFinite(value) ? value : { $number: String(value) };
    const array = typeof value === "object" && value !== null && piecesOf(value);
    return array ? { $array: arrays.push(array) - 1 } : value;
  });
  const text = Buffer.from(`    [${JSON.stringify(arrays.map(({ layout }) => layout))},${json}]`);
  text.writeUInt32LE(text.length - 4);
  const parts = [text, ...arrays.flatMap(({ pieces }) => pieces.map(bytesOf))];
  const size = parts.reduce((sum, { length }) => sum + length, 0);
  const writes = size <= SMALL ? [Buffer.concat(parts, size)] : parts;
  return writes.every((bytes) => transfer(bytes, (part) => writeSync(1, part)));
}
