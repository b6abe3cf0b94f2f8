import type { Stepper } from "@dispersive/kernel";
import { differences } from "../differences/lattice.ts";
import { MidpointStep } from "../differences/midpoint.ts";
import { checkStencil } from "../differences/step.ts";
import { defineDiscretisedScheme } from "../discretisation/discretisation.ts";

/** The implicit midpoint rule on second differences: Guo (1986), eq. (9); Li, Luo and Feng (2023), eq. (4). */
export const crankNicolson = defineDiscretisedScheme({
  equation: "nls",
  name: "crank-nicolson",
  order: 2,
  summary: "Finite differences that keep the mass; the first choice with boundary values",
  reference: "Guo (1986)",
  discretisation: differences.discretisation,
  check: checkStencil,
  prepare(context): Stepper {
    const step = new MidpointStep(context, differences);
    return step.finish(step.iterate("N(m)"));
  },
});
