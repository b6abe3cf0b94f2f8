/** What the environment says of `mpirun` or `srun`, before MPI itself can be asked. */

import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { ProblemError } from "@dispersive/kernel";
import { tell } from "../terminal/print.ts";
import { type Host, isDistributed } from "./host.ts";

/** The count of copies and this one's number: under Open MPI, under MPICH and its relatives, and under `srun`. */
const VARIABLES = [
  ["OMPI_COMM_WORLD_SIZE", "OMPI_COMM_WORLD_RANK"],
  ["PMI_SIZE", "PMI_RANK"],
  ["SLURM_STEP_NUM_TASKS", "SLURM_PROCID"],
];
const LAUNCHERS = /^(mpi(run|exec).*|orte(d|run)|prte.*|hydra_.*|slurmstepd)$/;

function isChildOfLauncher(): boolean {
  try {
    return LAUNCHERS.test(readFileSync(`/proc/${process.ppid}/comm`, "utf8").trim());
  } catch {
    return false;
  }
}

export function launchedCopies({ env } = process): { count: number; index: number } {
  const [countName, indexName] = VARIABLES.find(([name]) => env[name]) ?? [];
  const index = Number(env[indexName ?? ""]) || 0;
  // `srun --pty` gives a shell to its first task alone. A launcher that is started there inherits the variable.
  const isTyped = env.SLURM_PTY_PORT && !env.OMPI_COMM_WORLD_SIZE && index === 0 && !isChildOfLauncher();
  return { count: !countName || isTyped ? 1 : Number(env[countName]) || 1, index };
}

/**
 * A shell between the launcher and the command may give each copy work of its own. Without one, all have the same. A shell
 * may have replaced itself by the command, so Open MPI is asked what it started. Elsewhere bash leaves what it ran in `_`.
 */
function haveSameArguments({ env } = process): boolean {
  const isOurs = (program = ""): boolean => /^(node|dispersive)/.test(basename(program));
  const isDirect = env.OMPI_COMMAND ? isOurs(env.OMPI_COMMAND) : !isOurs(env._);
  return isDirect && isChildOfLauncher() && !(Number(env.OMPI_NUM_APP_CTX) > 1);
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
