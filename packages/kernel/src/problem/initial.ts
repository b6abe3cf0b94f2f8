/** The forms that an initial field can take. */

import * as z from "zod/mini";
import { type Doubles, isLazy } from "../engine/ranks/lazy-array.ts";
import { quote, suggest } from "../errors.ts";
import {
  choice,
  either,
  flag,
  formula,
  type InputOf,
  type Numeric,
  number,
  type OutputOf,
  optional,
  type Shape,
  table,
  withDefault,
} from "../keys/keys.ts";
import { complaint, converting, isTable, type Key } from "../keys/reader.ts";
import type { FileData, InitialInput, PointFunction } from "../model/sources.ts";
import type { FieldData } from "../space/field.ts";
import { fileKey } from "./file-source.ts";

export interface RoughData {
  readonly rough: number;
  readonly seed: number;
  readonly norm: "l2" | "max";
  /** In an entry of `data`. An initial field decides for itself. */
  readonly complex?: boolean;
}

export interface WhiteData {
  /** D in ⟨η(x) η̄(x′)⟩ = D δ(x − x′). */
  readonly white: number;
  readonly seed: number;
  /** By default, an initial field decides for itself. */
  readonly complex?: boolean;
}

export interface ScaledFormula {
  readonly formula: Numeric;
  /** ∫|u|² */
  readonly mass?: number;
}

export type InitialSource = Numeric | PointFunction | FieldData | FileData | RoughData | WhiteData | ScaledFormula;

const isArray = (value: unknown): value is ArrayLike<unknown> => Array.isArray(value) || ArrayBuffer.isView(value);

function flatten(values: unknown): { shape: number[]; data: Float64Array } {
  const shape: number[] = [];
  for (let level = values; isArray(level) && shape.length < 3; level = level[0]) shape.push(level.length);
  const numbers: number[] = [];
  const collect = (level: unknown, depth: number): void => {
    if (depth === shape.length && typeof level === "number" && depth > 0) numbers.push(level);
    else if (isArray(level) && level.length === shape[depth])
      for (let j = 0; j < level.length; j++) collect(level[j], depth + 1);
    else throw complaint(`found ${quote(level)} in the array. Give numbers only, in rows of equal length.`);
  };
  if (values instanceof Float64Array) return { shape, data: values.slice() };
  collect(values, 0);
  return { shape, data: Float64Array.from(numbers) };
}

/** Copies an array in any of its forms, so that the caller may change it afterwards. */
function toFieldData(value: unknown): FieldData<Doubles> {
  if (!isTable(value)) return { ...flatten(value), dtype: "float64" };
  if ("data" in value) {
    const { shape, dtype } = value;
    if ((dtype !== "complex128" && dtype !== "float64") || !Array.isArray(shape)) {
      throw complaint('a field needs a shape, its data, and the dtype "complex128" or "float64".');
    }
    return { shape: [...shape], dtype, data: isLazy(value.data) ? value.data : flatten(value.data).data };
  }
  const [re, im] = [flatten(value.re), flatten(value.im)];
  if (re.shape.join() !== im.shape.join())
    throw complaint("re and im differ in shape. Give both a value for each point.");
  const data = new Float64Array(2 * re.data.length).map((_, j) => (j % 2 ? im : re).data[j >> 1]);
  return { shape: re.shape, dtype: "complex128", data };
}

const formulaKey = formula("A formula in the coordinates and data; t is the starting time.", ["x", "t"]);
const arrayKey: Key = { schema: converting(z.unknown(), toFieldData) };
const functionKey: Key = { schema: z.unknown() };
const seed = withDefault(number("The seed of the noise.", { whole: true, min: 0, max: 2 ** 32 - 1 }), 1);
export const complexKey: Key<boolean, boolean> = flag("Whether the noise has an imaginary part.");
export const whiteKeys: Shape = {
  white: number("D: Gaussian noise whose correlation is D·δ(x − x′).", { min: 0 }),
  seed,
};
export const roughKeys: Shape = {
  rough: number("ϑ: noise with mode k multiplied by |k|^−ϑ, so in H^s for s < ϑ − dimension/2.", { min: 0, max: 100 }),
  seed,
  norm: withDefault(choice("Scale to ∫|u|² = 1 or to max|u| = 1.", ["l2", "max"]), "l2"),
};
const TABLES: Shape = {
  file: fileKey,
  formula: table({ formula: formulaKey, mass: optional(number("The formula is scaled to this ∫|u|².", { above: 0 })) }),
  white: table({ ...whiteKeys, complex: optional(complexKey) }),
  rough: table(roughKeys),
};

/** An initial field. `extra` adds an equation's own forms, each a table known by its first key. */
export function initialField<Extra extends Shape = Record<never, Key>>(
  about: string,
  extra?: Extra,
): Key<InitialSource | OutputOf<Extra[keyof Extra]>, InitialInput | InputOf<Extra[keyof Extra]>> {
  const tables: Shape = { ...TABLES, ...extra };
  const pick = (value: unknown): Key => {
    if (typeof value === "function") return functionKey;
    if (isArray(value)) return arrayKey;
    if (!isTable(value)) return formulaKey;
    if ("data" in value || "re" in value) return arrayKey;
    const form = Object.keys(tables).find((name) => name in value);
    if (form) return tables[form];
    const [first = ""] = Object.keys(value);
    throw complaint(`${quote(first)} is not a form of initial data. ${suggest(first, Object.keys(tables))}`);
  };
  return either(
    about,
    [formulaKey, { schema: z.array(z.unknown()) }, ...Object.values(tables)],
    pick as () => Key<never>,
  );
}

/** Whether the values are random at every scale, so that no grid resolves them. White data are too. */
export const isRough = (source: unknown): source is RoughData | WhiteData =>
  isTable(source) && ("rough" in source || "white" in source);

/** The formula that gives these values, up to a factor, if one does. */
export function formulaOf(source: unknown): Numeric | undefined {
  if (typeof source === "number" || typeof source === "string") return source;
  return isTable(source) && "formula" in source ? (source.formula as Numeric) : undefined;
}

/** Rough data and arrays belong to one grid, so other grids must take them from there. */
export const isTiedToGrid = (source: unknown): boolean => isRough(source) || (isTable(source) && "data" in source);

export const isGroundState = (source: unknown): boolean => isTable(source) && "groundState" in source;
