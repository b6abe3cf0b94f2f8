import { defineEquation, type Equation, ProblemError } from "@dispersive/kernel";
import { kgdInvariants } from "./invariants.ts";
import { kgdModel } from "./model.ts";
import { initialKey, parametersKey } from "./problem.ts";
import { kgdText } from "./text.ts";

export const kgd: Equation = defineEquation({
  name: "kgd",
  summary: "Klein–Gordon–Dirac system",
  pde: "u_tt − Δu + u = g Ψ*βΨ, iΨ_t = −i Σ α_j ∂_j Ψ + ω βΨ + g u βΨ",
  text: kgdText,
  parameters: parametersKey,
  initial: initialKey,
  check({ grid, initial }): void {
    const extra = (["psi3", "psi4"] as const).find((name) => initial[name] !== undefined);
    if (!extra || grid.z) return;
    const remedy = "Remove this key, or give a grid with x, y and z.";
    throw new ProblemError(`initial.${extra}`, `the spinor has two components in one and two dimensions. ${remedy}`);
  },
  defaultScheme: () => "splitting4",
  model: kgdModel,
  invariants: kgdInvariants,
});
