/**
 * Finds the terms b(t) m(k) u in the nonlinear part. Those in u's own equation commute with one another at all times, so
 * their flow from s to t is exp(Σ m ∫b). They commute with the linear part too, if all the fields that it joins have the same.
 */
import {
  type Algebra,
  add,
  applyMultiplier,
  constant,
  fitsWalls,
  groupTerms,
  hasOperators,
  keyOf,
  multiplierOf,
  readsAny,
  type Sum,
  scale,
  sumOf,
  type Term,
} from "@dispersive/kernel/internal";
import { type System, withEvolutions } from "./system.ts";

export interface TimedTerm {
  /** A function of t alone. */
  readonly coefficient: Sum;
  readonly multiplier: Sum;
}

export interface TimedPart {
  /** By field. Those without any are left out. */
  readonly terms: Readonly<Record<string, readonly TimedTerm[]>>;
  /** The system with them, and without. */
  readonly whole: System;
  readonly rest: System;
}

type Piece = readonly [coefficient: Sum, term: Term];

const ONE = constant({ re: 1, im: 0 });

const isOfTime = (sum: Sum): boolean =>
  !hasOperators(sum) && sum.every(({ atom }) => [...atom.reads].every((name) => name === "t"));

/** A term with its coefficients in t taken out, and multiplied into the sums that they stand before. */
function piecesOf(algebra: Algebra, term: Term): Piece[] {
  const { atom } = term;
  const parts: readonly Sum[] = atom.parts;
  const times = (coefficient: Sum, sum: Sum): Piece[] =>
    applyMultiplier(multiplierOf([term]), sum)
      .flatMap((inner) => piecesOf(algebra, inner))
      .map(([other, inner]) => [algebra.multiply(coefficient, other), inner]);
  const [given, others] = [parts.filter(isOfTime), parts.filter((part) => !isOfTime(part))];
  if (atom.kind === "product" && given.length > 0 && others.length === 1) {
    const coefficient = given.reduce((a, b) => algebra.multiply(a, b));
    return times(coefficient, others[0]);
  }
  if (atom.kind === "call" && atom.name === "where" && isOfTime(parts[0]) && others.length > 0) {
    return [1, 2].flatMap((j) => times(algebra.call("where", [parts[0], [], []].with(j, ONE)), parts[j]));
  }
  return [[ONE, term]];
}

/** Whether the nonlinear part holds a derivative of a field, or another multiplier, that varies in time. */
export const hasTimedMultipliers = ({ algebra, forced, names }: System): boolean =>
  forced.some(({ remainder }) =>
    remainder
      .flatMap((term) => piecesOf(algebra, term))
      .some(
        ([coefficient, term]) =>
          term.atom.kind === "name" &&
          readsAny([term], names) &&
          hasOperators([term]) &&
          readsAny([...coefficient, term], ["t"]),
      ),
  );

/** Those of the fields that agree in a key with all the others that the linear part joins them to. */
export function alikeInBlock(system: System, key: (name: string) => string, kept = system.names): readonly string[] {
  const { names, matrix } = system;
  const agrees = (name: string, i = names.indexOf(name)): boolean =>
    names.every(
      (other, j) =>
        matrix[i][j].length + matrix[j][i].length === 0 || (kept.includes(other) && key(other) === key(name)),
    );
  const next = kept.filter((name) => agrees(name));
  return next.length === kept.length ? kept : alikeInBlock(system, key, next);
}

/** Undefined unless a multiplier varies. A gain g(t) u by itself is not stiff, and stays in the nonlinear part. */
export function timedPartOf(system: System): TimedPart | undefined {
  const { algebra } = system;
  const isOwn = (name: string, [, term]: Piece): boolean =>
    algebra.isLinear(term) && readsAny([term], [name]) && fitsWalls([term], system.gridOf(name));
  const own = new Map(
    system.evolutions.map(({ name, plain }): [string, TimedTerm[]] => {
      const pieces = plain.flatMap((term) => piecesOf(algebra, term)).filter((piece) => isOwn(name, piece));
      // Each has the multiplier of its term and the atom of its coefficient.
      const terms = pieces.flatMap(([coefficient, term]) =>
        coefficient.flatMap(({ factor, atom }) => scale(factor, [{ ...term, atom }])),
      );
      const groups = groupTerms(add(terms), ({ atom }) => atom);
      return [name, groups.map((group) => ({ coefficient: sumOf(group[0].atom), multiplier: multiplierOf(group) }))];
    }),
  );
  const key = (name: string): string =>
    `${own.get(name)?.map(({ coefficient, multiplier }) => `${keyOf(coefficient)} ${keyOf(multiplier)}`)}`;
  const alike = alikeInBlock(system, key);
  const terms = Object.fromEntries([...own].filter(([name, list]) => list.length > 0 && alike.includes(name)));
  if (!Object.values(terms).some((list) => list.some(({ multiplier }) => hasOperators(multiplier)))) return undefined;

  const without = (name: string, sum: Sum): Sum =>
    add(
      ...sum.map((term) => {
        const pieces = piecesOf(algebra, term);
        const left = pieces.filter((piece) => !isOwn(name, piece));
        return left.length === pieces.length ? [term] : left.flatMap(([b, inner]) => algebra.multiply(b, [inner]));
      }),
    );
  const evolutions = system.evolutions.map((evolution) => {
    const { name, remainder, plain } = evolution;
    if (!Object.hasOwn(terms, name)) return evolution;
    return { ...evolution, remainder: without(name, remainder), plain: without(name, plain) };
  });
  return { terms, whole: system, rest: withEvolutions(system, evolutions) };
}
