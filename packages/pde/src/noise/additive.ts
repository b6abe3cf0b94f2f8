/**
 * Additive noise belongs to the linear flow of Strang's splitting, which is then an Ornstein–Uhlenbeck process and is
 * sampled exactly over each half step. So a damped mode has its true variance at any step, both in the output and in the
 * middle of the step, where the nonlinear part reads it.
 */
import {
  type Formula,
  type NamedFields,
  type Operation,
  type Space,
  type SplitSystem,
  sequence,
} from "@dispersive/kernel";
import { add, Evaluator, ornsteinUhlenbeck, readsAny, type Sum } from "@dispersive/kernel/internal";
import { type PdeContext, withSystem } from "../model.ts";
import { nonlinearPartOf } from "../nonlinear.ts";
import { type Evolution, type System, withEvolutions } from "../reading/system.ts";
import { noiseFields } from "./fields.ts";
import { without } from "./terms.ts";

type Flows = SplitSystem<NamedFields>;

function withNonlinearParts(system: System, nonlinearPartOf: (evolution: Evolution) => Sum): System {
  const evolutions = system.evolutions.map((evolution) => ({ ...evolution, remainder: nonlinearPartOf(evolution) }));
  return withEvolutions(system, evolutions);
}

/** The same model, with the additive noises taken out of the nonlinear part. */
export function withoutAdditiveNoise(context: PdeContext): PdeContext {
  const { additive, held } = context.noises;
  if (additive.names.length === 0) return context;
  const { algebra } = context.system;
  const silent = (term: Sum): Sum => (readsAny(term, additive.names) ? without(term, additive.names, algebra) : term);
  const system = withNonlinearParts(context.system, ({ remainder }) => add(...remainder.map((term) => silent([term]))));
  return withSystem({ ...context, known: { ...context.known, changing: held.names } }, system);
}

/** How the fields that the noise reaches take its half steps, and the linear flow that is left to the splitting. */
interface Route {
  readonly linear: Flows["linear"];
  take(fields: NamedFields, halves: (spectra: NamedFields) => Operation): Operation;
}

/** Fields on the points take the linear flow with the noise, so that one pair of transforms serves both. */
function throughSpectra(space: Space, flows: Flows, names: readonly string[]): Route {
  const reals = names.filter((name) => !flows.fields[name].isComplex);
  const halfSpectra = new Map(reals.map((name) => [name, space.spectrumFor(flows.fields[name])]));
  const unreached = (fields: NamedFields): NamedFields =>
    Object.fromEntries(Object.entries(fields).filter(([name]) => !names.includes(name)));
  return {
    linear: (fields, h, seldom) => flows.linear(unreached(fields), h, seldom),
    take(fields, halves): Operation {
      const spectra = Object.fromEntries(
        names.map((name) => [name, halfSpectra.get(name) ?? space.asModes(fields[name])]),
      );
      return sequence(
        ...names.map((name) => space.forward(fields[name], spectra[name])),
        halves(spectra),
        ...names.map((name) => space.inverse(spectra[name], fields[name])),
      );
    },
  };
}

/** Spectra keep their own linear flow, which may differ from that of the noise, and gain what the noise makes of zero. */
function besideSpectra(space: Space, flows: Flows, names: readonly string[]): Route {
  const increments = Object.fromEntries(names.map((name) => [name, space.like(flows.fields[name])]));
  return {
    linear: flows.linear,
    take: (fields, halves) =>
      sequence(
        ...names.map((name) => space.assign(increments[name], "0")),
        halves(increments),
        ...names.map((name) => space.assign(fields[name], "v + X", { v: fields[name], X: increments[name] })),
      ),
  };
}

/**
 * Adds the noise to the flows of a splitting that begins and ends with half a step of the linear one. Its state lags by
 * that last half, which is therefore taken for output, and again in the next step.
 */
export function withAdditiveNoise(context: PdeContext, flows: Flows): Flows {
  const { space, clock, linear, known, modesOf } = context;
  const { additive, held, halves, goToHalf } = context.noises;
  if (additive.names.length === 0) return flows;
  const system = withNonlinearParts(context.system, ({ noise }) => without(noise, held.names, context.system.algebra));
  const forcing = Object.fromEntries(system.forced.map(({ name }) => [name, space.complexField(modesOf(name))]));
  const { names, terms } = ornsteinUhlenbeck(space, linear, forcing, known.real, halves.dt);

  const copies = terms.map((term, copy): ((spectra: NamedFields, t: Formula) => Operation) => {
    const { values, draw } = copy === 0 ? additive : noiseFields(halves, additive.names, copy);
    const own = { ...known, given: { ...known.given, ...values }, changing: additive.names };
    const force = nonlinearPartOf(halves, system, own, new Evaluator(space, own));
    return (spectra, t): Operation => sequence(draw, force({}, forcing, t), term(spectra));
  });
  /** The half step that begins now, or the one before it. */
  const halfStep = (spectra: NamedFields, offset: 0 | -1): Operation =>
    sequence(goToHalf(offset), ...copies.map((copy) => copy(spectra, clock.at(offset / 2 + 1 / 4))));
  const bothHalves = (spectra: NamedFields): Operation => {
    const last = halfStep(spectra, -1);
    const unlessFirst = (): void => {
      if (clock.count > 0) last();
    };
    return sequence(unlessFirst, halfStep(spectra, 0));
  };
  const lastHalf = (spectra: NamedFields): Operation => halfStep(spectra, -1);
  const isOnPoints = names.some((name) => flows.fields[name].domain.kind === "points");
  const { linear: flow, take } = (isOnPoints ? throughSpectra : besideSpectra)(space, flows, names);
  return {
    ...flows,
    linear: flow,
    nonlinear: (fields, h, t) => sequence(take(fields, bothHalves), flows.nonlinear(fields, h, t)),
    publish: sequence(take(flows.fields, lastHalf), flows.publish),
  };
}
