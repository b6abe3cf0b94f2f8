/** Which scheme would hold mass and energy where a splitting meets a resonance, or an explicit scheme drifts. */
import { formula, ProblemError, type Stepper } from "@dispersive/kernel";
import { figure } from "@dispersive/kernel/internal";
import { shareOutOfPhase } from "./fourier/rational-phase.ts";
import { isIsolated } from "./invariants.ts";
import { limitsOf } from "./iteration.ts";
import type { NlsContext } from "./model.ts";
import { type CheckedNls, dependsOnPlace, potentialVaries } from "./problem.ts";
import { crankNicolsonFourier } from "./schemes/crank-nicolson-fourier.ts";
import { resonanceMidpoint } from "./schemes/resonance-midpoint.ts";
import { symmetricLowRegularity2 } from "./schemes/symmetric-low-regularity2.ts";

/** In a run of fewer steps, the remedy is more of them. */
const LONG_RUN = 200;

interface Candidate {
  readonly name: string;
  check?(problem: CheckedNls, options: never): void;
}

function accepts(scheme: Candidate, problem: CheckedNls): boolean {
  try {
    scheme.check?.(problem, {} as never);
    return true;
  } catch (error) {
    if (error instanceof ProblemError) return false;
    throw error;
  }
}

function remedyFor(context: NlsContext): string | undefined {
  const { problem, grid, dt, u } = context;
  const { time, parameters } = problem;
  const isLong = time.tolerance === undefined && time.end - time.start >= LONG_RUN * dt;
  if (!isLong || !isIsolated(context) || potentialVaries(context.problem)) return undefined;

  // These split the potential off, so one that varies faster than a step can follow brings the resonances back.
  const V =
    dependsOnPlace(context.problem, parameters.potential) && formula("V(t)", { V: context.potential(), t: time.start });
  const isSharp = V && shareOutOfPhase(context, V) !== undefined;
  const resonanceBased = isSharp ? [] : [symmetricLowRegularity2, resonanceMidpoint].filter((s) => accepts(s, problem));
  // In 2D and 3D they still drift, though slowly.
  const holdsWell = resonanceBased.length > 0 && grid.axes.length === 1;
  const useConservative =
    !holdsWell && accepts(crankNicolsonFourier, problem) && shareOutOfPhase(context) === undefined;
  const names = (useConservative ? [crankNicolsonFourier] : resonanceBased).map(({ name }) => name);
  if (names.length === 0) return undefined;

  const { step } = useConservative ? limitsOf(context, u, "nonlinear", "linear") : limitsOf(context, u, "nonlinear");
  const at = dt <= 2 * step ? "this step" : `a step of ${figure(step, 2)}`;
  return `If the aim is to hold mass and energy over a long run, the scheme ${names.join(" or ")} does so at ${at}.`;
}

/** The stepper, with the name of such a scheme added to its warnings and to its advice. */
export function withLongRunRemedy(context: NlsContext, stepper: Stepper): Stepper {
  const remedy = remedyFor(context);
  return remedy ? { ...stepper, remedy, advice: stepper.advice && `${stepper.advice} ${remedy}` } : stepper;
}
