import { setTimeout } from "node:timers/promises";
import { ProblemError } from "@dispersive/kernel";
import { joinMpi, type Mpi } from "@dispersive/native";
import { startKeeperNow } from "../folder/heartbeat.ts";
import type { Host } from "../host/host.ts";
import { launchedCopies } from "../host/launcher.ts";
import { onStopSignal } from "../terminal/stop-signals.ts";
import { Coordinator } from "./coordinator.ts";
import { mpiHost } from "./host.ts";

/** A fault before MPI runs is mostly the same in all copies. The launcher gets this long to end those after the first. */
const FIRST_SPEAKS_MS = 5000;

/** Undefined for a copy that has nothing to do, and leaves it to the first to say why. */
async function join(): Promise<Mpi | undefined> {
  const copies = launchedCopies();
  // A fork after MPI_Init aborts the job on some fabrics.
  if (copies.index === 0) startKeeperNow();
  let mpi: Mpi;
  try {
    mpi = joinMpi();
  } catch (error) {
    if (copies.index > 0) await setTimeout(FIRST_SPEAKS_MS);
    throw error;
  }
  if (mpi.world.count > 1 || copies.count === 1) return mpi;
  mpi.world.leave();
  if (copies.index > 0) return undefined;
  const cause = `${copies.count} copies were started, but MPI finds each alone.`;
  const remedy = "Use the mpirun that belongs to mpicc, or give srun the interface of your MPI, as in srun --mpi=pmix.";
  throw new ProblemError("--mpi", `${cause} ${remedy}`);
}

/** Runs the command on the first rank, while the others serve it. */
export async function underMpi(command: (host: Host) => Promise<void>): Promise<void> {
  let isToStop = false;
  // From the start, so that a signal cannot end one rank alone.
  const stopListening = onStopSignal(() => {
    isToStop = true;
  });
  const mpi = await join();
  if (!mpi) return;
  const coordinator = new Coordinator(mpi, () => isToStop);
  if (mpi.world.rank > 0) {
    // What the first rank warns of, such as a cache that cannot be written, all others would repeat.
    process.removeAllListeners("warning");
    await coordinator.serve().catch((error) => coordinator.abort(error));
    mpi.world.leave();
    return;
  }
  stopListening();
  try {
    await command(mpiHost(coordinator));
  } finally {
    coordinator.dismiss();
    mpi.world.leave();
  }
}
