/** One call from Python: what it asks of the machine, and what it is told on the way. */

import type { Progress } from "@dispersive/kernel";
import { type CheckedProblem, type EngineName, type EngineOptions, Grid, type SolverOptions } from "@dispersive/kernel";
import { figure, type Table } from "@dispersive/kernel/internal";
import { chooseEngine, type EngineRequest } from "../host/engine-choice.ts";
import { parseMemory, resourceLimits, solverBytesWithin } from "../machine/resource-limits.ts";
import { defaultThreads } from "../running/options.ts";
import { send } from "./messages.ts";

export interface Request {
  /** The keys, or the name of a file or an example. */
  readonly problem: unknown;
  /** Values by the paths of their keys, and the paths of keys to remove first. */
  readonly set: Table;
  readonly unset: readonly string[];
  readonly engine?: EngineName;
  readonly threads?: number;
  /** Bytes, or a size such as "4G". */
  readonly memoryLimit?: number | string;
  /** Those of the library's function. */
  readonly options?: unknown;
}

/** In milliseconds. Shorter work reports nothing. */
const PROGRESS_GAP = 100;
const DEFAULT_MEMORY = solverBytesWithin(resourceLimits().bytes);

export const memoryOf = ({ memoryLimit = DEFAULT_MEMORY }: Request): number =>
  typeof memoryLimit === "string" ? parseMemory(memoryLimit) : memoryLimit;

export async function machineFor(
  problem: CheckedProblem,
  request: Request,
  work?: Pick<EngineRequest, "runs" | "steps">,
): Promise<EngineOptions> {
  const { engine, threads = defaultThreads(problem) } = request;
  return { engine: await chooseEngine(problem, { engine, ...work }), threads, memoryLimit: memoryOf(request) };
}

export class Call {
  /** They go with the answer, also if that is an error. */
  readonly warnings = new Set<string>();
  /** How files were read where they left a choice. Python has no summary, so it shows them as warnings. */
  readonly notes = new Set<string>();
  /** The user's own key for each array that was moved to `data`. */
  readonly moved = new Map<string, string>();
  private due = Date.now() + PROGRESS_GAP;

  readonly warn = (...messages: readonly string[]): void => {
    for (const message of messages) this.warnings.add(message);
  };

  report(text: string, fraction?: number): void {
    if (Date.now() < this.due) return;
    send({ progress: { text, fraction } });
    this.due = Date.now() + PROGRESS_GAP;
  }

  readonly onProgress = ({ time, fraction }: Progress, name = "t"): void =>
    this.report(`${name} = ${figure(time, 4)}`, fraction);

  readonly onSearch: SolverOptions["onSearch"] = ({ isSteady, passes, residual }): void =>
    this.report(`${isSteady ? "Steady wave" : "Ground state"}: iteration ${passes}, residual ${figure(residual, 1)}`);

  readonly onTrial: SolverOptions["onTrial"] = ({ grid }): void =>
    this.report(`Choosing the settings: ${new Grid(grid).shape.join(" × ")} points`);
}
