/** The kinds of value that a problem holds. Equations and schemes declare their keys with these. */
import * as z from "zod/mini";
import { figure, quote, suggest } from "../errors.ts";
import { Formula } from "../formula/bindings.ts";
import { evaluate, unknownName } from "../formula/lower.ts";
import { namesIn } from "../formula/parse.ts";
import { isComplexValued } from "../formula/program.ts";
import { refuseFieldArguments, tabulatedIn } from "../formula/tabulated.ts";
import { complaint, converting, isTable, type Key, type Names, notes, read, type Schema, schemaOf } from "./reader.ts";

/** A number, or a formula of constants such as `"2*pi"`. */
export type Numeric = number | string;

export type Shape = Readonly<Record<string, Key>>;
export type OutputOf<K> = K extends Key<infer Output> ? Output : never;
export type InputOf<K> = K extends Key<unknown, infer Input> ? Input : never;
type Flatten<T> = { [Name in keyof T]: T[Name] };
/** Keys that may be undefined may also be left out. */
type Loosen<T> = Flatten<
  { readonly [Name in keyof T as undefined extends T[Name] ? never : Name]: T[Name] } & {
    readonly [Name in keyof T as undefined extends T[Name] ? Name : never]?: T[Name];
  }
>;
export type TableOutput<S extends Shape> = Loosen<{ [Name in keyof S]: OutputOf<S[Name]> }>;
export type TableInput<S extends Shape> = Loosen<{ [Name in keyof S]: InputOf<S[Name]> }>;

function described<Output, Input>(schema: Schema, about: string | undefined): Key<Output, Input> {
  if (about) notes.set(schema, { ...notes.get(schema), about });
  return { schema };
}

const got = (value: unknown): string => (value === undefined ? "this key is missing." : `got ${quote(value)}.`);
const expecting = (what: string): { error: (issue: { input?: unknown }) => string } => ({
  error: ({ input }) => `${got(input)} Give ${what}.`,
});

export interface NumberRules {
  readonly whole?: boolean;
  readonly min?: number;
  readonly max?: number;
  /** An exclusive lower bound. */
  readonly above?: number;
}

/** A finite real number, which may be written as a constant formula. */
export function number(about: string, { whole, min, max, above }: NumberRules = {}): Key<number, Numeric> {
  const bounds = Object.entries({ above, "at least": min, "at most": max }).filter(([, bound]) => bound !== undefined);
  const range = bounds.map(([words, bound]) => `${words} ${figure(bound as number, 12)}`).join(" and ");
  const what = `a ${whole ? "whole" : "finite real"} number${range && `, ${range}`}`;
  const convert = (input: Numeric, { constants, open = [] }: Names): number => {
    const unknown = typeof input === "string" && open.find((name) => new Formula(input, constants).uses(name));
    if (unknown) {
      const remedy = 'Give a number here. A coefficient can be solved for in a typed equation, with equation = "pde".';
      throw complaint(`this value is needed before the search for the steady wave has found ${unknown}. ${remedy}`);
    }
    const { re, im } = typeof input === "number" ? { re: input, im: 0 } : evaluate(input, constants);
    const value = whole && Math.abs(re - Math.round(re)) <= 1e-12 * Math.abs(re) ? Math.round(re) : re;
    const isReal = Number.isFinite(value) && Math.abs(im) <= 1e-15 * Math.abs(re);
    const isInRange = value >= (min ?? value) && value <= (max ?? value) && value > (above ?? -Infinity);
    if (isReal && isInRange && (!whole || Number.isInteger(value))) return value;
    const meaning = typeof input === "number" ? "" : `, which is ${im === 0 ? figure(re, 6) : "not real"}`;
    throw complaint(`got ${quote(input)}${meaning}. Give ${what}.`);
  };
  return described(converting(z.union([z.number(), z.string()], expecting(what)), convert), about);
}

/** Checks the syntax, names and calls of a formula's text. `"x"` among the variables stands for all the coordinates. */
export function checkFormula(
  text: string,
  variables: readonly string[],
  { constants, coordinates, data = [] }: Names,
): void {
  const onRadial: Readonly<Record<string, string[]>> = coordinates.includes("r") ? { kx: ["kr"], ky: [] } : {};
  const free = variables.flatMap((name) => (name === "x" ? [...coordinates, ...data] : (onRadial[name] ?? name)));
  const known = [...free, ...Object.keys(constants)];
  const { expression } = new Formula(text, constants, variables);
  for (const [name, at] of namesIn(expression)) {
    if (data.includes(name) && variables.includes(name)) {
      throw complaint(`"${name}" is both this formula's variable and an entry of data. Rename the entry.`);
    }
    if (data.includes(name) && !known.includes(name)) {
      throw complaint(`"${name}" varies from point to point, and this formula may not. Use a constant.`);
    }
    if (name !== "i" && name !== "pi" && !known.includes(name)) throw unknownName(name, known, text, at);
    if (free.includes(name) && Object.hasOwn(constants, name)) {
      const kind = tabulatedIn(constants, name) ? "function" : "constant";
      throw complaint(`"${name}" is both this formula's variable and a ${kind}. Rename the ${kind}.`);
    }
  }
  const fields = variables.filter((name) => !/^([xt]|k[xyz2])$/.test(name));
  refuseFieldArguments(new Formula(text, constants, variables).expression, text, constants, fields);
  isComplexValued(
    text,
    { ...constants, ...Object.fromEntries(free.map((name) => [name, tabulatedIn(constants, name) ?? 1])) },
    { shape: [], names: {} },
    expression,
  );
}

