/** Refuses equations for which walls with zero values, or zero slopes, are the wrong conditions. */
import { Grid, ProblemError } from "@dispersive/kernel";
import {
  derivativesAlong,
  describeSum,
  faultAt,
  hasOperators,
  keyOf,
  parityAlong,
  readsAny,
  type Sum,
  subtract,
  suggest,
  type Term,
  type TermReader,
  traversal,
} from "@dispersive/kernel/internal";
import type { CheckedPde } from "../problem.ts";
import { type ParsedEquation, placeOf } from "./fields.ts";

/** The most derivatives along an axis that a term takes of any of these names. */
const orderOf = (whole: Term, axis: string, names: readonly string[]): number =>
  traversal<number>(
    ({ parts, isUniform }, visit) => (isUniform ? 0 : Math.max(0, ...parts.map(visit))),
    (sum, visit) =>
      Math.max(
        0,
        ...sum.map((term) => (readsAny([term], names) ? derivativesAlong(term.operators, axis) + visit(term.atom) : 0)),
      ),
  )([whole]);

/**
 * Whether a linear part has derivatives, all with real factors, as in diffusion and the wave equation. A first derivative
 * beside them is stable without its skew-symmetric form, which costs more.
 */
export const hasRealDerivatives = (exact: Sum): boolean =>
  hasOperators(exact) && exact.every(({ operators, factor }) => operators.length === 0 || factor.im === 0);

/**
 * The parity that a term would have if its coefficients were constant, and without the lower orders in its sums. It
 * decides whether the walls' conditions are the right ones; the rest decides only how fast the series converges.
 */
function principalParity(whole: Term, axis: string, names: readonly string[]): number {
  return traversal<number>(
    (atom, visit) => {
      if (!names.some((name) => atom.reads.has(name))) return 1;
      const [own, parts] = [atom.parities?.[axis] ?? 0, atom.parts.map(visit)];
      if (own !== 0) return own;
      return atom.kind === "product" ? parts.reduce((a, b) => a * b) : Number(parts.every((part) => part > 0));
    },
    (sum, visit) => {
      const orders = sum.map((term) => orderOf(term, axis, names));
      const [first = 1, ...rest] = sum
        .filter((_, j) => orders[j] === Math.max(...orders))
        .map((term) =>
          readsAny([term], names) ? visit(term.atom) * (-1) ** derivativesAlong(term.operators, axis) : 1,
        );
      return rest.every((parity) => parity === first) ? first : 0;
    },
  )([whole]);
}

/** @param names The fields and the noises. */
export function checkWallsKey({ grid: spec, parameters: { walls = {} } }: CheckedPde, names: readonly string[]): void {
  const grid = new Grid(spec);
  for (const [name, own] of Object.entries(walls)) {
    const key = `parameters.walls.${name}`;
    if (!names.includes(name)) {
      const remedy = name.endsWith("_t") ? "A time derivative has the walls of its field." : suggest(name, names);
      throw new ProblemError(key, `the equations have no such field. ${remedy}`);
    }
    if (grid.isPeriodic)
      throw new ProblemError(
        key,
        'the grid has no walls. Set grid.boundary, or that of an axis, to "dirichlet" or "neumann".',
      );
    if (grid.radial && (!grid.axes[1] || grid.axes[1].isPeriodic))
      throw new ProblemError(
        key,
        "the fields are always zero at the end of r, and there are no walls along z. Remove this key.",
      );
    for (const along of typeof own === "string" ? [] : Object.keys(own)) {
      const axis = grid.axes.find((other) => other.name === along);
      if (!axis) throw new ProblemError(`${key}.${along}`, "the grid has no such axis. Remove this key.");
      if (axis.isPeriodic)
        throw new ProblemError(
          `${key}.${along}`,
          `this axis is periodic. Remove this key, or set grid.${along}.boundary.`,
        );
    }
  }
}

