import { describe, expect, test } from "vitest";
import { checkProblem, createSolver, estimateError, restoreSolver, solve } from "../src/index.ts";
import {
  dissipative,
  drifting,
  kdv,
  line,
  MASS,
  NLS,
  posed,
  qBall,
  rows,
  secondHarmonic,
  soliton,
} from "./steady-rows.ts";

const found = (problem, options = {}) => {
  const result = solve(problem, { watch: false, ...options });
  const observed = Object.entries(result.observables).map(([name, values]) => [name, values[0]]);
  return { ...result, values: { ...Object.fromEntries(observed), ...result.steady.constants } };
};
const withSteady = (problem, steady, constants = {}) => ({
  ...problem,
  constants: { ...problem.constants, ...constants },
  steady: { ...problem.steady, ...steady },
});
const observing = (problem, observables) => ({ ...problem, output: { observables } });
const TURNING = { frequency: { u: -1 } };

describe("known waves", () => {
  test.each(rows)("%s", (_, problem, known, decimals) => {
    const { values, steady } = found(problem);
    for (const [name, value] of Object.entries(known)) expect(values[name]).toBeCloseTo(value, decimals);
    expect(steady.residual).toBeLessThan(1e-10);
    expect(steady.iterations).toBeLessThan(10);
  });

  test.each([
    ["the Townes soliton", { r: { to: 16, points: 96 } }, "2*exp(-r^2/2)", 11.7008965],
    ["its first ring", { r: { to: 18, points: 160 } }, "3*(1 - r^2)*exp(-r^2/2)", 77.17288],
    ["the vortex", { r: { to: 18, points: 96, order: 1 } }, "1.5*r*exp(-r^2/6)", 48.29835],
    ["the ball", { r: { to: 16, points: 160, dimension: 3 } }, "4*exp(-r^2)", 18.89725],
  ])("on a radial axis, %s", (_, grid, guess, mass) => {
    expect(found(posed(NLS, grid, guess, TURNING)).values.mass).toBeCloseTo(mass, 4);
  });

  test("a soliton that travels along z on a cylinder keeps its far field at 0", () => {
    const grid = { r: { to: 12, points: 48 }, z: line(14, 96).x };
    const problem = posed("u_t + 2*u*u_z + dz(lap(u)) = 0", grid, "4*exp(-(r^2 + z^2)/2)", { speed: 1 });
    // The ground state of ΔQ − Q + Q² = 0 in three dimensions has the height 4.1917.
    expect(found(observing(problem, { top: "at(u, 0, 0)" })).values.top).toBeCloseTo(4.1917, 3);
  });

  test("the lump of KP-I has no mean along x", () => {
    const problem = {
      ...posed("", { x: line(40, 256).x, y: line(40, 128).x }, "5*(2.5 - x^2 + y^2/2)/(2.5 + x^2 + y^2/2)^2", {
        speed: 1,
      }),
      parameters: {
        equations: "u_t + 6*u*u_x + u_xxx = 3*Ix(u_yy)",
        operators: { Ix: "where(abs(kx) > 0, 1/(i*kx), 0)" },
      },
    };
    const { values, steady } = found(problem);
    expect(steady.held).toEqual(["the mean of u along x at 0"]);
    // The lump decays as 1/r², so the box changes it by a few times 1/L².
    expect(values.peak).toBeCloseTo(4 / 3, 1);
  });

  test("a front between Neumann walls finds its own speed", () => {
    const grid = { ...line(40, 257), boundary: "neumann" };
    const problem = posed("u_t = u_xx + u*(1 - u)*(u - 0.3)", grid, "(1 - tanh(x/2))/2", { speed: "c", free: ["c"] });
    expect(found({ ...problem, constants: { c: 0 } }).values.c).toBeCloseTo(0.4 / Math.SQRT2, 8);
  });

  test("a uniform guess gives a uniform state", () => {
    const problem = posed("u_t = -(1 + i)*u + i*u_xx + i*abs2(u)*u + 1", line(5, 16), 0.8, {});
    expect(found(problem).values.peak).toBeCloseTo(1, 10);
  });

  test("a field that is guessed as 0 and has no source stays 0", () => {
    const equations = ["u", "v"].map((w) => `i*${w}_t + ${w}_xx + (abs2(u) + abs2(v))*${w} = 0`);
    const { fields, values } = found(posed(equations, line(25, 256), { u: "sech(x)", v: 0 }, TURNING));
    expect(values.mass).toBeCloseTo(4, 8);
    expect(fields.v.data.every((value) => value === 0)).toBe(true);
  });
});

