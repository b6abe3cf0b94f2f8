import type { EquationText } from "@dispersive/kernel/internal";
import { type CheckedNls, hasBoundaryValue, type Nonlinearity } from "./problem.ts";

function gammaOf(nonlinearity: Nonlinearity): string {
  if (!nonlinearity) return "0";
  if (nonlinearity.kind === "custom") return "gamma";
  if (nonlinearity.kind === "saturated") return `${nonlinearity.strength}*rho/(1 + ${nonlinearity.saturation}*rho)`;
  return `${nonlinearity.strength}*${nonlinearity.exponent === 1 ? "rho" : `abs(u)^${2 * nonlinearity.exponent}`}`;
}

export function nlsText(problem: CheckedNls): EquationText {
  const { dispersion, potential, nonlinearity, damping } = problem.parameters;
  const custom = nonlinearity?.kind === "custom" && { gamma: nonlinearity.gamma };
  return {
    equations: [`i*u_t = ${-dispersion}*lap(u) + V*u + ${gammaOf(nonlinearity)}*u - i*nu*u`],
    define: { V: potential, nu: damping, rho: "abs2(u)", ...custom },
    ...(hasBoundaryValue(problem) && { omits: "parameters.boundaryValue" }),
  };
}

export const quadraticText = ({ form, strength }: { form: string; strength: number }): EquationText => ({
  equations: [`i*u_t = -u_xx + ${strength}*${form === "square" ? "u^2" : "abs2(u)"}`],
});
