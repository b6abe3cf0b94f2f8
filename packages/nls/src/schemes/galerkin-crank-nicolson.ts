import type { Stepper } from "@dispersive/kernel";
import { productGalerkin } from "../differences/lattice.ts";
import { MidpointStep } from "../differences/midpoint.ts";
import { checkStencil } from "../differences/step.ts";
import { defineDiscretisedScheme } from "../discretisation/discretisation.ts";

/** The implicit midpoint rule on hat functions, with the nonlinear term interpolated: Guo (1986), eq. (28). */
export const galerkinCrankNicolson = defineDiscretisedScheme({
  equation: "nls",
  name: "galerkin-crank-nicolson",
  order: 2,
  summary: "Hat functions without quadrature; keeps the mass; about as accurate as finite differences",
  reference: "Guo (1986)",
  discretisation: productGalerkin.discretisation,
  check: checkStencil,
  prepare(context): Stepper {
    const step = new MidpointStep(context, productGalerkin);
    return step.finish(step.iterate("N(m)"));
  },
});
