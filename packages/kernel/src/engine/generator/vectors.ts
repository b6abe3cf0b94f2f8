/** An expression in the language of a target: WebAssembly text, or C. */
export type Expression = string;

type Unary = "neg" | "abs" | "sqrt" | "floor" | "nearest";
type Binary = "add" | "sub" | "mul" | "div" | "min" | "max";
/** These give a mask: all bits set in the lanes where they hold. */
type Comparison = "lt" | "le" | "eq" | "ne";
/** These read each lane as 64 bits. */
type Bitwise = "and" | "or" | "xor" | "addBits" | "subBits";

/** The expressions of a target on vectors of doubles, lane by lane. */
export interface VectorOperations
  extends Readonly<Record<Unary, (a: Expression) => Expression>>,
    Readonly<Record<Binary | Comparison | Bitwise, (a: Expression, b: Expression) => Expression>> {
  /** A cheaper `max`, if there is one, that may give either of 0 and −0. It reads each argument twice. */
  quickMax?(a: Expression, b: Expression): Expression;
  constant(value: number): Expression;
  /** a·b + c, with one rounding where the processor can. */
  mulAdd(a: Expression, b: Expression, c: Expression): Expression;
  choose(mask: Expression, ifSet: Expression, ifClear: Expression): Expression;
  /** NaN stays NaN. */
  clamp(x: Expression, low: Expression, high: Expression): Expression;
  shiftLeft(bits: Expression, by: number): Expression;
  shiftRight(bits: Expression, by: number): Expression;
  /** In each lane, the double that lies `offset` bytes after the address that the lane holds as a number. */
  gather(addresses: Expression, offset: number): Expression;
  /** The condition that a ≤ b in every lane, for each pair. */
  allAtMost(...pairs: (readonly [a: Expression, b: Expression])[]): Expression;
}

/** A function under construction. What both targets compute is written once, against this. */
export interface Target {
  readonly operations: VectorOperations;
  /** Computes a vector once and returns the expression that reads it. */
  vector(value?: Expression): Expression;
  set(vector: Expression, value: Expression): void;
  branch(condition: Expression, ifTrue: () => void, ifFalse: () => void): void;
  /** Applies a function of the host's mathematical library to each lane. */
  callMath(name: "sin" | "cos" | "log" | "atan2", ...args: Expression[]): Expression;
}
