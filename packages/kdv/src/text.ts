import type { EquationText } from "@dispersive/kernel/internal";
import type { CheckedKdv } from "./problem.ts";

export const kdvText = ({ parameters: { advection, dispersion } }: CheckedKdv): EquationText => ({
  equations: [`u_t + ${advection}*u*u_x + ${dispersion}*u_xxx = 0`],
});
