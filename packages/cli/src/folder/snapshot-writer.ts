/** Appends snapshots to a run folder, so that at every moment each .npy header counts whole snapshots only. */

import { closeSync, existsSync, fsyncSync, ftruncateSync, statSync } from "node:fs";
import { join } from "node:path";
import { type FieldData, ProblemError, type Snapshot } from "@dispersive/kernel";
import type { Doubles } from "@dispersive/kernel/internal";
import { DESCR, HEADER_BYTES, npyHeader } from "@dispersive/shared";
import { linesOf, openFile, replaceFile, withFile, writeAt } from "../files/io.ts";
import { doublesIn, readNpyHeader } from "../files/npy-file.ts";

export const INVARIANTS_FILE = "invariants.csv";

/** A snapshot whose arrays may be distributed. */
export type HostSnapshot = Snapshot<Readonly<Record<string, FieldData<Doubles>>>>;

type Layout = Pick<FieldData, "dtype" | "shape">;

interface Place {
  readonly name: string;
  /** The length of its whole snapshots, with the header. */
  size: number;
  /** Of one snapshot; absent for the table of invariants. */
  readonly layout?: Layout;
}

/** A snapshot's arrays by file. Time comes last, so that no reader finds a time without its fields. */
function arraysOf({ time, fields, origin }: HostSnapshot): Record<string, FieldData<Doubles>> {
  const arrays = Object.fromEntries(Object.entries(fields).map(([name, field]) => [`${name}.npy`, field]));
  if (origin) arrays["origin.npy"] = { dtype: "float64", shape: [origin.length], data: Float64Array.from(origin) };
  return { ...arrays, "t.npy": { dtype: "float64", shape: [], data: Float64Array.of(time) } };
}

export const snapshotFiles = (snapshot: HostSnapshot): string[] => [
  ...Object.keys(arraysOf(snapshot)),
  INVARIANTS_FILE,
];

const headerFor = ({ dtype, shape }: Layout, count: number): Uint8Array =>
  npyHeader({ dtype, shape: [count, ...shape] });

function lacking(path: string, count: number): ProblemError {
  const cause = `it is missing or damaged: it should hold the ${count} snapshots that the checkpoint counts.`;
  return new ProblemError(path, `${cause} Restore a copy of it, or run again with --force.`);
}

/** Where the first `count` snapshots of a file end. */
function locate(folder: string, name: string, count: number): Place {
  const path = join(folder, name);
  if (!existsSync(path)) throw lacking(path, count);
  if (name === INVARIANTS_FILE) {
    let rows = 0;
    for (const { end } of linesOf(path)) if (rows++ === count) return { name, size: end };
    throw lacking(path, count);
  }
  // After a power cut the header may count later snapshots that never reached the disk, so only the length is trusted.
  const { descr, shape, offset } = withFile(path, "r", (descriptor) => readNpyHeader(descriptor, path));
  const layout: Layout = { dtype: descr === DESCR.complex128 ? "complex128" : "float64", shape: shape.slice(1) };
  const size = offset + 8 * doublesIn(layout) * count;
  if (offset !== HEADER_BYTES || descr !== DESCR[layout.dtype] || statSync(path).size < size)
    throw lacking(path, count);
  return { name, layout, size };
}

/** Where file names ignore case, a typed equation's field T would overwrite t.npy. */
function refuseLookalikes(folder: string, names: readonly string[]): void {
  const alike = (name: string): string[] => names.filter((other) => other.toLowerCase() === name.toLowerCase());
  const clash = names.map(alike).find(({ length }) => length > 1);
  // The first axis's file is there by now.
  if (!clash || !["X.NPY", "R.NPY"].some((name) => existsSync(join(folder, name)))) return;
  const cause = `this file system cannot tell ${clash.join(" from ")}.`;
  throw new ProblemError("parameters.equations", `${cause} Rename the field.`);
}

export class SnapshotWriter {
  private readonly files: readonly (Place & { readonly descriptor: number })[];

  private constructor(
    folder: string,
    places: readonly Place[],
    /** The count of snapshots in the files. */
    public count: number,
  ) {
    this.files = places.map((place) => ({ ...place, descriptor: openFile(join(folder, place.name), "r+") }));
  }

  /** Makes empty files for snapshots like this one. */
  static create(
    folder: string,
    first: HostSnapshot,
    otherFields: readonly string[] = [],
    axes: readonly string[] = [],
  ): SnapshotWriter {
    const start = (name: string, header: Uint8Array, layout?: Layout): Place => {
      replaceFile(join(folder, name), [header]);
      return { name, layout, size: header.length };
    };
    refuseLookalikes(folder, [
      ...Object.keys(arraysOf(first)),
      ...[...otherFields, ...axes].map((name) => `${name}.npy`),
    ]);
    const places = Object.entries(arraysOf(first)).map(([name, { dtype, shape }]) =>
      start(name, headerFor({ dtype, shape }, 0), { dtype, shape }),
    );
    const table = start(INVARIANTS_FILE, Buffer.from(`${["t", ...Object.keys(first.invariants)].join()}\n`));
    return new SnapshotWriter(folder, [...places, table], 0);
  }

  /** Opens existing files to go on after their first `count` snapshots. Changes nothing until `trim`. */
  static reopen(folder: string, names: readonly string[], count: number): SnapshotWriter {
    const places = names.map((name) => locate(folder, name, count));
    return new SnapshotWriter(folder, places, count);
  }

  append(snapshot: HostSnapshot): void {
    const arrays = arraysOf(snapshot);
    const row = Buffer.from(`${[snapshot.time, ...Object.values(snapshot.invariants)].join()}\n`);
    const parts = this.files.map(({ name, layout }) => (layout ? arrays[name].data : row));
    try {
      for (const [j, { descriptor, size }] of this.files.entries()) writeAt(descriptor, parts[j], size);
    } catch (error) {
      this.trim();
      throw error;
    }
    for (const [j, file] of this.files.entries()) file.size += parts[j].byteLength;
    this.count++;
    this.writeHeaders();
  }

  /** Drops whatever lies beyond the snapshots counted. */
  trim(): void {
    this.writeHeaders(this.files.toReversed());
    for (const { descriptor, size } of this.files) ftruncateSync(descriptor, size);
  }

  /** Waits until all has reached the disk. */
  flush(): void {
    for (const { descriptor } of this.files) fsyncSync(descriptor);
  }

  close(): void {
    for (const { descriptor } of this.files) closeSync(descriptor);
  }

  private writeHeaders(files = this.files): void {
    for (const { descriptor, layout } of files) if (layout) writeAt(descriptor, headerFor(layout, this.count), 0);
  }
}
