/** Solutions of the cubic equation i u_t = −a Δu + μ|u|²u. */
import { type ExactSolution, ProblemError } from "@dispersive/kernel";
import { exactSolution, figure } from "@dispersive/kernel/internal";

export interface CubicCoefficients {
  /** a; 1 by default. */
  readonly dispersion?: number;
  /** μ; −2 by default. */
  readonly strength?: number;
}

export interface SolitonShape {
  /** The height of |u|; 1 by default. */
  readonly amplitude?: number;
  readonly velocity?: number;
  /** The centre at t = 0. */
  readonly position?: number;
  readonly phase?: number;
}

/** The height of the soliton of unit width. */
function unitHeight({ dispersion = 1, strength = -2 }: CubicCoefficients): number {
  if (dispersion * strength < 0) return Math.sqrt((-2 * dispersion) / strength);
  throw new ProblemError(
    "strength",
    "bright solitons need a focusing equation. Give strength and dispersion opposite signs.",
  );
}

/** A soliton's inverse width, wavenumber, and the formulas of its envelope's argument and of its phase. */
function carrier(
  shape: SolitonShape,
  coefficients: CubicCoefficients,
): { B: number; k: number; theta: string; phi: string } {
  const { amplitude = 1, velocity = 0, position = 0, phase = 0 } = shape;
  const { dispersion = 1 } = coefficients;
  const [B, k] = [amplitude / unitHeight(coefficients), velocity / (2 * dispersion)];
  const values = { amplitude, velocity, position, phase, B, k, omega: dispersion * (k * k - B * B) };
  const written = (template: string): string => exactSolution(template, values).formula;
  return { B, k, theta: written("B*(x - position - velocity*t)"), phi: written("k*x - omega*t + phase") };
}

/** The bright soliton; by default sech(x) exp(it). */
export function soliton(options: SolitonShape & CubicCoefficients = {}): ExactSolution {
  return exactSolution("amplitude*sech(theta)*exp(i*phi)", {
    ...carrier(options, options),
    amplitude: options.amplitude ?? 1,
  });
}

/** Two solitons that pass through each other (Zakharov and Shabat, 1972). A position is the mean of those before and after. */
export function twoSolitons(
  first: SolitonShape,
  second: SolitonShape,
  coefficients: CubicCoefficients = {},
): ExactSolution {
  const [one, two] = [carrier(first, coefficients), carrier(second, coefficients)];
  const gap = one.k - two.k;
  if (gap === 0 && one.B === two.B)
    throw new ProblemError("amplitude", "the solitons coincide. Give them different amplitudes or velocities.");
  const numerator = [
    "B1*sech(theta1)*exp(i*phi1)*(gap^2 + B1^2 - B2^2 + 2*i*gap*B2*tanh(theta2))",
    "B2*sech(theta2)*exp(i*phi2)*(gap^2 + B2^2 - B1^2 - 2*i*gap*B1*tanh(theta1))",
  ].join(" + ");
  const denominator =
    "gap^2 + B1^2 + B2^2 - 2*B1*B2*(tanh(theta1)*tanh(theta2) + sech(theta1)*sech(theta2)*cos(phi1 - phi2))";
  return exactSolution(`height*(${numerator})/(${denominator})`, {
    ...{ B1: one.B, theta1: one.theta, phi1: one.phi, B2: two.B, theta2: two.theta, phi2: two.phi },
    gap,
    height: unitHeight(coefficients),
  });
}

/** The bound pair of solitons that starts from a sech of this height; by default 2 sech x (Satsuma and Yajima, 1974). */
export function breather(
  options: Pick<SolitonShape, "amplitude" | "position"> & CubicCoefficients = {},
): ExactSolution {
  const { amplitude = 2, position } = options;
  return twoSolitons(
    { amplitude: 1.5 * amplitude, position },
    { amplitude: amplitude / 2, position, phase: Math.PI },
    options,
  );
}

export interface DarkSolitonOptions {
  /** |u| far from the dip; 1 by default. */
  readonly background?: number;
  /** Below the speed of sound, background·√(2aμ). At 0, the default, the dip reaches zero. */
  readonly velocity?: number;
  /** The centre at t = 0. */
  readonly position?: number;
  readonly phase?: number;
  /** a; 1 by default. */
  readonly dispersion?: number;
  /** μ; 2 by default. */
  readonly strength?: number;
}

/** The dark soliton of the defocusing equation: Li, Luo and Feng (2023), eq. (33); by default i tanh(x) exp(−2it). */
export function darkSoliton(options: DarkSolitonOptions = {}): ExactSolution {
  const { background = 1, velocity = 0, position = 0, phase = 0, dispersion = 1, strength = 2 } = options;
  if (!(dispersion * strength > 0))
    throw new ProblemError(
      "strength",
      "dark solitons need a defocusing equation. Give strength and dispersion the same sign.",
    );
  if (!(background > 0)) throw new ProblemError("background", `got ${background}. Give a number above 0.`);
  const sound = background * Math.sqrt(2 * dispersion * strength);
  if (!(Math.abs(velocity) < sound))
    throw new ProblemError("velocity", `got ${velocity}. Give a speed below that of sound, ${figure(sound, 6)}.`);
  const floor = (-Math.sign(dispersion) * velocity) / sound;
  const depth = Math.sqrt(1 - floor * floor);
  const [B, omega] = [(depth * sound) / (2 * Math.abs(dispersion)), strength * background ** 2];
  return exactSolution("background*exp(i*(phase - omega*t))*(floor + i*depth*tanh(B*(x - position - velocity*t)))", {
    ...{ background, velocity, position, phase },
    ...{ floor, depth, B, omega },
  });
}

export interface PlaneWaveOptions extends CubicCoefficients {
  readonly amplitude?: number;
  /** One number for each axis. */
  readonly wavenumber?: number | readonly number[];
}

/** A exp(i(k·x − ωt)), with ω = a|k|² + μA². */
export function planeWave({
  amplitude = 1,
  wavenumber = 1,
  dispersion = 1,
  strength = -2,
}: PlaneWaveOptions = {}): ExactSolution {
  const k = [wavenumber].flat();
  const omega = dispersion * k.reduce((sum, along) => sum + along ** 2, 0) + strength * amplitude ** 2;
  const place = k.map((along, axis) => `(${along})*${"xyz"[axis]}`).join(" + ");
  return exactSolution("amplitude*exp(i*(place - omega*t))", { amplitude, place, omega });
}
