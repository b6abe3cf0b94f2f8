import {
  type CheckedProblem,
  type EngineName,
  Grid,
  type NumericalError,
  type Progress,
  type SolverOptions,
} from "@dispersive/kernel";
import { limits } from "@dispersive/kernel/internal";
import type { RunRecord } from "../folder/record.ts";
import type { Host } from "../host/host.ts";
import { localHost } from "../host/local.ts";

export interface RunOptions {
  /** By default it follows from the problem. */
  readonly engine?: EngineName;
  /** By default the cores, where the grid is large enough to gain. */
  readonly threads?: number;
  /** The bytes past which the problem is refused. */
  readonly memoryLimit?: number;
  /** Seconds between checkpoints; by default chosen so that they cost little. */
  readonly checkpointEvery?: number;
  /** Whether to draw the overview; true by default. */
  readonly plots?: boolean;
  /** By default this process. */
  readonly host?: Host;
  /** Stops the run between two steps, with a checkpoint. */
  readonly signal?: AbortSignal;
  /** Aborts that signal, when another process of the host is told to stop. */
  stop?(): void;
  onProgress?(progress: Progress, timeName?: string): void;
  /** Called before each trial run of the search for an `accuracy`. */
  readonly onTrial?: SolverOptions["onTrial"];
  /** Wraps the solver's set-up, which holds the thread and may search for a ground state for long. */
  watchSetUp?<Built>(setUp: (onSearch: SolverOptions["onSearch"]) => Built): Built;
  /** Called once for each warning, as it arises. */
  onWarning?(message: string): void;
  /** Called at most once, with the way to a faster engine. */
  onAdvice?(message: string): void;
}

/** How a run ended. Bad input and trouble with the disk are thrown instead. */
export interface Outcome {
  readonly record: RunRecord;
  /** Why the status is "failed". */
  readonly error?: NumericalError;
}

export function watched<Built>(
  { watchSetUp }: RunOptions,
  setUp: (onSearch?: SolverOptions["onSearch"]) => Built,
): Built {
  return watchSetUp ? watchSetUp(setUp) : setUp();
}

const POINTS_WORTH_THREADS = 65_536;
const MOST_THREADS = 8;

export function defaultThreads(problem: CheckedProblem, host: Host = localHost): number {
  const { axes, size: whole } = new Grid(problem.grid);
  const size = whole / (host.ranks ?? 1);
  if (axes.length === 1 || size < POINTS_WORTH_THREADS) return 1;
  const { cores, isRequested } = host.resourceLimits();
  // Cores that were asked of Slurm are meant to be used, as far as the grid has work for them.
  const most = isRequested ? Math.max(MOST_THREADS, Math.floor(size / POINTS_WORTH_THREADS)) : MOST_THREADS;
  return Math.min(cores, most, limits.threads);
}
