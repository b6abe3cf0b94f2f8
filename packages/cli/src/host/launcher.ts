/** What the environment says of `mpirun` or `srun`, before MPI itself can be asked. */

import { readFileSync } from "node:fs";
import { ProblemError } from "@dispersive/kernel";
import { tell } from "../terminal/print.ts";
import { type Host, isDistributed } from "./host.ts";

/** The count of copies and this one's number: under Open MPI, under MPICH and its relatives, and under `srun`. */
const VARIABLES = [
  ["OMPI_COMM_WORLD_SIZE", "OMPI_COMM_WORLD_RANK"],
  ["PMI_SIZE", "PMI_RANK"],
  ["SLURM_STEP_NUM_TASKS", "SLURM_PROCID"],
];
const LAUNCHERS = /^(mpirun|mpiexec.*|orte(d|run)|prte.*|hydra_.*|slurmstepd)$/;

export function launchedCopies({ env } = process): { count: number; index: number } {
  const [count, index] = VARIABLES.find(([name]) => env[name]) ?? [];
  // `srun --pty` gives a shell to one task alone.
  if (!count || env.SLURM_PTY_PORT) return { count: 1, index: 0 };
  return { count: Number(env[count]) || 1, index: Number(env[index]) || 0 };
}

/** A script between the launcher and the command may give each copy work of its own. Without one, all have the same. */
function haveSameArguments(): boolean {
  try {
    const parent = readFileSync(`/proc/${process.ppid}/comm`, "utf8").trim();
    return LAUNCHERS.test(parent) && !(Number(process.env.OMPI_NUM_APP_CTX) > 1);
  } catch {
    return false;
  }
}

/** Whether this copy of the command is to go on. Several need `--mpi`; without it the first throws the reason. */
export function mayRunOn(host: Host): boolean {
  const { count, index } = launchedCopies();
  if (count === 1 || isDistributed(host)) return true;
  const cause = `${count} copies of this command were started, and without --mpi each solves a whole problem by itself.`;
  if (!haveSameArguments()) {
    if (index === 0) tell(`note: ${cause} If they are to share one grid, add --mpi.`);
    return true;
  }
  // A copy that failed first could have the launcher end the first before it has printed the reason.
  if (index > 0) return false;
  throw new ProblemError("--mpi", `it is missing. ${cause} Add --mpi to share the grid, or start one copy.`);
}
