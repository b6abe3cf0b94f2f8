import { type Algebra, type Atom, readsAny, type Sum, sumOf } from "@dispersive/kernel/internal";

/**
 * What a sum gains from some names, which must be linear in them over the reals.
 * @param otherwise Is called with a product or a function that is not.
 */
export function linearIn(sum: Sum, names: readonly string[], algebra: Algebra, otherwise: (atom: Atom) => Sum): Sum {
  const reads = (part: Sum): boolean => readsAny(part, names);
  return algebra.map(sum, (atom, inside): Sum => {
    if (!reads(sumOf(atom))) return [];
    if (atom.kind === "name") return sumOf(atom);
    const parts: readonly Sum[] = atom.parts;
    const isWeighted = atom.kind === "reduction" && /^(integral|at)$/.test(atom.name) && reads(parts[0]);
    if ((atom.kind === "product" || isWeighted) && parts.filter(reads).length === 1) {
      const factors = parts.map((part) => (reads(part) ? inside(part) : part));
      return algebra.withParts(atom, factors);
    }
    if (atom.kind === "call" && /^(conj|re|im)$/.test(atom.name)) return algebra.call(atom.name, parts.map(inside));
    if (atom.kind === "call" && atom.name === "where" && !reads(parts[0])) {
      return algebra.call("where", [parts[0], ...parts.slice(1).map(inside)]);
    }
    return otherwise(atom);
  });
}
