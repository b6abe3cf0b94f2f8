import { difference, maxNorm } from "@dispersive/kernel/studies";
import { createSolver, solve } from "@dispersive/klein-gordon";
import { fourierOperator, indicesOf, rungeKutta } from "../../../tooling/testing/index.ts";

export const box = (...shape) =>
  Object.fromEntries(shape.map((points, axis) => ["xyz"[axis], { from: 0, to: 2 * Math.PI, points }]));

export const cubic = (strength) => ({ kind: "cubic", strength });

/** Smooth real data whose size does not depend on c. */
export const smooth = (c, rest = {}) => ({
  grid: box(32),
  constants: { c },
  parameters: { c, nonlinearity: cubic(-1) },
  initial: { u: "cos(x) + 0.5*sin(2*x) + 0.3", ut: "c^2 * (0.6*sin(x) + 0.4*cos(2*x))" },
  time: { end: 0.5, step: 1 / 64 },
  ...rest,
});

export const oscillatingMass = (frequency, rest = {}) => ({
  equation: "linear-klein-gordon",
  grid: { x: { from: -10, to: 10, points: 64 } },
  parameters: { mass: [{ amplitude: "x^2" }, { amplitude: "x^2", frequency }] },
  initial: { u: "exp(-x^2/2)" },
  time: { end: 1, step: 1 / 40 },
  ...rest,
});

export function run(problem, scheme, steps, options?) {
  const { start = 0, end } = problem.time;
  return solve({ ...problem, scheme, time: { start, end, step: (end - start) / steps } }, { watch: false, ...options })
    .fields;
}

/** The larger of the relative errors of u and ut. */
export const errorOf = (fields, truth) =>
  Math.max(...["u", "ut"].map((name) => maxNorm(difference(fields[name], truth[name])) / maxNorm(truth[name])));

export const warningsOf = (problem) => createSolver(problem, { watch: false }).warnings;

/**
 * Solves u_tt = acceleration(u, Δu, place, t) from a problem's data by the plain Runge–Kutta method. The acceleration
 * takes and returns pairs [re, im].
 */
export function independent(problem, acceleration, steps) {
  const solver = createSolver(problem, { watch: false });
  const { shape, axes, size } = solver.grid;
  const laplacian = fourierOperator({ shape, lengths: axes.map(({ length }) => length) }, (k) => [
    -k.reduce((sum, along) => sum + along * along, 0),
  ]);
  const places = Array.from({ length: size }, (_, point) =>
    indicesOf(point, shape).map((j, axis) => axes[axis].from + j * axes[axis].spacing),
  );
  const asComplex = ({ dtype, data }) => (dtype === "float64" ? [...data].flatMap((re) => [re, 0]) : [...data]);
  const { start, end } = solver.problem.time;
  const slope = (y, t) => {
    const curvature = laplacian(y.subarray(0, 2 * size));
    const change = new Float64Array(4 * size);
    change.set(y.subarray(2 * size));
    places.forEach((place, j) => {
      const pair = (values) => [values[2 * j], values[2 * j + 1]];
      change.set(acceleration(pair(y), pair(curvature), place, start + t), 2 * (size + j));
    });
    return change;
  };
  const { u, ut } = solver.fields();
  const last = rungeKutta(slope, Float64Array.from([...asComplex(u), ...asComplex(ut)]), end - start, steps);
  const field = (from) => ({ shape, dtype: "complex128", data: last.slice(from, from + 2 * size) });
  return { u: field(0), ut: field(2 * size) };
}
