/** The functions that a problem gives as tables. */
import { figureWithin, ProblemError } from "../errors.ts";
import { choose, type Pair, strictlyReal } from "./arithmetic.ts";
import { type Bindings, Intrinsic } from "./bindings.ts";
import type { Graph, Node } from "./graph.ts";
import { type Expression, namesIn, partsOf } from "./parse.ts";
import { PiecewiseCubic } from "./spline.ts";
import { FormulaError } from "./tokens.ts";

/** The real part, and the imaginary part if there is one. */
type Parts<Part> = readonly Part[];

/** Values that differ by this share of a function's size are the same, as they are for its parity about walls. */
const SAME = 1e-9;

export class TabulatedFunction extends Intrinsic {
  private derived: TabulatedFunction | undefined;

  /**
   * @param name That of the user's function, also for its derivatives.
   * @param outside Its value beyond the knots. Without one it is NaN there.
   * @param jumps Whether it is the derivative of a function that jumps at an end of the table.
   */
  private constructor(
    readonly name: string,
    readonly knots: Float64Array,
    readonly cubics: Parts<PiecewiseCubic>,
    private readonly outside: Parts<number> | undefined,
    private readonly order = 0,
    private readonly jumps = false,
  ) {
    super(1, (g, z): Pair => this.valueAt(g, z));
  }

  get isComplex(): boolean {
    return this.cubics.length > 1 || !!this.outside?.[1];
  }

  /** The knots must rise. */
  static through(
    name: string,
    knots: Float64Array,
    values: Parts<Float64Array>,
    outside?: Parts<number>,
  ): TabulatedFunction {
    const cubics = values.map((part) => PiecewiseCubic.through(knots, part));
    return new TabulatedFunction(name, knots, cubics, outside);
  }

  /** Its name, with a prime for each derivative. */
  get label(): string {
    return this.name + "'".repeat(this.order);
  }

  /** At a jump the derivative is a δ-function, so it then has no value beyond the table. */
  derivative(): TabulatedFunction {
    const { name, knots, cubics, outside, order } = this;
    if (order === 3) {
      const remedy = "Give a derivative as a table of its own.";
      throw new ProblemError(`functions.${name}`, `a cubic spline has no fourth derivative. ${remedy}`);
    }
    if (this.derived) return this.derived;
    const distance = (x: number, from: Parts<number> = []): number =>
      Math.hypot(...[0, 1].map((part) => (cubics[part]?.at(x) ?? 0) - (from[part] ?? 0)));
    const size = knots.reduce((most, x) => Math.max(most, distance(x)), 0);
    const jumps = outside
      ? [knots[0], knots[knots.length - 1]].some((x) => distance(x, outside) > SAME * size)
      : this.jumps;
    const slopes = cubics.map((cubic) => cubic.derivative());
    this.derived = new TabulatedFunction(name, knots, slopes, outside && !jumps ? [0] : undefined, order + 1, jumps);
    return this.derived;
  }

  /** What to say of an argument that takes values from `low` to `high`, if it leaves the table. */
  complaint(low: number, high: number): string | undefined {
    const { name, knots, cubics } = this;
    if (!(low < cubics[0].low || high >= cubics[0].high)) return undefined;
    const [from, to] = [knots[0], knots[knots.length - 1]];
    // With the digits that show by how much.
    const excess = Math.max(from - low, high - to);
    const digits = Math.min(16, Math.max(6, 2 + Math.ceil(Math.log10((to - from) / excess))));
    const shown = (value: number): string => figureWithin(value, to - from, digits);
    const given = low === high ? `is ${shown(low)}` : `runs from ${shown(low)} to ${shown(high)}`;
    const remedy = this.jumps
      ? `A derivative is taken across its end, where it does not join functions.${name}.outside smoothly. Extend the table.`
      : `Extend the table, or give the value beyond it as functions.${name}.outside.`;
    return `the argument of ${name} ${given}, but its table covers only ${shown(from)} to ${shown(to)}. ${remedy}`;
  }

  private valueAt(g: Graph, z: Pair): Pair {
    const { cubics, outside } = this;
    const x = strictlyReal(g, z);
    const pair = ([re, im = g.zero]: Parts<Node>): Pair => ({ re, im });
    const inside = pair(cubics.map((cubic) => g.spline({ cubic, of: this }, x)));
    if (!outside) return inside;
    const isBeyond = g.add(g.apply("lt", x, g.constant(cubics[0].low)), g.apply("le", g.constant(cubics[0].high), x));
    return choose(g, isBeyond, pair(outside.map((part) => g.constant(part))), inside);
  }
}

export function tabulatedIn(bindings: Bindings, name: string): TabulatedFunction | undefined {
  const binding = Object.hasOwn(bindings, name) ? bindings[name] : undefined;
  return binding instanceof TabulatedFunction ? binding : undefined;
}

/** An argument's range must be known before the run. */
export const readsField = (name: string, field: string): string =>
  `the argument of ${name} reads ${field}, and a function from a table may read only constants, coordinates, data, t and wavenumbers. Write a formula in ${field}, such as a fitted polynomial.`;

export function refuseFieldArguments(
  expression: Expression,
  text: string,
  bindings: Bindings,
  fields: readonly string[],
): void {
  if (expression.kind === "call" && tabulatedIn(bindings, expression.name)) {
    const field = [...namesIn(expression).keys()].find((name) => fields.includes(name));
    if (field) throw new FormulaError(readsField(expression.name, field), text, expression.at);
  }
  for (const part of partsOf(expression)) refuseFieldArguments(part, text, bindings, fields);
}
