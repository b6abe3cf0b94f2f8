/** The form as a tree of fields, from the packages' JSON Schema and the values at hand. */
import { greek, isTable, problemJsonSchema, type Registry, type Table } from "@dispersive/kernel/internal";
import { keyOf, type Path, type Setup } from "./setup.ts";

interface Schema {
  readonly type?: string | readonly string[];
  readonly description?: string;
  readonly default?: unknown;
  readonly enum?: readonly string[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema | boolean;
  readonly required?: readonly string[];
  readonly items?: Schema;
  readonly anyOf?: readonly Schema[];
}

export interface Choice {
  readonly label: string;
  /** What choosing it puts at the field's path. */
  readonly value: unknown;
}

export interface Field {
  readonly path: Path;
  readonly label: string;
  readonly about?: string;
  /** A line of text, and what holds if it stays empty. */
  readonly text?: { readonly value: unknown; readonly fallback: unknown };
  readonly select?: { readonly choices: readonly Choice[]; readonly chosen: string };
  readonly children: readonly Field[];
  /** Offers to put a value at a path. Without a path, the user names a new key of this field. */
  readonly addition?: { readonly path?: Path; readonly value: unknown };
  readonly isRemovable?: boolean;
  /** Seldom needed, and not set: it shows on request. */
  readonly isSpare?: boolean;
  /** Its text is a list, with an item on each line. */
  readonly isLines?: boolean;
  /** Stands for a value that is too long to edit here. */
  readonly summary?: string;
}

const MOST_ITEMS = 40;
const NEW_AXIS = { from: -10, to: 10, points: 64 };

/** The key that tells a table from its alternatives, such as `kind` or `name`. */
const tagOf = ({ properties = {} }: Schema): string | undefined =>
  Object.keys(properties).find((name) => properties[name].enum?.length === 1);

function nameOf(form: Schema): string {
  if (!form.properties) return form.type === "array" ? "array" : "formula";
  const tag = tagOf(form);
  return tag ? String(form.properties[tag].enum) : Object.keys(form.properties)[0];
}

/** Such a table has no key by which it could be told. */
const isByAxis = ({ properties, required }: Schema): boolean => properties?.x !== undefined && !required?.length;

const labelOf = (form: Schema): string =>
  form.properties?.formula ? "formula with a mass" : isByAxis(form) ? "by axis" : nameOf(form);

function isOfForm(value: unknown, form: Schema): boolean {
  if (!form.properties) return form.type === "array" ? Array.isArray(value) : typeof value !== "object";
  const tag = tagOf(form);
  return isTable(value) && (tag ? value[tag] === nameOf(form) : isByAxis(form) || nameOf(form) in value);
}

/** A value to start from, with every required key. */
function seedOf(schema: Schema): unknown {
  const { properties, required = [] } = schema;
  if (schema.anyOf) return schema.anyOf[0].enum?.[0] ?? 0;
  if (schema.type === "array") return [];
  if (!properties) return schema.enum?.[0] ?? (schema.type === "string" ? "" : 1);
  const names = Object.keys(properties).filter((name) => required.includes(name) || name === tagOf(schema));
  return Object.fromEntries(names.map((name) => [name, seedOf(properties[name])]));
}

function childrenOf(schema: Schema, path: Path, value: unknown): Field[] {
  const table = isTable(value) ? value : {};
  const known = Object.entries(schema.properties ?? {});
  // Keys that do not belong, as a link may hold, are shown so that they can be removed.
  const others = Object.keys(table).filter((name) => !known.some(([own]) => own === name));
  const entry = typeof schema.additionalProperties === "object" ? schema.additionalProperties : {};
  return [
    ...known
      .filter(([name]) => name !== tagOf(schema))
      .map(([name, inner]) => fieldOf(inner, [...path, name], table[name], schema.required?.includes(name))),
    ...others.map((name) => ({
      ...fieldOf(entry, [...path, name], table[name], true),
      about: undefined,
      isRemovable: true,
    })),
  ];
}

const choiceOf = (value: unknown): Choice => ({ label: String(value), value });

function alternativesOf(schema: Schema, base: Field, stated: unknown, isRequired: boolean): Field {
  const value = stated ?? schema.default;
  const forms = schema.anyOf ?? [];
  const form = value === undefined ? undefined : forms.find((one) => isOfForm(value, one));
  // Arrays and files cannot be typed in, and are offered only where the problem has them already.
  const offered = forms.filter((one) => one === form || !["array", "file"].includes(nameOf(one)));
  const choices: Choice[] = offered.flatMap(
    (one) => one.enum?.map(choiceOf) ?? { label: labelOf(one), value: seedOf(one) },
  );
  const unset = base.path[0] === "scheme" ? "default" : "none";
  if (!isRequired && schema.default === undefined) choices.unshift({ label: unset, value: undefined });
  const select = {
    choices,
    chosen: form ? labelOf(form) : value === undefined || base.path[0] === "scheme" ? unset : "",
  };
  if (!form) return { ...base, select };
  if (form.enum) return { ...base, select: { choices, chosen: String(value) } };
  if (form.type === "array") return { ...base, select, summary: "Values given point by point." };
  if (!form.properties) return { ...base, select, text: { value: stated ?? "", fallback: schema.default } };
  const about = form.properties[tagOf(form) ?? ""]?.description ?? base.about;
  return { ...base, about, select, children: childrenOf(form, base.path, value) };
}

function fieldOf(schema: Schema, path: Path, value: unknown, isRequired = false): Field {
  const base: Field = { path, label: String(path.at(-1)), about: schema.description, children: [] };
  const { items } = schema;
  if (keyOf(path) === "parameters.equations") {
    const lines = [value ?? ""]
      .flat()
      .map((one) => (typeof one === "string" ? one.replace(/\s+/g, " ") : JSON.stringify(one)));
    return {
      ...base,
      about: undefined,
      isLines: true,
      text: { value: lines.join("\n"), fallback: "u_t + u*u_x + u_xxx = 0" },
    };
  }
  if (schema.anyOf) return alternativesOf(schema, base, value, isRequired);
  if (schema.enum || schema.type === "boolean") {
    const choices = (schema.enum ?? [false, true]).map(choiceOf);
    const mayBeUnset = schema.enum && !isRequired && schema.default === undefined;
    if (mayBeUnset) choices.unshift({ label: "default", value: undefined });
    const chosen = value ?? (mayBeUnset ? "default" : schema.default);
    return { ...base, select: { choices, chosen: typeof chosen === "object" ? "" : String(chosen ?? "") } };
  }
  if (items) {
    const list = Array.isArray(value) ? value : [];
    if (list.length > MOST_ITEMS) return { ...base, summary: `A list of ${list.length}.`, isRemovable: true };
    const children = list.map((item, j) => ({
      ...fieldOf(items, [...path, j], item),
      label: `${items.properties ? "term" : "item"} ${j + 1}`,
      isRemovable: true,
    }));
    const addition =
      list.length > 0 ? { path: [...path, list.length], value: seedOf(items) } : { path, value: [seedOf(items)] };
    return { ...base, children, addition };
  }
  if (schema.type !== "object") return { ...base, text: { value: value ?? "", fallback: schema.default } };
  const children = childrenOf(schema, path, value);
  if (!schema.properties)
    return { ...base, children, addition: { value: seedOf(Object(schema.additionalProperties)) } };
  const isOptionalAxis = path.length === 2 && path[0] === "grid" && !isRequired;
  if (isOptionalAxis && value === undefined) return { ...base, addition: { path, value: NEW_AXIS } };
  return { ...base, children, isRemovable: isOptionalAxis };
}

const SPARE =
  /^(time\.(?!end$|step$)|output\.(?!observables$)|parameters\.(operators|define|invariants|walls|noise|dealias|boundaryValue)$)/;

function withSpares(section: Field, values: unknown): Field {
  const isSpare = ({ path, label }: Field): boolean => SPARE.test(keyOf(path)) && Object(values)[label] === undefined;
  return { ...section, children: section.children.map((child) => ({ ...child, isSpare: isSpare(child) })) };
}

/** The fields of a typed equation that have no initial data yet. */
export function newFields({ equation, parameters, initial, time }: Table): string[] {
  if (equation !== "pde") return [];
  const text = JSON.stringify(Object(parameters).equations ?? "").slice(0, 2000);
  const { name: t = "t" } = Object(time);
  const names = [...text.matchAll(/(?<![\p{L}\d_\\])(\p{L}[\p{L}\d]*)_([\p{L}\d]+)/gu)]
    .filter(([, , suffix]) => suffix === t || suffix === t + t)
    .map(([, name]) => (/^i\p{Script=Greek}/u.test(name) ? name.slice(1) : name));
  // ψ may be psi, and iu a product.
  const isKnown = (name: string): boolean =>
    Object.keys(Object(initial)).some((field) =>
      [field, greek(field)].some((own) => name === own || name === `i${own}`),
    );
  const missing = names.filter((name) => !isKnown(name) && !(name in Object(Object(parameters).define)));
  return [...new Set(missing)].slice(0, 8);
}

/** Each gets an empty entry to fill. */
function withNewFields(problem: Table): unknown {
  const [{ initial }, missing] = [problem, newFields(problem)];
  if (missing.length === 0) return initial;
  return { ...(isTable(initial) && initial), ...Object.fromEntries(missing.map((name) => [name, ""])) };
}

const schemas = new Map<string, Schema>();

/** The sections of the form, or none if the equation is unknown. */
export function sectionsOf({ problem, compare }: Setup, registry: Registry): Field[] {
  const equation = registry.equations.find(({ name }) => name === problem.equation);
  if (!equation) return [];
  if (!schemas.has(equation.name)) {
    const { allOf } = problemJsonSchema({ ...registry, equations: [equation] }) as { allOf: { then: Schema }[] };
    schemas.set(equation.name, allOf[0].then);
  }
  const { properties = {} } = schemas.get(equation.name) as Schema;
  const { dimensions = [1, 2, 3], boundaries = ["periodic"] } = equation;
  const values: Table = { ...problem, compare, initial: withNewFields(problem) };
  const section = (name: string): Field =>
    withSpares(fieldOf(properties[name === "compare" ? "scheme" : name], [name], values[name]), values[name]);

  const grid = section("grid");
  const names = "r" in Object(problem.grid) ? ["r", "z"] : ["x", "y", "z"];
  const nextAxis = names.findIndex((name) => !(name in Object(problem.grid)));
  const isUseful = ({ label, addition }: Field): boolean =>
    addition
      ? label === names[nextAxis] && dimensions.includes(nextAxis + 1)
      : label !== "boundary" || boundaries.length > 1 || "boundary" in Object(problem.grid);
  // On a line, the grid's boundary says all.
  const mayMix = equation.mixesBoundaries && "y" in Object(problem.grid);
  const shown = grid.children.filter(isUseful);
  // They stand after the axes, so that each of those keeps to one line.
  const isExtra = ({ label }: Field): boolean => ["boundary", "name", "unit"].includes(label);
  const extras = shown.flatMap(({ label, children }) => {
    const isGiven = (field: Field): boolean => field.label in Object(Object(problem.grid)[label]);
    const own = children.filter((child) => isExtra(child) && (child.label !== "boundary" || mayMix || isGiven(child)));
    return own.map((field) => ({ ...field, label: `${label}.${field.label}`, isSpare: !isGiven(field) }));
  });
  const ranges = shown.map((axis) => ({ ...axis, children: axis.children.filter((child) => !isExtra(child)) }));
  const [parameters, steady] = ["parameters", "steady"].map(section);
  return [
    ...parameters.children.filter(({ isLines }) => isLines),
    { ...grid, children: [...ranges, ...extras] },
    ...["time", "initial"].map(section),
    {
      ...parameters,
      about: equation.name === "pde" ? undefined : `In ${equation.pde}`,
      children: parameters.children.filter(({ isLines }) => !isLines),
    },
    ...("steady" in problem ? [{ ...steady, isRemovable: true }] : []),
    ...["constants", "scheme", "compare", "functions", "data", "output"].map(section),
    ...("steady" in problem ? [] : [{ ...steady, children: [], addition: { path: ["steady"], value: {} } }]),
  ];
}

/** The innermost field that a key lies in. */
export function fieldAt(fields: readonly Field[], key: string): Field | undefined {
  const holds = (own: string): boolean => key === own || key.startsWith(`${own}.`) || key.startsWith(`${own}[`);
  const [outer] = fields.filter(({ path }) => holds(keyOf(path))).sort((a, b) => b.path.length - a.path.length);
  return outer && (fieldAt(outer.children, key) ?? outer);
}
