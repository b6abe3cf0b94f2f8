import { defineEquation, type Equation, formula, Grid, type Invariant, type Invariants } from "@dispersive/kernel";
import { countSteps } from "@dispersive/kernel/internal";
import { linearText } from "../text.ts";
import { initialKey } from "../wave/fields.ts";
import { waveIntegrals } from "../wave/integrals.ts";
import { STABLE_BELOW } from "./checks.ts";
import { linearLandscape } from "./landscape.ts";
import { massAt } from "./mass.ts";
import { type LinearKleinGordonContext, linearModel } from "./model.ts";
import { type CheckedLinear, parametersKey } from "./problem.ts";

/**
 * magnus-gamma1 has the higher order, but its explicit Laplacian explodes on a grid too fine for the step.
 * filon3 solves the wave part exactly, so it takes over there, and where there is no mass.
 */
function defaultScheme({ grid, parameters, time }: CheckedLinear): string {
  const step = (time.end - time.start) / countSteps(time);
  const isStable = step * Math.sqrt(parameters.dispersion * new Grid(grid).largestK2) < STABLE_BELOW.gamma1;
  return isStable && parameters.mass.length > 0 ? "magnus-gamma1" : "filon3";
}

/** The charge, and the energy, which only a steady mass conserves. */
function invariants(context: LinearKleinGordonContext): Invariants {
  const { space, grid, clock, problem, u, ut, a, isSteady } = context;
  const m = space.realField();
  const updateMass = massAt(context, m, clock.time, 1, { once: true });
  const integrals = waveIntegrals(space, u, ut, formula("m * abs2(u)", { m, u }));
  // All terms of a state at rest are zero, so the scale includes the energy at the lowest frequency of the grid or the run.
  const slowest = a * grid.axes[0].fundamental ** 2 || (problem.time.end - problem.time.start) ** -2;
  return (): Record<string, Invariant> => {
    updateMass();
    const { square, kinetic, gradient, current, local, localSize } = integrals();
    const free = kinetic + a * gradient;
    const scale = free + localSize + slowest * square;
    return {
      energy: { value: free + local, scale, conserved: isSteady },
      charge: { value: current, scale: Math.sqrt(square) * Math.sqrt(scale) },
    };
  };
}

export const linearKleinGordon: Equation = defineEquation({
  name: "linear-klein-gordon",
  summary: "Linear Klein–Gordon equation with a mass that oscillates at any frequency",
  pde: "u_tt = a Δu − m(x, t) u",
  text: linearText,
  parameters: parametersKey,
  initial: initialKey,
  defaultScheme,
  model: linearModel,
  invariants,
  landscape: linearLandscape,
});
