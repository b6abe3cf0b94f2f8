/** Runs members in processes of their own, so that one that runs out of memory takes no other with it. */

import { type ChildProcess, fork } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { assetPath } from "../assets.ts";
import { isOverMemoryLimit, resourceLimits, solverBytesWithin } from "../machine/resource-limits.ts";
import { withCopy } from "./inputs.ts";
import { type Member, type Sweep, withValues } from "./manifest.ts";
import { isMissing, noteFailure, type State, stateOf } from "./state.ts";
import type { MemberOptions, Reply, Task } from "./worker.ts";

export interface PoolOptions {
  /** The most members at once. */
  readonly jobs: number;
  readonly member: MemberOptions;
  /** Checkpoints the running members and starts no more. */
  readonly signal: AbortSignal;
  onEnd(state: State, warnings: readonly string[]): void;
}

/** What a process takes for a small run and its picture. */
const LEAST_BYTES_PER_JOB = 2 ** 28;

/** One process, started when it is first needed and again if it dies. */
class Worker {
  private child?: ChildProcess;
  private settle?: (reply: Reply) => void;

  run(task: Task): Promise<Reply> {
    this.child ??= this.start();
    this.send(task);
    return new Promise((resolve) => {
      this.settle = resolve;
    });
  }

  send(message: Task | "stop"): void {
    // A message fails only if the process is gone, which its own event reports.
    if (this.child?.connected) this.child.send(message, () => {});
  }

  close(): void {
    if (this.child?.connected) this.child.disconnect();
  }

  private start(): ChildProcess {
    const execArgv = [...process.execArgv, "--import", pathToFileURL(assetPath("../bin/early-signal.js")).href];
    const child = fork(assetPath("sweep-worker.js"), { execArgv, stdio: ["ignore", "ignore", "inherit", "ipc"] });
    const died = (cause?: string): void => {
      if (this.child !== child) return;
      this.child = undefined;
      const error = `its process ${cause}. Repeat the command to go on from the last checkpoint.`;
      this.settle?.({ warnings: [], failure: cause ? { status: "crashed", error } : undefined });
    };
    child.on("message", (reply: Reply) => this.settle?.(reply));
    child.on("error", (error) => died(`could not start (${error.message})`));
    child.on("exit", (code, signal) => {
      // A running member handles these signals, so one that died of them was still starting and has done nothing.
      if (signal === "SIGINT" || signal === "SIGTERM") return died();
      const hint = signal === "SIGKILL" ? ", as happens when memory runs out" : "";
      died(signal ? `was killed by ${signal}${hint}` : `ended with exit code ${code}`);
    });
    return child;
  }
}

function taskFor(sweep: Sweep, { folder, values, inputs = {} }: Member, options: MemberOptions): Task {
  const input = Object.entries(inputs).reduce(
    (problem, [field, file]) => withCopy(problem, field, file),
    withValues(sweep, values),
  );
  return { problem: { name: sweep.name, base: sweep.path, input }, folder: join(sweep.path, folder), options };
}

/** @param mayPutOff Members that pass the memory limit are given back, and not reported as refused. */
async function runRound(
  sweep: Sweep,
  members: readonly Member[],
  options: PoolOptions,
  mayPutOff: boolean,
): Promise<Member[]> {
  const { jobs, signal, onEnd } = options;
  const putOff: Member[] = [];
  const attempt = async (worker: Worker, member: Member): Promise<void> => {
    // A job on another machine may have taken it since the sweep began.
    const before = stateOf(sweep, member);
    if (!isMissing(before)) return onEnd(before, []);
    noteFailure(sweep, member, undefined);
    const { failure, warnings } = await worker.run(taskFor(sweep, member, options.member));
    if (mayPutOff && failure && isOverMemoryLimit(failure.error)) return void putOff.push(member);
    // A member that is locked is someone else's.
    if (failure && isMissing(stateOf(sweep, member))) noteFailure(sweep, member, failure);
    onEnd(stateOf(sweep, member), warnings);
  };

  const waiting = members.toReversed();
  const workers = Array.from({ length: jobs }, () => new Worker());
  signal.addEventListener("abort", () => {
    for (const worker of workers) worker.send("stop");
  });
  const drain = async (worker: Worker): Promise<void> => {
    try {
      while (waiting.length > 0 && !signal.aborted) await attempt(worker, waiting.pop() as Member);
    } finally {
      worker.close();
    }
  };
  for (const ending of await Promise.allSettled(workers.map(drain))) {
    if (ending.status === "rejected") throw ending.reason;
  }
  return putOff;
}

/** Members at once share the memory of a container or job. Those too large for a share run afterwards, fewer at once. */
export async function runMembers(sweep: Sweep, members: readonly Member[], options: PoolOptions): Promise<void> {
  const { bytes } = resourceLimits();
  const largest = options.member.memoryLimit ?? solverBytesWithin(bytes);
  let jobs = Math.max(1, Math.min(options.jobs, Math.floor(bytes / LEAST_BYTES_PER_JOB)));
  for (let left = members; left.length > 0 && !options.signal.aborted; jobs = Math.ceil(jobs / 2)) {
    jobs = Math.min(jobs, left.length);
    const memoryLimit = jobs > 1 && bytes < Infinity ? Math.min(largest, solverBytesWithin(bytes / jobs)) : largest;
    left = await runRound(
      sweep,
      left,
      { ...options, jobs, member: { ...options.member, memoryLimit } },
      memoryLimit < largest,
    );
  }
}
