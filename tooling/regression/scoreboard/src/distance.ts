/**
 * Errors between fields on different grids, in code that shares nothing with the product.
 *
 * Values on n periodic points stand for their trigonometric interpolant, Σ u_j S(θ − θ_j), where S is the periodic sinc
 * function (Trefethen, Spectral Methods in MATLAB, chapter 3). Between walls the values are first mirrored, evenly for
 * Neumann and oddly for Dirichlet. The coarser field is evaluated on the finer grid and the trapezoidal rule gives the
 * L² norms, so what a coarse grid cannot hold counts as its error.
 */

import type { Case } from "./family.ts";

export interface Field {
  readonly shape: readonly number[];
  readonly dtype: string;
  readonly data: Float64Array;
}

export type Fields = Readonly<Record<string, Field>>;
type Boundary = Case["grid"]["boundary"];

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));
const product = (numbers: readonly number[]): number => numbers.reduce((all, each) => all * each, 1);

/** S for n points, at `count` equally spaced angles. */
function periodicSinc(n: number, count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, j) => {
    const half = (Math.PI * (2 * j > count ? j - count : j)) / count;
    return j === 0 ? 1 : Math.sin(n * half) / (n * (n % 2 ? Math.sin(half) : Math.tan(half)));
  });
}

/** Takes the middle index of an array of shape (outer, from, inner) to `to` points. */
function interpolate(data: Float64Array, from: number, to: number, inner: number, boundary: Boundary): Float64Array {
  if (from === to) return data;
  const [n, m] = [from, to].map((points) => (boundary ? 2 * (points - 1) : points));
  // Both grids lie on one of `count` points.
  const count = (n * m) / gcd(n, m);
  const sinc = periodicSinc(n, count);
  const mirror = boundary === "dirichlet" ? -1 : 1;
  const outer = data.length / (from * inner);
  const result = new Float64Array(outer * to * inner);
  for (let p = 0; p < to; p++) {
    for (let j = 0; j < from; j++) {
      const target = p * (count / m);
      const source = j * (count / n);
      let weight = sinc[Math.abs(target - source)];
      if (boundary && j > 0 && j < from - 1) weight += mirror * sinc[target + source];
      for (let o = 0; o < outer; o++) {
        for (let k = 0; k < inner; k++) result[(o * to + p) * inner + k] += weight * data[(o * from + j) * inner + k];
      }
    }
  }
  return result;
}

/** The field on a grid of this shape, with real and imaginary parts in turn. */
function resample(field: Field, shape: readonly number[], boundary: Boundary): Float64Array {
  let { data } = field;
  if (field.dtype !== "complex128") {
    data = new Float64Array(2 * data.length);
    for (let j = 0; j < field.data.length; j++) data[2 * j] = field.data[j];
  }
  for (const [axis, points] of shape.entries()) {
    data = interpolate(data, field.shape[axis], points, 2 * product(field.shape.slice(axis + 1)), boundary);
  }
  return data;
}

/** The weights of the trapezoidal rule, which add up to 1. */
function weightsOf(shape: readonly number[], boundary: Boundary): number[] {
  const along = (points: number): number[] =>
    Array.from({ length: points }, (_, j) =>
      boundary ? (j === 0 || j === points - 1 ? 0.5 : 1) / (points - 1) : 1 / points,
    );
  return shape.map(along).reduce((all, axis) => all.flatMap((weight) => axis.map((other) => weight * other)));
}

/** Whether a field's mean counts in its size. Left out, a large background hides no error. */
export type Mean = "without mean" | "with mean";

/** The worst relative L² error among the fields. It is infinite for a run that left none. */
export function errorOf(
  { grid: { boundary }, scales }: Pick<Case, "grid" | "scales">,
  fields: Fields | undefined,
  reference: Fields | undefined,
  mean: Mean = "without mean",
): number {
  if (!fields || !reference) return Infinity;
  const errors = Object.entries(reference).map(([name, right]) => {
    const shape = right.shape.map((points, axis) => Math.max(points, fields[name].shape[axis]));
    const [ours, truth] = [fields[name], right].map((field) => resample(field, shape, boundary));
    const weights = weightsOf(shape, boundary);
    const average = (part: number): number => weights.reduce((sum, weight, j) => sum + weight * truth[2 * j + part], 0);
    const rms = (value: (j: number) => number): number =>
      Math.sqrt(weights.reduce((sum, weight, j) => sum + weight * (value(2 * j) ** 2 + value(2 * j + 1) ** 2), 0));
    const background = mean === "with mean" ? [0, 0] : [average(0), average(1)];
    return rms((j) => ours[j] - truth[j]) / (scales?.[name] ?? rms((j) => truth[j] - background[j % 2]));
  });
  const worst = Math.max(...errors);
  return Number.isNaN(worst) ? Infinity : worst;
}
