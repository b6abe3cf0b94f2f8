import { describe, expect, test } from "vitest";
import { ENGINES } from "../../../tooling/testing/index.ts";
import { createSolver, solve } from "../src/index.ts";
import { ring, typed } from "./support.ts";

const quiet = { watch: false };
const last = ({ observables }, name: string) => observables[name].at(-1);
const line = (to: number, points: number, boundary = "periodic") => ({ x: { from: -to, to, points }, boundary });

describe("saturated gain", () => {
  /** The root of ln(E/0.5) + E − 0.5 = 2. */
  const ENERGY = 1.4413043307;
  const energy = (more, options = {}, A = "0.5*sech(x)") =>
    last(
      solve(
        typed(
          "A_t = i/2*lap(A) + i*abs2(A)*A + g*A/2",
          { A },
          {
            ...{ grid: line(20, 128), time: { end: 2, step: 0.02 }, ...more },
            parameters: { define: { g: "1/(1 + integral(abs2(A)))" }, ...more.parameters },
            output: { samples: 1, observables: { E: "1/g - 1" } },
          },
        ),
        { ...quiet, ...options },
      ),
      "E",
    );

  test.each(ENGINES)("on %s", (engine) => expect(energy({}, { engine })).toBeCloseTo(ENERGY, 7));

  test.each([
    [{ grid: line(20, 129, "dirichlet") }],
    [{ grid: line(20, 129, "neumann"), parameters: { dealias: 2 } }],
    [{ time: { end: 2, tolerance: 1e-9 }, scheme: { name: "dop853" } }],
  ])("with %j", (more) => expect(energy(more)).toBeCloseTo(ENERGY, 7));

  test("on a radial axis", () => {
    expect(energy({ grid: { r: { to: 16, points: 48 } } }, {}, "exp(-r^2/2)/sqrt(2*pi)")).toBeCloseTo(ENERGY, 7);
  });
});

test.each([
  ["strang", 2, 0.1],
  ["etdrk4", 4, 0.1],
  ["splitting4", 4, 0.25],
  ["splitting6", 6, 0.5],
])("%s keeps its order with a moving probe and an integral", (name, order, step) => {
  // The solution is exp(i(x − t))/(1 + t).
  const equation = "u_t = i*u_xx - (at(u, 2*t)*exp(-i*t) + integral(u*exp(-i*x))*exp(i*t)/(2*pi))/2*u";
  const observables = { error: "maximum(abs(u - exp(i*(x - t))/(1 + t)))" };
  const [coarse, fine] = [step, step / 2].map((h) => {
    const more = { grid: { x: ring(8) }, scheme: { name }, time: { end: 1, step: h }, output: { observables } };
    return last(solve(typed(equation, { u: "exp(i*x)" }, more), quiet), "error");
  });
  expect(Math.log2(coarse / fine)).toBeGreaterThan(order - 0.5);
});

test("a normalised flow stays real and finds the lowest level", () => {
  const parameters = { define: { Hu: "-u_xx/2 + x^2/2*u", mu: "integral(u*Hu)/sqrt(integral(u^2))^2" } };
  const more = { parameters, grid: line(8, 48), time: { end: 12, step: 0.02 }, output: { observables: { mu: "mu" } } };
  const run = solve(typed("u_t = mu*u - Hu", { u: "exp(-(x - 1)^2)" }, more), quiet);
  expect(run.fields.u.dtype).toBe("float64");
  expect(last(run, "mu")).toBeCloseTo(0.5, 8);
});

test("Kirchhoff's string has its energy, between walls", () => {
  const parameters = { invariants: { energy: "u_t^2/2 + u_x^2/2 + integral(u_x^2)*u_x^2/4" } };
  Object.assign(parameters.invariants, { whole: "integral(u_t^2 + u_x^2)/2 + integral(u_x^2)^2/4" });
  const more = { parameters, grid: line(1, 17, "dirichlet"), time: { end: 1, step: 0.002 } };
  const run = solve(typed("u_tt = (1 + integral(u_x^2))*u_xx", { u: "sin(pi*x)/pi" }, more));
  for (const name of ["energy", "whole"]) expect(run.invariants[name].final).toBeCloseTo(0.75, 8);
  expect(run.warnings).toEqual([]);
});

test("an integral of noise is one Brownian motion", () => {
  const end = (term: string) => {
    const parameters = { noise: { eta: { seed: 3 } }, operators: { Mean: "k2 <= 0" } };
    return solve(typed(`u_t = u_xx + ${term}`, { u: "2 + sin(x)" }, { parameters }), quiet).fields.u.data[3];
  };
  for (const factor of ["1", "u"])
    expect(end(`${factor}*integral(eta)`)).toBeCloseTo(end(`${factor}*2*pi*Mean(eta)`), 11);
});

test("observables read definitions and operators", () => {
  const parameters = { operators: { G: "where(k2 > 0, -1/k2, 0)" }, define: { psi: "G(w)" } };
  const observables = { E: "integral(psi_x^2 + psi_y^2)/2", psi: "at(psi, 1, 2)", twice: "psi + at(G(w), 1, 2)" };
  const walled = { x: { ...ring(17) }, y: ring(17), boundary: "dirichlet" };
  for (const grid of [{ x: ring(8), y: ring(8) }, walled]) {
    const more = { parameters, grid, time: { end: 1, step: 0.5 }, output: { observables } };
    const run = solve(typed("w_t + psi_x*w_y - psi_y*w_x = 0.01*lap(w)", { w: "2*sin(x)*sin(y)" }, more), quiet);
    expect(last(run, "E")).toBeCloseTo(Math.PI ** 2 * Math.exp(-0.04), 11);
    expect(last(run, "twice")).toBeCloseTo(-2 * Math.sin(1) * Math.sin(2) * Math.exp(-0.02), 11);
  }
});

test("an observable that hides a definition on the grid is warned of", () => {
  const output = { observables: { rho: "at(rho, 0)", N: "integral(rho)" } };
  const { warnings } = solve(typed("u_t = u_xx", { u: 1 }, { parameters: { define: { rho: "u^2" } }, output }));
  expect(warnings).toEqual([expect.stringMatching(/observables.N, rho is the observable/)]);
});

test("an operator of the user's keeps the name integral", () => {
  const more = { parameters: { operators: { integral: "-1" } }, output: { observables: { a: "integral(u)" } } };
  expect(last(solve(typed("u_t = integral(u)", { u: 1 }, more)), "a")).toBeCloseTo(2 * Math.PI * Math.exp(-0.2), 12);
});

test.each([
  ["u_t = at(u, x)", /x has a value at each point/],
  ["u_t = at(u, 7)", /x = 7 lies outside/],
  ["u_t = at(u, i)", /complex/],
  ["u_t = integral(u, 0, 1)", /takes 1 argument/],
  ["u_t = mean(u)", /integral\(…\) \/ integral\(1\)/],
  ["u_t = at(eta, 1)", /no value at a place/],
  ["u_t = maximum(eta)", /linearly/],
])("%s is refused", (equation, message) => {
  const parameters = { noise: { eta: { seed: 1 } } };
  expect(() => createSolver(typed(equation, { u: 1 }, { parameters }))).toThrow(message);
});
