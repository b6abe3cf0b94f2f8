/** A fault in a formula, with the place where it was found. */
export class FormulaError extends Error {
  override readonly name = "FormulaError";

  constructor(reason: string, text: string, position: number) {
    const from = Math.max(0, position - 30);
    const excerpt = text.slice(from, position + 30).replace(/[\p{C}\s]/gu, " ");
    super(`at character ${position + 1}, ${reason}\n    ${excerpt}\n    ${" ".repeat(position - from)}^`);
  }
}

/** A fault that other declarations of names might mend, so that a check of the syntax alone must pass it over. */
export class NotationError extends FormulaError {}

export interface Token {
  readonly kind: "number" | "name" | "symbol" | "newline" | "end";
  readonly text: string;
  readonly at: number;
  readonly end: number;
  /** Whether it is written as a superscript, which shows where an exponent ends. */
  readonly isRaised?: boolean;
}

/** Each opening bracket and its closing one. */
export const BRACKETS: ReadonlyMap<string, string> = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);
export const isClosing = (text: string): boolean => [...BRACKETS.values()].includes(text);

/** What people paste from papers and from MATLAB, and what it means. */
const SPELLINGS: ReadonlyMap<string, string> = new Map([
  ...["−", "–", "‐", "‑", "—"].map((text) => [text, "-"] as const),
  ...["×", "·", "⋅", "∗", "∙", ".*"].map((text) => [text, "*"] as const),
  ...["÷", "∕", "⁄", "./"].map((text) => [text, "/"] as const),
  ...["**", ".^"].map((text) => [text, "^"] as const),
  ["≤", "<="],
  ["≥", ">="],
  ["∣", "|"],
  ["==", "="],
]);

const HINTS: ReadonlyMap<string, string> = new Map([
  [".", "Write a function by its bare name, as in sin(x)."],
  ["&", "Multiply conditions to combine them, as in (x > 0) * (x < 1)."],
  ["\\", "Write LaTeX out, as in a/b for \\frac{a}{b} and u_x for \\partial_x u."],
  ...[..."'′″"].map((prime) => [prime, "In an equation, write u_x and u_xx for u' and u''."] as const),
  ["⊥", "Write the transverse derivatives out, as in u_xx + u_yy."],
  ["∫", "Write integral(u) for the integral over the box."],
  ["†", "Write conj(u) for the conjugate."],
]);

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
/** A letter may carry a bar or dots. The sign of an increment, ∆, looks like Δ and is read so. */
const LETTER = "(?!π)[\\p{L}_∆]";
const TOKEN = new RegExp(
  [
    "(\\n)",
    "[\\s\\u200b]",
    "((?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+−]?\\d+)?)",
    "([¼-¾⅐-⅞])",
    `(π|${LETTER}(?:(?<=_)\\{[\\p{L}\\d]+\\}|${LETTER}|[\\d₀-₉\\u0304\\u0305\\u0307\\u0308])*)`,
    `(⁻?[${SUPERSCRIPTS}]+)`,
    "(\\*\\*|\\.[*/^]|[<>+=]=|[-+*/^(),<>=;−–—‐‑×·⋅∗∙÷∕⁄≤≥|∣[\\]{}∂∇√])",
  ].join("|"),
  "uy",
);

/** A name as the user wrote it, which may differ from what the code calls it. */
export const nameAt = (text: string, at: number): string => /^[\p{L}\p{M}\d₀-₉_∆]*/u.exec(text.slice(at))?.[0] ?? "";

/** Splits a formula into tokens. Line breaks count only between the statements of a loop. */
export function tokenize(text: string, keepLines: boolean): Token[] {
  const tokens: Token[] = [];
  let depth = 0;
  for (let at = 0; at < text.length; at = TOKEN.lastIndex) {
    TOKEN.lastIndex = at;
    const match = TOKEN.exec(text);
    if (!match) {
      const character = String.fromCodePoint(text.codePointAt(at) as number);
      const hint = HINTS.get(character) ?? "Remove it.";
      throw new FormulaError(`${JSON.stringify(character)} has no meaning in a formula. ${hint}`, text, at);
    }
    const [, newline, number, fraction, name, superscript, symbol] = match;
    const end = TOKEN.lastIndex;
    if (newline && keepLines && depth === 0) tokens.push({ kind: "newline", text: "\n", at, end });
    else if (number) tokens.push({ kind: "number", text: number.replace("−", "-"), at, end });
    else if (fraction) {
      const [above, below] = fraction.normalize("NFKC").split("⁄").map(Number);
      tokens.push({ kind: "number", text: String(above / below), at, end });
    } else if (name) {
      const plain = name === "π" ? "pi" : name.replace(/[{}]/g, "").replaceAll("∆", "Δ");
      tokens.push({ kind: "name", text: plain, at, end });
    } else if (superscript) {
      const digits = [...superscript].map((digit) => (digit === "⁻" ? "-" : SUPERSCRIPTS.indexOf(digit))).join("");
      tokens.push(
        { kind: "symbol", text: "^", at, end: at, isRaised: true },
        { kind: "number", text: digits, at, end },
      );
    } else if (symbol) {
      depth += BRACKETS.has(symbol) ? 1 : isClosing(symbol) ? -1 : 0;
      tokens.push({ kind: "symbol", text: SPELLINGS.get(symbol) ?? symbol, at, end });
    }
  }
  tokens.push({ kind: "end", text: "", at: text.length, end: text.length });
  return tokens;
}
