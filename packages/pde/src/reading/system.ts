/** From a problem's text to a system of first order, v' = Lv + N(v, t). Nothing here looks at the grid's points. */
import { Grid, ProblemError } from "@dispersive/kernel";
import {
  type Algebra,
  bindDefinitions,
  fieldGrid,
  fitsWalls,
  isReservedName,
  multiplierOf,
  type Notation,
  notationFor,
  parseEquation,
  readsAny,
  requireIntegrable,
  requireOrder,
  type Source,
  type Sum,
  splitSuffix,
  subtract,
  suggest,
  TermReader,
  within,
} from "@dispersive/kernel/internal";
import { activeNoises } from "../noise/declaration.ts";
import { noisePart, without } from "../noise/terms.ts";
import type { CheckedPde } from "../problem.ts";
import { findFields, MOST_FIELDS, type ParsedEquation } from "./fields.ts";
import { type Solution, solveFor } from "./solve.ts";
import { checkWalls, checkWallsKey, hasRealDerivatives } from "./walls.ts";

/** name_t = exact + remainder: the linear part and the nonlinear part, under the keys that a run's record has for them. */
export interface Evolution {
  readonly name: string;
  /** The terms that are linear in the fields, with constant coefficients; between walls, those of the field's parity. */
  readonly exact: Sum;
  /** All other terms, which include sources, linear terms with varying coefficients, and the derivatives of `implicit`. */
  readonly remainder: Sum;
  /** The nonlinear part as it was typed, without the skew-symmetric form that it may take between walls. */
  readonly plain: Sum;
  /** The terms of the nonlinear part that are proportional to noise. */
  readonly noise: Sum;
  readonly source: Source;
}

export interface System extends Omit<Solution, "solved"> {
  /** The names of the coordinates. */
  readonly axes: readonly string[];
  readonly algebra: Algebra;
  readonly reader: TermReader;
  readonly definitions: Readonly<Record<string, Source>>;
  /** The grid with the boundaries of a field or a noise. */
  gridOf(name: string): Grid;
  /** One for each field, the u_t of one of second order included. */
  readonly evolutions: readonly Evolution[];
  readonly names: readonly string[];
  /** The time derivatives of the fields of second order, as `{ u_t: "u" }`. */
  readonly rates: Readonly<Record<string, string>>;
  /** Those that have a nonlinear part. */
  readonly forced: readonly Evolution[];
  /** The noises that the nonlinear parts read. */
  readonly noises: readonly string[];
  /** The multiplier with which the column's field enters the row's equation. */
  readonly matrix: readonly (readonly Sum[])[];
  /** The start, and times spread over the run, at which to judge what varies. */
  readonly times: readonly number[];
  readonly densities: readonly { readonly name: string; readonly density: Sum; readonly source: Source }[];
}

/** Shares of the run: the start, and others spread evenly, of which none is a round number. */
const TIMES = [0, ...Array.from({ length: 16 }, (_, j) => (j + (((j + 1) * Math.SQRT1_2) % 1)) / 16)];

export const withEvolutions = (system: System, evolutions: readonly Evolution[]): System => ({
  ...system,
  evolutions,
  forced: evolutions.filter(({ remainder }) => remainder.length > 0),
});

/** Each implicit row as F − Mw, in the form of a nonlinear part. */
export const implicitParts = ({ implicit }: System): Evolution[] =>
  implicit.map(({ name, operator, right, source }) => {
    const plain = subtract(right, operator);
    return { name, exact: [], remainder: plain, plain, noise: [], source };
  });

/** All that is evaluated on the grid in a step. */
export const evaluatedParts = (system: System): Evolution[] => [...implicitParts(system), ...system.forced];

const sourcesOf = (path: string, table: Readonly<Record<string, string | number>> = {}): Record<string, Source> =>
  Object.fromEntries(
    Object.entries(table).map(([name, text]) => [name, { key: `${path}.${name}`, text: String(text) }]),
  );

/** The fields are found from the equations, so those that have initial data stand in for them while these are parsed. */
export const equationNotation = (problem: CheckedPde): Notation =>
  notationFor({
    fields: Object.keys(problem.initial),
    given: Object.keys(problem.parameters.noise ?? {}),
    axes: [],
    constants: bindDefinitions(problem),
    operators: problem.parameters.operators,
    definitions: sourcesOf("parameters.define", problem.parameters.define),
  });

