/** Takes a solver to its end inside a locked folder. */

import { type CheckedProblem, NumericalError, type Samples } from "@dispersive/kernel";
import { runSolver } from "@dispersive/kernel/internal";
import { observableNames } from "@dispersive/shared";
import { isInUse } from "../files/errors.ts";
import { CHECKPOINT_FILE, writeCheckpoint } from "../folder/checkpoint-file.ts";
import { LAST_STATE_FILE } from "../folder/last-state.ts";
import type { FolderLock } from "../folder/lock.ts";
import { FORMAT, RECORD_FILE, type RunRecord, remarksOf, writeRecord } from "../folder/record.ts";
import type { HostSolver, RunWriter } from "../folder/run-writer.ts";
import { OBSERVABLES_FILE } from "../folder/sample-file.ts";
import { type HostSnapshot, snapshotFiles } from "../folder/snapshot-writer.ts";
import { versionsFor } from "../versions.ts";
import type { Outcome, RunOptions } from "./options.ts";

const LEAST_GAP_SECONDS = 2;
/** The gap is this many times what a checkpoint takes, so that checkpoints cost about 2% of a run. */
const GAP_PER_COST = 50;
/** Stands in for the disk's speed until a checkpoint has been timed. */
const BYTES_PER_SECOND = 1e9;
/** A run shorter than this is cheaper to repeat after a power cut than to force onto the disk. */
const WORTH_FLUSHING_SECONDS = 1;

const now = (): number => process.uptime();

/** The record of a run that has taken no step. The set-up counts as its time if that was a search for the first state. */
export function firstRecord(
  name: string,
  problem: CheckedProblem,
  solver: HostSolver,
  first: HostSnapshot,
  setUpSeconds: number,
): RunRecord {
  const { groundStates, steady } = solver;
  const coordinates = solver.grid.axes.map((axis) => `${axis.name}.npy`);
  const isKept = (field: string): boolean => problem.output.fields?.includes(field) ?? true;
  const lastFields = solver.fieldNames.filter((field) => !isKept(field));
  const lastFiles = lastFields.length > 0 ? [...lastFields.map((field) => `${field}.npy`), LAST_STATE_FILE] : [];
  const sampleFiles = observableNames(problem).length > 0 ? [OBSERVABLES_FILE] : [];
  return {
    format: FORMAT,
    status: "running",
    name,
    problem: { ...problem, constants: solver.problem.constants },
    versions: versionsFor(problem.equation),
    engine: solver.engine,
    threads: solver.threads,
    steps: 0,
    step: solver.step,
    time: solver.time,
    seconds: groundStates || steady ? setUpSeconds : 0,
    ...(groundStates && { groundStates, searchSeconds: setUpSeconds }),
    ...(steady && { steady, searchSeconds: setUpSeconds }),
    ...(solver.reading && { reading: solver.reading }),
    invariants: solver.drift(),
    warnings: solver.warnings,
    snapshots: 0,
    fields: solver.fieldNames.filter(isKept),
    ...(lastFields.length > 0 && { lastFields }),
    files: [
      ...new Set([RECORD_FILE, CHECKPOINT_FILE, ...coordinates, ...snapshotFiles(first), ...lastFiles, ...sampleFiles]),
    ],
  };
}

export interface Session {
  readonly folder: string;
  readonly lock: FolderLock;
  readonly solver: HostSolver;
  readonly writer: RunWriter;
  readonly record: RunRecord;
}

export class Recorder {
  private record: RunRecord;
  private readonly began: number;
  private nextCheckpoint = 0;
  private readonly reported = new Set<string>();

  constructor(
    private readonly session: Session,
    private readonly options: RunOptions,
  ) {
    this.record = session.record;
    this.began = now() - session.record.seconds;
    this.planCheckpoint(session.solver.bytes / BYTES_PER_SECOND);
  }

