/** One table of every key of a problem, from the JSON Schema. */
import { plain } from "./text.ts";

/** The part of JSON Schema that `problem.schema.json` uses. */
export interface Schema {
  readonly type?: string | readonly string[];
  readonly enum?: readonly unknown[];
  readonly default?: unknown;
  readonly description?: string;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema | boolean;
  readonly items?: Schema;
  readonly anyOf?: readonly Schema[];
  readonly allOf?: readonly { readonly then: Schema }[];
}

/** The cells are Markdown. */
interface Row {
  readonly key: string;
  readonly values: Set<string>;
  readonly usual: string;
  readonly meaning: string;
  /** The kinds or schemes that take the key, if only some do. */
  readonly variants: Set<string>;
}

const TYPES: Readonly<Record<string, string>> = { string: "text", array: "list", object: "table" };

const code = (value: unknown): string => `\`${JSON.stringify(value).replaceAll("|", "\\|")}\``;
const formsOf = (schema: Schema): Schema[] => schema.anyOf?.flatMap(formsOf) ?? [schema];

function valuesOf({ enum: choices, type = [] }: Schema): string[] {
  const types = [type].flat();
  if (choices) return choices.map(code);
  return types.join() === "number,string" ? ["number", "formula"] : types.map((name) => TYPES[name] ?? name);
}

function childrenOf({ properties = {}, additionalProperties: named }: Schema): [string, Schema][] {
  return Object.entries(typeof named === "object" ? { ...properties, NAME: named } : properties);
}

/** The rows of one equation. A table that has the keys of an earlier one refers to it. */
function rowsOf(problem: Schema): Row[] {
  const rows = new Map<string, Row>();
  const firstWith = new Map<string, string>();

  function addChildren(prefix: string, table: Schema, isVariant: boolean): void {
    const children = childrenOf(table);
    const tag = isVariant ? children.find(([, child]) => child.enum?.length === 1) : undefined;
    for (const [name, child] of children) add(prefix + name, child, name === tag?.[0] ? undefined : tag?.[1].enum?.[0]);
  }

  function add(key: string, schema: Schema, variant?: unknown): void {
    const forms = formsOf(schema);
    const isStated = schema.default !== undefined && JSON.stringify(schema.default) !== "{}";
    const [usual, meaning] = [isStated ? code(schema.default) : "", plain(schema.description ?? "")];
    const identity = [key, usual, meaning].join();
    const row = rows.get(identity) ?? { key, usual, meaning, values: new Set(), variants: new Set() };
    rows.set(identity, row);
    if (variant !== undefined) row.variants.add(code(variant));
    for (const form of forms) {
      const children = childrenOf(form);
      const content = JSON.stringify(children);
      const first = (form.properties && children.length > 1 && firstWith.get(content)) || key;
      firstWith.set(content, first);
      for (const value of first === key ? valuesOf(form) : [`table as \`${first}\``]) row.values.add(value);
      if (first === key) addChildren(`${key}.`, form, forms.length > 1);
      const tables = formsOf(form.items ?? {});
      for (const table of tables) addChildren(`${key}[].`, table, tables.length > 1);
    }
  }

  addChildren("", problem, false);
  return [...rows.values()];
}

/** Equal rows of several equations become one. Keys stand in the schema's order, each under its table. */
export function keysPage({ allOf = [] }: Schema): string {
  const equationsOf = new Map<string, { readonly key: string; readonly names: string[] }>();
  const ranks = new Map<string, string>();
  for (const { then: problem } of allOf) {
    for (const { key, values, usual, meaning, variants } of rowsOf(problem)) {
      const only = variants.size > 0 ? ` Only with ${[...variants].join(", ")}.` : "";
      const cells = `| \`${key}\` | ${[...values].join(", ")} | ${usual} | ${meaning}${only} |`;
      const names = [...(equationsOf.get(cells)?.names ?? []), String(problem.properties?.equation.enum?.[0])];
      equationsOf.set(cells, { key, names });
      const parent = ranks.get(key.replace(/(\[\])?\.[^.]*$/, "")) ?? "";
      if (!ranks.has(key)) ranks.set(key, parent + String(ranks.size).padStart(6, "0"));
    }
  }
  const lines = [...equationsOf]
    .sort(([, a], [, b]) => (ranks.get(a.key) ?? "").localeCompare(ranks.get(b.key) ?? ""))
    .map(([cells, { names }]) => `${cells} ${names.length === allOf.length ? "all" : names.join(", ")} |`);
  return `---
pageClass: keys
aside: false
next: false
---

# All keys

This table lists every key of a problem file, as [the JSON Schema](packages/cli/problem.schema.json) declares it.
\`NAME\` stands for a name of your choice, and \`[]\` for an entry of a list.

| key | value | default | meaning | equations |
|---|---|---|---|---|
${lines.join("\n")}
`;
}
