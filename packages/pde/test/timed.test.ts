import { withSpace } from "@dispersive/kernel";
import { describe, expect, test } from "vitest";
import { createSolver, restoreSolver, solve } from "../src/index.ts";
import { gap, ring, typed } from "./support.ts";

const QUIET = { watch: false };
const sample = ({ problem }, text: string) =>
  withSpace(problem.grid, (space) => space.table(space.points, text).copy());
const u = "0.6 + 0.4*exp(i*x) + 0.2*sin(2*x)";
const small = { grid: { x: ring(16) } };
/** etdrk4 leaves what varies in the nonlinear part, so it shares nothing with the exact flow. */
const explicit = (problem) =>
  solve({ ...problem, time: { end: problem.time.end, step: 5e-4 }, scheme: { name: "etdrk4" } }, QUIET).fields;

describe("a linear equation is exact at any step", () => {
  // Each coefficient with its integral from 0 to 3.3.
  test.each([
    ["0.1 + 4*sin(2*pi*t)", 0.33 + (2 / Math.PI) * (1 - Math.cos(6.6 * Math.PI))],
    ["where(mod(t, 1) < 0.37, 5, -3)", 3 * (5 * 0.37 - 3 * 0.63) + 1.5],
    ["sign(sin(7*t))", (2 * (4 * Math.PI)) / 7 - 3.3],
    ["1e4*exp(-(1e4*(t - 1.234))^2)", Math.sqrt(Math.PI)],
    ["1e5*(t > 2)*(t < 2 + 2^-17)", 1e5 * 2 ** -17],
    ["sqrt(abs(t - 1))", (2 / 3) * (1 + 2.3 ** 1.5)],
  ])("with the dispersion %s", (b, B) => {
    for (const time of [{ step: 1.1 }, { tolerance: 1e-6 }]) {
      const result = solve(typed(`i*u_t + (${b})*u_xx = 0`, { u: "exp(2*i*x)" }, { time: { end: 3.3, ...time } }));
      expect(gap(result.fields, { u: sample(result, `exp(2*i*x - 4*i*(${B}))`) })).toBeLessThan(1e-8);
      expect(result.warnings).toEqual([]);
      expect(result.reading?.u.remainder).toBe("0");
    }
  });

  test.each(["rk4ip", "dop853", "strang", "splitting4", "splitting6"])("by %s, at each snapshot", (name) => {
    const more = { time: { start: 1, end: 3, step: 0.5 }, scheme: { name }, output: { snapshots: 2 } };
    const result = solve(typed("u_t = t*u_xxx + cos(t)*u_x - u/t", { u: "sin(2*x)" }, more));
    for (const { time: t, fields } of result.snapshots) {
      const wanted = sample(result, `sin(2*(x + sin(${t}) - sin(1)) - 4*(${t}^2 - 1)) / ${t}`);
      expect(fields.u.dtype).toBe("float64");
      expect(gap(fields, { u: wanted })).toBeLessThan(1e-12);
    }
  });

  test("with stiff diffusion between walls, and a factor in t before u_t", () => {
    const more = { grid: { x: { from: 0, to: "pi", points: 513 }, boundary: "dirichlet" }, time: { end: 2, step: 1 } };
    for (const [text, integral] of [
      ["u_t = (1 - 0.9*cos(t))*u_xx", "2 - 0.9*sin(2)"],
      ["(1 + t)*u_t = u_xx", "log(3)"],
    ]) {
      const result = solve(typed(text, { u: "sin(x)" }, more));
      expect(result.problem.scheme.name).toBe("rk4ip");
      expect(gap(result.fields, { u: sample(result, `sin(x)*exp(-(${integral}))`) })).toBeLessThan(1e-12);
    }
  });

  test.each([
    ["(kx - t)^2", 8 / 3, true],
    ["where(t < 0.3, k2, -kx)/(1 + 0*t)", 0.3 * 4 - 1.7 * 2, true],
    ["where(k2 > 0, -t/k2, 0) + t", 1.5, true],
    ["exp(-kx*t/2)", 1 - Math.exp(-2), false],
  ])("with the operator %s", (D, phase, isExact) => {
    const more = {
      parameters: { operators: { D } },
      time: { end: 2, step: isExact ? 1 : 0.002 },
      grid: { x: ring(8) },
    };
    const result = solve(typed("i*u_t = D(u)", { u: "exp(2*i*x)" }, more), QUIET);
    expect(gap(result.fields, { u: sample(result, `exp(2*i*x - i*(${phase}))`) })).toBeLessThan(1e-11);
    expect(result.reading?.u.remainder === "0").toBe(isExact);
  });
});

