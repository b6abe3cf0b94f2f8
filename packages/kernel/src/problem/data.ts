/** The entries of `data`: arrays on the grid that formulas read by name. */

import type { EngineOptions } from "../engine/choose.ts";
import type { Doubles } from "../engine/ranks/lazy-array.ts";
import { ProblemError, quote } from "../errors.ts";
import { formula } from "../formula/bindings.ts";
import { checkName } from "../keys/constants.ts";
import { type Numeric, table, withDefault } from "../keys/keys.ts";
import { isTable, type Key, type Names, read } from "../keys/reader.ts";
import { limits } from "../limits.ts";
import type { Equation } from "../model/equation.ts";
import type { CheckedProblem } from "../model/problem.ts";
import type { Field, FieldData } from "../space/field.ts";
import { Grid } from "../space/grid.ts";
import type { Space } from "../space/space.ts";
import { resampleData, withSpace } from "../space/standalone.ts";
import { dataNamesIn, mapSources } from "./dependence.ts";
import {
  complexKey,
  formulaOf,
  type InitialSource,
  initialField,
  isRough,
  isTiedToGrid,
  roughKeys,
  whiteKeys,
} from "./initial.ts";
import { loadValues } from "./values.ts";

/** The key of one entry of `data`. */
export function entryKey({ data: { forms, hasComplexNoise = false } = {} }: Equation): Key {
  const complex = withDefault(complexKey, hasComplexNoise);
  const [rough, white] = [roughKeys, whiteKeys].map((keys) => table({ ...keys, complex }));
  return initialField("An array on the grid, which formulas read by this name.", { rough, white, ...forms });
}

/** The names in `data`, which must be known before any formula is checked. */
export function dataNames(input: unknown = {}, constants: object): string[] {
  if (!isTable(input)) throw new ProblemError("data", `got ${quote(input)}. Give a table of names and their values.`);
  const names = Object.keys(input);
  for (const name of names) {
    checkName("data", name);
    if (Object.hasOwn(constants, name)) throw new ProblemError(`data.${name}`, "a constant has this name. Rename one.");
  }
  if (names.length > limits.formulaNesting)
    throw new ProblemError("data", `it has ${names.length} entries. Give ${limits.formulaNesting} at most.`);
  return names;
}

export function readData(input: unknown, equation: Equation, names: Names): Record<string, unknown> {
  const key = entryKey(equation);
  const entries = Object.entries(input as object).map(([name, value]) => {
    const source = read(key, value, `data.${name}`, names);
    if (!formula(String(formulaOf(source) ?? 0), names.constants).uses("t")) return [name, source];
    const remedy = "Write the part with t into the formula that reads this name.";
    throw new ProblemError(`data.${name}`, `it is a fixed array, and cannot follow t. ${remedy}`);
  });
  return Object.fromEntries(entries);
}

/** Loads each entry when a formula first reads it. */
export class NamedData {
  private readonly loaded = new Map<string, Field>();
  private readonly loading: string[] = [];

  constructor(
    private readonly space: Space,
    private readonly problem: CheckedProblem<unknown, unknown>,
    /** The values of an entry in one of the equation's own forms, or undefined for any other. */
    private readonly compute?: (name: string) => FieldData<Doubles> | undefined,
  ) {}

  /** The entries that a formula reads. On another space, of the same grid, they are copies. */
  readonly fieldsFor = (source: Numeric, space = this.space): Record<string, Field> => {
    const entries = dataNamesIn(this.problem, source).map((name) => {
      const field = this.field(name);
      if (space === this.space) return [name, field];
      const copy = space.like(field, space.points);
      copy.data.set(field.data);
      return [name, copy];
    });
    return Object.fromEntries(entries);
  };

  field(name: string): Field {
    const field = this.loaded.get(name) ?? this.load(name);
    this.loaded.set(name, field);
    return field;
  }

  private load(name: string): Field {
    const { space, problem, loading } = this;
    const key = `data.${name}`;
    if (loading.includes(name)) {
      const circle = [...loading.slice(loading.indexOf(name)), name].join(" → ");
      throw new ProblemError(key, `it depends on itself (${circle}). Give one of them other values.`);
    }
    loading.push(name);
    const source = this.compute?.(name) ?? (problem.data?.[name] as InitialSource);
    const type = !isRough(source) ? "either" : source.complex ? "complex" : "real";
    const field = loadValues({ space, problem, namedData: this.fieldsFor }, { key, source, type, keepsWalls: true });
    loading.pop();
    return field;
  }
}

/** The problem's `data` for other counts of points. Rough data and arrays are resampled from its own grid. */
export function dataOn(
  problem: CheckedProblem,
  shape: readonly number[],
  options?: EngineOptions,
): Pick<CheckedProblem, "data"> {
  const grid = new Grid(problem.grid);
  if (!problem.data || grid.shape.join() === shape.join()) return {};
  const { data } = mapSources({ ...problem, initial: {} }, (source, name) => {
    if (!isTiedToGrid(source)) return source;
    const values = withSpace(grid, (space) => new NamedData(space, problem).field(name).localCopy(), options);
    return resampleData(values, grid, shape, options);
  });
  return { data };
}
