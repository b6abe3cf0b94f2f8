import type { EquationText } from "@dispersive/kernel/internal";
import type { CheckedPde } from "./problem.ts";
import { equationNotation } from "./reading/system.ts";

/** As typed. The problem's own definitions keep their names, and a noise that is off is 0. */
export const pdeText = (problem: CheckedPde): EquationText => {
  const { equations, noise = {} } = problem.parameters;
  return {
    equations: [equations].flat(),
    define: Object.fromEntries(Object.entries(noise).flatMap(([name, { off }]) => (off ? [[name, 0]] : []))),
    notation: equationNotation(problem),
  };
};
