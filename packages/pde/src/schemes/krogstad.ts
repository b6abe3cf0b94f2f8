import { defineScheme, type ExponentialTableau, type Stepper } from "@dispersive/kernel";
import type { PdeContext } from "../model.ts";
import { refuseNoise } from "../noise/declaration.ts";
import { exponentialPde } from "./etdrk4.ts";

/** The weights are those of Cox and Matthews, here sorted by φ-function so that they share the stages' tables. */
const TABLEAU: ExponentialTableau = {
  coefficients: {
    E: "exp(z)",
    H: "exp(z/2)",
    Q1: "h/2 * phi1(z/2)",
    Q2: "h * phi2(z/2)",
    P1: "h * phi1(z)",
    P2: "h * phi2(z)",
    P3: "4*h * phi3(z)",
  },
  stages: [
    { c: 1 / 2, field: "A", value: "H*v + Q1*n1" },
    { c: 1 / 2, field: "A", value: "H*v + Q1*n1 + Q2*(n2 - n1)" },
    { c: 1, field: "A", value: "E*v + P1*n1 + P2*(2*(n3 - n1))" },
  ],
  result: "E*v + P1*n1 + P2*(2*(n2 + n3) - 3*n1 - n4) + P3*(n1 - n2 - n3 + n4)",
};

/** The scheme ETDRK4-B of Krogstad (2005). Its stages take N as linear in time, where those of `etdrk4` take it as constant. */
export const krogstad = defineScheme({
  equation: "pde",
  name: "krogstad",
  order: 4,
  summary: "As etdrk4, and often more accurate under strong dispersion, as in a supercontinuum",
  reference: "Krogstad (2005)",
  adaptive: true,
  check: refuseNoise,
  prepare: (context: PdeContext): Stepper => exponentialPde(context, TABLEAU),
});
