/**
 * Levenberg–Marquardt steps within the Krylov space of GMRES (Saad and Schultz, 1986; compare Viswanath, 2007). The damping
 * is √θ‖r‖, so the steps become Newton's as r falls. θ follows the gain: the fall of ‖r‖² over the fall that A foretold.
 */
import type { SteadyOptions, Vector } from "@dispersive/kernel/internal";
import type { NewtonSystem } from "./newton.ts";
import { resize } from "./resize.ts";

export const GOAL = 1e-11;
/** Rounding, or the grid's hold on a wave that could move, may stop the residual above the goal. */
export const ENOUGH = 1e-8;
/** A grid breaks the symmetry of translation a little. This damping keeps a step from sliding far along it. */
export const LEAST_DAMPING = 1e-7;
/** Below this residual the wave is near, and needs neither resizing nor the repelling factor. */
const NEAR = 0.01;
const MOST_STEPS = 100;
/** A field whose amplitude has fallen by this factor has gone. */
const FADED = 1e-6;

/** How well to solve for a step: as well as superlinear convergence needs, and never beyond the goal. */
export const forcing = (residual: number): number =>
  Math.max(Math.min(0.1, Math.sqrt(residual)), (0.3 * GOAL) / residual);

export interface Outcome {
  readonly end: "converged" | "stalled" | "faded";
  readonly residual: number;
  readonly iterations: number;
}

/** Moves the state of the system to a solution, if it can. */
export function search(system: NewtonSystem, onSearch?: SteadyOptions["onSearch"]): Outcome {
  const { vectors, state, gmres, scales } = system;
  const work = [0, 1, 2, 3].map(() => vectors.create());
  const [r, trial, second, trialResidual] = work;
  /** to = from + the damped step against a residual */
  const step = (from: Vector, residual: Vector, to: Vector, damping: number, tolerance: number): void => {
    vectors.set(gmres.b, [-1, residual]);
    system.solve(Math.max(damping, LEAST_DAMPING), tolerance);
    system.toChange(gmres.x, to);
    vectors.set(to, [1, to], [1, from]);
  };
  const renewed = (): number => {
    scales.repels = false;
    const norm = system.renew(r);
    scales.repels = norm >= NEAR && scales.shaped.includes(true);
    return norm;
  };

  let norm = renewed();
  if (scales.repels) {
    resize(system, work, norm);
    norm = renewed();
  }
  const history = [norm];
  for (let theta = 1; ; history.push(norm)) {
    const iterations = history.length - 1;
    onSearch?.({ isSteady: true, passes: iterations, residual: norm, target: GOAL });
    const ended = (end: Outcome["end"]): Outcome => ({ end, residual: norm, iterations });
    const sizes = scales.measure(state).map(({ ripple, whole }, j) => (scales.shaped[j] ? ripple : whole));
    const isGone = (j: number): boolean => sizes[j] <= FADED * scales.first[j];
    if (sizes.some((_, j) => scales.shaped[j] && isGone(j))) return ended("faded");
    if (norm < GOAL || (norm < ENOUGH && norm > history[iterations - 2] / 2))
      return ended(sizes.every((_, j) => isGone(j)) ? "faded" : "converged");
    if (!Number.isFinite(norm) || iterations === MOST_STEPS || norm > 0.9 * history[iterations - 10])
      return ended("stalled");

    system.residualAt(state, r);
    step(state, r, trial, Math.sqrt(theta) * norm, forcing(norm));
    const foretold = norm ** 2 - system.leftOver() ** 2;
    const gainOf = (reached: number): number => (reached < norm ? (norm ** 2 - reached ** 2) / Math.abs(foretold) : 0);
    let reached = system.residualAt(trial, trialResidual);
    // A straight step leaves a curved valley, such as that of a turning phase. A second one comes back to it.
    if (gainOf(reached) < 0.75 && reached < 1) {
      step(trial, trialResidual, second, reached, Math.max(0.01, Math.min(0.1, norm / (10 * reached))));
      const corrected = system.residualAt(second, trialResidual);
      if (corrected < reached) {
        vectors.set(trial, [1, second]);
        reached = corrected;
      }
    }
    const gain = gainOf(reached);
    theta *= gain > 0.75 ? 1 / 4 : gain > 0.25 ? 1 : 4;
    if (gain === 0) continue;
    vectors.set(state, [1, trial]);
    norm = renewed();
  }
}
