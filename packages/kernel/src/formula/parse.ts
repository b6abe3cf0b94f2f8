import { limits } from "../limits.ts";
import { RecentCache } from "../recent.ts";
import { FormulaError, type Token, tokenize } from "./tokens.ts";

export type Operator = "+" | "-" | "*" | "/" | "<" | "<=" | ">" | ">=";

export type Expression = { readonly at: number } & (
  | { readonly kind: "number"; readonly value: number; readonly suffix?: string }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Expression[] }
  | { readonly kind: "negate"; readonly operand: Expression }
  | { readonly kind: "power"; readonly base: Expression; readonly exponent: Expression }
  // A flat list, so that a sum of thousands of terms needs no deep recursion.
  | { readonly kind: "chain"; readonly first: Expression; readonly rest: readonly Link[] }
);
type Link = readonly [Operator, Expression];

export interface Statement {
  readonly kind: "let" | "assign" | "sum" | "max";
  readonly name: string;
  readonly value: Expression;
  readonly at: number;
}

const COMPARISONS = ["<", "<=", ">", ">="];

class Parser {
  private readonly tokens: Token[];
  private index = 0;
  private depth = 0;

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

  whole(): Expression {
    const expression = this.comparison();
    if (this.next.kind !== "end") this.unexpected();
    return expression;
  }

  sides(): readonly [Expression, Expression] {
    const left = this.comparison();
    if (this.next.kind === "end") this.fail('an equation needs "=". End it with = 0, or give its right-hand side.');
    if (!this.take("=")) this.unexpected();
    if (this.next.text === "=") this.fail("write a single =.");
    const right = this.comparison();
    if (this.next.text === "=" || this.next.text === ";" || this.next.text === ",") {
      this.fail("one equation ends here. Give several as a list, and write decimals with a point.");
    }
    if (this.next.text !== "") this.unexpected();
    return [left, right];
  }

  statements(): Statement[] {
    const statements: Statement[] = [];
    while (this.next.kind !== "end") {
      if (this.take("\n", ";")) continue;
      const isLocal = this.take("let");
      const { kind, text: name, at } = this.tokens[this.index++];
      if (kind !== "name") this.fail("a statement starts with the name that it sets.", at);
      const action = this.take("+=") ? "sum" : this.take("max") ? "max" : isLocal ? "let" : "assign";
      if (action !== "sum" && !this.take("=")) this.fail('"=" is missing.');
      statements.push({ kind: action, name, value: this.comparison(), at });
      if (this.next.text !== "" && !this.take("\n", ";")) this.unexpected();
    }
    return statements;
  }

  private get next(): Token {
    return this.tokens[this.index];
  }

  private take(...texts: string[]): string | undefined {
    return texts.includes(this.next.text) ? this.tokens[this.index++].text : undefined;
  }

  private fail(reason: string, at = this.next.at): never {
    throw new FormulaError(reason, this.text, at);
  }

  private unexpected(): never {
    const { text } = this.next;
    if (text === ")") this.fail('this ")" closes nothing. Remove it, or add a "(".');
    if (text === ",") this.fail("a comma separates only a function's arguments. Write decimals with a point.");
    if (text === "=") this.fail('"=" has no place here. Give the right-hand side alone.');
    if (/^_[rxyz]+$/.test(text)) this.fail(`a suffix fits only a name. Write d${text[1]}(…) round the expression.`);
    if (/^_t+$/.test(text)) this.fail("a suffix fits only a name. Write it on each field, as in u_t - u_xxt.");
    return this.fail(`an operator is missing before "${text}". Write * for a product.`);
  }

  private comparison(): Expression {
    const first = this.sum();
    const operator = this.take(...COMPARISONS) as Operator | undefined;
    if (!operator) return first;
    const second = this.sum();
    if (COMPARISONS.includes(this.next.text)) this.fail("comparisons do not chain. Write (a < x) * (x < b).");
    return { kind: "chain", first, rest: [[operator, second]], at: first.at };
  }

  private sum(): Expression {
    const first = this.product();
    const rest: Link[] = [];
    for (let operator = this.take("+", "-"); operator; operator = this.take("+", "-")) {
      rest.push([operator as Operator, this.product()]);
    }
    return rest.length ? { kind: "chain", first, rest, at: first.at } : first;
  }