describe("constants and conditions", () => {
  const cnoidal = posed("u_t + 6*u*u_x + u_xxx = 0", line(Math.PI, 64), "0.2 + 0.3*cos(x)", {
    speed: "c",
    free: ["c"],
  });

  test("a height sets the speed of a soliton", () => {
    for (const condition of ["at(u, 0) = 2", "maximum(u) = 2"]) {
      const problem = withSteady(kdv, { speed: "c", free: ["c"], conditions: [condition] }, { c: 3 });
      expect(found({ ...problem, grid: line(15, 256), initial: { u: "2*exp(-x^2)" } }).values.c).toBeCloseTo(4, 8);
    }
  });

  test("a periodic wave keeps the mean of its guess, unless a condition replaces that rule", () => {
    const waveWith = (...conditions) =>
      found(observing(withSteady(cnoidal, { conditions }, { c: 0.3 }), { mean: "integral(u)/(2*pi)" }));
    const size = "integral(u^2) - integral(u)^2/(2*pi) = 0.3";
    const [kept, moved] = [waveWith(size), waveWith(size, "integral(u) = 0")];
    expect(kept.values.mean).toBeCloseTo(0.2, 10);
    expect(kept.steady.held).toEqual([size, "the mean of u at 0.2"]);
    expect(moved.steady.held).toEqual([size, "integral(u) = 0"]);
    // Galilean invariance: a pedestal b adds 6b to the speed.
    expect(kept.values.c - moved.values.c).toBeCloseTo(1.2, 9);
  });

  test("whatever reads a free constant follows it, and the run takes the value that was found", () => {
    const problem = {
      ...posed("", line(30, 256), "sech(x)", { ...TURNING, free: ["s"], conditions: [`${MASS} = 8`] }),
      constants: { s: 1.2, a: "s^2" },
      data: { g: "1/s + 0*x" },
      parameters: { equations: "i*u_t + D(u) + g*abs2(u)*u = 0", operators: { D: "-a*k2" } },
      time: { end: 1, step: 0.01 },
    };
    // The mass of this soliton is 4 √a/g = 4s².
    const { values, problem: stored, observables } = found(problem);
    expect(values.s).toBeCloseTo(Math.SQRT2, 8);
    expect(stored.constants).toEqual({ s: values.s, a: "s^2" });
    expect(observables.peak.at(-1)).toBeCloseTo(observables.peak[0], 6);
  });

  test.each([1e-20, 1e20])("the search is the same in units that differ by %d", (unit) => {
    const scaled = {
      ...dissipative,
      grid: line(20 * unit, 384),
      constants: { L: unit, T: 1 / unit, A: unit ** 0.5, w: -1.5 * unit },
      parameters: {
        equations: "T*u_t = -0.1*u + (0.08+0.5*i)*L^2*u_xx + (0.4+i)*abs2(u/A)*u - 0.1*(1+i)*abs2(u/A)^2*u",
      },
      initial: { u: "1.7*A*sech(1.5*x/L)" },
    };
    const { values, steady } = found(scaled);
    expect(values.w / unit).toBeCloseTo(-1.52975154, 8);
    expect(steady.iterations).toBe(found(dissipative).steady.iterations);
  });

  test("the portable engine finds the same wave", () => {
    expect(found(drifting, { engine: "portable" }).values.c).toBeCloseTo(0.23035773, 8);
  });
});

describe("a run from the wave", () => {
  const time = { end: 2, step: 0.005 };

  test.each([
    ["a KdV soliton", kdv, "sech((x - t)/2)^2/2"],
    ["a Q-ball, which needs its u_t", qBall, undefined],
    ["two harmonics", secondHarmonic, undefined],
  ])("%s keeps its shape", (_, problem, exact) => {
    const error = exact ? { error: `maximum(abs(u - ${exact}))` } : { peak: "maximum(abs(u))" };
    const { observables, warnings } = solve({ ...observing(problem, error), time });
    if (exact) expect(Math.max(...observables.error)).toBeLessThan(1e-8);
    else expect(Math.max(...observables.peak) - Math.min(...observables.peak)).toBeLessThan(1e-7);
    expect(warnings).toEqual([]);
  });

  test("the perturbation is added, and may read the wave", () => {
    expect(found(withSteady(soliton, { perturbation: { u: "0.1*u" } })).values.mass).toBeCloseTo(4 * 1.21, 9);
  });

  test("a checkpoint keeps the wave, so a restored run does not search again", () => {
    const solver = createSolver({ ...soliton, time });
    solver.advance(10);
    const restored = restoreSolver(structuredClone(solver.checkpoint()), { onSearch: () => expect.unreachable() });
    for (const one of [solver, restored]) one.advance(10);
    expect(restored.fields()).toEqual(solver.fields());
    expect(restored.steady).toEqual(solver.steady);
  });

  test("an estimate of the error finds the wave again on the finer grid, and so measures the wave's own error", () => {
    const coarse = observing(
      { ...soliton, grid: line(30, 160) },
      { error: "sqrt(integral(abs2(u - sqrt(2)*sech(x)))/4)" },
    );
    const ratio = estimateError(coarse).space / found(coarse).values.error;
    expect(ratio).toBeGreaterThan(0.5);
    expect(ratio).toBeLessThan(2);
  });
});

