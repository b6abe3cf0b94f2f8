import { defineEquation, type Equation, ProblemError } from "@dispersive/kernel";
import { kdvInvariants } from "./invariants.ts";
import { kdvModel } from "./model.ts";
import { initialKey, parametersKey } from "./problem.ts";
import { kdvText } from "./text.ts";

export const kdv: Equation = defineEquation({
  name: "kdv",
  summary: "Korteweg–de Vries equation",
  pde: "u_t + a u u_x + b u_xxx = 0",
  text: kdvText,
  parameters: parametersKey,
  initial: initialKey,
  dimensions: [1],
  check({ grid: { x } }): void {
    if (x.points >= 3) return;
    throw new ProblemError("grid.x.points", `got ${x.points}, too few to hold a wave. Give at least 3.`);
  },
  defaultScheme: () => "etdrk4",
  model: kdvModel,
  invariants: kdvInvariants,
});
