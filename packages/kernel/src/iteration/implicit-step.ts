/** The fixed-point iteration as part of a scheme's step: its options, and what it says when it fails. */
import type { Operation } from "../engine/engine.ts";
import { figure, NumericalError } from "../errors.ts";
import type { Setting } from "../model/equation.ts";
import { key } from "../problem/key.ts";
import type { FixedPoint, IterationOutcome, StoppingRule } from "./fixed-point.ts";

/** The keys of a scheme that iterates. Their values are a `StoppingRule`. */
export const iterationOptions = {
  tolerance: key.withDefault(
    key.number("The relative change at which a step's iteration stops.", { above: 0, max: 1 }),
    1e-14,
  ),
  maxIterations: key.withDefault(key.number("The most iterations that a step may take.", { whole: true, min: 1 }), 200),
};

/** What can keep a scheme's iteration from converging. It is asked for only after a failure. */
export interface IterationLimits {
  /** The term that limits the step, with its present size, as a clause. */
  readonly cause: string;
  /** A step at which the iteration converges well from the present state; 0 if there is none, and the cause says what to do. */
  readonly step: number;
  /** If the scheme can magnify rounding, which no step cures: how, as a clause, and then the remedy. */
  readonly rounding?: string;
}

export function iterationFailure(
  { problem: { scheme }, clock, dt }: Setting,
  outcome: IterationOutcome,
  { cause, step, rounding }: IterationLimits,
): NumericalError {
  const failure = (detail: string): NumericalError =>
    new NumericalError(clock.time.value, `the iteration of ${scheme.name} did not converge ${detail}`);
  if (!(step > 0)) return failure(`because ${cause}.`);
  const isStepSound = dt <= step;
  if (rounding && (outcome === "stalled" || (outcome === "diverged" && isStepSound)))
    return failure(`because of rounding errors, which a smaller step does not remove: ${rounding}`);

  const smaller = `a smaller step, such as ${figure(Math.min(step, dt / 4), 2)}.`;
  if (outcome !== "slow" || !("maxIterations" in scheme))
    return failure(`with the step ${figure(dt)}: ${cause}. Use ${smaller}`);
  const within = `within scheme.maxIterations = ${scheme.maxIterations}`;
  return failure(
    isStepSound
      ? `${within}, although the step ${figure(dt)} suits it. Allow more iterations.`
      : `${within} with the step ${figure(dt)}: ${cause}. Allow more iterations, or use ${smaller}`,
  );
}

/** The operation that repeats `pass` until it has converged, or else raises a `NumericalError`. */
export function solveImplicit(
  setting: Setting,
  iteration: FixedPoint,
  pass: Operation,
  { tolerance, maxIterations, noise = 1e-10 }: StoppingRule,
  limits: () => IterationLimits,
): Operation {
  // Rules of several shapes would make V8 box their numbers in each pass.
  const rule = { tolerance, maxIterations, noise };
  return (): void => {
    const outcome = iteration.run(pass, rule);
    if (outcome !== "converged") throw iterationFailure(setting, outcome, limits());
  };
}
