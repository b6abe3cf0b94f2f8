import type { EquationText } from "@dispersive/kernel/internal";
import type { CheckedPde } from "./problem.ts";

/** As typed. The problem's own definitions keep their names, and a noise that is off is 0. */
export const pdeText = ({ parameters: { equations, noise = {} } }: CheckedPde): EquationText => ({
  equations: [equations].flat(),
  define: Object.fromEntries(Object.entries(noise).flatMap(([name, { off }]) => (off ? [[name, 0]] : []))),
});
