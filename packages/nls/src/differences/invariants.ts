import type { Invariant, Invariants } from "@dispersive/kernel";
import { gradientSquared } from "../discretisation/stencil.ts";
import { massAndEnergy } from "../invariants.ts";
import type { NlsContext } from "../model.ts";
import type { Lattice } from "./lattice.ts";

/** h^d Σ ρ and h^d Σ a|δu|² + Vρ + Γ(ρ). The product-Galerkin equations do not keep this energy, at any step. */
export function differenceInvariants(context: NlsContext, { spread }: Lattice): Invariants {
  const { space, grid, clock, u, primitive } = context;
  const terms = { V: context.potential(), t: clock.time, Gamma: primitive ?? 0, slope: gradientSquared(grid, u) };
  const density = `V(t) * abs2(u) + ${primitive ? "Gamma(abs2(u))" : "0"}`;
  // Finite differences give a point on a wall a whole cell.
  const integrals = space.integrals(
    { mass: "abs2(u)", gradient: "slope", local: density, localSize: `abs(${density})` },
    { u, ...terms, cell: grid.cellVolume },
  );
  return (): Record<string, Invariant> => {
    const invariants = massAndEnergy(context, integrals());
    return spread === 0 ? invariants : { ...notConserved(invariants), mass: invariants.mass };
  };
}

export function notConserved(invariants: Readonly<Record<string, Invariant>>): Record<string, Invariant> {
  return Object.fromEntries(
    Object.entries(invariants).map(([name, item]) => [name, { ...item, conserved: false, bounds: undefined }]),
  );
}
