import type { EquationText } from "@dispersive/kernel/internal";
import type { CheckedLinear } from "./linear/problem.ts";
import type { CheckedKleinGordon } from "./nonlinear/problem.ts";

export const kleinGordonText = ({ parameters: { c, nonlinearity } }: CheckedKleinGordon): EquationText => ({
  equations: [`${c ** -2}*u_tt - lap(u) + ${c ** 2}*u = f`],
  define: { f: nonlinearity.kind === "cubic" ? `${nonlinearity.strength}*abs2(u)*u` : nonlinearity.f },
});

export function linearText({ parameters: { dispersion, mass } }: CheckedLinear): EquationText {
  const nameOf = (j: number): string => `m${j + 1}`.replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]);
  const terms = mass.map(
    ({ frequency, phase }, j) => ` - ${nameOf(j)}*${frequency || phase ? `cos(${frequency}*t + ${phase})*` : ""}u`,
  );
  return {
    equations: [`u_tt = ${dispersion}*lap(u)${terms.join("")}`],
    define: Object.fromEntries(mass.map(({ amplitude }, j) => [nameOf(j), amplitude])),
  };
}
