/** Chooses the points and the step for a problem's `accuracy`, before its folder is made. */
import { type CheckedProblem, createLibrary, type SolverOptions } from "@dispersive/kernel";
import { chooseEngine } from "../host/engine-choice.ts";
import type { LoadedProblem } from "../problem/load.ts";
import { type PreparedProblem, withDefaultSnapshots } from "../problem/prepare.ts";
import { defaultThreads, type RunOptions } from "./options.ts";

export async function withChosenSettings(
  loaded: LoadedProblem,
  { library, stated, problem }: PreparedProblem,
  options: RunOptions,
): Promise<PreparedProblem & Pick<SolverOptions, "chosen">> {
  const { signal, onTrial, memoryLimit, threads = defaultThreads(problem) } = options;
  const engine = await chooseEngine(problem, { engine: options.engine });
  const machine = { engine, threads, memoryLimit, signal, onTrial };
  const { problem: found, check, warning } = await createLibrary(library).chooseSettings(problem, machine);
  const settled = withDefaultSnapshots(found, loaded);
  // run.json names the files, and does not hold their values.
  const named: CheckedProblem = { ...settled, initial: stated.initial, ...(stated.data && { data: stated.data }) };
  return { library, stated: named, problem: settled, chosen: check && { check, warning } };
}
