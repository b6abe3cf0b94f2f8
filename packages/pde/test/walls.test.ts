import { Grid } from "@dispersive/kernel";
import { describe, expect, test } from "vitest";
import { ENGINES } from "../../../tooling/testing/index.ts";
import { createSolver, solve } from "../src/index.ts";
import { firstHalf, gap, ring, typed } from "./support.ts";

const half = (points: number) => ({ from: 0, to: "pi", points });
const between = (boundary: string, equations, initial, more: Record<string, object> = {}) =>
  typed(equations, initial, { ...more, grid: { x: half(33), ...more.grid, boundary } });

const G = { operators: { G: "where(k2 > 0, -1/k2, 0)" }, define: { psi: "G(w)" } };
const [odd, even] = ["sin(x) + sin(2*x)/2", "cos(x) + cos(2*x)/2"];

describe("a term of the walls' parity gives what a periodic box with the mirror image gives", () => {
  const cases = [
    ["dirichlet", ["u_t - u_xxt + dx(u^2)/2 = v", "v_t = -u"], { u: odd, v: odd }, {}, "etdrk4", [32]],
    ["dirichlet", "u_t + u*u_x = u_xx/2", { u: odd }, {}, "etdrk4", [32]],
    ["dirichlet", "u_t + dx(u^2)/2 = u_xx + dx(cos(x)*u_x)/9", { u: odd }, { dealias: 1.5 }, "strang", [64]],
    ["dirichlet", "i*u_t + u_xx = abs2(u)*u", { u: "sin(x) + i*sin(2*x)" }, {}, "splitting4", [32]],
    ["neumann", "u_t = u_xx + dx(u*u_x)/9 + abs2(u_x)", { u: even }, {}, "etdrk4", [32]],
    ["neumann", "u_t = lap(u^3 - u)/9 - u_xxxx", { u: even }, { dealias: 2 }, "etdrk4", [64]],
    ["neumann", ["i*E_t + E_xx = n*E", "n_tt - n_xx = lap(abs2(E))"], { E: even, n: "cos(x)" }, {}, "dop853", [32]],
    ["neumann", "u_t - u_xxt = dx(sin(u_x))", { u: even }, {}, "splitting4", [32]],
    ["dirichlet", "w_t + psi_x*w_y - psi_y*w_x = 0", { w: `(${odd})*sin(y) + sin(x)*sin(2*y)` }, G, "etdrk4", [16, 12]],
    ["neumann", "u_t = lap(u) + u_xy^2 + dz(u*u_z)/9", { u: "cos(x)*cos(y)*cos(z)" }, {}, "etdrk4", [8, 6, 10]],
  ] as const;
  test.each(cases.map((row, j) => [...row, ENGINES[j % ENGINES.length]] as const))(
    "%s: %s",
    (boundary, equations, initial, parameters, name, cells, engine) => {
      const on = (axis: (cells: number) => object) => Object.fromEntries(cells.map((n, j) => ["xyz"[j], axis(n)]));
      const more = { parameters, scheme: { name }, time: { end: 0.05, step: 0.0025 } };
      const options = { engine, watch: false };
      const walled = solve(
        between(boundary, equations, initial, { ...more, grid: on((n) => half(n / 2 + 1)) }),
        options,
      );
      const doubled = solve(typed(equations, initial, { ...more, grid: on(ring) }), options).fields;
      const wanted = Object.fromEntries(Object.entries(doubled).map(([key, field]) => [key, firstHalf(field)]));
      expect(gap(walled.fields, wanted)).toBeLessThan(1e-12);
      for (const key of Object.keys(wanted)) expect(walled.fields[key].dtype).toBe(wanted[key].dtype);
      expect(walled.warnings.filter((warning) => warning.includes("topic: walls"))).toEqual([]);
    },
  );
});

/** The largest error of u against a function of x. */
function errorOf({ fields, problem }, exact: (x: number) => number): number {
  const x = new Grid(problem.grid).coordinates(0);
  return Math.max(...x.map((value, j) => Math.abs(fields.u.data[j] - exact(value))));
}

