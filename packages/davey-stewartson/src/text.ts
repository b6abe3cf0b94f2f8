import type { EquationText } from "@dispersive/kernel/internal";
import { type CheckedDaveyStewartson, signOf } from "./problem.ts";

/** It is schematic, since v has no equation in time. */
export const daveyStewartsonText = ({ parameters: { kind, mu1, mu2 } }: CheckedDaveyStewartson): EquationText => ({
  equations: [`i*u_t + u_xx + ${signOf(kind)}*u_yy = ${mu1}*abs2(u)*u + ${mu2}*u*v_x`, "lap(v) = dx(abs2(u))"],
  isSchematic: true,
});
