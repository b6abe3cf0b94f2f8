/** Complex arithmetic on vectors. */
import type { Expression, Target } from "./vectors.ts";

/** The cosine and sine of a factor, as the arithmetic that uses them needs them. */
export type Factor = readonly [Expression, Expression];

export interface Arithmetic<Z> {
  readonly zero: Z;
  add(a: Z, b: Z): Z;
  sub(a: Z, b: Z): Z;
  conjugate(z: Z): Z;
  realPart(z: Z): Z;
  scale(z: Z, factor: number): Z;
  /** z·i·factor */
  scaleByI(z: Z, factor: number): Z;
  /** a + sign·i·b and a − sign·i·b */
  plusMinusI(a: Z, b: Z, sign: number): [Z, Z];
  /** z·(cos + i·sin) */
  rotate(z: Z, cos: number, sin: number): Z;
  /** z times the factor for sign −1, and times its conjugate for sign 1. */
  times(z: Z, factor: Factor, sign: number): Z;
}

export type Couple = readonly [re: Expression, im: Expression];

/** Real parts in one vector and imaginary parts in another. Nothing needs a shuffle. */
export function split(code: Pick<Target, "operations" | "vector">): Arithmetic<Couple> {
  const { add, sub, mul, neg, constant } = code.operations;
  const couple = (re: Expression, im: Expression): Couple => [code.vector(re), code.vector(im)];
  const scale = ([re, im]: Couple, factor: number): Couple =>
    couple(mul(re, constant(factor)), mul(im, constant(factor)));
  const times = ([re, im]: Couple, [cos, sin]: Factor, sign: number): Couple => {
    const [first, second] = sign < 0 ? [sub, add] : [add, sub];
    return couple(first(mul(re, cos), mul(im, sin)), second(mul(im, cos), mul(re, sin)));
  };
  const plusMinusI = (a: Couple, b: Couple, sign: number): [Couple, Couple] => {
    const [plus, minus] = [couple(sub(a[0], b[1]), add(a[1], b[0])), couple(add(a[0], b[1]), sub(a[1], b[0]))];
    return sign > 0 ? [plus, minus] : [minus, plus];
  };
  return {
    zero: [constant(0), constant(0)],
    add: (a, b) => couple(add(a[0], b[0]), add(a[1], b[1])),
    sub: (a, b) => couple(sub(a[0], b[0]), sub(a[1], b[1])),
    conjugate: ([re, im]) => [re, code.vector(neg(im))],
    realPart: ([re]) => [re, constant(0)],
    scale,
    scaleByI: ([re, im], factor) => couple(mul(im, constant(-factor)), mul(re, constant(factor))),
    plusMinusI,
    rotate(z, cos, sin): Couple {
      // On a diagonal the two products are one.
      const isDiagonal = Math.abs(Math.abs(cos) - Math.abs(sin)) < 4 * Number.EPSILON;
      if (!isDiagonal) return times(z, [constant(cos), constant(sin)], -1);
      return scale(plusMinusI(z, z, cos * sin)[0], Math.sign(cos) * Math.SQRT1_2);
    },
    times,
  };
}
