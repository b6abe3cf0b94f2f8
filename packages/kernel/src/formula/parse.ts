/**
 * The grammar of formulas. Factors side by side are a product. Where paper leaves it open how far something reaches, as
 * in 1/2x, x^2y, sin x y or ∂_x u v, the text is refused and both readings are offered.
 */
import { limits } from "../limits.ts";
import { RecentCache } from "../recent.ts";
import { Cursor } from "./cursor.ts";
import { type Apply, Derivatives, type Operands } from "./derivatives.ts";
import { type Expression, type Link, mapParts, namesIn, type Operator } from "./expression.ts";
import { builtin } from "./functions.ts";
import { Lexicon, type Meaning, type Notation } from "./notation.ts";
import { BRACKETS, isClosing, NotationError, type Token } from "./tokens.ts";

export { type Expression, mapParts, namesIn, type Operator, partsOf } from "./expression.ts";

export interface Statement {
  readonly kind: "let" | "assign" | "sum" | "max";
  readonly name: string;
  readonly value: Expression;
  readonly at: number;
}

/** A function or a derivative whose operand has no brackets, by the places of its symbol and of its operand. */
interface Prefix {
  readonly at: number;
  readonly from: number;
  readonly to: number;
  readonly isLinear: boolean;
}

/** The bars between one pair of brackets. */
interface Bars {
  open: number;
  /** The place of one that was taken to close, and could have opened. */
  doubtful?: number;
}

const COMPARISONS = ["<", "<=", ">", ">="];
/** Circular definitions would be written out without end. */
const MOST_EXPANSIONS = 32;
const OPENERS = [...BRACKETS.keys(), "|", "∂", "∇", "√"];

const call = (name: string, operand: Expression, at: number): Expression => ({
  kind: "call",
  name,
  args: [operand],
  at,
});

class Parser implements Operands {
  private readonly cursor: Cursor;
  private readonly lexicon: Lexicon;
  private readonly derivatives: Derivatives;
  private depth = 0;
  private bars: Bars = { open: 0 };
  /** The one with which the latest factor ends. */
  private prefix: Prefix | undefined;

  /** @param expansions Counts the definitions that one text has had written out. */
  constructor(
    text: string,
    keepLines: boolean,
    notation?: Notation,
    private readonly expansions = { count: 0 },
  ) {
    this.cursor = new Cursor(text, keepLines);
    this.lexicon = new Lexicon(notation);
    this.derivatives = new Derivatives(this.cursor, this.lexicon, this);
  }

  whole(): Expression {
    const expression = this.comparison();
    if (this.cursor.next.kind !== "end") this.unexpected();
    return expression;
  }

  sides(): readonly [Expression, Expression] {
    const { cursor } = this;
    const left = this.comparison();
    if (cursor.next.kind === "end") cursor.fail('an equation needs "=". End it with = 0, or give its right-hand side.');
    if (!cursor.take("=")) this.unexpected();
    this.bars = { open: 0 };
    const right = this.comparison();
    if (["=", ";", ","].includes(cursor.next.text)) {
      cursor.fail("one equation ends here. Give several as a list, and write decimals with a point.");
    }
    if (cursor.next.text !== "") this.unexpected();
    return [left, right];
  }

  statements(): Statement[] {
    const { cursor } = this;
    const statements: Statement[] = [];
    while (cursor.next.kind !== "end") {
      if (cursor.take("\n", ";")) continue;
      const isLocal = cursor.take("let");
      const { kind, text: name, at } = cursor.advance();
      if (kind !== "name") cursor.fail("a statement starts with the name that it sets.", at);
      const action = cursor.take("+=") ? "sum" : cursor.take("max") ? "max" : isLocal ? "let" : "assign";
      if (action !== "sum" && !cursor.take("=")) cursor.fail('"=" is missing.');
      statements.push({ kind: action, name, value: this.comparison(), at });
      if (cursor.next.text !== "" && !cursor.take("\n", ";")) this.unexpected();
    }
    return statements;
  }

