import { expect, test } from "vitest";
import * as kdv from "../../../packages/kdv/src/index.ts";
import * as nls from "../../../packages/nls/src/index.ts";
import * as pde from "../../../packages/pde/src/index.ts";

const line = (points, boundary = "periodic") => ({ from: 0, to: 3, points, boundary });
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const drawn = (grid, noise, observables = {}, options = {}) =>
  pde.solve(
    {
      ...{ grid, data: { eta: noise }, parameters: { equations: "u_t = 0" }, initial: { u: "eta" } },
      ...{ time: { end: 0 }, output: { observables } },
    },
    { watch: false, ...options },
  );

// ∫|η|² is D times a sum of one unit variance for each mode. The bounds are four standard deviations.
test.each([
  ["a ring", { x: line(4096) }, 4096],
  ["a strip whose walls hold most points", { x: line(1024), y: line(3, "neumann") }, 3072],
  ["Dirichlet walls", { x: line(1024), y: line(5, "dirichlet") }, 3072],
  ["a radial axis", { r: { to: 2, points: 16, dimension: 3 }, z: line(256) }, 4096],
])("white data give each mode the same variance on %s", (_, grid, modes) => {
  for (const complex of [false, true]) {
    const { observables, fields } = drawn(grid, { white: 0.3, complex }, { power: "integral(abs2(u))" });
    expect(fields.u.dtype).toBe(complex ? "complex128" : "float64");
    expect(Math.abs(observables.power[0] / (0.3 * modes) - 1)).toBeLessThan(4 * Math.sqrt(2 / modes));
  }
});

test("the values are Gaussian and independent, and depend on the seed alone", () => {
  const count = 2 ** 14;
  const draw = (seed, engine = "simd") =>
    drawn({ x: line(count / 2) }, { white: 12 / count, seed, complex: true }, {}, { engine }).fields.u.data;
  const [a, b] = [draw(7), draw(8)];
  expect(draw(7, "portable")).toEqual(a);
  const error = 4 / Math.sqrt(count);
  expect(Math.abs(mean(a.map((value) => value ** 4)) - 3)).toBeLessThan(Math.sqrt(96) * error);
  for (const other of [(j) => b[j], (j) => a.at(j - 1), (j) => a.at(j - 2), () => 1])
    expect(Math.abs(mean(a.map((value, j) => value * other(j))))).toBeLessThan(error);
});

test("an initial field takes them, and is complex if it can be and may be", () => {
  const base = { grid: { x: line(16) }, time: { end: 0 } };
  const imaginary = ({ fields }) => fields.u.dtype === "complex128" && fields.u.data[1] !== 0;
  expect(imaginary(nls.solve({ ...base, initial: { u: { white: 1 } } }))).toBe(true);
  expect(imaginary(nls.solve({ ...base, initial: { u: { white: 1, complex: false } } }))).toBe(false);
  const initial = { u: { white: 1, complex: true } };
  expect(imaginary(pde.solve({ ...base, parameters: { equations: "u_t = u_x" }, initial }))).toBe(true);
  expect(() => kdv.solve({ ...base, initial })).toThrow(/initial.u.complex: this field is real/);
});

test("a soliton with shot noise gets no warning, and finer grids take the same draw", () => {
  const problem = {
    grid: { x: { from: -20, to: 20, points: 256 } },
    data: { shot: { white: 1e-8 } },
    parameters: { nonlinearity: { kind: "power", strength: -2 } },
    initial: { u: "sech(x) + shot" },
    time: { end: 1, step: 0.002 },
  };
  expect(nls.solve(problem).warnings).toEqual([]);
  // Another draw would differ by √(2·256·1e-8 / 2) = 1.6e-3.
  expect(nls.estimateError(problem).fields.u.space).toBeLessThan(1e-4);
});
