/**
 * Parity about walls. A sine series continues a function through each wall as an odd one, f(a − s) = −f(a + s), and a
 * cosine series as an even one. A series converges fast only if that continuation is smooth, so it suits exactly the terms
 * of its own parity. Parities multiply in a product, and each derivative along the axis changes the sign: between
 * Dirichlet walls u and u·u_x are odd, u² and u_x are even, and x·u is neither. So a term goes into its multipliers in the
 * series of its atom, and comes out in the other one along each axis that has an odd count of derivatives.
 */
import { builtin } from "../formula/functions.ts";
import type { Basis } from "../space/basis.ts";
import type { Grid, Series } from "../space/grid.ts";
import { type Operator, type Sum, type Term, UNIT, type WallParity } from "./terms.ts";

export const derivativesAlong = (operators: readonly Operator[], axis: string): number =>
  operators
    .filter((operator) => "axis" in operator && operator.axis === axis)
    .reduce((count, { kind }) => count + (kind === "laplacian" ? 2 : 1), 0);

export function atomParity({ atom }: Term, axis: string): WallParity {
  const parity = atom === UNIT ? 1 : atom.parities?.[axis];
  if (parity === undefined) throw new RangeError("Between walls, the reader of the terms must be given the grid.");
  return parity;
}

/** The parity that all the terms share, if they do. */
export function parityAlong(sum: Sum, axis: string): WallParity {
  const [first = 1, ...rest] = sum.map(
    (term) => atomParity(term, axis) * (-1) ** derivativesAlong(term.operators, axis),
  );
  return (rest.every((parity) => parity === first) ? first || 0 : 0) as WallParity;
}

/** Whether the series of this grid carries these terms exactly. On a periodic grid it always does. */
export const fitsWalls = (sum: Sum, { axes }: Grid): boolean =>
  axes.every(({ name, isPeriodic, parity }) => isPeriodic || sum.every((term) => parityAlong([term], name) === parity));

/** For each axis, the series that some operators make of this one, and the factor that then goes beside their symbol. */
const changes = (from: Series, operators: readonly Operator[], { axes }: Grid): Basis["derivative"][] =>
  axes.map((basis, j) =>
    derivativesAlong(operators, basis.name) % 2 ? basis.inSeries(from[j]).derivative : { series: from[j], factor: "1" },
  );

export const acrossOperators = (from: Series, operators: readonly Operator[], grid: Grid): Series =>
  changes(from, operators, grid).map(({ series }) => series);

export const seriesChange = (from: Series, operators: readonly Operator[], grid: Grid): string =>
  changes(from, operators, grid)
    .map(({ factor }) => factor)
    .join(" * ");

/** The series in which a term comes out of its multipliers. Cosines take any values, the walls' included. */
export function seriesOf(term: Term, grid: Grid): Series | undefined {
  if (grid.isPeriodic) return undefined;
  const ofAtom = grid.axes.map((axis) => axis.inSeries(atomParity(term, axis.name) < 0 ? "sine" : "cosine").series);
  return acrossOperators(ofAtom, term.operators, grid);
}

/** @param exponent That of a power, if it is a real number. */
export function parityOfCall(name: string, args: readonly WallParity[], exponent: number | undefined): WallParity {
  if (args.every((parity) => parity === 1)) return 1;
  if (args.includes(0)) return 0;
  if (Number.isInteger(exponent)) return (exponent as number) % 2 ? -1 : 1;
  return builtin(name)?.parity ?? 0;
}
