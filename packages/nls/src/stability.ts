/**
 * The stability of a uniform wave of the cubic equation under the two split-step methods, on a periodic 1D grid:
 * Weideman and Herbst (1986), eqs. (37)–(42) and (65)–(71).
 */
import { ProblemError } from "@dispersive/kernel";
import { quote, suggest } from "@dispersive/kernel/internal";
import type { CubicCoefficients } from "./exact.ts";

const SCHEMES = ["lie", "split-step-fd"] as const;

export interface UniformWave extends CubicCoefficients {
  /** `split-step-fd` is taken with theta = 0.5. */
  readonly scheme: (typeof SCHEMES)[number];
  /** |u| */
  readonly amplitude: number;
  readonly length: number;
  readonly points: number;
}

export interface UnstableMode {
  /** n in cos(2πnx/length), from 1 to points/2. */
  readonly mode: number;
  readonly growthRate: number;
  /** The growth is the scheme's own, and not the modulational instability of the equation. */
  readonly spurious: boolean;
}

function demand(name: string, value: unknown, holds: boolean, what: string): void {
  if (!holds || !Number.isFinite(value)) throw new ProblemError(name, `got ${quote(value)}. Give ${what}.`);
}

/** The wave with a ≥ 0, which conjugation brings about, and with g = −μ|u|², positive when focusing. */
function normalised(wave: UniformWave): { a: number; g: number; h: number } {
  const { scheme, amplitude, length, points, dispersion = 1, strength = -2 } = wave;
  if (!SCHEMES.includes(scheme))
    throw new ProblemError("scheme", `got ${quote(scheme)}. ${suggest(String(scheme), SCHEMES)}`);
  for (const [name, value] of Object.entries({ amplitude, dispersion, strength }))
    demand(name, value, true, "a finite number");
  demand("length", length, length > 0, "a number above 0");
  demand("points", points, Number.isInteger(points) && points > 0, "a whole number above 0");
  return { a: Math.abs(dispersion), g: -Math.sign(dispersion) * strength * amplitude ** 2, h: length / points };
}

function analyse(wave: UniformWave, step: number, mode: number): UnstableMode {
  const { a, g, h } = normalised(wave);
  demand("step", step, step > 0, "a number above 0");
  const k = (2 * Math.PI * mode) / wave.length;
  // The phase by which the linear step advances this mode.
  const turn =
    wave.scheme === "lie" ? a * k * k * step : 2 * Math.atan(2 * a * step * (Math.sin((k * h) / 2) / h) ** 2);
  // The step's half trace is β = cos(turn) + gτ sin(turn). β² − 1 in this form keeps its digits at small steps.
  const [sin, cos] = [Math.sin(turn), Math.cos(turn)];
  const excess = sin * (2 * g * step * cos - (1 - (g * step) ** 2) * sin);
  const growthRate = excess > 0 ? Math.asinh(Math.sqrt(excess)) / step : 0;
  return { mode, growthRate, spurious: turn > Math.PI || g < 0 };
}

/** The rate at which a small disturbance cos(2π·mode·x/length) grows; 0 if it only oscillates. */
export function growthRate(wave: UniformWave, step: number, mode: number): number {
  demand("mode", mode, Number.isInteger(mode) && !(2 * Math.abs(mode) > wave.points), "a whole number up to points/2");
  return analyse(wave, step, mode).growthRate;
}

/** The modes that grow at this step, lowest first. */
export function unstableModes(wave: UniformWave, step: number): UnstableMode[] {
  normalised(wave);
  const modes = Array.from({ length: Math.floor(wave.points / 2) }, (_, j) => analyse(wave, step, j + 1));
  return modes.filter((mode) => mode.growthRate > 0);
}

/** Eq. (42), for a wave on which γ has the given value. */
export function differenceStepLimit(spacing: number, dispersion: number, gamma: number): number {
  return dispersion * gamma > 0 ? spacing / Math.sqrt(2 * dispersion * gamma) : Infinity;
}

/** Below this step no mode grows spuriously. A larger one may still miss the narrow bands of instability. */
export function stepLimit(wave: UniformWave): number {
  const { a, g, h } = normalised(wave);
  if (wave.scheme === "split-step-fd") return differenceStepLimit(h, a, -g);
  if (g === 0) return Infinity;
  const resonant = (h * h) / (Math.PI * a);
  if (g > 0) return resonant;
  // Eq. (71), τ < (1 + 2 atan(gτ)/π) × resonant, has the step on both sides.
  let [low, high] = [0, resonant];
  for (let middle = high / 2; middle > low && middle < high; middle = (low + high) / 2) {
    if (middle < (1 + (2 * Math.atan(g * middle)) / Math.PI) * resonant) low = middle;
    else high = middle;
  }
  return low;
}
