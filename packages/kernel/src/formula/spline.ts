/** The cubic spline with not-a-knot ends, as in MATLAB's `spline` and SciPy's `CubicSpline`: de Boor (1978), ch. IV. */

/** The spline's slopes at the knots, which must rise. Three knots give a parabola, and two a line. */
function slopesOf(knots: Float64Array, values: Float64Array): Float64Array {
  const last = knots.length - 1;
  const h = (j: number): number => knots[j + 1] - knots[j];
  const d = (j: number): number => (values[j + 1] - values[j]) / h(j);
  if (last === 1) return Float64Array.of(d(0), d(0));
  /** The row of an end: its own entry, its neighbour's and the right side. */
  const end = (outer: number, inner: number): number[] => {
    if (last === 2) return [1, 1, 2 * d(outer)];
    const both = h(outer) + h(inner);
    return [h(inner), both, ((h(outer) + 2 * both) * h(inner) * d(outer) + h(outer) ** 2 * d(inner)) / both];
  };

  const [upper, slopes] = [new Float64Array(last + 1), new Float64Array(last + 1)];
  const [own, next, right] = end(0, 1);
  [upper[0], slopes[0]] = [next / own, right / own];
  for (let j = 1; j < last; j++) {
    const pivot = 2 * (h(j - 1) + h(j)) - h(j) * upper[j - 1];
    upper[j] = h(j - 1) / pivot;
    slopes[j] = (3 * (h(j) * d(j - 1) + h(j - 1) * d(j)) - h(j) * slopes[j - 1]) / pivot;
  }
  const [ownLast, previous, rightLast] = end(last - 1, last - 2);
  slopes[last] = (rightLast - previous * slopes[last - 1]) / (ownLast - previous * upper[last - 1]);
  for (let j = last - 1; j >= 0; j--) slopes[j] -= upper[j] * slopes[j + 1];
  return slopes;
}

/** A function that takes values at the knots to values at the places. */
export function spline(knots: Float64Array, places: Float64Array): (values: Float64Array) => Float64Array {
  const pieces = Int32Array.from(places, (place) => {
    let [low, high] = [0, knots.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (knots[middle] <= place) low = middle;
      else high = middle;
    }
    return low;
  });
  return (values): Float64Array => {
    const slopes = slopesOf(knots, values);
    return places.map((place, at) => {
      const j = pieces[at];
      const h = knots[j + 1] - knots[j];
      const s = (place - knots[j]) / h;
      const rise = values[j + 1] - values[j];
      return values[j] + s * rise + s * (1 - s) * ((1 - s) * (h * slopes[j] - rise) - s * (h * slopes[j + 1] - rise));
    });
  };
}

/** The doubles in a row of `PiecewiseCubic.rows`: where the piece starts, its knot, and the coefficients of 1, s, s² and s³. */
export const ROW = 6;
/** An argument may pass an end by this share of the largest knot, as the rounding of a few operations puts it. */
const OVERHANG = 16 * Number.EPSILON;
const scratch = new Float64Array(1);

/** A real function that is a cubic in s = x − knot from each knot to the next, and NaN beyond the ends. */
export class PiecewiseCubic {
  /** @param rows The first and the last stand for all that lies beyond the ends, so that evaluation needs no branch. */
  private constructor(readonly rows: Float64Array) {}

  /** The spline through these values. The knots must rise. */
  static through(knots: Float64Array, values: Float64Array): PiecewiseCubic {
    const last = knots.length - 1;
    const slopes = slopesOf(knots, values);
    const rows = new Float64Array(ROW * (last + 2)).fill(Number.NaN);
    for (let j = 0; j < last; j++) {
      const h = knots[j + 1] - knots[j];
      const mean = (values[j + 1] - values[j]) / h;
      const [left, right] = [slopes[j] - mean, slopes[j + 1] - mean];
      rows.set(
        [knots[j], knots[j], values[j], slopes[j], -(2 * left + right) / h, (left + right) / h / h],
        ROW * (j + 1),
      );
    }
    const overhang = OVERHANG * Math.max(-knots[0], knots[last]);
    rows[ROW] -= overhang;
    rows[ROW * (last + 1)] = knots[last] + overhang;
    return new PiecewiseCubic(rows);
  }

  /** It has values from `low` on, and below `high`. */
  get low(): number {
    return this.rows[ROW];
  }

  get high(): number {
    return this.rows[this.rows.length - ROW];
  }

  derivative(): PiecewiseCubic {
    const { rows } = this;
    return new PiecewiseCubic(
      rows.map((value, j) => (j % ROW < 2 ? value : j % ROW < 5 ? ((j % ROW) - 1) * rows[j + 1] : 0)),
    );
  }

  /** The offset in `rows` of the piece that holds `r[at]`, by bisection. Compiled loops take the same steps. */
  rowOf(r: Float64Array, at: number): number {
    const { rows } = this;
    let row = 0;
    for (let count = rows.length / ROW; count > 1; count -= count >> 1) {
      if (rows[row + ROW * (count >> 1)] <= r[at]) row += ROW * (count >> 1);
    }
    return row;
  }

  /** Computes `n` values, as a primitive does. */
  evaluate(r: Float64Array, n: number, to: number, a: number): void {
    const { rows } = this;
    for (let j = 0; j < n; j++) {
      const row = this.rowOf(r, a + j);
      const s = r[a + j] - rows[row + 1];
      r[to + j] = rows[row + 2] + s * (rows[row + 3] + s * (rows[row + 4] + s * rows[row + 5]));
    }
  }

  at(x: number): number {
    scratch[0] = x;
    this.evaluate(scratch, 1, 0, 0);
    return scratch[0];
  }
}
