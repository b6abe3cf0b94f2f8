/** All that a run writes as it goes, apart from its record and checkpoint. */

import { join } from "node:path";
import type { Samples, Solver } from "@dispersive/kernel";
import type { Doubles } from "@dispersive/kernel/internal";
import { writeNpy } from "../files/npy-file.ts";
import { writeLastState } from "./last-state.ts";
import type { RunRecord } from "./record.ts";
import { SampleWriter } from "./sample-file.ts";
import { type HostSnapshot, INVARIANTS_FILE, SnapshotWriter } from "./snapshot-writer.ts";

/** A solver whose arrays may be distributed. */
export type HostSolver = Solver<HostSnapshot["fields"], Doubles>;

/** On grids up to this size, the state at each snapshot is kept in memory, for a run that fails before its next checkpoint. */
const MOST_REMEMBERED = 2 ** 20;

function withFields(snapshot: HostSnapshot, names: readonly string[]): HostSnapshot {
  return { ...snapshot, fields: Object.fromEntries(names.map((name) => [name, snapshot.fields[name]])) };
}

export class RunWriter {
  private readonly samples: SampleWriter | undefined;
  private remembered: HostSnapshot | undefined;

  private constructor(
    private readonly folder: string,
    private readonly record: RunRecord,
    private readonly snapshots: SnapshotWriter,
  ) {
    try {
      this.samples = SampleWriter.open(folder, record.problem, record.samples ?? 0);
    } catch (error) {
      snapshots.close();
      throw error;
    }
  }

  /** Writes the coordinates and the first snapshot. */
  static create(folder: string, record: RunRecord, solver: HostSolver, first: HostSnapshot): RunWriter {
    const { grid } = solver;
    for (const [axis, { name, points }] of grid.axes.entries()) {
      writeNpy(join(folder, `${name}.npy`), { dtype: "float64", shape: [points], data: grid.coordinates(axis) });
    }
    const snapshots = SnapshotWriter.create(
      folder,
      withFields(first, record.fields),
      record.lastFields,
      grid.axes.map(({ name }) => name),
    );
    const writer = new RunWriter(folder, record, snapshots);
    try {
      writer.addSnapshot(first);
      // A run that fails before its first checkpoint still has a state to show.
      if (!solver.done) writer.saveLastState(solver, false);
      return writer;
    } catch (error) {
      writer.close();
      throw error;
    }
  }

  /** Opens the files to go on after what a checkpoint's record counts. Anything later will be computed again. */
  static reopen(folder: string, record: RunRecord): RunWriter {
    const names = [...record.fields.map((name) => `${name}.npy`), "origin.npy", "t.npy", INVARIANTS_FILE];
    const growing = names.filter((name) => record.files.includes(name));
    return new RunWriter(folder, record, SnapshotWriter.reopen(folder, growing, record.snapshots));
  }

  get counts(): Pick<RunRecord, "snapshots" | "samples"> {
    return { snapshots: this.snapshots.count, ...(this.samples && { samples: this.samples.count }) };
  }

  addSnapshot(snapshot: HostSnapshot): void {
    this.snapshots.append(snapshot);
  }

  addSamples(samples: Samples): void {
    this.samples?.append(samples);
  }

  saveLastState(solver: HostSolver, isDurable: boolean): void {
    this.remembered = undefined;
    const state = this.lastState(solver);
    if (state) writeLastState(this.folder, state, isDurable);
  }

  rememberState(solver: HostSolver): void {
    if (solver.grid.size > MOST_REMEMBERED || this.record.ranks) return;
    // The solver may have lent its own arrays.
    this.remembered = structuredClone(this.lastState(solver));
  }

  saveRememberedState(): void {
    if (this.remembered) writeLastState(this.folder, this.remembered, false);
  }

  trim(): void {
    this.snapshots.trim();
    this.samples?.trim();
  }

  /** Waits until all has reached the disk. */
  flush(): void {
    this.snapshots.flush();
    this.samples?.flush();
  }

  close(): void {
    this.snapshots.close();
    this.samples?.close();
  }

  private lastState(solver: HostSolver): HostSnapshot | undefined {
    const { lastFields } = this.record;
    return lastFields && withFields({ ...solver.snapshot(), fields: solver.fields() }, lastFields);
  }
}
