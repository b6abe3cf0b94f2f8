/** Decides which columns of a table are coordinates and which hold the values. Where it would be a guess, it asks. */
import { type FieldData, ProblemError } from "@dispersive/kernel";
import { type Basis, quote, suggest } from "@dispersive/kernel/internal";
import { faceOf, widthOf } from "@dispersive/shared";
import { keyCalled } from "./axis-names.ts";
import { indexOn, scaleAlong } from "./coordinates.ts";
import { isCoordinateName, isFieldName, isPhase, type Meaning, meaningOf } from "./headers.ts";
import { axesNamed, extendedAxes, isInitial, listOf, type Request } from "./request.ts";
import type { NumberTable } from "./text-table.ts";

export interface Column extends Meaning {
  /** Empty in a table without names. */
  readonly name: string;
  readonly index: number;
}

export interface Choice {
  /** For each axis of the grid. */
  readonly coordinates: readonly (Column | undefined)[];
  /** One column, or the real and the imaginary part. */
  readonly values: readonly Column[];
  readonly time: Column | undefined;
}

const MOST_LISTED = 12;
const isAxis = ({ role }: Meaning): boolean => /^[rxyz]$/.test(role);

function realParts(column: FieldData): Float64Array | undefined {
  if (column.dtype === "float64") return column.data;
  const isReal = column.data.every((value, j) => j % 2 === 0 || value === 0);
  return isReal ? column.data.filter((_, j) => j % 2 === 0) : undefined;
}

export function realColumn({ cells }: NumberTable, { index, name }: Column, path: string): Float64Array {
  const values = realParts(faceOf(cells, 1, index));
  if (values) return values;
  const remedy = "Give either one complex column or two real ones, after the coordinates.";
  throw new ProblemError(path, `column ${index + 1}${name && `, ${quote(name)},`} holds complex numbers. ${remedy}`);
}

export function holdsAxis({ cells }: NumberTable, index: number, axis: Basis, request: Request): boolean {
  const scale = scaleAlong(axis, request);
  return realParts(faceOf(cells, 1, index))?.every((value) => indexOn(axis, scale * value) >= 0) ?? false;
}

/** Coordinates rise or fall from row to row, in gaps of about one size; a field seldom does. */
function looksLikeCoordinates({ cells }: NumberTable, index: number): boolean {
  const values = realParts(faceOf(cells, 1, index));
  if (!values || values.length < 3) return false;
  const mean = (values[values.length - 1] - values[0]) / (values.length - 1);
  return values.subarray(1).every((value, j) => Math.abs((value - values[j]) / mean - 1) < 0.5);
}

function countsRows({ cells }: NumberTable, index: number): boolean {
  const { data } = faceOf(cells, 1, index);
  const width = widthOf(cells);
  return (data[0] === 0 || data[0] === 1) && data.every((value, j) => value === (j % width ? 0 : data[0] + j / width));
}

