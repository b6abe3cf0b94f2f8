/**
 * Proves that a sum is real, by writing it and its conjugate as polynomials in the fields, their conjugates and the
 * functions of these. So u*conj(v) + conj(u)*v is real, and no tolerance compares terms of unlike units.
 */
import { type Binding, formula, Scalar } from "../formula/bindings.ts";
import { builtin } from "../formula/functions.ts";
import type { Node } from "../formula/graph.ts";
import { compileProgram } from "../formula/program.ts";
import { type Complex, conjugate, isZero, MINUS_ONE, ONE, plus, times } from "./complex.ts";
import { Printer } from "./printer.ts";
import type { HermitianSymmetry } from "./symbols.ts";
import { type Atom, keyOf, numberIn, type Operator, type Sum, sumOf, traversal } from "./terms.ts";

/** Coefficients by monomial: the sorted numbers of its variables. */
type Polynomial = ReadonlyMap<string, Complex>;

export interface Knowledge {
  isRealName(name: string): boolean;
  /** Without it, no operator is known to keep real fields real. */
  symmetry?(operator: Operator): HermitianSymmetry;
  /** @deprecated Use `symmetry`. */
  parity?(operator: Operator): HermitianSymmetry;
  /** For a function that is real only on part of its domain, such as sqrt: whether it stays there. */
  staysReal?(atom: Atom): boolean;
}

/** A product that would have more monomials is left as one variable. */
const MOST_MONOMIALS = 2000;

function joined(entries: Iterable<readonly [string, Complex]>): Polynomial {
  const sum = new Map<string, Complex>();
  for (const [monomial, value] of entries) {
    const like = sum.get(monomial);
    sum.set(monomial, like ? plus(like, value) : value);
  }
  return new Map([...sum].filter(([, value]) => !isZero(value)));
}

const scaled = (by: Complex, p: Polynomial): [string, Complex][] =>
  [...p].map(([key, value]) => [key, times(by, value)]);

function product(p: Polynomial, q: Polynomial): Polynomial {
  const monomial = (a: string, b: string): string => `${a} ${b}`.trim().split(" ").sort().join(" ");
  return joined([...p].flatMap(([a, x]) => [...q].map(([b, y]) => [monomial(a, b), times(x, y)] as const)));
}

const textOf = (p: Polynomial): string =>
  [...p]
    .map(([monomial, { re, im }]) => `${monomial}:${re},${im}`)
    .sort()
    .join(";");

export class Realness {
  private readonly variables = new Map<string, number>();
  /** The polynomial of a sum, and that of its conjugate. */
  private readonly expansions = [false, true].map((isConjugate) =>
    traversal<Polynomial>(
      (atom, visit) => this.atom(atom, visit, isConjugate),
      (sum, visit) => this.sum(sum, visit, isConjugate),
    ),
  );
  private readonly verdicts = new Map<string, boolean>();
  private readonly symmetries = new Map<string, HermitianSymmetry>();

  constructor(private readonly knowledge: Knowledge) {}

  isReal(sum: Sum): boolean {
    const key = keyOf(sum);
    if (!this.verdicts.has(key)) {
      const [plain, conjugated] = this.expansions.map((expand) => expand(sum));
      this.verdicts.set(key, joined([...plain, ...scaled(MINUS_ONE, conjugated)]).size === 0);
    }
    return this.verdicts.get(key) as boolean;
  }

  isNonNegative(sum: Sum): boolean {
    return this.isReal(sum) && this.lowered(sum)[0].nonNegative;
  }

  /** Of several operators applied in turn. */
  symmetry(operators: readonly Operator[]): HermitianSymmetry {
    const symmetryOf = (this.knowledge.symmetry ?? this.knowledge.parity)?.bind(this.knowledge);
    const symmetries = operators.map((operator) => {
      if (!this.symmetries.has(operator.name)) this.symmetries.set(operator.name, symmetryOf?.(operator));
      return this.symmetries.get(operator.name);
    });
    if (symmetries.includes(undefined)) return undefined;
    return symmetries.filter((symmetry) => symmetry === "imaginary").length % 2 ? "imaginary" : "real";
  }

