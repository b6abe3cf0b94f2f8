import { describe, expect, test } from "vitest";
import { createSolver, solve } from "../src/index.ts";
import { ring, typed } from "./support.ts";

const { PI, sin, cos, exp, sqrt } = Math;
const box = (to: number | string, points: number) => ({ from: 0, to, points });

/** Observables of u on [0, π] between Dirichlet walls, with the operator K. */
function measured(K: string, texts: string[], u = "sin(x)", grid: object = { x: box("pi", 65) }) {
  const output = { observables: Object.fromEntries(texts.map((text, j) => [`o${j}`, text])) };
  const more = { grid: { boundary: "dirichlet", ...grid }, parameters: { operators: { K } }, time: { end: 0 }, output };
  const { observables } = solve(typed("u_t = lap(u)", { u }, more));
  return texts.map((_, j) => observables[`o${j}`][0]);
}

/** Simpson's rule on [0, π]. */
const integral = (f: (y: number) => number, n = 2000) =>
  Array.from({ length: n + 1 }, (_, j) => (j % n ? 2 + 2 * (j % 2) : 1) * f((j * PI) / n)).reduce((a, b) => a + b) *
  (PI / n / 3);

describe("a mean between Dirichlet walls", () => {
  test("is that over the box, whatever the parity", () => {
    const [square, own, one] = measured("k2 <= 0", ["at(K(u^2), 1)", "at(K(u), 0)", "minimum(K(1))"]);
    expect([square, one]).toEqual([expect.closeTo(1 / 2, 13), expect.closeTo(1, 13)]);
    expect(own).toBeCloseTo(2 / PI, 3);
    expect(measured("k2 > 0", ["at(K(u^2), 1)"])[0]).toBeCloseTo(sin(1) ** 2 - 1 / 2, 13);
  });

  test("may be taken along one axis", () => {
    const grid = { x: box("pi", 9), y: box("pi", 9) };
    const [value] = measured("abs(kx) <= 0", ["at(K(u^2), 0.3, 1)"], "sin(x)*sin(y)", grid);
    expect(value).toBeCloseTo(sin(1) ** 2 / 2, 13);
  });

  const walled = (equation: string, initial, parameters, observables, end: number) => {
    const grid = { x: { from: -20, to: 20, points: 129 }, boundary: "dirichlet" };
    const more = { grid, time: { end, step: 0.02 }, output: { samples: 1, observables } };
    const operators = { Mean: "k2 <= 0" };
    return solve(typed(equation, initial, { ...more, parameters: { operators, ...parameters } }), { watch: false });
  };

  test("saturates a gain", () => {
    const equation = "A_t = i/2*A_xx + i*abs2(A)*A + A/2/(1 + 40*Mean(abs2(A)))";
    const { observables } = walled(equation, { A: "0.5*sech(x)" }, {}, { E: "integral(abs2(A))" }, 2);
    expect(observables.E[1]).toBeCloseTo(1.4413043307, 7);
  });

  test("of noise is a Brownian motion", () => {
    const phases = [1, 2, 3, 4, 5, 6, 7, 8].map((seed) => {
      const run = (term: string) =>
        walled(`i*u_t = ${term}*u`, { u: "exp(-x^2)" }, { noise: { eta: { seed } } }, { a: "arg(at(u, 0))" }, 0.2);
      const [mean, whole] = ["sqrt(40)*Mean(eta)", "integral(eta)/sqrt(40)"].map((term) => run(term).observables.a[1]);
      expect(mean).toBeCloseTo(whole, 12);
      return mean;
    });
    const variance = phases.reduce((sum, phase) => sum + phase ** 2, 0) / phases.length;
    expect(Math.abs(Math.log(variance / 0.2))).toBeLessThan(1.5);
  });

  test("that is a source at the walls is warned of", () => {
    const { warnings } = walled("u_t = u_xx + Mean(u)", { u: "exp(-x^2)" }, {}, {}, 0.02);
    expect(warnings).toEqual([expect.stringMatching(/Mean\(u\) is not zero at a wall/)]);
  });

  test("is refused along a radius", () => {
    const more = { grid: { r: { to: 8, points: 16 } }, parameters: { operators: { Mean: "k2 <= 0" } } };
    expect(() => createSolver(typed("u_t = Mean(u^2)*u", { u: 0 }, more))).toThrow(/integral\(…\) \/ integral\(1\)/);
  });
});