  async run(): Promise<Outcome> {
    const { folder, lock, solver } = this.session;
    const { signal, onProgress } = this.options;
    try {
      this.saveSamples();
      this.reportWarnings();
      await runSolver(solver, {
        signal,
        onSnapshot: (snapshot) => this.save(snapshot),
        onProgress: (progress) => {
          this.saveSamples();
          onProgress?.(progress, solver.problem.time.name);
          if (now() >= this.nextCheckpoint && !solver.done) this.checkpoint("running");
        },
      }).catch((error: unknown) => {
        if (!signal?.aborted || error !== signal.reason) throw error;
      });
      this.checkpoint(solver.done ? "complete" : "interrupted");
      return { record: this.record };
    } catch (error) {
      if (!(error instanceof NumericalError)) throw error;
      // The record stays at the last good state.
      this.saveSamples();
      const { warnings } = this;
      this.record = { ...this.record, status: "failed", error: error.message, seconds: now() - this.began, warnings };
      lock.confirm();
      this.session.writer.saveRememberedState();
      writeRecord(folder, this.record);
      return { record: this.record, error };
    } finally {
      this.reportWarnings();
    }
  }

  save(snapshot: HostSnapshot): void {
    const { lock, solver, writer } = this.session;
    lock.confirm();
    writer.addSnapshot(snapshot);
    writer.rememberState(solver);
    this.saveSamples();
    this.update({ invariants: solver.drift() });
    this.reportWarnings();
  }

  /** Adds a sample that the solver will not hand over itself. */
  sampleNow(): void {
    const { solver } = this.session;
    if (observableNames(solver.problem).length === 0) return;
    const sample = Object.entries({ t: solver.time, ...solver.observables() });
    this.saveSamples(Object.fromEntries(sample.map(([name, value]) => [name, Float64Array.of(value)])));
  }

  private saveSamples(samples: Samples = this.session.solver.takeSamples()): void {
    const { t: times, ...columns } = samples;
    if (!times?.length) return;
    const { lock, writer } = this.session;
    lock.confirm();
    writer.addSamples(samples);
    const before = this.record.observables;
    const ends = Object.entries(columns).map(([name, values]) => [
      name,
      { initial: before ? before[name].initial : values[0], final: values[values.length - 1] },
    ]);
    this.record = { ...this.record, samples: writer.counts.samples, observables: Object.fromEntries(ends) };
  }

  /** Snapshots go to the disk first and run.json last, so that neither claims more than the one before holds. */
  checkpoint(status: RunRecord["status"]): void {
    const { folder, lock, solver, writer } = this.session;
    const before = now();
    // Taken before the invariants are measured, so that it holds no warning from a check between snapshots.
    const state = solver.checkpoint();
    this.saveSamples();
    this.update({ status, invariants: status === "running" ? this.record.invariants : solver.drift() });
    const isDurable = this.record.seconds >= WORTH_FLUSHING_SECONDS;
    lock.confirm();
    if (isDurable) writer.flush();
    try {
      writer.saveLastState(solver, isDurable);
      writeCheckpoint(folder, { record: this.record, solver: state }, isDurable);
      writeRecord(folder, this.record, isDurable);
    } catch (error) {
      if (status !== "running" || !isInUse(error)) throw error;
      this.report(
        `${RECORD_FILE} or ${CHECKPOINT_FILE} in ${folder} could not be replaced, as when another program has it open. ` +
          "The run goes on, and tries again at each checkpoint.",
      );
    }
    this.planCheckpoint(now() - before);
  }

  private get warnings(): string[] {
    return [...remarksOf(this.record, "warning"), ...this.session.solver.warnings];
  }

  private update(changes: Partial<RunRecord>): void {
    const { steps, step, time } = this.session.solver;
    const { warnings } = this;
    const progress = { steps, step, time, warnings, seconds: now() - this.began, ...this.session.writer.counts };
    this.record = { ...this.record, ...progress, ...changes };
  }

  private planCheckpoint(cost: number): void {
    this.nextCheckpoint = now() + (this.options.checkpointEvery ?? Math.max(LEAST_GAP_SECONDS, GAP_PER_COST * cost));
  }

  private reportWarnings(): void {
    for (const warning of this.warnings) this.report(warning);
  }

  private report(warning: string): void {
    if (!this.reported.has(warning)) this.options.onWarning?.(warning);
    this.reported.add(warning);
  }
}