describe("other terms converge at second order, and say so", () => {
  const { sin, cos, exp, PI } = Math;
  const G = { operators: { G: "where(k2 > 0, 1/k2, 0)" } };
  test.each([
    ["dirichlet", "u_t + 2*u_x = u_xx", "exp(x)*sin(x)", (x) => exp(x - 1) * sin(x)],
    ["neumann", "u_t + 2*u_x = u_xx", "exp(x)*(cos(x) - sin(x))", (x) => exp(x - 1) * (cos(x) - sin(x))],
    ["dirichlet", "u_t = u_xx + 1", "x*(pi - x)/2 + sin(x)", (x) => (x * (PI - x)) / 2 + exp(-0.5) * sin(x)],
    ["dirichlet", "u_t = u_xx + dx(x*u_x)/99 + 2 - (pi - 4*x)/99", "x*(pi - x)", (x) => x * (PI - x)],
    [
      "neumann",
      "u_t = u_xx + dx(x*u) - 3*pi*(2 + 3*x^2) + 12*x + 8*x^3",
      "x^2*(3*pi - 2*x)",
      (x) => x * x * (3 * PI - 2 * x),
    ],
  ] as const)("%s: %s", (boundary, equation, u, exact: (x: number) => number) => {
    const runs = [33, 65].map((points) =>
      solve(between(boundary, equation, { u }, { grid: { x: half(points) }, time: { end: 0.5, step: 0.002 } }), {
        watch: false,
      }),
    );
    const [coarse, fine] = runs.map((run) => errorOf(run, exact));
    expect(coarse / fine).toBeGreaterThan(3.5);
    expect(fine / Math.max(...runs[1].fields.u.data.map(Math.abs))).toBeLessThan(2e-3);
    expect(runs[1].warnings).toEqual([expect.stringMatching(/square of the spacing.*topic: walls/)]);
  });

  test("a multiplier takes the walls' own condition, whatever it acts on", () => {
    const time = { end: 1, step: 1 };
    const run = solve(between("dirichlet", "u_t = G(1)", { u: 0 }, { parameters: G, time }), { watch: false });
    expect(errorOf(run, (x) => (x * (PI - x)) / 2)).toBeLessThan(2e-3);
  });

  test.each(["strang", "splitting4"])("%s keeps a field with a source at zero on the walls", (name) => {
    const { data } = solve(between("dirichlet", "u_t = 1 - u^2", { u: "sin(x)" }, { scheme: { name } })).fields.u;
    expect([data[0], data[32]]).toEqual([0, 0]);
  });

  test("terms that are small at the walls raise no warning", () => {
    const grid = { x: { from: -8, to: 8, points: 65 } };
    expect(solve(between("dirichlet", "u_t = u_xx + u*(1 - u)", { u: "sin(x)" })).warnings).toEqual([]);
    expect(solve(between("neumann", "u_t = u_xx + dx(x*u)", { u: "exp(-x^2)" }, { grid })).warnings).toEqual([]);
  });
});

test.each([
  "exp(x)*log(2 + x) + sqrt(1 + x)/(2 + x) + x^x",
  "tan(x/9) + sinh(x/2) + cosh(x/2) + tanh(x) + sech(x) + sin(x/3) + cos(x/3) + expm1(x/2)",
  "asin(x/9) + 2*acos(x/9) + atan(x) + asinh(x) + atanh(x/9) + erf(x) + 2*erfc(x) + log2(x) + log10(x) + log1p(x)",
  "abs2(x + i*x^2) + abs(1 + i*x) + re(exp(i*x/3)) + im(conj(exp(i*x/3)))",
])("the chain rule integrates back: %s", (f) => {
  const shifted = f.replaceAll(/\bx\b/g, "(x + 1)");
  const invariants = {
    slope: `re(dx(${shifted}))`,
    rise: `re(${f.replaceAll(/\bx\b/g, "2")} - (${f.replaceAll(/\bx\b/g, "1")}))`,
  };
  const grid = { x: { from: 0, to: 1, points: 1025 } };
  const solver = createSolver(between("neumann", "u_t = u_xx", { u: 1 }, { grid, parameters: { invariants } }));
  const { slope, rise } = solver.invariants();
  expect(slope / rise).toBeCloseTo(1, 5);
  solver.dispose();
});

test.each([
  ["dirichlet", "u_t + u*u_x + u_xxx = 0", /u_xxx does not go with "dirichlet" walls along x.*periodic/s, 15],
  ["neumann", "u_t + u*u_x = 0", /u\*u_x does not go with "neumann" walls.*nu\*u_xx/s, 7],
  ["neumann", "u_t + u_xt = u_xx", /before a time derivative must be of even order/, 7],
  ["neumann", "u_t = H(u_xx)", /H is not even in kx/, 7],
  ["neumann", "u_t = u_xx + dx(max(x, 1)*u)", /neither odd nor even.*Write the derivative out/s, 14],
] as const)("%s walls refuse %s", (boundary, equation, message, position) => {
  const problem = between(boundary, equation, { u: "sin(x)^2" }, { parameters: { operators: { H: "-i*sign(kx)" } } });
  expect(() => solve(problem)).toThrow(message);
  expect(() => solve(problem)).toThrow(new RegExp(`^parameters.equations.*\\b${position}\\b`, "s"));
});

