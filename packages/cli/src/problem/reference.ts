/** The keys of an equation as TOML comments, taken from the schema so that they cannot fall out of date. */
import { problemJsonSchema, type Registry } from "@dispersive/kernel/internal";
import { columns } from "../terminal/print.ts";

export interface Schema {
  readonly description?: string;
  readonly default?: unknown;
  readonly enum?: readonly unknown[];
  readonly const?: unknown;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
  readonly items?: Schema;
  readonly additionalProperties?: Schema | boolean;
  readonly anyOf?: readonly Schema[];
}

/** The tables that a key may hold. */
export function tablesOf(schema: Schema): Schema[] {
  const named = schema.additionalProperties;
  if (typeof named === "object" && !schema.properties) return [{ properties: { NAME: named } }];
  return schema.properties
    ? [schema]
    : [...(schema.anyOf ?? []), ...(schema.items ? [schema.items] : [])].flatMap(tablesOf);
}

/** `isForm` marks one of several tables for a key. Its first key tells which it is, and the others are indented below that. */
export function rowsOf(table: Schema, indent = "", isForm = false): string[][] {
  return Object.entries(table.properties ?? {}).flatMap(([name, schema], index) => {
    const choices = (schema.enum ?? (schema.const === undefined ? [] : [schema.const])).map((v) => JSON.stringify(v));
    const hasDefault = ["number", "string", "boolean"].includes(typeof schema.default);
    const about = [
      name !== "kind" && schema.description,
      choices.length > 1 && `One of ${choices.join(", ")}.`,
      hasDefault && `Default: ${JSON.stringify(schema.default)}.`,
    ];
    const own = `${indent}${isForm && index > 0 ? "  " : ""}`;
    const tables = tablesOf(schema);
    return [
      [`${own}${name}${choices.length === 1 ? ` = ${choices[0]}` : ""}`, about.filter(Boolean).join(" ")],
      ...tables.flatMap((inner) => rowsOf(inner, `${own}  `, tables.length > 1)),
    ];
  });
}

export function keyReference({ equations, schemes }: Registry, name: string): string {
  const own = equations.filter((equation) => equation.name === name);
  const schema = problemJsonSchema({ equations: own, schemes }) as { allOf: { then: Required<Schema> }[] };
  const { properties } = schema.allOf[0].then;
  const schemeRows = tablesOf(properties.scheme).flatMap((table) => rowsOf(table, "", true));
  // The schema has the library's default, which the command replaces.
  const snapshots = {
    description: "The count of equal intervals between saved states. Default: enough for a picture.",
  };
  const output = { properties: { ...properties.output.properties, snapshots } };
  const { parameters, initial, time } = properties;
  const sections = Object.entries({ parameters, initial, time, output }).map(
    ([section, keys]) => `[${section}]\n${columns(tablesOf(keys).flatMap((table) => rowsOf(table)))}`,
  );
  const text = [
    `The keys of ${name}:  ${own[0].pde}`,
    'Any number may be a formula of [constants], such as "2*pi".',
    `accuracy  ${properties.accuracy.description} It stands above the first [section].`,
    "[grid]\n  x, y, z  Each { from, to, points }.\n" +
      (own[0].takesRadialAxis ? "  r  In place of x and y: { to, points, dimension = 2, order = 0 }.\n" : "") +
      '  boundary  "' +
      `${(own[0].boundaries ?? ["periodic"]).join('" or "')}".`,
    `[functions]  ${properties.functions.description} Each { at, values, outside } or { file }.`,
    `[data]  ${properties.data.description} They take the forms of initial data.`,
    ...sections,
    `[scheme]  Without it, a good general scheme is chosen.\n${columns(schemeRows)}`,
  ].join("\n\n");
  return text.replace(/^/gm, "# ").replace(/ +$/gm, "");
}
