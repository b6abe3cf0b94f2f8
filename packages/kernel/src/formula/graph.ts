import { PRIMITIVES, type Primitive } from "./primitives.ts";
import type { PiecewiseCubic } from "./spline.ts";

/** The real or the imaginary part of a function from a table. */
export interface Spline {
  readonly cubic: PiecewiseCubic;
  readonly of: {
    readonly name: string;
    /** What to say of an argument that takes values from `low` to `high`, if it leaves the table. */
    complaint(low: number, high: number): string | undefined;
  };
}

/** One real value in a formula. Nodes are numbered so that each follows its arguments. */
export interface Node {
  readonly id: number;
  /**
   * `constant` holds `value`; `scalar` and `load` read `part` of source number `value`; `index` counts along axis `value`.
   * `spline` takes its argument and an `address`, which is where compiled code finds the rows.
   */
  readonly op: Primitive | "constant" | "scalar" | "load" | "index" | "spline" | "address";
  readonly spline?: Spline;
  readonly args: readonly Node[];
  readonly value: number;
  /** 0 for the real part, 1 for the imaginary part. */
  readonly part: number;
  /** Differs from point to point. */
  readonly varying: boolean;
  /** Known never to be negative, which keeps its roots and powers real. */
  readonly nonNegative: boolean;
}

const NEVER_NEGATIVE: readonly string[] = ["abs", "sqrt", "exp", "lt", "le", "pow", "index"];
const KEEPS_SIGN: readonly string[] = ["add", "mul", "div", "min", "floor", "expm1", "log1p"];
const folding = new Float64Array(4);

function isNonNegative(op: Node["op"], args: readonly Node[], value: number): boolean {
  if (op === "constant") return value >= 0;
  if (op === "max") return args.some((arg) => arg.nonNegative);
  if (op === "select") return args[1].nonNegative && args[2].nonNegative;
  if (op === "mul" && args[0] === args[1]) return true;
  return NEVER_NEGATIVE.includes(op) || (KEEPS_SIGN.includes(op) && args.every((arg) => arg.nonNegative));
}

/** Builds real arithmetic, sharing repeated work and dropping what zeros and ones make trivial. */
export class Graph {
  readonly nodes: Node[] = [];
  private readonly known = new Map<string | number, Node>();
  private readonly cubics: PiecewiseCubic[] = [];
  readonly zero: Node = this.constant(0);
  readonly one: Node = this.constant(1);

  constant(value: number): Node {
    return this.intern(value, "constant", [], value === 0 ? 0 : value, 0);
  }

  leaf(op: "scalar" | "load" | "index", source: number, part = 0): Node {
    return this.intern(`${op}${source}.${part}`, op, [], source, part);
  }

  add(a: Node, b: Node): Node {
    if (a === this.zero) return b;
    if (b === this.zero) return a;
    if (b.op === "neg") return this.sub(a, b.args[0]);
    if (a.op === "neg") return this.sub(b, a.args[0]);
    return a.id < b.id ? this.apply("add", a, b) : this.apply("add", b, a);
  }

  sub(a: Node, b: Node): Node {
    if (b === this.zero) return a;
    if (a === this.zero) return this.neg(b);
    return b.op === "neg" ? this.add(a, b.args[0]) : this.apply("sub", a, b);
  }

  mul(a: Node, b: Node): Node {
    if (a.id > b.id) return this.mul(b, a);
    if (a === this.zero) return a;
    if (a === this.one) return b;
    if (a.op === "constant" && a.value === -1) return this.neg(b);
    if (b.op === "constant" && b.value === -1) return this.neg(a);
    // Signs move outward, where a sum absorbs them; that of a uniform factor is free as it is.
    if (a.op === "neg" && a.varying) return this.neg(this.mul(a.args[0], b));
    if (b.op === "neg" && b.varying) return this.neg(this.mul(a, b.args[0]));
    return this.apply("mul", a, b);
  }

  div(a: Node, b: Node): Node {
    if (b === this.one || (a === this.zero && b !== this.zero)) return a;
    const isExactProduct = b.op === "constant" && Math.abs(b.value) === 2 ** Math.round(Math.log2(Math.abs(b.value)));
    return isExactProduct && b !== this.zero ? this.mul(a, this.constant(1 / b.value)) : this.apply("div", a, b);
  }

  neg(a: Node): Node {
    return a.op === "neg" ? a.args[0] : this.apply("neg", a);
  }

  abs(a: Node): Node {
    return a.nonNegative ? a : this.apply("abs", a);
  }

  scale(factor: number, a: Node): Node {
    return this.mul(this.constant(factor), a);
  }

  /** `ifTrue` where the condition is not zero. The other branch may be NaN without harm. */
  select(condition: Node, ifTrue: Node, ifFalse: Node): Node {
    if (condition.op === "constant") return condition.value !== 0 ? ifTrue : ifFalse;
    return ifTrue === ifFalse ? ifTrue : this.apply("select", condition, ifTrue, ifFalse);
  }

  apply(op: Primitive, ...args: Node[]): Node {
    if (args.every((arg) => arg.op === "constant")) {
      for (let j = 0; j < args.length; j++) folding[j + 1] = args[j].value;
      PRIMITIVES[op](folding, 1, 0, 1, 2, 3);
      return this.constant(folding[0]);
    }
    return this.intern(`${op}${args[0].id},${args[1]?.id},${args[2]?.id}`, op, args, 0, 0);
  }

  /** A constant beyond the table is not folded, so that it can be reported. */
  spline(spline: Spline, a: Node): Node {
    const { cubic } = spline;
    if (a.op === "constant" && !spline.of.complaint(a.value, a.value)) return this.constant(cubic.at(a.value));
    if (!this.cubics.includes(cubic)) this.cubics.push(cubic);
    const address = this.intern(`address${this.cubics.indexOf(cubic)}`, "address", [], 0, 0, spline);
    return this.intern(`spline${a.id},${address.id}`, "spline", [a, address], 0, 0, spline);
  }

  private intern(
    key: string | number,
    op: Node["op"],
    args: Node[],
    value: number,
    part: number,
    spline?: Spline,
  ): Node {
    let node = this.known.get(key);
    if (!node) {
      const varying = op === "load" || op === "index" || args.some((arg) => arg.varying);
      node = {
        id: this.nodes.length,
        op,
        args,
        value,
        part,
        spline,
        varying,
        nonNegative: isNonNegative(op, args, value),
      };
      this.nodes.push(node);
      this.known.set(key, node);
    }
    return node;
  }
}
