/**
 * Additive noise belongs to the linear flow of Strang's splitting, which is then an Ornstein–Uhlenbeck process and is
 * sampled exactly over each half step. So a damped mode has its true variance at any step, both in the output and in the
 * middle of the step, where the nonlinear part reads it.
 */
import {
  type Formula,
  linearFlow,
  type NamedFields,
  type Operation,
  type SplitSystem,
  sequence,
} from "@dispersive/kernel";
import { add, Evaluator, ornsteinUhlenbeck, readsAny, type Sum } from "@dispersive/kernel/internal";
import type { PdeContext } from "../model.ts";
import { nonlinearPartOf, watched } from "../nonlinear.ts";
import type { Evolution, System } from "../reading/system.ts";
import { noiseFields } from "./fields.ts";
import { without } from "./terms.ts";

type Flows = SplitSystem<NamedFields>;

function withNonlinearParts(system: System, nonlinearPartOf: (evolution: Evolution) => Sum): System {
  const evolutions = system.evolutions.map((evolution) => ({ ...evolution, remainder: nonlinearPartOf(evolution) }));
  return { ...system, evolutions, forced: evolutions.filter(({ remainder }) => remainder.length > 0) };
}

/** The same model, with the additive noises taken out of the nonlinear part. */
export function withoutAdditiveNoise(context: PdeContext): PdeContext {
  const { additive, held } = context.noises;
  if (additive.names.length === 0) return context;
  const { algebra } = context.system;
  const silent = (term: Sum): Sum => (readsAny(term, additive.names) ? without(term, additive.names, algebra) : term);
  const system = withNonlinearParts(context.system, ({ remainder }) => add(...remainder.map((term) => silent([term]))));
  const known = { ...context.known, changing: held.names };
  const nonlinear = watched(nonlinearPartOf(context, system, known, context.evaluator), context.faults, system);
  return { ...context, system, known, nonlinear, forced: system.forced.map(({ name }) => name) };
}

/**
 * Adds the noise to the flows of a splitting that begins and ends with half a step of the linear one. Its state lags by
 * that last half, so the noise of that half is added for output, and again in the next step.
 */
export function withAdditiveNoise(context: PdeContext, flows: Flows): Flows {
  const { space, clock, linear, known, modesOf } = context;
  const { additive, held, halves, goToHalf } = context.noises;
  if (additive.names.length === 0) return flows;
  const system = withNonlinearParts(context.system, ({ noise }) => without(noise, held.names, context.system.algebra));
  const forcing = Object.fromEntries(system.forced.map(({ name }) => [name, space.complexField(modesOf(name))]));
  const { increments, terms } = ornsteinUhlenbeck(space, linear, forcing, known.real, halves.dt);
  const names = Object.keys(increments);

  const copies = terms.map((term, copy): ((t: Formula) => Operation) => {
    const { values, draw } = copy === 0 ? additive : noiseFields(halves, additive.names, copy);
    const own = { ...known, given: { ...known.given, ...values }, changing: additive.names };
    const force = nonlinearPartOf(halves, system, own, new Evaluator(space, own));
    return (t): Operation => sequence(draw, force({}, forcing, t), term);
  });
  /** Adds the increment of the half step that begins now, or of the one before it. */
  const halfStep = (offset: 0 | -1): Operation =>
    sequence(goToHalf(offset), ...copies.map((copy) => copy(clock.at(offset / 2 + 1 / 4))));
  const clear = sequence(...names.map((name) => space.assign(increments[name], "0")));
  const [last, next] = [halfStep(-1), halfStep(0)];
  const carried = sequence(last, linearFlow(space, linear, increments, clock.span(1 / 2)));
  const onPoints = names.filter((name) => flows.fields[name].domain.kind === "points");
  const values = Object.fromEntries(onPoints.map((name) => [name, space.like(flows.fields[name])]));
  const addTo = (fields: NamedFields): Operation[] =>
    names.map((name) => {
      const [v, X] = [fields[name], increments[name]];
      if (!onPoints.includes(name)) return space.assign(v, "v + X", { v, X });
      return sequence(
        space.inverse(space.of(v).view(X), values[name]),
        space.assign(v, "v + X", { v, X: values[name] }),
      );
    });
  const unlessFirst = (): void => {
    if (clock.count > 0) carried();
  };
  return {
    ...flows,
    nonlinear: (fields, h, t) => sequence(clear, unlessFirst, next, ...addTo(fields), flows.nonlinear(fields, h, t)),
    publish: sequence(clear, last, ...addTo(flows.fields), flows.publish),
  };
}
