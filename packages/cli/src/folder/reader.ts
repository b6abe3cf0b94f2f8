import { join } from "node:path";
import type { Run } from "@dispersive/figures";
import { type FieldData, Grid, ProblemError, type Samples } from "@dispersive/kernel";
import { quote, suggest } from "@dispersive/kernel/internal";
import { linesOf } from "../files/io.ts";
import { type LazyField, loaded, stretchOf } from "../files/lazy-fields.ts";
import { NpyFile } from "../files/npy-file.ts";
import { findLastState, type LastState } from "./last-state.ts";
import { findRecord, RECORD_FILE, type RunRecord } from "./record.ts";
import { readSamples } from "./sample-file.ts";
import { INVARIANTS_FILE } from "./snapshot-writer.ts";

/**
 * A run folder, finished or not, read one snapshot at a time. Fields that `output.fields` left out have only a last
 * state: in the view of that, the run has one snapshot. It is the view by default if no field has snapshots.
 */
export class RunFolder implements Run {
  /** Its `fields` are those of this view. */
  readonly record: RunRecord;
  readonly grid: Grid;
  /** The count of snapshots that every file holds. After a kill it may be ahead of the record. */
  readonly count: number;
  private readonly arrays: Map<string, NpyFile>;
  readonly showsLastState: boolean;
  private readonly last: LastState | undefined;

  constructor(
    readonly path: string,
    view?: "snapshots" | "last state",
  ) {
    const record = findRecord(path);
    if (!record) throw new ProblemError(path, `there is no readable ${RECORD_FILE} here. Give the folder of a run.`);
    this.grid = new Grid({ ...record.problem.grid });
    const names = [...record.fields, "t", ...(record.files.includes("origin.npy") ? ["origin"] : [])];
    this.arrays = new Map(names.map((name) => [name, new NpyFile(join(path, `${name}.npy`))]));
    const count = Math.min(...[...this.arrays.values()].map(({ shape }) => shape[0]));
    const { fields, lastFields = [] } = record;
    this.showsLastState = lastFields.length > 0 && (view ? view === "last state" : fields.length === 0);
    this.last = this.showsLastState ? findLastState(path) : undefined;
    for (const name of this.last ? lastFields : []) this.arrays.set(name, new NpyFile(join(path, `${name}.npy`)));
    this.count = this.showsLastState ? Number(this.last !== undefined) : count;
    // In a complete run the last snapshots are of the same moment.
    const alongside = record.status === "complete" ? fields : [];
    this.record = this.showsLastState ? { ...record, fields: [...alongside, ...lastFields] } : record;
    for (const [name, { shape, path }] of this.arrays) {
      const expected = name === "t" ? [] : name === "origin" ? [this.grid.axes.length] : this.grid.shape;
      if (shape.length > 0 && shape.slice(1).join() === expected.join()) continue;
      throw new ProblemError(path, `its shape does not fit the grid in ${RECORD_FILE}. Restore the run's own files.`);
    }
  }

  get history(): RunFolder {
    return this.showsLastState ? new RunFolder(this.path, "snapshots") : this;
  }

  /** The view that has these fields. */
  holding(names: readonly string[]): RunFolder {
    const isLeftOut = names.some((name) => this.record.lastFields?.includes(name));
    return isLeftOut && !this.showsLastState ? new RunFolder(this.path, "last state") : this;
  }

  /** As `snapshotIndex`. Only −1 names the last state, since 0 would suggest the first. */
  indexOf(choice: number | string, key: string): number {
    if (!this.showsLastState || /^[-−]1$/.test(String(choice))) return snapshotIndex(choice, this.count, key);
    const cause = `of ${this.record.lastFields?.join(", ")} this run kept only the last state.`;
    throw new ProblemError(key, `got ${quote(choice)}, but ${cause} Give -1, or run again without output.fields.`);
  }

  observables(): Samples | undefined {
    return readSamples(this.path, this.record);
  }

  get hasMovingWindow(): boolean {
    return this.arrays.has("origin");
  }

  /** Whether a field is real or complex. An unknown name is refused. */
  dtype(name: string): FieldData["dtype"] {
    return this.fileOf(name).dtype;
  }

  time(snapshot: number): number {
    return this.last?.time ?? (this.arrays.get("t") as NpyFile).readItem(snapshot).data[0];
  }

  origin(snapshot: number): number[] {
    if (this.last?.origin) return [...this.last.origin];
    return [...(this.arrays.get("origin")?.readItem(snapshot).data ?? this.grid.axes.map(({ from }) => from))];
  }

  field(name: string, snapshot: number): FieldData {
    return loaded(this.lazyField(name, snapshot));
  }

  stretch(name: string, snapshot: number, from: number, to: number): FieldData {
    return stretchOf(this.lazyField(name, snapshot), from, to);
  }

  lazyField(name: string, snapshot: number): LazyField {
    const file = this.fileOf(name);
    return file.lazyItem(this.last ? file.shape[0] - 1 : snapshot);
  }

  /** The rows of invariants.csv, each by column name, `t` included. */
  *invariants(): Generator<Record<string, number>> {
    if (this.last) return yield { t: this.last.time, ...this.last.invariants };
    let names: string[] | undefined;
    let rows = 0;
    for (const { text } of linesOf(join(this.path, INVARIANTS_FILE))) {
      const cells = text.trim().split(",");
      if (!names) names = cells;
      else if (rows++ < this.count) yield Object.fromEntries(names.map((name, j) => [name, Number(cells[j])]));
    }
  }

  private fileOf(name: string): NpyFile {
    const { fields, lastFields = [] } = this.record;
    if (fields.includes(name) && this.arrays.has(name)) return this.arrays.get(name) as NpyFile;
    if (lastFields.includes(name) || (this.showsLastState && this.arrays.has(name))) {
      const cause = `${name} was not saved at the same times as the other fields, because of output.fields.`;
      const remedy = this.count > 0 ? "Ask for it alone." : "Resume the run first.";
      throw new ProblemError(this.path, `${cause} ${remedy}`);
    }
    throw new ProblemError(
      this.path,
      `this run has no field ${quote(name)}. ${suggest(name, [...new Set([...fields, ...lastFields])])}`,
    );
  }
}

/** The index that a user's choice stands for: snapshots count from 0, or back from −1, the last. */
export function snapshotIndex(choice: number | string, count: number, key: string): number {
  if (count === 0) throw new ProblemError(key, "no snapshot has been saved yet. Resume the run first.");
  const number = /^[-−]?\d+$/.test(String(choice)) ? Number(String(choice).replace("−", "-")) : NaN;
  if (number >= -count && number < count) return (number + count) % count;
  const remedy = `Give a snapshot from 0 to ${count - 1}, or count back from -1, the last.`;
  throw new ProblemError(key, `got ${quote(Number.isNaN(number) ? choice : number)}. ${remedy}`);
}
