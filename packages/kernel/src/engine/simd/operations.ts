/** The vector operations in WebAssembly, on two lanes. */
import { MATH_CONSTANTS } from "../generator/math.ts";
import type { Expression, VectorOperations } from "../generator/vectors.ts";

/** Every arena holds these at address 0: a load is cheaper than a vector literal. */
export const CONSTANT_POOL: readonly number[] = MATH_CONSTANTS.flatMap((value) => [value, value]);

const literal = (value: number): string => (Object.is(value, -0) ? "-0" : String(value).replace("Infinity", "inf"));
export const vector = (low: number, high = low): Expression => `(v128.const f64x2 ${literal(low)} ${literal(high)})`;

const unary =
  (name: string) =>
  (a: Expression): Expression =>
    `(${name} ${a})`;
const binary =
  (name: string) =>
  (a: Expression, b: Expression): Expression =>
    `(${name} ${a} ${b})`;
const [add, mul, and, le] = ["f64x2.add", "f64x2.mul", "v128.and", "f64x2.le"].map(binary);

export const operations: VectorOperations = {
  add,
  sub: binary("f64x2.sub"),
  mul,
  div: binary("f64x2.div"),
  min: binary("f64x2.min"),
  max: binary("f64x2.max"),
  // A third of the instructions on x86. One of the two keeps a NaN, and otherwise they are equal.
  quickMax: (a, b) => `(v128.or (f64x2.pmax ${a} ${b}) (f64x2.pmax ${b} ${a}))`,
  neg: unary("f64x2.neg"),
  abs: unary("f64x2.abs"),
  sqrt: unary("f64x2.sqrt"),
  floor: unary("f64x2.floor"),
  nearest: unary("f64x2.nearest"),
  lt: binary("f64x2.lt"),
  le,
  eq: binary("f64x2.eq"),
  ne: binary("f64x2.ne"),
  and,
  or: binary("v128.or"),
  xor: binary("v128.xor"),
  addBits: binary("i64x2.add"),
  subBits: binary("i64x2.sub"),
  constant(value): Expression {
    const place = CONSTANT_POOL.findIndex((other) => Object.is(other, value));
    return place < 0 ? vector(value) : `(v128.load offset=${8 * place} (i32.const 0))`;
  },
  mulAdd: (a, b, c) => add(c, mul(a, b)),
  choose: (mask, ifSet, ifClear) => `(v128.bitselect ${ifSet} ${ifClear} ${mask})`,
  clamp: (x, low, high) => `(f64x2.pmin (f64x2.pmax ${x} ${low}) ${high})`,
  shiftLeft: (bits, by) => `(i64x2.shl ${bits} (i32.const ${by}))`,
  shiftRight: (bits, by) => `(i64x2.shr_u ${bits} (i32.const ${by}))`,
  gather(addresses, offset): Expression {
    const at = (lane: number): Expression => `(i32.trunc_f64_u (f64x2.extract_lane ${lane} ${addresses}))`;
    return `(f64x2.replace_lane 1 (v128.load64_splat offset=${offset} ${at(0)}) (f64.load offset=${offset} ${at(1)}))`;
  },
  allAtMost: (...pairs) => `(i32.eq (i64x2.bitmask ${pairs.map(([a, b]) => le(a, b)).reduce(and)}) (i32.const 3))`,
};