describe("failures name their cause", () => {
  const bright = posed(NLS, line(20, 128), "sech(x)", TURNING);
  const typed = (equations, more = {}) => ({ ...bright, parameters: { equations, ...more } });

  test.each([
    ["a bright guess under repulsion", typed("i*u_t + u_xx = abs2(u)*u"), /no steady wave was found near the guess/],
    [
      "a dissipative soliton at a wrong frequency",
      withSteady(dissipative, { free: [] }, { w: -1 }),
      /list them under steady.free/,
    ],
    ["a uniform guess that fades", { ...typed("i*u_t + u_xx = (x^2 + abs2(u))*u"), initial: { u: 0.3 } }, /u faded/],
    ["a guess of zero", { ...bright, initial: { u: 0 } }, /^initial.u: zero is steady/],
    [
      "a harmonic at a wrong frequency",
      withSteady(secondHarmonic, { frequency: { u: -1, v: -2.1 } }),
      /no solution in time/,
    ],
    [
      "a source with a mean",
      posed("u_t = u_xx + 1 + cos(x)", line(Math.PI, 16), "cos(x)", {}),
      /mean that does not vanish/,
    ],
    [
      "a surface that grows",
      posed("u_t = u_xx + u_x^2 + cos(x)", line(Math.PI, 32), "cos(x)", {}),
      /mean that does not vanish/,
    ],
    [
      "a free frequency without a condition",
      withSteady(soliton, { conditions: [] }),
      /^steady.free: there is a wave for every w/,
    ],
    ["a free speed without a condition", withSteady(kdv, { speed: "c", free: ["c"] }, { c: 1 }), /for every c/],
    [
      "a free coefficient without a condition",
      withSteady(typed(`${NLS}*g`.replace("*u =", "*u*g =")), { free: ["g"] }, { g: 1 }),
      /^steady.conditions: there are too few/,
    ],
    [
      "a condition too many",
      withSteady(bright, { conditions: [`${MASS} = 4`] }),
      /^steady.conditions\[0\]: nothing is left free/,
    ],
    ["a complex condition", withSteady(dissipative, { conditions: ["at(u, 0) = 1"] }), /imaginary part/],
  ])("%s", (_, problem, message) => {
    expect(() => found(problem)).toThrow(message);
  });

  test.each([
    ["a term in t", typed("i*u_t + u_xx + cos(t)*abs2(u)*u = 0"), /^parameters.equations: it depends on the time/],
    ["noise", typed(`${NLS} + eta*u`, { noise: { eta: { seed: 1 } } }), /^parameters.noise.eta: no wave is steady/],
    ["an unknown field", withSteady(bright, { frequency: { v: 1 } }), /^steady.frequency.v: /],
    ["an unknown constant", withSteady(bright, { free: ["mu"] }), /^steady.free: "mu" is not a constant/],
    ["too many speeds", withSteady(bright, { speed: [1, 2] }), /^steady.speed: got 2 speeds/],
    ["a condition at each point", withSteady(soliton, { conditions: ["abs2(u) = 1"] }), /varies from point to point/],
    [
      "a box that reads a free constant",
      { ...soliton, grid: { x: { from: 0, to: "-9*w", points: 8 } } },
      /^grid.x.to: this value is needed before/,
    ],
  ])("before any work: %s", (_, problem, message) => {
    expect(() => checkProblem(problem)).toThrow(message);
  });

  test("the memory of the Krylov vectors is forecast", () => {
    const large = { ...bright, grid: line(20, 2 ** 16) };
    expect(() => found(large, { memoryLimit: 50e6, onSearch: () => expect.unreachable() })).toThrow(
      /needs 50 MiB of memory/,
    );
  });
});