describe("a sine-Gordon kink", () => {
  const kink = (boundary: string, equation = "u_tt - u_xx + sin(u) = 0") =>
    between(
      boundary,
      equation,
      { u: "4*atan(exp(x))" },
      {
        grid: { x: { from: -30, to: 30, points: 385 } },
        parameters: { invariants: { energy: "u_t^2/2 + u_x^2/2 + 1 - cos(u)" } },
        time: { end: 5, step: 0.01 },
      },
    );

  test("stands still between Neumann walls, with the energy 8", () => {
    const run = solve(kink("neumann"));
    expect(run.warnings).toEqual([]);
    expect(run.fields.u.dtype).toBe("float64");
    expect(errorOf(run, (x) => 4 * Math.atan(Math.exp(x)))).toBeLessThan(1e-8);
    expect(run.invariants.energy.final).toBeCloseTo(8, 8);
  });

  test.each(["periodic", "dirichlet"])("is pointed there from a %s grid", (boundary) => {
    expect(solve(kink(boundary)).warnings[0]).toMatch(/grid.boundary = "neumann".*topic: ends/);
  });

  test("is not pointed to walls that the equation would refuse", () => {
    expect(solve(kink("periodic", "u_t + u_x = 0")).warnings[0]).toMatch(/^(?!.*neumann).*topic: ends/);
  });
});

test("a rotating condensate keeps its mass between Dirichlet walls, and Neumann walls refuse it", () => {
  const axis = { from: -6, to: 6, points: 21 };
  const equation = "i*u_t = -lap(u)/2 + (x^2 + y^2)/2*u + i/2*(x*u_y - y*u_x)";
  const more = {
    grid: { x: axis, y: axis },
    parameters: { invariants: { mass: "abs2(u)" } },
    time: { end: 12, step: 0.02 },
  };
  const initial = { u: "exp(-((x - 1)^2 + y^2)/2)" };
  const run = solve(between("dirichlet", equation, initial, more), { watch: false });
  expect(run.invariants.mass.drift).toBeLessThan(1e-4);
  expect(() => solve(between("neumann", equation, initial, more))).toThrow(/Use "dirichlet" or "periodic"/);
});

test("Dirichlet walls carry a moving Schrödinger wave to second order", () => {
  const errors = [33, 65].map((points) => {
    const more = { grid: { x: half(points) }, time: { end: 0.5, step: 0.0005 } };
    // This wave stands still.
    const [run, exact] = [0.5, 0].map((end) =>
      solve(
        between(
          "dirichlet",
          "u_t + 2*u_x = i*u_xx",
          { u: "exp(-i*x)*sin(x)" },
          { ...more, time: { ...more.time, end } },
        ),
        { watch: false },
      ),
    );
    return gap(run.fields, exact.fields);
  });
  expect(errors[0] / errors[1]).toBeGreaterThan(3.5);
  expect(errors[1]).toBeLessThan(2e-3);
});

test("rounding leaves no imaginary part for an unstable linear part to amplify", () => {
  const time = { end: 200, step: 0.25 };
  const run = solve(between("neumann", "u_t = u_xx + u - u^3", { u: "1/2 + cos(x)/9" }, { time }));
  expect(errorOf(run, () => 1)).toBeLessThan(1e-12);
});

test.each([
  ["neumann", "i*u_t + u_xx + 2*abs2(u)*u = 0", "abs2(u_x) - abs2(u)^2", -1 / 3],
  ["neumann", "i*u_t + u_xx = x^2*u", "abs2(u_x) + x^2*abs2(u)", 1],
  ["dirichlet", "i*u_t + u_xx = x^2*u", "abs2(u_x) + x^2*abs2(u)", 3],
])("a ground state leans on a %s wall: %s", (boundary, equation, energy, exact) => {
  const more = {
    grid: { x: { from: 0, to: 16, points: 129 } },
    parameters: { invariants: { energy } },
    time: { end: 0 },
  };
  const run = solve(between(boundary, equation, { u: { groundState: { mass: 1 } } }, more));
  expect(run.invariants.energy.initial).toBeCloseTo(exact, 8);
  expect(run.warnings).toEqual([]);
});

test("named data keep their values at Dirichlet walls under dealiasing, and ring only if they have a slope there", () => {
  const run = (equation: string, a: string, dealias = 1) =>
    solve(between("dirichlet", equation, { u: "sin(x)" }, { data: { a }, parameters: { dealias } }), { watch: false });
  expect(gap(run("u_t = u_xx - a*u", "2", 2).fields, run("u_t = u_xx - 2*u", "0").fields)).toBeLessThan(1e-8);
  const [named, typedOut] = ["a", "cos(x)"].map((a) => run(`u_t = u_xx + dx(${a})*u_x/9 + dx(dx(${a}))*u`, "cos(x)"));
  expect(gap(named.fields, typedOut.fields)).toBeLessThan(1e-12);
  expect([named.warnings, typedOut.warnings]).toEqual([[], []]);
  expect(run("u_t = u_xx + dx(a)*u", "x").warnings.join()).toContain("mirrored continuation");
});

test("walls refuse an odd derivative of noise", () => {
  const problem = between("neumann", "u_t = u_xx + dx(eta)", { u: 0 }, { parameters: { noise: { eta: { seed: 1 } } } });
  expect(() => solve(problem)).toThrow(/noise has no odd derivative/);
});
