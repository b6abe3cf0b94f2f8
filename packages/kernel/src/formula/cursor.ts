/** A parser's place among the tokens, and its errors. */
import { limits } from "../limits.ts";
import { BRACKETS, FormulaError, isClosing, NotationError, type Token, tokenize } from "./tokens.ts";

const LONGEST_QUOTE = 40;

export class Cursor {
  private readonly tokens: Token[];
  private index = 0;

  constructor(
    private readonly text: string,
    keepLines: boolean,
  ) {
    if (text.length > limits.formulaLength) {
      const reason = `the formula has ${text.length} characters and the limit is ${limits.formulaLength}.`;
      throw new FormulaError(`${reason} Give the data as a file or an array.`, text, limits.formulaLength);
    }
    this.tokens = tokenize(text, keepLines);
  }

  get next(): Token {
    return this.tokens[this.index];
  }

  get last(): Token {
    return this.peek(-1);
  }

  /** Whether no space stands before the token at this offset. */
  touches(offset = 0): boolean {
    return this.peek(offset - 1).end === this.peek(offset).at;
  }

  peek(offset: number): Token {
    return this.tokens[Math.max(0, Math.min(this.index + offset, this.tokens.length - 1))];
  }

  advance(): Token {
    return this.tokens[this.index++];
  }

  take(...texts: string[]): string | undefined {
    return texts.includes(this.next.text) ? this.advance().text : undefined;
  }

  /** Puts several names in place of the next one. */
  split(parts: readonly string[]): void {
    const { at: start, end: last } = this.next;
    let end = start;
    const names = parts.filter(Boolean).map((text, j, { length }): Token => {
      const at = end;
      end = j === length - 1 ? last : at + text.length;
      return { kind: "name", text, at, end };
    });
    this.tokens.splice(this.index, 1, ...names);
  }

  /** The tokens inside the bracket that opens at this offset. */
  bracketed(offset = 0): Token[] {
    const from = this.index + offset + 1;
    let to = from;
    for (let depth = 1; to < this.tokens.length; to++) {
      const { text } = this.tokens[to];
      depth += BRACKETS.has(text) ? 1 : isClosing(text) ? -1 : 0;
      if (depth === 0) break;
    }
    return this.tokens.slice(from, to);
  }

  /** A stretch of the text, as messages quote it. */
  written(from: number, to = this.last.end): string {
    const text = this.text
      .slice(from, to)
      .replace(/[\p{C}\s]+/gu, " ")
      .trim();
    return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE / 2)}…${text.slice(-LONGEST_QUOTE / 2)}` : text;
  }

  fail(reason: string, at = this.next.at): never {
    throw new FormulaError(reason, this.text, at);
  }

  /** Fails for a reason that depends on what the names stand for. */
  refuse(reason: string, at = this.next.at): never {
    throw new NotationError(reason, this.text, at);
  }

  ambiguous(one: string, other: string, at: number): never {
    return this.refuse(`this can be read in two ways. Write "${one}" or "${other}".`, at);
  }
}