describe("a convolution of a density is the integral over the box", () => {
  const gauss = (s: number) => (x: number) => exp(-((x / s) ** 2) / 2) / (s * sqrt(2 * PI));

  test.each([0.3, 1, 5])("for a Gaussian of width %f, with its slope and at a wall", (s) => {
    const h = gauss(s);
    const texts = ["at(K(u^2), 1)", "at(K(u^2), 0)", "at(dx(K(u^2)), 2)", "at(K(u^2*(1 + x)), 1)"];
    const wanted = [(y) => h(1 - y), h, (y) => ((y - 2) / s ** 2) * h(2 - y), (y) => h(1 - y) * (1 + y)];
    for (const [j, value] of measured(`exp(-k2*${s}^2/2)`, texts).entries()) {
      const exact = integral((y) => wanted[j](y) * sin(y) ** 2);
      expect(value, texts[j]).toBeCloseTo(exact, 5);
    }
  });

  test("for a top hat, and beside a contact term", () => {
    const [hat] = measured("sinc(kx)", ["at(K(u^2), 0.5)"]);
    expect(hat).toBeCloseTo((1.5 / 2 - sin(3) / 4) / 2, 5);
    const [both] = measured("2 + exp(-k2/2)", ["at(K(u^2), pi/8)"]);
    expect(both).toBeCloseTo(2 * sin(PI / 8) ** 2 + integral((y) => gauss(1)(PI / 8 - y) * sin(y) ** 2), 5);
  });

  test("in a square and in a channel", () => {
    const along = (x: number) => integral((y) => gauss(1)(x - y) * sin(y) ** 2);
    const value = (y: object) =>
      measured("exp(-k2/2)", ["at(K(u^2), 1, 2)"], "sin(x)*sin(y)", { x: box("pi", 33), y })[0];
    expect(value(box("pi", 33))).toBeCloseTo(along(1) * along(2), 5);
    expect(value({ ...ring(8), boundary: "periodic" })).toBeCloseTo((along(1) * (1 - exp(-2) * cos(4))) / 2, 5);
  });

  test("or, where it reaches the end of a radius, is warned of", () => {
    const warnings = (to: number) => {
      const more = {
        grid: { r: { to, points: 48 } },
        parameters: { operators: { K: "exp(-k2/2)" } },
        time: { end: 0 },
      };
      return solve(typed("i*u_t = -lap(u) + K(abs2(u))*u", { u: "exp(-2*r^2)" }, more)).warnings;
    };
    expect(warnings(3)).toEqual([expect.stringMatching(/K\(abs2\(u\)\) reaches the end of r/)]);
    expect(warnings(8)).toEqual([]);
  });

  // The chemical potentials are from a direct quadrature with dense matrices.
  test.each([
    ["pi", 3.47585579],
    [1, 8.79901235],
  ])("in a ground state on [0, %s]", (to, mu) => {
    const more = { grid: { x: box(to, 33), boundary: "dirichlet" }, time: { end: 0 } };
    const parameters = { operators: { K: "exp(-k2/2)" } };
    const run = solve(typed("i*u_t = -u_xx/2 + 10*K(abs2(u))*u", { u: { groundState: {} } }, { ...more, parameters }));
    expect(run.groundStates.u.chemicalPotential).toBeCloseTo(mu, 6);
    expect([run.reading.u.remainder, run.warnings]).toEqual([expect.stringMatching(/^[^K]*K\(abs2\(u\)\)[^K]*$/), []]);
  });
});

test.each([
  ["where(k2 > 0, 1/k2, 0)", "u^2", (1 * (PI - 1)) / 4 + (1 - cos(2)) / 8],
  ["1/(1 + k2)", "u^2", 1 / 2 - cos(2) / 10 - (0.4 * Math.cosh(1 - PI / 2)) / Math.cosh(PI / 2)],
  ["k2/(1 + k2)", "u^2", sin(1) ** 2 - 1 / 2 + cos(2) / 10 + (0.4 * Math.cosh(1 - PI / 2)) / Math.cosh(PI / 2)],
  ["exp(-k2/2)", "u", exp(-1 / 2) * sin(1)],
  ["k2 - k2^2", "cos(2*x)", -12 * cos(2)],
])("%s of %s keeps the walls' condition, or needs none", (K, argument, wanted) => {
  expect(measured(K, [`at(K(${argument}), 1)`])[0]).toBeCloseTo(wanted, 5);
});
