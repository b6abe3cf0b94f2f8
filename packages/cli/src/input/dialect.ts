/** How a text table separates its cells and writes its decimals. */
import { ProblemError } from "@dispersive/kernel";
import { quote } from "@dispersive/kernel/internal";
import { parse } from "csv-parse/sync";
import { placeOf } from "../files/characters.ts";

export interface Dialect {
  /** A space stands for any run of spaces and tabs. */
  readonly delimiter: string;
  readonly hasDecimalComma: boolean;
}

export const MOST_COLUMNS = 2 ** 24;

/** The cells of a line, without the empty ones at its end. */
export function cellsOf(line: string, delimiter: string): string[] {
  const text = delimiter === " " ? line.trim().replace(/\s+/g, " ") : line;
  let cells = text.split(delimiter, MOST_COLUMNS + 1);
  if (text.includes('"') && cells.length <= MOST_COLUMNS) {
    try {
      cells = parse(text, { delimiter, trim: delimiter !== " " && delimiter !== "\t", relax_quotes: true })[0] ?? [];
    } catch {
      // The stray quote stays in its cell, which is then refused with its line.
    }
  }
  const trimmed = cells.map((cell) => cell.trim());
  trimmed.length = trimmed.findLastIndex((cell) => cell !== "") + 1;
  return trimmed;
}

/** `0,5` alone on each line could be two whole numbers. No program writes those as `-0,5`, `0,05` or `4,1e-9`. */
function isOneColumn(bare: string, header: string): boolean {
  if (/[.]|,[^\n,]*,|,(?!\d)/.test(bare)) return false;
  if (/^[^#%].*,/.test(header)) return false;
  return /^ *-0,|,0\d|,\d+e|,\d{7}|^ *-?\d+ *$/im.test(bare) || /^[\w()]+$/.test(header);
}

function delimiterOf(body: string, header: string): string {
  const bare = body.replace(/"[^"\n]*"/g, "0.");
  if (/; *[^\s;]/.test(bare)) return ";";
  if (bare.includes("|")) return "|";
  const hasBlanks = /[\w.)][ \t]+[-+(.\w]/.test(bare);
  if (bare.includes(",") && !hasBlanks) return bare.includes(";") ? ";" : isOneColumn(bare, header) ? " " : ",";
  if (hasBlanks) return /\.\d*, ?[-+.\d]/.test(bare) ? "," : " ";
  return bare.includes(";") ? ";" : " ";
}

/** `body` is the whole file with all but its data blanked, and `header` the line before the data. */
export function dialectOf(body: string, header: string, path: string): Dialect {
  const delimiter = delimiterOf(body, header);
  const comma = body.search(delimiter === "," ? /(?<=(?:^|,) ?)"[^"\n,]+,\d[^"\n]*"/m : /\d,\d/);
  if (comma < 0) return { delimiter, hasDecimalComma: false };
  const wordAt = (at: number): string => {
    const [before] = /[-\w.,]*$/.exec(body.slice(Math.max(0, at - 30), at + 1)) ?? [""];
    const [after] = /^[-\w.,]*/.exec(body.slice(at + 1, at + 30)) ?? [""];
    return `${quote(before + after)} in line ${placeOf(body, at).line}`;
  };
  const point = body.search(/\.\d/);
  if (point >= 0) {
    const cause = `its numbers have both commas and points: ${[...new Set([comma, point].map(wordAt))].join(", ")}.`;
    throw new ProblemError(path, `${cause} Save it with one kind of decimal sign and no thousands separators.`);
  }
  const cells = delimiter === "," ? (body.match(/"[^"\n]*"/g) ?? []).join(" ") : body;
  const isSurelyDecimal = delimiter === ";" || /(?<!\d)(0|\d{4,20}),\d|,(\d{1,2}(?!\d)|\d{4}|\d{3}e)/i.test(cells);
  if (isSurelyDecimal) return { delimiter, hasDecimalComma: true };
  const cause = `the comma of ${wordAt(comma)} could mark decimals or thousands.`;
  throw new ProblemError(path, `${cause} Save the file with decimal points and no thousands separators.`);
}
