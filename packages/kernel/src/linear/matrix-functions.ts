/**
 * φ-functions of small complex matrices by scaling and squaring: Skaflestad and Wright (2009). No eigenvector is used,
 * so a defective matrix is like any other. A matrix is stored by rows, with real and imaginary parts interleaved.
 */

export const inverseFactorials: number[] = [1];
for (let m = 1; m < 64; m++) inverseFactorials.push(inverseFactorials[m - 1] / m);

/** The series is summed at this size or below, where its terms past this degree are rounding. */
export const SERIES_SIZE = 0.5;
export const SERIES_DEGREE = 14;

export class MatrixFunctions {
  /** The argument. It is kept. */
  readonly matrix: Float64Array;
  /** φ₀ = exp, φ₁, … of the argument, after `evaluate`. */
  readonly phi: readonly Float64Array[];
  private readonly scaled: Float64Array;
  private readonly work: Float64Array;
  private readonly logs: Float64Array;
  private readonly walks: Float64Array;

  constructor(
    readonly size: number,
    highestIndex: number,
  ) {
    const matrix = (): Float64Array => new Float64Array(2 * size * size);
    [this.matrix, this.scaled, this.work, this.logs] = [matrix(), matrix(), matrix(), matrix()];
    this.phi = Array.from({ length: highestIndex + 1 }, matrix);
    this.walks = new Float64Array(2 * size);
  }

  /**
   * A norm of the argument once it is balanced: `size` times the largest geometric mean of the entries round a cycle.
   * The fields' units drop out of it, and they change nothing else, since products commute with a diagonal scaling.
   */
  balancedNorm(): number {
    const { size: n, matrix, logs, walks } = this;
    for (let j = 0; j < n * n; j++) logs[j] = Math.log(Math.abs(matrix[2 * j]) + Math.abs(matrix[2 * j + 1]));
    let largest = -Infinity;
    for (let start = 0; start < n; start++) {
      for (let j = start; j < n; j++) walks[j] = logs[start * n + j];
      for (let length = 1; length <= n - start; length++) {
        largest = Math.max(largest, walks[start] / length);
        for (let j = start; j < n; j++) {
          walks[n + j] = -Infinity;
          for (let k = start; k < n; k++) walks[n + j] = Math.max(walks[n + j], walks[k] + logs[k * n + j]);
        }
        for (let j = start; j < n; j++) walks[j] = walks[n + j];
      }
    }
    return n * Math.exp(largest);
  }

  evaluate(): void {
    const { size: n, matrix, scaled, work, phi } = this;
    const last = phi.length - 1;
    const norm = this.balancedNorm();
    const halvings = Number.isFinite(norm) ? Math.max(0, Math.ceil(Math.log2(norm / SERIES_SIZE))) : 0;
    const factor = 2 ** -halvings;
    for (let j = 0; j < work.length; j++) scaled[j] = factor * matrix[j];

    // φ_m = 1/m! + A φ_{m+1}. An entry that joins distant fields begins up to n − 1 terms late.
    // Until the end φ₀ stands for exp − 1, so that a slow mode beside a stiff one keeps its digits.
    phi[last].fill(0);
    for (let m = Math.max(last, SERIES_DEGREE + n - 1); m >= 0; m--) {
      const target = phi[Math.min(m, last)];
      this.multiply(scaled, phi[Math.min(m + 1, last)], work);
      for (let j = 0; j < work.length; j++) target[j] = work[j];
      if (m > 0) for (let j = 0; j < n; j++) target[2 * j * (n + 1)] += inverseFactorials[m];
    }
    for (let count = 0; count < halvings; count++) this.doubleOnce();
    this.addIdentity(1);
  }

  /** From the functions of A to those of 2A, for a fraction of the cost of `evaluate`. */
  double(): void {
    this.addIdentity(-1);
    this.doubleOnce();
    this.addIdentity(1);
  }

  /** target = a·b, where the target is neither of them. */
  multiply(a: Float64Array, b: Float64Array, target: Float64Array): void {
    const width = 2 * this.size;
    for (let at = 0; at < target.length; at++) target[at] = 0;
    for (let row = 0; row < target.length; row += width) {
      for (let p = row, q = 0; p < row + width; p += 2, q += width) {
        const re = a[p];
        const im = a[p + 1];
        // The matrices of equations are mostly zeros.
        if (re === 0 && im === 0) continue;
        for (let column = 0; column < width; column += 2) {
          const x = b[q + column];
          const y = b[q + column + 1];
          target[row + column] += re * x - im * y;
          target[row + column + 1] += re * y + im * x;
        }
      }
    }
  }

  private addIdentity(times: number): void {
    for (let j = 0; j < this.size; j++) this.phi[0][2 * j * (this.size + 1)] += times;
  }

  /** 2ᵏ φ_k(2A) = φ₀φ_k + Σ φ_j/(k − j)! over j from 1 to k. */
  private doubleOnce(): void {
    const { phi, work } = this;
    for (let k = phi.length - 1; k >= 0; k--) {
      const target = phi[k];
      this.multiply(phi[0], target, work);
      for (let j = 1; j < k; j++) {
        for (let at = 0; at < work.length; at++) work[at] += inverseFactorials[k - j] * phi[j][at];
      }
      for (let at = 0; at < work.length; at++) target[at] = (work[at] + 2 * target[at]) / (1 << k);
    }
  }
}
