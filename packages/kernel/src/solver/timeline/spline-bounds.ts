/**
 * Bounds on a spline f over a range of its argument. On any part of a piece, a cubic lies within its four Bézier control
 * points, and its slope within three. Its own scale is w = max|f″| / max|f‴|, and it varies by max|f″|·w² on that scale:
 * for A·sin(ωx) these are 1/ω and A. So it is judged as a sine is, however many rows sample it, and a narrow pulse
 * shows even on a steep ramp.
 */
import { type PiecewiseCubic, ROW } from "../../formula/spline.ts";

export class SplineBounds {
  low = 0;
  high = 0;
  slope = 0;
  /** The size of the part whose scale is below the one asked for. */
  fast = 0;
  /** The last question, which is the only one if the argument does not move. */
  private readonly asked = new Float64Array(4).fill(Number.NaN);

  constructor(private readonly cubic: PiecewiseCubic) {}

  /** @param movement How far the argument moves in a step. Each stretch of that length has a scale of its own. */
  measure(low: number, high: number, movement: number, scale: number): void {
    const { cubic, asked } = this;
    const { rows } = cubic;
    // What lies beyond the table is another branch, or an error.
    const from = Math.min(cubic.high, Math.max(cubic.low, low));
    const to = Math.min(cubic.high, Math.max(cubic.low, high));
    if (asked[0] === from && asked[1] === to && asked[2] === movement && asked[3] === scale) return;
    asked[0] = from;
    asked[1] = to;
    asked[2] = movement;
    asked[3] = scale;
    this.low = Infinity;
    this.high = -Infinity;
    this.slope = this.fast = 0;
    let second = 0;
    let third = 0;
    let opened = from;
    for (let row = Math.min(cubic.rowOf(asked, 0), rows.length - 2 * ROW); ; row += ROW) {
      const end = Math.min(to, rows[row + ROW]);
      const s = Math.max(from, rows[row]) - rows[row + 1];
      const h = end - rows[row + 1] - s;
      // The Taylor coefficients at the start of the part.
      const d = rows[row + 5];
      const c = rows[row + 4] + 3 * d * s;
      const b = rows[row + 3] + s * (rows[row + 4] + c);
      const a = rows[row + 2] + s * (rows[row + 3] + s * (rows[row + 4] + s * d));
      const p = a + (h * b) / 3;
      const q = a + (h * (2 * b + h * c)) / 3;
      const r = a + h * (b + h * (c + h * d));
      this.low = Math.min(this.low, a, p, q, r);
      this.high = Math.max(this.high, a, p, q, r);
      this.slope = Math.max(this.slope, Math.abs(b), Math.abs(b + h * c), Math.abs(b + h * (2 * c + 3 * h * d)));
      second = Math.max(second, 2 * Math.abs(c), 2 * Math.abs(c + 3 * h * d));
      third = Math.max(third, 6 * Math.abs(d));
      if (end >= to || (end - opened >= movement && to - end >= movement)) {
        // A stretch that is shorter than a step shows only part of a feature, which is no narrower than its piece.
        const own = Math.max(
          second / third,
          end - opened < movement ? Math.min(scale, (rows[row + ROW] - rows[row]) / 2) : 0,
        );
        if (own < scale) this.fast = Math.max(this.fast, second * own * own);
        second = third = 0;
        opened = end;
      }
      if (end >= to) return;
    }
  }
}
