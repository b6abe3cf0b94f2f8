/**
 * The turns of phase that a system allows. Under u_j → exp(i q_j θ) u_j, each part of an expression gains a phase whose
 * rate, its charge, is linear in q: charges add in a product, conj reverses one, and a modulus has none. The equations keep
 * their form if the terms of every sum have equal charges, and the argument of every other function has none.
 */
import { type Atom, numberIn, type Sum, traversal } from "@dispersive/kernel/internal";
import type { System } from "../reading/system.ts";

/** A linear form in q. */
type Charge = readonly number[];

/** Charges are small fractions, so less than this is rounding. */
const NOTHING = 1e-9;

const combined = (a: Charge, factor: number, b: Charge): Charge => a.map((entry, j) => entry + factor * b[j]);

/** A basis of the q for which the turn is a symmetry. */
export function phaseSymmetries({ names, evolutions, implicit }: System, real: readonly string[]): Charge[] {
  const none = names.map(() => 0);
  const fieldOf = (name: string): string => implicit.find(({ derivative }) => derivative === name)?.name ?? name;
  const ofName = (name: string): Charge => names.map((other) => Number(other === fieldOf(name)));
  let basis = names.filter((name) => !real.includes(name)).map(ofName);
  const requireZero = (charge: Charge): void => {
    const values = basis.map((q) => q.reduce((sum, entry, j) => sum + entry * charge[j], 0));
    const pivot = values.findIndex((value) => Math.abs(value) > NOTHING);
    if (pivot < 0) return;
    basis = basis.map((q, j) => combined(q, -values[j] / values[pivot], basis[pivot])).toSpliced(pivot, 1);
  };
  const common = ([first = none, ...rest]: readonly Charge[]): Charge => {
    for (const other of rest) requireZero(combined(other, -1, first));
    return first;
  };
  const ofAtom = (atom: Atom, visit: (part: Sum) => Charge): Charge => {
    if (atom.kind === "one") return none;
    if (atom.kind === "name") return ofName(atom.name);
    const parts = atom.parts.map(visit);
    if (atom.kind !== "call") return parts.reduce((a, b) => combined(a, 1, b));
    if (atom.name === "where") {
      requireZero(parts[0]);
      return common(parts.filter((_, j) => j > 0 && atom.parts[j].length > 0));
    }
    const exponent = atom.name === "^" ? numberIn(atom.parts[1]) : undefined;
    const power =
      exponent?.im === 0 ? exponent.re : { abs: 0, abs2: 0, conj: -1, "/": -1, sign: 1, sqrt: 1 / 2 }[atom.name];
    return power === undefined ? common([none, ...parts]) : combined(none, power, parts[0]);
  };
  const chargeOf = traversal<Charge>(ofAtom, (sum, visit) => common(sum.map(({ atom }) => visit(atom))));
  for (const { name, exact, remainder } of evolutions) {
    for (const term of [...exact, ...remainder]) common([ofName(name), chargeOf([term])]);
  }
  for (const { operator, right } of implicit) chargeOf([...operator, ...right]);
  return basis;
}
