import { compositions, defineScheme, dormandPrince853, type Stepper } from "@dispersive/kernel";
import type { Term } from "@dispersive/kernel/internal";
import type { PdeContext } from "../model.ts";
import { refuseNoise } from "../noise/declaration.ts";
import { isPhaseInvariant } from "../reading/rotation.ts";
import { exactRates, splitPde } from "../split.ts";

/** Whether each field obeys a Schrödinger equation of its own. Only then is [N, [N, [N, L]]] sure to vanish. */
function isNystrom(context: PdeContext): boolean {
  const { system, timed, evaluator } = context;
  const { names, matrix } = system;
  const rates = exactRates({ ...context, system: timed?.rest ?? system });
  if (!rates || !Object.values(rates).every((rate) => isPhaseInvariant(rate, names))) return false;
  const isSchrodinger = ({ factor, operators }: Term): boolean =>
    [true, factor.im === 0, factor.re === 0][operators.length] && operators.every(({ kind }) => kind === "derivative");
  const varying = Object.values(timed?.terms ?? {}).flat();
  return (
    matrix.every((row, i) => row.every((entry, j) => entry.every((term) => i === j && isSchrodinger(term)))) &&
    varying.every(({ coefficient, multiplier }) => evaluator.isReal(coefficient) && multiplier.every(isSchrodinger))
  );
}

/** Blanes and Moan (2002): SRKN₁₁ᵇ for Schrödinger equations, and the general S₁₀ for all others. */
export const splitting6 = defineScheme({
  equation: "pde",
  name: "splitting6",
  order: 6,
  summary: "For errors below about 1e-9 where the nonlinear part is a pure phase rotation",
  reference: "Blanes and Moan (2002)",
  adaptive: true,
  check: refuseNoise,
  prepare(context: PdeContext): Stepper {
    const composition = isNystrom(context) ? compositions.blanesMoan6 : compositions.blanesMoan6General;
    return splitPde(context, composition, { tableau: dormandPrince853, range: 5.9 });
  },
});
