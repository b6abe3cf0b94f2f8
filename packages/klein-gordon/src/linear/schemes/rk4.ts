import { defineScheme, key, ProblemError, type Stepper, sequence } from "@dispersive/kernel";
import { checkSampling, checkStability, STABLE_BELOW, stiffness } from "../checks.ts";
import { sampledMass } from "../mass.ts";
import type { LinearKleinGordonContext } from "../model.ts";

/** In both methods a stage starts along the slope of the stage before, so the nodes and weights define the method. */
const CLASSICAL = { nodes: [0, 1 / 2, 1 / 2, 1], weights: [1 / 6, 1 / 3, 1 / 3, 1 / 6] };
const MIDPOINT = { nodes: [0, 1 / 2], weights: [0, 1] };

/** The midpoint rule multiplies a mode by about 1 + (hΩ)⁴/8 a step. Its limit is where that makes 10 over the run. */
function midpointLimit({ problem: { time } }: LinearKleinGordonContext, Omega: number): number {
  return Math.cbrt((8 * Math.LN10) / ((time.end - time.start) * Omega ** 4));
}

/** The baselines of Kropielnicka and Lademann (2022), Figure 2: Kutta's method (1901) for (u, v)' = (v, aΔu − mu). */
export const rk4 = defineScheme({
  equation: "linear-klein-gordon",
  name: "rk4",
  order: 4,
  summary: "The classical Runge–Kutta method; needs a step that resolves the fastest frequency",
  reference: "Kutta (1901)",
  options: { order: key.withDefault(key.number("4, or 2 for the explicit midpoint rule."), 4) },
  check(_, { order }): void {
    if (order !== 2 && order !== 4)
      throw new ProblemError("scheme.order", `got ${order}. Give 4, or 2 for the explicit midpoint rule.`);
  },
  prepare(context: LinearKleinGordonContext, { order }): Stepper {
    const { space, dt: h, u, ut: v, a } = context;
    const { nodes, weights } = order === 4 ? CLASSICAL : MIDPOINT;
    const times = [...new Set(nodes)];
    const mass = sampledMass(context, { nodes: times, weights: times.map(() => 1) });
    const [uStage, vStage, uSum, vSum, wave] = Array.from({ length: 5 }, () => space.like(u));
    const symbol = space.table(u.isComplex ? space.modes : space.halfModes, "-a*k2", { a });

    const stages = nodes.flatMap((node, j) => {
      const [p, q, uSoFar, vSoFar] = j === 0 ? [u, v, u, v] : [uStage, vStage, uSum, vSum];
      const isLast = j === nodes.length - 1;
      const [uNew, vNew] = isLast ? [u, v] : [uSum, vSum];
      const m = mass.fields[times.indexOf(node)];
      return [
        space.filter(p, wave, "symbol", { symbol }),
        space.loop(
          `let du = q; let dv = wave - m*p
           uNew = uSoFar + weight*du; vNew = vSoFar + weight*dv
           ${isLast ? "" : "uStage = u + next*du; vStage = v + next*dv"}`,
          {
            ...{ u, v, p, q, uStage, vStage, uSoFar, vSoFar, uNew, vNew, wave, m },
            ...{ weight: h * weights[j], next: h * (nodes[j + 1] ?? 0) },
          },
        ),
      ];
    });

    checkSampling(context, "rk4", 1);
    const { Omega } = stiffness(context);
    const limit = Math.min(STABLE_BELOW.rk4 / Omega, order === 2 ? midpointLimit(context, Omega) : Infinity);
    return { advice: checkStability(context, Omega, limit), step: sequence(mass.update, ...stages) };
  },
});