  startsValue(offset: number): boolean {
    const { kind, text } = this.cursor.peek(offset);
    if (text === "|") return this.bars.open === 0 || (!this.cursor.touches(offset) && this.couldOpen(offset));
    return kind === "name" || kind === "number" || OPENERS.includes(text);
  }

  power(): Expression {
    const { cursor } = this;
    if (++this.depth > limits.formulaNesting) {
      cursor.fail(`the formula is nested more than ${limits.formulaNesting} deep. Flatten it.`);
    }
    const { at } = cursor.next;
    const sign = cursor.take("-", "+");
    let result = sign ? this.power() : this.atom();
    if (sign === "-") result = { kind: "negate", operand: result, at };
    else if (!sign) {
      if (cursor.next.text === "^" && cursor.peek(1).text === "*") {
        cursor.take("^");
        cursor.take("*");
        result = call("conj", result, at);
      }
      if (cursor.next.text === "^") result = this.raised(result, at);
    }
    this.depth--;
    return result;
  }

  definition(name: string, at: number): Expression | undefined {
    const { notation } = this.lexicon;
    const { definitions = {}, values } = notation;
    if (values.get(name) !== "definition" || !Object.hasOwn(definitions, name)) return undefined;
    if (++this.expansions.count > MOST_EXPANSIONS)
      this.cursor.refuse("the definitions in this time derivative are circular, or too many. Write it out.", at);
    const placed = (part: Expression): Expression => ({ ...mapParts(part, placed), at });
    return placed(new Parser(definitions[name].text, false, notation, this.expansions).whole());
  }

  bracket(): Expression {
    return this.inside(() => this.comparison());
  }

  operand(at: number, apply: Apply, isLinear = true): Expression {
    const { cursor } = this;
    const from = cursor.next.at;
    if (BRACKETS.has(cursor.next.text) && (cursor.touches() || !isLinear)) {
      const result = apply(this.bracket());
      if (cursor.next.text !== "^" || !isLinear) return result;
      const to = cursor.advance().at;
      this.power();
      const [symbol, base, exponent] = [cursor.written(at, from), cursor.written(from, to), cursor.written(to)];
      return cursor.ambiguous(`(${symbol}${base})${exponent}`, `${symbol}(${base}${exponent})`, to);
    }
    if (!this.startsValue(0) && cursor.next.text !== "|") {
      const remedy = "Write out an operator in brackets term by term, or name its symbol under parameters.operators.";
      cursor.refuse(`a value must follow here. ${isLinear && isClosing(cursor.next.text) ? remedy : "Add one."}`);
    }
    const result = apply(this.power());
    this.prefix = { at, from, to: cursor.last.end, isLinear: isLinear && this.prefix?.isLinear !== false };
    return result;
  }

  private unexpected(): never {
    const { cursor } = this;
    const { text } = cursor.next;
    if (isClosing(text)) cursor.fail(`this "${text}" closes nothing. Remove it, or add its opening bracket.`);
    if (text === ",") cursor.fail("a comma separates only a function's arguments. Write decimals with a point.");
    if (text === "=") cursor.fail('"=" has no place here. Give the right-hand side alone.');
    return cursor.refuse(
      `an operator is missing before "${cursor.written(cursor.next.at, cursor.next.end)}". Add one.`,
    );
  }

  private comparison(): Expression {
    const { cursor } = this;
    const first = this.sum();
    const operator = cursor.take(...COMPARISONS) as Operator | undefined;
    if (!operator) return first;
    const second = this.sum();
    if (COMPARISONS.includes(cursor.next.text)) cursor.fail("comparisons do not chain. Write (a < x) * (x < b).");
    return { kind: "chain", first, rest: [[operator, second]], at: first.at };
  }

  private sum(): Expression {
    const { cursor } = this;
    const first = this.product();
    const rest: Link[] = [];
    for (let operator = cursor.take("+", "-"); operator; operator = cursor.take("+", "-")) {
      rest.push([operator as Operator, this.product()]);
    }
    return rest.length ? { kind: "chain", first, rest, at: first.at } : first;
  }

