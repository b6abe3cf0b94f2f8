/** Expressions with Fourier multipliers, in a normal form: sums of a number times multipliers applied to an atom. */
import type { Formula } from "../formula/bindings.ts";
import type { TabulatedFunction } from "../formula/tabulated.ts";
import { type Complex, isZero, MINUS_ONE, ONE, plus, times } from "./complex.ts";

export type Operator = { readonly name: string } & (
  | { readonly kind: "derivative"; readonly axis: string }
  /** The part of the Laplacian along a radial axis. */
  | { readonly kind: "laplacian"; readonly axis: string }
  /** `symbol` is called with kx, ky, kz and k2; on a radial grid, with kr, kz and k2. */
  | {
      readonly kind: "given";
      readonly symbol: Formula;
      /** Between walls: the axes along which it is a convolution over the box. It then acts once in each series. */
      readonly overBox?: readonly string[];
    }
  | { readonly kind: "inverse"; readonly of: Sum }
);

/** The factor between a value and its mirror image in the walls of an axis: 1 if even, −1 if odd, and 0 if neither. */
export type WallParity = 1 | -1 | 0;

/** The functions that make one number of the values on a grid. */
export type Reduction = "integral" | "at" | "maximum" | "minimum";

/** What multipliers act on. An Algebra makes each only once, so equal atoms are the same object. */
export type Atom = {
  readonly id: number;
  /** The names that it depends on. */
  readonly reads: ReadonlySet<string>;
  /** Whether its value at a point depends on values at others, through a multiplier or a reduction. */
  readonly hasOperators: boolean;
  /** Whether it is known to be the same at all points. */
  readonly isUniform: boolean;
  /** The count of its terms when every shared part is written out. */
  readonly size: number;
  /** By axis, on a grid with walls. Along a periodic axis, whose series takes anything, it is 1. */
  readonly parities?: Readonly<Record<string, WallParity>>;
  /** @deprecated Use `parities`. */
  readonly mirrors?: Atom["parities"];
} & (
  | { readonly kind: "one"; readonly parts: readonly [] }
  | { readonly kind: "name"; readonly name: string; readonly parts: readonly [] }
  | { readonly kind: "product"; readonly name: string; readonly parts: readonly Sum[] }
  /** A function of formulas, a comparison, "^", or "/" for the reciprocal. */
  | {
      readonly kind: "call";
      readonly name: string;
      readonly parts: readonly Sum[];
      /** For a function of the problem's own. No built-in one then has this name. */
      readonly table?: TabulatedFunction;
    }
  /** Of its first part. The other parts are those of `at`: its place along each of the axes. */
  | { readonly kind: "reduction"; readonly name: Reduction; readonly parts: readonly Sum[]; readonly axes: string[] }
  /** A derivative by finite differences. Its name is a suffix, such as "x" or "xx". */
  | { readonly kind: "difference"; readonly name: string; readonly parts: readonly Sum[] }
);

export interface Term {
  readonly factor: Complex;
  /** Sorted by name. */
  readonly operators: readonly Operator[];
  readonly atom: Atom;
}

/** Like terms are joined, and none is zero. A sum whose atoms are all `UNIT` also stands for a multiplier. */
export type Sum = readonly Term[];

export const UNIT: Atom = {
  id: 0,
  kind: "one",
  parts: [],
  reads: new Set(),
  hasOperators: false,
  isUniform: true,
  size: 1,
};

/** The axes along which these are convolutions over the box. */
export const boxAxes = (operators: readonly Operator[]): string[] =>
  operators.flatMap((operator) => (operator.kind === "given" && operator.overBox) || []);

export const operatorsKey = ({ operators }: Term): string =>
  [...operators.map(({ name }) => name), ...boxAxes(operators).map((axis) => `#${axis}`)].join(" ");
const likeness = (term: Term): string => `${term.atom.id} ${operatorsKey(term)}`;

/** Equal for equal sums. */
export const keyOf = (sum: Sum): string =>
  sum.map((term) => `${term.factor.re},${term.factor.im},${likeness(term)}`).join(";");

const compare = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

