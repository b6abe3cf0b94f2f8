/** Finds the table of numbers in a CSV or text file. */
import { type FieldData, ProblemError } from "@dispersive/kernel";
import { quote } from "@dispersive/kernel/internal";
import { plainSigns } from "../files/characters.ts";
import { readText, type SizeLimit } from "../files/text.ts";
import { cellsOf, type Dialect, dialectOf, MOST_COLUMNS } from "./dialect.ts";
import { headerOf, meaningOf, warnsOfPolar } from "./headers.ts";
import { joinComplex, parseNumber } from "./numbers.ts";

export interface NumberTable {
  /** Of shape (rows, columns). */
  readonly cells: FieldData;
  readonly names?: readonly string[];
  /** A line above the numbers that gave no names, yet speaks of an intensity or a phase. */
  readonly title?: string;
  /** The line of the file that each row stands in. */
  readonly lines?: ArrayLike<number>;
}

const LIMIT: SizeLimit = { bytes: 256 * 2 ** 20, kind: "a text file", remedy: "Save the values as a .npy file." };
/** A spreadsheet's #N/A and #DIV/0! are failed values, not comments. */
const COMMENT = /(?:#(?!N\/A|[A-Z/0]{3,6}[!?])|(?<![\d.])%|\/\/|^ *!).*/gm;
/** What programs write for a value that they could not compute. */
const FAILED = /^[-+]?(nan|inf|infinity|n\/?a|null|none|#.*)$/i;
const MOST_TITLES = 10_000;

const noNumbers = (path: string): ProblemError =>
  new ProblemError(path, "it holds no lines of numbers. Give a .npy file, a table of values or a run folder.");

function* linesIn(text: string): Generator<{ line: string; number: number; start: number }> {
  for (let start = 0, number = 1; start < text.length; number++) {
    const found = text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    if (end > start) yield { line: text.slice(start, end), number, start };
    start = end + 1;
  }
}

/** Most words of a line of data are numbers. A faulty one must not pass for a title, and so go unnoticed. */
function isData(line: string): boolean {
  const words = joinComplex(line.slice(0, 2000).replace(COMMENT, "")).match(/[^\s,;|"]+/g) ?? [];
  const isValue = (word: string): boolean =>
    FAILED.test(word) || (/^[-+－(]*\.?\p{Nd}/u.test(word) && !/\d[-/:]\d+[-/:]|[a-z]{3}/i.test(word));
  return words.filter(isValue).length > words.length / 2;
}

/** Splits the lines of titles, comments and names from the data. In `body` they are blank, so lines keep their numbers. */
function divide(text: string, path: string): { above: string[]; body: string } {
  const above: string[] = [];
  for (const { line, number, start } of linesIn(text)) {
    if (isData(line))
      return { above, body: "\n".repeat(number - 1) + joinComplex(text.slice(start).replace(COMMENT, "")) };
    if (/^\s*1\.0e[-+]\d+ \*\s*$/.test(line)) {
      throw new ProblemError(path, `line ${number} is a scale factor from MATLAB's display. Save with writematrix.`);
    }
    if (/[^\s,;|"=#%-]/.test(line)) above.push(line.trimEnd());
    if (number > MOST_TITLES) break;
  }
  throw noNumbers(path);
}

/** Numbers in an array that grows as needed. Those never set are zero. */
class GrowingArray {
  private store = new Float64Array(1024);
  length = 0;

  set(index: number, value: number): void {
    if (index >= this.store.length) {
      const larger = new Float64Array(2 * index);
      larger.set(this.store);
      this.store = larger;
    }
    this.store[index] = value;
    this.length = index + 1;
  }

  get values(): Float64Array {
    return this.store.subarray(0, this.length);
  }
}

interface Row {
  readonly line: string;
  readonly number: number;
  readonly cells: readonly string[];
}

function* rowsIn(body: string, { delimiter }: Dialect, path: string): Generator<Row> {
  for (const { line, number } of linesIn(body)) {
    const cells = cellsOf(line, delimiter);
    if (cells.length > MOST_COLUMNS) {
      throw new ProblemError(path, `line ${number} has over ${MOST_COLUMNS} values, the limit. ${LIMIT.remedy}`);
    }
    if (cells.length > 0) yield { line, number, cells };
  }
}

/** A table need not begin in a spreadsheet's first column. */
const marginOf = ({ cells }: Row): number => cells.findIndex((cell) => cell !== "");

function notANumber({ number, cells }: Row, column: number, path: string): ProblemError {
  const cause = cells[column] ? `${quote(cells[column])} is not a finite number` : "the cell is empty";
  const remedy = "Write numbers as 1.5, 2e-3 or 1+2i, and begin any other line with #.";
  return new ProblemError(path, `line ${number}, column ${column + 1}: ${cause}. ${remedy}`);
}

/** The numbers under the cells of the first row, except in the columns of `remarks`. */
function readRows(body: string, dialect: Dialect, first: Row, remarks: ReadonlySet<number>, path: string): NumberTable {
  const [re, im, lines] = [new GrowingArray(), new GrowingArray(), new GrowingArray()];
  const [margin, end] = [marginOf(first), first.cells.length];
  for (const row of rowsIn(body, dialect, path)) {
    const { number, cells } = row;
    if (marginOf(row) < margin) throw notANumber(first, marginOf(row), path);
    if (cells.length > end || (cells.length < end && !remarks.has(cells.length))) {
      const found = cells.length - margin;
      const counts = `line ${number} has ${found} value${found === 1 ? "" : "s"} and line ${first.number} has ${end - margin}`;
      const remedy = "Give every row the same columns, and begin any other line with #.";
      throw new ProblemError(path, `${counts}: ${quote(row.line.trim())}. ${remedy}`);
    }
    for (let column = margin; column < end; column++) {
      const cell = cells[column] ?? "";
      const value = parseNumber(dialect.hasDecimalComma ? cell.replaceAll(",", ".") : cell);
      if (remarks.has(column)) {
        // A number in this column shows that the word in its first row was a bad value, not a remark.
        if (value !== undefined) throw notANumber(first, column, path);
      } else if (typeof value === "number" && Number.isFinite(value)) re.set(re.length, value);
      else if (typeof value === "object" && value.every(Number.isFinite)) {
        im.set(re.length, value[1]);
        re.set(re.length, value[0]);
      } else throw notANumber(row, column, path);
    }
    lines.set(lines.length, number);
  }
  const shape = [lines.length, end - margin - remarks.size];
  if (im.length === 0) return { cells: { shape, dtype: "float64", data: re.values }, lines: lines.values };
  const parts = [re.values, im.values];
  const data = new Float64Array(2 * re.length).map((_, j) => parts[j % 2][j >> 1] ?? 0);
  return { cells: { shape, dtype: "complex128", data }, lines: lines.values };
}

export const readDataText = (path: string): string => readText(path, LIMIT).text;

export function tableIn(text: string, path: string, knownNames: readonly string[] = []): NumberTable {
  const { above, body } = divide(plainSigns(text), path);
  const dialect = dialectOf(body, above.at(-1) ?? "", path);
  const [first] = rowsIn(body, dialect, path);
  if (!first) throw noNumbers(path);
  const margin = marginOf(first);
  const columns = first.cells.length - margin;
  const names = headerOf(above, { delimiter: dialect.delimiter, margin, columns, knownNames }, path);
  const isRemark = (name: string, cell: string): boolean =>
    meaningOf(name).role === "value" && /^\p{L}{2}/u.test(cell) && !FAILED.test(cell);
  const remarks = new Set(names?.flatMap((name, j) => (isRemark(name, first.cells[margin + j]) ? margin + j : [])));
  return {
    ...readRows(body, dialect, first, remarks, path),
    names: names?.filter((_, j) => !remarks.has(margin + j)),
    title: above.slice(-1).find(warnsOfPolar),
  };
}
