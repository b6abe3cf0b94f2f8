import { defineEquation, type Equation } from "@dispersive/kernel";
import { daveyStewartsonInvariants } from "./invariants.ts";
import { daveyStewartsonModel } from "./model.ts";
import { initialKey, parametersKey } from "./problem.ts";
import { daveyStewartsonText } from "./text.ts";

export const daveyStewartson: Equation = defineEquation({
  name: "davey-stewartson",
  summary: "Davey–Stewartson system, hyperbolic (DS-II) or elliptic",
  pde: "i u_t + u_xx ∓ u_yy = μ₁|u|²u + μ₂ u v_x, Δv = (|u|²)_x",
  text: daveyStewartsonText,
  parameters: parametersKey,
  initial: initialKey,
  dimensions: [2],
  // It loses order on rough data, but stays more accurate there than low-regularity.
  data: { hasComplexNoise: true },
  defaultScheme: () => "splitting4",
  model: daveyStewartsonModel,
  invariants: daveyStewartsonInvariants,
});
