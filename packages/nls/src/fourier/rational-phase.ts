import type { Binding } from "@dispersive/kernel";
import type { NlsContext } from "../model.ts";

/** Beyond this share of the gradient's norm, the phase error affects the wave itself, and not only its spectral tail. */
const TOLERABLE_SHARE = 0.1;

/**
 * The midpoint rule advances a mode's phase by 2 atan(θ/2) in place of θ = τak², which is 7 % short at θ = 1. Returns the share of
 * the norm of the values' gradient that lies in the modes beyond that, if it is large enough to matter.
 */
export function shareOutOfPhase({ space, dt, a, u }: NlsContext, values: Binding = u): number | undefined {
  const uHat = space.spareSpectrumFor(u);
  const field = values === u ? u : space.asPoints(uHat);
  if (field !== u) space.assign(field, "values", { values }, { once: true })();
  space.forward(field, uHat)();
  const { mass, all, beyond } = space.integrals(
    { mass: "abs2(uHat)", all: "rate*k2 * abs2(uHat)", beyond: "(rate*k2 > 1) * rate*k2 * abs2(uHat)" },
    { uHat, rate: Math.abs(dt * a) },
  )();
  // The gradient of a uniform wave is rounding noise.
  const share = Math.sqrt(beyond / (all + Number.EPSILON * mass));
  return share > TOLERABLE_SHARE ? share : undefined;
}
