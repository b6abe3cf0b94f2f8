/** From a problem to the state that is to be disturbed. What cannot be served is refused before any work. */
import {
  type CheckedProblem,
  type EngineOptions,
  type Equation,
  type FieldData,
  type Library,
  type NamedFields,
  ProblemError,
  type SolverOptions,
} from "@dispersive/kernel";
import {
  buildModel,
  type Frame,
  isTable,
  type Operator,
  onEngine,
  readsAny,
  rewording,
  type Sum,
  type Table,
  termsWithin,
} from "@dispersive/kernel/internal";
import { pde } from "../equation.ts";
import { groundStateIn } from "../ground/keys.ts";
import type { PdeModel } from "../model.ts";
import type { CheckedPde } from "../problem.ts";
import { implicitParts, readSystem, type System } from "../reading/system.ts";
import { frameOf } from "../steady/frame.ts";
import { findTypedWave, typedWithGuess } from "../steady/index.ts";
import { type Loaded, loadInitial, typedProblem, withLoaded } from "../steady/typed.ts";
import type { Equilibrium } from "./equilibrium.ts";
import type { Eigenmodes } from "./options.ts";
import { isLinear } from "./rows.ts";

export interface Services {
  readonly library: Pick<Library, "checkProblem">;
  readonly equations: readonly Equation[];
}

export interface Posed {
  readonly problem: CheckedProblem;
  readonly equation: Equation;
  readonly system: System;
  readonly about: Eigenmodes["about"];
}

/** An axis of one point stands for no dependence. With the length 1, integrals keep their values. */
function withTransverseAxis(input: Table): Table {
  const { grid, steady } = input;
  if (!isTable(grid)) return input;
  const present = ["r", "x", "y", "z"].filter((name) => grid[name] !== undefined);
  const last = grid[present[present.length - 1]];
  if (present.length > 1 && Object(last).points === 1) return input;
  if (grid.z)
    throw new ProblemError(
      "transverse",
      "the grid has all of its axes. Remove the last, on which the state does not depend.",
    );
  const axis = { from: 0, to: 1, points: 1, boundary: "periodic" };
  const speeds =
    isTable(steady) && Array.isArray(steady.speed) && steady.speed.length === present.length && steady.speed;
  return {
    ...input,
    grid: { ...grid, [grid.y || grid.r ? "z" : "y"]: axis },
    ...(speeds && { steady: { ...steady, speed: [...speeds, 0] } }),
  };
}

/** No run follows, so what describes one is left out, and a field without initial data is 0. */
function checked(input: Table, { library }: Services, options: EngineOptions): CheckedProblem {
  const { accuracy, scheme: _, output, time, ...rest } = input;
  const { name, unit } = Object(time);
  const { allow } = Object(output);
  try {
    return library.checkProblem(
      { ...rest, time: { end: 0, ...(name && { name }), ...(unit && { unit }) }, output: { ...(allow && { allow }) } },
      options,
    );
  } catch (error) {
    if (!(error instanceof ProblemError && error.detail.startsWith("this key is missing"))) throw error;
    if (accuracy !== undefined && error.key.endsWith(".points"))
      throw new ProblemError(error.key, "this key is missing. Give it: accuracy chooses the points only for a run.");
    const [, field] = /^initial\.([^.]+)$/.exec(error.key) ?? [];
    if (!field || input.steady !== undefined || Object.hasOwn(Object(input.initial), field)) throw error;
    return checked(
      { ...input, initial: { ...Object(input.initial), [field]: 0 } },
      { library, equations: [] },
      options,
    );
  }
}

function actsAlong(operator: Operator, axis: string): boolean {
  if (operator.kind === "given") return [`k${axis}`, "k2"].some((name) => operator.symbol.uses(name));
  if (operator.kind !== "inverse") return operator.axis === axis;
  return operator.of.some(({ operators }) => operators.some((inner) => actsAlong(inner, axis)));
}

function requireTransverse(system: System): void {
  const { axes, evolutions } = system;
  const axis = axes[axes.length - 1];
  const terms = termsWithin(
    [...evolutions, ...implicitParts(system)].flatMap(({ exact, remainder }) => [exact, remainder]),
  );
  if (terms.some(({ atom }) => atom.reads.has(axis)))
    throw new ProblemError(
      "transverse",
      `the equations read ${axis}, so no mode has one wavenumber along it. Give that axis points.`,
    );
  if (terms.some(({ operators }) => operators.some((operator) => actsAlong(operator, axis)))) return;
  const remedy = `Write lap(…), or add the terms with derivatives along ${axis}.`;
  throw new ProblemError(
    "transverse",
    `the equations have no derivative along ${axis}, so it would change nothing. ${remedy}`,
  );
}

