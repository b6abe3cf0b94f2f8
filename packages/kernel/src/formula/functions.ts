/**
 * The table of functions: all that the project knows of one is in its entry. Interval bounds and rounding errors need
 * none, since they work on the real operations to which a function is lowered.
 */
import {
  abs2,
  argument,
  choose,
  divide,
  modulus,
  number,
  type Pair,
  real,
  realGuard,
  strictlyReal,
} from "./arithmetic.ts";
import { atan, cos, cosh, exp, expm1, log, log1p, power, sech, sin, sinh, sqrt, tan, tanh } from "./elementary.ts";
import type { Graph, Node } from "./graph.ts";
import { LARGEST_PHI_INDEX, phi } from "./phi.ts";
import { roundingOf } from "./rounding.ts";
import { acos, acosh, asin, asinh, atanh, erf, erfc } from "./special.ts";

export interface Builtin {
  /** Its value in real operations. It takes as many arguments as it declares after the graph. */
  readonly lower: (g: Graph, ...args: Pair[]) => Pair;
  /**
   * Its change to first order, as a formula in the arguments a, b, c and their changes da, db, dc. That is linear over
   * the reals, so it also serves functions that have no complex derivative.
   */
  readonly differential: string;
  /** f(−z) = ±f(z), with no corner at 0. */
  readonly parity?: 1 | -1;
  /** f(conj z) = conj f(z) with no branch cut, so that it is real wherever z is. */
  readonly commutesWithConj?: boolean;
  /** It is defined by cases, and the differential holds only inside each. */
  readonly isPiecewise?: boolean;
  /** It jumps by a constant where its argument has gone round a point, so all its branches have one differential. */
  readonly winds?: boolean;
}

const sizeOf = (g: Graph, z: Pair): Node => g.add(g.abs(z.re), g.abs(z.im));

function onReals(op: "atan2" | "min" | "max"): Builtin["lower"] {
  return (g: Graph, a: Pair, b: Pair): Pair => real(g, g.apply(op, strictlyReal(g, a), strictlyReal(g, b)));
}

/** 1 or 0; NaN if either side is not real. */
function compare(g: Graph, op: "lt" | "le", a: Pair, b: Pair): Pair {
  return real(g, g.add(g.apply(op, a.re, b.re), g.add(realGuard(g, a), realGuard(g, b))));
}

function mod(g: Graph, z: Pair, w: Pair): Pair {
  const [a, b] = [strictlyReal(g, z), strictlyReal(g, w)];
  return real(g, g.sub(a, g.mul(b, g.apply("floor", g.div(a, b)))));
}

const sign = (g: Graph, z: Pair): Pair => choose(g, sizeOf(g, z), divide(g, z, real(g, modulus(g, z))), number(g, 0));
const sinc = (g: Graph, z: Pair): Pair => choose(g, sizeOf(g, z), divide(g, sin(g, z), z), number(g, 1));

/** The bound on a value's rounding error, under a name that no text can spell. */
export const ROUNDING = "#rounding";

const [commutesWithConj, isPiecewise, winds] = [true, true, true];
/** The quotient cancels near 0. Inside |a| = 0.01, three terms of its series are exact to rounding. */
const SINC_SLOPE = "a * where(abs2(a) < 1e-4, -1/3 + a^2/30 - a^4/840, (cos(a) - sinc(a)) / a^2)";

