/** Makes a run of a model: its clock, its scheme's stepper, and the driver that takes the steps. */

import type { Engine } from "../engine/engine.ts";
import { Scalar } from "../formula/bindings.ts";
import type { GroundStateLedger } from "../ground/ledger.ts";
import { Clock } from "../model/clock.ts";
import type { Invariants } from "../model/equation.ts";
import { labelOf } from "../model/names.ts";
import { type CheckedProblem, countSteps } from "../model/problem.ts";
import type { Checked } from "../problem/check.ts";
import { firstStep } from "./adaptive/controller.ts";
import { AdaptiveSteps } from "./adaptive/output.ts";
import { type Driver, FixedSteps, type FullStepper } from "./driver.ts";
import { type BuiltModel, buildModel } from "./model.ts";
import { samplingWarning } from "./timeline/sampling.ts";

/**
 * The times that a scheme is prepared for. It says how the invariants are measured, so a run without steps needs it too,
 * and shows it one step that is too short for any limit to object to.
 */
function timeForScheme(time: CheckedProblem["time"]): CheckedProblem["time"] {
  const { start } = time;
  if (time.end > start) return time;
  const end = start + Math.max(2 ** -100, 2 * Number.EPSILON * Math.abs(start));
  return { ...labelOf(time), start, end, step: end - start };
}

/** The working parts of a solver. */
export interface Assembly extends BuiltModel {
  readonly checked: Checked;
  readonly driver: Driver;
  /** Sets up the measuring of the invariants, which reruns seldom need. */
  measureInvariants(): Invariants;
}

export function assemble(checked: Checked, engine: Engine, groundStates?: GroundStateLedger): Assembly {
  const { problem, equation, scheme } = checked;
  const time = timeForScheme(problem.time);
  const { start, end, tolerance } = time;
  const takesSteps = time === problem.time;
  const isAdaptive = tolerance !== undefined;
  const dt = isAdaptive ? firstStep(time) : (end - start) / countSteps(time);
  const clock = new Clock(new Scalar(start), isAdaptive ? new Scalar(dt) : dt);
  const built = buildModel(checked, engine, groundStates, clock);
  const { setting, model, warnings, timed } = built;
  const { space } = setting;

  const prepare = (ownClock: Clock): FullStepper => {
    const prepared = scheme.prepare(
      { ...setting, ...model, ...(!takesSteps && { problem: { ...problem, time } }), clock: ownClock },
      problem.scheme,
    );
    const stepper = typeof prepared === "function" ? { step: prepared } : prepared;
    return { state: model.fields, ...stepper };
  };
  const driver = isAdaptive
    ? new AdaptiveSteps(problem, space, clock, scheme.order, prepare, timed)
    : new FixedSteps(problem, clock, prepare(clock));
  if (takesSteps && !isAdaptive && timed.length > 0 && warnings.heeds("drive") && !space.isDryRun) {
    const warning = samplingWarning(timed, space.points, problem, scheme.order, driver.stepper);
    if (warning) warnings.add(warning, "drive");
  }
  const measureInvariants = (): Invariants =>
    driver.stepper.invariants ?? equation.invariants({ ...setting, ...model });
  return { ...built, checked, driver, measureInvariants };
}
