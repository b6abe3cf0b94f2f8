import { defineScheme, type Stepper } from "@dispersive/kernel";
import { rk4InteractionPicture } from "@dispersive/kernel/internal";
import { withTimedFlow } from "../linear/timed.ts";
import type { PdeContext } from "../model.ts";
import { refuseNoise } from "../noise/declaration.ts";
import { semilinearPde } from "../semilinear.ts";
import { checkStep } from "../step-limits.ts";

/** The classical Runge–Kutta method in the interaction picture: Hult (2007). */
export const rk4ip = defineScheme({
  equation: "pde",
  name: "rk4ip",
  order: 4,
  summary: "The general choice where the dispersion or the diffusion varies in time",
  reference: "Hult (2007)",
  adaptive: true,
  check: refuseNoise,
  prepare(whole: PdeContext): Stepper {
    const [context, timed] = withTimedFlow(whole);
    const advice = checkStep(context, { range: 2.78 });
    return { ...rk4InteractionPicture(context, semilinearPde(context), timed), advice, reading: context.reading };
  },
});
