/** Warnings about the step. */
import { type Formula, formula, Scalar } from "@dispersive/kernel";
import { figure } from "@dispersive/kernel/internal";
import { sampleTimes } from "../step-advice/sample-times.ts";
import { isPast, stepFigure } from "../step-advice/step-figure.ts";
import { sumOfTerms } from "./mass.ts";
import type { LinearKleinGordonContext, MassTerm } from "./model.ts";

/** Each scheme is stable while step·Ω stays below its figure here. */
export const STABLE_BELOW = { gamma1: 2.9, gamma2: 2 * Math.sqrt(3), filon3: 1.7, rk4: 2 * Math.SQRT2 } as const;

export interface Stiffness {
  /** max Σ|amplitude|, over the grid and a few times of the run. */
  readonly largestMass: number;
  /** Ω = √(a·max k² + largestMass), a bound on the frequencies of the grid. */
  readonly Omega: number;
}

export function stiffness(context: LinearKleinGordonContext): Stiffness {
  const { space, grid, problem, a, mass } = context;
  const [bound, t] = [space.realField(), new Scalar()];
  const sign = ({ amplitude }: MassTerm): Formula => formula("sign(amplitude(t))", { amplitude, t });
  const fill = sumOfTerms(context, bound, t, sign, { once: true });
  const largest = space.max("bound", { bound }, { once: true });
  const times = mass.some(({ varies }) => varies) ? [...sampleTimes(context), problem.time.end] : [0];
  const bounds = times.map((time) => {
    t.value = time;
    fill();
    return largest();
  });
  const largestMass = Math.max(0, ...bounds.filter(Number.isFinite));
  return { largestMass, Omega: Math.sqrt(a * grid.largestK2 + largestMass) };
}

/**
 * Warns of a step past a scheme's stability limit, and returns the advice to give should the run overflow.
 * @param growth What happens past the limit, if not the usual explosion.
 */
export function checkStability(
  context: LinearKleinGordonContext,
  Omega: number,
  limit: number,
  growth?: string,
): string {
  const { problem, grid, dt, a, warn } = context;
  if (!isPast(dt, limit)) {
    return (
      `Check that every amplitude stays real and finite, or use a step below ${figure(dt)}. ` +
      "A negative or resonant mass makes the solution itself grow."
    );
  }
  const isDueToGrid = a * grid.largestK2 > Omega ** 2 / 2;
  const usual = `the highest modes grow at every step${isDueToGrid ? "; filon3 suffers far less from a fine grid" : ""}`;
  const advice =
    `The step ${figure(dt)} is past the stability limit of ${problem.scheme.name}, since the grid and the mass allow ` +
    `frequencies up to ${figure(Omega)}. Use a step below ${stepFigure(limit)}. Past it ${growth ?? usual}.`;
  warn(advice, "stability");
  return advice;
}

/** For rules that sample the mass: warns if a term's phase advances by more than `angle` in one step. */
export function checkSampling({ mass, dt, warn }: LinearKleinGordonContext, rule: string, angle: number): void {
  const fastest = mass.reduce((largest, { frequency }) => Math.max(largest, Math.abs(frequency)), 0);
  if (!isPast(dt, angle / fastest)) return;
  warn(
    `The step ${figure(dt)} does not resolve the oscillation of the mass: ${rule} only samples it, and its frequency ` +
      `reaches ${figure(fastest)}. Use a step below ${stepFigure(angle / fastest)}, or magnus-gamma1, which takes any frequency.`,
    "drive",
  );
}