/** The column that a key names, by its header or by its number from 1. */
export function pick<Named extends Pick<Column, "name" | "index">>(
  columns: readonly Named[],
  wanted: string | number,
  key: string,
  { path }: Pick<Request, "path">,
): Named {
  const plain = (text: string): string => text.toLowerCase().replace(/\s/g, "");
  const tests = [
    ({ index }: Named): boolean => index + 1 === wanted,
    ({ name }: Named): boolean => name === wanted,
    ({ name }: Named): boolean => plain(name) === plain(String(wanted)),
    ({ name }: Named): boolean => plain(name).replace(/[[(].*/, "") === plain(String(wanted)),
  ];
  const found = tests.map((test) => columns.filter(test)).find(({ length }) => length > 0);
  if (found?.length === 1) return found[0];
  const names = columns.slice(0, 100).flatMap(({ name }) => (name ? quote(name).slice(1, -1) : []));
  const byName =
    !found && typeof wanted === "string" && names.length > 0 ? `${suggest(wanted, names)} Or give` : "Give";
  const cause = `${path} has ${found ? "more than one" : "no"} column ${quote(wanted)}.`;
  throw new ProblemError(key, `${cause} ${byName} a number from 1 to ${columns.length}.`);
}

/** Gives each column its meaning, by its name and its values. */
function meanings(table: NumberTable, names: readonly string[], request: Request): Column[] {
  const own = (request.field ?? request.name).toLowerCase();
  const columns = names.map((name, index): Column => {
    const key = keyCalled(name, names, request) as Meaning["role"] | undefined;
    if (key) return { name, index, role: key, field: "" };
    const meaning = meaningOf(name, request.grid);
    if (/^(|index|idx|i|j|n|row|unnamed: 0)$/i.test(name) && table.names && countsRows(table, index))
      return { name, index, role: "index", field: "" };
    const isOwn = name.toLowerCase() === own && !isAxis(meaning);
    return { name, index, ...(isOwn ? { role: "value", field: meaning.field } : meaning) };
  });
  // In a table of x and y alone, y is the function, and so is z over a plane.
  const { axes } = request.grid;
  const [last, ...others] = columns.filter(({ role }) => !axes.some(({ name }) => name === role));
  const isGraph =
    columns.length === axes.length + 1 &&
    others.length === 0 &&
    last?.index === axes.length &&
    meaningOf(last.name).role === "xyz"[axes.length];
  return isGraph ? columns.with(last.index, { ...last, role: "value" }) : columns;
}

class Chooser {
  private readonly columns: readonly Column[];
  private readonly chosen: readonly Column[];

  constructor(
    private readonly table: NumberTable,
    names: readonly string[],
    private readonly request: Request,
  ) {
    this.columns = meanings(table, names, request);
    this.chosen = listOf(request.column).map((wanted) => pick(this.columns, wanted, `${request.key}.column`, request));
  }

  choice(): Choice {
    const { request, columns, chosen } = this;
    const coordinates = request.coordinates === undefined ? this.foundCoordinates() : this.namedCoordinates();
    const rest = columns.filter((column) => column.role !== "index" && !coordinates.includes(column));
    const time = rest.find((column) => column.role === "t" && !chosen.includes(column));
    const others = rest.filter((column) => column !== time);
    const isUnplaced = request.coordinates === undefined && !coordinates.some(Boolean) && request.grid.size > 1;
    const suspect = others.find(
      (column) =>
        isUnplaced &&
        others.length > 1 &&
        !chosen.includes(column) &&
        !["re", "im"].includes(column.role) &&
        (isCoordinateName(column.name) || (column === others[0] && looksLikeCoordinates(this.table, column.index))),
    );
    if (suspect) {
      const named = `coordinates = [${suspect.name ? quote(suspect.name) : suspect.index + 1}]`;
      const remedy = `If so, add ${named}, with scale for another unit or interpolate = true for other points; if not, add coordinates = [].`;
      throw this.unclear("one may hold coordinates that are not the grid's", remedy);
    }
    return { coordinates, time, values: chosen.length > 0 ? chosen : this.foundValues(others) };
  }

  private namedCoordinates(): (Column | undefined)[] {
    const { request, columns } = this;
    const axes = axesNamed(request);
    const named = listOf(request.coordinates).map((one) => pick(columns, one, `${request.key}.coordinates`, request));
    return request.grid.axes.map((axis) => named[axes.indexOf(axis)]);
  }

  /** The columns called x, y and z. One of another name that holds an axis' points is that coordinate. */
  private foundCoordinates(): (Column | undefined)[] {
    const { table, request, chosen } = this;
    const { grid, path } = request;
    const columns = this.columns.filter((column) => !chosen.includes(column));
    for (const column of columns.filter(isAxis)) {
      if (!grid.axes.some(({ name }) => name === column.role)) {
        const remedy = "Make them agree, or name the columns of the axes under coordinates.";
        throw new ProblemError(path, `it has a column ${quote(column.name)}, but the grid has no such axis. ${remedy}`);
      }
      if (columns.find(({ role }) => role === column.role) !== column)
        throw new ProblemError(path, `two columns stand for ${quote(column.name)}. Keep one.`);
    }
    const unknown = columns.filter(({ role }) => role === "value");
    let spare = this.columns.filter(({ role }) => ["value", "re", "im", "polar"].includes(role)).length - 1;
    return grid.axes.map((axis) => {
      const named = columns.find(({ role }) => role === axis.name);
      if (named || !extendedAxes(grid).includes(axis) || unknown.length === 0 || spare < 1) return named;
      if (!holdsAxis(table, unknown[0].index, axis, request)) return undefined;
      spare--;
      return unknown.shift();
    });
  }

  private foundValues(others: readonly Column[]): Column[] {
    const { request } = this;
    const { path, field, name, key } = request;
    if (!isInitial(request) && field === undefined && others.length === 1 && others[0].role !== "im")
      return [others[0]];
    const candidates = others.filter(({ role }) => ["value", "re", "im"].includes(role));
    const fields = [...new Set(candidates.map((column) => column.field))];
    const isPlainlyIt = fields.length === 1 && (isFieldName(fields[0]) || candidates.some(({ role }) => role === "im"));
    const wanted =
      field === undefined ? [meaningOf(name).field, "", ...(isPlainlyIt ? fields : [])] : [meaningOf(field).field];
    const found = wanted.find((one) => fields.includes(one));
    if (found === undefined && field !== undefined) {
      const remedy = suggest(field, fields.filter(Boolean));
      throw new ProblemError(`${key}.field`, `${path} has no column ${quote(field)}. ${remedy}`);
    }
    const own = candidates.filter((column) => column.field === found);
    const [re, im] = ["re", "im"].map((part) => own.find(({ role }) => role === part));
    const twice = own.find((column) => own.find(({ role }) => role === column.role) !== column);
    if (twice?.name) throw new ProblemError(path, `two columns stand for ${quote(twice.name)}. Keep one.`);
    if (re && im) return [re, im];

    const isLone = (part: Column): boolean =>
      !candidates.some((other) => other.role === "re" && other.field === part.field);
    if (im || candidates.some((part) => part.role === "im" && (re || part.field === "") && isLone(part)))
      throw this.unclear("the real and imaginary parts do not pair up");
    const isNamesake = found === meaningOf(name).field;
    const polar = others.find(
      (column) => (column.role === "polar" && !isNamesake) || (!own.includes(column) && isPhase(column.name)),
    );
    if (polar && isInitial(request) && field === undefined) {
      const cause = isPhase(polar.name) ? "a phase is not read" : `${quote(polar.name)} is not the field itself`;
      const build = `Or give each column a name under [data], as in power = { file = "…", column = ${quote(polar.name)} }, and write ${name} = "sqrt(power) * exp(i*phase)".`;
      throw this.unclear(cause, `${this.naming()} ${build}`);
    }
    if (own.length !== 1) throw this.unclear("it is not clear which hold the values");
    return own;
  }

  private naming(): string {
    const axes = this.request.grid.axes.map(({ name }) => name).join(", ");
    return `Name them ${axes}, re, im in a header, or choose with column = … (a name or a number, or a list of two for the parts).`;
  }

  private unclear(cause: string, remedy = this.naming()): ProblemError {
    const { columns, table, request } = this;
    const names = columns.slice(0, MOST_LISTED).map(({ name }) => quote(name));
    const held = table.names ? `its columns are ${names.join(", ")}` : `its ${columns.length} columns have no names`;
    return new ProblemError(request.path, `${held}, and ${cause}. ${remedy}`);
  }
}

export const chooseColumns = (table: NumberTable, names: readonly string[], request: Request): Choice =>
  new Chooser(table, names, request).choice();
