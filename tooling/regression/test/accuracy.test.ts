import { describe, expect, test } from "vitest";
import { cubic, libraryOf, run, topicsOf } from "./watch-support.ts";

const open = (half) => ({ x: { from: -half, to: half } });
const soliton = { grid: open(30), parameters: cubic(-2), initial: { u: "sech(x) * exp(i*x/2)" }, time: { end: 2 } };
const typed = (equations, grid, initial, end, more = {}) => ({
  equation: "pde",
  grid,
  parameters: { equations },
  initial,
  time: { end },
  ...more,
});

function solitonError({ fields, coordinates }) {
  const exact = fields.u.data.map((_, j) => {
    const x = coordinates.x[j >> 1];
    return (j % 2 ? Math.sin : Math.cos)(x / 2 + 1.5) / Math.cosh(x - 2);
  });
  return Math.hypot(...fields.u.data.map((value, j) => value - exact[j])) / Math.hypot(...exact);
}

describe("accuracy", () => {
  test.each([
    ["splitting4", 1e-9],
    ["strang", 1e-5],
    ["lie", 1e-2],
    ["dop853", 1e-10],
    ["crank-nicolson", 1e-3],
  ])("is met by %s, whose check does not flatter it", (name, accuracy) => {
    const result = run({ ...soliton, accuracy, scheme: { name } });
    const { time, space } = result.check;
    expect(solitonError(result)).toBeLessThan(1.1 * (time + space));
    expect([time + space <= accuracy, result.warnings]).toEqual([true, []]);
  });

  test("leaves a problem that runs again as it is, with snapshots at equal gaps", () => {
    const result = run({
      ...soliton,
      accuracy: "1e-3/2",
      output: { snapshots: 7, observables: { top: "maximum(abs(u))" } },
    });
    expect(result.problem).not.toHaveProperty("accuracy");
    expect([result.steps % 7, result.observables.t.length]).toEqual([0, result.steps + 1]);
    expect(run(result.problem).fields).toEqual(result.fields);
  });

  test("takes points, a step and a tolerance as first guesses", () => {
    const grid = { x: { ...open(30).x, points: 700 } };
    const fixed = run({ ...soliton, accuracy: 1e-4, grid, time: { end: 2, step: 0.002 } });
    expect([fixed.problem.grid.x.points, fixed.steps >= 1000]).toEqual([700, true]);
    const adaptive = run({ ...soliton, accuracy: 1e-7, time: { end: 2, tolerance: 1e-3 } });
    expect([adaptive.problem.time.tolerance < 1e-5, solitonError(adaptive) < 1e-7]).toEqual([true, true]);
  });

  test("refines only the axis that needs it", () => {
    const { problem } = run(
      typed("u_t = 0.01*lap(u)", { ...open(8), y: open(Math.PI).x }, { u: "exp(-9*x^2)*cos(y)" }, 1, {
        accuracy: 1e-6,
      }),
    );
    expect([problem.grid.x.points > 100, problem.grid.y.points]).toEqual([true, 32]);
  });

  test("follows a switch with adaptive steps", () => {
    const { fields } = run(typed("u_t = -(t > 0.3137)*u", open(1), { u: 1 }, 1, { accuracy: 1e-8 }));
    expect(Math.abs(fields.u.data[0] / Math.exp(0.3137 - 1) - 1)).toBeLessThan(1e-8);
  });

  test("finds the points for a state without steps", () => {
    const trap = {
      grid: open(12),
      parameters: { dispersion: 0.5, potential: "200*x^2" },
      initial: { u: { groundState: { mass: 1 } } },
    };
    const { groundStates, warnings } = run({ ...trap, time: { end: 0 }, accuracy: 1e-7 });
    expect([groundStates.u.energy, warnings]).toEqual([expect.closeTo(10, 8), []]);
  });

  test.each([
    ["rough data", { ...soliton, initial: { u: { rough: 1 } }, time: { end: 0.1 } }, {}, /rough/],
    [
      "white noise in the data",
      typed("i*u_t + u_xx = abs2(u)*u", open(20), { u: "sech(x) + 0.1*shot" }, 0.1, {
        data: { shot: { rough: 0, norm: "max" } },
      }),
      {},
      /rough/,
    ],
    [
      "chaos",
      typed(
        ["a_t = 10*(b - a)", "b_t = a*(28 - c) - b", "c_t = a*b - 8*c/3"],
        { x: { ...open(1).x, points: 1 } },
        { a: 1, b: 1, c: 20 },
        60,
      ),
      {},
      /Rounding alone/,
    ],
    [
      "the memory limit",
      typed("u_t = 1e-6*lap(u)", { ...open(8), y: open(8).x }, { u: "exp(-900*(x^2 + y^2))" }, 1),
      { memoryLimit: 2 ** 23 },
      /refused/,
    ],
  ])("that cannot be had for %s leaves the best run, and says why", (_, problem, options, reason) => {
    const result = run({ ...problem, accuracy: 1e-6 }, options);
    expect(result.warnings[topicsOf(result).indexOf("accuracy")]).toMatch(reason);
    expect(result.time).toBe(problem.time.end);
  });

  test("can be stopped while it searches", async () => {
    const stop = new AbortController();
    const problem = { ...soliton, accuracy: 1e-9, scheme: { name: "strang" } };
    const solving = libraryOf(problem).solveAsync(problem, {
      signal: stop.signal,
      onTrial: () => stop.abort("enough"),
    });
    await expect(solving).rejects.toBe("enough");
  });

  test.each([
    ["grid.x.points", { time: { end: 1, step: 0.1 } }],
    ["accuracy", { accuracy: 0 }],
    ["output.stepsPerSnapshot", { accuracy: 1e-3, output: { stepsPerSnapshot: 2 } }],
  ])("%s is named if it is at fault", (key, change) => {
    expect(() => run({ ...soliton, ...change })).toThrow(expect.objectContaining({ key }));
  });
});
