import { type Formula, formula, type Operation, type Space, sequence } from "@dispersive/kernel";
import { coordinatesOf, type Discretisation, type Forms, type Integrand, type Operator } from "./discretisation.ts";

/** The discretisations that take pointwise terms at the nodes. They differ only in the symbol of −Δ. */
export function nodalForms(space: Space, stiffness: Formula): Forms {
  const { grid } = space;
  const atNodes = (integrand: Integrand): Formula =>
    integrand({ value: (field) => field, evaluate: (f) => formula(`f(${coordinatesOf(grid)})`, { f }) });
  return {
    symbols: { mass: formula("1"), stiffness },
    integral: (integrand, options) => space.sum("where(interior, cell * f, 0)", { f: atNodes(integrand) }, options),
    maximum: (integrand, options) =>
      space.max("where(interior, f, lowest)", { f: atNodes(integrand), lowest: -Infinity }, options),
    load: (integrand, target) => space.assign(target, "where(interior, f, 0)", { f: atNodes(integrand) }),
    operator(factor, weight): Operator {
      // A complex symbol is applied inside the transforms.
      const A = space.complexField(space.modes);
      space.assign(A, "factor * stiffness", { factor, stiffness }, { once: true })();
      const W = space.realField();
      return {
        assemble: space.assign(W, "where(interior, f, 0)", { f: atNodes(weight) }, { once: true }),
        apply: (source, target): Operation =>
          sequence(
            space.filter(source, target, "A", { A }),
            space.assign(target, "target + W * source", { target, W, source }),
          ),
      };
    },
  };
}

export const spectral: Discretisation = (space) => nodalForms(space, formula("k2"));
