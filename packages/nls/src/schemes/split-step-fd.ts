import { formula, key, type Stepper, sequence } from "@dispersive/kernel";
import { figure } from "@dispersive/kernel/internal";
import { differences } from "../differences/lattice.ts";
import { checkStencil, LatticeStep } from "../differences/step.ts";
import { defineDiscretisedScheme } from "../discretisation/discretisation.ts";
import type { NlsContext } from "../model.ts";
import { cubicStrength } from "../problem.ts";
import { differenceStepLimit } from "../stability.ts";

function warnOfInstability({ space, grid, problem, dt, u, a, warn }: NlsContext, theta: number): void {
  if (theta < 0.5)
    warn(`With theta = ${theta} split-step-fd amplifies every mode at any step. Use 0.5 or more.`, "scheme");
  const mu = cubicStrength(problem.parameters.nonlinearity);
  if (theta !== 0.5 || mu === undefined || problem.time.tolerance !== undefined) return;
  const spacing = 1 / Math.hypot(...grid.axes.map((axis) => 1 / axis.spacing));
  const limit = differenceStepLimit(spacing, a, mu * space.max("abs2(u)", { u }, { once: true })());
  if (dt <= limit) return;
  const cause = "on a uniform wave of this height, split-step-fd makes the highest modes grow";
  warn(
    `The step ${figure(dt)} may be too large: ${cause}. Use a step below ${figure(limit)}, or crank-nicolson.`,
    "stability",
  );
}

/** The exact pointwise flow, then the θ-method on second differences: Weideman and Herbst (1986), eqs. (22), (24). */
export const splitStepFd = defineDiscretisedScheme({
  equation: "nls",
  name: "split-step-fd",
  order: 1,
  summary: "The split-step method on finite differences; one linear solve a step and no iteration",
  reference: "Weideman and Herbst (1986)",
  discretisation: differences.discretisation,
  options: {
    theta: key.withDefault(key.number("θ, the implicit share; only 0.5 keeps the mass.", { min: 0, max: 1 }), 0.5),
  },
  adaptive: true,
  check: checkStencil,
  prepare(context, { theta }): Stepper {
    const { space, clock, a, gamma } = context;
    const dt = clock.step;
    warnOfInstability(context, theta);
    // Adaptive steps run two steppers side by side, and each needs its own u.
    const u = typeof dt === "number" ? context.u : space.table(space.points, "u", { u: context.u });
    const step = new LatticeStep({ ...context, u }, differences);
    const { v, V, wall } = step;
    const system = step.system(theta === 0 ? 0 : clock.span(theta), formula("wall", { wall }));
    const undamped = sequence(
      space.assign(v, "exp(-i*dt * (V + gamma(abs2(v)))) * v", { v, V, gamma, dt }),
      system.begin,
      system.solve(formula("v - i*(1 - theta)*dt * a * Av", { v, theta, dt, a, Av: differences.stiffness(v) })),
    );
    const stepper = step.stepper(undamped, system.x);
    return u === context.u ? stepper : { ...stepper, state: { u }, output: space.copy(u, context.u) };
  },
});
