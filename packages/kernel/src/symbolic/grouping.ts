/** Arranges terms so that they take few transforms. */
import { type Complex, I, ONE, over } from "./complex.ts";
import type { Realness } from "./realness.ts";
import { add, constant, groupTerms, keyOf, multiplierOf, type Sum, type Term } from "./terms.ts";

/** A multiplier, and the sum whose transform it multiplies. */
export interface Group {
  readonly symbol: Sum;
  readonly inner: Sum;
}

/** The part of a term's factor that is left when its operators take what makes them keep real fields real. */
export const realFactor = ({ factor, operators }: Term, realness: Realness): Complex =>
  realness.symmetry(operators) === "imaginary" ? over(factor, I) : factor;

const divided = (sum: Sum, by: Complex): Sum => sum.map((term) => ({ ...term, factor: over(term.factor, by) }));

/** Joins the sets of terms that have the same multiplier but for a factor. Each set has one atom. */
function underMultipliers(sets: readonly Sum[], realness: Realness): Group[] {
  const groups = new Map<string, Group>();
  for (const terms of sets) {
    const factor = realFactor(terms[0], realness);
    const symbol = multiplierOf(divided(terms, factor));
    const inner = add(groups.get(keyOf(symbol))?.inner ?? [], [{ factor, operators: [], atom: terms[0].atom }]);
    groups.set(keyOf(symbol), { symbol, inner });
  }
  return [...groups.values()];
}

/**
 * Terms as Σ symbol(inner) with the fewest groups, by like multipliers or by like atoms.
 * @param isReal The terms add up to a real value, and each symbol is to keep real fields real.
 */
export function groupsOf(sum: Sum, isReal: boolean, realness: Realness): Group[] {
  const unfit = sum.filter(({ operators }) => isReal && !realness.symmetry(operators));
  const terms = sum.filter((term) => !unfit.includes(term));
  const byTerm = underMultipliers(
    terms.map((term) => [term]),
    realness,
  );
  const byAtom = underMultipliers(
    groupTerms(terms, ({ atom }) => atom),
    realness,
  );
  const keepsReal = ({ symbol }: Group): boolean => symbol.every((term) => realFactor(term, realness).im === 0);
  const groups = byAtom.length < byTerm.length && (!isReal || byAtom.every(keepsReal)) ? byAtom : byTerm;
  return unfit.length > 0 ? [...groups, { symbol: constant(ONE), inner: unfit }] : groups;
}

/** A sum as a number times a sum that its multiples share, and that is real if one of them is. */
export function normalised(sum: Sum, realness: Realness): { factor: Complex; unit: Sum } {
  const lead = realFactor(sum[0], realness);
  const isTurned = lead.im !== 0 && realness.isReal(sum) && !realness.isReal(divided(sum, lead));
  const factor = isTurned ? { re: lead.re || lead.im, im: 0 } : lead;
  return { factor, unit: divided(sum, factor) };
}