  private product(): Expression {
    const { cursor } = this;
    const start = cursor.next.at;
    const first = this.power();
    const rest: Link[] = [];
    let slash: Token | undefined;
    let prefix: Prefix | undefined;
    for (;;) {
      prefix = this.prefix ?? prefix;
      this.prefix = undefined;
      const sign = cursor.next;
      const operator = cursor.take("*", "/") as Operator | undefined;
      if (!operator && !this.startsFactor()) return rest.length ? { kind: "chain", first, rest, at: first.at } : first;
      const { at, text } = cursor.next;
      const factor = this.power();
      if (slash && !operator) {
        const [above, below] = [cursor.written(start, slash.at), cursor.written(slash.end, at)];
        cursor.ambiguous(`(${above}/${below})*${cursor.written(at)}`, `${above}/(${below}*${cursor.written(at)})`, at);
      }
      // A constant passes through a derivative, and sin x cos x has only one reading.
      const isPlain = prefix?.isLinear ? this.isConstant(factor) : operator !== "/" && builtin(text) !== undefined;
      if (prefix && !isPlain) {
        const [symbol, inner] = [cursor.written(prefix.at, prefix.from), cursor.written(prefix.from, prefix.to)];
        const more = `${cursor.written(prefix.to, sign.at)}${operator ?? "*"}${cursor.written(at)}`;
        cursor.ambiguous(
          `${symbol}(${inner})${more.replace(/^(?![*/])/, "*")}`,
          `${symbol}(${cursor.written(prefix.from)})`,
          at,
        );
      }
      if (!prefix?.isLinear) prefix = undefined;
      slash = operator === "/" ? sign : undefined;
      rest.push([operator ?? "*", factor]);
    }
  }

  private isConstant(expression: Expression): boolean {
    return [...namesIn(expression).keys()].every((name) => this.lexicon.meaning(name).kind === "constant");
  }

  /** Digits after a value are no factor: they may be an exponent or an index that has lost its sign. */
  private startsFactor(): boolean {
    const { cursor } = this;
    const { kind, text, at, end } = cursor.next;
    if (kind === "number") return cursor.last.kind !== "number" && !/[\d.]/.test(cursor.written(at, end));
    if (text === "|" && this.bars.open === 0 && this.bars.doubtful !== undefined && cursor.touches()) {
      const remedy = 'Write "|a| b |c|" or "|a*|b|*c|".';
      cursor.refuse(`this bar may close a pair or open another. ${remedy}`, this.bars.doubtful);
    }
    return this.startsValue(0);
  }

  private couldOpen(offset: number): boolean {
    const { kind, text } = this.cursor.peek(offset + 1);
    return (
      this.cursor.touches(offset + 1) && (kind === "name" || kind === "number" || [...OPENERS, "-"].includes(text))
    );
  }

  private raised(base: Expression, at: number): Expression {
    const { cursor } = this;
    const isBarred = cursor.last.text === "|";
    const caret = cursor.advance();
    const exponent = this.power();
    const isE = base.kind === "name" && base.name === "e" && this.lexicon.isFree("e");
    const hasEnded =
      caret.isRaised ||
      cursor.next.text.startsWith("_") ||
      isClosing(cursor.last.text) ||
      (isBarred && cursor.next.kind === "symbol");
    if (!hasEnded && (isE || cursor.touches()) && this.startsFactor()) {
      const from = cursor.next.at;
      this.power();
      const [head, tail] = [cursor.written(caret.end, from), cursor.written(from)];
      const symbol = isE ? "exp" : `${cursor.written(at, caret.at)}^`;
      cursor.ambiguous(`${symbol}${isE ? `(${head})` : head}*${tail}`, `${symbol}(${head}*${tail})`, from);
    }
    // e^2 is more likely a charge that has not been declared.
    return isE && exponent.kind !== "number" ? call("exp", exponent, at) : { kind: "power", base, exponent, at };
  }

