/** From a problem with `steady` to its wave. */
import { type CheckedProblem, type Equation, type FieldData, Grid, resampleField } from "@dispersive/kernel";
import { add, onEngine, type SteadyOptions, type SteadyWave, type Sum } from "@dispersive/kernel/internal";
import type { CheckedPde } from "../problem.ts";
import { readSystem } from "../reading/system.ts";
import { perturbationsOf } from "./check.ts";
import { requireWave } from "./diagnosis.ts";
import { newFields, type SteadyEquations, settingOf } from "./equations.ts";
import { Family, type Pose } from "./family.ts";
import { inFrame, waveFields } from "./frame.ts";
import { KRYLOV_VECTORS, NewtonSystem } from "./newton.ts";
import { search } from "./search.ts";
import { type Loaded, loadInitial, typedProblem, withLoaded } from "./typed.ts";

/** Beside the Krylov basis: the vectors of the search, the tables of the scales, and the equations' work fields. */
const OTHER_VECTORS = 40;
const ONCE = { once: true };

export interface Posed {
  /** With the guess as its initial data. */
  readonly pose: Pose;
  /** The free constants and then the followed one, with their first values. */
  readonly constants: Readonly<Record<string, number>>;
  /** The length of the range of the followed constant. */
  readonly range?: number;
}

function isRealValued({ dtype, data }: FieldData): boolean {
  for (let j = 1; dtype === "complex128" && j < data.length; j += 2) if (data[j] !== 0) return false;
  return true;
}

/** Sets up the system at the guess. The caller must dispose of it. */
export function newtonSystem({ pose, constants, range }: Posed, options: SteadyOptions): [NewtonSystem, () => void] {
  const problem = pose(constants);
  const system = readSystem(problem);
  const [names, values] = [waveFields(system), Object.values(constants)];
  const guess = names.map((name) => problem.initial[name] as FieldData);
  const family = new Family(Object.keys(constants), pose, options);
  try {
    const real = family.keepReal(
      names.filter((_, j) => isRealValued(guess[j])),
      values,
    );
    const grid = new Grid(problem.grid);
    const bytes =
      8 * grid.size * (2 * names.length - real.length) * (KRYLOV_VECTORS + OTHER_VECTORS + 2 * values.length);
    return onEngine(options, (engine) => {
      engine.expect(bytes);
      const { space } = settingOf(problem, engine);
      const fields = newFields(space, system, real);
      for (const [j, field] of fields.entries()) field.set(guess[j]);
      const followed = range === undefined ? [] : [range];
      const newton = new NewtonSystem(
        space,
        family,
        { fields, constants: values },
        values.length - followed.length,
        followed,
      );
      const dispose = (): void => {
        family.dispose();
        engine.release();
      };
      return [newton, dispose];
    });
  } catch (error) {
    family.dispose();
    throw error;
  }
}

/** The values of sums in the state of the equations, as real arrays if their imaginary parts are rounding. */
function valuesOf(
  { space, system, evaluator, inputs, frame }: SteadyEquations,
  sumOf: (name: string) => Sum,
): Record<string, FieldData> {
  const entries = system.names.map((name) => {
    const u = space.withBoundaries(system.gridOf(name).boundaries).complexField();
    evaluator.assign([u], [inFrame(system, frame, sumOf(name))], inputs)();
    const [re, im] = ["re", "im"].map((part) => space.max(`abs(${part}(u))`, { u }, ONCE)());
    return [name, space.table(u.domain, im <= 1e-13 * re ? "interior * re(u)" : "interior * u", { u }).copy()];
  });
  return Object.fromEntries(entries);
}

/** The fields of the system's state, with the rates of those of second order. */
export function fieldsOf({ family, state }: NewtonSystem, isPerturbed = false): Record<string, FieldData> {
  const equations = family.at(state.numbers);
  const { problem, system } = equations;
  equations.residual(state.fields);
  const perturbations = isPerturbed ? perturbationsOf(problem, system) : undefined;
  return valuesOf(equations, (name) => add(system.algebra.name(name), perturbations?.get(name) ?? []));
}

export const freeConstants = ({ steady, constants }: CheckedProblem): Record<string, number> =>
  Object.fromEntries((steady?.free ?? []).map((name) => [name, constants[name] as number]));

/** The wave of a typed problem whose initial data are arrays. */
export function findTypedWave(problem: CheckedPde, options: SteadyOptions): Omit<SteadyWave, "guess"> {
  const pose: Pose = (values) => ({ ...problem, constants: { ...problem.constants, ...values } });
  const [system, dispose] = newtonSystem({ pose, constants: freeConstants(problem) }, options);
  try {
    const outcome = search(system, options.onSearch);
    requireWave(system, outcome);
    const { family, state, scales } = system;
    const rules = scales.rules.flatMap((rule, j) => (rule && !scales.replaced.includes(j) ? rule.description : []));
    const report = {
      constants: family.named(state.numbers),
      residual: outcome.residual,
      iterations: outcome.iterations,
      ...family.at(state.numbers).frame,
      held: [...(problem.steady?.conditions ?? []), ...rules],
    };
    const fields = fieldsOf(system);
    return { report, fields, initial: problem.steady?.perturbation ? fieldsOf(system, true) : fields };
  } finally {
    dispose();
  }
}

export const mapNames = <Value>(
  record: Readonly<Record<string, Value>>,
  names: Loaded["ownNames"],
): Record<string, Value> =>
  Object.fromEntries(Object.entries(record).map(([name, value]) => [names[name] ?? name, value]));

/** The typed form of a problem, with `steady` in the names of its fields. */
export function typedWithGuess(problem: CheckedProblem, equation: Equation, loaded: Loaded): CheckedPde {
  const typedNames = Object.fromEntries(Object.entries(loaded.ownNames).map(([typed, own]) => [own, typed]));
  const { steady } = problem;
  const perturbed = steady?.perturbation && {
    steady: { ...steady, perturbation: mapNames(steady.perturbation, typedNames) },
  };
  return withLoaded({ ...typedProblem(problem, equation), ...perturbed }, loaded);
}

/** `Equation.findSteady`, for any equation that has a text. */
export function findSteady(
  equation: Equation,
  problem: CheckedProblem,
  options: SteadyOptions,
  near?: SteadyWave,
): SteadyWave {
  const grid = new Grid(problem.grid);
  const isOnGrid = ({ fields }: SteadyWave): boolean => Object.values(fields)[0].shape.join() === grid.shape.join();
  if (near && isOnGrid(near)) return near;
  const moved = Object.entries(near?.fields ?? {}).map(([name, field]) => [
    name,
    resampleField(field, grid.withPoints(field.shape), grid.shape),
  ]);
  const constants = { ...problem.constants, ...near?.report.constants };
  const posed = near ? { ...problem, constants, initial: Object.fromEntries(moved) } : problem;
  const loaded = loadInitial(posed, equation, options);
  const { report, fields, initial } = findTypedWave(typedWithGuess(posed, equation, loaded), options);
  const [own, start, guess] = [fields, initial, loaded.fields].map((set) => mapNames(set, loaded.ownNames));
  return { report, fields: own, initial: start, guess };
}