export function pose(input: unknown, isTransverse: boolean, services: Services, options: EngineOptions): Posed {
  if (typeof options.engine === "object" && "ranks" in options.engine && options.engine.ranks)
    throw new ProblemError("engine", "eigenmodes are not served under MPI. Compute them on one machine.");
  if (!isTable(input)) services.library.checkProblem(input);
  const stated = input as Table;
  const problem = checked(isTransverse ? withTransverseAxis(stated) : stated, services, options);
  const equation = services.equations.find(({ name }) => name === problem.equation) as Equation;
  const system = readSystem(typedProblem(problem, equation));
  if (system.noises.length > 0)
    throw new ProblemError(
      `parameters.noise.${system.noises[0]}`,
      "an equation with noise has no eigenmodes. Remove it, or make its strength 0.",
    );
  const timed = system.balances.find(({ sum }) => readsAny(sum, ["t"]));
  if (timed) {
    const key = equation.name === "pde" ? timed.source.key : "parameters";
    throw new ProblemError(key, "it depends on the time, so it has no eigenmodes. Replace the time by a constant.");
  }
  if (isTransverse) rewording(problem, () => requireTransverse(system));
  if (isLinear(system)) return { problem, equation, system, about: "zero" };
  if (problem.steady) return { problem, equation, system, about: "steady wave" };
  if (Object.values(problem.initial).some(groundStateIn)) return { problem, equation, system, about: "ground state" };
  const remedy = "Add [steady], with the initial data as its guess or as the exact state, or ask for a groundState.";
  throw new ProblemError("steady", `the equations are nonlinear, and there is no state to linearise about. ${remedy}`);
}

const copies = (fields: NamedFields): Record<string, FieldData> =>
  Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, field.copy()]));

/** Of a typed problem that has the state as its initial data. */
export function equilibriumFrom(
  problem: CheckedPde,
  frame: Frame,
  options: EngineOptions,
): [Equilibrium, readonly string[]] {
  return onEngine(options, (engine) => {
    const { model, setting, warnings } = buildModel({ problem, equation: pde }, engine);
    const { system, known, fields } = model as PdeModel;
    const state = isLinear(system) ? undefined : copies(fields);
    const equilibrium = {
      problem,
      system,
      grid: setting.grid,
      frame,
      real: known.real,
      state,
      data: copies(known.given),
    };
    engine.release();
    return [equilibrium, warnings.shown()];
  });
}

export interface Prepared {
  /** With the constants that were solved for. */
  readonly problem: CheckedProblem;
  readonly about: Posed["about"];
  readonly equilibrium: Equilibrium;
  /** The equation's own name for each of the fields. */
  readonly ownNames: Readonly<Record<string, string>>;
  readonly warnings: readonly string[];
}

/** Whether the fields are 0, and no source moves them. The search for a wave takes no such guess. */
function restsAtZero({ algebra, balances }: System, fields: Loaded["fields"]): boolean {
  const atZero = (sum: Sum): Sum => algebra.fields.reduce((before, name) => algebra.substitute(before, name, []), sum);
  const isZero = Object.values(fields).every(({ data }) => data.every((value) => value === 0));
  return isZero && balances.every(({ sum }) => atZero(sum).length === 0);
}

export function findState(
  { problem, equation, system, about }: Posed,
  options: EngineOptions & Pick<SolverOptions, "onSearch">,
): Prepared {
  const zeros = Object.fromEntries(Object.keys(problem.initial).map((name) => [name, 0]));
  const loaded = loadInitial(about === "zero" ? { ...problem, initial: zeros } : problem, equation, options);
  const isZero = about === "zero" || (problem.steady !== undefined && restsAtZero(system, loaded.fields));
  const wave =
    problem.steady && !isZero ? findTypedWave(typedWithGuess(problem, equation, loaded), options) : undefined;
  const typed = typedProblem(problem, equation);
  const posed = frameOf(about === "zero" ? { ...typed, steady: undefined } : typed, system);
  const { frequency, speed } = wave?.report ?? {
    ...posed,
    frequency: { ...posed.frequency, ...loaded.chemicalPotentials },
  };
  const solved = { ...problem, constants: { ...problem.constants, ...wave?.report.constants } };
  const { steady: _, ...plain } = withLoaded(typedProblem(solved, equation), {
    ...loaded,
    fields: wave?.fields ?? loaded.fields,
  });
  const [equilibrium, warnings] = equilibriumFrom(plain, { frequency, speed }, options);
  return { problem: solved, about: isZero ? "zero" : about, equilibrium, ownNames: loaded.ownNames, warnings };
}
