import type { Engine } from "../engine/engine.ts";
import type { Doubles } from "../engine/ranks/lazy-array.ts";
import { type Formula, Scalar } from "../formula/bindings.ts";
import { GroundStateLedger } from "../ground/ledger.ts";
import { Clock } from "../model/clock.ts";
import type { Invariants, Model, Setting } from "../model/equation.ts";
import { type CheckedProblem, countSteps } from "../model/problem.ts";
import type { Checked } from "../problem/check.ts";
import { NamedData } from "../problem/data.ts";
import { problemFormula } from "../problem/sample.ts";
import { initialValues } from "../problem/values.ts";
import type { FieldData } from "../space/field.ts";
import { Grid } from "../space/grid.ts";
import { Space } from "../space/space.ts";
import { Warnings } from "../watch/warnings.ts";
import { firstStep } from "./adaptive/controller.ts";
import { AdaptiveSteps } from "./adaptive/output.ts";
import { type Driver, EqualSteps, type FullStepper } from "./driver.ts";
import { samplingWarning } from "./timeline/sampling.ts";
import type { TimedFormula } from "./timeline/terms.ts";

/**
 * The times that a scheme is prepared for. It says how the invariants are measured, so a run without steps needs it too,
 * and shows it one step that is too short for any limit to object to.
 */
function timeForScheme(time: CheckedProblem["time"]): CheckedProblem["time"] {
  const { start } = time;
  if (time.end > start) return time;
  const end = start + Math.max(2 ** -100, 2 * Number.EPSILON * Math.abs(start));
  return { start, end, step: end - start };
}

/** The working parts of a solver. */
export interface Assembly {
  readonly checked: Checked;
  readonly setting: Setting;
  readonly model: Model;
  readonly driver: Driver;
  /** Sets up the measuring of the invariants, which reruns seldom need. */
  measureInvariants(): Invariants;
  readonly warnings: Warnings;
  /** The problem's formulas in t. */
  readonly timed: readonly TimedFormula[];
}

export function assemble(
  { problem, equation, scheme }: Checked,
  engine: Engine,
  groundStates = new GroundStateLedger(),
): Assembly {
  const grid = new Grid(problem.grid);
  const space = new Space(grid, engine);
  const time = timeForScheme(problem.time);
  const { start, end, tolerance } = time;
  const takesSteps = time === problem.time;
  const isAdaptive = tolerance !== undefined;
  const dt = isAdaptive ? firstStep(time) : (end - start) / countSteps(time);
  const clock = new Clock(new Scalar(start), isAdaptive ? new Scalar(dt) : dt);
  const warnings = new Warnings(clock, problem.output.allow);
  const timed = new Map<string, TimedFormula>();
  const data = new NamedData(space, problem, (name): FieldData<Doubles> | undefined =>
    equation.data?.compute?.(setting, name),
  );
  const setting: Setting = {
    problem,
    space,
    grid,
    clock,
    dt,
    groundStates,
    namedData: data.fieldsFor,
    initialField: (name, type) => initialValues(setting, name, type),
    userFormula(key, source, options): Formula {
      const formula = problemFormula(setting, key, source, options);
      if (formula.uses("t")) setting.followInTime(key, formula, options);
      return formula;
    },
    followInTime(key, formula, { where, remedy } = {}): void {
      if (formula.parameters.includes("t")) timed.set(`${key} ${formula.text}`, { key, formula, where, remedy });
    },
    warn: (message, topic) => warnings.add(message, topic),
    heeds: (topic) => warnings.heeds(topic),
  };

  const model = equation.model(setting);
  const prepare = (ownClock: Clock): FullStepper => {
    const prepared = scheme.prepare(
      { ...setting, ...model, ...(!takesSteps && { problem: { ...problem, time } }), clock: ownClock },
      problem.scheme,
    );
    const stepper = typeof prepared === "function" ? { step: prepared } : prepared;
    return { state: model.fields, ...stepper };
  };
  const driver = isAdaptive
    ? new AdaptiveSteps(problem, space, clock, scheme.order, prepare, timed.values())
    : new EqualSteps(problem, clock, prepare(clock));
  if (takesSteps && !isAdaptive && timed.size > 0 && warnings.heeds("drive") && !space.isDryRun) {
    const warning = samplingWarning([...timed.values()], space.points, problem, scheme.order, driver.stepper);
    if (warning) warnings.add(warning, "drive");
  }
  return {
    checked: { problem, equation, scheme },
    setting,
    model,
    driver,
    measureInvariants: () => driver.stepper.invariants ?? equation.invariants({ ...setting, ...model }),
    timed: [...timed.values()],
    warnings,
  };
}
