/**
 * Derivatives between walls. What is odd or even about the walls is left to its sine or cosine series, as in the equations
 * and their invariants. No series fits the rest, such as x·u, which takes finite differences.
 */
import type { Operation } from "../engine/engine.ts";
import type { Bindings } from "../formula/bindings.ts";
import { Field } from "../space/field.ts";
import type { Axis } from "../space/grid.ts";
import { finiteDifference } from "../space/polynomial.ts";
import type { Space } from "../space/space.ts";
import type { Evaluator } from "../symbolic/evaluator.ts";
import { atomParity, derivativesAlong } from "../symbolic/parity.ts";
import {
  type Atom,
  add,
  applyMultiplier,
  keyOf,
  multiplier,
  multiplierOf,
  type Sum,
  scale,
  sumOf,
  type Term,
  traversal,
} from "../symbolic/terms.ts";
import { WallAlgebra } from "../symbolic/wall-algebra.ts";

interface Context {
  readonly space: Space;
  /** The fields that have the parity of the basis. */
  readonly fitting: readonly string[];
  readonly evaluator: Evaluator;
  readonly inputs: Bindings;
  /** Adds a new field to the inputs, fills it before each measurement, and returns its name. */
  compute(isComplex: boolean, fill: (field: Field) => Operation): string;
}

/** Returns the function that gives a sum's atoms their parities, and puts fields in place of finite differences. */
export function differencing({ space, fitting, evaluator, inputs, compute }: Context): (sum: Sum) => Sum {
  const { grid } = space;
  const algebra = new WallAlgebra(fitting, grid, [], (name) => (inputs[name] as Field).domain.grid);
  const made = new Map<string, string>();
  const once = (key: string, isComplex: boolean, fill: (field: Field) => Operation): string => {
    if (!made.has(key)) made.set(key, compute(isComplex, fill));
    return made.get(key) as string;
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
    const fill = (values: Field): Operation => evaluator.assign([values], [inner], inputs);
    const isField = atom.kind === "name" && inputs[atom.name] instanceof Field;
    let input = isField ? atom.name : once(keyOf(inner), !evaluator.isReal(inner), fill);
    for (const [axis, { name, isPeriodic }] of grid.axes.entries()) {
      if (isPeriodic) continue;
      for (let left = derivativesAlong(operators, name); left > 0; left -= 2) {
        const [source, order] = [inputs[input] as Field, Math.min(2, left)];
        input = once(`${input} ${name}${order}`, source.isComplex, (to) =>
          finiteDifference(space, source, to, axis, order),
        );
      }
    }
    const periodic = operators.filter((operator) =>
      grid.axes.some(({ name, isPeriodic }) => isPeriodic && derivativesAlong([operator], name) > 0),
    );
    return applyMultiplier(scale(factor, multiplier(...periodic)), algebra.name(input));
  };
  return traversal(ofAtom, (sum, visit) => add(...sum.map((term) => ofTerm(term, visit(term.atom)))));
}
