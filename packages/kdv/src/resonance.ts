/** What the resonance-based schemes share. Names follow Li and Yao (2023); `…Hat` is a spectrum. */
import { type Field, type Formula, formula, ProblemError } from "@dispersive/kernel";
import { figure } from "@dispersive/kernel/internal";
import { initialSpectrum, type KdvContext } from "./model.ts";
import type { CheckedKdv } from "./problem.ts";

export interface ResonanceTerms {
  readonly fHat: Field;
  /** −a/b. With it, and with the time h = bτ for a step, any coefficients become the paper's. */
  readonly c: number;
  readonly h: number;
  /** The free flow over one step. */
  readonly E: Field;
  /** The antiderivative, which is 0 on the mean and beyond N. */
  readonly J: Formula;
  /** 1 on the modes of f, which are 0 < |k| ≤ N, and 0 on the others. */
  readonly waves: Field;
}

export function resonanceTerms(context: KdvContext): ResonanceTerms {
  const { padded, dt, a, b, kept, Lambda } = context;
  const table = (text: string): Field => padded.table(padded.halfModes, text, { dt, kept, Lambda });
  return {
    fHat: initialSpectrum(context),
    c: -a / b,
    h: b * dt,
    E: table("exp(dt * Lambda)"),
    J: formula("-i * reciprocal", { reciprocal: table("where(jx, kept / kx, 0)") }),
    waves: table("kept * (jx > 0)"),
  };
}

/** The advice when the invariants of an explicit scheme drift. The scheme that it names accepts all the same problems. */
export const LONG_RUN_REMEDY =
  "If the aim is to hold ∫u² and the energy over a long run, use the scheme resonance-midpoint.";

export function refuseZeroDispersion({ parameters, scheme }: CheckedKdv): void {
  if (parameters.dispersion !== 0) return;
  const remedy = "Give a value other than 0, or use the scheme etdrk4.";
  throw new ProblemError("parameters.dispersion", `${scheme.name} divides by the dispersion. ${remedy}`);
}

/** Rounding that may reach this share of the wave gets a warning. */
const TOLERABLE_ROUNDING = 1e-4;

/**
 * The terms of degree 2 and 3 are differences of nearly equal numbers times c and c², so under very weak dispersion
 * each step adds rounding that no smaller step removes.
 */
export function watchCancellation(context: KdvContext, { fHat, c, J }: ResonanceTerms, degree: 2 | 3): void {
  const { padded, grid, problem, dt, warn } = context;
  const size = (text: string): number =>
    Math.sqrt(padded.sum(`parseval * abs2(${text})`, { fHat, J }, { once: true })() / grid.volume);
  const [f, g] = [size("fHat"), size("J * fHat")];
  const cubic = degree === 3 ? (c * c * g ** 3) / (54 * grid.axes[0].fundamental) : 0;
  const steps = (problem.time.end - problem.time.start) / dt;
  const share = (steps * Number.EPSILON * (Math.abs((c * g * g) / 6) + cubic)) / f;
  if (!(share > TOLERABLE_ROUNDING)) return;
  const cause = `it divides by parameters.dispersion, so rounding errors may reach ${figure(share, 1)} of the wave`;
  warn(`The dispersion is too weak for ${problem.scheme.name}: ${cause}. Use the scheme etdrk4.`, "scheme");
}
