import { defineScheme, dormandPrince853, interactionPicture, type Stepper } from "@dispersive/kernel";
import { withTimedFlow } from "../linear/timed.ts";
import type { PdeContext } from "../model.ts";
import { refuseNoise } from "../noise/declaration.ts";
import { semilinearPde } from "../semilinear.ts";
import { checkStep } from "../step-limits.ts";

/** Dormand and Prince's pair of order 8 (Hairer, Nørsett and Wanner, 1993, section II.10) in the interaction picture. */
export const dop853 = defineScheme({
  equation: "pde",
  name: "dop853",
  order: 8,
  summary: "For a tight tolerance on smooth data; diffusion limits its step",
  reference: "Hairer, Nørsett and Wanner (1993)",
  adaptive: true,
  check: refuseNoise,
  prepare(whole: PdeContext): Stepper {
    const [context, timed] = withTimedFlow(whole);
    // The stage at 1/4 follows that at 1/3.
    const advice = checkStep(context, { range: 5.9, backward: 1 / 12 });
    const stepper = interactionPicture(context, dormandPrince853, semilinearPde(context), timed);
    return { ...stepper, advice, reading: context.reading };
  },
});
