/** What the commands that solve a problem share: their flags, signals, progress and report. */

import { type EngineName, Grid, ProblemError } from "@dispersive/kernel";
import { countSteps, figure, quote } from "@dispersive/kernel/internal";
import type { Command } from "commander";
import { type RunRecord, recordText } from "../folder/record.ts";
import { resumeCommand } from "../folder/resume-command.ts";
import { ENGINE_HELP } from "../host/engine-choice.ts";
import type { Host } from "../host/host.ts";
import { localHost } from "../host/local.ts";
import { MEMORY_FLAG, parseMemory, solverBytesWithin } from "../machine/resource-limits.ts";
import { EXIT, reportError } from "../terminal/exit.ts";
import { isOnTerminal, print, showStatus, tell } from "../terminal/print.ts";
import { progressLog } from "../terminal/progress-log.ts";
import { searchStatus } from "../terminal/search-status.ts";
import { onStopSignal } from "../terminal/stop-signals.ts";
import type { ProgressView } from "../terminal/time-left.ts";
import type { Outcome, RunOptions } from "./options.ts";
import { summary } from "./summary.ts";

export interface EngineFlags {
  readonly engine?: string;
  readonly threads?: string;
  readonly memoryLimit?: number;
  readonly host?: Host;
}

export interface RunFlags extends EngineFlags {
  readonly checkpointEvery?: string;
  readonly json?: boolean;
  readonly plots: boolean;
}

/** For a flag that may be repeated. */
export const collect = (next: string, all: string[] = []): string[] => [...all, next];

export function addEngineFlags(command: Command, engineHelp = ENGINE_HELP): Command {
  return command
    .option("--engine <name>", engineHelp)
    .option("--threads <count>", "threads for 2D and 3D grids (default: the cores, up to 8, on large grids)")
    .option(
      MEMORY_FLAG,
      "the most memory for the solver, such as 4G (default: what the machine or a container allows)",
      parseMemory,
    );
}

export function addRunFlags(command: Command, engineHelp?: string): Command {
  return addEngineFlags(command, engineHelp)
    .option("--mpi", "spread a 2D or 3D grid over the processes that mpirun or srun has started")
    .option("--checkpoint-every <seconds>", "time between checkpoints (default: 2, or more if they are large)")
    .option("--json", "print run.json in place of the summary")
    .option("--no-plots", "draw no overview.png");
}

function numberFlag(flag: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (text.trim() !== "" && Number(text) >= 0) return Number(text);
  throw new ProblemError(flag, `got ${quote(text)}. Give a positive number.`);
}

export function engineOptions(flags: EngineFlags): Pick<RunOptions, "engine" | "threads" | "memoryLimit"> {
  const { host = localHost, engine, threads, memoryLimit = solverBytesWithin(host.resourceLimits().bytes) } = flags;
  return { engine: engine as EngineName | undefined, threads: numberFlag("--threads", threads), memoryLimit };
}

async function progressView(): Promise<ProgressView> {
  return isOnTerminal() ? (await import("../terminal/progress.ts")).progressBar() : progressLog();
}

/** @param review Further work on a complete run, before it is reported. A signal ends it at once. */
export async function supervise(
  folder: string,
  flags: RunFlags,
  work: (options: RunOptions) => Promise<Outcome>,
  review?: (record: RunRecord) => Promise<RunRecord>,
): Promise<void> {
  const stop = new AbortController();
  const listen = (): (() => void) => onStopSignal(() => stop.abort());
  let stopListening = listen();
  const progress = await progressView();
  const outcome = await work({
    ...engineOptions(flags),
    checkpointEvery: numberFlag("--checkpoint-every", flags.checkpointEvery),
    plots: flags.plots,
    host: flags.host,
    signal: stop.signal,
    stop: () => stop.abort(),
    watchSetUp(setUp) {
      const status = searchStatus();
      let isSearching = false;
      try {
        return setUp((search) => {
          // No listener runs while a search holds the thread. It writes nothing, so a signal may end it at once.
          if (!isSearching) stopListening();
          isSearching = true;
          status.update(search);
        });
      } finally {
        status.clear();
        if (isSearching) stopListening = listen();
      }
    },
    onTrial({ grid, time }): void {
      const steps = time.tolerance ? `tolerance ${figure(time.tolerance)}` : `${countSteps(time)} steps`;
      showStatus(`Choosing the settings: ${new Grid(grid).shape.join(" × ")} points, ${steps}`);
    },
    onProgress: progress.update,
    onAdvice(message): void {
      progress.clear();
      tell(`note: ${message}`);
    },
    onWarning(message): void {
      progress.clear();
      tell(`warning: ${message}`);
    },
  })
    .catch((error: unknown) => {
      if (!stop.signal.aborted || error !== stop.signal.reason) throw error;
    })
    .finally(() => {
      progress.clear();
      showStatus("");
    });
  if (!outcome) {
    tell("Interrupted while the settings were being chosen. Nothing was saved.");
    process.exitCode = EXIT.interrupted;
    return;
  }

  const { error } = outcome;
  let { record } = outcome;
  // A run with an accuracy has been checked already.
  const isToReview = review && !record.accuracy;
  if (isToReview && record.status === "complete" && !stop.signal.aborted) {
    stopListening();
    record = await review(record);
  } else if (isToReview) tell("warning: The run is not checked, since it was cut short.");

  print(flags.json ? recordText(record) : summary(record, folder));
  if (error) process.exitCode = reportError(error);
  else if (record.status === "interrupted") {
    tell(`Interrupted, with a checkpoint written. To go on:\n  ${resumeCommand(folder, record.ranks)}`);
    process.exitCode = EXIT.interrupted;
  }
}
