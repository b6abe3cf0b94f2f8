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
/** A step of this share of the amplitude is still near its linearisation. So many of them can remake a whole wave. */
const [LONGEST_CLIMB, MOST_CLIMBS] = [0.15, 30];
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

class Search {
  iterations = 0;
  private norm = NaN;
  private readonly work: readonly Vector[];

  constructor(
    private readonly system: NewtonSystem,
    private readonly onSearch: SteadyOptions["onSearch"],
  ) {
    this.work = [0, 1, 2, 3].map(() => system.vectors.create());
  }

  /** Levenberg–Marquardt steps, from the best size of the guess. */
  descend(): Outcome {
    const { system, work } = this;
    const { vectors, state } = system;
    const [r, trial, second, trialResidual] = work;
    this.renew();
    if (system.scales.repels) {
      resize(system, work, this.norm);
      this.renew();
    }
    for (let [theta, history] = [1, [] as number[]]; ; this.iterations++) {
      const { norm } = this;
      const end = this.end(history, history.length === MOST_STEPS || norm > 0.9 * history[history.length - 10]);
      if (end) return end;
      history.push(norm);
      system.residualAt(state, r);
      this.step(state, r, trial, Math.sqrt(theta) * norm, forcing(norm));
      const foretold = Math.abs(norm ** 2 - system.leftOver() ** 2);
      const gainOf = (reached: number): number => (reached < norm ? (norm ** 2 - reached ** 2) / foretold : 0);
      let reached = system.residualAt(trial, trialResidual);
      // A straight step leaves a curved valley, such as that of a turning phase. A second one comes back to it.
      if (gainOf(reached) < 0.75 && reached < 1) {
        this.step(trial, trialResidual, second, reached, Math.max(0.01, Math.min(0.1, norm / (10 * reached))));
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
      this.renew();
    }
  }

  /** Newton's steps, cut short but never refused. They may climb out of a local minimum of ‖r‖, as a ring must to widen. */
  climb(): Outcome {
    const { system } = this;
    const [r] = this.work;
    for (const history: number[] = []; ; this.iterations++) {
      this.renew();
      const end = this.end(history, history.length === MOST_CLIMBS);
      if (end) return end;
      history.push(this.norm);
      system.residualAt(system.state, r);
      this.step(system.state, r, this.work[1], this.norm / 10, forcing(this.norm), LONGEST_CLIMB);
      system.vectors.set(system.state, [1, this.work[1]]);
    }
  }

  /** @param history The norms before the present one. */
  private end(history: readonly number[], hasStalled: boolean): Outcome | undefined {
    const { norm, iterations } = this;
    const { scales, state } = this.system;
    this.onSearch?.({ isSteady: true, passes: iterations, residual: norm, target: GOAL });
    const ended = (end: Outcome["end"]): Outcome => ({ end, residual: norm, iterations });
    const sizes = scales.measure(state).map(({ ripple, whole }, j) => (scales.shaped[j] ? ripple : whole));
    const gone = sizes.map((size, j) => size <= FADED * scales.first[j]);
    if (gone.some((isGone, j) => isGone && scales.shaped[j])) return ended("faded");
    if (norm < GOAL || (norm < ENOUGH && norm > history[history.length - 2] / 2))
      return ended(gone.includes(false) ? "converged" : "faded");
    return hasStalled || !Number.isFinite(norm) ? ended("stalled") : undefined;
  }

  private renew(): void {
    const { scales } = this.system;
    scales.repels = false;
    this.norm = this.system.renew(this.work[0]);
    scales.repels = this.norm >= NEAR && scales.shaped.includes(true);
  }

  /** to = from + the damped step against a residual */
  private step(
    from: Vector,
    residual: Vector,
    to: Vector,
    damping: number,
    tolerance: number,
    longest = Infinity,
  ): void {
    const { system } = this;
    const { vectors, gmres } = system;
    vectors.set(gmres.b, [-1, residual]);
    system.solve(Math.max(damping, LEAST_DAMPING), tolerance);
    const share = Math.min(1, longest / vectors.norm(gmres.x));
    system.toChange(gmres.x, to);
    vectors.set(to, [share, to], [1, from]);
  }
}

/** Moves the state of the system to a solution, if it can. */
export function search(system: NewtonSystem, onSearch?: SteadyOptions["onSearch"]): Outcome {
  const { vectors, state } = system;
  const guess = vectors.create();
  vectors.set(guess, [1, state]);
  const steps = new Search(system, onSearch);
  const first = steps.descend();
  if (first.end !== "stalled" || !Number.isFinite(first.residual)) return first;
  vectors.set(state, [1, guess]);
  const second = steps.climb();
  return second.end === "converged" ? second : first;
}