test("an operator that cannot be separated is not tabulated on a source, and keeps a field real only if it always does", () => {
  const run = (D) => solve(typed("u_t = D(cos(x))", { u: 0 }, { parameters: { operators: { D } } }), QUIET);
  const result = run("exp(-k2*t)");
  expect(result.fields.u.dtype).toBe("float64");
  expect(gap(result.fields, { u: sample(result, "(1 - exp(-0.2))*cos(x)") })).toBeLessThan(1e-10);
  expect(run("exp(-kx*t)").fields.u.dtype).toBe("complex128");
});

describe("with a nonlinear part", () => {
  const smooth = typed(
    "i*u_t + (0.3 + sin(3*t))*u_xx/4 + i*cos(t)*u/5 + abs2(u)*u = 0",
    { u },
    { grid: { x: ring(48) }, time: { end: 1 } },
  );
  const reference = solve({ ...smooth, time: { end: 1, step: 1e-3 }, scheme: { name: "dop853" } }, QUIET).fields;

  test.each([
    ["strang", 2, 32],
    ["rk4ip", 4, 32],
    ["splitting4", 4, 16],
    ["splitting6", 6, 8],
    ["dop853", 8, 8],
  ])("%s keeps the order %i", (name, order, steps) => {
    const [coarse, fine] = [steps, 2 * steps].map((count) =>
      gap(solve({ ...smooth, time: { end: 1, step: 1 / count }, scheme: { name } }, QUIET).fields, reference),
    );
    expect(Math.log2(coarse / fine)).toBeGreaterThan(order - 0.4);
    expect(gap(reference, explicit(smooth))).toBeLessThan(1e-9);
  });

  test.each([
    ["a common factor", ["i*u_t + cos(t)*(u_xx + abs2(u)*u) = 0"], "splitting4", true],
    ["cases", ["i*u_t = where(t < 9, t*u_xx + abs2(u)*u, 0)"], "splitting4", true],
    ["steepening", ["u_t = i*t*u_xx + u_xx/9 + dx(abs2(u)*u)"], "rk4ip", true],
    ["fields apart", ["i*u_t + t*u_xx + abs2(v)*u = 0", "i*v_t - t^2*v_xx + abs2(u)*v = 0"], "splitting4", true],
    [
      "joined fields, alike",
      ["i*u_t + (1 + t)*u_xx + v = abs2(u)*u", "i*v_t + (1 + t)*v_xx + u + v = 0"],
      "splitting4",
      true,
    ],
    ["joined fields, unlike", ["i*u_t + t*u_xx + v = 0", "i*v_t - t*v_xx + u = 0"], "etdrk4", false],
    ["a wave speed", ["u_tt = (1 + t)*u_xx"], "etdrk4", false],
  ])("%s", (_, equations, scheme, isExact) => {
    const initial = equations.length > 1 ? { u, v: "cos(x)" } : { u };
    const problem = typed(equations, initial, { ...small, time: { end: 0.5, step: 0.005 } });
    const result = solve(problem, QUIET);
    expect(result.problem.scheme.name).toBe(scheme);
    expect(Object.values(result.reading ?? {}).some(({ remainder }) => /u_xx/.test(remainder))).toBe(!isExact);
    expect(gap(result.fields, explicit(problem))).toBeLessThan(1e-6);
  });

  const mapped = (more) => typed("i*u_t + where(mod(t, 0.5) < 0.25, 1, -0.6)*u_xx + abs2(u)*u = 0", { u }, more);

  test("a piecewise map equals its pieces in turn, with fixed and adaptive steps", () => {
    let fields = { u };
    for (const b of [1, -0.6, 1, -0.6]) {
      const more = { time: { end: 0.25, step: 0.005 }, scheme: { name: "dop853" } };
      fields = solve(typed(`i*u_t + ${b}*u_xx + abs2(u)*u = 0`, fields, more), QUIET).fields;
    }
    for (const time of [{ step: 0.0125 }, { tolerance: 1e-7 }]) {
      const result = solve(mapped({ time: { end: 1, ...time } }));
      expect(gap(result.fields, fields)).toBeLessThan(1e-6);
      expect(result.warnings).toEqual([]);
    }
  });

  test.each([
    ["strang", { step: 0.02 }],
    ["splitting4", { step: 0.02 }],
    ["rk4ip", { tolerance: 1e-5 }],
  ])("%s resumes bit for bit", (name, time) => {
    const solver = createSolver(mapped({ time: { end: 1, ...time }, scheme: { name } }), QUIET);
    solver.advance(7);
    const restored = restoreSolver(solver.checkpoint(), QUIET);
    for (const each of [solver, restored]) each.advance(15);
    expect(restored.fields()).toEqual(solver.fields());
  });

  test("a splitting's checkpoint that had such terms in the nonlinear part goes on as it began", () => {
    // The factor x < 9 is 1, and keeps the term explicit.
    const problem = (one) =>
      typed(`i*u_t + ${one}*t*u_xx + abs2(u)*u = 0`, { u }, { ...small, scheme: { name: "strang" } });
    const solver = createSolver(problem("(x < 9)"), QUIET);
    solver.advance(7);
    const restored = restoreSolver({ ...solver.checkpoint(), problem: createSolver(problem(1)).problem }, QUIET);
    for (const each of [solver, restored]) each.advance(5);
    expect(gap(restored.fields(), solver.fields())).toBeLessThan(1e-14);
  });
});

