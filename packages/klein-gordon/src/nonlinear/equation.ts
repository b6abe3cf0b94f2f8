import { defineEquation, type Equation } from "@dispersive/kernel";
import { kleinGordonText } from "../text.ts";
import { initialKey } from "../wave/fields.ts";
import { kleinGordonInvariants } from "./invariants.ts";
import { kleinGordonModel } from "./model.ts";
import { checkPhase, parametersKey } from "./problem.ts";

export const kleinGordon: Equation = defineEquation({
  name: "klein-gordon",
  summary: "Nonlinear Klein–Gordon equation, from c = 1 to the non-relativistic limit",
  pde: "c⁻² u_tt − Δu + c² u = f(u, t)",
  text: kleinGordonText,
  parameters: parametersKey,
  initial: initialKey,
  check: checkPhase,
  defaultScheme: () => "uniform-quadrature",
  model: kleinGordonModel,
  invariants: kleinGordonInvariants,
});
