import { difference, maxNorm } from "@dispersive/kernel/studies";
import { describe, expect, test } from "vitest";
import { checkProblem, createSolver, NumericalError, soliton, solve, twoSolitons } from "../src/index.ts";

const x = { from: 0, to: "2*pi", points: 32 };
const base = { grid: { x }, initial: { u: "sin(x)" }, time: { end: 0.1, step: 0.001 } };

test("the defaults are a = 6, b = 1 and etdrk4", () => {
  expect(checkProblem(base)).toMatchObject({ parameters: { advection: 6, dispersion: 1 }, scheme: { name: "etdrk4" } });
});

test.each([
  [/^grid/, { grid: { x, y: x } }],
  [/^grid.boundary/, { grid: { x, boundary: "dirichlet" } }],
  [/^grid.x.points.*at least 3/, { grid: { x: { ...x, points: 2 } } }],
  [/^initial.u.*real/, { initial: { u: "exp(i*x)" } }],
  [/^time.tolerance.*etdrk4/, { time: { end: 1, tolerance: 1e-6 }, scheme: { name: "resonance1" } }],
  ...["resonance1", "low-regularity", "low-regularity2"].map((name) => [
    /^parameters.dispersion.*etdrk4/,
    { parameters: { dispersion: 0 }, scheme: { name } },
  ]),
])("refuses with %s", (message, change) => {
  expect(() => solve({ ...base, ...change })).toThrow(message);
});

test("the first snapshot has lost the Nyquist mode of an even grid", () => {
  const { data } = createSolver({ ...base, initial: { u: "2 + cos(16*x)" } }).fields().u;
  for (const value of data) expect(value).toBeCloseTo(2, 13);
});

test("the energy takes ∫u³ without aliases", () => {
  // On 6 points cos³(2x) has the mean 1/4.
  const solver = createSolver({ ...base, grid: { x: { ...x, points: 6 } }, initial: { u: "cos(2*x)" } });
  expect(solver.invariants().energy).toBeCloseTo(2 * Math.PI, 12);
});

test("an overflow stops the run and names a remedy", () => {
  const problem = {
    grid: { x: { from: -30, to: 30, points: 192 } },
    initial: { u: soliton({ amplitude: 0.5 }).formula },
    time: { end: 60, step: 0.1 },
    scheme: { name: "resonance1" },
  };
  expect(() => solve(problem)).toThrow(NumericalError);
  expect(() => solve(problem)).toThrow(/etdrk4/);
});

test("warns where division by a tiny dispersion leaves mostly rounding", () => {
  const run = (dispersion) =>
    solve({ ...base, parameters: { advection: 1, dispersion }, scheme: { name: "resonance1" } });
  expect(run(1e-4).warnings).toEqual([]);
  expect(run(1e-13).warnings.join()).toMatch(/too weak/);
});

describe("exact solutions", () => {
  test("two solitons of heights 8 and 2 start from 6 sech² x, with the invariants 12, 48 and −211.2", () => {
    const pair = twoSolitons({ amplitude: 8 }, { amplitude: 2 });
    expect(pair.at(0)(0.3).re).toBeCloseTo(6 / Math.cosh(0.3) ** 2, 12);
    expect(pair.at(50)(-4000).re).toBe(0);
    const solver = createSolver({
      ...base,
      grid: { x: { from: -16, to: 16, points: 512 } },
      initial: { u: pair.formula },
    });
    expect(solver.invariants()).toEqual({
      mass: expect.closeTo(12, 9),
      momentum: expect.closeTo(48, 9),
      energy: expect.closeTo(-211.2, 8),
    });
  });

  const parameters = { advection: 2, dispersion: -0.5 };
  const medium = { ...parameters, pedestal: 0.4 };
  test.each([
    ["one soliton", soliton({ ...medium, amplitude: -2, position: 1 })],
    ["an overtaking", twoSolitons({ amplitude: -4, position: 0.5 }, { amplitude: -1.5 }, medium)],
  ])("%s solves the equation on a pedestal", (_, wave) => {
    const grid = { x: { from: -24, to: 24, points: 512 } };
    const { fields } = solve({
      grid,
      parameters,
      initial: { u: wave.formula },
      time: { start: -0.5, end: 1, step: 1e-3 },
    });
    expect(maxNorm(difference(fields.u, wave.sample(grid, 1)))).toBeLessThan(1e-8);
  });

  test("refuses solitons that do not exist", () => {
    expect(() => soliton({ amplitude: -1 })).toThrow(/amplitude.*positive/);
    expect(() => soliton({ advection: 0 })).toThrow(/advection/);
    expect(() => twoSolitons({ amplitude: 1 }, { amplitude: 1, position: 5 })).toThrow(/different amplitudes/);
  });
});
