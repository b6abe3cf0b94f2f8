/**
 * Where an expression has no value. A logarithm or a quotient is singular where its argument vanishes, but a product may
 * have the limit 0 there all the same, as u·log|u|² and u³/|u|² have. That shows in the orders: if the argument vanishes
 * only with some w, count the power of |w| by which each factor is bounded. A logarithm is below every negative power.
 * The direction w/|w| has no limit, and is 0 by the convention of `sign`.
 */
import type { Realness } from "./realness.ts";
import {
  type Atom,
  atomIn,
  isNumber,
  keyOf,
  numberIn,
  type Sum,
  sumOf,
  type Term,
  termsWithin,
  traversal,
} from "./terms.ts";

/** Stands for the order of a logarithm. */
const LOGARITHMIC = -1e-9;
/** The functions that have the same size as a power of their argument, by that power. */
const POWERS: Readonly<Record<string, number>> = { abs: 1, conj: 1, abs2: 2, sqrt: 1 / 2, "/": -1 };
/** These are no larger than their argument near 0. */
const VANISHING = /^(re|im|sin|tan|sinh|tanh|asin|atan|asinh|atanh|erf|expm1|log1p)$/;
const ON_REALS = /^([<>]=?|min|max|minimum|maximum|atan2|floor|mod|where|assertReal)$/;

const isLogarithm = (atom: Atom): boolean => atom.kind === "call" && /^log(2|10)?$/.test(atom.name);

function powerOf(atom: Atom): number | undefined {
  if (atom.kind !== "call") return undefined;
  const exponent = atom.name === "^" ? numberIn(atom.parts[1]) : undefined;
  return exponent?.im === 0 ? exponent.re : Object.hasOwn(POWERS, atom.name) ? POWERS[atom.name] : undefined;
}

const isSingular = (atom: Atom): boolean => isLogarithm(atom) || (powerOf(atom) ?? 0) < 0;
/** The same for all multiples of one term. */
const baseKey = (sum: Sum): string => keyOf(sum.length === 1 ? [{ ...sum[0], factor: { re: 1, im: 0 } }] : sum);

/** A sum has the size of the largest of some bases, to a power. */
interface Zero {
  readonly bases: readonly string[];
  readonly degree: number;
}

function zeroOf(sum: Sum, realness: Realness): Zero {
  const atom = atomIn(sum);
  const [power, own] = [(atom && powerOf(atom)) ?? 0, { bases: [baseKey(sum)], degree: 1 }];
  if (atom && power > 0) {
    const { bases, degree } = zeroOf(atom.parts[0] as Sum, realness);
    return { bases, degree: power * degree };
  }
  if (atom?.kind === "product") {
    const parts = atom.parts.map((part) => zeroOf(part, realness));
    const degree = parts.reduce((all, part) => all + part.degree, 0);
    return parts.every(({ bases }) => `${bases}` === `${parts[0].bases}`) ? { ...parts[0], degree } : own;
  }
  if (sum.length < 2 || sum.some((term) => isNumber(term) || !realness.isNonNegative([term]))) return own;
  const terms = sum.map((term) => zeroOf([term], realness));
  const bases = terms.flatMap((term) => term.bases);
  return terms.every(({ degree }) => degree === terms[0].degree) ? { ...terms[0], bases } : own;
}

/** Returns the power of the bases by which a sum is bounded near their common zero. */
function orderIn({ bases }: Zero, realness: Realness): (sum: Sum) => number {
  const ofAtom = (atom: Atom, visit: (part: Sum) => number): number => {
    if (atom.kind !== "call" && atom.kind !== "product") return 0;
    const [orders, power] = [atom.parts.map(visit), powerOf(atom)];
    if (atom.kind === "product") return orders.reduce((a, b) => a + b);
    if (isSingular(atom) && orders[0] > 0) {
      const zero = zeroOf(atom.parts[0], realness);
      // This needs a lower bound on the argument, which only one that vanishes with all the bases has.
      if (!bases.every((base) => zero.bases.includes(base))) return -Infinity;
      return power ? power * zero.degree : LOGARITHMIC;
    }
    if (power !== undefined && power > 0) return power * orders[0];
    if (orders.some((order) => order < 0)) return /^(re|im)$/.test(atom.name) ? orders[0] : -Infinity;
    return VANISHING.test(atom.name) ? orders[0] : 0;
  };
  return traversal(ofAtom, (sum, visit) => {
    const ofTerm = (term: Sum): number => (bases.includes(baseKey(term)) ? 1 : atomIn(term) ? visit(term[0].atom) : 0);
    return bases.includes(baseKey(sum)) ? 1 : Math.min(...sum.map((term) => ofTerm([term])));
  });
}

/** The arguments at whose zeros a product is 0, though a factor of it is not finite there. */
export function removableZeros(product: Atom, realness: Realness): Sum[] {
  const singular = new Set(termsWithin(product.parts).flatMap(({ atom }) => (isSingular(atom) ? atom : [])));
  return [...singular].flatMap(({ parts: [argument = []] }) => {
    const zero = zeroOf(argument, realness);
    const orderOf = orderIn(zero, realness);
    const [first, ...others] = product.parts.filter((part) => orderOf(part) > 0);
    const isDirection =
      first && others.length === 0 && zero.bases.includes(baseKey(first)) && realness.isNonNegative(argument);
    const order = orderOf(sumOf(product));
    return order > 0 || (order === 0 && isDirection) ? [argument] : [];
  });
}

function isPositive(sum: Sum, realness: Realness): boolean {
  const isAboveZero = (term: Term): boolean =>
    isNumber(term) ||
    (term.operators.length === 0 &&
      powerOf(term.atom) !== undefined &&
      isPositive(term.atom.parts[0] as Sum, realness));
  return sum.some(isAboveZero) && sum.every((term) => realness.isNonNegative([term]));
}

/** Whether an atom may have no value where its parts have one, for another reason than overflow. */
export function isPartial(atom: Atom, realness: Realness): boolean {
  if (atom.kind === "reduction" && atom.name === "at") return !atom.parts.slice(1).every(numberIn);
  if (atom.kind !== "call" && atom.kind !== "reduction") return false;
  const [first] = atom.parts;
  if (ON_REALS.test(atom.name))
    return !(atom.name === "where" ? [first] : atom.parts).every((part) => realness.isReal(part));
  if (!isSingular(atom) && !(atom.name === "^" && powerOf(atom) === undefined)) return false;
  return !isPositive(first, realness);
}
