import * as z from "zod/mini";
import { ProblemError, quote } from "../errors.ts";
import { bindDefinitions, checkFixedTables, type Definitions, resolveDefinitions } from "../keys/constants.ts";
import { choice, table, text } from "../keys/keys.ts";
import type { Naming } from "../keys/notation.ts";
import { isTable, type Key, read, type Table } from "../keys/reader.ts";
import type { Equation } from "../model/equation.ts";
import { rewording } from "../model/names.ts";
import type { CheckedProblem } from "../model/problem.ts";
import type { Scheme } from "../model/scheme.ts";
import { AXIS_NAMES } from "../space/grid.ts";
import { checkCoordinateNames, labelKeys } from "./coordinates.ts";
import { dataNames, readData } from "./data.ts";
import { isRough } from "./initial.ts";
import { readOutput } from "./output.ts";
import { accuracyKey, checkGrid, checkSlabs, checkTime, readGrid, timeKey, withFirstGuess } from "./sections.ts";
import { checkTakesSteady, openConstants, steadyKey } from "./steady.ts";

/** The equations that can be solved, the default first, and their schemes. */
export interface Registry {
  readonly equations: readonly Equation[];
  readonly schemes: readonly Scheme[];
}

export interface Checked {
  readonly problem: CheckedProblem;
  readonly equation: Equation;
  readonly scheme: Scheme;
}

const SECTIONS = [
  "equation",
  "accuracy",
  "grid",
  "constants",
  "functions",
  "data",
  "parameters",
  "initial",
  "steady",
  "time",
  "scheme",
  "output",
];
const anything: Key = { schema: z.optional(z.unknown()) };
const sectionsKey = table(Object.fromEntries(SECTIONS.map((name) => [name, anything])));
const schemeKeys = new WeakMap<Scheme, Key<CheckedProblem["scheme"]>>();

function readScheme(input: unknown, schemes: readonly Scheme[], fallback: () => string): Scheme {
  if (!isTable(input)) {
    throw new ProblemError(
      "scheme",
      `got ${quote(input)}. Give a table, such as { name = ${quote(typeof input === "string" ? input : fallback())} }.`,
    );
  }
  const name = input.name === undefined ? fallback() : input.name;
  const scheme = schemes.find((candidate) => candidate.name === name);
  if (!scheme)
    read(
      choice(
        "",
        schemes.map((known) => known.name),
      ),
      name,
      "scheme.name",
    );
  return scheme as Scheme;
}

/** Whether a scheme, with its default options, takes the problem. */
function fits(scheme: Scheme, problem: CheckedProblem): boolean {
  try {
    const options = { ...read(table(scheme.options ?? {}), {}, "scheme"), name: scheme.name };
    scheme.check?.({ ...problem, scheme: options }, options);
    return true;
  } catch (error) {
    if (error instanceof ProblemError) return false;
    throw error;
  }
}

function checkRadial(problem: Pick<CheckedProblem, "constants" | "functions" | "initial" | "data">): void {
  for (const section of ["constants", "functions", "data", "initial"] as const) {
    for (const [name, source] of Object.entries(problem[section] ?? {})) {
      const key = `${section}.${name}`;
      if (name === "r") throw new ProblemError(key, "this is the name of the radial coordinate. Choose another.");
      if (isRough(source) && "rough" in source)
        throw new ProblemError(
          key,
          "noise has no radial symmetry. Give a formula or white data, or use the axes x and y.",
        );
    }
  }
}

/**
 * Turns what a user wrote into a checked problem, or throws a ProblemError. The input is not changed.
 * @param ranks The count of processes that are to share the grid.
 */
export function checkProblem(input: unknown, { equations, schemes }: Registry, ranks?: number): Checked {
  if (!isTable(input)) throw new ProblemError("", `A problem is a table of keys, not ${quote(input)}.`);
  // Editors find the JSON Schema through this key.
  const { $schema: _, ...sections } = input;
  read(sectionsKey, sections, "");
  const { equation: equationName = equations[0].name } = sections;
  const equation = equations.find(({ name }) => name === equationName) as Equation;
  if (!equation)
    read(
      choice(
        "",
        equations.map(({ name }) => name),
      ),
      equationName,
      "equation",
    );

  if (sections.steady !== undefined) checkTakesSteady(equation, ranks);
  const resolved = resolveDefinitions(sections.constants, sections.functions);
  const open = openConstants(sections.steady, sections.constants, resolved.constants);
  const definitions = { ...resolved, constants: { ...resolved.constants, ...open } };
  const plain = { constants: bindDefinitions(definitions), coordinates: [], open: Object.keys(open) };
  checkFixedTables(sections.functions, plain.open, plain.constants);
  const accuracy = read(accuracyKey, sections.accuracy, "accuracy", plain);
  if (accuracy && ranks) {
    const remedy = "Have the settings chosen on one machine, and run the problem in that run.json under MPI.";
    throw new ProblemError("accuracy", `it is not served under MPI. ${remedy}`);
  }
  const grid = readGrid(sections.grid, plain, accuracy !== undefined);
  checkGrid(grid, equation, ranks);
  if (ranks) checkSlabs(grid, ranks);
  const data = Object.fromEntries(dataNames(sections.data, definitions.constants).map((name) => [name, 0]));
  const time = { name: read(labelKeys.name, Object(sections.time).name, "time.name") };
  const naming = { ...definitions, grid, time, data, initial: sections.initial };
  checkCoordinateNames(naming);
  return rewording(naming, () =>
    checkSections(sections, { equation, schemes, accuracy, ranks, open: plain.open, definitions, ...naming }),
  );
}

