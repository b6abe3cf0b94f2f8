import { compositions, defineScheme, type Stepper } from "@dispersive/kernel";
import type { PdeContext } from "../model.ts";
import { refuseNoise } from "../noise/declaration.ts";
import { CLASSICAL, splitPde } from "../split.ts";

/** The six-stage splitting SRKN₆ᵇ: Blanes and Moan (2002). It has order 4 for any two flows. */
export const splitting4 = defineScheme({
  equation: "pde",
  name: "splitting4",
  order: 4,
  summary: "The general choice where the nonlinear part is a pure phase rotation; keeps the mass there",
  reference: "Blanes and Moan (2002)",
  adaptive: true,
  check: refuseNoise,
  prepare: (context: PdeContext): Stepper => splitPde(context, compositions.blanesMoan4, CLASSICAL),
});
