/** The cores and the memory that the command may use. */
import { availableParallelism, totalmem } from "node:os";
import { ProblemError } from "@dispersive/kernel";
import { addressSpaceToSpare, limits, quote } from "@dispersive/kernel/internal";
import { cgroupLimits } from "./cgroup.ts";

export interface ResourceLimits {
  readonly cores: number;
  /** Whether the user asked Slurm for these cores. */
  readonly isRequested: boolean;
  /** Past this the system kills the command. Infinity outside a container or job with a limit. */
  readonly bytes: number;
}

const MIB = 2 ** 20;
/** Measured: a run's peak is Node itself, the solver, and up to half as much again for snapshots and checkpoints. */
const [NODE_BYTES, PEAK_PER_SOLVER] = [80 * MIB, 1.5];

export function resourceLimits(): ResourceLimits {
  const { cores, bytes } = cgroupLimits();
  const requested = Number(/^[1-9]\d*$/.exec(process.env.SLURM_CPUS_PER_TASK ?? "")?.[0] ?? Infinity);
  return {
    // Rounded down, since threads that outrun a quota are all stopped for the rest of its period.
    cores: Math.max(1, Math.floor(Math.min(availableParallelism(), cores, requested))),
    isRequested: requested < Infinity,
    bytes: bytes < totalmem() ? bytes : Infinity,
  };
}

/** The largest solver that a process with this much memory can run and save, also under `ulimit -v`. */
export function solverBytesWithin(bytes: number): number {
  const within = (memory: number): number => (memory - NODE_BYTES) / PEAK_PER_SOLVER;
  const inMemory = bytes === Infinity ? Math.max(limits.bytes, within(totalmem())) : within(bytes);
  return Math.max(MIB, Math.min(inMemory, addressSpaceToSpare() / PEAK_PER_SOLVER));
}

export const MEMORY_FLAG = "--memory-limit <size>";

/** The bytes that `--memory-limit` names. Units are powers of 1024, as for Slurm and Docker. */
export function parseMemory(text: string): number {
  const [, count, unit] = /^(\d*\.?\d+(?:e\+?\d+)?) ?(?:([kmgt])(?:i?b)?|b)?$/i.exec(text.trim()) ?? [];
  const bytes = Math.ceil(Number(count) * 1024 ** (unit ? 1 + "kmgt".indexOf(unit.toLowerCase()) : 0));
  // A small bare number was surely not meant as bytes.
  if (Number.isSafeInteger(bytes) && bytes >= (unit ? 1 : MIB / 16)) return bytes;
  throw new ProblemError("--memory-limit", `got ${quote(text)}. Give a size with its unit, such as 800M or 4G.`);
}

/** Whether a message says that a solver was refused for its memory limit. */
export const isOverMemoryLimit = (message: string): boolean => /of memory or more, and the limit is/.test(message);

/** Adds the command's own remedy to such a message. */
export const withMemoryAdvice = (message: string): string =>
  isOverMemoryLimit(message)
    ? `${message} Or raise --memory-limit, which by default is what fits in the container, the job or ulimit -v, if any.`
    : message;
