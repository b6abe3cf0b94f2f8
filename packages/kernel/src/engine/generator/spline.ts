import { type PiecewiseCubic, ROW } from "../../formula/spline.ts";
import type { Expression, Target } from "./vectors.ts";

/** `PiecewiseCubic.evaluate` in each lane, with the same roundings. Whatever x is, every load stays within the rows. */
export function writeSpline(code: Target, { rows }: PiecewiseCubic, x: Expression, address: Expression): Expression {
  const { add, sub, mul, and, le, constant, gather } = code.operations;
  let row = address;
  for (let count = rows.length / ROW; count > 1; count -= count >> 1) {
    const bytes = 8 * ROW * (count >> 1);
    row = code.vector(add(row, and(le(gather(row, bytes), x), constant(bytes))));
  }
  const s = code.vector(sub(x, gather(row, 8)));
  return [4, 3, 2].reduce((sum, column) => add(gather(row, 8 * column), mul(s, sum)), gather(row, 8 * 5));
}
