/** Where a run is computed: in this process, or in all that MPI has started. */
import type { SpawnSyncOptions } from "node:child_process";
import type { Binning, DrawnFeature } from "@dispersive/figures";
import type { CheckedProblem, Checkpoint, FieldData, Grid, RestoreOptions } from "@dispersive/kernel";
import type { Doubles } from "@dispersive/kernel/internal";
import type { LazyField } from "../files/lazy-fields.ts";
import type { HostSolver } from "../folder/run-writer.ts";
import type { ResourceLimits } from "../machine/resource-limits.ts";
import type { EngineRequest } from "./engine-choice.ts";

/** The host supplies the engine. */
export type HostOptions = Omit<RestoreOptions, "engine" | "schemes">;

export interface Solvers {
  create(problem: CheckedProblem, options: HostOptions): HostSolver;
  restore(checkpoint: Checkpoint<Doubles>, options: HostOptions): HostSolver;
}

export type Spawn = (
  program: string,
  args: readonly string[],
  options: SpawnSyncOptions,
) => { status: number | null; stdout: string | Buffer };

export interface Host {
  /** The count of MPI processes, as run.json has it. Where there is one, no process may hold a whole field. */
  readonly ranks?: number;
  /** Takes the place of `spawnSync` where this process may not fork. */
  readonly spawn?: Spawn;
  /** What each process may use. */
  resourceLimits(): ResourceLimits;
  checkProblem(input: { readonly equation?: unknown }): Promise<CheckedProblem>;
  /** Reads values on the grid's box, which may have other counts of points, onto the grid. */
  onGrid(values: LazyField, grid: Grid): FieldData<Doubles>;
  /** @param stop Called when another process has had a signal to stop. */
  solversFor(problem: CheckedProblem, request: EngineRequest, stop?: () => void): Promise<Solvers>;
  landscape(problem: CheckedProblem, states?: Checkpoint<Doubles>["groundStates"]): Promise<DrawnFeature[]>;
  /** Without it, the figures transform a field in this process. */
  binModes?(field: LazyField, binning: Binning): Float64Array;
}

export const isDistributed = ({ ranks }: Pick<Host, "ranks">): boolean => ranks !== undefined;
