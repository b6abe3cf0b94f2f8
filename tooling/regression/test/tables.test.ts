import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { PiecewiseCubic } from "../../../packages/kernel/src/formula/spline.ts";
import { SplineBounds } from "../../../packages/kernel/src/solver/timeline/spline-bounds.ts";
import { difference, maxNorm } from "../../../packages/kernel/src/studies/index.ts";
import * as kleinGordon from "../../../packages/klein-gordon/src/index.ts";
import * as nls from "../../../packages/nls/src/index.ts";
import * as pde from "../../../packages/pde/src/index.ts";

const QUIET = { watch: false };
const ring = { x: { from: 0, to: "2*pi", points: 32 } };
const walls = { x: { from: 0, to: 3, points: 33 }, boundary: "neumann" };
const time = { end: 0.2, step: 0.01 };
const gap = (a, b) => maxNorm(difference(a.fields.u, b.fields.u)) / maxNorm(b.fields.u);

/** On uneven points. */
function sampled(f, from, to, rows = 9, more = {}) {
  const at = Array.from({ length: rows }, (_, j) => from + (to - from) * (j / (rows - 1)) ** 1.2);
  return { at, values: at.map(f), ...more };
}
/** The spline is exact for it, so a problem must give what it does with the formula written out. */
const cubic = (s) => 1 + s / 4 - s ** 2 / 50 + s ** 3 / 900;
const writtenOut = (problem) =>
  JSON.parse(JSON.stringify(problem).replace(/\bf\(([^()]*)\)/g, "(1 + ($1)/4 - ($1)^2/50 + ($1)^3/900)"));
const typed = (equations, parameters = {}, rest = {}) => ({
  ...{ grid: ring, time, parameters: { equations, ...parameters }, initial: { u: "exp(cos(x))" } },
  ...rest,
});
const valuesOf = (functions, text, grid = ring, options = {}) =>
  nls.solve({ grid, functions, initial: { u: text }, time: { end: 0 } }, { ...QUIET, ...options }).fields.u.data;
const valueAt = (f, x) => [...valuesOf({ f }, `f(${x})`).subarray(0, 2)];

describe("a table of a cubic acts as its formula", () => {
  const wave = { grid: ring, time, initial: { u: "exp(cos(x))" } };
  test.each([
    ["initial data", nls, { ...wave, initial: { u: "f(x) + i*f(t)" } }],
    ["constants and keys", nls, { ...wave, constants: { a: "f(b)", b: 2 }, parameters: { dispersion: "a*f(1)" } }],
    ["data", nls, { ...wave, data: { a: "f(x)" }, parameters: { potential: "f(a)", damping: "f(x)" } }],
    ["a moving potential", nls, { ...wave, parameters: { potential: "f(x - 3*t)" } }],
    ["finite elements", nls, { ...wave, parameters: { potential: "f(x)" }, scheme: { name: "crank-nicolson-fem" } }],
    ["a ground state", nls, { ...wave, parameters: { potential: "f(x)" }, initial: { u: { groundState: {} } } }],
    ["a force", kleinGordon, { ...wave, parameters: { nonlinearity: { kind: "custom", f: "-f(t + x)*u^3" } } }],
    ["an operator", pde, typed("i*u_t = D(u)", { operators: { D: "f(1 - kx)" } })],
    ["an operator on a real field", pde, typed("u_t = -D(u*u)", { operators: { D: "f(k2/16)" }, dealias: 1.5 })],
    ["an equation", pde, typed("u_t = f(t)*sin(u) - g*u^2 + f(2)*u_xx", { define: { g: "f(x)" } })],
    ["derivatives between walls", pde, typed("u_t = dx(f(2*x))*u + dx(dx(f(x)))", {}, { grid: walls })],
    [
      "a radial derivative",
      pde,
      typed("u_t = dr(f(r^2/4))*r*u", {}, { grid: { r: { to: 5, points: 24 } }, initial: { u: "exp(-r^2)" } }),
    ],
  ])("in %s", (_, { solve }, problem) => {
    const output = {
      observables: {
        a: "f(t) * integral(f(2 + t)*abs2(u)) + at(f(PLACE)*abs2(u), 1)".replace("PLACE", problem.grid.r ? "r" : "x"),
      },
    };
    const tabulated = solve({ ...problem, output, functions: { f: sampled(cubic, -20, 40) } }, QUIET);
    const plain = solve(writtenOut({ ...problem, output }), QUIET);
    expect(gap(tabulated, plain)).toBeLessThan(1e-11);
    expect(tabulated.fields.u.dtype).toBe(plain.fields.u.dtype);
    expect(tabulated.observables.a.at(-1) / plain.observables.a.at(-1)).toBeCloseTo(1, 10);
  });

  test("in every scheme, with a table that ends where the run does", () => {
    const cases = [
      [nls, "nls", { ...wave, parameters: { potential: "f(t)*cos(x)" } }],
      [pde, "pde", typed("i*u_t = -u_xx + f(t)*cos(x)*u")],
    ];
    const functions = { f: sampled(cubic, 0, 0.2) };
    for (const [{ solve, schemes }, equation, problem] of cases) {
      for (const { name, adaptive } of schemes.filter((scheme) => scheme.equation === equation)) {
        const given = { ...problem, scheme: { name }, ...(adaptive && { time: { end: 0.2, tolerance: 1e-4 } }) };
        const plain = solve(writtenOut(given), QUIET);
        expect(gap(solve({ ...given, functions }, QUIET), plain), name).toBeLessThan(adaptive ? 1e-4 : 1e-11);
      }
    }
  });
});

