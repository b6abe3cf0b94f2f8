/** The equations as i u_t = H(u), with the terms of H sorted as the search needs them. */
import type { Grid } from "@dispersive/kernel";
import {
  type Algebra,
  type Atom,
  add,
  hasOperators,
  readsAny,
  type Sum,
  scale,
  sumOf,
  type Term,
  traversal,
} from "@dispersive/kernel/internal";
import { isPhaseInvariant, quotient } from "../reading/rotation.ts";
import type { System } from "../reading/system.ts";
import { type LinearTerms, type MagneticForm, magneticForm, real } from "./vector-potential.ts";

/** H of one field: its linear terms, the same in their magnetic form, and all the others. */
export interface Row extends LinearTerms, MagneticForm {
  readonly nonlinear: Sum;
}

/** A sum as its terms without the fields, those linear in them, and the rest. */
type Degrees = readonly [fixed: Sum, linear: Sum, rest: Sum];

function byDegree(algebra: Algebra, sum: Sum, names: readonly string[]): Degrees {
  const times = ([f, l, r]: Degrees, [g, m, s]: Degrees): Degrees => [
    algebra.multiply(f, g),
    add(algebra.multiply(f, m), algebra.multiply(l, g)),
    add(algebra.multiply(r, add(g, m, s)), algebra.multiply(add(f, l), s), algebra.multiply(l, m)),
  ];
  const ofAtom = (atom: Atom, visit: (part: Sum) => Degrees): Degrees => {
    const whole = sumOf(atom);
    if (!readsAny(whole, names)) return [whole, [], []];
    if (atom.kind !== "product") return atom.kind === "name" ? [[], whole, []] : [[], [], whole];
    const parts = atom.parts.map(visit).reduce(times);
    if (parts[0].length + parts[2].length === 0) return [[], whole, []];
    // Between walls, a product of one part says in which series that is expanded, so it must stay whole.
    return atom.parts.length > 1 && parts[0].length + parts[1].length > 0 ? parts : [[], [], whole];
  };
  const ofSum = (terms: Sum, visit: (atom: Atom) => Degrees): Degrees => {
    const split = terms.map((term) => visit(term.atom).map((part) => algebra.applyAs(term, part)));
    const total = (degree: number): Sum => add(...split.map((parts) => parts[degree]));
    return [total(0), total(1), total(2)];
  };
  return traversal(ofAtom, ofSum)(sum);
}

/**
 * @param values Numbers in place of names, such as t.
 * @param weights The rows are for √w·u, in which equations with unequal cross terms come from one energy.
 */
export function rowsOf(
  system: System,
  grid: Grid,
  names: readonly string[],
  values: Readonly<Record<string, number>>,
  weights: readonly number[],
): Row[] {
  const { algebra, evolutions } = system;
  const replacements = [
    ...Object.entries(values).map(([name, value]): [string, Sum] => [name, real(value)]),
    ...names.flatMap((name, j): [string, Sum][] =>
      weights[j] === 1 ? [] : [[name, scale({ re: weights[j] ** -0.5, im: 0 }, algebra.name(name))]],
    ),
  ];
  return names.map((name, j) => {
    const { exact, remainder } = evolutions[system.names.indexOf(name)];
    const rate = replacements.reduce((sum, pair) => algebra.substitute(sum, ...pair), add(exact, remainder));
    const [fixed, linear, rest] = byDegree(algebra, scale({ re: 0, im: Math.sqrt(weights[j]) }, rate), names);
    const local = linear.filter((term) => quotient([term], name, system));
    const others = linear.filter((term) => !local.includes(term));
    const dispersion = others.filter(({ atom }) => atom.kind === "name" && atom.name === name);
    const coupling = others.filter((term) => !dispersion.includes(term));
    const terms = { name, dispersion, potential: quotient(local, name, system) ?? [], coupling };
    return { ...terms, ...magneticForm(algebra, grid, terms, names), nonlinear: add(fixed, rest) };
  });
}

export const rowsRead = (rows: readonly Row[], names: readonly string[]): boolean =>
  rows.some((row) => readsAny([...row.dispersion, ...row.potential, ...row.coupling, ...row.nonlinear], names));

export const linearPart = (algebra: Algebra, { name, dispersion, potential, coupling }: Row): Sum =>
  add(dispersion, algebra.multiply(potential, algebra.name(name)), coupling);

/** Whether a term is −a ∂²u along one axis, with a > 0. */
const isKinetic = ({ factor, operators: [first, second, third] }: Term): boolean =>
  (first?.kind === "laplacian" ? !second : first?.kind === "derivative" && first.name === second?.name && !third) &&
  factor.re < 0 &&
  factor.im === 0;

/** Whether the phases enter only through the kinetic energy, so that the least energy belongs to positive fields. */
export function isPositive(system: System, rows: readonly Row[]): boolean {
  const names = rows.map(({ name }) => name);
  return rows.every(({ name, dispersion, coupling, nonlinear }) => {
    const rate = quotient(nonlinear, name, system);
    return coupling.length === 0 && dispersion.every(isKinetic) && rate && isPhaseInvariant(rate, names);
  });
}

/** Whether T is a k² and the interaction is local, so that the usual scaling argument decides whether the state collapses. */
export const scalesAsLocal = (rows: readonly Row[]): boolean =>
  rows.every(
    ({ dispersion, nonlinear }) => dispersion.length > 0 && dispersion.every(isKinetic) && !hasOperators(nonlinear),
  );