/** What is settled before any formula in the coordinates can be read. */
interface Settled extends Pick<Naming, "time" | "data"> {
  readonly definitions: Definitions;
  readonly grid: CheckedProblem["grid"];
  readonly equation: Equation;
  readonly schemes: readonly Scheme[];
  readonly accuracy: number | undefined;
  readonly ranks: number | undefined;
  readonly open: readonly string[];
}

function checkSections(sections: Table, settled: Settled): Checked {
  const { equation, schemes, accuracy, ranks, grid, definitions, open } = settled;
  const { parameters = {}, initial = {}, scheme: schemeInput = {} } = sections;
  const coordinates = AXIS_NAMES.filter((name) => grid[name]);
  const names = {
    constants: bindDefinitions({ ...definitions, grid, time: settled.time, data: settled.data }),
    coordinates,
    open,
    data: Object.keys(settled.data ?? {}),
  };
  const steady = read(steadyKey, sections.steady, "steady", names);
  const timeOf = (time: CheckedProblem["time"]): CheckedProblem["time"] =>
    accuracy ? withFirstGuess(time, accuracy) : time;
  const posed = {
    equation: equation.name,
    ...(accuracy && { accuracy }),
    grid,
    ...definitions,
    ...(names.data.length > 0 && { data: readData(sections.data, equation, names) }),
    parameters: read(equation.parameters, parameters, "parameters", names) as CheckedProblem["parameters"],
    initial: read(equation.initial, initial, "initial", names) as CheckedProblem["initial"],
    ...(steady && { steady }),
    time: timeOf(read(timeKey, sections.time ?? (steady && { end: 0 }), "time", names)),
    scheme: { name: "" },
  };
  const namesake = names.data.find((name) => Object.hasOwn(posed.initial, name));
  if (namesake) throw new ProblemError(`data.${namesake}`, "a field has this name. Choose another.");
  for (const name of Object.keys(posed.functions ?? {})) {
    const other = Object.hasOwn(posed.initial, name) ? "a field" : names.data.includes(name) && "an entry of data";
    if (other) throw new ProblemError(`functions.${name}`, `${other} has this name. Choose another.`);
  }
  if (grid.r) checkRadial(posed);
  checkTime(posed.time);
  const partial: CheckedProblem = { ...posed, output: readOutput(sections.output, posed, names) };
  equation.check?.(partial);

  const own = schemes.filter((scheme) => scheme.equation === equation.name);
  // What suits a tolerance suits an accuracy: a scheme of high order.
  const asked = accuracy ? { ...partial, time: { ...partial.time, tolerance: accuracy } } : partial;
  const scheme = readScheme(schemeInput, own, () => equation.defaultScheme(asked));
  const optionsKey = schemeKeys.get(scheme) ?? table({ name: text(""), ...scheme.options });
  schemeKeys.set(scheme, optionsKey);
  const problem = {
    ...partial,
    scheme: read(optionsKey, { ...(schemeInput as object), name: scheme.name }, "scheme", names),
  };
  const needsSpectral = ranks ? "MPI" : grid.r && "a radial axis";
  if (needsSpectral && scheme.spectral === false) {
    const able = own.filter((other) => other.spectral !== false && fits(other, problem)).map(({ name }) => name);
    const otherwise = ranks ? "on one machine, without MPI" : "on the axes x and y";
    const remedy = `${able.length ? `Use one of ${able.join(", ")}, or run` : "Run"} ${otherwise}.`;
    const cause = `${needsSpectral} serves the spectral schemes, and ${scheme.name} is not one.`;
    throw new ProblemError("scheme.name", `${cause} ${remedy}`);
  }
  if (problem.time.tolerance !== undefined && !scheme.adaptive) {
    const able = own.filter((other) => other.adaptive && fits(other, problem)).map(({ name }) => name);
    const remedy = `Give accuracy or time.step in its place${able.length ? `, or use one of ${able.join(", ")}` : ""}.`;
    throw new ProblemError("time.tolerance", `${scheme.name} cannot choose its own steps. ${remedy}`);
  }
  scheme.check?.(problem, problem.scheme);
  return { problem, equation, scheme };
}
