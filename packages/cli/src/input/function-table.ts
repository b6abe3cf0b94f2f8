/** Reads the rows of a function from a file. Where the choice of columns would be a guess, it asks. */
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { type FieldData, ProblemError } from "@dispersive/kernel";
import { disorderOf, type FunctionFile, limits, quote } from "@dispersive/kernel/internal";
import { countOf, faceOf, shapeText, squeezed, transposed } from "@dispersive/shared";
import { unreadable } from "../files/errors.ts";
import { pick } from "./column-choice.ts";
import { withContents } from "./contents.ts";
import { findArray, someNames } from "./from-variables.ts";
import { listOf } from "./request.ts";
import type { StoredArray, Variables } from "./stored-array.ts";
import type { NumberTable } from "./text-table.ts";

export interface Rows {
  readonly at: number[];
  readonly values: number[] | { readonly re: number[]; readonly im: number[] };
}

interface Request extends FunctionFile {
  readonly path: string;
  readonly name: string;
  readonly key: string;
}

const MOST_LISTED = 12;

function unclear(held: string, { path }: Request): ProblemError {
  const remedy =
    "Choose the arguments with coordinates = … and the values with column = …, by name or by number from 1.";
  return new ProblemError(path, `it holds ${held}, and it is not clear which are meant. ${remedy}`);
}

const listed = (names: readonly string[]): string => names.slice(0, MOST_LISTED).map(quote).join(", ");

const partsOf = ({ dtype, data }: FieldData): number[][] =>
  dtype === "float64" ? [[...data]] : [0, 1].map((part) => [...data.filter((_, j) => j % 2 === part)]);

/** @param columns The arguments, and then the values or their two parts. */
function rowsOf(columns: readonly FieldData[], { path }: Request, lines?: ArrayLike<number>): Rows {
  const placeOf = (row: number): string => (lines ? `line ${lines[row]}` : `row ${row + 1}`);
  const parts = columns.map(partsOf);
  const at = parts[0][0];
  const [re, im]: number[][] = parts.length === 2 ? parts[1] : [parts[1][0], parts[2][0]];
  const dropped = parts.flat().filter((list) => ![at, re, im].includes(list));
  if (dropped.some((list) => list.some((part) => part !== 0)))
    throw new ProblemError(path, "only the values may be complex. Give one complex column of them, or two real ones.");
  const lists = [at, re, im ?? re];
  if (at.length < 2 || lists.some(({ length }) => length !== at.length))
    throw new ProblemError(
      path,
      `it has ${at.length} arguments and ${re.length} values. Give as many of each, and at least 2.`,
    );
  const failed = at.findIndex((_, row) => lists.some((list) => !Number.isFinite(list[row])));
  if (failed >= 0) throw new ProblemError(path, `${placeOf(failed)} holds a number that is not finite. Remove it.`);
  const disorder = disorderOf(at, placeOf);
  if (disorder) throw new ProblemError(path, disorder);
  return { at, values: im ? { re, im } : re };
}

/** The arguments are the first column that is neither chosen nor the function's namesake. The values are that, or all that is left. */
function fromTable({ cells, names, lines }: NumberTable, request: Request): Rows {
  const { key, name } = request;
  // As from saving [x, y] or [x, re, im].
  const isUpright = names || ![2, 3].includes(cells.shape[0]) || cells.shape[1] <= 3;
  const table = isUpright ? cells : transposed(cells);
  const columns = Array.from({ length: table.shape[1] }, (_, index) => ({ name: names?.[index] ?? "", index }));
  const chosen = (option: "column" | "coordinates" | "field"): typeof columns =>
    listOf(request[option]).map((wanted) => pick(columns, wanted, `${key}.${option}`, request));
  const [[argument], named] = [chosen("coordinates"), chosen(request.column === undefined ? "field" : "column")];
  const rest = columns.filter((column) => column !== argument && !named.includes(column));
  const first = argument ?? rest.find((column) => column.name !== name);
  const [at, ...others] = [first, ...rest.filter((column) => column !== first)];
  const namesakes = others.filter((column) => column.name === name);
  const isPair = /^re(al)?,im(ag)?$/i.test(others.map((column) => column.name).join());
  const values = [named, namesakes, others.length === 1 || isPair ? others : []].find(({ length }) => length > 0);
  // With other columns to choose from, the first may as well be a count of the rows.
  if (!at || !values || (!argument && others.some((column) => !values.includes(column))))
    throw unclear(
      names ? `the columns ${listed(names)}` : `${columns.length} column${columns.length > 1 ? "s" : ""}`,
      request,
    );
  return rowsOf(
    [at, ...values].map(({ index }) => faceOf(table, 1, index)),
    request,
    isUpright ? lines : undefined,
  );
}

