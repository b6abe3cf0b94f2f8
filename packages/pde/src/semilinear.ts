import type { CoupledSystem } from "@dispersive/kernel";
import { LATER_STAGE } from "./implicit/solver.ts";
import type { PdeContext } from "./model.ts";

export function semilinearPde({ newSpectra, fromSpectra, linear, forced, nonlinear }: PdeContext): CoupledSystem {
  const spectra = newSpectra();
  // Only the first stage of a step reads the state itself.
  const staged: CoupledSystem["nonlinear"] = (v, result, t) =>
    nonlinear(v, result, t, v === spectra ? {} : LATER_STAGE);
  return { spectra, linear, forced, nonlinear: staged, output: fromSpectra(spectra) };
}
