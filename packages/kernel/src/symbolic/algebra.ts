/** Products, powers and functions of sums. */
import { evaluate } from "../formula/lower.ts";
import type { Expression } from "../formula/parse.ts";
import type { TabulatedFunction } from "../formula/tabulated.ts";
import { bindComplex, type Complex, MINUS_ONE, ONE, over, times, ZERO } from "./complex.ts";
import {
  type Atom,
  add,
  applyMultiplier,
  atomIn,
  constant,
  hasOperators,
  isNumber,
  isUniform,
  keyOf,
  multiplierOf,
  numberIn,
  type Reduction,
  readsAny,
  type Sum,
  scale,
  sumOf,
  type Term,
  traversal,
} from "./terms.ts";

/** Higher powers stay whole: written out, their numerical factors could overflow in physical units. */
const HIGHEST_WRITTEN_OUT = 4;

/** A call as formula text. */
export function callText(name: string, args: readonly string[]): string {
  if (name === "/") return `1/${args[0]}`;
  return /^\w/.test(name) ? `${name}(${args.join(", ")})` : `(${args[0]} ${name} ${args[1]})`;
}

export function fold(name: string, values: readonly Complex[], table?: TabulatedFunction): Complex {
  if (table) return evaluate("table(a)", { table, a: bindComplex(values[0]) }, true);
  const names = values.map((_, j) => `a${j}`);
  const bindings = Object.fromEntries(values.map((value, j) => [names[j], bindComplex(value)]));
  const { re, im } = evaluate(callText(name, names), bindings);
  // exp(i*pi/2) must not leave a real part, which would pass for gain or loss.
  const noise = 4 * Number.EPSILON * Math.hypot(re, im);
  return { re: Math.abs(re) < noise ? 0 : re, im: Math.abs(im) < noise ? 0 : im };
}

const argumentOf = (sum: Sum, name: string): Sum | undefined => {
  const atom = atomIn(sum);
  return atom?.kind === "call" && atom.name === name ? atom.parts[0] : undefined;
};

/** Makes the atoms of expressions that are to be used together. */
export class Algebra {
  private readonly atoms = new Map<string, Atom>();

  /** @param fields The unknowns. Every other name is a given function of place or time. */
  constructor(readonly fields: readonly string[]) {}

  /** How many atoms there are. */
  get size(): number {
    return this.atoms.size;
  }

  name(name: string): Sum {
    return this.intern("name", name, []);
  }

  /** @param _field Between walls, the field in whose series the multiplier acts. */
  apply(symbol: Sum, sum: Sum, _field?: string): Sum {
    return applyMultiplier(symbol, sum);
  }

  /** The same sum, in a form in which first derivatives of the fields are skew-symmetric on the grid. */
  skewSymmetric(sum: Sum, _axes?: readonly string[]): Sum {
    return sum;
  }

  /** Whether a term is a multiplier applied to one field. */
  isLinear({ atom }: Term): boolean {
    return atom.kind === "name" && this.fields.includes(atom.name);
  }

  /** Multiplies out only as far as that frees linear terms, as from u*(1 - u). */
  multiply(a: Sum, b: Sum): Sum {
    const [p, q] = [numberIn(a), numberIn(b)];
    if (p || q) return p ? scale(p, b) : scale(q as Complex, a);
    const [sum, other] = this.shedsNumber(a, b) ? [a, b] : this.shedsNumber(b, a) ? [b, a] : [];
    if (!sum || !other) return this.product([a, b]);
    const rest = sum.filter((term) => !isNumber(term));
    return add(scale(sum.find(isNumber)?.factor ?? ZERO, other), this.product([rest, other]));
  }

  divide(a: Sum, b: Sum): Sum {
    const divisor = numberIn(b);
    if (divisor) return a.map((term) => ({ ...term, factor: over(term.factor, divisor) }));
    return this.multiply(a, this.intern("call", "/", [b]));
  }

  call(name: string, args: readonly Sum[]): Sum {
    const values = args.map(numberIn);
    if (values.every((value) => value !== undefined)) return constant(fold(name, values));
    if (name === "where" && values[0]?.im === 0) return args[values[0].re ? 1 : 2];
    if (name === "/") return this.divide(constant(ONE), args[0]);
    if (name === "^" && values[1]?.im === 0) return this.power(args[0], values[1].re);
    return this.intern("call", name, args);
  }