const TABLE: Readonly<Record<string, Builtin>> = {
  exp: { lower: exp, differential: "exp(a) * da", commutesWithConj },
  log: { lower: log, differential: "da / a", winds },
  sqrt: { lower: sqrt, differential: "da / sqrt(a) / 2" },
  sin: { lower: sin, differential: "cos(a) * da", parity: -1, commutesWithConj },
  cos: { lower: cos, differential: "-sin(a) * da", parity: 1, commutesWithConj },
  tan: { lower: tan, differential: "(1 / cos(a))^2 * da", parity: -1, commutesWithConj },
  sinh: { lower: sinh, differential: "cosh(a) * da", parity: -1, commutesWithConj },
  cosh: { lower: cosh, differential: "sinh(a) * da", parity: 1, commutesWithConj },
  tanh: { lower: tanh, differential: "sech(a)^2 * da", parity: -1, commutesWithConj },
  sech: { lower: sech, differential: "-sech(a) * tanh(a) * da", parity: 1, commutesWithConj },
  expm1: { lower: expm1, differential: "exp(a) * da", commutesWithConj },
  log1p: { lower: log1p, differential: "da / (1 + a)", winds },
  asin: { lower: asin, differential: "da / sqrt(1 - a^2)", parity: -1 },
  acos: { lower: acos, differential: "-da / sqrt(1 - a^2)" },
  atan: { lower: atan, differential: "da / (1 + a^2)", parity: -1 },
  asinh: { lower: asinh, differential: "da / sqrt(1 + a^2)", parity: -1 },
  acosh: { lower: acosh, differential: "da / sqrt(a - 1) / sqrt(a + 1)" },
  atanh: { lower: atanh, differential: "da / (1 - a^2)", parity: -1 },
  erf: { lower: erf, differential: "2 / sqrt(pi) * exp(-a^2) * da", parity: -1, commutesWithConj },
  erfc: { lower: erfc, differential: "-2 / sqrt(pi) * exp(-a^2) * da", commutesWithConj },
  log10: { lower: (g, z) => divide(g, log(g, z), number(g, Math.LN10)), differential: "da / a / log(10)", winds },
  log2: { lower: (g, z) => divide(g, log(g, z), number(g, Math.LN2)), differential: "da / a / log(2)", winds },
  atan2: { lower: onReals("atan2"), differential: "(b * da - a * db) / (a^2 + b^2)", winds },
  min: { lower: onReals("min"), differential: "where(a < b, da, db)", isPiecewise },
  max: { lower: onReals("max"), differential: "where(a > b, da, db)", isPiecewise },
  abs: { lower: (g, z) => real(g, modulus(g, z)), differential: "re(conj(sign(a)) * da)" },
  abs2: { lower: (g, z) => real(g, abs2(g, z)), differential: "2 * re(conj(a) * da)", parity: 1 },
  arg: { lower: (g, z) => real(g, argument(g, z)), differential: "im(da / a)", winds },
  conj: { lower: (g, z) => ({ re: z.re, im: g.neg(z.im) }), differential: "conj(da)", parity: -1 },
  re: { lower: (g, z) => real(g, z.re), differential: "re(da)", parity: -1 },
  im: { lower: (g, z) => real(g, z.im), differential: "im(da)", parity: -1 },
  sign: { lower: sign, differential: "i * sign(a) * im(da / a)", commutesWithConj, isPiecewise },
  floor: { lower: (g, z) => real(g, g.apply("floor", strictlyReal(g, z))), differential: "0", isPiecewise },
  mod: { lower: mod, differential: "da - floor(a / b) * db", isPiecewise },
  sinc: { lower: sinc, differential: `${SINC_SLOPE} * da`, parity: 1, commutesWithConj },
  where: { lower: (g, a, b, c) => choose(g, strictlyReal(g, a), b, c), differential: "where(a, db, dc)", isPiecewise },
  assertReal: { lower: (g, z) => real(g, strictlyReal(g, z)), differential: "assertReal(da)" },

  // No text can call these by name. "/" is the reciprocal.
  "/": { lower: (g, z) => divide(g, number(g, 1), z), differential: "-(1 / a)^2 * da", parity: -1, commutesWithConj },
  "^": { lower: power, differential: "b * a^(b - 1) * da + a^b * log(a) * db" },
  "<": { lower: (g, a, b) => compare(g, "lt", a, b), differential: "0", isPiecewise },
  "<=": { lower: (g, a, b) => compare(g, "le", a, b), differential: "0", isPiecewise },
  ">": { lower: (g, a, b) => compare(g, "lt", b, a), differential: "0", isPiecewise },
  ">=": { lower: (g, a, b) => compare(g, "le", b, a), differential: "0", isPiecewise },
  [ROUNDING]: { lower: (g, z) => real(g, roundingOf(g, z.re, z.im)), differential: "0", isPiecewise },
};

export const FUNCTION_NAMES: readonly string[] = [
  ...Object.keys(TABLE).filter((name) => /^\w/.test(name)),
  ...["phi1", "phi2", "phi3"],
];

export function builtin(name: string): Builtin | undefined {
  if (Object.hasOwn(TABLE, name)) return TABLE[name];
  const j = Number(/^phi(\d+)$/.exec(name)?.[1]);
  if (!(j <= LARGEST_PHI_INDEX)) return undefined;
  const differential = `(phi${j}(a) - ${j} * phi${j + 1}(a)) * da`;
  return { lower: (g: Graph, z: Pair): Pair => phi(g, j, z), differential, commutesWithConj };
}
