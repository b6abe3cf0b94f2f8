import { describe, expect, test } from "vitest";
import { ENGINES } from "../../../tooling/testing/index.ts";
import { createSolver, solve } from "../src/index.ts";
import { ring, typed } from "./support.ts";

/** Observables of u at the start. */
function measured(u: string, texts: string[], grid: object = { x: ring(32) }) {
  const output = { observables: Object.fromEntries(texts.map((text, j) => [`o${j}`, text])) };
  const { observables } = solve(typed("u_t = lap(u)", { u }, { grid, time: { end: 0 }, output }));
  return texts.map((_, j) => observables[`o${j}`][0]);
}

describe("a product whose limit is 0", () => {
  test.each([
    ["splitting4", 16, ENGINES[0]],
    ["splitting4", 30, ENGINES[1]],
    ["etdrk4", 20, ENGINES[0]],
  ])("lets %s keep a Gausson on a box of half width %i", (name, to, engine) => {
    const output = { samples: 1, observables: { error: "maximum(abs(u - exp(-x^2 - i*t)))" } };
    const more = {
      grid: { x: { from: -to, to, points: 256 } },
      time: { end: 1, step: 0.005 },
      scheme: { name },
      output,
    };
    const run = solve(typed("i*u_t + u_xx/2 + u*log(abs2(u)) = 0", { u: "exp(-x^2)" }, more), { engine });
    expect(run.observables.error[1]).toBeLessThan(1e-7);
    expect(run.warnings).toEqual([]);
  });

  const atZero = (text: string) => measured("sin(x)", [`maximum(where(x > 0, 0, abs(${text})))`])[0];

  test.each([
    "u*log(u^2)",
    "u*(2 + log(abs(u)^4/9))^2",
    "u/abs(u)*cos(u)",
    "u^3/abs2(u)",
    "u*abs(u)^(-0.5)",
    "u/sqrt(abs2(u) + abs2(x*u))",
    "sin(u)*log(u)",
    "x*log(x)",
  ])("is 0 there: %s", (text) => expect(atZero(text)).toBe(0));

  test.each(["u/u", "u/abs2(u)", "u^2/abs2(u)", "u/x", "sin(x)/x", "u*log(abs2(u))/sinh(u)", "cos(x)*log(abs2(u))"])(
    "is not taken for %s",
    (text) => expect(Number.isFinite(atZero(text))).toBe(false),
  );
});

describe("a term that is not finite is named, with its places", () => {
  test("at the start, also under a derivative and in a definition", () => {
    const grid = { x: { from: -2, to: 2, points: 8 } };
    const problem = (equation: string) =>
      typed(equation, { u: "x - 1" }, { grid, parameters: { define: { f: "1/u" } } });
    const message = /at character 20, log\(abs2\(u\)\) is not finite at t = 0, at x = 1\./;
    expect(() => createSolver(problem("u_t = u_xx + dx(2*(log(abs2(u))))"))).toThrow(message);
    expect(() => createSolver(problem("u_t = u_xx + integral(f)"))).toThrow(
      /character 23, 1\/u is not finite.* x = 1\./,
    );
  });

  test.each([
    ["u_t = u_xx + 1e-30/max(0, 1.1 - t*re(u))", "etdrk4", { step: 0.125 }, /1\/max\(.* is not finite at x = 0\./],
    ["u_t = -1 + 1e-9*(sqrt(u) > 0)", "etdrk4", { tolerance: 1e-6 }, /\(sqrt\(u\) > 0\) is not finite/],
    ["i*u_t = u*log(abs2(u)*(t < 1))", "strang", { step: 0.125 }, /log\(.* is not finite at x = 0\./],
  ])("later: %s", (equation, name, time, message) => {
    const run = () => solve(typed(equation, { u: 1 }, { scheme: { name }, time: { end: 2, ...time } }));
    expect(run).toThrow(message);
    expect(run).toThrow(/^(?!.*\bstep\b)/s);
  });

  test("but a blow-up is not laid to a term", () => {
    const problem = typed("u_t = u^3 + 1/u", { u: 1 }, { time: { end: 9, step: 0.1 } });
    expect(() => solve(problem)).toThrow(/the solution is not finite/);
  });
});

describe("the derivative of a phase", () => {
  test("has the winding", () => {
    const texts = [
      "integral(dx(arg(u)))/(2*pi)",
      "at(dx(arg(u)), 1) - cos(1)",
      "at(im(dx(log(u))), 1) - cos(1)",
      "at(dx(atan2(im(u), re(u))), 2) - cos(2)",
      "at(dx(mod(arg(u), 2*pi)), 2) - cos(2)",
      "at(lap(arg(u)), 2) + sin(2) + 3",
    ];
    expect(measured("2*exp(3*i*x + i*sin(x))", texts, { x: ring(48) })).toEqual(texts.map(() => expect.closeTo(3, 9)));
  });

  test("gives the current between walls, and the velocity round a vortex", () => {
    const grid = { x: { from: -9, to: 9, points: 129 }, boundary: "dirichlet" };
    expect(measured("exp(-x^2/2 + 3*i*x)", ["integral(abs2(u)*dx(arg(u)))/sqrt(pi)"], grid)[0]).toBeCloseTo(3, 9);
    const plane = { x: { from: -3.5, to: 4.5, points: 8 }, y: { from: -3.5, to: 4.5, points: 8 } };
    expect(measured("1", ["maximum(abs(dy(atan2(y, x)) - x/(x^2 + y^2)))"], plane)[0]).toBeLessThan(1e-14);
  });

  test("may stand in an equation", () => {
    const output = { observables: { v: "maximum(v)" } };
    const run = solve(typed(["i*u_t = -u_xx/2", "v_t = dx(arg(u))"], { u: "exp(3*i*x)", v: 0 }, { output }));
    expect(run.observables.v.at(-1)).toBeCloseTo(0.6, 9);
  });
});

describe("a real field that turns complex", () => {
  const fisher = (root: string) => {
    const more = { grid: { x: { from: -20, to: 20, points: 65 }, boundary: "neumann" }, time: { end: 1, step: 0.02 } };
    const parameters = { noise: { eta: { seed: 1 } } };
    return solve(typed(`u_t = u_xx + u*(1 - u) + 0.1*${root}*eta`, { u: "1/(1 + exp(x))" }, { ...more, parameters }));
  };

  test("is warned of, and the remedy keeps it real", () => {
    expect(fisher("sqrt(u*(1 - u))").warnings.join()).toMatch(/u began real.*sqrt\(.*topic: complex/);
    const mended = fisher("sqrt(max(u*(1 - u), 0))");
    expect([mended.fields.u.dtype, mended.warnings.join().includes("complex")]).toEqual(["float64", false]);
  });

  test.each(["log(u)", "u^1.5"])("through %s is warned of only if it does", (term) => {
    const warnings = (u: string) => solve(typed(`u_t = u_xx + ${term}/9`, { u })).warnings.join();
    expect(warnings("2 + cos(x)")).toBe("");
    expect(warnings("-2 + cos(x)")).toMatch(/topic: complex/);
  });
});
