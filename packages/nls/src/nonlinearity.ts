import { type Field, type Formula, formula, type Numeric, type Setting } from "@dispersive/kernel";
import { checkPrimitive } from "@dispersive/kernel/internal";
import { type CheckedNls, cubicStrength } from "./problem.ts";

/** The nonlinearity as formulas that are called with the density: `gamma(abs2(u))`. */
export interface BoundNonlinearity {
  readonly gamma: Formula;
  /** Γ, with Γ' = γ. A custom nonlinearity may lack it. */
  readonly primitive: Formula | undefined;
}

/** @param u The initial data, if they are known, on whose densities a custom nonlinearity is tried out. */
export function bindNonlinearity(
  { problem, space, userFormula }: Setting<CheckedNls>,
  u: Field | 0 = 0,
): BoundNonlinearity {
  const { nonlinearity } = problem.parameters;
  const ofDensity = (gamma: string, primitive: string, bindings: Record<string, number>): BoundNonlinearity => ({
    gamma: formula(gamma, bindings, ["rho"]),
    primitive: formula(primitive, bindings, ["rho"]),
  });
  const cubic = cubicStrength(nonlinearity);
  if (cubic !== undefined || !nonlinearity) return ofDensity("mu * rho", "mu/2 * rho^2", { mu: cubic ?? 0 });

  switch (nonlinearity.kind) {
    case "power":
      return ofDensity("mu * abs(rho)^p", "mu/(p + 1) * abs(rho)^(p + 1)", {
        mu: nonlinearity.strength,
        p: nonlinearity.exponent,
      });
    case "saturated":
      // z − log(1 + z) = w² φ₂(w) with w = log(1 + z), which does not cancel at small densities.
      return ofDensity(
        "kappa * rho / (1 + alpha*rho)",
        "kappa * (log1p(abs(alpha*rho)) / alpha)^2 * phi2(log1p(abs(alpha*rho)))",
        { kappa: nonlinearity.strength, alpha: nonlinearity.saturation },
      );
    case "custom": {
      // Walls and tails have ρ = 0, where terms such as ρ log ρ have only a limit.
      const positive = formula("max(rho, 1e-150)", {}, ["rho"]);
      const at = { rho: formula("positive(abs2(u))", { positive, u }) };
      const given = (name: string, source: Numeric): Formula => {
        const f = userFormula(`parameters.nonlinearity.${name}`, source, { parameters: ["rho"], real: true, at });
        return formula("f(positive(rho))", { f, positive }, ["rho"]);
      };
      const gamma = given("gamma", nonlinearity.gamma);
      if (nonlinearity.primitive === undefined) return { gamma, primitive: undefined };
      const primitive = given("primitive", nonlinearity.primitive);
      const size = space.max("abs2(u)", { u }, { once: true })();
      const key = "parameters.nonlinearity.primitive";
      checkPrimitive(space, { key, names: ["gamma", "rho"], derivative: gamma, primitive, size });
      return { gamma, primitive };
    }
  }
}
