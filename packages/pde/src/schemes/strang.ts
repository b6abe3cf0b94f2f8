import { compositions, defineScheme, type Stepper, sequence } from "@dispersive/kernel";
import type { PdeContext } from "../model.ts";
import { CLASSICAL, splitPde } from "../split.ts";

/**
 * Strang (1968), with the linear flow outermost. Additive noise is a part of that flow, and other noise is held at its
 * mean over the step: Wong and Zakai (1965).
 */
export const strang = defineScheme({
  equation: "pde",
  name: "strang",
  order: 2,
  summary: "The cheapest step where the nonlinear part is a pure phase rotation; takes diffusion and noise",
  reference: "Strang (1968)",
  adaptive: true,
  prepare(context: PdeContext): Stepper {
    const stepper = splitPde(context, compositions.strang("linear"), CLASSICAL);
    return { ...stepper, step: sequence(context.noises.held.draw, stepper.step) };
  },
});
