/** The value at a place, as a weighted sum over the points. */
import type { Operation } from "../engine/engine.ts";
import { type Formula, formula, type Scalar } from "../formula/bindings.ts";
import type { Basis } from "../space/basis.ts";
import { setPolynomialWeightsAt } from "../space/polynomial.ts";
import type { Space } from "../space/space.ts";
import { alongAxis } from "../space/views.ts";
import { parityAlong } from "./parity.ts";
import type { Sum } from "./terms.ts";

/** In cells: a place this near a point is that point. */
const ON_POINT = 1e-11;

export const isOutside = (basis: Basis, index: number): boolean =>
  !(index >= basis.indexAt(basis.from) - ON_POINT * basis.cells && index <= (1 + ON_POINT) * basis.cells);

interface Interpolant {
  readonly sum: Sum;
  /** Whether it continues round the periodic axes, as named data need not. */
  readonly isPeriodic: boolean;
  /** The weights are to give the derivative along r, which has no series of its own to interpolate. */
  readonly takesSlope: boolean;
}

/**
 * The weight of each point, and the operations that follow the place. What no series fits takes a polynomial.
 * @param shifts How far the grid has moved along each axis, if it does.
 */
export function weightsAt(
  space: Space,
  { sum, isPeriodic: wraps, takesSlope }: Interpolant,
  place: readonly Scalar[],
  shifts?: readonly Scalar[],
): { weight: Formula; updates: Operation[] } {
  const updates: Operation[] = [];
  const views = space.grid.axes.map((basis, axis) => {
    const { name, cells, points, isPeriodic } = basis;
    const parity = isPeriodic ? Number(wraps) : parityAlong(sum, name);
    const fitting = basis.inSeries(parity < 0 ? "sine" : "cosine");
    const own = takesSlope && name === "r" ? basis.inSeries(basis.derivative.series) : fitting;
    const series = parity !== 0 && (isPeriodic || fitting.parity === parity) && own;
    const weights = space.engine.allocate(points);
    let done = NaN;
    updates.push((): void => {
      const exact = basis.indexAt(place[axis].value - (shifts ? shifts[axis].value : 0));
      const cell = Math.abs(exact - Math.round(exact)) < ON_POINT ? Math.round(exact) : exact;
      if (cell === done) return;
      done = cell;
      if (!Number.isFinite(cell)) weights.data.fill(NaN);
      // Beyond a moving window the solution is taken to be zero.
      else if (!isPeriodic && isOutside(basis, cell)) weights.data.fill(shifts ? 0 : NaN);
      else if (series) series.setWeightsAt(weights.data, cell);
      else setPolynomialWeightsAt(weights.data, isPeriodic ? cell - cells * Math.floor(cell / cells) : cell, basis);
    });
    return [`along${name}`, alongAxis(weights, space.points, axis)] as const;
  });
  return { weight: formula(views.map(([name]) => name).join(" * "), Object.fromEntries(views)), updates };
}
