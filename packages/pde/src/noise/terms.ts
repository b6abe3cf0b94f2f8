/** How noise stands in the equations. */
import { ProblemError } from "@dispersive/kernel";
import {
  type Algebra,
  describeSum,
  readsAny,
  type Source,
  type Sum,
  sumOf,
  termsWithin,
} from "@dispersive/kernel/internal";
import { linearIn } from "../reading/linear-in.ts";

/** What a sum gains from the noises. Throws unless that is linear in them. */
export function noisePart(sum: Sum, noises: readonly string[], algebra: Algebra, { key }: Source): Sum {
  for (const { atom } of termsWithin([sum])) {
    if (atom.kind !== "reduction" || atom.name !== "at" || !readsAny(atom.parts[0], noises)) continue;
    if (atom.parts[0][0].operators.some(({ kind }) => kind !== "derivative")) continue;
    const cause = `white noise has no value at a place, as in ${describeSum(sumOf(atom))}.`;
    throw new ProblemError(key, `${cause} Smooth it with an operator, or take its integral against a weight.`);
  }
  return linearIn(sum, noises, algebra, (atom) => {
    const cause = `noise must enter linearly, and ${describeSum(sumOf(atom))} has no meaning for white noise.`;
    const remedy = "For noise with a memory, add a field such as v_t = (eta - v)/tau, which may stand in any function.";
    throw new ProblemError(key, `${cause} ${remedy}`);
  });
}

/** The sum with 0 for these names. */
export const without = (sum: Sum, names: readonly string[], algebra: Algebra): Sum =>
  names.reduce((rest, name) => algebra.substitute(rest, name, []), sum);