  /** A number beyond the table stays a call, and is reported if it is ever evaluated. */
  callTable(table: TabulatedFunction, argument: Sum): Sum {
    const number = numberIn(argument);
    const value = number && fold("", [number], table);
    if (value && !Number.isNaN(value.re)) return constant(value);
    return this.intern("call", `#${table.label}`, [argument], undefined, { table });
  }

  /**
   * `at` interpolates each field and each term with multipliers before it takes any function of them, since a modulus or
   * a phase need not be smooth.
   * @param args What is reduced, and for `at` the place along each of the axes.
   */
  reduce(name: Reduction, [whole, ...place]: readonly Sum[], axes: readonly string[]): Sum {
    const reduced = (sum: Sum): Sum => this.intern("reduction", name, [sum, ...place], undefined, { axes });
    if (whole.length === 0 || (name !== "integral" && isUniform(whole))) return whole;
    if (name !== "at") return reduced(whole);
    const ofAtom = (atom: Atom, visit: (part: Sum) => Sum): Sum => {
      if (atom.isUniform) return sumOf(atom);
      if (atom.kind === "name" && axes.includes(atom.name)) return place[axes.indexOf(atom.name)];
      if (atom.kind === "call") return this.withParts(atom, atom.parts.map(visit));
      return atom.kind === "product"
        ? atom.parts.map(visit).reduce((a, b) => this.multiply(a, b))
        : reduced(sumOf(atom));
    };
    const ofTerm = (term: Term, visit: (atom: Atom) => Sum): Sum =>
      scale(term.factor, term.operators.length > 0 ? reduced([{ ...term, factor: ONE }]) : visit(term.atom));
    return traversal(ofAtom, (sum, visit) => add(...sum.map((term) => ofTerm(term, visit))))(whole);
  }

  /** The value of an expression that is not a name, from those of the expressions directly inside it. */
  combine(expression: Exclude<Expression, { kind: "name" }>, read: (part: Expression) => Sum): Sum {
    const negated = (part: Expression): Sum => scale(MINUS_ONE, read(part));
    switch (expression.kind) {
      case "number":
        return constant(expression.suffix ? { re: 0, im: expression.value } : { re: expression.value, im: 0 });
      case "negate":
        return negated(expression.operand);
      case "power":
        return this.call("^", [read(expression.base), read(expression.exponent)]);
      case "call":
        return this.call(expression.name, expression.args.map(read));
      case "chain": {
        const { first, rest } = expression;
        if ("+-".includes(rest[0][0]))
          return add(read(first), ...rest.map(([sign, part]) => (sign === "-" ? negated : read)(part)));
        return rest.reduce((left, [operator, part]) => {
          if (operator === "/") return this.divide(left, read(part));
          return operator === "*" ? this.multiply(left, read(part)) : this.call(operator, [left, read(part)]);
        }, read(first));
      }
    }
  }

  /** The same product or function of other parts. */
  withParts(atom: Atom, parts: readonly Sum[]): Sum {
    if (atom.kind === "call") return atom.table ? this.callTable(atom.table, parts[0]) : this.call(atom.name, parts);
    if (atom.kind === "reduction") return this.reduce(atom.name, parts, atom.axes);
    if (atom.kind === "difference" && parts[0].length > 0) return this.intern(atom.kind, atom.name, parts);
    // Between walls, a product of one part says in which series that is expanded.
    const isExpansion = atom.kind === "product" && parts.length === 1 && parts[0].length > 0;
    return isExpansion
      ? this.intern("product", atom.name, parts, atom.parities)
      : parts.reduce((a, b) => this.multiply(a, b));
  }

  /** The sum with another in place of each atom, under the same factors and multipliers. See `traversal`. */
  map(sum: Sum, ofAtom: (atom: Atom, visit: (part: Sum) => Sum) => Sum, done?: Map<Atom, Sum>): Sum {
    const ofSum = (terms: Sum, visit: (atom: Atom) => Sum): Sum =>
      add(...terms.map((term) => this.applyAs(term, visit(term.atom))));
    return traversal(ofAtom, ofSum, done)(sum);
  }

  /** A term's factor and multipliers, applied to a sum in place of its atom. */
  applyAs(term: Term, sum: Sum): Sum {
    return this.apply(multiplierOf([term]), sum);
  }

  /** The same sum with a value in place of a name. */
  substitute(sum: Sum, name: string, value: Sum, done?: Map<Atom, Sum>): Sum {
    const ofAtom = (atom: Atom, visit: (part: Sum) => Sum): Sum => {
      if (!atom.reads.has(name)) return sumOf(atom);
      return atom.kind === "name" ? value : this.withParts(atom, atom.parts.map(visit));
    };
    return this.map(sum, ofAtom, done);
  }