  private atom(): Expression {
    const { cursor, derivatives } = this;
    while (cursor.take("\n"));
    const { kind, text, at } = cursor.next;
    if (kind === "end") cursor.fail("the formula ends where a value should follow. Complete it.");
    if (kind === "symbol" && !OPENERS.includes(text)) cursor.fail(`a value is missing before "${text}". Add one.`);
    if (kind === "number") return this.number();
    if (cursor.take("√")) return this.operand(at, (operand) => call("sqrt", operand, at), false);
    const value = BRACKETS.has(text)
      ? this.bracket()
      : text === "|"
        ? this.modulus()
        : (derivatives.read() ?? this.named());
    return derivatives.suffixed(value);
  }

  private number(): Expression {
    const { cursor, lexicon } = this;
    const { text, at } = cursor.advance();
    const value = Number(text);
    const [, digits, letter, sign, power] = /^(.+)([eE])([-+]?)(\d+)$/.exec(text) ?? [];
    const name = sign ? letter : letter + power;
    // Nobody writes a factor 1, and numbers that we print ourselves must read back.
    if (digits && digits !== "1" && text !== String(value) && lexicon.notation.values.has(name)) {
      const product = `${digits}*${name}${sign && ` ${sign} ${power}`}`;
      cursor.ambiguous(product, `(${digits}*10^${sign.replace("+", "")}${power})`, at);
    }
    const isCall = cursor.next.text === "im" && cursor.peek(1).text === "(";
    const suffix = cursor.touches() && !isCall ? cursor.take("i", "j", "im") : undefined;
    return { kind: "number", value, suffix, at };
  }

  private modulus(): Expression {
    const { cursor, bars } = this;
    const { at } = cursor.advance();
    bars.open++;
    const operand = this.comparison();
    if (cursor.next.text !== "|") cursor.refuse('this "|" is never closed. Add one, or write abs(…).', at);
    if (this.couldOpen(0) && !["|", "-"].includes(cursor.peek(1).text)) bars.doubtful ??= cursor.next.at;
    cursor.advance();
    bars.open--;
    return call("abs", operand, at);
  }

  private inside<Content>(read: () => Content): Content {
    const { cursor, bars } = this;
    const { text, at } = cursor.advance();
    const closing = BRACKETS.get(text) as string;
    this.bars = { open: 0 };
    const content = read();
    this.bars = bars;
    if (cursor.next.kind === "end") cursor.fail(`this "${text}" is never closed. Add a "${closing}".`, at);
    if (!cursor.take(closing)) this.unexpected();
    return content;
  }

  private named(): Expression {
    const { cursor, lexicon } = this;
    const isApplied = (): boolean => BRACKETS.has(cursor.peek(1).text) && cursor.next.text !== "pi";
    const factors = lexicon.functionOf(cursor.next.text) ? undefined : lexicon.factors(cursor.next.text);
    if (factors) cursor.split(factors);
    const { text, at } = cursor.next;
    const meaning = lexicon.meaning(text);
    if (isApplied() && (lexicon.functionOf(text) || !(meaning.kind || meaning.fault || this.marked(text, at)))) {
      cursor.advance();
      const args = this.inside(() => {
        const list = [this.comparison()];
        while (cursor.take(",")) list.push(this.comparison());
        return list;
      });
      return { kind: "call", name: lexicon.functionOf(text) ?? text, args, at };
    }
    if (meaning.fault) cursor.refuse(meaning.fault);
    const hasBracket = isApplied() && text !== "i";
    cursor.advance();
    const isFunction = builtin(text)?.lower.length === 2 && lexicon.isFree(text);
    if (isFunction && this.startsValue(this.derivatives.exponentLength(0))) {
      const exponent: Expression = { kind: "number", value: this.derivatives.order(), at };
      const base = this.operand(at, (operand) => call(text, operand, at), false);
      return exponent.value === 1 ? base : { kind: "power", base, exponent, at };
    }
    if (hasBracket && meaning.kind) this.checkBracket(meaning, at);
    const [, stem, keys] = /^(.+)_([rxyz]*t[rxyzt]*)$/.exec(meaning.name) ?? [];
    const { values } = lexicon.notation;
    if (values.get(stem) === "definition" && !values.has(meaning.name))
      return this.derivatives.along({ name: keys }, at)({ kind: "name", name: stem, at });
    return this.marked(text, at) ?? { kind: "name", name: meaning.name, at };
  }

