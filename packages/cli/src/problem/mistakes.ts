/** What goes wrong when a problem file is typed, pasted or saved. Loaded only when something has. */
import { ProblemError } from "@dispersive/kernel";
import { placeOf, plainSigns } from "../files/characters.ts";

/** A comment, a string, a string between curly quotes, or the bare text between them. */
const PIECES =
  /(#.*)|("""[\s\S]*?"""|'''[\s\S]*?'''|"[^"\\\n“”]*(?:\\.[^"\\\n“”]*){0,1000}"|'[^'\n‘’]*')|["“”„]([^"“”„\n]*)["“”]|['‘’]([^'‘’\n]*)['‘’]|[^#"“”„'‘’]+/g;

/** Makes curly quotes straight, and pasted spaces and minus signs outside quotes plain. Lines keep their numbers. */
export function straightened(text: string): string {
  return text.replace(PIECES, (piece, comment, string, double, single) => {
    if (double !== undefined) return `"${double}"`;
    if (single !== undefined) return `'${single}'`;
    return (comment ?? string) ? piece : plainSigns(piece);
  });
}

/** The byte that is π on a Mac is ¹ on Windows, so a guess at the code page could turn 2π into 2. */
export function refuseCodePage(text: string, path: string): void {
  const content = text.replace(PIECES, (piece, comment) => (comment ? "" : piece));
  const at = content.search(/[\x80-\xff]/);
  if (at < 0) return;
  const { line, column } = placeOf(content, at);
  const cause = `the file is in a legacy code page, so the sign with code ${content.charCodeAt(at)} could be one of several.`;
  throw new ProblemError(path, `line ${line}, column ${column}: ${cause} Save the file as UTF-8.`);
}

const PLAIN_VALUE = /^(true|false|null|-?(0|[1-9][\d_]*)(\.\d+)?([eE][-+]?\d+)?)$/;

/** The fix for the value that the parser stopped in, if it is a known slip. */
function fixFor(line: string, column: number): string | undefined {
  const bare = line.replace(PIECES, (piece, comment, string) =>
    comment ? "" : string ? '"'.repeat(piece.length) : piece,
  );
  const letters = /^[\p{L}\d_₀-₉]*/u.exec(bare.slice(column - 1))?.[0] ?? "";
  const key = `${/\w*$/.exec(bare.slice(0, column - 1))?.[0]}${letters}`;
  if (/[^\w]/.test(letters) && /^\s*[=.\]]/.test(bare.slice(column - 1 + letters.length)))
    return `Put a key with such letters in quotes: "${key}"`;
  const start = Math.max(bare.lastIndexOf("=", column - 1), bare.lastIndexOf(":", column - 1)) + 1;
  if (start === 0) return undefined;
  const rest = bare.slice(start).trim();
  const decimal = /^(-?\d+),(\d+(?:e[-+]?\d+)?)/i.exec(rest);
  if (decimal) return `Write a decimal point: ${decimal[1]}.${decimal[2]}`;
  if (line.includes("\\")) return "In a path, write / in place of \\.";
  const value = /^(?:\([^()]*\)|[^,}\]])*/.exec(rest)?.[0].trim() ?? "";
  if (value === "" || /["'[{=]/.test(value) || PLAIN_VALUE.test(value)) return undefined;
  if (/^-?(nan|inf|infinity)$/i.test(value)) return "Give a finite number.";
  if (Number.isFinite(Number(value))) return `Write the number as ${Number(value)}`;
  if (/^(true|false)$/i.test(value)) return `Write ${value.toLowerCase()}`;
  return `Put names and formulas in quotes: "${value}"`;
}

/** Node gives no position for an unexpected token, only the text around it. The shortest start that fails has it. */
function jsonPosition(text: string, { message }: Error): number {
  const given = /at position (\d+)/.exec(message);
  if (given) return Number(given[1]);
  const hasToken = (length: number): boolean => {
    try {
      JSON.parse(text.slice(0, length));
      return false;
    } catch (error) {
      return (error as Error).message.startsWith("Unexpected token");
    }
  };
  let [sound, faulty] = [0, text.length];
  while (faulty - sound > 1) {
    const middle = (sound + faulty) >> 1;
    if (hasToken(middle)) faulty = middle;
    else sound = middle;
  }
  return sound;
}

const TOML_RULES = 'Write key = value, once for each key, with names and formulas in quotes: to = "2*pi".';
const JSON_RULES = "JSON needs double quotes, and allows no comments or trailing commas.";

/** A parser's complaint with the line, the cause and the fix. */
export function syntaxError(
  error: Error & { line?: number; column?: number },
  text: string,
  place: string,
): ProblemError {
  const isToml = !(error instanceof SyntaxError);
  const { line = 1, column = 1 } = isToml ? error : placeOf(text, jsonPosition(text, error));
  const cause = error.message.replace(/^Invalid TOML document: |( in JSON)? at position.*|, (\.\.\.)?".*|\n.*/gs, "");
  const from = Math.max(0, column - 80);
  const shown = (text.split("\n", line)[line - 1] ?? "").slice(from, from + 160);
  const excerpt = `  ${shown.replaceAll("\t", " ")}\n  ${" ".repeat(Math.max(0, column - 1 - from))}^`;
  const remedy = fixFor(shown, column - from) ?? (isToml ? TOML_RULES : JSON_RULES);
  return new ProblemError(place, `line ${line}, column ${column}: ${cause.replace(/\.$/, "")}.\n${excerpt}\n${remedy}`);
}
