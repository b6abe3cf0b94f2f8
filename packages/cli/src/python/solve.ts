/** `solve`: in memory if the result is small, and otherwise into a run folder, as the command does. */
import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { type CheckedProblem, Grid } from "@dispersive/kernel";
import { countSteps, runSolver } from "@dispersive/kernel/internal";
import type { LoadedProblem } from "../problem/load.ts";
import type { PreparedProblem } from "../problem/prepare.ts";
import { firstRecord } from "../running/recorder.ts";
import { startRun } from "../running/start.ts";
import { onStopSignal } from "../terminal/stop-signals.ts";
import { type Call, machineFor, memoryOf, type Request } from "./call.ts";
import { loadGiven, prepareGiven } from "./problem.ts";
import { type RunResult, resultIn, resultOf } from "./result.ts";

interface SolveRequest extends Request {
  readonly out?: string;
  readonly force?: boolean;
  /** The folder for a large result without `out`. Python removes it. */
  readonly spare: string;
}

/** A result in memory is held by both processes for a moment. Up to here, that is less than Node itself takes. */
const MOST_BYTES_IN_MEMORY = 2 ** 25;

function isLarge({ grid, initial, output, time, accuracy }: CheckedProblem): boolean {
  const { size, axes } = new Grid(grid);
  // The points that an accuracy needs are not known yet.
  if (accuracy) return axes.length > 1;
  const snapshots = output.stepsPerSnapshot ? countSteps(time) / output.stepsPerSnapshot : output.snapshots;
  const fields = Object.keys(initial).length;
  return !(16 * size * (fields + snapshots * (output.fields?.length ?? fields)) <= MOST_BYTES_IN_MEMORY);
}

async function inMemory(
  { name }: LoadedProblem,
  { library, problem, remarks }: PreparedProblem & Pick<LoadedProblem, "remarks">,
  request: Request,
  call: Call,
): Promise<RunResult> {
  const machine = await machineFor(problem, request);
  const began = process.uptime();
  const solver = library.createSolver(problem, { ...machine, onSearch: call.onSearch, onTrial: call.onTrial });
  try {
    const snapshots = [solver.snapshot()];
    const { files: _, ...first } = firstRecord(name, solver.problem, solver, snapshots[0], process.uptime() - began);
    await runSolver(solver, {
      onSnapshot: (snapshot) => snapshots.push(snapshot),
      onProgress: (progress) => call.onProgress(progress, problem.time.name),
    });
    const { steps, step, time, check } = solver;
    const warnings = [...call.warnings, ...solver.warnings];
    const reached = { steps, step, time, warnings, check, invariants: solver.drift(), snapshots: snapshots.length };
    const seconds = process.uptime() - began;
    const record = { ...first, ...reached, status: "complete" as const, seconds, accuracy: problem.accuracy };
    return resultOf(remarks?.length ? { ...record, remarks } : record, snapshots, solver.takeSamples());
  } finally {
    call.warn(...solver.warnings);
    solver.dispose();
  }
}

async function inFolder(loaded: LoadedProblem, request: SolveRequest, call: Call): Promise<RunResult> {
  const { out, spare, force, engine, threads } = request;
  const isKept = out !== undefined;
  if (!isKept) mkdirSync(dirname(spare), { recursive: true, mode: 0o700 });
  const stop = new AbortController();
  let stopListening: (() => void) | undefined;
  try {
    const { error } = await startRun(loaded, out ?? spare, {
      ...{ force, engine, threads, memoryLimit: memoryOf(request), plots: isKept, signal: stop.signal },
      savesArrays: true,
      checkpointEvery: isKept ? undefined : Infinity,
      watchSetUp: (setUp) => setUp(call.onSearch),
      onTrial: call.onTrial,
      onWarning: call.warn,
      onProgress(progress, name): void {
        // Until there are steps worth a checkpoint, Python's signal ends the process at once.
        if (isKept) stopListening ??= onStopSignal(() => stop.abort());
        call.onProgress(progress, name);
      },
    });
    if (error) throw error;
    return resultIn(out ?? spare);
  } finally {
    stopListening?.();
  }
}

export async function solve(request: SolveRequest, call: Call): Promise<RunResult> {
  const { loaded, ...prepared } = await prepareGiven(await loadGiven(request, call), call);
  const needsFolder = request.out !== undefined || isLarge(prepared.problem);
  return needsFolder ? inFolder(loaded, request, call) : inMemory(loaded, prepared, request, call);
}
