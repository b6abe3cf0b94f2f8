/** Prints C with the vector types of GCC and Clang. Only numbers and names made here enter it, never a user's text. */
import type { TargetExpression as Expression, Target, VectorOperations } from "@dispersive/kernel/internal";

const unary =
  (name: string) =>
  (a: Expression): Expression =>
    `${name}(${a})`;
const binary =
  (name: string) =>
  (a: Expression, b: Expression): Expression =>
    `${name}(${a}, ${b})`;
const infix =
  (sign: string) =>
  (a: Expression, b: Expression): Expression =>
    `(${a} ${sign} ${b})`;
const mask =
  (sign: string) =>
  (a: Expression, b: Expression): Expression =>
    `(V)(${a} ${sign} ${b})`;
const bitwise =
  (sign: string) =>
  (a: Expression, b: Expression): Expression =>
    `(V)((U)${a} ${sign} (U)${b})`;

function literal(value: number): string {
  if (value < 0 || Object.is(value, -0)) return `-${literal(-value)}`;
  return value === Infinity ? "__builtin_inf()" : value.toExponential();
}

const operations: VectorOperations = {
  add: infix("+"),
  sub: infix("-"),
  mul: infix("*"),
  div: infix("/"),
  min: binary("minimum"),
  max: binary("maximum"),
  neg: (a) => `(-${a})`,
  abs: unary("absolute"),
  sqrt: unary("root"),
  floor: unary("below"),
  nearest: unary("nearest"),
  lt: mask("<"),
  le: mask("<="),
  eq: mask("=="),
  ne: mask("!="),
  and: bitwise("&"),
  or: bitwise("|"),
  xor: bitwise("^"),
  addBits: bitwise("+"),
  subBits: bitwise("-"),
  constant: (value) => `ALL(${literal(value)})`,
  mulAdd: (a, b, c) => `mulAdd(${a}, ${b}, ${c})`,
  choose: (condition, a, b) => `choose(${condition}, ${a}, ${b})`,
  clamp: (x, low, high) => `clamp(${x}, ${low}, ${high})`,
  shiftLeft: (bits, by) => `(V)((U)${bits} << ${by})`,
  shiftRight: (bits, by) => `(V)((U)${bits} >> ${by})`,
  gather: (addresses, offset) => `loadEach(${addresses}, ${offset})`,
  allAtMost: (...pairs) => pairs.map(([a, b]) => `allAtMost(${a}, ${b})`).join(" && "),
};

/** Stands for the number of the copy, in code that is printed several times side by side. */
const COPY = "@";

/** The body of one function. Addresses are `char *`, and whole numbers `long`. */
export class Source implements Target {
  readonly operations: VectorOperations = operations;
  private readonly lines: string[] = [];
  private names = 0;
  private copies = 1;

  constructor(readonly lanes: number) {}

  emit(...lines: string[]): void {
    for (const line of lines) this.lines.push(...this.copiesOf(line));
  }

  /**
   * Prints the body's statements for several vectors in turn. One long chain of dependent operations leaves the
   * processor idle, and it cannot look far enough ahead to find the next. Branches are taken by all copies together.
   */
  sideBySide(copies: number, body: (copy: Expression) => void): void {
    this.copies = copies;
    body(COPY);
    this.copies = 1;
  }

  vector(value?: Expression): Expression {
    return this.declare("V v", value);
  }

  long(value: Expression): Expression {
    return this.declare("long n", value);
  }

  address(value: Expression): Expression {
    return this.declare("char *p", value);
  }

  set(variable: Expression, value: Expression): void {
    this.emit(`${variable} = ${value};`);
  }

  branch(condition: Expression, ifTrue: () => void, ifFalse: () => void): void {
    this.emit(`if (LIKELY(${this.copiesOf(condition).join(" && ")})) {`);
    ifTrue();
    this.emit("} else {");
    ifFalse();
    this.emit("}");
  }

  callMath(name: string, ...args: Expression[]): Expression {
    return `library_${name}(${args.join(", ")})`;
  }

  /** Runs the body for a counter from `from` up to `to`. */
  loop(from: Expression | number, to: Expression | number, step: number, body: (counter: Expression) => void): void {
    const counter = `j${this.names++}`;
    this.emit(`for (long ${counter} = ${from}; ${counter} < ${to}; ${counter} += ${step}) {`);
    body(counter);
    this.emit("}");
  }

  /** The vector whose lane l is lane `pick(l)` of `a` and `b` laid end to end. */
  shuffle(a: Expression, b: Expression, pick: (lane: number) => number): Expression {
    return this.vector(`SHUFFLE(${a}, ${b}, ${Array.from({ length: this.lanes }, (_, lane) => pick(lane))})`);
  }

  /** The double at an address, in every lane. */
  broadcast(address: Expression): Expression {
    return this.vector(`ALL(DOUBLE(${address}))`);
  }

  function(head: string): string {
    return `${head} {\n${this.lines.join("\n")}\n}\n`;
  }

  kernel(): string {
    return this.function("void run(const Word *words, long from, long to, char *scratch)");
  }

  private copiesOf(text: string): string[] {
    return text.includes(COPY) ? Array.from({ length: this.copies }, (_, j) => text.replaceAll(COPY, `${j}`)) : [text];
  }

  private declare(start: string, value?: Expression): Expression {
    const declaration = `${start}${this.names++}${this.copies > 1 && (!value || value.includes(COPY)) ? `_${COPY}` : ""}`;
    this.emit(value ? `${declaration} = ${value};` : `${declaration};`);
    return declaration.replace(/.*[ *]/, "");
  }
}
