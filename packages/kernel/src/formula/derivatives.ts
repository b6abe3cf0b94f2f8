/** Reads the ways of writing a derivative: ∂_x^2 u, ∂²u/∂x², du/dt, d/dx, ∇²u, Δu, dt(…) and (…)_x. */
import type { Cursor } from "./cursor.ts";
import type { Expression } from "./expression.ts";
import { type Lexicon, type Meaning, withUnderscore } from "./notation.ts";
import { timeDerivative } from "./time-derivative.ts";
import { BRACKETS } from "./tokens.ts";

export type Apply = (operand: Expression) => Expression;

/** The parts of the grammar that a derivative holds. */
export interface Operands {
  /** A value with its exponent. */
  power(): Expression;
  bracket(): Expression;
  /** Applies an operator, whose symbol began at `at`, to what follows. */
  operand(at: number, apply: Apply): Expression;
  /** What a definition stands for, with all its parts at this place. */
  definition(name: string, at: number): Expression | undefined;
  /** Whether a value begins at this offset. */
  startsValue(offset: number): boolean;
}

const HIGHEST_ORDER = 32;
/** Among the keys of coordinates. */
const LAPLACIAN = "Δ";

export class Derivatives {
  constructor(
    private readonly cursor: Cursor,
    private readonly lexicon: Lexicon,
    private readonly operands: Operands,
  ) {}

  /** The derivative that begins here, if one does. */
  read(): Expression | undefined {
    const { cursor, lexicon, operands } = this;
    const { kind, text, at } = cursor.next;
    if (text === "∂") return this.partial(at);
    if (text === "∇") {
      cursor.advance();
      const order = this.order();
      if (order % 2 === 0) return operands.operand(at, this.along({ name: LAPLACIAN.repeat(order / 2) }, at));
      return cursor.refuse("∇ is read only in ∇² and its powers. Write a gradient's parts, as in dx(u).", at);
    }
    if (kind !== "name" || !lexicon.isFree(text)) return undefined;
    return text.startsWith("Δ") ? this.laplacian(at) : text.startsWith("d") ? this.total(at) : undefined;
  }

  /** The derivative of an expression, if a suffix follows it. */
  suffixed(expression: Expression): Expression {
    const { cursor, lexicon } = this;
    const { kind, text, at } = cursor.next;
    const name = withUnderscore(text);
    if (kind !== "name" || !name.startsWith("_") || !cursor.touches()) return expression;
    const suffix = lexicon.suffix(name.replaceAll("_", ""));
    if (!suffix) cursor.refuse(`"${text}" is no suffix of coordinates. Write one as in (u^2)_x.`);
    cursor.advance();
    return this.along(suffix as Meaning, at)(expression);
  }

  /** A whole exponent on a symbol; 1 if it has none. */
  order(): number {
    const { cursor } = this;
    if (!cursor.take("^")) return 1;
    const closing = BRACKETS.get(cursor.take("(", "{") ?? "");
    const order = /^\d+$/.test(cursor.next.text) ? Number(cursor.next.text) : 0;
    if (order < 1 || order > HIGHEST_ORDER || (closing && cursor.peek(1).text !== closing))
      cursor.refuse(
        `only a whole number from 1 to ${HIGHEST_ORDER} may stand here. Put a space or a bracket after it.`,
      );
    cursor.advance();
    if (closing) cursor.advance();
    return order;
  }

  /** The count of tokens that an exponent at this offset takes. */
  exponentLength(offset: number): number {
    const { cursor } = this;
    if (cursor.peek(offset).text !== "^") return 0;
    return BRACKETS.has(cursor.peek(offset + 1).text) ? cursor.bracketed(offset + 1).length + 3 : 2;
  }

  along({ name: keys, fault }: Meaning, at: number): Apply {
    const { cursor } = this;
    const { notation } = this.lexicon;
    if (fault) cursor.refuse(fault, at);
    if (!notation.hasDerivatives)
      cursor.refuse("only typed equations and observables take derivatives. Write this one out.", at);
    if (keys.length > HIGHEST_ORDER) cursor.refuse(`derivatives go up to the order ${HIGHEST_ORDER}.`, at);
    const apply = (operand: Expression, key: string): Expression =>
      key === "t"
        ? (timeDerivative(operand, notation, (name, place) => this.operands.definition(name, place)) ??
          cursor.refuse("write this time derivative out in those of the fields, u_t and u_tt.", at))
        : { kind: "call", name: key === LAPLACIAN ? "lap" : `d${key}`, args: [operand], at };
    return (operand): Expression => [...keys].reduce(apply, operand);
  }