test("the engines agree on a long complex table, within it and beyond", () => {
  const { at, values } = sampled((s) => Math.sin(5 * s), 1, 5, 3001);
  const functions = { f: { at, values: { re: values, im: at }, outside: "i" } };
  const problem = typed("u_t = f(x - t)", {}, { functions, grid: { x: { from: 0, to: 7, points: 37 } } });
  const [portable, simd] = ["portable", "simd"].map((engine) => pde.solve(problem, { ...QUIET, engine }));
  expect(gap(simd, portable)).toBeLessThan(1e-14);
});

test("rows may fall, be few, be complex and be formulas", () => {
  expect(valueAt({ at: [2, 0], values: [5, 1] }, 0.5)).toEqual([2, 0]);
  expect(valueAt({ at: [0, 1, 3], values: [0, 1, 9] }, 2)[0]).toBeCloseTo(4, 14);
  expect(valueAt({ at: [0, "pi"], values: ["1 + 2i", 3], scale: "-2/pi" }, -1)).toEqual([2, 1]);
  expect(valueAt({ at: Float64Array.of(0, 1), values: [0, 1], outside: "2i" }, 1.5)).toEqual([0, 2]);
  expect(valueAt({ at: [0, 0.3], values: [0, 1] }, "0.1 + 0.2")[0]).toBeCloseTo(1, 14);
});

test("a free constant of a steady wave may be a table's argument, but may not be in its rows", () => {
  const problem = typed(
    "i*u_t = -u_xx - 2*abs2(u)*u",
    {},
    {
      grid: { x: { from: -25, to: 25, points: 256 } },
      constants: { s: 1.1, omega: "-f(s)" },
      functions: { f: { at: [0, 1, 3], values: [0, 1, 9] } },
      initial: { u: "sech(x)" },
      time: { end: 0 },
      steady: { frequency: { u: "omega" }, free: ["s"], conditions: ["integral(abs2(u)) = 2.4"] },
    },
  );
  expect(pde.solve(problem, QUIET).steady.constants.s).toBeCloseTo(1.2, 7);
  expect(() => pde.solve({ ...problem, functions: { f: { at: [0, 3], values: [0, "s"] } } })).toThrow(/is fixed/);
});

