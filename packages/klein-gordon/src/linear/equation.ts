import {
  countSteps,
  defineEquation,
  type Equation,
  formula,
  Grid,
  type Invariant,
  type Invariants,
} from "@dispersive/kernel";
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
  const { square, kinetic, gradient, current, local, localSize } = integrals;
  // The lowest frequency in sight gives a state at rest, whose terms are all zero, a scale too.
  const slowest = a * grid.axes[0].fundamental ** 2 || (problem.time.end - problem.time.start) ** -2;
  return (): Record<string, Invariant> => {
    updateMass();
    integrals.measure();
    const free = kinetic.value + a * gradient.value;
    const scale = free + localSize.value + slowest * square.value;
    return {
      energy: { value: free + local.value, scale, conserved: isSteady },
      charge: { value: current.value, scale: Math.sqrt(square.value) * Math.sqrt(scale) },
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
