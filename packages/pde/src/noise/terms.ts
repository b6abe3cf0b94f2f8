/** How noise stands in the equations. */
import { ProblemError } from "@dispersive/kernel";
import {
  type Algebra,
  type Atom,
  describeSum,
  readsAny,
  type Source,
  type Sum,
  sumOf,
} from "@dispersive/kernel/internal";

/** What a sum gains from the noises. Throws unless that is linear in them. */
export function noisePart(sum: Sum, noises: readonly string[], algebra: Algebra, { key }: Source): Sum {
  const isNoisy = (part: Sum): boolean => readsAny(part, noises);
  const ofAtom = (atom: Atom, inside: (part: Sum) => Sum): Sum => {
    if (!isNoisy(sumOf(atom))) return [];
    if (atom.kind === "name") return sumOf(atom);
    const parts: readonly Sum[] = atom.parts;
    const isWeighted = atom.kind === "reduction" && /^(integral|at)$/.test(atom.name) && isNoisy(parts[0]);
    if (isWeighted && atom.name === "at" && parts[0][0].operators.every(({ kind }) => kind === "derivative")) {
      const cause = `white noise has no value at a place, as in ${describeSum(sumOf(atom))}.`;
      throw new ProblemError(key, `${cause} Smooth it with an operator, or take its integral against a weight.`);
    }
    if ((atom.kind === "product" || isWeighted) && parts.filter(isNoisy).length === 1) {
      return algebra.withParts(
        atom,
        parts.map((part) => (isNoisy(part) ? inside(part) : part)),
      );
    }
    if (atom.kind === "call" && /^(conj|re|im)$/.test(atom.name)) return algebra.call(atom.name, parts.map(inside));
    if (atom.kind === "call" && atom.name === "where" && !isNoisy(parts[0])) {
      return algebra.call("where", [parts[0], ...parts.slice(1).map(inside)]);
    }
    const cause = `noise must enter linearly, and ${describeSum(sumOf(atom))} has no meaning for white noise.`;
    const remedy = "For noise with a memory, add a field such as v_t = (eta - v)/tau, which may stand in any function.";
    throw new ProblemError(key, `${cause} ${remedy}`);
  };
  return algebra.map(sum, ofAtom);
}

/** The sum with 0 for these names. */
export const without = (sum: Sum, names: readonly string[], algebra: Algebra): Sum =>
  names.reduce((rest, name) => algebra.substitute(rest, name, []), sum);
