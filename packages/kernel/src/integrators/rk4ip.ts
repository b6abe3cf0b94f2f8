/**
 * The classical Runge–Kutta method in the interaction picture of the middle of the step: Hult (2007). It is Lawson's method
 * of order 4, arranged so that the linear flow runs only forward, over each half of the step. So it takes diffusion.
 */
import { type Operation, sequence } from "../engine/engine.ts";
import type { Setting } from "../model/equation.ts";
import type { Stepper } from "../model/scheme.ts";
import { componentOf, fieldsLike } from "./block.ts";
import { linearFlow } from "./flows.ts";
import { asCoupled, type CoupledSystem, type NamedFields, type TimedFlow } from "./system.ts";

export function rk4InteractionPicture(
  { space, clock }: Pick<Setting<unknown>, "space" | "clock">,
  system: CoupledSystem,
  timed?: TimedFlow,
): Stepper {
  const { spectra: v, linear, forced, nonlinear, output } = asCoupled(system);
  const [stage, sum, K] = [fieldsLike(space, v), fieldsLike(space, v), fieldsLike(space, v, forced)];
  const [ofStage, ofV] = [stage, v].map((fields) => linearFlow(space, linear, fields, clock.span(1 / 2)));
  const flow = (fields: NamedFields, from: number): Operation =>
    sequence(fields === v ? ofV : ofStage, timed?.(fields, from, from + 1 / 2));
  const each = (statements: string): Operation[] =>
    Object.keys(v).map((name) =>
      space.loop(statements, {
        v: v[name],
        stage: stage[name],
        sum: sum[name],
        K: componentOf(K, name),
        h: clock.step,
      }),
    );
  const step = sequence(
    nonlinear(v, K, clock.at(0)),
    ...each("stage = K"),
    flow(v, 0),
    flow(stage, 0),
    ...each("sum = v + h/6*stage; stage = v + h/2*stage"),
    nonlinear(stage, K, clock.at(1 / 2)),
    ...each("sum = sum + h/3*K; stage = v + h/2*K"),
    nonlinear(stage, K, clock.at(1 / 2)),
    ...each("stage = v + h*K; v = sum + h/3*K"),
    flow(v, 1 / 2),
    flow(stage, 1 / 2),
    nonlinear(stage, K, clock.at(1)),
    ...each("v = v + h/6*K"),
  );
  return { state: v, step, output };
}