test("a user's function wins over a built-in one, which our own formulas still get", () => {
  const f = sampled(cubic, -20, 40);
  const problem = (name) =>
    typed(`u_t = dx(${name}(x)*sin(x))*u^2/20 + ${name}(x)^2`, {}, { grid: walls, functions: { [name]: f } });
  const wanted = pde.solve(problem("f"), QUIET);
  for (const name of ["abs", "re", "lap", "exp", "integral"]) {
    const initial = { u: "2.718281828459045^cos(x)" };
    expect(gap(pde.solve({ ...problem(name), initial }, QUIET), wanted), name).toBeLessThan(1e-13);
  }
  expect(valuesOf({ abs: f }, "abs(x)^2")).toEqual(valuesOf({ f }, "f(x)^2"));
});

describe("is refused before the run:", () => {
  const f = { at: [0, 1, 2, 4], values: [0, 0.2, 0.9, 1] };
  const base = { grid: ring, time, functions: { f }, initial: { u: 1 } };
  const own = (equations, parameters = {}, rest = {}) => typed(equations, parameters, { functions: { f }, ...rest });
  const rows = (table) => ({ ...base, functions: { f: { ...f, ...table } } });
  const modes = { functions: { f: sampled((k) => k * k, -16, 15) } };
  test.each([
    [
      nls,
      { ...base, constants: { a: "f(5) > 0" } },
      /^constants.a: .*argument of f is 5, .* 0 to 4.*functions.f.outside/,
    ],
    [nls, { ...base, initial: { u: "f(x) > 0" } }, /^initial.u: the argument of f runs from 0 to 6.08684, but/],
    [nls, { ...base, parameters: { potential: "f(30*t)*x" } }, /^parameters.potential: .* from 0 to 6,/],
    [nls, { ...base, parameters: { potential: "f(4.01*sin(40*t)^2)" } }, /from 0 to 4.0/],
    [nls, { ...base, parameters: { dispersion: "f(4 + 1e-9)" } }, /is 4.000000001,/],
    [nls, { ...base, output: { observables: { a: "f(t - 1)" } } }, /^output.observables.*from -1 to -0.8,/],
    [pde, own("u_t = where(abs2(u) > 1, f(x), 0)"), /^parameters.equations: .* from 0 to 6.08684/],
    [pde, own("u_t = f(5)*u"), /^parameters.equations: the argument of f is 5/],
    [pde, own("u_t = D(u)", { operators: { D: "f(kx)" } }), /^parameters.operators.D: .* from -16 to 15,/],
    [pde, own("u_t = -D(u)", { operators: { D: "f(kx)" } }, modes), /from -16 to 16,/],
    [pde, own("i*u_t = D(u^2)", { operators: { D: "f(kx)" }, dealias: 2 }, modes), /from -32 to 31/],
    [pde, own("u_t = f(abs2(u))"), /argument of f reads u/],
    [pde, own("u_t = f(a)", { define: { a: "u_x" } }), /argument of f reads u/],
    [nls, { ...base, parameters: { nonlinearity: { kind: "custom", gamma: "f(rho)" } } }, /argument of f reads rho/],
    [nls, { ...base, output: { observables: { a: "f(integral(abs2(u)))" } } }, /argument of f reads u/],
    [
      nls,
      {
        ...base,
        grid: { ...walls, boundary: "dirichlet" },
        parameters: { potential: "f(x)" },
        scheme: { name: "delfour-fortin-payre", window: "follow" },
      },
      /^functions.f.outside: the window may move/,
    ],
    [pde, own("u_t = f*u"), /"f" is a function/],
    [nls, { ...base, initial: { u: "f(x, 1)" } }, /f takes 1 argument/],
    [pde, own("u_t = dx(f(2*x))", {}, { grid: walls, functions: { f: { ...f, outside: 0 } } }), /across its end/],
    [pde, own("u_t = dx(dx(dx(dx(f(x)))))", {}, { grid: walls }), /no fourth derivative/],
    [nls, rows({ at: [0, 1, 1, 4] }), /^functions.f.at: row 2 and row 3 both have the argument 1/],
    [nls, rows({ at: [0, 2, 1, 4] }), /turn back at row 3/],
    [nls, rows({ at: [0, 1, 2, "i"] }), /Give real numbers/],
    [nls, rows({ at: [0], values: [1] }), /from 2 to/],
    [nls, rows({ values: [0, 1, 2] }), /3 values for 4 arguments/],
    [nls, rows({ values: [0, 1, Number.NaN, 3] }), /^functions.f.values: got NaN in row 3/],
    [nls, rows({ file: "f.csv" }), /only the dispersive command reads files/],
    [nls, { ...rows({ outside: "a" }), constants: { a: "f(1)" } }, /depends on itself \(a → f → a\)/],
    [nls, { ...base, constants: { f: 1 } }, /a constant has this name/],
    [pde, own("u_t = f(u)", { operators: { f: "kx" } }), /^functions.f: this name is also/],
  ])("%#", ({ createSolver }, problem, message) => {
    expect(() => createSolver(problem)).toThrow(message);
  });

  test("but not a branch that is not taken, nor a table of just the grid's modes", () => {
    const potential = "where(x < 4, f(x), 0) * where(t < 0.1, f(40*t), 1)";
    expect(maxNorm(nls.solve({ ...base, parameters: { potential } }, QUIET).fields.u)).toBeLessThan(2);
    const exact = pde.solve(own("i*u_t = D(u) + abs2(u)*u", { operators: { D: "f(kx)" } }, modes));
    expect(exact.warnings).toEqual([]);
  });

  test("a later end that passes the table", () => {
    const solver = nls.createSolver({ ...base, parameters: { potential: "f(t)*cos(x)" } });
    const checkpoint = structuredClone(solver.checkpoint());
    expect(nls.restoreSolver(checkpoint, { end: 4 }).problem.functions).toEqual({ f });
    expect(() => nls.restoreSolver(checkpoint, { end: 5 })).toThrow(/argument of f runs from 0 to 5/);
  });
});

