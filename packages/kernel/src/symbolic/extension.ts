/**
 * What a multiplier means between walls. On the whole line a symbol m(k) defines an operator, but in a box it must also be
 * said how the argument continues beyond the walls. That depends on what the operator is, which its symbol shows:
 *
 * - A polynomial in k is a differential operator. It is local, and any smooth continuation gives the same.
 * - A symbol that is constant but for k = 0 takes a mean, which only the cosine series holds.
 * - A symbol that settles faster than any power of k, or that keeps oscillating, is the transform of a kernel that is
 *   smooth or that ends. The convolution is an integral over the box, so the argument is zero beyond it.
 * - Any other goes as a power of k, like 1/k², 1/(1 + k²) or k^2s. It is a function of the Laplacian, and takes the
 *   walls' condition.
 */
import { evaluate } from "../formula/lower.ts";
import type { Basis } from "../space/basis.ts";
import type { Grid } from "../space/grid.ts";
import type { Complex } from "./complex.ts";
import { operatorSymbol } from "./symbols.ts";
import type { Operator } from "./terms.ts";

export type Action = "identity" | "differential" | "mean" | "convolution" | "spectral";

/** No equation is taken to be of a higher order than this. */
const HIGHEST_ORDER = 12;
/** The share of a symbol's value below which a difference is rounding. */
const ROUNDING = 1e-11;
/** Wavenumbers in units of the lowest: from waves far longer than the box to far shorter than any grid has. */
const OCTAVES = Array.from({ length: 32 }, (_, j) => Math.SQRT2 * 2 ** (j - 6));

export const symbolAt = (operator: Operator, k: Readonly<Record<string, number>>): Complex =>
  evaluate("symbol", { symbol: operatorSymbol(operator, { kx: 0, ky: 0, kz: 0, ...k }) }, true);

const differences = (values: readonly number[]): number[] =>
  values
    .slice(1)
    .map((value, j) => (Math.abs(value - values[j]) <= ROUNDING * Math.abs(value) ? 0 : value - values[j]));

/** Whether a high difference vanishes at every scale. */
const isPolynomial = (m: (k: number) => number): boolean =>
  OCTAVES.filter((_, j) => j % 4 === 0).every((scale) => {
    const values = Array.from({ length: HIGHEST_ORDER + 2 }, (_, j) => m(scale * (j - HIGHEST_ORDER / 2)));
    let rest = values;
    while (rest.length > 1) rest = rest.slice(1).map((value, j) => value - rest[j]);
    return Math.abs(rest[0]) <= ROUNDING * Math.max(...values.map(Math.abs));
  });

function isKernel(m: (k: number) => number): boolean {
  const values = OCTAVES.map(m).filter(Number.isFinite);
  const changes = differences(values);
  const signs = changes.filter(Boolean).map(Math.sign);
  // A ratio of polynomials in k² turns fewer times than this.
  if (signs.filter((sign, j) => sign === -signs[j - 1]).length > HIGHEST_ORDER / 2) return true;
  const tail = (from: number): number => Math.max(0, ...changes.slice(from).map(Math.abs));
  // A power would still be above rounding an octave later.
  const least = (j: number): number => Math.abs(changes[j]) * 2 ** -HIGHEST_ORDER;
  return changes.slice(0, -1).some((_, j) => least(j) > ROUNDING * Math.abs(values[j + 1]) && tail(j + 1) < least(j));
}

export function actionAlong(operator: Operator, axis: Basis, { axes }: Grid): Action {
  const lines = (axes.length > 1 ? [0, Math.SQRT2] : [0]).map((across) => (k: number): number => {
    const wave = axes.map((other) => [`k${other.name}`, other.fundamental * (other.name === axis.name ? k : across)]);
    const { re, im } = symbolAt(operator, Object.fromEntries(wave));
    return re + Math.SQRT2 * im;
  });
  const isFlat = (waves: readonly number[]): boolean =>
    lines.every((m) => differences(waves.map(m)).every((d) => d === 0));
  if (isFlat([1, ...OCTAVES.filter((k) => k > 1)])) return isFlat([0, 1]) ? "identity" : "mean";
  if (lines.every(isPolynomial)) return "differential";
  return lines.some(isKernel) ? "convolution" : "spectral";
}
