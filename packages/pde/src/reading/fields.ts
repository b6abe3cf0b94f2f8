/** Finds the fields: the names that carry a time derivative. */
import { ProblemError } from "@dispersive/kernel";
import {
  type Expression,
  faultAt,
  type Notation,
  namesIn,
  parseExpression,
  partsOf,
  type Source,
  type Sum,
  splitSuffix,
  suffixLetters,
  type TermReader,
  within,
} from "@dispersive/kernel/internal";

export const MOST_FIELDS = 8;
/** Formulas or the files of a run and its exports use these. */
const TAKEN = ["i", "pi", "x", "y", "z", "t", "origin", "problem", "run", "invariants", "observables"];

export interface ParsedEquation {
  readonly source: Source;
  readonly sides: readonly Expression[];
}

/** The position of the first of the smallest parts of an equation that pass a test. */
export function placeOf({ source, sides }: ParsedEquation, reader: TermReader, test: (sum: Sum) => boolean): number {
  const find = (parts: readonly Expression[]): number | undefined => {
    const part = parts.find((candidate) => test(reader.read(source, candidate)));
    return part && (find(partsOf(part)) ?? part.at);
  };
  return find(sides) ?? 0;
}

interface Use {
  readonly name: string;
  readonly source: Source;
  readonly at: number;
}

/** A field, its order in time, and the first place that shows it. */
export interface FoundField extends Use {
  readonly order: number;
}

/** The names that an equation reads, through its definitions too. */
function usesIn(
  { source, sides }: ParsedEquation,
  definitions: Readonly<Record<string, Source>>,
  axes: readonly string[],
  notation: Notation,
): Use[] {
  const usesOf = (where: Source, expression: Expression): Use[] =>
    [...namesIn(expression)].map(([name, at]) => ({ name, source: where, at }));
  const uses = sides.flatMap((side) => usesOf(source, side));
  const opened = new Set<string>();
  for (const { name } of uses) {
    const defined = [name, splitSuffix(name, axes)?.[0] ?? ""].find((stem) => Object.hasOwn(definitions, stem));
    if (defined === undefined || opened.has(defined)) continue;
    opened.add(defined);
    const inner = definitions[defined];
    uses.push(...within(inner, () => usesOf(inner, parseExpression(inner.text, notation))));
  }
  return uses;
}

/** u_xxt is u at order 1, and E_x_t is the component E_x. */
function asTimeDerivative(use: Use, axes: readonly string[]): FoundField | undefined {
  const space = suffixLetters(axes);
  const [, name, suffix] = new RegExp(`^(.+?)(_[${space}]*t[${space}t]*(?:_[${space}t]+)*)$`).exec(use.name) ?? [];
  return name ? { ...use, name, order: suffix.split("t").length - 1 } : undefined;
}

function checkField(
  { name, order, source, at }: FoundField,
  names: readonly string[],
  taken: readonly string[],
  axes: readonly string[],
): void {
  const fail = (reason: string): ProblemError => faultAt(source, at, reason);
  if (order > 2) throw fail(`time derivatives go up to ${name}_tt. Add a field v with the equation ${name}_t = v.`);
  if ([...TAKEN, ...axes].includes(name) || !/^\p{L}/u.test(name))
    throw fail(`a field cannot be called "${name}". Rename it.`);
  if (taken.includes(name)) {
    throw fail(
      `"${name}" is a noise, a constant, a definition or data, and only a field has a time derivative. Write it out, or rename one.`,
    );
  }
  const head = ["i", ...taken].find((start) => name.startsWith(start) && names.includes(name.slice(start.length)));
  if (head && !names.includes(name)) throw fail(`"${name}" is never used by itself. Write ${head}* for a product.`);
}

/**
 * In the order in which they first appear.
 * @param taken The names of constants, definitions and data.
 * @param started The names that have initial data.
 */
export function findFields(
  equations: readonly ParsedEquation[],
  definitions: Readonly<Record<string, Source>>,
  taken: readonly string[],
  started: readonly string[],
  axes: readonly string[],
  notation: Notation,
): FoundField[] {
  const uses = equations.map((equation) =>
    usesIn(equation, definitions, axes, notation).filter(({ name }) => !taken.includes(name)),
  );
  const marked = uses.map((own) => own.flatMap((use) => asTimeDerivative(use, axes) ?? []));
  const lacking = marked.findIndex((own) => own.length === 0);
  if (lacking >= 0) {
    const remedy =
      'Each needs one, such as u_t. For a constraint such as lap(v) = u, put G = "where(k2 > 0, -1/k2, 0)" under ' +
      'parameters.operators and v = "G(u)" under parameters.define.';
    throw new ProblemError(equations[lacking].source.key, `this equation has no time derivative. ${remedy}`);
  }

  const bases = marked.flat().map(({ name }) => name);
  const fields = new Map<string, FoundField>();
  for (const found of marked.flat()) {
    const name = bases.find((base) => base === splitSuffix(found.name, axes)?.[0]) ?? found.name;
    if (found.order > (fields.get(name)?.order ?? 0)) fields.set(name, { ...found, name });
  }
  const names = [...started, ...uses.flat().map(({ name }) => name)];
  for (const field of fields.values()) checkField(field, names, taken, axes);
  if (fields.size !== equations.length) {
    const cause = `the time derivatives show ${fields.size} field${fields.size > 1 ? "s" : ""} (${[...fields.keys()].join(", ")})`;
    const extra = [...fields.values()][equations.length];
    const reason = `${cause}, and the count of equations is ${equations.length}. Give one equation for each field.`;
    throw extra ? faultAt(extra.source, extra.at, reason) : new ProblemError("parameters.equations", reason);
  }

  const known = [...fields.keys()].flatMap((name) => [name, `${name}_t`]);
  const idle = uses
    .flat()
    .find(({ name }) => !known.includes(name) && started.includes(name) && !splitSuffix(name, axes));
  if (idle && !TAKEN.includes(idle.name)) {
    const remedy = `Add one for ${idle.name}_t; if it is a given function, put it under [data].`;
    throw faultAt(idle.source, idle.at, `"${idle.name}" has initial data but no equation. ${remedy}`);
  }
  return [...fields.values()];
}
