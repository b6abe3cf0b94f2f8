import type { Invariant, Invariants } from "@dispersive/kernel";
import type { DaveyStewartsonContext } from "./model.ts";

/** The mass, and the energy in the form that the collocated system keeps: Σ λ|û|² + ½∫|u|²V. */
export function daveyStewartsonInvariants(context: DaveyStewartsonContext): Invariants {
  const { space, grid, u, V, lambda, potentialOf } = context;
  const uHat = space.spareSpectrumFor(u);
  const [forward, findPotential] = [space.forward(u, uHat), potentialOf(u)];
  const onModes = space.integrals(
    { mass: "abs2(uHat)", kinetic: "lambda * abs2(uHat)", kineticSize: "k2 * abs2(uHat)" },
    { uHat, lambda },
  );
  const onPoints = space.integrals({ coupling: "V * abs2(u) / 2", couplingSize: "abs(V) * abs2(u) / 2" }, { u, V });
  return (): Record<string, Invariant> => {
    forward();
    const { mass, kinetic, kineticSize } = onModes();
    findPotential();
    const { coupling, couplingSize } = onPoints();
    // The hyperbolic energy has no sign, and every term of a uniform state may vanish.
    const scale = kineticSize + couplingSize + mass / grid.volume;
    return { mass: { value: mass }, energy: { value: kinetic + coupling, scale } };
  };
}
