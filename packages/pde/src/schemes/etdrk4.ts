import { defineScheme, exponentialRungeKutta, type Stepper, tableaux } from "@dispersive/kernel";
import { followInTime, type PdeContext } from "../model.ts";
import { refuseNoise } from "../noise/declaration.ts";
import { semilinearPde } from "../semilinear.ts";
import { checkStep } from "../step-limits.ts";

/** Exponential time differencing: Cox and Matthews (2002), eqs. (26)–(29). */
export const etdrk4 = defineScheme({
  equation: "pde",
  name: "etdrk4",
  order: 4,
  summary: "The general choice; takes diffusion and any nonlinear part that is not stiff",
  reference: "Cox and Matthews (2002)",
  adaptive: true,
  check: refuseNoise,
  prepare(context: PdeContext): Stepper {
    // The φ-functions need a constant L, so terms that vary in time stay in the nonlinear part.
    if (context.timed) followInTime(context, context.system, context.known);
    const advice = checkStep(context, { range: 2.78, averages: true });
    return { ...exponentialRungeKutta(context, tableaux.coxMatthews, semilinearPde(context)), advice };
  },
});
