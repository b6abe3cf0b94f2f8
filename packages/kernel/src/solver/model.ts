/** A problem's model on an engine. It knows no scheme and takes no step: a run, or any other task, takes it from here. */
import type { Engine } from "../engine/engine.ts";
import type { Doubles } from "../engine/ranks/lazy-array.ts";
import { type Formula, Scalar } from "../formula/bindings.ts";
import { GroundStateLedger } from "../ground/ledger.ts";
import { Clock } from "../model/clock.ts";
import type { Model, Setting } from "../model/equation.ts";
import type { Checked } from "../problem/check.ts";
import { NamedData } from "../problem/data.ts";
import { problemFormula } from "../problem/sample.ts";
import { initialValues } from "../problem/values.ts";
import type { FieldData } from "../space/field.ts";
import { Grid } from "../space/grid.ts";
import { Space } from "../space/space.ts";
import { Warnings } from "../watch/warnings.ts";
import type { TimedFormula } from "./timeline/terms.ts";

export interface BuiltModel {
  readonly setting: Setting;
  readonly model: Model;
  readonly warnings: Warnings;
  /** The formulas in t that have been bound so far. A scheme may bind more. */
  readonly timed: readonly TimedFormula[];
}

/** The fields hold the initial data. Unless a run brings its own clock, time stands still at the start. */
export function buildModel(
  {
    problem,
    equation,
  }: { readonly problem: Checked["problem"]; readonly equation: Pick<Checked["equation"], "model" | "data"> },
  engine: Engine,
  groundStates = new GroundStateLedger(),
  clock = new Clock(new Scalar(problem.time.start), 0),
): BuiltModel {
  const grid = new Grid(problem.grid);
  const space = new Space(grid, engine);
  const dt = typeof clock.step === "number" ? clock.step : clock.step.value;
  const warnings = new Warnings(clock, problem.output.allow);
  const timed: TimedFormula[] = [];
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
      if (!formula.parameters.includes("t")) return;
      const known = timed.findIndex((other) => other.key === key && other.formula.text === formula.text);
      timed[known < 0 ? timed.length : known] = { key, formula, where, remedy };
    },
    warn: (message, topic) => warnings.add(message, topic),
    heeds: (topic) => warnings.heeds(topic),
  };
  return { setting, model: equation.model(setting), warnings, timed };
}
