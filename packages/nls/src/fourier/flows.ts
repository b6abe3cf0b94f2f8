import {
  type Field,
  type Formula,
  formula,
  key,
  type Operation,
  type Space,
  type SplitSystem,
} from "@dispersive/kernel";
import type { NlsContext } from "../model.ts";
import { type CheckedNls, refuseAbsorbingLayer, refuseBoundaryValue } from "../problem.ts";

export type WaveSystem = SplitSystem<{ readonly u: Field }>;

export const lieOptions = {
  first: key.withDefault(key.choice("The flow that each step begins with.", ["nonlinear", "linear"]), "nonlinear"),
};

/** L in u_t = Lu + N(u, t). */
export const linearSymbol = (a: number, nu: number): Formula => formula("-i*a*k2 - nu", { a, nu });

/** From this many points the flow that the monitors need at each check is compiled, though it runs seldom. */
const WORTH_COMPILING = 2048;

/** û ← exp(hL) û */
export function freeFlow(space: Space, L: Formula): WaveSystem["linear"] {
  return ({ u }, h, seldom): Operation => {
    const E = formula("exp(h*L)", { h, L });
    return space.filter(
      u,
      u,
      "E",
      { E: seldom ? E : space.table(space.modes, "E", { E }) },
      { once: seldom && space.grid.size < WORTH_COMPILING },
    );
  };
}

/**
 * Uniform damping belongs to the free flow, so the density stands still in the pointwise one, which is then exact.
 * Under an absorbing layer γ is taken at the density of mid-flow, which is symmetric and of second order.
 */
export function splitNls({ space, fields, a, nu, layer, gamma, potential }: NlsContext): WaveSystem {
  const V = potential();
  return {
    fields,
    linear: freeFlow(space, linearSymbol(a, nu)),
    nonlinear: ({ u }, h, t) =>
      space.loop(
        `let decay = exp(-h * layer)
         u = decay * exp(-i*h * (V(t) + gamma(decay * abs2(u)))) * u`,
        { u, h, t, V, gamma, layer },
      ),
  };
}

/** For compositions with negative weights, in whose backward stages an absorbing layer would amplify. */
export function checkBackwardStages(problem: CheckedNls): void {
  refuseBoundaryValue(problem);
  refuseAbsorbingLayer(problem);
}

/** u ← exp(−h (ν + iV(t))) u, or nothing if there is neither damping nor a potential. */
export function potentialFlow(
  { space, problem, u, nu, layer, potential }: NlsContext,
  h: number,
  t: Formula,
): Operation | undefined {
  if (problem.parameters.potential === 0 && nu === 0 && layer === 0) return undefined;
  return space.assign(u, "exp(-h * (nu + layer + i*V(t))) * u", { u, h, t, nu, layer, V: potential() });
}
