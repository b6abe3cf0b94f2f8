import { type Invariant, type Invariants, Scalar, sequence } from "@dispersive/kernel";
import type { DaveyStewartsonContext } from "./model.ts";

/** The mass, and the energy in the form that the collocated system keeps: Σ λ|û|² + ½∫|u|²V. */
export function daveyStewartsonInvariants(context: DaveyStewartsonContext): Invariants {
  const { space, grid, u, V, lambda, potentialOf } = context;
  const [mass, kinetic, kineticSize, coupling, couplingSize] = Array.from({ length: 5 }, () => new Scalar());
  const uHat = space.spareSpectrumFor(u);
  const measure = sequence(
    space.forward(u, uHat),
    space.loop(
      "let power = parseval * abs2(uHat); mass += power; kinetic += lambda * power; kineticSize += k2 * power",
      { uHat, lambda, mass, kinetic, kineticSize },
      { once: true },
    ),
    potentialOf(u),
    space.loop(
      "let density = cell/2 * V * abs2(u); coupling += density; couplingSize += abs(density)",
      { u, V, coupling, couplingSize },
      { once: true },
    ),
  );
  return (): Record<string, Invariant> => {
    measure();
    // The hyperbolic energy has no sign, and every term of a uniform state may vanish.
    const scale = kineticSize.value + couplingSize.value + mass.value / grid.volume;
    return { mass: { value: mass.value }, energy: { value: kinetic.value + coupling.value, scale } };
  };
}
