import { directTransform } from "../../../tooling/testing/index.ts";
import { solve } from "../src/index.ts";

/** [−π, π) along each axis. */
export const ring = (...shape: number[]) =>
  Object.fromEntries(shape.map((points, axis) => ["xyz"[axis], { from: -Math.PI, to: Math.PI, points }]));

/** u at the problem's `end`, after this many steps. */
export const final = ({ end, ...problem }, name, steps, engine?) =>
  solve({ ...problem, time: { end, step: end / steps }, scheme: { name } }, { engine, watch: false }).fields.u;

/** Rough data without random numbers: frac(j²√2) + i frac(j²√3), with mode k multiplied by |k|^−ϑ, and of unit mass. */
export function weylData(n: number, theta: number) {
  let data = new Float64Array(2 * n).map((_, j) => ((j >> 1) ** 2 * Math.sqrt(2 + (j % 2))) % 1);
  if (theta > 0) {
    const weight = (j: number) => (j === 0 ? 0 : Math.min(j, n - j) ** -theta);
    data = directTransform(
      directTransform(data, [n], -1).map((value, j) => value * weight(j >> 1)),
      [n],
      1,
    );
  }
  const norm = Math.hypot(...data) * Math.sqrt((2 * Math.PI) / n);
  return data.map((value) => value / norm);
}
