/** Solutions of i u_t + u_xx ∓ u_yy = μ₁|u|²u + μ₂ u v_x, Δv = (|u|²)_x. */
import { type ExactSolution, ProblemError } from "@dispersive/kernel";
import { exactSolution, figure } from "@dispersive/kernel/internal";
import { signOf } from "./problem.ts";

/** The wave u, together with its field v. */
export interface ExactWave extends ExactSolution {
  readonly v: ExactSolution;
}

/** The same as a problem's `parameters`. */
export interface Coefficients {
  readonly mu1: number;
  readonly mu2: number;
  /** `"hyperbolic"` by default. */
  readonly kind?: "hyperbolic" | "elliptic";
}

export interface PlaneWaveShape {
  /** 1 by default. */
  readonly amplitude?: number;
  /** Along x and y. */
  readonly wavenumber: readonly [number, number];
}

export interface LineSolitonShape {
  /** (p, q) in sech(px + qy); (1, 0) by default. */
  readonly normal?: readonly [number, number];
  /** Of the carrier wave, along x and y; (0, 0) by default. */
  readonly wavenumber?: readonly [number, number];
  /** The period of px + qy on a torus. Without it the solution is that of the whole plane. */
  readonly period?: number;
}

const wave = (u: string, v: string, values: Readonly<Record<string, number | string>>): ExactWave => ({
  ...exactSolution(u, values),
  v: exactSolution(v, values, "float64"),
});

/** The formula of the phase of a wave that feels the uniform potential `shift`. */
function phaseOf([k, l]: readonly [number, number], kind: Coefficients["kind"], shift: number): string {
  return exactSolution("k*x + l*y - omega*t", { k, l, omega: k * k + signOf(kind) * l * l + shift }).formula;
}

/** A exp(i(kx + ly − Ωt)), with Ω = k² ∓ l² + μ₁A² and v = 0. */
export function planeWave({ amplitude = 1, wavenumber }: PlaneWaveShape, { mu1, kind }: Coefficients): ExactWave {
  return wave("amplitude*exp(i*phi)", "0", { amplitude, phi: phaseOf(wavenumber, kind, mu1 * amplitude ** 2) });
}

/** The sum of two plane waves, which is a solution if μ₁ + μ₂k²/(k² + l²) = 0 at the difference of their wavenumbers. */
export function twoPlaneWaves(first: PlaneWaveShape, second: PlaneWaveShape, coefficients: Coefficients): ExactWave {
  const { mu1, mu2, kind } = coefficients;
  const [k, l] = first.wavenumber.map((along, axis) => along - second.wavenumber[axis]);
  const k2 = k * k + l * l;
  if (!(Math.abs(mu1 + (mu2 * k * k) / k2) <= 1e-12 * Math.abs(mu1))) {
    const remedy = "Choose them so that their difference (k, l) has mu1 + mu2·k²/(k² + l²) = 0.";
    throw new ProblemError("wavenumber", `these two waves interact, so their sum is no solution. ${remedy}`);
  }
  const [A1, A2] = [first.amplitude ?? 1, second.amplitude ?? 1];
  const [phi1, phi2] = [first, second].map(({ wavenumber }) => phaseOf(wavenumber, kind, mu1 * (A1 ** 2 + A2 ** 2)));
  const values = { A1, A2, phi1, phi2, beat: (2 * A1 * A2 * k) / k2 };
  return wave("A1*exp(i*phi1) + A2*exp(i*phi2)", "beat*sin(phi1 - phi2)", values);
}

/** A ridge A sech(px + qy − ct) on a carrier wave. On a torus it is exact up to tails of about 2A exp(−period/2). */
export function lineSoliton(shape: LineSolitonShape, { mu1, mu2, kind }: Coefficients): ExactWave {
  const { normal: [p, q] = [1, 0], wavenumber = [0, 0], period } = shape;
  if (period !== undefined && !(period > 0)) throw new ProblemError("period", `got ${period}. Give a positive number.`);
  const sigma = signOf(kind);
  const D = p * p + sigma * q * q;
  const slope = p / (p * p + q * q);
  const A2 = (-2 * D) / (mu1 + mu2 * p * slope);
  if (!(A2 > 0 && A2 < Infinity)) {
    const remedy = "Choose (p, q) so that p² ∓ q² and mu1 + mu2·p²/(p² + q²) have opposite signs.";
    throw new ProblemError("normal", `no soliton has the normal (${figure(p)}, ${figure(q)}) here. ${remedy}`);
  }
  // The mean of |u|², which v_x must not carry on a torus.
  const mean = period ? (2 * A2) / period : 0;
  const speed = 2 * (wavenumber[0] * p + sigma * wavenumber[1] * q);
  const line = exactSolution("p*x + q*y - speed*t", { p, q, speed }).formula;
  const theta = period ? exactSolution("line - period*floor(line/period + 0.5)", { line, period }).formula : line;
  const phi = phaseOf(wavenumber, kind, -D - mu2 * p * slope * mean);
  const values = { A: Math.sqrt(A2), A2, theta, phi, slope, mean };
  return wave("A*sech(theta)*exp(i*phi)", "slope*(A2*tanh(theta) - mean*theta)", values);
}

/**
 * The lump of Arkadiev, Pogrebkov and Polivanov (1989), for the hyperbolic kind with μ₁ = 2 and μ₂ = −4. It is exact on
 * the whole plane only: on a square of side L its phase drifts by about 8πt/L².
 */
export function lump({ velocity = [0, 0] }: { readonly velocity?: readonly [number, number] } = {}): ExactWave {
  const [X, Y] = velocity.map(
    (speed, axis) => exactSolution(`${"xy"[axis]} - velocity*t`, { velocity: speed }).formula,
  );
  const phi = phaseOf([velocity[0] / 2, -velocity[1] / 2], "hyperbolic", 0);
  return wave("2*exp(i*phi)/(1 + X^2 + Y^2)", "2*X/(1 + X^2 + Y^2)", { X, Y, phi });
}