  /** ū is a conjugate, and u̇ and ü are time derivatives. */
  private marked(text: string, at: number): Expression | undefined {
    const { lexicon } = this;
    const [, letter, mark, rest] = /^(\p{L})([\u0304\u0305\u0307\u0308])(.*)$/u.exec(text.normalize("NFD")) ?? [];
    const { name, kind, fault } = lexicon.meaning(mark ? letter + rest : text);
    // A bar over a constant is more often a mean, or Planck's.
    if (!mark || fault || !lexicon.isFree(text) || (kind !== "field" && kind !== "variable")) return undefined;
    const value: Expression = { kind: "name", name, at };
    if (mark === "\u0304" || mark === "\u0305") return call("conj", value, at);
    return this.derivatives.along({ name: mark === "\u0307" ? "t" : "tt" }, at)(value);
  }

  /** A bracket after a value is its factor, as in u(1 − u), unless it could hold the value's arguments, as in V(x − 1). */
  private checkBracket({ name, kind }: Meaning, at: number): void {
    const { cursor, lexicon } = this;
    const tokens = cursor.bracketed();
    const isList = tokens.every((token, j) => (j % 2 === 0 ? token.kind === "name" : token.text === ","));
    const args = tokens.filter((token) => token.kind === "name").map(({ text }) => text);
    const varies = kind === "field" || kind === "definition";
    const isOwn = varies && isList && tokens.length % 2 === 1 && lexicon.areVariablesOf(name, args);
    const read = lexicon.meaningsIn(tokens);
    const isPlace = tokens.length === 1 && (tokens[0].kind === "number" || read[0]?.kind === "coordinate");
    const isFactor = (other: Meaning): boolean =>
      kind === "field" ? other.kind !== "constant" && other.kind !== "coordinate" : other.name === name;
    const couldBeCall =
      (isList && tokens.length > 1) || isPlace || (varies && cursor.touches() && !read.some(isFactor));
    if (!isOwn && !couldBeCall) return;
    const [symbol, from] = [cursor.written(at), cursor.next.at];
    if (cursor.peek(tokens.length + 1).kind === "end") this.bracket();
    for (let count = tokens.length + 2; count > 0; count--) cursor.advance();
    if (isOwn) return;
    const remedy = `Write "${symbol}" alone for its value, or "${symbol}*${cursor.written(from)}" for a product.`;
    cursor.refuse(`"${symbol}" takes no arguments. ${remedy}`, at);
  }
}

const expressions = new RecentCache<Expression>(500);
const notated = new RecentCache<Expression>(500);
const equations = new RecentCache<readonly [Expression, Expression]>(100);
const loops = new RecentCache<Statement[]>(500);

/** A notation holds the names of the constants and not their values, so a text is parsed once for all of these. */
const keyIn = (notation: Notation | undefined, text: string): string =>
  JSON.stringify([text, notation, notation && [...notation.values]]);

/** Without a notation, every name stands for itself, and one before a bracket is a function. */
export function parseExpression(text: string, notation?: Notation): Expression {
  if (notation) return notated.get(keyIn(notation, text), () => new Parser(text, false, notation).whole());
  return expressions.get(text, () => new Parser(text, false).whole());
}

/** `left = right` */
export const parseEquation = (text: string, notation?: Notation): readonly [Expression, Expression] =>
  equations.get(keyIn(notation, text), () => new Parser(text, false, notation).sides());

/** Throws for what no declaration of names could mend. */
export function checkSyntax(text: string): void {
  try {
    parseExpression(text);
  } catch (error) {
    if (!(error instanceof NotationError)) throw error;
  }
}

/** One statement a line: `let a = …`, `field = …`, `scalar += …` or `scalar max= …`. */
export function parseStatements(text: string): readonly Statement[] {
  return loops.get(text, () => new Parser(text, true).statements());
}
