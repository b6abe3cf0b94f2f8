/** How noise stands in the equations. */
import { ProblemError } from "@dispersive/kernel";
import { type Algebra, describeSum, type Source, type Sum, sumOf } from "@dispersive/kernel/internal";
import { linearIn } from "../reading/linear-in.ts";

/** What a sum gains from the noises. Throws unless that is linear in them. */
export function noisePart(sum: Sum, noises: readonly string[], algebra: Algebra, { key }: Source): Sum {
  return linearIn(sum, noises, algebra, (atom) => {
    const cause = `noise must enter linearly, and ${describeSum(sumOf(atom))} has no meaning for white noise.`;
    const remedy = "For noise with a memory, add a field such as v_t = (eta - v)/tau, which may stand in any function.";
    throw new ProblemError(key, `${cause} ${remedy}`);
  });
}

/** The sum with 0 for these names. */
export const without = (sum: Sum, names: readonly string[], algebra: Algebra): Sum =>
  names.reduce((rest, name) => algebra.substitute(rest, name, []), sum);
