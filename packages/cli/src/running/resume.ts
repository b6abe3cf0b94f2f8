import { existsSync } from "node:fs";
import { join } from "node:path";
import {
  type CheckedProblem,
  type Checkpoint,
  type Numeric,
  ProblemError,
  type SolverOptions,
} from "@dispersive/kernel";
import type { Doubles } from "@dispersive/kernel/internal";
import { NpyFile } from "../files/npy-file.ts";
import { CHECKPOINT_FILE, readCheckpoint } from "../folder/checkpoint-file.ts";
import { FolderLock } from "../folder/lock.ts";
import { isTaken, PICTURES, removeFiles } from "../folder/ownership.ts";
import { findRecord, type RunRecord } from "../folder/record.ts";
import { type HostSolver, RunWriter } from "../folder/run-writer.ts";
import { readSamples } from "../folder/sample-file.ts";
import { isDistributed } from "../host/host.ts";
import { localHost } from "../host/local.ts";
import { versionsFor } from "../versions.ts";
import { finish, writeFailure } from "./finish.ts";
import { defaultThreads, type Outcome, type RunOptions, watched } from "./options.ts";
import { Recorder, type Session } from "./recorder.ts";

export interface ResumeOptions extends RunOptions {
  /** A new final time. */
  readonly end?: Numeric;
}

/** The solver as the checkpoint left it, on the run's own engine unless another is asked for. */
async function restore(folder: string, options: ResumeOptions): Promise<{ solver: HostSolver; record: RunRecord }> {
  const { host = localHost, memoryLimit, end } = options;
  const saved = readCheckpoint(folder, { inPieces: isDistributed(host) });
  const { problem } = saved.record;
  const solvers = await host.solversFor(problem, { ...options, kept: saved.record.engine }, options.stop);
  const machine = { threads: options.threads ?? defaultThreads(problem, host), memoryLimit };
  const atStart = (initial: CheckedProblem, onSearch: SolverOptions["onSearch"]): Checkpoint<Doubles> => {
    const fresh = solvers.create(initial, { ...machine, onSearch });
    try {
      return fresh.checkpoint();
    } finally {
      fresh.dispose();
    }
  };
  const solver = watched(options, (onSearch) =>
    solvers.restore(saved.solver ? saved.solver : atStart(saved.problem, onSearch), {
      ...machine,
      end,
      onSearch,
      mayLend: true,
    }),
  );
  const { parameters, time, output } = solver.problem;
  const { engine, threads } = solver;
  const used = { versions: versionsFor(problem.equation), engine, threads, ranks: host.ranks };
  // The errors were measured at the old end.
  const stale = time.end === problem.time.end ? {} : { accuracy: undefined, check: undefined };
  return { solver, record: { ...saved.record, ...used, ...stale, problem: { ...problem, parameters, time, output } } };
}

/** A new end may be the very moment of the checkpoint, between two snapshots or samples. */
function saveEnd({ folder, solver, writer, record }: Session, recorder: Recorder): void {
  const lastTime = new NpyFile(join(folder, "t.npy")).readItem(writer.counts.snapshots - 1).data[0];
  if (lastTime < record.time) recorder.save(solver.snapshot());
  const lastSampled = readSamples(folder, record)?.t.at(-1) ?? Infinity;
  if (lastSampled < record.time) recorder.sampleNow();
}

/** Continues the run in a folder from its checkpoint. */
export async function resumeRun(folder: string, options: ResumeOptions = {}): Promise<Outcome> {
  const hasRecord = findRecord(folder) !== undefined;
  if (!existsSync(join(folder, CHECKPOINT_FILE))) {
    const lost = `its ${CHECKPOINT_FILE} is missing. Restore a copy of it, or run again with --force.`;
    throw new ProblemError(
      folder,
      hasRecord ? lost : 'there is no run here. Give a folder that "dispersive run" made.',
    );
  }
  let lock: FolderLock | undefined;
  let solver: HostSolver | undefined;
  let writer: RunWriter | undefined;
  try {
    lock = await FolderLock.take(folder);
    const restored = await restore(folder, options);
    const { record } = restored;
    solver = restored.solver;
    writer =
      record.snapshots === 0
        ? RunWriter.create(folder, record, solver, solver.snapshot())
        : RunWriter.reopen(folder, record);
    const present = findRecord(folder);
    const pictures = Object.values<string>(PICTURES).filter((name) => present?.files.includes(name));
    const isDrawn = options.plots === false || pictures.some((name) => isTaken(folder, name));
    if (solver.done && record.status === "complete" && present?.status === "complete" && isDrawn)
      return { record: present };

    removeFiles(folder, pictures);
    const session = { folder, lock, solver, writer, record };
    const recorder = new Recorder(session, options);
    writer.trim();
    if (record.snapshots === 0) recorder.sampleNow();
    if (solver.done) saveEnd(session, recorder);
    // From here on, a kill does not forget the new end.
    else recorder.checkpoint("running");
    return await finish(recorder, session, options);
  } catch (error) {
    throw writeFailure(error, folder, options.host?.ranks);
  } finally {
    solver?.dispose();
    writer?.close();
    lock?.release();
  }
}