test("both remedies that etdrk4 is given hold, though the term is 0 at the start", () => {
  const problem = (name, step) =>
    typed("i*u_t + 4*sin(t)*u_xx = 0", { u }, { grid: { x: ring(64) }, time: { end: 3, step }, scheme: { name } });
  const [warning] = createSolver(problem("etdrk4", 0.01)).warnings;
  const [, name, step] = /Use the scheme (\w+),.* below ([\d.e-]+)\./.exec(warning) ?? [];
  const exact = solve(problem(name, 0.01)).fields;
  expect(gap(solve(problem("etdrk4", Number(step)), QUIET).fields, exact)).toBeLessThan(1e-6);
});

test("diffusion that runs backward for long is refused, and a constant part that does is not", () => {
  expect(() => solve(typed("u_t = cos(t)*u_xx", { u }, { time: { end: 3, step: 0.1 } }))).toThrow(/ill-posed at t = /);
  const result = solve(typed("u_t = (3*exp(t) - 1)*u_xx", { u: "sin(x)" }));
  expect(gap(result.fields, { u: sample(result, "sin(x)*exp(3.2 - 3*exp(0.2))") })).toBeLessThan(1e-12);
});

test("a coefficient with a pole in the run is refused", () => {
  const run = (end) => solve(typed("i*u_t + u_xx/(t - 1.01) = 0", { u: "exp(i*x)" }, { time: { end, step: 0.5 } }));
  expect(() => run(2)).toThrow(/^parameters.equations: .*not finite near t = 1.01\./);
  const result = run(1);
  expect(gap(result.fields, { u: sample(result, "exp(i*x + i*log(101))") })).toBeLessThan(1e-12);
});

test("a dispersion from a table is exact, in an equation and in an operator", () => {
  // Four values of a cubic give that cubic.
  const functions = { ramp: { at: [0, 1, 2, 4], values: [0, 1, 8, 64] } };
  const more = { functions, parameters: { operators: { D: "-ramp(t)*k2" } }, time: { end: 2, step: 1 } };
  for (const term of ["ramp(t)*u_xx", "D(u)"]) {
    const result = solve(typed(`i*u_t + ${term} = 0`, { u: "exp(i*x)" }, more));
    expect(gap(result.fields, { u: sample(result, "exp(i*x - 4*i)") })).toBeLessThan(1e-12);
    expect(() => solve(typed(`i*u_t + ${term} = 0`, { u }, { ...more, time: { end: 5, step: 1 } }))).toThrow(/ramp/);
  }
});

test("between walls, an operator that cannot be separated is right or refused", () => {
  const grid = { x: { from: 0, to: "pi", points: 17 }, boundary: "dirichlet" };
  const run = (D) => solve(typed("u_t = D(u)", { u: "sin(x)" }, { grid, parameters: { operators: { D } } }), QUIET);
  const result = run("1/(1 + t*k2)");
  expect(gap(result.fields, { u: sample(result, "1.2*sin(x)") })).toBeLessThan(1e-9);
  expect(() => run("exp(-t*k2)")).toThrow(/D changes its form with t/);
});

test("along a fibre, an operator reads the distance by its name", () => {
  for (const [D, phase] of [
    ["z*kt^2", 0.08],
    ["exp(kt*z)", Math.expm1(0.4) / 2],
  ]) {
    const more = { grid: { x: { ...ring(8), name: "t" } }, time: { end: 0.2, step: 0.002, name: "z" } };
    const result = solve(
      typed("i*u_z = D(u)", { u: "exp(2*i*t)" }, { ...more, parameters: { operators: { D } } }),
      QUIET,
    );
    expect(gap(result.fields, { u: sample(result, `exp(2*i*x - i*${phase})`) })).toBeLessThan(1e-11);
  }
});
