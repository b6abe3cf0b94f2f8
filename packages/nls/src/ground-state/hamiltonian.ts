/** H(u) = −aΔu + Vu + γ(|u|²)u in the terms of a discretisation. */
import { type Field, type Formula, formula, type Hamiltonian, type Operation, type Space } from "@dispersive/kernel";
import type { Forms, Integrand } from "../discretisation/discretisation.ts";
import type { BoundNonlinearity } from "../nonlinearity.ts";

const ONCE = { once: true };

export interface Trap extends BoundNonlinearity {
  readonly a: number;
  /** A function of the coordinates. */
  readonly V: Formula;
  readonly mass: number;
  readonly isLinear: boolean;
}

export interface TrapHamiltonian extends Hamiltonian {
  readonly u: Field;
  /** V above its least value at the nodes. For elements it is the mean about each, since V may be singular there. */
  readonly height: Field;
}

export function trapHamiltonian(space: Space, forms: Forms, trap: Trap): TrapHamiltonian {
  const { a, V, mass, gamma, primitive, isLinear } = trap;
  const floor = -forms.maximum((point) => formula("-V", { V: point.evaluate(V) }), ONCE)();
  const aboveFloor: Integrand = (point) => formula("V - floor", { V: point.evaluate(V), floor });
  const u = space.complexField();
  forms.load(aboveFloor, u)();
  const height = space.table(space.points, "re(u)", { u });
  const L = forms.operator(a, aboveFloor);
  L.assemble();

  const interaction = (source: Field): Integrand => {
    return (point) => {
      const u = point.value(source);
      return formula("gamma(abs2(u)) * mean", { gamma, u, mean: forms.coupled?.(source) ?? u });
    };
  };
  const gram = forms.gram?.bind(forms);
  const density: Integrand = (point) => formula("Gamma(abs2(u))", { Gamma: primitive ?? 0, u: point.value(u) });
  return {
    u,
    height,
    components: [{ field: u, kinetic: formula("a * A", { a, A: forms.symbols.stiffness }), potential: height }],
    masses: [{ mass, fields: [u], floor }],
    linear: ([source], [target]) => L.apply(source, target),
    nonlinear: isLinear ? undefined : ([source], [target]): Operation => forms.load(interaction(source), target),
    gram:
      gram && (([source], [target]): Operation => space.assign(target, "where(interior, Bu, 0)", { Bu: gram(source) })),
    interaction: primitive && forms.integral(density, ONCE),
  };
}