function read(array: StoredArray, axes: 1 | 2, { path }: Request): Promise<FieldData> {
  const { shape } = array;
  if (countOf(shape) > 16 * limits.tableRows || (axes === 1 ? squeezed(shape).length > 1 : shape.length !== 2)) {
    const wanted = axes === 1 ? "a list of numbers" : "a table with a column of arguments and one of values";
    throw new ProblemError(
      path,
      `its array has the shape ${shapeText(shape)}. Give ${wanted}, of up to ${limits.tableRows} rows.`,
    );
  }
  return array.read();
}

const fromArray = async (array: StoredArray, request: Request): Promise<Rows> =>
  fromTable({ cells: await read(array, 2, request) }, { ...request, field: undefined });

/** The coordinate variable of the values, as in netCDF's beta(omega). */
async function scaleOfValues(variables: Variables, { name, field, column }: Request): Promise<string | undefined> {
  const [chosen = field] = listOf(column);
  if (typeof chosen === "number") return undefined;
  const names = chosen ? [chosen] : (await variables.get(name)) ? [name] : await someNames(variables);
  const arrays = await Promise.all(names.map((one) => variables.get(one.replace(/^\//, ""))));
  const [values, rival] = arrays.filter((array) => !array?.isScale);
  const scale = !rival && values?.shape.length === 1 ? values.dimensions?.()[0]?.scale : undefined;
  return scale !== undefined && (await variables.get(scale)) ? scale : undefined;
}

/** Names stand for whole arrays, and numbers count the columns of one. */
async function fromVariables(variables: Variables, request: Request): Promise<Rows> {
  const { key, name, field, column, coordinates } = request;
  const get = async (wanted: string | number, option: string): Promise<StoredArray> =>
    (await findArray(variables, String(wanted), `${key}.${option}`, request.path)).array;
  const list = async (wanted: string | number, option: string): Promise<FieldData> =>
    read(await get(wanted, option), 1, request);
  const [argument = await scaleOfValues(variables, request)] = listOf(coordinates);
  const isByName = typeof argument === "string";
  if (isByName && column !== undefined) {
    const lists = [list(argument, "coordinates"), ...listOf(column).map((part) => list(part, "column"))];
    return rowsOf(await Promise.all(lists), request);
  }
  const main = field ?? ((await variables.get(name)) && name);
  const [only, rival] = main ? [main] : (await someNames(variables)).filter((other) => other !== argument);
  const array = only === undefined || rival !== undefined ? undefined : await get(only, "field");
  if (!array || (!isByName && squeezed(array.shape).length < 2))
    throw unclear(`the arrays ${listed(await someNames(variables))}`, request);
  if (!isByName) return fromArray(array, request);
  return rowsOf([await list(argument, "coordinates"), await read(array, 1, request)], request);
}

/** @param base The folder that a relative path starts from. */
export async function readFunctionRows(source: FunctionFile, name: string, base: string): Promise<Rows> {
  const key = `functions.${name}`;
  if (/^$|\p{Cc}/u.test(source.file))
    throw new ProblemError(`${key}.file`, `got ${quote(source.file)}. Give a path, with / between its parts.`);
  const request = { ...source, path: resolve(base, source.file), name, key };
  try {
    if (!statSync(request.path).isFile())
      throw new ProblemError(request.path, "this is a folder, a pipe or a device. Save the table in a file.");
    return await withContents(request.path, {
      knownNames: [name],
      table: (table) => fromTable(table, request),
      array: (array) => fromArray(array, request),
      variables: (variables) => fromVariables(variables, request),
    });
  } catch (thrown) {
    const error = unreadable(thrown, request.path);
    const lacksKey = error instanceof ProblemError && !error.key.startsWith(`${key}.`);
    throw lacksKey ? new ProblemError(`${key}.file`, error.message) : error;
  }
}
