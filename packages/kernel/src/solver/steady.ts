/** Turns a problem with `steady` into the plain one that starts from its wave. */
import type { SteadyOptions } from "../model/equation.ts";
import type { CheckedProblem } from "../model/problem.ts";
import type { SteadyStart, SteadyWave } from "../model/steady.ts";
import type { Checked } from "../problem/check.ts";

/** By study. Its later runs search from the first wave, so that all agree in phase and place. */
const firstWaves = new WeakMap<object, SteadyWave>();

export function findWave(
  { problem, equation }: Checked,
  options: SteadyOptions & { readonly firstStates?: object },
): SteadyWave | undefined {
  if (!problem.steady) return undefined;
  const { firstStates: study } = options;
  const wave = equation.findSteady?.(problem, options, study && firstWaves.get(study));
  if (study && wave && !firstWaves.has(study)) firstWaves.set(study, wave);
  return wave;
}

export const withSolvedConstants = (problem: CheckedProblem, wave: SteadyStart | undefined): CheckedProblem =>
  wave ? { ...problem, constants: { ...problem.constants, ...wave.report.constants } } : problem;

export function startingFrom(checked: Checked, wave: SteadyStart | undefined): Checked {
  if (!wave) return checked;
  const { steady: _, ...problem } = withSolvedConstants(checked.problem, wave);
  return { ...checked, problem: { ...problem, initial: wave.initial } };
}
