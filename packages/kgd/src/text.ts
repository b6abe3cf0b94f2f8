import type { EquationText } from "@dispersive/kernel/internal";
import type { CheckedKgd } from "./problem.ts";

export const kgdText = ({ parameters: { coupling, mass } }: CheckedKgd): EquationText => ({
  equations: [
    `u_tt - lap(u) + u = ${coupling}*adjoint(Ψ)*β*Ψ`,
    `i*Ψ_t = -i*α*grad(Ψ) + ${mass}*β*Ψ + ${coupling}*u*β*Ψ`,
  ],
  isSchematic: true,
});
