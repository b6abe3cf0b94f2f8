/**
 * The discrete Hankel transform of Guizar-Sicairos and Gutiérrez-Vega (2004), in the unit ball of d dimensions and for
 * the angular order m. With ν = d/2 − 1 + m, the zeros z_1 … z_n and S = z_(n+1) of J_ν, and J_l = |J_(ν+1)(z_l)|,
 *
 *     r_j = z_j/S,   w_j = 2 r_j^(d−2)/(S J_j)²,   φ_l(r) = √2 J_ν(z_l r) r^(1−d/2)/J_l,   T_jl = √w_j φ_l(r_j).
 *
 * The φ_l are orthonormal eigenfunctions of the Laplacian that vanish at r = 1, and Σ w_j f_j is ∫f r^(d−1) dr. T is
 * symmetric, and nearly its own inverse. A long run would add up the defect, so the Newton–Schulz iteration
 * T ← T − T(T² − I)/2 removes it.
 */
import { RecentCache } from "../recent.ts";
import { besselJ, besselZeros } from "./bessel.ts";

/** The product of two symmetric matrices that commute, in tiles of 2 × 2. */
function symmetricProduct(a: Float64Array, b: Float64Array, n: number): Float64Array {
  const result = new Float64Array(n * n);
  for (let i = 0; i < n; i += 2) {
    for (let j = 0; j <= i; j += 2) {
      const [i1, j1] = [Math.min(i + 1, n - 1), Math.min(j + 1, n - 1)];
      let [s00, s01, s10, s11] = [0, 0, 0, 0];
      for (let k = 0; k < n; k++) {
        s00 += a[i * n + k] * b[j * n + k];
        s01 += a[i * n + k] * b[j1 * n + k];
        s10 += a[i1 * n + k] * b[j * n + k];
        s11 += a[i1 * n + k] * b[j1 * n + k];
      }
      result[i * n + j] = result[j * n + i] = s00;
      result[i * n + j1] = result[j1 * n + i] = s01;
      result[i1 * n + j] = result[j * n + i1] = s10;
      result[i1 * n + j1] = result[j1 * n + i1] = s11;
    }
  }
  return result;
}

function polished(T: Float64Array, n: number): Float64Array {
  const defect = symmetricProduct(T, T, n);
  for (let j = 0; j < n; j++) defect[j * n + j] -= 1;
  const next = symmetricProduct(T, defect, n).map((change, at) => T[at] - change / 2);
  // A round squares the defect.
  return defect.reduce((sum, value) => sum + value * value, 0) > Number.EPSILON ? polished(next, n) : next;
}

const transforms = new RecentCache<Hankel>(32);
const matrices = new RecentCache<Float64Array>(6);
/** Stands for r = 0, where φ is a limit. Its square is lost in rounding, and its powers do not overflow. */
const NEAR_AXIS = 1e-15;

export class Hankel {
  readonly key: string;
  /** z_1 … z_(n+1) */
  readonly zeros: Float64Array;
  readonly radii: Float64Array;
  readonly weights: Float64Array;
  private readonly nu: number;
  private readonly norms: Float64Array;

  static of(points: number, dimension: number, order: number): Hankel {
    return transforms.get(`${points} ${dimension} ${order}`, () => new Hankel(points, dimension, order));
  }

  private constructor(
    private readonly points: number,
    private readonly dimension: number,
    private readonly order: number,
  ) {
    this.key = `${points} ${dimension} ${order}`;
    this.nu = dimension / 2 - 1 + order;
    this.zeros = besselZeros(this.nu, points + 1);
    const S = this.zeros[points];
    this.norms = this.zeros.map((zero) => Math.abs(besselJ(this.nu + 1, zero)));
    this.radii = this.zeros.slice(0, points).map((zero) => zero / S);
    this.weights = this.radii.map((r, j) => (2 * r ** (dimension - 2)) / (S * this.norms[j]) ** 2);
  }

  /** T. It takes of the order of n³ operations, and so waits until it is needed. */
  get matrix(): Float64Array {
    return matrices.get(this.key, () => {
      const { points: n, radii, weights } = this;
      const T = new Float64Array(n * n);
      for (let j = 0; j < n; j++) {
        for (let l = 0; l <= j; l++) T[j * n + l] = T[l * n + j] = Math.sqrt(weights[j]) * this.mode(l, radii[j]);
      }
      return polished(T, n);
    });
  }

  /** φ_l(r), with l from 0. */
  mode(l: number, radius: number): number {
    const r = Math.max(radius, NEAR_AXIS);
    return (Math.SQRT2 * besselJ(this.nu, this.zeros[l] * r) * r ** (1 - this.dimension / 2)) / this.norms[l];
  }

  /** φ_l′(r) */
  slope(l: number, radius: number): number {
    const [r, z] = [Math.max(radius, NEAR_AXIS), this.zeros[l]];
    const fall = (Math.SQRT2 * z * besselJ(this.nu + 1, z * r) * r ** (1 - this.dimension / 2)) / this.norms[l];
    return (this.order > 0 ? (this.order / r) * this.mode(l, r) : 0) - fall;
  }
}