function parseAll(equations: string | readonly string[], notation: Notation): ParsedEquation[] {
  const key = "parameters.equations";
  const sources =
    typeof equations === "string"
      ? [{ key, text: equations }]
      : equations.map((text, j) => ({ key: `${key}[${j}]`, text }));
  if (sources.length === 0 || sources.length > MOST_FIELDS) {
    throw new ProblemError(key, `got ${sources.length} equations. Give from 1 to ${MOST_FIELDS}.`);
  }
  return sources.map((source) => ({ source, sides: within(source, () => parseEquation(source.text, notation)) }));
}

/** One name must not mean two things. */
function checkNames(
  {
    constants,
    functions = {},
    data = {},
    parameters: { operators = {}, define = {}, invariants = {}, noise = {} },
  }: CheckedPde,
  fields: readonly string[],
  axes: readonly string[],
): void {
  const clash = (key: string, other: string): ProblemError =>
    new ProblemError(key, `this name is ${other}. Choose another.`);
  for (const name of Object.keys(operators)) {
    if (isReservedName(name, axes)) throw clash(`parameters.operators.${name}`, "that of a built-in function");
  }
  for (const name of Object.keys(functions)) {
    const isTaken = [operators, define, noise].some((table) => Object.hasOwn(table, name));
    if (isTaken) throw clash(`functions.${name}`, "also that of an operator, a definition or a noise");
  }
  if (Object.hasOwn(invariants, "t")) throw clash("parameters.invariants.t", "that of the time");
  const own = { "parameters.define": define, "parameters.noise": noise };
  for (const [path, table] of Object.entries(own)) {
    for (const name of Object.keys(table)) {
      if (Object.hasOwn(constants, name)) throw clash(`${path}.${name}`, "also a constant's");
      if (Object.hasOwn(data, name)) throw clash(`${path}.${name}`, "also that of an entry of data");
      if (/^([ixyzt]|pi)$/.test(name) || axes.includes(name)) throw clash(`${path}.${name}`, "taken in all formulas");
      if (table === noise && Object.hasOwn(define, name)) throw clash(`${path}.${name}`, "also a definition's");
    }
  }
  for (const [path, table] of Object.entries({ constants, functions, data, ...own })) {
    const name = Object.keys(table).find((other) => fields.includes(splitSuffix(other, axes)?.[0] ?? ""));
    if (name) throw clash(`${path}.${name}`, "that of a field's derivative");
  }
}

export function checkInitial({ initial }: CheckedPde, { names }: System): void {
  for (const name of Object.keys(initial)) {
    if (names.includes(name)) continue;
    const isRate = names.includes(name.replace(/_t$/, ""));
    const remedy = isRate
      ? "The equation sets this derivative, so remove it."
      : suggest(names.includes(name.replace(/t$/, "_t")) ? name.replace(/t$/, "_t") : name, names);
    throw new ProblemError(`initial.${name}`, `the equations have no such field. ${remedy}`);
  }
  const missing = names.find((name) => !Object.hasOwn(initial, name) && !name.endsWith("_t"));
  if (missing) throw new ProblemError(`initial.${missing}`, "this key is missing. Give the field at the start, or 0.");
}

/** The last system that was read from each table of parameters, with the count of atoms that it had then. */
const lastRead = new WeakMap<object, { problem: CheckedPde; system: System; atoms: number }>();
const SECTIONS_READ = ["grid", "constants", "functions", "data", "initial", "time"] as const;

/**
 * The check of a problem, the choice of its scheme and its model share one reading. Sums are ordered by the age of their
 * atoms, so a system that has gained some is read anew, and no result depends on what came before.
 */
export function readSystem(problem: CheckedPde): System {
  const last = lastRead.get(problem.parameters);
  const isSame = last && SECTIONS_READ.every((section) => last.problem[section] === problem[section]);
  if (isSame && last.system.algebra.size === last.atoms) return last.system;
  const system = readAnew(problem);
  lastRead.set(problem.parameters, { problem, system, atoms: system.algebra.size });
  return system;
}

