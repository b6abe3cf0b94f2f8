/** Takes a solver to its end. */
import type { EngineName } from "../engine/engine.ts";
import { ProblemError } from "../errors.ts";
import { byteSize, limits } from "../limits.ts";
import type { CheckedProblem } from "../model/problem.ts";
import type { Work } from "../refinement/rerun.ts";
import type { AxisName } from "../space/grid.ts";
import type { InvariantDrift } from "../watch/drift.ts";
import type { Samples } from "./samples.ts";
import type { FieldSet, Snapshot, Solver } from "./solver.ts";

export interface Result<Fields = FieldSet> {
  /** With defaults filled in. */
  readonly problem: CheckedProblem;
  readonly engine: EngineName;
  readonly threads: number;
  readonly time: number;
  readonly steps: number;
  /** The step used; for adaptive steps, the last one. */
  readonly step: number;
  /** The time spent after set-up. */
  readonly seconds: number;
  readonly coordinates: { readonly x: Float64Array } & { readonly [Name in AxisName]?: Float64Array };
  /** The fields at the end: the same arrays as in the last snapshot. */
  readonly fields: Fields;
  readonly invariants: Readonly<Record<string, InvariantDrift>>;
  /** From the start to the end, both included. */
  readonly snapshots: readonly Snapshot<Fields>[];
  /** `t` and each of `output.observables`, with a value for each sample. Empty if there are none. */
  readonly observables: Samples;
  readonly warnings: readonly string[];
  /** If the problem gave `accuracy`: the errors that were measured. */
  readonly check?: Solver["check"];
  /** The ground states that the run began from, by name, if any. */
  readonly groundStates?: Solver["groundStates"];
  /** The steady wave that the run began from, if any. */
  readonly steady?: Solver["steady"];
  /** How equations given as text were read. */
  readonly reading?: Solver["reading"];
}

export interface Progress {
  readonly time: number;
  readonly steps: number;
  /** From 0 at the start to 1 at the end. */
  readonly fraction: number;
}

export interface Watchers<Fields = FieldSet> {
  /** Stops the run between two steps; the promise then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called about twenty times a second, and at the end. */
  onProgress?(progress: Progress): void;
  /** Called at each snapshot. The run waits for a returned promise. */
  onSnapshot?(snapshot: Snapshot<Fields>): unknown;
}

const SLICE_MS = 50;

function letOthersRun(): Promise<void> {
  const { setImmediate = setTimeout } = globalThis as { setImmediate?: (callback: () => void) => unknown };
  return new Promise((resolve) => setImmediate(resolve));
}

/** Does the work in short slices, so that signals and messages get through. */
export async function completeInSlices<Result>(work: Work<Result>, signal?: AbortSignal): Promise<Result> {
  try {
    for (let sliceStart = Date.now(); ; ) {
      const next = work.next();
      if (next.done) return next.value;
      if (Math.abs(Date.now() - sliceStart) < SLICE_MS) continue;
      await letOthersRun();
      signal?.throwIfAborted();
      sliceStart = Date.now();
    }
  } finally {
    work.return(undefined as Result);
  }
}

/** Steps to the end in short slices, so that signals and messages get through. The starting state is not reported. */
export async function runSolver<Fields>(
  solver: Solver<Fields, unknown>,
  { signal, onProgress, onSnapshot }: Watchers<Fields> = {},
): Promise<void> {
  const { start, end } = solver.problem.time;
  // Milliseconds are fine enough here, and `performance` takes Node several of them to load.
  let batch = 1;
  let sliceStart = Date.now();
  signal?.throwIfAborted();
  for (let isChecked = solver.done; !isChecked; ) {
    const before = Date.now();
    const hadEnded = solver.done;
    const isSnapshot = !hadEnded && (solver.advanceBriefly?.(batch) ?? solver.advanceToSnapshot(batch));
    // The result is whole by now, so a signal only cuts the checks short.
    if (hadEnded) isChecked = solver.finishChecks?.(signal?.aborted ? 0 : batch) ?? true;
    const took = Date.now() - before;
    if (took > SLICE_MS) batch = Math.ceil(batch / 2);
    else if (took < SLICE_MS / 4 && !isSnapshot) batch *= 2;
    if (isSnapshot) await onSnapshot?.(solver.snapshot());
    if (isChecked || Math.abs(Date.now() - sliceStart) >= SLICE_MS) {
      onProgress?.({ time: solver.time, steps: solver.steps, fraction: (solver.time - start) / (end - start) });
      await letOthersRun();
      sliceStart = Date.now();
    }
    if (!solver.done) signal?.throwIfAborted();
  }
}

/** Collects snapshots into a result. */
export class Recording {
  readonly snapshots: Snapshot[];
  private readonly began = performance.now();

  constructor(private readonly solver: Solver) {
    this.snapshots = [solver.snapshot()];
    const count = 1 + Math.min(solver.problem.output.snapshots, solver.totalSteps ?? Infinity);
    const bytes = count * Object.values(this.snapshots[0].fields).reduce((sum, { data }) => sum + data.byteLength, 0);
    if (bytes > limits.bytes) {
      const cause = `${count} snapshots need ${byteSize(bytes)} and the limit is ${byteSize(limits.bytes)}.`;
      throw new ProblemError(
        "output.snapshots",
        `${cause} Ask for fewer, or stream them with createSolver or the command.`,
      );
    }
  }

  result(): Result {
    const { solver, snapshots } = this;
    const { problem, engine, threads, time, steps, step, grid, warnings, groundStates } = solver;
    const { fields, origin } = snapshots[snapshots.length - 1];
    const axes = grid.axes.map(({ name, from }, axis) => {
      const shift = (origin?.[axis] ?? from) - from;
      return [name, grid.coordinates(axis).map((x) => x + shift)];
    });
    const seconds = (performance.now() - this.began) / 1000;
    const coordinates = Object.fromEntries(axes);
    return {
      problem,
      engine,
      threads,
      time,
      steps,
      step,
      seconds,
      coordinates,
      fields,
      invariants: solver.drift(),
      snapshots,
      observables: solver.takeSamples(),
      warnings,
      ...(solver.check && { check: solver.check }),
      ...(groundStates && { groundStates }),
      ...(solver.steady && { steady: solver.steady }),
      ...(solver.reading && { reading: solver.reading }),
    };
  }
}
