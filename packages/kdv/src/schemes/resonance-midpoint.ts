import {
  defineScheme,
  FixedPoint,
  type IterationLimits,
  iterationOptions,
  operationsByName,
  type Stepper,
  sequence,
  solveImplicit,
} from "@dispersive/kernel";
import { figure } from "@dispersive/kernel/internal";
import type { KdvContext } from "../model.ts";
import { type ResonanceTerms, refuseZeroDispersion, resonanceTerms } from "../resonance.ts";

/**
 * Through the mode l of f, an iteration magnifies an error in mode k by at most |f̂ₗ| min(τ|ak|/2, |c|/(3|kl|)). The first term
 * is largest at the top mode, and the geometric mean of the two is free of k. The step given holds one of these to ½.
 */
function limits({ padded, grid, dt, a, b }: KdvContext, { fHat, waves }: ResonanceTerms): IterationLimits {
  const sum = (weight: string): number =>
    padded.sum(`where(waves, 2 * abs(fHat) * ${weight}, 0)`, { fHat, waves }, { once: true })() / padded.grid.size;
  const topWavenumber = (grid.axes[0].fundamental * grid.size) / 2;
  const step = Math.max(
    1 / (Math.abs(a) * sum("1") * topWavenumber),
    (1.5 * Math.abs(b)) / (a * sum("abs(kx)^-0.5")) ** 2,
  );
  return {
    cause: `the advection changes a wave of this height too much in one step, which is ${figure(dt / step, 2)} times the safe one`,
    step,
    rounding:
      "it divides by the wavenumber, and the wave is too long for so fine a grid. Use fewer points, or the scheme etdrk4.",
  };
}

/**
 * `resonance1` evaluated at the midpoint, which is symplectic and keeps ∫u²: Maierhofer and Schratz (2022), Example 4.6.
 *
 *     w = f + (c/12) [Ē P((EJw)²) − P((Jw)²)],    f⁺ = E (2w − f)
 *
 * Transport by the mean drops out of the bracket. With D = exp(ibτk³) − 1 and g = Jw it is then
 * (1 + D̄) P(Dg (2g + Dg)) + D̄ P(g²), which keeps its digits under weak dispersion.
 */
export const resonanceMidpoint = defineScheme({
  equation: "kdv",
  name: "resonance-midpoint",
  order: 2,
  summary: "Implicit and symplectic; keeps ∫u² in long runs, on rough data too",
  reference: "Maierhofer and Schratz (2022)",
  options: iterationOptions,
  check: refuseZeroDispersion,
  prepare(context: KdvContext, rule): Stepper {
    const { padded, fromSpectrum } = context;
    const terms = resonanceTerms(context);
    const D = padded.table(padded.halfModes, "expm1(i * h * kx^3)", { h: terms.h });
    const [A, B] = [padded.realField(), padded.realField()];
    const [AHat, BHat, wHat] = [A, B, A].map((field) => padded.spectrumFor(field));
    const iteration = new FixedPoint();
    const names = { ...terms, D, A, B, AHat, BHat, wHat, ...iteration.names };
    const { onGrid, onModes, toGrid, toModes } = operationsByName(padded, padded.halfModes, names);

    const primitives = "AHat = J * wHat; BHat = D * AHat";
    const update = sequence(
      toGrid("A B"),
      onGrid("B = B * (2*A + B); A = A^2"),
      toModes("A B"),
      onModes(
        `${iteration.update("wHat", "waves * (fHat + c/12 * (conj(1 + D) * BHat + conj(D) * AHat))")}; ${primitives}`,
      ),
    );
    return {
      state: { fHat: terms.fHat },
      step: sequence(
        onModes(`wHat = fHat; ${primitives}`),
        solveImplicit(context, iteration, update, rule, () => limits(context, terms)),
        onModes("fHat = E * (2*wHat - fHat)"),
      ),
      output: fromSpectrum(terms.fHat),
    };
  },
});
