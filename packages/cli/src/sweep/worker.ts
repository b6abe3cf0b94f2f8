/** A process that runs the members that it is sent, one at a time. */
import { type EngineName, NumericalError, ProblemError } from "@dispersive/kernel";
import { CHECKPOINT_FILE } from "../folder/checkpoint-file.ts";
import { isTaken } from "../folder/ownership.ts";
import { withMemoryAdvice } from "../machine/resource-limits.ts";
import type { LoadedProblem } from "../problem/load.ts";
import { resumeRun } from "../running/resume.ts";
import { startRun } from "../running/start.ts";
import { onStopSignal } from "../terminal/stop-signals.ts";
import type { Failure } from "./state.ts";

export interface MemberOptions {
  readonly engine?: EngineName;
  readonly threads: number;
  readonly memoryLimit?: number;
  readonly plots: boolean;
}

export interface Task {
  readonly problem: LoadedProblem;
  readonly folder: string;
  readonly options: MemberOptions;
}

export interface Reply {
  readonly failure?: Failure;
  /** All warnings, also those that run.json does not keep, such as that of a picture that could not be made. */
  readonly warnings: readonly string[];
}

let stop = new AbortController();

async function run({ problem, folder, options }: Task): Promise<Reply> {
  stop = new AbortController();
  const warnings: string[] = [];
  const all = { ...options, signal: stop.signal, onWarning: (message: string): void => void warnings.push(message) };
  try {
    await (isTaken(folder, CHECKPOINT_FILE) ? resumeRun(folder, all) : startRun(problem, folder, all));
    return { warnings };
  } catch (error) {
    // The member was stopped before it had a folder, and stays pending.
    if (stop.signal.aborted && error === stop.signal.reason) return { warnings };
    const status = error instanceof ProblemError ? "refused" : error instanceof NumericalError ? "failed" : "crashed";
    // To a sweep, --force would mean every member.
    const message = (error as Error).message.replace("run again with --force", "remove this member's folder");
    return { warnings, failure: { status, error: withMemoryAdvice(message) } };
  }
}

onStopSignal(() => stop.abort());
// A sweep that was killed must not leave its members running.
process.on("disconnect", () => stop.abort());
process.on("message", async (message: Task | "stop") => {
  if (message === "stop") return stop.abort();
  const reply = await run(message);
  process.send?.(reply, () => {});
});