/** A formula in the given variables, or a number. `"x"` stands for all the grid's coordinates. */
export function formula(about: string, variables: readonly string[]): Key<Numeric, Numeric> {
  const convert = (input: Numeric, names: Names): Numeric => {
    if (typeof input === "string") checkFormula(input, variables, names);
    return input;
  };
  const error = ({ input }: { input?: unknown }): string => {
    const isValues = variables.includes("x") && (typeof input === "object" || typeof input === "function");
    const remedy = isValues
      ? 'Give its values a name under [data], as in trap = { file = "trap.dat" }, and write that name here: "trap".'
      : "Give a finite number or a formula in quotes.";
    return `${got(input)} ${remedy}`;
  };
  return described(converting(z.union([z.number(), z.string()], { error }), convert), about);
}

export function choice<const Value extends string>(about: string, values: readonly Value[]): Key<Value, Value> {
  const error = ({ input }: { input?: unknown }): string =>
    `${got(input)} ${suggest(typeof input === "string" ? input : "", values)}`;
  return described(z.enum(values, { error }), about);
}

export function flag(about: string): Key<boolean, boolean> {
  return described(z.boolean(expecting("true or false")), about);
}

export function text(about: string): Key<string, string> {
  return described(z.string(expecting("text in quotes")), about);
}

export function list<Output, Input>(about: string, item: Key<Output, Input>): Key<readonly Output[], readonly Input[]> {
  return described(z.array(schemaOf(item), expecting("a list")), about);
}

/** A table with exactly these keys. */
export function table<S extends Shape>(shape: S, about?: string): Key<TableOutput<S>, TableInput<S>> {
  const names = Object.keys(shape);
  const error = (issue: { code?: string; input?: unknown; keys?: string[] }): string =>
    issue.code === "unrecognized_keys"
      ? `this key is not known here. ${suggest(issue.keys?.[0] ?? "", names)}`
      : `${got(issue.input)} Give a table with the keys ${names.join(", ")}.`;
  const schemas = Object.fromEntries(names.map((name) => [name, schemaOf(shape[name])]));
  // Zod takes any object for a table, even a date or a Map, and finds no keys in it.
  const plain = z.transform((input: unknown, { issues }) => {
    if (!isTable(input)) issues.push({ code: "custom", input, message: error({ input }) });
    return input;
  });
  return described(z.pipe(plain, z.strictObject(schemas, { error })), about);
}

/** One of several forms. `pick` looks at the value and says which key reads it; `alternatives` are shown to editors. */
export function either<Output, Input>(
  about: string,
  alternatives: readonly Key[],
  pick: (value: unknown) => Key<Output>,
): Key<Output, Input> {
  const schema = converting(z.unknown(), (value) => read(pick(value), value, ""));
  notes.set(schema, { alternatives });
  return described(schema, about);
}

type Variants<Kinds extends Record<string, Shape>, Side extends "input" | "output"> = {
  [Kind in keyof Kinds]: Flatten<
    { readonly kind: Kind } & (Side extends "input" ? TableInput<Kinds[Kind]> : TableOutput<Kinds[Kind]>)
  >;
}[keyof Kinds];

/** A table whose `kind` decides its other keys. */
export function kinds<Kinds extends Record<string, Shape>>(
  about: string,
  shapes: Kinds,
): Key<Variants<Kinds, "output">, Variants<Kinds, "input">> {
  const names = Object.keys(shapes);
  const tables = names.map((name) => table({ kind: choice(about, [name]), ...shapes[name] }));
  const kind = choice(about, names);
  return either(about, tables, (value) => {
    if (!isTable(value)) throw complaint(`${got(value)} Give a table such as { kind = "${names[0]}", … }.`);
    return tables[names.indexOf(read(kind, value.kind, "kind"))] as Key<never>;
  });
}

export function optional<Output, Input>(key: Key<Output, Input>): Key<Output | undefined, Input | undefined> {
  return { schema: z.optional(schemaOf(key)) };
}

export function withDefault<Output, Input>(
  key: Key<Output, Input>,
  value: NoInfer<Input>,
): Key<Output, Input | undefined> {
  return { schema: z.prefault(schemaOf(key), value) };
}
