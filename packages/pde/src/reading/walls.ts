/** Refuses equations for which walls with zero values, or zero slopes, are the wrong conditions. */
import type { Grid } from "@dispersive/kernel";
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
  type Term,
  type TermReader,
  traversal,
} from "@dispersive/kernel/internal";
import { type ParsedEquation, placeOf } from "./fields.ts";

/** The most derivatives along an axis that a term takes of any of these names. */
const orderOf = (whole: Term, axis: string, names: readonly string[]): number =>
  traversal<number>(
    ({ parts }, visit) => Math.max(0, ...parts.map(visit)),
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

interface Names {
  readonly fields: readonly string[];
  /** The highest time derivatives. */
  readonly highest: readonly string[];
  readonly noises: readonly string[];
}

/**
 * A term of odd order that the fields' series does not carry needs an even one of higher order beside it. Otherwise
 * waves run into one wall and out of the other, and the two need unlike conditions.
 */
export function checkWalls(grid: Grid, equations: readonly ParsedEquation[], reader: TermReader, names: Names): void {
  if (grid.isPeriodic) return;
  const unknowns = [...names.fields, ...names.highest];
  for (const equation of equations) {
    const [left, right] = equation.sides.map((side) => reader.read(equation.source, side));
    const terms = subtract(left, right);
    for (const { name: axis, parity, boundary } of grid.axes.filter(({ isPeriodic }) => !isPeriodic)) {
      const orders = terms.map((term) => orderOf(term, axis, unknowns));
      const highestEven = Math.max(0, ...orders.filter((order) => order % 2 === 0));
      const { re, im } = terms.find((term) => readsAny([term], names.highest))?.factor ?? { re: 1, im: 0 };
      const isDispersive = terms.some(
        ({ factor }, j) => orders[j] === highestEven && factor.im * re !== factor.re * im,
      );
      const reasonAgainst = (term: Term, order: number): string | undefined => {
        if (orderOf(term, axis, names.noises) % 2) return "noise has no odd derivative there. Use a periodic grid.";
        if (parityAlong([term], axis) === parity || order % 2 === 0) return undefined;
        if (orderOf(term, axis, names.highest) % 2)
          return "the multiplier before a time derivative must be even. Use a periodic grid.";
        const isTransport = term.factor.re * re + term.factor.im * im !== 0;
        if (order < highestEven && parity > 0 && grid.axes.length > 1 && isDispersive && isTransport)
          return 'it carries waves through them, and beside dispersion some would grow. Use "dirichlet" or "periodic".';
        if (order < highestEven) return undefined;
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
