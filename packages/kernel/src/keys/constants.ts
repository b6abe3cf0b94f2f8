import { ProblemError, quote } from "../errors.ts";
import { type Binding, type Bindings, formula, withNotation } from "../formula/bindings.ts";
import { evaluate } from "../formula/lower.ts";
import { type Expression, namesIn, parseExpression, partsOf } from "../formula/parse.ts";
import { FormulaError } from "../formula/tokens.ts";
import { limits } from "../limits.ts";
import { bindFunction, type CheckedFunction, readFunction } from "./functions.ts";
import type { Numeric } from "./keys.ts";
import { type Naming, notationOf } from "./notation.ts";
import { isTable } from "./reader.ts";

const RESERVED = ["i", "pi", "π", "x", "y", "z", "t"];

export function checkName(section: string, name: string): void {
  if (!/^\p{L}[\p{L}\d_₀-₉]*$/u.test(name) || name.includes("π")) {
    throw new ProblemError(
      section,
      `${quote(name)} is not a name. Start with a letter; go on with letters, digits or _.`,
    );
  }
  if (RESERVED.includes(name)) {
    throw new ProblemError(`${section}.${name}`, "formulas already give this name a meaning. Choose another.");
  }
}

/** The names that every formula of a problem may use. */
export interface Definitions {
  readonly constants: Readonly<Record<string, Numeric>>;
  readonly functions?: Readonly<Record<string, CheckedFunction>>;
}

const textsIn = (value: unknown): string[] =>
  typeof value === "string"
    ? [value]
    : Array.isArray(value) || isTable(value)
      ? Object.values(value).flatMap(textsIn)
      : [];

function callsIn(expression: Expression): string[] {
  return [...(expression.kind === "call" ? [expression.name] : []), ...partsOf(expression).flatMap(callsIn)];
}

function readConstant(name: string, value: unknown, names: Bindings): Numeric {
  const { re, im } = typeof value === "string" ? evaluate(value, names) : { re: value, im: 0 };
  if (Number.isFinite(re) && Number.isFinite(im)) return im === 0 ? (re as number) : `${re} + ${im}*i`;
  throw new ProblemError(`constants.${name}`, `got ${quote(value)}. Give a finite number or formula.`);
}

/** Evaluates constants and tables, which may use one another in any order. A complex constant comes back as a formula. */
export function resolveDefinitions(given: unknown = {}, tables: unknown = {}): Definitions {
  if (!isTable(given)) throw new ProblemError("constants", `got ${quote(given)}. Give a table of names and numbers.`);
  if (!isTable(tables))
    throw new ProblemError(
      "functions",
      `got ${quote(tables)}. Give a table of names, each with { at, values } or { file }.`,
    );
  const constants: Record<string, Numeric> = {};
  const functions: Record<string, CheckedFunction> = {};
  const notation = notationOf({ constants: given, functions: tables });

  const resolve = (name: string, path: readonly string[]): void => {
    const isFunction = Object.hasOwn(tables, name);
    if (Object.hasOwn(isFunction ? functions : constants, name)) return;
    const fail = (detail: string): ProblemError =>
      new ProblemError(`${isFunction ? "functions" : "constants"}.${name}`, detail);
    if (path.includes(name))
      throw fail(`it depends on itself (${[...path, name].join(" → ")}). Give one of them a value.`);
    if (path.length > limits.formulaNesting)
      throw fail(`constants are nested more than ${limits.formulaNesting} deep.`);
    const value = (isFunction ? tables : given)[name];
    try {
      const isRead = isFunction ? !(isTable(value) && "file" in value) : typeof value === "string";
      for (const expression of isRead ? textsIn(value).map((text) => parseExpression(text, notation)) : []) {
        for (const other of [
          ...namesIn(expression).keys(),
          ...callsIn(expression).filter((called) => Object.hasOwn(tables, called)),
        ])
          if (Object.hasOwn(given, other) || Object.hasOwn(tables, other)) resolve(other, [...path, name]);
      }
      const names = withNotation(bindDefinitions({ constants, functions }), notation);
      if (isFunction) functions[name] = readFunction(name, value, names);
      else constants[name] = readConstant(name, value, names);
    } catch (error) {
      throw error instanceof FormulaError ? fail(error.message) : error;
    }
  };

  for (const name of Object.keys(given)) checkName("constants", name);
  for (const name of Object.keys(tables)) {
    checkName("functions", name);
    if (Object.hasOwn(given, name))
      throw new ProblemError(`functions.${name}`, "a constant has this name. Rename one.");
  }
  for (const name of Object.keys({ ...given, ...tables })) resolve(name, []);
  return { constants, ...(Object.keys(functions).length > 0 && { functions }) };
}

/** A table's rows are evaluated once, so they cannot follow a constant that is still to be solved for. */
export function checkFixedTables(tables: unknown = {}, open: readonly string[], names: Bindings): void {
  for (const [name, entry] of open.length > 0 ? Object.entries(tables as object) : []) {
    const unknown = open.find((other) => textsIn(entry).some((text) => formula(text, names).uses(other)));
    if (!unknown) continue;
    const remedy = `Write ${unknown} into the formula that calls ${name}.`;
    throw new ProblemError(
      `functions.${name}`,
      `a table is fixed, and ${unknown} is still to be solved for. ${remedy}`,
    );
  }
}

/** A constant that follows from a free one is a formula of the others. */
export function bindConstants(constants: Readonly<Record<string, Numeric>>, functions: Bindings = {}): Bindings {
  const bindings: Record<string, Binding> = { ...functions };
  for (const [name, value] of Object.entries(constants)) {
    bindings[name] = typeof value === "number" ? value : formula(value, bindings);
  }
  return bindings;
}

/** What each formula of a problem is bound to. Text under these bindings is read in the problem's notation. */
export function bindDefinitions(problem: Definitions & Naming): Bindings {
  const { constants, functions = {} } = problem;
  const tables = Object.entries(functions).map(([name, entry]) => [name, bindFunction(name, entry)]);
  return bindConstants(constants, withNotation(Object.fromEntries(tables), notationOf(problem)));
}