describe("in time", () => {
  const kicked = (f, time) =>
    pde.solve({ ...typed("u_t = i*f(t)*u + i*u_xx", {}, { functions: { f }, time }), initial: { u: 1 } });
  const pulse = (t) => t + 100 * Math.exp(-(((t - 0.637) / 0.002) ** 2));

  test("adaptive steps find a narrow pulse on a ramp, and fixed ones warn of it", () => {
    const f = sampled(pulse, 0, 1, 8001);
    const [re, im] = kicked(f, { end: 1, tolerance: 1e-7 }).fields.u.data;
    expect(Math.atan2(im, re)).toBeCloseTo(0.5 + 0.2 * Math.sqrt(Math.PI), 6);
    expect(kicked(f, { end: 1, step: 0.02 }).warnings.join()).toMatch(/does not resolve how parameters.equations/);
  });

  test("the many rows of a smooth table shorten no step, and raise no warning", () => {
    const f = sampled(Math.cos, 0, 5, 5001);
    const formula = pde.solve({
      ...typed("u_t = i*cos(t)*u + i*u_xx"),
      initial: { u: 1 },
      time: { end: 5, tolerance: 1e-6 },
    });
    expect(kicked(f, { end: 5, tolerance: 1e-6 }).steps).toBeLessThan(1.3 * formula.steps);
    const rounded = { ...f, values: f.values.map((value) => Number(value.toFixed(3))) };
    expect(kicked(rounded, { end: 5, step: 0.02 }).warnings).toEqual([]);
  });

  test("the bounds hold a spline's values and slopes", () => {
    const share = fc.integer({ min: 0, max: 1000 }).map((j) => j / 1000);
    const holds = (values, shares) => {
      const knots = Float64Array.from(values, (_, j) => (j / (values.length - 1)) ** 1.5);
      const f = PiecewiseCubic.through(knots, Float64Array.from(values));
      const [from, x, to] = shares.sort((a, b) => a - b);
      const bounds = new SplineBounds(f);
      bounds.measure(from, to, 0.1, 0.025);
      expect(Math.max(bounds.low - f.at(x), f.at(x) - bounds.high)).toBeLessThan(1e-12);
      expect(Math.abs(f.derivative().at(x))).toBeLessThanOrEqual(bounds.slope + 1e-10);
    };
    fc.assert(fc.property(fc.array(share, { minLength: 2 }), fc.tuple(share, share, share), holds), { seed: 1 });
  });
});