  /**
   * Whether to multiply out (c + f)·other, so that c·other joins the linear part. If f is a given function, as in
   * 1 - exp(-x^2), c may cancel it, and a scheme that treats the two apart would lose accuracy. So c is then taken out
   * only before a derivative, where that removes stiffness, and never from a shifted coordinate such as x - 5.
   */
  private shedsNumber(sum: Sum, other: Sum): boolean {
    const linear = other.filter((term) => this.isLinear(term));
    if (!sum.some(isNumber) || linear.length === 0 || other.some(isNumber)) return false;
    const given = sum.filter((term) => !isNumber(term) && !readsAny([term], this.fields));
    const isShift = given.every(({ atom }) => atom.kind === "name" && /^[xyzt]$/.test(atom.name));
    return given.length === 0 || (hasOperators(linear) && !isShift);
  }

  private power(base: Sum, exponent: number): Sum {
    const inModulus = argumentOf(base, "abs");
    if (inModulus && exponent % 2 === 0 && base[0].factor.re === 1 && base[0].factor.im === 0) {
      return this.power(this.call("abs2", [inModulus]), exponent / 2);
    }
    if (exponent === 0 || exponent === 1) return exponent ? base : constant(ONE);
    const isSmall = Number.isInteger(exponent) && exponent > 0 && exponent <= HIGHEST_WRITTEN_OUT;
    if (isSmall && atomIn(base)?.kind === "name" && readsAny(base, this.fields)) {
      return this.product(Array.from({ length: exponent }, () => base));
    }
    if (isSmall && argumentOf(base, "conj")) return this.product(Array.from({ length: exponent }, () => base));
    return this.intern("call", "^", [base, constant({ re: exponent, im: 0 })]);
  }

  private product(sums: readonly Sum[]): Sum {
    let factor = ONE;
    const parts = sums.flatMap((sum): readonly Sum[] => {
      if (sum.length > 1) return [sum];
      factor = times(factor, sum[0].factor);
      const atom = atomIn(sum);
      return atom?.kind === "product" ? atom.parts : [[{ ...sum[0], factor: ONE }]];
    });
    // u*conj(u) is abs2(u), which is cheaper, real and independent of the phase.
    for (const part of [...parts]) {
      const inside = argumentOf(part, "conj");
      const partner = inside && parts.findIndex((other) => keyOf(other) === keyOf(inside));
      if (partner === undefined || partner < 0 || !parts.includes(part)) continue;
      parts[partner] = this.call("abs2", [parts[partner]]);
      parts.splice(parts.indexOf(part), 1);
    }
    parts.sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
    return scale(factor, parts.length === 1 ? parts[0] : this.intern("product", "", parts));
  }

  protected paritiesOf(_atom: Atom): Atom["parities"] {
    return undefined;
  }

  protected intern(
    kind: Atom["kind"],
    name: string,
    parts: readonly Sum[],
    parities?: Atom["parities"],
    { axes, table }: { axes?: readonly string[]; table?: TabulatedFunction } = {},
  ): Sum {
    const key = `${kind} ${name}(${parts.map(keyOf).join("|")})${parities ? Object.values(parities) : ""}`;
    if (!this.atoms.has(key)) {
      const reads = new Set(kind === "name" ? [name] : parts.flat().flatMap(({ atom }) => [...atom.reads]));
      const id = this.atoms.size + 1;
      // A value at a place, or the volume, changes when the grid is moved or stretched.
      if (axes && (name === "at" || isUniform(parts[0]))) for (const axis of axes) reads.add(axis);
      const isLocal = kind !== "reduction" && kind !== "difference";
      const atom = {
        ...{ id, kind, name, parts, reads, ...(axes && { axes }), ...(table && { table }) },
        size: axes ? 1 : parts.flat().reduce((count, { atom }) => count + atom.size, 1),
        hasOperators: !isLocal || parts.some(hasOperators),
        // Names that begin with # are numbers. The expansion of a number in sines is not uniform.
        isUniform:
          kind === "name" ? /^(t$|#)/.test(name) : kind === "reduction" || (!parities && parts.every(isUniform)),
      } as Atom;
      const own = parities ?? this.paritiesOf(atom);
      this.atoms.set(key, { ...atom, parities: own, mirrors: own });
    }
    return sumOf(this.atoms.get(key) as Atom);
  }
}
