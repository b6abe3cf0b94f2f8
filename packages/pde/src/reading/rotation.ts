/**
 * Proves that the nonlinear part is a pure phase rotation: u_t = iθu, with a real θ that depends on the fields only through
 * their moduli. The moduli are then constant, and so is θ, and the flow is u ← exp(iθt) u.
 */
import {
  type Atom,
  add,
  atomIn,
  constant,
  readsAny,
  type Sum,
  scale,
  sumOf,
  traversal,
} from "@dispersive/kernel/internal";
import type { System } from "./system.ts";

/** sum / field, if the field is a factor of each term. */
export function quotient(sum: Sum, name: string, system: System): Sum | undefined {
  const { algebra } = system;
  type Quotient = Sum | undefined;
  const ofAtom = (atom: Atom, divide: (part: Sum) => Quotient): Quotient => {
    if (atom.kind === "name") return atom.name === name ? constant({ re: 1, im: 0 }) : undefined;
    if (atom.kind !== "product" || !atom.reads.has(name)) return undefined;
    const j = atom.parts.findIndex(divide);
    return j < 0
      ? undefined
      : atom.parts.with(j, divide(atom.parts[j]) as Sum).reduce((a, b) => algebra.multiply(a, b));
  };
  const ofSum = (terms: Sum, divide: (atom: Atom) => Quotient): Quotient =>
    terms.every(({ operators, atom }) => operators.length === 0 && divide(atom))
      ? add(...terms.map(({ factor, atom }) => scale(factor, divide(atom) as Sum)))
      : undefined;
  return traversal(ofAtom, ofSum)(sum);
}

/** Whether a sum depends on these fields only through their moduli. */
export function isPhaseInvariant(sum: Sum, names: readonly string[]): boolean {
  const ofAtom = (atom: Atom, holds: (part: Sum) => boolean): boolean => {
    if (!readsAny(sumOf(atom), names)) return true;
    const isModulus = atom.kind === "call" && /^abs2?$/.test(atom.name) && atomIn(atom.parts[0])?.kind === "name";
    return isModulus || (atom.kind !== "name" && atom.parts.every(holds));
  };
  return traversal(ofAtom, (terms, holds) => terms.every(({ atom }) => holds(atom)))(sum);
}

/** By field, its θ, if the nonlinear part of every field has that form. */
export function rotationRates(system: System, isReal: (sum: Sum) => boolean): Record<string, Sum> | undefined {
  const { forced } = system;
  const rotating = forced.map(({ name }) => name);
  const rates: Record<string, Sum> = {};
  for (const { name, remainder } of forced) {
    const ratio = quotient(remainder, name, system);
    const rate = ratio && system.algebra.divide(ratio, constant({ re: 0, im: 1 }));
    if (!rate || !isPhaseInvariant(rate, rotating) || !isReal(rate)) return undefined;
    rates[name] = rate;
  }
  return rates;
}
