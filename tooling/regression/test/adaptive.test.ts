import { describe, expect, test } from "vitest";
import { pose, run } from "./watch-support.ts";

const typed = (equations, grid, initial, end, tolerance, scheme?) =>
  pose(grid, initial, end, -tolerance, { equations }, scheme, "pde");
const line = (from, to, points, boundary?) => ({ x: { from, to, points }, boundary });
/** The L² distance from a closed form, over the norm of that without its background. */
function errorOf({ fields, coordinates }, name, exact, background = 0) {
  const truth = coordinates.x.map(exact);
  const norm = (values) => Math.hypot(...values);
  return norm(fields[name].data.map((value, j) => value - truth[j])) / norm(truth.map((value) => value - background));
}

describe.each(["etdrk4", "dop853", "splitting4"])("%s", (scheme) => {
  const kink = (x) => Math.tanh(x / Math.SQRT2);

  test.each([
    ["u_tt = u_xx + u - u^3", {}],
    ["u_tt + 0.1*u_t = u_xx + u - u^3", {}],
    [["u_t = v", "v_t = u_xx + u - u^3"], { v: 0 }],
  ])("keeps a kink at rest, and is not stalled by its velocity: %s", (equations, more) => {
    const result = run(
      typed(equations, line(-20, 20, 193, "neumann"), { u: "tanh(x/sqrt(2))", ...more }, 20, 1e-6, scheme),
    );
    expect(errorOf(result, "u", kink)).toBeLessThan(1e-6);
    expect([result.steps < 3000, result.warnings]).toEqual([true, []]);
  });

  test("is not stalled by a field that only rounding drives, nor by the field that this one drives", () => {
    const equations = ["i*E_t + E_xx = n*E", "n_tt - n_xx = dx(dx(abs2(E)))"];
    const { fields, steps, warnings } = run(
      typed(equations, line(0, "2*pi", 32), { E: "0.1*exp(2*i*x)", n: 0 }, 5, 1e-8, scheme),
    );
    expect(Math.max(...fields.n.data.map(Math.abs))).toBeLessThan(1e-12);
    expect([steps < 500, warnings]).toEqual([true, []]);
  });
});

test.each([1e-4, 1e-8])("a stable equilibrium stays, at the tolerance %d", (tolerance) => {
  const equations = ["u_t = u_xx + u*(1 - u - v/2)", "v_t = v_xx + v*(1 - v - u/2)"];
  const result = run(typed(equations, line(0, 20, 32), { u: "0.1 + 0.05*cos(pi*x/10)", v: 0.2 }, 200, tolerance));
  expect(errorOf(result, "u", () => 2 / 3)).toBeLessThan(tolerance);
  expect(result.warnings).toEqual([]);
});

describe.each(["etdrk4", "dop853", "strang"])("a background hides nothing from %s", (scheme) => {
  test("in a wave on it", () => {
    const equation = "T_t + (1 + sin(t)/2)*T_x = 0.01*T_xx";
    const result = run(typed(equation, line(-10, 30, 192), { T: "300 + 0.1*exp(-x^2)" }, 4 * Math.PI, 1e-4, scheme));
    const spread = 1 + 0.16 * Math.PI;
    const exact = (x) => 300 + (0.1 * Math.exp(-((x - 4 * Math.PI) ** 2) / spread)) / Math.sqrt(spread);
    expect(errorOf(result, "T", exact, 300)).toBeLessThan(2e-4);
  });

  test("in its own slow change", () => {
    const result = run(typed("T_t = -sin(T - 300)", line(0, 1, 4), { T: 301 }, 2, 1e-5, scheme));
    expect(errorOf(result, "T", () => 300 + 2 * Math.atan(Math.tan(0.5) * Math.exp(-2)), 300)).toBeLessThan(1e-4);
  });
});

test("a field that grows from zero as a high power of time costs few steps", () => {
  const equations = ["a_t = cos(t)*(1 + sin(x)/2)", "b_t = a^2", "c_t = b^2"];
  const result = run(typed(equations, line(0, "2*pi", 32), { a: 0, b: 0, c: 0 }, 1, 1e-4, "strang"));
  const inTime = 1 / 2 - Math.sin(2) / 4;
  expect(errorOf(result, "b", (x) => inTime * (1 + Math.sin(x) / 2) ** 2)).toBeLessThan(1e-4);
  expect(result.steps).toBeLessThan(2000);
});