interface Names {
  readonly fields: readonly string[];
  /** The highest time derivatives. */
  readonly highest: readonly string[];
  readonly noises: readonly string[];
}

/**
 * A term of odd order that the field's series does not carry needs an even one of higher order beside it. Otherwise
 * waves run into one wall and out of the other, and the two need unlike conditions.
 */
export function checkWalls(
  gridOf: (field: string) => Grid,
  equations: readonly ParsedEquation[],
  reader: TermReader,
  names: Names,
): void {
  if (gridOf(names.fields[0]).isPeriodic) return;
  const unknowns = [...names.fields, ...names.highest];
  for (const equation of equations) {
    const [left, right] = equation.sides.map((side) => reader.read(equation.source, side));
    const terms = subtract(left, right);
    const rates = terms
      .toSorted((a, b) => a.operators.length - b.operators.length)
      .flatMap((term) => names.highest.filter((name) => readsAny([term], [name])));
    const field = (rates[0] ?? names.highest[0]).replace(/_t+$/, "");
    const grid = gridOf(field);
    for (const [index, { name: axis, parity, boundary, isPeriodic }] of grid.axes.entries()) {
      if (isPeriodic) continue;
      const isAlike = (name: string): boolean => gridOf(name).axes[index].parity === parity;
      const orders = terms.map((term) => orderOf(term, axis, unknowns));
      const highestEven = Math.max(0, ...orders.filter((order) => order % 2 === 0));
      const { re, im } = terms.find((term) => readsAny([term], names.highest))?.factor ?? { re: 1, im: 0 };
      const isDispersive = terms.some(
        ({ factor }, j) => orders[j] === highestEven && factor.im * re !== factor.re * im,
      );
      const reasonAgainst = (term: Term, order: number): string | undefined => {
        if (orderOf(term, axis, names.noises) % 2) return "noise has no odd derivative there. Use a periodic grid.";
        if (parityAlong([term], axis) === parity || order % 2 === 0) return undefined;
        if (!unknowns.every(isAlike) && principalParity(term, axis, unknowns) === parity) return undefined;
        if (orderOf(term, axis, names.highest) % 2)
          return "the multiplier before a time derivative must be even. Use a periodic grid.";
        const isTransport = term.factor.re * re + term.factor.im * im !== 0;
        if (order < highestEven && parity > 0 && grid.axes.length > 1 && isDispersive && isTransport)
          return 'it carries waves through them, and beside dispersion some would grow. Use "dirichlet" or "periodic".';
        if (order < highestEven) return undefined;
        const partner = names.fields.find(
          (name) => name.replace(/_t$/, "") !== field && isAlike(name) && orderOf(term, axis, [name]) === order,
        );
        if (partner) {
          const other = partner.replace(/_t$/, "");
          return (
            `a wall reflects such waves only if one of ${field} and ${other} is zero there and the other has no slope. Give each ` +
            `its condition, as in parameters.walls = { ${field} = { ${axis} = "neumann" }, ${other} = { ${axis} = "dirichlet" } } or the reverse.`
          );
        }
        const example = `nu*${names.fields[0]}_${axis.repeat(order + 1)}`;
        return (
          "it carries waves into one wall and out of the other, and the two would need unlike conditions. Use a periodic " +
          `grid; or add a term of higher, even order, such as ${example}; or write a wave equation with ${names.fields[0]}_tt.`
        );
      };
      for (const [j, term] of terms.entries()) {
        const reason = reasonAgainst(term, orders[j]);
        if (!reason) continue;
        const text = describeSum([{ ...term, factor: { re: 1, im: 0 } }]);
        const subject = `${text} does not go with "${boundary}" walls along ${axis}`;
        const holdsTerm = (sum: Sum): boolean =>
          sum.some((other) => keyOf([{ ...other, factor: term.factor }]) === keyOf([term]));
        throw faultAt(equation.source, placeOf(equation, reader, holdsTerm), `${subject}: ${reason}`);
      }
    }
  }
}
