/** Each experiment runs in a process of its own, so that they share the cores and one's crash is its own failure. */
import { fork } from "node:child_process";
import { setMaxListeners } from "node:events";
import { freemem } from "node:os";
import type { Paper } from "@dispersive/kernel/studies";
import { assetPath } from "../assets.ts";
import { resourceLimits } from "../machine/resource-limits.ts";
import { paperNamed } from "./papers.ts";
import { failed, type Result, resultOf } from "./result.ts";

export interface Job {
  readonly paper: Paper;
  /** Of the experiment, in the paper's list. */
  readonly index: number;
}

/** Generous for an experiment at its default size. */
const BYTES_PER_PROCESS = 2 ** 29;

/** The child's side. */
export function serve(id: string, index: number, full: boolean): void {
  const experiment = paperNamed(id).experiments[index];
  const result = experiment ? resultOf(experiment, full) : failed(`${id} has no experiment ${index}.`, 0);
  process.send?.(result, () => process.exit());
}

/** Undefined if it was stopped. */
function runApart({ paper, index }: Job, full: boolean, signal: AbortSignal): Promise<Result | undefined> {
  const began = performance.now();
  const words = ["reproduce", paper.id, "--child", String(index), ...(full ? ["--full"] : [])];
  const child = fork(assetPath("../bin/dispersive.js"), words, {
    serialization: "advanced",
    stdio: ["ignore", "ignore", "inherit", "ipc"],
    signal,
  });
  return new Promise((resolve) => {
    const fail = (cause: string): void =>
      resolve(signal.aborted ? undefined : failed(cause, (performance.now() - began) / 1000));
    child.on("message", (result: Result) => resolve(result));
    child.on("error", ({ message }) => fail(message));
    // Ctrl-C reaches the children too, and may end them before this process hears of it.
    child.on("close", (code, name) =>
      name === "SIGINT" ? resolve(undefined) : fail(`Its process ended with ${name ?? `exit code ${code}`}.`),
    );
  });
}

/** How many experiments run at once. */
export function countProcesses(memoryLimit?: number): number {
  const { cores, bytes } = resourceLimits();
  const fitting = (memory: number): number => Math.floor(memory / BYTES_PER_PROCESS);
  // Free memory is only a hint, since some systems count their caches as used.
  return Math.max(1, Math.min(cores, Math.max(2, fitting(freemem())), fitting(memoryLimit ?? bytes)));
}

export async function runJobs(
  jobs: readonly Job[],
  { full, memoryLimit, signal }: { full: boolean; memoryLimit?: number; signal: AbortSignal },
  onResult: (job: Job, result: Result) => void,
): Promise<void> {
  const queue = [...jobs];
  setMaxListeners(0, signal);
  const work = async (): Promise<void> => {
    for (let job = queue.shift(); job && !signal.aborted; job = queue.shift()) {
      const result = await runApart(job, full, signal);
      if (result) onResult(job, result);
    }
  };
  await Promise.all(Array.from({ length: countProcesses(memoryLimit) }, work));
}