function readAnew(problem: CheckedPde): System {
  const { constants, parameters, initial, time } = problem;
  const rate = Object.keys(initial).find(
    (name) => (time.name ?? "t") !== "t" && Object.hasOwn(initial, `${name}_${time.name}`),
  );
  if (rate) throw new ProblemError(`initial.${rate}_${time.name}`, `keys keep their names. Write initial.${rate}_t.`);
  const times = TIMES.map((share) => time.start + share * (time.end - time.start));
  const grid = new Grid(problem.grid);
  const axes = grid.axes.map(({ name }) => name);
  const definitions = sourcesOf("parameters.define", parameters.define);
  const [declared, active] = [Object.keys(parameters.noise ?? {}), activeNoises(problem)];
  const silent = declared.filter((name) => !active.includes(name));
  const given = [...Object.keys(problem.data ?? {}), ...declared];
  const taken = [...Object.keys(constants), ...Object.keys(definitions), ...given];
  const notation = equationNotation(problem);
  const equations = parseAll(parameters.equations, notation);
  const fields = findFields(equations, definitions, taken, Object.keys(initial), axes, notation);
  checkNames(
    problem,
    fields.map(({ name }) => name),
    axes,
  );

  const names = fields.flatMap(({ name, order }) => (order === 2 ? [name, `${name}_t`] : [name]));
  const highest = fields.map(({ name, order }) => `${name}_${"t".repeat(order)}`);
  checkWallsKey(problem, [...fields.map(({ name }) => name), ...declared]);
  const grids = new Map([...names, ...highest, ...declared].map((name) => [name, fieldGrid(problem, name)]));
  const gridOf = (name: string): Grid => grids.get(name) ?? grid;
  const reader = new TermReader({
    fields: [...names, ...highest],
    given,
    axes,
    grid,
    gridOf,
    likeFields: declared,
    constants: bindDefinitions(problem),
    operators: parameters.operators,
    times,
    definitions,
  });
  const { algebra } = reader;
  checkWalls(gridOf, equations, reader, { fields: names, highest, noises: declared });
  const { solved, ...solution } = solveFor(highest, equations, reader);
  const implicit = solution.implicit.map((row) => {
    const [operator, right] = [row.operator, row.right].map((sum) => without(sum, silent, algebra));
    requireOrder(algebra, subtract(operator, right), row.source.key);
    if (!readsAny([...operator, ...right], active)) return { ...row, operator, right };
    const cause = `noise cannot stand in an equation that needs an iteration for ${row.derivative}.`;
    throw new ProblemError(row.source.key, `${cause} Drive a further field with it, such as v_t = (eta - v)/tau.`);
  });
  for (const source of Object.values(definitions)) reader.read(source);

  const evolutions = fields.flatMap(({ name, order }, j): Evolution[] => {
    const { value: whole, source } = solved.get(highest[j]) as { value: Sum; source: Source };
    const noise = without(noisePart(whole, declared, algebra, source), silent, algebra);
    const value = without(whole, silent, algebra);
    requireOrder(algebra, value, source.key);
    const exact = value.filter(
      (term) => algebra.isLinear(term) && readsAny([term], names) && fitsWalls([term], gridOf(name)),
    );
    const plain = value.filter((term) => !exact.includes(term));
    const oddAxes = gridOf(name).axes.flatMap((axis) => (axis.isZeroAtWalls ? axis.name : []));
    const last = {
      exact,
      plain,
      remainder: hasRealDerivatives(exact) ? plain : algebra.skewSymmetric(plain, oddAxes),
      noise,
      source,
    };
    const rate = `${name}_t`;
    if (order === 1) return [{ name, ...last }];
    return [
      { name, exact: algebra.name(rate), remainder: [], plain: [], noise: [], source },
      { name: rate, ...last },
    ];
  });
  const densities = Object.entries(sourcesOf("parameters.invariants", parameters.invariants)).map(([name, source]) => {
    let density = reader.read(source);
    for (const [derivative, { value }] of solved) density = algebra.substitute(density, derivative, value);
    if (readsAny(density, declared)) {
      throw new ProblemError(source.key, "it reads a noise, which has no value at an instant. Write it in the fields.");
    }
    requireIntegrable(algebra, density, source.key);
    return { name, density, source };
  });
  const matrix = evolutions.map(({ exact }) =>
    names.map((name) => multiplierOf(exact.filter(({ atom }) => atom.reads.has(name)))),
  );
  const forced = evolutions.filter(({ remainder }) => remainder.length > 0);
  const noises = active.filter((name) => forced.some(({ remainder }) => readsAny(remainder, [name])));
  const rates = Object.fromEntries(fields.flatMap(({ name, order }) => (order === 2 ? [[`${name}_t`, name]] : [])));
  return {
    axes,
    algebra,
    reader,
    definitions,
    gridOf,
    evolutions,
    names,
    rates,
    forced,
    noises,
    matrix,
    ...solution,
    implicit,
    times,
    densities,
  };
}
