/**
 * Derivatives between walls. What is odd or even about the walls is left to its sine or cosine series, as in the equations
 * and their invariants. No series fits the rest, such as x·u, which takes finite differences.
 */
import type { Operation } from "../../engine/engine.ts";
import type { Bindings } from "../../formula/bindings.ts";
import type { Field } from "../../space/field.ts";
import type { Axis } from "../../space/grid.ts";
import { finiteDifference } from "../../space/polynomial.ts";
import type { Space } from "../../space/space.ts";
import type { Evaluator } from "../../symbolic/evaluator.ts";
import { atomParity, derivativesAlong } from "../../symbolic/parity.ts";
import {
  type Atom,
  add,
  applyMultiplier,
  keyOf,
  multiplierOf,
  type Sum,
  scale,
  sumOf,
  type Term,
  traversal,
} from "../../symbolic/terms.ts";
import { WallAlgebra } from "../../symbolic/wall-algebra.ts";

interface Context {
  readonly space: Space;
  /** The fields that have the parity of the basis. */
  readonly fitting: readonly string[];
  readonly evaluator: Evaluator;
  readonly inputs: Bindings;
  /** Makes a field known to the evaluator, and gives its name. */
  declare(field: Field): string;
  /** Adds to the work that comes before the sums are read. */
  schedule(operation: Operation): void;
}

/** Returns the function that gives a sum's atoms their parities, and puts fields in place of finite differences. Each is computed once. */
export function differencing({ space, fitting, evaluator, inputs, declare, schedule }: Context): (sum: Sum) => Sum {
  const { grid } = space;
  const algebra = new WallAlgebra(fitting, grid, []);
  const made = new Map<string, Field>();
  const once = (key: string, isComplex: boolean, fill: (field: Field) => Operation): Field => {
    if (!made.has(key)) {
      const field = isComplex ? space.complexField() : space.realField();
      schedule(fill(field));
      made.set(key, field);
    }
    return made.get(key) as Field;
  };

  const ofAtom = (atom: Atom, visit: (part: Sum) => Sum): Sum => {
    if (atom.kind === "one") return sumOf(atom);
    return atom.kind === "name" ? algebra.name(atom.name) : algebra.withParts(atom, atom.parts.map(visit));
  };
  const ofTerm = (term: Term, inner: Sum): Sum => {
    const { factor, operators, atom } = term;
    const fits = ({ name }: Axis): boolean =>
      derivativesAlong(operators, name) === 0 || inner.every((part) => atomParity(part, name) !== 0);
    if (grid.axes.every(fits)) return applyMultiplier(multiplierOf([term]), inner);
    let key = keyOf(inner);
    const input = atom.kind === "name" && (inputs[atom.name] as Field | undefined);
    let field =
      input && "domain" in input
        ? input
        : once(key, !evaluator.isReal(inner), (values) => evaluator.assign([values], [inner], inputs));
    for (const [axis, { name }] of grid.axes.entries()) {
      for (let left = derivativesAlong(operators, name); left > 0; left -= 2) {
        const [source, order] = [field, Math.min(2, left)];
        key += ` ${name}${order}`;
        field = once(key, source.isComplex, (target) => finiteDifference(space, source, target, axis, order));
      }
    }
    return scale(factor, algebra.name(declare(field)));
  };
  return traversal(ofAtom, (sum, visit) => add(...sum.map((term) => ofTerm(term, visit(term.atom)))));
}
