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