  /** Δ alone, or before a constant as in Δx, is a name that has not been declared. */
  private laplacian(at: number): Expression | undefined {
    const { cursor, lexicon, operands } = this;
    const [, symbols, rest] = /^(Δ+)(.*)$/.exec(cursor.next.text) as string[];
    const isOnField = ["field", "definition"].includes(lexicon.meaning(rest).kind ?? "");
    if (!lexicon.isFree("Δ") || !(rest ? isOnField : operands.startsValue(1 + this.exponentLength(1))))
      return undefined;
    cursor.split([symbols, rest]);
    cursor.advance();
    return operands.operand(at, this.along({ name: symbols.repeat(this.order()) }, at));
  }

  /** dt(…), or a quotient such as du/dt, d²u/dx², d(…)/dx or d/dx. */
  private total(at: number): Expression | undefined {
    const { cursor, lexicon, operands } = this;
    const { text } = cursor.next;
    const suffix = cursor.peek(1).text === "(" && !lexicon.functionOf(text) && lexicon.suffix(text.slice(1));
    if (suffix) {
      cursor.advance();
      const apply = this.along(suffix, at);
      return apply(operands.bracket());
    }
    let slash = text === "d" ? 1 + this.exponentLength(1) : 0;
    if (cursor.peek(slash).kind === "name") slash++;
    if (BRACKETS.has(cursor.peek(slash).text)) slash += cursor.bracketed(slash).length + 2;
    slash += this.exponentLength(slash);
    const below = cursor.peek(slash + 1).text;
    const isQuotient = cursor.peek(slash).text === "/" && below.startsWith("d") && lexicon.isFree(below);
    if (!isQuotient || lexicon.meaning(text).kind || !this.leading(below.slice(1))) return undefined;
    cursor.split(["d", text.slice(1)]);
    cursor.advance();
    return this.quotient("d", this.order(), at);
  }

  private partial(at: number): Expression {
    const { cursor, lexicon, operands } = this;
    cursor.advance();
    const order = this.order();
    const { kind, text } = cursor.next;
    const isOperand = ["field", "definition"].includes(lexicon.meaning(text).kind ?? "");
    const found = kind === "name" && !isOperand && this.leading(withUnderscore(text).replace(/^_/, ""));
    if (!found) return this.quotient("∂", order, at);
    const [suffix, rest] = found;
    cursor.split([text.slice(0, text.length - rest.length), rest]);
    cursor.advance();
    const name = suffix.name.repeat(order * this.order());
    return operands.operand(at, this.along({ ...suffix, name }, at));
  }

  /** The coordinates with which a name begins, and the rest: nothing, a known name, or the next differential. */
  private leading(text: string): [suffix: Meaning, rest: string] | undefined {
    const { lexicon } = this;
    for (let length = Math.min(text.length, 4 * HIGHEST_ORDER); length > 0; length--) {
      const [suffix, rest] = [lexicon.suffix(text.slice(0, length)), text.slice(length)];
      if (suffix && (!rest || lexicon.meaning(rest).kind || rest.startsWith("d"))) return [suffix, rest];
    }
    return undefined;
  }

  /** What follows the ∂ⁿ of ∂ⁿu/∂xⁿ or ∂ⁿ/∂xⁿ. */
  private quotient(symbol: "∂" | "d", order: number, at: number): Expression {
    const { cursor, operands } = this;
    const malformed = (): never =>
      cursor.refuse("this derivative is not whole, or its orders differ. Write as in ∂_x u, ∂u/∂t or ∂²u/∂x².", at);
    const above = cursor.next.text === "/" ? undefined : operands.power();
    if (!cursor.take("/")) malformed();
    let keys = "";
    while (keys.length < order) {
      if (symbol === "d" && cursor.next.kind === "name") cursor.split([cursor.next.text[0], cursor.next.text.slice(1)]);
      const [{ name, fault }, rest] = (cursor.take(symbol) && this.leading(cursor.next.text)) || malformed();
      if (fault) cursor.refuse(fault);
      cursor.split([cursor.next.text.slice(0, cursor.next.text.length - rest.length), rest]);
      cursor.advance();
      keys += name.repeat(this.order());
    }
    if (keys.length !== order) malformed();
    const apply = this.along({ name: keys }, at);
    return above ? apply(above) : operands.operand(at, apply);
  }
}
