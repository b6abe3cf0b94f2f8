import type { Stepper } from "@dispersive/kernel";
import { differences } from "../differences/lattice.ts";
import { predictAndCorrect, predictorOptions } from "../differences/predictor.ts";
import { checkStencil } from "../differences/step.ts";
import { defineDiscretisedScheme } from "../discretisation/discretisation.ts";

/** Crank–Nicolson with the nonlinear term at a predicted midpoint: Guo (1986), eq. (19) and Remark 5. */
export const predictorCorrector = defineDiscretisedScheme({
  equation: "nls",
  name: "predictor-corrector",
  order: 2,
  summary: "Finite differences with one linear solve a step; gains mass slowly",
  reference: "Guo (1986)",
  discretisation: differences.discretisation,
  options: predictorOptions,
  check: checkStencil,
  prepare: (context, options): Stepper => predictAndCorrect(context, differences, options),
});