  /** @deprecated Use `symmetry`. */
  parity(operators: readonly Operator[]): HermitianSymmetry {
    return this.symmetry(operators);
  }

  private variable(description: string): Polynomial {
    if (!this.variables.has(description)) this.variables.set(description, this.variables.size);
    return new Map([[String(this.variables.get(description)), ONE]]);
  }

  private sum(sum: Sum, visit: (atom: Atom) => Polynomial, isConjugate: boolean): Polynomial {
    const terms = sum.flatMap(({ factor, operators, atom }) => {
      const plain = scaled(isConjugate ? conjugate(factor) : factor, visit(atom));
      if (operators.length === 0) return plain;
      const symmetry = this.symmetry(operators);
      const name = `${operators.map((operator) => operator.name)}${isConjugate && !symmetry ? "*" : ""}`;
      const sign = isConjugate && symmetry === "imaginary" ? MINUS_ONE : ONE;
      return plain.flatMap(([monomial, value]) => scaled(times(sign, value), this.variable(`${name}[${monomial}]`)));
    });
    return joined(terms);
  }

  private atom(atom: Atom, visit: (part: Sum) => Polynomial, isConjugate: boolean): Polynomial {
    const opaque = (isReal: boolean): Polynomial => this.variable(`#${atom.id}${isConjugate && !isReal ? "*" : ""}`);
    if (atom.kind === "one") return new Map([["", ONE]]);
    if (atom.kind === "name") return opaque(this.knowledge.isRealName(atom.name));
    if (atom.kind === "reduction" && /^m/.test(atom.name)) return opaque(true);
    if (atom.kind === "reduction" || atom.kind === "difference") {
      // These are sums of values with real weights.
      const name = `${atom.kind} ${atom.name} ${atom.parts.slice(1).map(keyOf).join("|")}`;
      const terms = [...visit(atom.parts[0])];
      return joined(terms.flatMap(([monomial, value]) => scaled(value, this.variable(`${name}[${monomial}]`))));
    }
    const parts = atom.parts.map(visit);
    if (atom.kind === "product") {
      if (parts.reduce((count, { size }) => count * size, 1) <= MOST_MONOMIALS) return parts.reduce(product);
      return opaque(atom.parts.every((part) => this.isReal(part)));
    }
    const { name } = atom;
    if (name === "conj") return this.expansions[Number(!isConjugate)](atom.parts[0]);
    const exponent = name === "^" ? numberIn(atom.parts[1]) : undefined;
    const commutes = builtin(name)?.commutesWithConj || (exponent?.im === 0 && Number.isInteger(exponent.re));
    if (commutes) return this.variable(`${name}(${parts.map(textOf).join("|")})`);
    return opaque(this.lowersToReal(atom) || (this.knowledge.staysReal?.(atom) ?? false));
  }

  private lowersToReal(atom: Atom): boolean {
    const [, im] = this.lowered(sumOf(atom));
    return im.op === "constant" && im.value === 0;
  }

  /** The real and imaginary part from the formula compiler, which knows each function and which values are never negative. */
  private lowered(sum: Sum): Node[] {
    const unknown = (isReal: boolean): Scalar => new Scalar(0, !isReal);
    const printer = new Printer({
      name: (name): Scalar => unknown(this.knowledge.isRealName(name)),
      filtered: (terms): Scalar => unknown(this.isReal(terms)),
      nonlocal: (atom): Binding => {
        const [value, [part]] = [unknown(this.isReal(sumOf(atom))), atom.parts];
        // Only interpolation and differences have negative weights.
        const keepsSign = atom.kind === "reduction" && atom.name !== "at";
        return keepsSign && this.isNonNegative(part) ? formula("abs(value)", { value }) : value;
      },
      isReal: (terms): boolean => this.isReal(terms),
    });
    const last = `value += ${printer.value(sum)}`;
    const bindings = { ...printer.bindings, value: unknown(false) };
    const program = compileProgram([...printer.statements, last].join("\n"), bindings, { shape: [], names: {} });
    return program.reductions.map(({ node }) => node);
  }
}
