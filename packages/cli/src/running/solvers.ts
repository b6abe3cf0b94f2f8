import type { CheckedProblem, EngineName, RestoreOptions } from "@dispersive/kernel";
import { packageFor } from "@dispersive/shared";
import { chooseEngine } from "../host/engine-choice.ts";
import type { Solvers } from "../mpi/solvers.ts";
import { defaultThreads, type RunOptions } from "./options.ts";

/** What makes a run's solver, in this process or on all ranks, and the options that it takes. */
export async function solversFor(
  problem: CheckedProblem,
  options: RunOptions & { readonly kept?: EngineName },
): Promise<{ solvers: Solvers; machine: RestoreOptions }> {
  const { crew, stop, threads = defaultThreads(problem, crew), memoryLimit } = options;
  if (crew) {
    const solvers = await (await import("../mpi/solvers.ts")).solversOf(crew, problem.equation, stop);
    return { solvers, machine: { threads, memoryLimit } };
  }
  const solvers = await packageFor(problem.equation);
  return { solvers, machine: { engine: await chooseEngine(problem, options), threads, memoryLimit } };
}
