/** The nonlinear part of the energy, from the nonlinear part of H alone. */
import { type Operation, sequence } from "../engine/engine.ts";
import { Scalar } from "../formula/bindings.ts";
import { gaussLegendre } from "../quadrature/gauss.ts";
import type { Space } from "../space/space.ts";
import type { Descent } from "./descent.ts";
import type { Hamiltonian } from "./hamiltonian.ts";

const NODES = [4, 8, 16, 32, 64];
const AGREEMENT = 1e-12;

/** It uses the work fields of a descent, which must then begin anew. */
export class Interaction {
  private readonly factor = new Scalar();
  private evaluate: Operation | undefined;

  constructor(
    private readonly space: Space,
    private readonly hamiltonian: Hamiltonian,
    private readonly descent: Descent,
  ) {}

  /** ⟨u, N(τu)⟩ */
  at(tau: number): number {
    const { space, factor, descent } = this;
    const { workspaces } = descent;
    this.evaluate ??= sequence(
      ...workspaces.map(({ p, u }) => space.assign(p, "factor * u", { factor, u })),
      this.hamiltonian.nonlinear?.(
        workspaces.map(({ p }) => p),
        workspaces.map(({ N }) => N),
      ),
      ...workspaces.map(({ measure }) => measure),
    );
    factor.value = tau;
    this.evaluate();
    return space.grid.cellVolume * descent.sum("uN");
  }

  /** 2 ∫ ⟨u, N(τu)⟩ dτ from 0 to 1. With τ = t² the nodes crowd at low densities, where a saturating term bends. */
  energy(): number {
    const { nonlinear, interaction } = this.hamiltonian;
    if (interaction || !nonlinear) return interaction?.() ?? 0;
    let energy = Number.NaN;
    for (const count of NODES) {
      const { nodes, weights } = gaussLegendre(count);
      const before = energy;
      energy = nodes.reduce((sum, t, j) => sum + 4 * weights[j] * t * this.at(t * t), 0);
      if (Math.abs(energy - before) <= AGREEMENT * Math.abs(energy)) break;
    }
    return energy;
  }
}
