import { sobolevNorm } from "@dispersive/kernel";
import { difference, logSlope, maxNorm } from "@dispersive/kernel/studies";
import { describe, expect, test } from "vitest";
import { ENGINES, expectWithin, fourierOperator, rungeKutta } from "../../../tooling/testing/index.ts";
import { planeWave, soliton, solve } from "../src/index.ts";
import { final, ring, weylData } from "./fourier-support.ts";

const cubic = (strength) => ({ kind: "power", strength }) as const;

describe("a moving soliton", () => {
  const exact = soliton({ velocity: 1.5 });
  const grid = { x: { from: -30, to: 30, points: 256 } };
  const problem = { grid, parameters: { nonlinearity: cubic(-2) }, initial: { u: exact.formula }, end: 1 };
  const reference = final(problem, "splitting6", 200);

  test("the reference is the closed form, up to the grid's error", () => {
    expect(maxNorm(difference(reference, exact.sample(grid, 1)))).toBeLessThan(1e-7);
  });

  test.each([
    ["lie", [3.82e-2, 1.98e-2, 1.01e-2]],
    ["strang", [6.14e-3, 1.56e-3, 3.91e-4]],
    ["splitting4", [2.2e-6, 2.96e-8, 5.59e-10]],
    ["splitting6", [8.95e-8, 8.02e-10, 7.9e-12]],
    ["exponential-euler", [0.176, 8.72e-2, 4.32e-2]],
    ["etdrk4", [1e-4, 8e-6, 5.21e-7]],
    ["low-regularity", [0.158, 8.15e-2, 3.98e-2]],
    ["low-regularity2", [2.34e-2, 5.41e-3, 1.26e-3]],
  ])("%s has the known errors at 10, 20 and 40 steps", (name, errors) => {
    for (const engine of ENGINES) {
      errors.forEach((error, j) => {
        expectWithin(maxNorm(difference(final(problem, name, 10 * 2 ** j, engine), reference)), error, 0.05);
      });
    }
  });

  test.each(["lie", "strang", "splitting4", "splitting6"])("%s keeps mass and momentum", (name) => {
    const { end: _, ...rest } = problem;
    const { invariants, warnings } = solve({ ...rest, time: { end: 10, step: 0.01 }, scheme: { name } });
    expect(invariants.mass.initial).toBeCloseTo(2, 12);
    expect(invariants.momentum.initial).toBeCloseTo(1.5, 10);
    expect(invariants.energy.initial).toBeCloseTo(2 * 0.75 ** 2 - 2 / 3, 10);
    expect(invariants.mass.drift).toBeLessThan(1e-12);
    expect(invariants.momentum.drift).toBeLessThan(1e-9);
    expect(invariants.energy.drift).toBeLessThan(1e-3);
    expect(warnings).toEqual([]);
  });
});

/** u(1) by the plain reference solver, for u_t = i a Δu − (ν + i(V + γ)) u on [−π, π) along each axis. */
function independent(shape, initial, a, nu, rate, steps) {
  const laplacian = fourierOperator({ shape, lengths: shape.map(() => 2 * Math.PI) }, (k) => [
    0,
    -a * Math.hypot(...k) ** 2,
  ]);
  const inner = initial.data.length / 2 / shape[0];
  const slope = (u, t) => {
    const change = laplacian(u);
    for (let j = 0; j < u.length; j += 2) {
      const w = rate(-Math.PI + (2 * Math.PI * Math.floor(j / 2 / inner)) / shape[0], t, u[j] ** 2 + u[j + 1] ** 2);
      change[j] += w * u[j + 1] - nu * u[j];
      change[j + 1] -= w * u[j] + nu * u[j + 1];
    }
    return change;
  };
  return { ...initial, data: rungeKutta(slope, initial.data, 1, steps) };
}

const startOf = ({ end, ...problem }) => solve({ ...problem, time: { end, step: end } }).snapshots[0].fields.u;