  private product(): Expression {
    const first = this.unary();
    const rest: Link[] = [];
    for (;;) {
      const operator = this.take("*", "/") ?? this.impliedProduct(rest.at(-1) ?? ["*", first]);
      if (!operator) return rest.length ? { kind: "chain", first, rest, at: first.at } : first;
      rest.push([operator as Operator, this.unary()]);
    }
  }

  /** `2x`, `2π` and `πx` are products; `1/2x` and `x^2y` are read in two ways, so they are refused. */
  private impliedProduct([operator, factor]: Link): "*" | undefined {
    const last = this.tokens[this.index - 1];
    if (last.kind !== "number" && last.text !== "pi") return undefined;
    if (this.next.kind !== "name" && this.next.text !== "(") return undefined;
    const bare = factor.kind === "negate" ? factor.operand : factor;
    if (operator === "/" || bare.kind === "power") {
      this.fail(`it is not clear what "${this.next.text}" multiplies. Write the * and use brackets.`);
    }
    return "*";
  }

  private unary(): Expression {
    if (++this.depth > limits.formulaNesting) {
      this.fail(`the formula is nested more than ${limits.formulaNesting} deep. Flatten it.`);
    }
    const { at } = this.next;
    const sign = this.take("-", "+");
    let result = sign ? this.unary() : this.atom();
    if (sign === "-") result = { kind: "negate", operand: result, at };
    else if (!sign && this.take("^")) result = { kind: "power", base: result, exponent: this.unary(), at };
    this.depth--;
    return result;
  }

  private atom(): Expression {
    while (this.take("\n"));
    const { kind, text, at } = this.next;
    if (kind === "end") this.fail("the formula ends where a value should follow. Complete it.");
    if (kind === "symbol" && text !== "(") this.fail(`a value is missing before "${text}". Add one.`);
    this.index++;
    if (kind === "number") {
      const suffix = this.next.at === at + text.length ? this.take("i", "j", "im") : undefined;
      return { kind: "number", value: Number(text), suffix, at };
    }
    if (kind === "symbol") return this.closed(this.comparison(), at);
    if (text === "pi" || !this.take("(")) return { kind: "name", name: text, at };
    const args = [this.comparison()];
    while (this.take(",")) args.push(this.comparison());
    return this.closed({ kind: "call", name: text, args, at }, at + text.length);
  }

  private closed(expression: Expression, opening: number): Expression {
    if (this.next.kind === "end") this.fail('this "(" is never closed. Add a ")".', opening);
    if (!this.take(")")) this.unexpected();
    return expression;
  }
}

const expressions = new RecentCache<Expression>(500);
const loops = new RecentCache<Statement[]>(500);

export function parseExpression(text: string): Expression {
  return expressions.get(text, () => new Parser(text, false).whole());
}

/** `left = right` */
export const parseEquation = (text: string): readonly [Expression, Expression] => new Parser(text, false).sides();

/** The expression with others in place of those that stand directly inside it. */
export function mapParts(expression: Expression, convert: (part: Expression) => Expression): Expression {
  if (expression.kind === "negate") return { ...expression, operand: convert(expression.operand) };
  if (expression.kind === "power")
    return { ...expression, base: convert(expression.base), exponent: convert(expression.exponent) };
  if (expression.kind === "call") return { ...expression, args: expression.args.map((arg) => convert(arg)) };
  if (expression.kind !== "chain") return expression;
  const first = convert(expression.first);
  return { ...expression, first, rest: expression.rest.map(([sign, part]) => [sign, convert(part)] as const) };
}

/** The expressions that stand directly inside this one. */
export function partsOf(expression: Expression): readonly Expression[] {
  if (expression.kind === "negate") return [expression.operand];
  if (expression.kind === "power") return [expression.base, expression.exponent];
  if (expression.kind === "chain") return [expression.first, ...expression.rest.map(([, operand]) => operand)];
  return expression.kind === "call" ? expression.args : [];
}

/** One statement a line: `let a = …`, `field = …`, `scalar += …` or `scalar max= …`. */
export function parseStatements(text: string): readonly Statement[] {
  return loops.get(text, () => new Parser(text, true).statements());
}

/** Every name that an expression reads, with the position of its first use. */
export function namesIn(expression: Expression, found = new Map<string, number>()): Map<string, number> {
  if (expression.kind === "name" && !found.has(expression.name)) found.set(expression.name, expression.at);
  for (const part of partsOf(expression)) namesIn(part, found);
  return found;
}
