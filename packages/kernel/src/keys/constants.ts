import { ProblemError, quote } from "../errors.ts";
import { type Binding, type Bindings, Formula, formula } from "../formula/bindings.ts";
import { evaluate } from "../formula/lower.ts";
import { namesIn } from "../formula/parse.ts";
import { FormulaError } from "../formula/tokens.ts";
import { limits } from "../limits.ts";
import type { Numeric } from "./keys.ts";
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

/** Evaluates constants, which may use one another in any order. A complex one comes back as a formula. */
export function resolveConstants(input: unknown = {}): Record<string, Numeric> {
  if (!isTable(input)) throw new ProblemError("constants", `got ${quote(input)}. Give a table of names and numbers.`);
  const resolved: Record<string, Numeric> = {};

  const resolve = (name: string, path: readonly string[]): void => {
    if (Object.hasOwn(resolved, name)) return;
    const fail = (detail: string): ProblemError => new ProblemError(`constants.${name}`, detail);
    if (path.includes(name))
      throw fail(`it depends on itself (${[...path, name].join(" → ")}). Give one of them a value.`);
    if (path.length > limits.formulaNesting)
      throw fail(`constants are nested more than ${limits.formulaNesting} deep.`);
    const value = input[name];
    try {
      const used = typeof value === "string" ? [...namesIn(new Formula(value).expression).keys()] : [];
      for (const other of used) if (Object.hasOwn(input, other)) resolve(other, [...path, name]);
      const { re, im } = typeof value === "string" ? evaluate(value, bindConstants(resolved)) : { re: value, im: 0 };
      if (!Number.isFinite(re) || !Number.isFinite(im))
        throw fail(`got ${quote(value)}. Give a finite number or formula.`);
      resolved[name] = im === 0 ? (re as number) : `${re} + ${im}*i`;
    } catch (error) {
      throw error instanceof FormulaError ? fail(error.message) : error;
    }
  };

  for (const name of Object.keys(input)) checkName("constants", name);
  for (const name of Object.keys(input)) resolve(name, []);
  return resolved;
}

/** A constant that follows from a free one is a formula of the others. */
export function bindConstants(constants: Readonly<Record<string, Numeric>>): Bindings {
  const bindings: Record<string, Binding> = {};
  for (const [name, value] of Object.entries(constants)) {
    bindings[name] = typeof value === "number" ? value : formula(value, bindings);
  }
  return bindings;
}
