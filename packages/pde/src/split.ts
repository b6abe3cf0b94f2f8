/** The linear part and the nonlinear part as the two flows of a splitting. */
import {
  type Binding,
  type ButcherTableau,
  type Composition,
  type Field,
  formula,
  linearFlow,
  type NamedFields,
  type Operation,
  rungeKuttaFlows,
  Scalar,
  type SplitSystem,
  type Stepper,
  sequence,
  splitting,
} from "@dispersive/kernel";
import { hasOperators, keyOf, numbered, type Sum } from "@dispersive/kernel/internal";
import { lacksValue } from "./faults.ts";
import type { PdeContext } from "./model.ts";
import { rotationRates } from "./reading/rotation.ts";
import { checkStep } from "./step-limits.ts";

type Flows = SplitSystem<NamedFields>;

/** The method for a nonlinear part that has no exact flow, and how far its stability reaches along the axes. */
export interface Substep {
  readonly tableau: ButcherTableau;
  readonly range: number;
}

export const CLASSICAL: Substep = {
  tableau: { a: [[], [1 / 2], [0, 1 / 2], [0, 0, 1]], b: [1 / 6, 1 / 3, 1 / 3, 1 / 6] },
  range: 2.78,
};

/** The state must be spectra if products are formed on a finer grid, or if a real field drives a complex one linearly. */
function needsSpectra({ problem, system, known: { real }, linear }: PdeContext): boolean {
  const drivesComplex = (column: string): boolean =>
    system.names.some((row) => !real.includes(row) && Object.hasOwn(linear[row], column));
  return problem.parameters.dealias > 1 || real.some(drivesComplex);
}

/** The rates at which the phases turn, if that is the nonlinear part's flow. */
export const exactRates = (context: PdeContext): Record<string, Sum> | undefined =>
  needsSpectra(context) ? undefined : rotationRates(context.system, (sum) => context.evaluator.isReal(sum));

/** u ← exp(ihθ) u for each field. Where θ has no value, as log|u|² at a zero, u stays, and θu must have one. */
function rotation({ evaluator, system, faults }: PdeContext, rates: Readonly<Record<string, Sum>>): Flows["nonlinear"] {
  const names = Object.keys(rates);
  const isGuarded = faults.arePossible;
  const turns = names.map((_, j) => {
    const turned = `exp(i*h*rate${j}) * u${j}`;
    return `u${j} = where(interior${j}, ${isGuarded ? `where(${lacksValue(`rate${j}`)}, u${j}, ${turned})` : turned}, 0)`;
  });
  const check = `failures max= ${names.map((_, j) => `interior${j} * ${lacksValue(`N${j}`)}`).join(" + ")}`;
  const statements = [...turns, ...(isGuarded ? [check] : [])].join("\n");
  const parts = isGuarded ? system.forced.map(({ remainder }) => remainder) : [];
  const values = { ...numbered("rate", Object.values(rates)), ...numbered("N", parts) };
  return (fields, h, t): Operation => {
    if (names.length === 0) return sequence();
    const turned = Object.fromEntries(
      names.flatMap((name, j): [string, Binding][] => [
        [`u${j}`, fields[name]],
        [`interior${j}`, fields[name].domain.names.interior],
      ]),
    );
    const [inputs, failures] = [{ ...fields, t }, new Scalar()];
    const turn = evaluator.loop(statements, values, inputs, { ...turned, h, failures, huge: Infinity });
    return sequence(
      turn,
      isGuarded &&
        ((): void => {
          if (failures.value > 0) faults.raise(inputs, true);
        }),
    );
  };
}

/** The linear flow of fields on the points. A field by itself takes a filter, which the engines fuse. */
function flowOnPoints({ space, linear, system }: PdeContext): Flows["linear"] {
  const { names, matrix } = system;
  const joined = names.filter((_, i) => names.some((_, j) => i !== j && matrix[i][j].length + matrix[j][i].length > 0));
  const alone = names.filter((name, i) => !joined.includes(name) && matrix[i][i].length > 0);
  const halves = new Map<string, Field>();
  return (fields, h, seldom): Operation => {
    const tables = new Map<string, Field>();
    const filters = alone.map((name) => {
      const u = fields[name];
      const E = formula("exp(h*L)", { h, L: linear[name][name] });
      if (seldom) return space.filter(u, u, "E", { E }, { once: true });
      const likeness = `${u.isComplex} ${keyOf(matrix[names.indexOf(name)][names.indexOf(name)])}`;
      if (!tables.has(likeness))
        tables.set(likeness, space.table(u.isComplex ? space.modes : space.halfModes, "E", { E }));
      return space.filter(u, u, "E", { E: tables.get(likeness) as Field });
    });
    for (const name of joined)
      if (!fields[name].isComplex && !halves.has(name)) halves.set(name, space.spectrumFor(fields[name]));
    const spectra = Object.fromEntries(joined.map((name) => [name, halves.get(name) ?? space.asModes(fields[name])]));
    return sequence(
      ...filters,
      ...joined.map((name) => space.forward(fields[name], spectra[name])),
      linearFlow(space, linear, spectra, h),
      ...joined.map((name) => space.inverse(spectra[name], fields[name])),
    );
  };
}

function flowsOf(context: PdeContext, rates: Readonly<Record<string, Sum>> | undefined, { tableau }: Substep): Flows {
  const { space, system, linear, forced, nonlinear } = context;
  const isPointwise = !system.forced.some(({ remainder }) => hasOperators(remainder));
  const isOnPoints = rates !== undefined || (isPointwise && !needsSpectra(context));
  const fields = isOnPoints ? context.fields : context.newSpectra();
  const integrated = (): Flows["nonlinear"] => rungeKuttaFlows(space, tableau, { spectra: fields, forced, nonlinear });
  if (isOnPoints)
    return { fields, linear: flowOnPoints(context), nonlinear: rates ? rotation(context, rates) : integrated() };
  return {
    fields,
    linear: (spectra, h) => linearFlow(space, linear, spectra, h),
    nonlinear: integrated(),
    publish: context.fromSpectra(fields),
  };
}

/** The most that the time of one flow goes back within a step, as a share of it. */
function backwardShare(weights: readonly number[]): number {
  let [time, latest, most] = [0, 0, 0];
  for (const weight of weights) {
    time += weight;
    latest = Math.max(latest, time);
    most = Math.max(most, latest - time);
  }
  return most;
}

export function splitPde(
  context: PdeContext,
  composition: Composition,
  substep: Substep,
  extend = (flows: Flows): Flows => flows,
): Stepper {
  const { first, weights } = composition;
  const of = (flow: Composition["first"]): number[] => weights.filter((_, j) => (j % 2 === 0) === (flow === first));
  const rates = exactRates(context);
  const advice = checkStep(context, {
    range: rates ? undefined : substep.range / Math.max(...of("nonlinear")),
    backward: backwardShare(of("linear")),
  });
  return { ...splitting(context, composition, extend(flowsOf(context, rates, substep))), advice };
}