describe("every term at once", () => {
  const problem = {
    grid: ring(48),
    parameters: { dispersion: 0.7, nonlinearity: cubic(1.5), potential: "cos(x) * (1 + sin(3*t))", damping: 0.2 },
    initial: { u: "(1 + 0.5*cos(x)) * exp(i*sin(x))" },
    end: 1,
  };
  const rate = (x, t, rho) => Math.cos(x) * (1 + Math.sin(3 * t)) + 1.5 * rho;
  const reference = independent([48], startOf(problem), 0.7, 0.2, rate, 10_000);

  test.each([
    ["lie", 1.91e-2, 9.52e-3],
    ["strang", 2.03e-4, 5.07e-5],
    ["splitting4", 1.19e-9, 8.4e-11],
    ["etdrk4", 7.53e-7, 4.73e-8],
    ["low-regularity", 0.232, 0.109],
    ["low-regularity2", 8.39e-4, 2.11e-4],
  ])("%s has the known errors at 80 and 160 steps", (name, coarse, fine) => {
    expectWithin(maxNorm(difference(final(problem, name, 80), reference)), coarse, 0.05);
    expectWithin(maxNorm(difference(final(problem, name, 160), reference)), fine, 0.05);
  });

  test("dop853, splitting6 and exponential-euler have their orders", () => {
    const order = (name, counts) =>
      -logSlope(
        counts,
        counts.map((steps) => maxNorm(difference(final(problem, name, steps), reference))),
      );
    expect(order("dop853", [20, 40])).toBeGreaterThan(7.5);
    expect(order("splitting6", [20, 40])).toBeGreaterThan(5.7);
    expect(order("exponential-euler", [320, 640])).toBeCloseTo(1, 1);
  });

  test("damping takes the mass down by exp(−2νt)", () => {
    const { end: _, ...rest } = problem;
    const { mass } = solve({ ...rest, time: { end: 1, step: 0.1 } }).invariants;
    expect(mass.final / mass.initial).toBeCloseTo(Math.exp(-0.4), 13);
    expect(mass.conserved).toBe(false);
  });
});

describe.each([
  ["a power of ½ in 2D", [9, 6], { kind: "power", strength: 1, exponent: 0.5 }, (rho) => Math.sqrt(rho)],
  ["a quintic in 1D", [16], { kind: "power", strength: -0.5, exponent: 2 }, (rho) => -0.5 * rho ** 2],
  [
    "saturation in 3D",
    [5, 4, 3],
    { kind: "saturated", strength: 2, saturation: 0.5 },
    (rho) => (2 * rho) / (1 + 0.5 * rho),
  ],
  ["a custom law", [17], { kind: "custom", gamma: "sin(rho)", primitive: "1 - cos(rho)" }, Math.sin],
])("%s", (_, shape, nonlinearity, gamma) => {
  const phase = ["x", "x + y", "x + y - z"][shape.length - 1];
  const problem = {
    grid: ring(...shape),
    parameters: { dispersion: -0.6, nonlinearity },
    initial: { u: `0.8 + 0.3*exp(i*(${phase}))` },
    end: 1,
  };
  const reference = independent(shape, startOf(problem), -0.6, 0, (_x, _t, rho) => gamma(rho), 1500);
  const orders = {
    lie: 1,
    strang: 2,
    splitting4: 4,
    etdrk4: 4,
    ...(nonlinearity.kind !== "custom" && { "low-regularity": 1 }),
  };

  test.each(Object.entries(orders))("%s converges with order %i", (name, order) => {
    const counts = order === 4 ? [24, 48] : [100, 200];
    const errors = counts.map((steps) => maxNorm(difference(final(problem, name, steps), reference)));
    expect(Math.abs(logSlope(counts, errors) + order)).toBeLessThan(0.15 * Math.sqrt(order));
  });

  test("the energy is an invariant", () => {
    const { end: _end, ...rest } = problem;
    expect(solve({ ...rest, time: { end: 1, step: 0.005 } }).invariants.energy.drift).toBeLessThan(1e-10);
  });
});