export function add(...sums: readonly Sum[]): Sum {
  const joined = new Map<string, Term>();
  for (const term of sums.flat()) {
    const like = joined.get(likeness(term));
    joined.set(likeness(term), like ? { ...term, factor: plus(like.factor, term.factor) } : term);
  }
  return [...joined.values()]
    .filter(({ factor }) => !isZero(factor))
    .sort((a, b) => a.atom.id - b.atom.id || compare(operatorsKey(a), operatorsKey(b)));
}

export const sumOf = (atom: Atom): Sum => [{ factor: ONE, operators: [], atom }];
export const scale = (by: Complex, sum: Sum): Sum =>
  sum.map((term) => ({ ...term, factor: times(by, term.factor) })).filter(({ factor }) => !isZero(factor));
export const subtract = (a: Sum, b: Sum): Sum => add(a, scale(MINUS_ONE, b));
export const constant = (value: Complex): Sum => scale(value, sumOf(UNIT));
export const derivativeAlong = (axis: string): Operator => ({ kind: "derivative", name: `d${axis}`, axis });
export const multiplier = (...operators: Operator[]): Sum => [{ factor: ONE, operators, atom: UNIT }];

/** The multiplier with which these terms act on their atoms. */
export const multiplierOf = (terms: Sum): Sum => add(terms.map((term) => ({ ...term, atom: UNIT })));

export function applyMultiplier(symbol: Sum, sum: Sum): Sum {
  const terms = symbol.flatMap(({ factor, operators }) =>
    sum
      .filter(({ atom }) => !atom.isUniform || operators.every(({ kind }) => kind !== "derivative"))
      .map((term) => ({
        factor: times(factor, term.factor),
        operators: [...operators, ...term.operators].sort((a, b) => compare(a.name, b.name)),
        atom: term.atom,
      })),
  );
  return add(terms);
}

export const isNumber = ({ atom, operators }: Term): boolean => atom === UNIT && operators.length === 0;

/** The value of a sum that is a number. */
export const numberIn = (sum: Sum): Complex | undefined =>
  sum.every(isNumber) ? (sum[0]?.factor ?? { re: 0, im: 0 }) : undefined;

/** The atom of a sum that is a number times an atom. */
export const atomIn = (sum: Sum): Atom | undefined =>
  sum.length === 1 && sum[0].operators.length === 0 ? sum[0].atom : undefined;

export const hasOperators = (sum: Sum): boolean =>
  sum.some(({ operators, atom }) => operators.length > 0 || atom.hasOperators);

export const isUniform = (sum: Sum): boolean =>
  sum.every(({ operators, atom }) => operators.length === 0 && atom.isUniform);

export const readsAny = (sum: Sum, names: readonly string[]): boolean =>
  sum.some(({ atom }) => names.some((name) => atom.reads.has(name)));

/** The terms in groups of equal key. */
export function groupTerms(sum: Sum, key: (term: Term) => unknown): Sum[] {
  const groups = new Map<unknown, Term[]>();
  for (const term of sum) groups.set(key(term), [...(groups.get(key(term)) ?? []), term]);
  return [...groups.values()];
}

/**
 * Makes a function of sums by recursion. An atom that is shared is visited once, so the work grows with the count of
 * atoms and not with the length of the text that they would make.
 * @param ofAtom The value of an atom. It may ask for those of its parts.
 * @param ofSum The value of a sum. It may ask for those of its terms' atoms.
 */
export function traversal<Value>(
  ofAtom: (atom: Atom, visit: (part: Sum) => Value) => Value,
  ofSum: (sum: Sum, visit: (atom: Atom) => Value) => Value,
  known = new Map<Atom, Value>(),
): (sum: Sum) => Value {
  const visitAtom = (atom: Atom): Value => {
    if (!known.has(atom)) known.set(atom, ofAtom(atom, visitSum));
    return known.get(atom) as Value;
  };
  const visitSum = (sum: Sum): Value => ofSum(sum, visitAtom);
  return visitSum;
}

/** Every term of these sums and of the sums inside their atoms. */
export function termsWithin(sums: readonly Sum[], seen = new Set<Atom>(), found: Term[] = []): Term[] {
  for (const term of sums.flat()) {
    found.push(term);
    if (!seen.has(term.atom)) termsWithin(term.atom.parts, seen.add(term.atom), found);
  }
  return found;
}
