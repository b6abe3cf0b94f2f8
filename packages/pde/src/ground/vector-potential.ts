/**
 * Writes the linear part of H as that of a charge in a magnetic field. With its coefficients frozen at a point, it
 * multiplies a plane wave by Σ (a k² − 2aAk) + V, summed over the axes, and completing the square gives
 *
 *     Σ a (k − A)² + (V − Σ aA²).
 *
 * A is the vector potential. In a frame that rotates at Ω it is Ω × r / 2a: its curl sets the density of vortices, and aA²
 * is the centrifugal potential. The symbol is read at k = 0 and ±k₁ on each axis, which is exact if it is quadratic.
 */
import type { Bindings, Grid } from "@dispersive/kernel";
import {
  type Algebra,
  type Atom,
  add,
  constant,
  evaluate,
  readsAny,
  type Sum,
  scale,
  subtract,
  symbolOf,
  type Term,
  traversal,
} from "@dispersive/kernel/internal";

export const real = (re: number): Sum => constant({ re, im: 0 });

/** The linear part of H for one field u is dispersion + potential·u + coupling. */
export interface LinearTerms {
  readonly name: string;
  /** Multipliers on the field itself. */
  readonly dispersion: Sum;
  readonly potential: Sum;
  /** The other linear terms: rotation, and those in other fields. */
  readonly coupling: Sum;
}

export interface MagneticForm {
  /** a along each axis. */
  readonly kineticCoefficient: readonly Sum[];
  /** A along each axis, from the coupling terms alone. */
  readonly vectorPotential: readonly Sum[];
  /** V − Σ aA² */
  readonly scalarPotential: Sum;
}

/** What linear terms multiply a plane wave of one field by, if their coefficients are taken as constant. */
function localSymbol(algebra: Algebra, sum: Sum, name: string, fields: readonly string[], k: Bindings): Sum {
  const ofAtom = ({ parts }: Atom, visit: (part: Sum) => Sum): Sum =>
    parts.map(visit).reduce((a, b) => algebra.multiply(a, b), real(1));
  const ofTerm = (term: Term, visit: (atom: Atom) => Sum): Sum => {
    if (!readsAny([term], fields)) return [term];
    const symbol = symbolOf([term], { kr: 0, kx: 0, ky: 0, kz: 0, ...k });
    return term.atom.reads.has(name) ? scale(evaluate("symbol", { symbol }), visit(term.atom)) : [];
  };
  return traversal(ofAtom, (terms, visit) => add(...terms.map((term) => ofTerm(term, visit))))(sum);
}

const realTerms = (sum: Sum): Sum =>
  add(sum.map((term) => ({ ...term, factor: { re: term.factor.re, im: 0 }, operators: [] })));

export function magneticForm(
  algebra: Algebra,
  { axes }: Grid,
  row: LinearTerms,
  fields: readonly string[],
): MagneticForm {
  const byAxis = axes.map(({ name, fundamental: k }) => {
    const at = (sum: Sum, side: number): Sum =>
      realTerms(localSymbol(algebra, sum, row.name, fields, { [`k${name}`]: side * k }));
    const all = add(row.dispersion, row.coupling);
    const a = algebra.divide(subtract(add(at(all, 1), at(all, -1)), add(at(all, 0), at(all, 0))), real(2 * k * k));
    const slope = algebra.divide(subtract(at(row.coupling, -1), at(row.coupling, 1)), real(4 * k));
    const A = a.length > 0 ? algebra.divide(slope, a) : [];
    return { a, A, centrifugal: algebra.multiply(slope, A) };
  });
  return {
    kineticCoefficient: byAxis.map(({ a }) => a),
    vectorPotential: byAxis.map(({ A }) => A),
    scalarPotential: subtract(row.potential, add(...byAxis.map(({ centrifugal }) => centrifugal))),
  };
}
