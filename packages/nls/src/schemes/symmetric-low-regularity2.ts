import { defineScheme, iterationOptions, type Operation } from "@dispersive/kernel";
import { requirePeriodicCubic } from "../fourier/cubic.ts";
import { symmetricStep } from "../fourier/symmetric.ts";
import type { NlsContext } from "../model.ts";
import type { CheckedNls } from "../problem.ts";

/**
 * The symmetric form of `low-regularity2`: the new value stands in for the freely evolved one, which makes the τ² term
 * unnecessary. It is this project's own, and has numerical evidence only. Alama Bronsard, Bruned, Maierhofer and
 * Schratz (2023), eq. (4.18), is a midpoint form with the same weights and three times the transforms in an iteration.
 */
export const symmetricLowRegularity2 = defineScheme({
  equation: "nls",
  name: "symmetric-low-regularity2",
  order: 2,
  summary: "Implicit and symmetric, for long runs on rough data; cubic only",
  reference: "This project's symmetric form of Ostermann, Wu and Yao (2022)",
  options: iterationOptions,
  check: (problem: CheckedNls): void => requirePeriodicCubic(problem, "crank-nicolson-fourier or strang"),
  prepare: (context: NlsContext, rule): Operation => symmetricStep(context, "phi2(-2*i*dt*a*k2)", rule),
});
