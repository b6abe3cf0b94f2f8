/** Reads the conditions and the perturbation of `steady`, and refuses what has no steady wave. */
import { ProblemError } from "@dispersive/kernel";
import { isUniform, readsAny, type Source, type Sum, subtract, suggest } from "@dispersive/kernel/internal";
import type { CheckedPde } from "../problem.ts";
import type { System } from "../reading/system.ts";
import { frameOf, inFrame, waveFields } from "./frame.ts";

export interface Condition {
  readonly source: Source;
  /** left − right */
  readonly sum: Sum;
}

export function conditionsOf(problem: CheckedPde, system: System): Condition[] {
  const frame = frameOf(problem, system);
  return (problem.steady?.conditions ?? []).map((text, j) => {
    const source = { key: `steady.conditions[${j}]`, text };
    const [left, right] = system.reader.readSides(source);
    const sum = inFrame(system, frame, subtract(left, right));
    if (!readsAny(sum, waveFields(system)))
      throw new ProblemError(source.key, "it reads no field. Give a relation between constants under [constants].");
    if (!isUniform(sum)) {
      const remedy = 'Set one number equal to another, as in "integral(abs2(u)) = 4" or "at(abs(u), 0) = 1".';
      throw new ProblemError(source.key, `it varies from point to point. ${remedy}`);
    }
    return { source, sum };
  });
}

/** By the field or rate that each is added to. */
export function perturbationsOf({ steady }: CheckedPde, { names, reader }: System): Map<string, Sum> {
  const entries = Object.entries(steady?.perturbation ?? {}).map(([name, text]): [string, Sum] => {
    const key = `steady.perturbation.${name}`;
    if (!names.includes(name)) throw new ProblemError(key, `the equations have no such field. ${suggest(name, names)}`);
    return [name, reader.read({ key, text: String(text) })];
  });
  return new Map(entries);
}

export function checkSteady(problem: CheckedPde, system: System): void {
  if (system.noises.length > 0) {
    const remedy = "Find the wave with the noise off and time.end = 0, and start a noisy run from that run's folder.";
    throw new ProblemError(`parameters.noise.${system.noises[0]}`, `no wave is steady under noise. ${remedy}`);
  }
  const timed = [...system.balances, ...conditionsOf(problem, system)].find(({ sum }) => readsAny(sum, ["t"]));
  if (timed) {
    const remedy = "Replace it by a constant, or remove [steady].";
    throw new ProblemError(timed.source.key, `it depends on the time, so no wave is steady. ${remedy}`);
  }
  perturbationsOf(problem, system);
}
