/**
 * A phase jumps by 2π where its branch is cut, and a series would differentiate the jump. All branches have the same
 * derivative, which the chain rule gives: that of arg(u) is Im(u_x/u).
 */
import { builtin } from "../formula/functions.ts";
import type { Algebra } from "./algebra.ts";
import { type Atom, add, constant, multiplier, type Operator, type Sum, scale, traversal } from "./terms.ts";
import { chainRule } from "./variation.ts";

/** Returns `algebra.apply`, with the chain rule for all that holds a function with such a cut. */
export function applyAcrossCuts(
  algebra: Algebra,
  axes: readonly string[],
  isReal: (sum: Sum) => boolean,
): (symbol: Sum, sum: Sum) => Sum {
  // The jumps of mod only move the cut.
  const isSmooth = (atom: Atom): boolean =>
    atom.kind === "product" || (atom.kind === "call" && (atom.name === "mod" || !builtin(atom.name)?.isPiecewise));
  const isCut = (atom: Atom): boolean =>
    atom.kind === "call" && (atom.name === "atan2" || (builtin(atom.name)?.winds === true && !isReal(atom.parts[0])));
  const winds = traversal<boolean>(
    (atom, visit) => !atom.isUniform && isSmooth(atom) && (isCut(atom) || atom.parts.some(visit)),
    (sum, visit) => sum.some(({ operators, atom }) => operators.length === 0 && visit(atom)),
  );

  /** @param isInside Inside a phase, as in atan2(y, x), a function of place need not be periodic either. */
  const derive = (derivative: Operator & { kind: "derivative" }, sum: Sum, isInside = false): Sum => {
    const terms = sum.map((term) => {
      const { factor, operators, atom } = term;
      const isOfPlace = isInside && operators.length === 0 && [...atom.reads].every((name) => axes.includes(name));
      if (isOfPlace && atom.kind === "name") return atom.name === derivative.axis ? constant(factor) : [];
      if (!winds([term]) && !(isOfPlace && isSmooth(atom))) return algebra.apply(multiplier(derivative), [term]);
      const slopes = atom.parts.map((part) => derive(derivative, part, isInside || isCut(atom)));
      return scale(factor, chainRule(algebra, atom, slopes));
    });
    return add(...terms);
  };

  return (symbol, sum): Sum => {
    if (!winds(sum)) return algebra.apply(symbol, sum);
    const applied = (value: Sum, operator: Operator): Sum =>
      operator.kind === "derivative" ? derive(operator, value) : algebra.apply(multiplier(operator), value);
    return add(...symbol.map(({ factor, operators }) => scale(factor, operators.reduce(applied, sum))));
  };
}
