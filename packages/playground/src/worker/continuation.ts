/** A problem posed again from a state that its run has reached. */

import type { CheckedProblem, Snapshot, Solver } from "@dispersive/kernel";
import { isRough, labelOf } from "@dispersive/kernel/internal";

export type FoundStates = NonNullable<ReturnType<Solver["checkpoint"]>["groundStates"]>;

/** Fields that follow from the others, and take no initial data. */
const DERIVED: Readonly<Record<string, readonly string[]>> = { "davey-stewartson": ["v"] };

export const isDerived = ({ equation }: CheckedProblem, field: string): boolean =>
  DERIVED[equation]?.includes(field) ?? false;

/** A new solver counts its steps from 0, and with the old seed would draw the same noise again. */
function reseeded({ parameters }: CheckedProblem, turn: number): CheckedProblem["parameters"] {
  if (!parameters.noise) return parameters;
  const noises = Object.entries(parameters.noise as Record<string, { seed: number }>);
  const moved = noises.map(([name, noise]) => [name, { ...noise, seed: (noise.seed + 1_000_003 * turn) % 2 ** 40 }]);
  return { ...parameters, noise: Object.fromEntries(moved) };
}

interface Rest {
  readonly end: number;
  /** The fixed steps that remain; undefined for adaptive ones. */
  readonly steps: number | undefined;
  readonly output: CheckedProblem["output"];
  /** Ground states among the data are not searched for again. */
  readonly found: FoundStates;
  /** How many changes there have been, with this one. */
  readonly turn: number;
}

export function continued(
  { steady: _, ...problem }: CheckedProblem,
  state: Snapshot,
  { end, steps, output, found, turn }: Rest,
): CheckedProblem {
  const { time, data, initial } = problem;
  const start = state.time;
  const adaptive = {
    ...time,
    toleranceSpan: time.toleranceSpan ?? time.end - time.start,
    stops: time.stops?.filter((stop) => stop > start && stop < end),
  };
  const sources = Object.entries(data ?? {}).map(([name, source]) => [
    name,
    Object(source).groundState ? (found[name]?.state ?? source) : source,
  ]);
  // As an array, rough data would be taken for a wave that has outgrown its grid.
  const wasRough = Object.values(initial).some(isRough);
  return {
    ...problem,
    ...(data && { data: Object.fromEntries(sources) }),
    parameters: reseeded(problem, turn),
    initial: Object.fromEntries(Object.entries(state.fields).filter(([name]) => !isDerived(problem, name))),
    time: { ...labelOf(problem.time), ...(steps ? { step: (end - start) / steps } : adaptive), start, end },
    output: wasRough ? { ...output, allow: [...(output.allow ?? []), "resolution"] } : output,
  };
}