describe.each([
  [
    2,
    {
      lie: [4e-2, 1.67e-2, 5.42e-3],
      strang: [4.08e-2, 1.65e-2, 5.26e-3],
      "exponential-euler": [0.179, 0.12, 7.48e-2],
      "low-regularity": [4.57e-2, 1.18e-2, 3.1e-3],
      "low-regularity2": [1.59e-2, 1.42e-3, 1.05e-4],
    },
  ],
  [
    3,
    {
      lie: [6.49e-3, 1.59e-3, 3.39e-4],
      strang: [4.82e-3, 1.13e-3, 1.86e-4],
      "exponential-euler": [3.1e-2, 1.09e-2, 3.67e-3],
      "low-regularity": [1.8e-2, 4.5e-3, 1.13e-3],
      "low-regularity2": [7.82e-4, 4e-5, 2.48e-6],
    },
  ],
])("rough data with ϑ = %i", (theta, table) => {
  const problem = {
    grid: ring(128),
    parameters: { nonlinearity: cubic(1) },
    initial: { u: weylData(128, theta) },
    end: Math.PI / 4,
  };
  const reference = final(problem, "etdrk4", 8192);

  test.each(Object.entries(table))("%s has the known H¹ errors at resonant steps", (name, errors) => {
    errors.forEach((error, j) => {
      expectWithin(sobolevNorm(difference(final(problem, name, 16 * 4 ** j), reference), ring(128), 1), error, 0.05);
    });
  });
});

test.each(["lie", "strang", "splitting4", "splitting6"])("%s is exact for a plane wave at any step", (name) => {
  const wave = planeWave({ amplitude: 0.7, wavenumber: [2, -1] });
  const u = final(
    { grid: ring(8, 5), parameters: { nonlinearity: cubic(-2) }, initial: { u: wave.formula }, end: 1 },
    name,
    2,
  );
  expect(maxNorm(difference(u, wave.sample(ring(8, 5), 1)))).toBeLessThan(1e-13);
});

test.each(["lie", "strang", "splitting4", "splitting6", "exponential-euler", "etdrk4"])(
  "%s between walls is the odd periodic problem",
  (name) => {
    const problem = {
      parameters: { nonlinearity: cubic(1), potential: "cos(x) * t" },
      initial: { u: "sin(x) * sin(2*y) * (1 + i*cos(x))" },
      end: 0.5,
    };
    const half = (points) => ({ from: 0, to: Math.PI, points });
    const whole = (points) => ({ from: 0, to: 2 * Math.PI, points });
    const walled = final({ ...problem, grid: { x: half(9), y: half(12), boundary: "dirichlet" } }, name, 10);
    const periodic = final({ ...problem, grid: { x: whole(16), y: whole(22) } }, name, 10);
    const data = periodic.data.filter((_, j) => j < 2 * 9 * 22 && (j >> 1) % 22 < 12);
    expect(maxNorm(difference(walled, { ...walled, data }))).toBeLessThan(1e-13);
  },
);

test("an explicit scheme warns of a large potential, and its overflow says why", () => {
  const problem = {
    grid: { x: { from: -20, to: 20, points: 256 } },
    parameters: { potential: "x^2" },
    initial: { u: "exp(-x^2/2)" },
    scheme: { name: "etdrk4" },
  } as const;
  expect(solve({ ...problem, time: { end: 0.3, step: 0.01 } }).warnings.join()).toMatch(/Use a step below 0.0069/);
  // In two steps, nothing has had time to grow.
  expect(solve({ ...problem, time: { end: 0.02, step: 0.01 } }).warnings).toEqual([]);
  expect(() => solve({ ...problem, time: { end: 10, step: 0.01 } })).toThrow(/not finite.*max\|V \+ γ\| = 400/);
  expect(solve({ ...problem, time: { end: 1, step: 0.001 } }).warnings).toEqual([]);
});
