import { onEngine } from "../engine/choose.ts";
import type { Doubles } from "../engine/ranks/lazy-array.ts";
import { NumericalError } from "../errors.ts";
import type { Invariant, Invariants } from "../model/equation.ts";
import type { CheckedProblem } from "../model/problem.ts";
import { allFinite } from "../model/state.ts";
import { TOPICS } from "../model/topics.ts";
import type { Checked } from "../problem/check.ts";
import { dataOn } from "../problem/data.ts";
import type { FieldData } from "../space/field.ts";
import type { Space } from "../space/space.ts";
import { twinEngine } from "../watch/anchor.ts";
import type { Twin, TwinMaker } from "../watch/step-error.ts";
import { assemble } from "./assemble.ts";

/** Short runs of a problem from a state that it has reached. They share nothing with it, so they cannot change it. */
export function twinMaker({ problem, equation, scheme }: Checked, space: Space): TwinMaker {
  return ({ grid, time: start, fields }, span, steps, { withNoise = false } = {}): Twin => {
    const axes = grid.axes.map(({ name: axis, from, to, points }) => [axis, { from, to, points }]);
    const end = start + span;
    const posed: CheckedProblem = {
      ...problem,
      ...dataOn(problem, grid.shape, space.engineOptions),
      parameters: ((!withNoise && equation.noise?.(problem)?.silenced) ||
        problem.parameters) as CheckedProblem["parameters"],
      grid: { ...problem.grid, ...Object.fromEntries(axes) },
      initial: { ...problem.initial, ...fields },
      time: { start, end, step: (end - start) / steps },
      output: { snapshots: 1, allow: TOPICS },
    };
    const unmeasured = { ...equation, invariants: (): Invariants => (): Record<string, Invariant> => ({}) };
    const { setting, model, driver } = onEngine(twinEngine(space), (engine) =>
      assemble({ problem: posed, equation: unmeasured, scheme }, engine),
    );
    return {
      reach(count): Record<string, FieldData<Doubles>> {
        while (setting.clock.count < count) driver.step();
        driver.stepper.output?.();
        if (!allFinite(Object.values(model.fields))) throw new NumericalError(setting.clock.time.value, "not finite.");
        return Object.fromEntries(Object.entries(model.fields).map(([field, values]) => [field, values.localCopy()]));
      },
      origin: () => String(driver.stepper.origin?.()),
      dispose: () => setting.space.engine.release(),
    };
  };
}
