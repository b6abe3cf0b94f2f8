/** Warnings about the step and about c, judged from the initial data. */
import { type Field, type Formula, formula, Scalar } from "@dispersive/kernel";
import { figure } from "@dispersive/kernel/internal";
import { isPast, stepFigure } from "../step-advice/step-figure.ts";
import type { KleinGordonContext } from "./model.ts";
import { exactSymbols } from "./symbols.ts";

const ONCE = { once: true };
/** A limit scheme is at fault once its distance from the equation is estimated above this share of the solution. */
const TOLERATED_FLOOR = 1e-2;

/** The first free oscillation of the data, and how strongly f responds along it. */
export interface Swing {
  /** u at the phase `angle` of the oscillation, called as `swing(angle)`. */
  readonly swing: Formula;
  readonly amplitude: number;
  /** The largest |∂f/∂u|; 0 if it cannot be had. */
  readonly slope: number;
}

/**
 * @param work A field like u, which `swing` goes on reading.
 * @param slowest A floor for ω in u_t/ω. The default is 1/duration, since a slower mode never reaches its full amplitude.
 */
export function firstSwing(context: KleinGordonContext, work: Field, slowest?: number): Swing {
  const { space, problem, u, ut, f } = context;
  const { start, end } = problem.time;
  const spectrum = space.spareSpectrumFor(u);
  space.forward(ut, spectrum)();
  const bindings = { spectrum, omega: exactSymbols(context).omega, slowest: slowest ?? 1 / (end - start) };
  space.assign(spectrum, "spectrum / max(omega, slowest)", bindings, ONCE)();
  space.inverse(spectrum, work)();
  const swing = formula("cos(angle)*u + sin(angle)*work", { u, work }, ["angle"]);
  const amplitude = Math.sqrt(space.max("abs2(u) + abs2(work)", { u, work }, ONCE)());

  const angle = new Scalar();
  const change = (by: string): string => `abs(f(swing(angle) + ${by}, start) - f(swing(angle), start))`;
  const steepest = space.max(
    `max(${change("gap")}, ${u.isComplex ? change("i*gap") : 0}) / gap`,
    { f, swing, angle, start, gap: 1e-3 * (amplitude || 1) },
    { ...ONCE, over: space.points },
  );
  const slopes = Array.from({ length: 8 }, (_, eighth) => {
    angle.value = (eighth * Math.PI) / 4;
    return steepest();
  });
  return { swing, amplitude, slope: Math.max(0, ...slopes.filter(Number.isFinite)) };
}

/** |∂f/∂u| for schemes that apply f to u ∓ iu_t/ω, and so meet the full amplitude of even the slowest mode. */
export const twistedSlope = (context: KleinGordonContext): number =>
  firstSwing(context, context.space.like(context.u), 0).slope;

/** Warns of a step that is too long for the nonlinearity, and returns the advice to give should the run overflow. */
export function checkNonlinearStep(
  { problem, dt, warn }: KleinGordonContext,
  slope: number,
  limit = 1 / slope,
): string {
  const cause = `${problem.scheme.name} treats f explicitly, and |∂f/∂u| reaches ${figure(slope)} on the initial data.`;
  const remedy = `Use a step below ${stepFigure(Math.min(limit, dt))}`;
  if (problem.time.tolerance === undefined && isPast(dt, limit))
    warn(`The step ${figure(dt)} is too large: ${cause} ${remedy}.`, "stability");
  return `${cause} ${remedy}; if that does not help, the solution itself may blow up, as a focusing f allows.`;
}

/**
 * The limit for schemes built on Duhamel's formula for u itself. Once |∂f/∂u| passes c², f moves the frequency by
 * c·√|∂f/∂u| only.
 */
export const duhamelLimit = (c: number, slope: number): number => 1 / Math.min(slope, c * Math.sqrt(slope));

/** The root mean square of k² and of k⁴ in a spectrum. */
function wavenumberMoments({ space }: KleinGordonContext, spectra: readonly Field[]): number[] {
  const moment = (power: number): number =>
    spectra.reduce((sum, a) => sum + space.sum("k2^power * abs2(a)", { a, power }, ONCE)(), 0);
  const total = moment(0) || 1;
  return [2, 4].map((power) => Math.sqrt(moment(power) / total));
}

/** Warns if the terms of order c⁻² that a limit scheme drops are large, from their leading sizes on these spectra. */
export function checkLimitFloor(
  context: KleinGordonContext,
  spectra: readonly Field[],
  slope: number,
  keepsDispersion: boolean,
): void {
  const { problem, c, warn } = context;
  const { start, end, tolerance = Infinity, toleranceSpan = end - start } = problem.time;
  const span = end - start;
  const tolerated = Math.min(TOLERATED_FLOOR, (tolerance * span) / toleranceSpan);
  const [k2, k4] = wavenumberMoments(context, spectra);
  const shift = slope / 16;
  const size = shift * (1 + span * (k2 + shift)) + (keepsDispersion ? 0 : k2 / 4 + (span * k4) / 8);
  if (size <= tolerated * c * c) return;
  const floor = figure(Math.min(1, size / (c * c)), 1);
  const goal = tolerated < TOLERATED_FLOOR ? `meet time.tolerance = ${tolerance}` : "converge";
  warn(
    `${problem.scheme.name} cannot ${goal} at c = ${figure(c)}: it drops terms of order 1/c², which leaves a relative ` +
      `error of roughly ${floor} however small the step. It needs c above ${figure(1.05 * Math.sqrt(size / tolerated), 2)} ` +
      "for these data. With time.step, uniform1, uniform2 and uniform-quadrature converge for any c.",
    "scheme",
  );
}
