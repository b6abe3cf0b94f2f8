/** Arithmetic that drops zeros, carries signs along and computes nothing twice, so a butterfly on real values does half the work. */
import { type Arithmetic, type Couple, split } from "./complex.ts";
import type { Expression, Target } from "./vectors.ts";

/** A vector, the same after a minus sign, or `ZERO`. */
export type Term = Expression;

export const ZERO: Term = "0";

const isNegative = (a: Term): boolean => a.startsWith("-");
const magnitude = (a: Term): Expression => (isNegative(a) ? a.slice(1) : a);
export const negated = (a: Term): Term => (a === ZERO ? a : isNegative(a) ? a.slice(1) : `-${a}`);

/** It serves one block of code, since it remembers that block's variables. */
export class Simplifier {
  readonly arithmetic: Arithmetic<Couple>;
  private readonly known = new Map<Expression, Expression>();
  /** For each difference, the one the other way round. */
  private readonly opposites = new Map<Expression, Expression>();

  constructor(private readonly code: Target) {
    const { constant } = code.operations;
    this.arithmetic = split({
      vector: (value) => value as Term,
      operations: {
        ...code.operations,
        add: (a, b) => this.sum(a, b),
        sub: (a, b) => this.sum(a, negated(b)),
        mul: (a, b) => this.product(a, b),
        neg: negated,
        constant: (value) => (value === 0 ? ZERO : `${value < 0 ? "-" : ""}${constant(Math.abs(value))}`),
      },
    });
  }

  valueOf(a: Term): Expression {
    const { constant, sub } = this.code.operations;
    if (a === ZERO) return constant(0);
    if (!isNegative(a)) return a;
    return this.once(this.opposites.get(magnitude(a)) ?? sub(constant(0), magnitude(a)));
  }

  private sum(a: Term, b: Term): Term {
    if (a === ZERO || b === ZERO) return a === ZERO ? b : a;
    if (a === negated(b)) return ZERO;
    const { add, sub } = this.code.operations;
    if (isNegative(a)) return isNegative(b) ? negated(this.sum(negated(a), negated(b))) : this.sum(b, a);
    const [x, y] = [magnitude(a), magnitude(b)];
    if (!isNegative(b)) return this.known.get(add(y, x)) ?? this.once(add(x, y));
    const opposite = this.known.get(sub(y, x));
    if (opposite) return negated(opposite);
    const difference = this.once(sub(x, y));
    this.opposites.set(difference, sub(y, x));
    return difference;
  }

  private product(a: Term, b: Term): Term {
    if (a === ZERO || b === ZERO) return ZERO;
    const value = this.once(this.code.operations.mul(magnitude(a), magnitude(b)));
    return isNegative(a) === isNegative(b) ? value : negated(value);
  }

  private once(value: Expression): Expression {
    if (!this.known.has(value)) this.known.set(value, this.code.vector(value));
    return this.known.get(value) as Expression;
  }
}
