import { type ExactSolution, ProblemError } from "@dispersive/kernel";
import { exactSolution } from "@dispersive/kernel/internal";

export interface PlaneWaveOptions {
  /** 1 by default. */
  readonly amplitude?: number;
  /** One number for each axis; 1 by default. */
  readonly wavenumber?: number | readonly number[];
  /** 1 by default. */
  readonly c?: number;
  /** λ; 1 by default. */
  readonly strength?: number;
}

/** A solution in closed form, with its time derivative. */
export interface ExactWave {
  readonly u: ExactSolution;
  readonly ut: ExactSolution;
}

/** A exp(i(k·x − ωt)) with ω = c √(c² + |k|² − λA²), which solves the cubic equation. */
export function planeWave({ amplitude = 1, wavenumber = 1, c = 1, strength = 1 }: PlaneWaveOptions = {}): ExactWave {
  const k = [wavenumber].flat();
  const excess = k.reduce((sum, along) => sum + along * along, -strength * amplitude ** 2);
  if (c * c + excess < 0) {
    throw new ProblemError("amplitude", "a plane wave needs λA² ≤ c² + |k|². Give a smaller amplitude.");
  }
  // ω = c² + shift, kept apart so that the shift is not lost beside a large c².
  const shift = excess / (1 + Math.sqrt(1 + excess / (c * c)));
  const values = { amplitude, c, shift, kx: k[0], ky: k[1], kz: k[2] };
  const place = ["kx*x", "ky*y", "kz*z"].slice(0, k.length).join(" + ");
  const wave = `amplitude*exp(i*(${place} - shift*t))*exp(-i*c^2*t)`;
  return { u: exactSolution(wave, values), ut: exactSolution(`-i*(c^2 + shift)*${wave}`, values) };
}
