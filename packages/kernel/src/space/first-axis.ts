/** Plain field data at other places along the first axis. A radial axis needs that, since its grids share no point. */
import type { Basis } from "./basis.ts";
import type { FieldData } from "./field.ts";
import { setPolynomialWeightsAt } from "./polynomial.ts";

/** @param setWeights Sets the weight of each of the field's points in the value at one of the places. */
export function alongFirstAxis(
  { shape, dtype, data }: FieldData,
  places: number,
  setWeights: (weights: Float64Array, place: number) => void,
): FieldData {
  const width = data.length / shape[0];
  const [weights, result] = [new Float64Array(shape[0]), new Float64Array(places * width)];
  for (let i = 0; i < places; i++) {
    setWeights(weights, i);
    for (let j = 0; j < weights.length; j++) {
      if (weights[j] !== 0) for (let c = 0; c < width; c++) result[i * width + c] += weights[j] * data[j * width + c];
    }
  }
  return { shape: shape.with(0, places), dtype, data: result };
}

/** At the points of another basis: by the series, or by local polynomials for values that the series need not fit. */
export function atPointsOf(field: FieldData, from: Basis, to: Basis, by: "series" | "polynomials"): FieldData {
  if (from.points === to.points && from.to === to.to) return field;
  return alongFirstAxis(field, to.points, (weights, j) => {
    const index = from.indexAt(to.coordinate(j));
    if (by === "series") from.setWeightsAt(weights, index);
    else setPolynomialWeightsAt(weights, index, from);
  });
}
