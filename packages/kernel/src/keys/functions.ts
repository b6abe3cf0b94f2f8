/** The entries of `functions`: tables of one argument, which formulas call by name. */
import * as z from "zod/mini";
import { figure, ProblemError, quote } from "../errors.ts";
import type { Bindings } from "../formula/bindings.ts";
import { evaluate } from "../formula/lower.ts";
import { TabulatedFunction } from "../formula/tabulated.ts";
import { limits } from "../limits.ts";
import { either, type Numeric, number, optional, type Shape, table } from "./keys.ts";
import { complaint, converting, isTable, type Key, notes, read } from "./reader.ts";

interface Complex<Part> {
  readonly re: Part;
  readonly im: Part;
}

export interface FunctionInput {
  /** The arguments, rising or falling. */
  readonly at: ArrayLike<Numeric>;
  readonly values: ArrayLike<Numeric> | Complex<ArrayLike<Numeric>>;
  /** Multiplies `at`. */
  readonly scale?: Numeric;
  /** The value beyond the table. Without it, an argument there is an error. */
  readonly outside?: Numeric;
}

export interface CheckedFunction {
  /** Rising. */
  readonly at: readonly number[];
  readonly values: readonly number[] | Complex<readonly number[]>;
  readonly outside?: Numeric;
}

function finite(item: unknown, constants: Bindings, place = ""): Complex<number> {
  const value = typeof item === "string" ? evaluate(item, constants) : { re: item as number, im: 0 };
  if (Number.isFinite(value.re) && Number.isFinite(value.im)) return value;
  throw complaint(`got ${quote(item)}${place}. Give a finite number, or a formula of constants.`);
}

const numeric = z.union([z.number(), z.string()]);

/** The rows are not read as keys of their own, since there may be very many. */
function column(about: string, mayBeComplex = false): Key<Complex<number[]>> {
  const schema = converting(z.unknown(), (input, { constants }) => {
    if (!Array.isArray(input) && !ArrayBuffer.isView(input))
      throw complaint(
        `${input === undefined ? "this key is missing" : `got ${quote(input)}`}. Give a list of numbers.`,
      );
    const items = input as ArrayLike<unknown>;
    if (!(items.length >= 2 && items.length <= limits.tableRows))
      throw complaint(`a table takes from 2 to ${limits.tableRows} rows, and this has ${items.length}.`);
    const values = Array.from(items, (item, j) => finite(item, constants, ` in row ${j + 1}`));
    const complex = mayBeComplex ? -1 : values.findIndex(({ im }) => im !== 0);
    if (complex >= 0) throw complaint(`got ${quote(items[complex])} in row ${complex + 1}. Give real numbers.`);
    return { re: values.map(({ re }) => re), im: values.map(({ im }) => im) };
  });
  notes.set(schema, { about, alternatives: [{ schema: z.array(numeric) }] });
  return { schema };
}

const outside = converting(numeric, (input, { constants }) => {
  const { re, im } = finite(input, constants);
  return im === 0 ? re : `${re} + ${im}*i`;
});
notes.set(outside, { about: "The value beyond the table. Without it, an argument there is an error." });

/** The keys that a table takes wherever its rows come from. */
export const commonKeys = {
  scale: optional(number("Multiplies the table's arguments, as for another unit.")),
  outside: optional({ schema: outside } as Key<Numeric>),
} satisfies Shape;

const whole = column("", true);
const parts = table({ re: column("The real parts."), im: column("The imaginary parts.") });

export const rowsKey: Key = table({
  at: column("The arguments, rising or falling."),
  values: either(
    "The value at each of them, or { re, im }.",
    [whole, parts],
    (value): Key => (isTable(value) ? parts : whole),
  ),
  ...commonKeys,
});

interface Rows {
  readonly at: Complex<number[]>;
  readonly values: Complex<number[]> | Complex<Complex<number[]>>;
  readonly scale?: number;
  readonly outside?: Numeric;
}

/** What is wrong with the order of a table's arguments, if anything is. */
export function disorderOf(
  at: ArrayLike<number>,
  placeOf = (row: number): string => `row ${row + 1}`,
): string | undefined {
  const direction = Math.sign(at[1] - at[0]);
  for (let j = 1; j < at.length; j++) {
    if (at[j] === at[j - 1])
      return `${placeOf(j - 1)} and ${placeOf(j)} both have the argument ${figure(at[j], 12)}. Keep one. For a jump, join two functions with where(…).`;
    if (Math.sign(at[j] - at[j - 1]) !== direction)
      return `the arguments must rise or fall throughout, and they turn back at ${placeOf(j)}. Sort the rows, or keep one branch.`;
  }
  return undefined;
}

export function readFunction(name: string, input: unknown, constants: Bindings): CheckedFunction {
  const key = `functions.${name}`;
  if (isTable(input) && "file" in input)
    throw new ProblemError(key, "only the dispersive command reads files. Here, give the table as at and values.");
  const { at, values, scale = 1, outside } = read(rowsKey, input, key, { constants, coordinates: [] }) as Rows;
  const [re, im] = [values.re, values.im].map((part) => (Array.isArray(part) ? part : part.re));
  const odd = [re, im].find(({ length }) => length !== at.re.length);
  if (odd)
    throw new ProblemError(
      `${key}.values`,
      `got ${odd.length} values for ${at.re.length} arguments. Give one for each.`,
    );
  const knots = at.re.map((knot) => scale * knot);
  if (scale === 0 || !knots.every(Number.isFinite))
    throw new ProblemError(`${key}.scale`, `got ${scale}. Give a factor that keeps the arguments finite and apart.`);
  const disorder = disorderOf(knots);
  if (disorder) throw new ProblemError(`${key}.at`, disorder);
  const rising = (list: number[]): number[] => (knots[0] < knots[1] ? list : list.toReversed());
  return {
    at: rising(knots),
    values: im.some((part) => part !== 0) ? { re: rising(re), im: rising(im) } : rising(re),
    ...(outside !== undefined && { outside }),
  };
}

const bound = new WeakMap<CheckedFunction, TabulatedFunction>();

export function bindFunction(name: string, entry: CheckedFunction): TabulatedFunction {
  if (bound.get(entry)?.name !== name) {
    const { at, values, outside } = entry;
    const parts = ("re" in values ? [values.re, values.im] : [values]).map((part) => Float64Array.from(part));
    const beyond = outside === undefined ? undefined : evaluate(String(outside));
    bound.set(entry, TabulatedFunction.through(name, Float64Array.from(at), parts, beyond && [beyond.re, beyond.im]));
  }
  return bound.get(entry) as TabulatedFunction;
}
