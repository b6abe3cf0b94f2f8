import { resampleField, sobolevNorm } from "@dispersive/kernel";
import { difference, logSlope, maxNorm } from "@dispersive/kernel/studies";
import { describe, expect, test } from "vitest";
import { counted } from "../../../tooling/testing/counting.ts";
import { ENGINES, expectWithin, fourierOperator, rungeKutta } from "../../../tooling/testing/index.ts";
import { NumericalError, schemes, solve } from "../src/index.ts";
import { ring, weylData } from "./fourier-support.ts";
import { cubic, LONG_RUNS, largestChanges } from "./long-run-support.ts";

const SYMMETRIC = { name: "symmetric-low-regularity" };
const SYMMETRIC2 = { name: "symmetric-low-regularity2" };
const MIDPOINT = { name: "resonance-midpoint" };
const UNCENTRED = { name: "resonance-midpoint", centred: false };
const CONSERVATIVE = { name: "crank-nicolson-fourier" };
const FOUR = [SYMMETRIC, SYMMETRIC2, MIDPOINT, CONSERVATIVE];

const after = (problem, scheme, end, steps, options?) =>
  solve({ ...problem, scheme, time: { end, step: end / steps } }, options);
const final = (...args: Parameters<typeof after>) => after(...args).fields.u;
const noise = (...shape) => ({
  grid: ring(...shape),
  parameters: { dispersion: -0.45, nonlinearity: cubic(1.5) },
  initial: { u: { rough: 0, seed: 3, norm: "max" } },
});

describe("the known errors", () => {
  const moving = final(LONG_RUNS.soliton, { name: "splitting6" }, 1, 200);
  test.each([
    [SYMMETRIC, [1.42e-2, 3.71e-3, 9.39e-4]],
    [SYMMETRIC2, [2.21e-2, 6.03e-3, 1.55e-3]],
    [MIDPOINT, [3.44e-2, 9.34e-3, 2.39e-3]],
    [UNCENTRED, [4.85e-2, 1.33e-2, 3.43e-3]],
    [CONSERVATIVE, [4.58e-3, 1.15e-3, 2.89e-4]],
  ])("of %o on a soliton", (scheme, errors) => {
    errors.forEach((error, j) => {
      expectWithin(maxNorm(difference(final(LONG_RUNS.soliton, scheme, 1, 10 << j), moving)), error, 0.05);
    });
  });

  const driven = {
    grid: ring(48),
    parameters: { dispersion: 0.7, nonlinearity: cubic(1.5), potential: "cos(x) * (1 + sin(3*t))", damping: 0.2 },
    initial: LONG_RUNS.resonant.initial,
  };
  const drivenEnd = final(driven, { name: "splitting6" }, 1, 200);
  test.each([
    [SYMMETRIC, [1.13e-3, 2.83e-4]],
    [SYMMETRIC2, [1.64e-3, 4.1e-4]],
    [MIDPOINT, [1.05e-3, 2.64e-4]],
    [UNCENTRED, [3.04e-3, 7.6e-4]],
    [CONSERVATIVE, [3.73e-3, 9.32e-4]],
  ])("of %o with every term at once", (scheme, errors) => {
    errors.forEach((error, j) => {
      expectWithin(maxNorm(difference(final(driven, scheme, 1, 80 << j), drivenEnd)), error, 0.05);
    });
  });

  /** The H¹ errors at 16, 64 and 256 resonant steps, from 128 rough values padded to this many points. */
  function roughErrors(theta, points) {
    const u = resampleField({ shape: [128], dtype: "complex128", data: weylData(128, theta) }, ring(128), [points]);
    const problem = { grid: ring(points), parameters: { nonlinearity: cubic(1) }, initial: { u } };
    const reference = final(problem, { name: "etdrk4" }, Math.PI / 4, 8192);
    return (scheme) =>
      [16, 64, 256].map((steps) =>
        sobolevNorm(difference(final(problem, scheme, Math.PI / 4, steps), reference), ring(points), 1),
      );
  }
  const rough = { 2: roughErrors(2, 128), 3: roughErrors(3, 128) };
  test.each([
    [SYMMETRIC, 2, [1.72e-2, 2e-3, 3.1e-4]],
    [SYMMETRIC, 3, [1.34e-3, 9.88e-5, 7.2e-6]],
    [SYMMETRIC2, 2, [1.59e-2, 1.44e-3, 1.07e-4]],
    [SYMMETRIC2, 3, [8.34e-4, 4.53e-5, 2.81e-6]],
    [MIDPOINT, 2, [7.44e-2, 1.08e-2, 5.75e-3]],
    [MIDPOINT, 3, [2.27e-3, 1.9e-4, 9.59e-5]],
    [UNCENTRED, 2, [0.144, 2.92e-2, 6.22e-3]],
    [CONSERVATIVE, 3, [0.171, 7.84e-2, 4.15e-2]],
  ])("of %o on rough data with ϑ = %i", (scheme, theta, errors) => {
    rough[theta](scheme).forEach((error, j) => {
      expectWithin(error, errors[j], 0.05);
    });
  });

  test("resonance-midpoint has its order on rough data that are free of aliases", () =>
    expect(-logSlope([16, 64, 256], roughErrors(3, 256)(MIDPOINT))).toBeCloseTo(1.94, 1));
});

describe.each([
  [[15], cubic(1.5), (rho) => 1.5 * rho, [SYMMETRIC, SYMMETRIC2, CONSERVATIVE]],
  [[7, 6], cubic(-1), (rho) => -rho, [SYMMETRIC, SYMMETRIC2, CONSERVATIVE]],
  [[5, 4, 3], cubic(1), (rho) => rho, [SYMMETRIC, SYMMETRIC2, CONSERVATIVE]],
  [[31], cubic(-0.5), (rho) => -0.5 * rho, [MIDPOINT, UNCENTRED]],
  [[9], { kind: "power", strength: 1, exponent: 0.5 }, Math.sqrt, [CONSERVATIVE]],
  [[9], { kind: "custom", gamma: "sin(rho)", primitive: "1 - cos(rho)" }, Math.sin, [CONSERVATIVE]],
])("on %j points with %j and an absorbing layer", (shape, nonlinearity, gamma, choices) => {
  const problem = {
    grid: ring(...shape),
    parameters: { dispersion: -0.6, nonlinearity, damping: "0.2 * (1 + cos(x))" },
    initial: { u: `0.8 + 0.3*exp(i*(${["x", "x + y", "x + y - z"][shape.length - 1]}))` },
  };
  const start = after(problem, { name: "strang" }, 1, 1).snapshots[0].fields.u;
  const free = fourierOperator({ shape, lengths: shape.map(() => 2 * Math.PI) }, (k) => [
    0,
    0.6 * Math.hypot(...k) ** 2,
  ]);
  const inner = start.data.length / shape[0];
  const slope = (u) => {
    const change = free(u);
    for (let j = 0; j < u.length; j += 2) {
      const nu = 0.2 * (1 - Math.cos((2 * Math.PI * Math.floor(j / inner)) / shape[0]));
      const rate = gamma(u[j] ** 2 + u[j + 1] ** 2);
      change[j] += rate * u[j + 1] - nu * u[j];
      change[j + 1] -= rate * u[j] + nu * u[j + 1];
    }
    return change;
  };
  const reference = { ...start, data: rungeKutta(slope, start.data, 0.5, 400) };

  test.each(choices)("%o has order 2 against an independent solution", (scheme) => {
    const errors = [40, 80].map((steps) => maxNorm(difference(final(problem, scheme, 0.5, steps), reference)));
    expect(logSlope([40, 80], errors)).toBeCloseTo(-2, 1);
  });
});

describe.each([[[12]], [[13]], [[5, 6]], [[3, 4, 5]]])("structure, on noise with %j points", (shape) => {
  const problem = noise(...shape);
  const isLine = shape.length === 1;
  /** Turning the signs of a and μ reverses time. */
  function returnGap(scheme) {
    const { fields, snapshots } = after(problem, scheme, 0.1, 1);
    const parameters = { dispersion: 0.45, nonlinearity: cubic(-1.5) };
    const back = final({ ...problem, parameters, initial: fields }, scheme, 0.1, 1);
    return maxNorm(difference(back, snapshots[0].fields.u));
  }

  test("a step back undoes a step", () => {
    for (const scheme of FOUR.filter((scheme) => isLine || scheme !== MIDPOINT))
      expect(returnGap(scheme), scheme.name).toBeLessThan(1e-13);
    if (isLine) expect(returnGap(UNCENTRED)).toBeGreaterThan(1e-4);
  });

  test.runIf(isLine).each([MIDPOINT, UNCENTRED])("%o keeps the mass and the symplectic form", (scheme) => {
    const { invariants, snapshots } = after(problem, scheme, 10, 100);
    expect(invariants.mass.drift).toBeLessThan(1e-11);
    const { u } = snapshots[0].fields;
    const moved = (part, by) => {
      const data = u.data.map((value, j) => (j === part ? value + by : value));
      return final({ ...problem, initial: { u: { ...u, data } } }, scheme, 0.1, 1).data;
    };
    const [p, q, r] = [0, 1, 6].map((part) => {
      const behind = moved(part, -1e-5);
      return moved(part, 1e-5).map((value, j) => (value - behind[j]) / 2e-5);
    });
    const form = (a, b) => a.reduce((sum, value, j) => sum + (j % 2 ? -value * b[j - 1] : value * b[j + 1]), 0);
    for (const gap of [form(p, q) - 1, form(p, r), form(q, r)]) expect(Math.abs(gap)).toBeLessThan(1e-8);
  });

  test.each([
    cubic(1.5),
    { kind: "power", strength: -1, exponent: 0.5 },
    { kind: "saturated", strength: 2, saturation: 0.5 },
    { kind: "custom", gamma: "rho / (1 + rho)", primitive: "rho - log(1 + rho)" },
  ])("crank-nicolson-fourier keeps mass and energy with %j, between walls too", (nonlinearity) => {
    for (const boundary of ["periodic", "dirichlet"]) {
      const parameters = { nonlinearity, potential: "x^2" };
      const initial = { u: "abs(sin(3*x)) * exp(i*x) + 0.2" };
      const { invariants } = after({ grid: { ...problem.grid, boundary }, parameters, initial }, CONSERVATIVE, 2, 40);
      expect(invariants.mass.drift).toBeLessThan(1e-11);
      expect(invariants.energy.drift).toBeLessThan(1e-11);
    }
  });
});

describe("the first fifth of the long runs", () => {
  const changes = (run, scheme) => {
    const { time } = LONG_RUNS[run];
    return largestChanges({ ...LONG_RUNS[run], time: { ...time, end: time.end / 5 }, scheme });
  };
  describe.each(Object.keys(LONG_RUNS))("%s", (run) => {
    test.each([
      [SYMMETRIC, 3e-4, 1.5e-3],
      [SYMMETRIC2, 3e-4, 1e-3],
      [MIDPOINT, 1e-11, 3e-4],
      [CONSERVATIVE, 1e-11, 1e-11],
    ])("%o holds mass and energy", (scheme, mass, energy) => {
      const largest = changes(run, scheme);
      expect(largest.mass).toBeLessThan(mass);
      expect(largest.energy).toBeLessThan(energy);
    });
    test("low-regularity2 does not", () =>
      expect(changes(run, { name: "low-regularity2" }).mass).toBeGreaterThan(1e-3));
  });
});

describe("the iteration", () => {
  const quintic = (strength) => ({ kind: "power", strength, exponent: 2 });
  test.each([...FOUR.map((scheme) => [scheme, cubic, 2]), [CONSERVATIVE, quintic, 4]])(
    "of %o takes the same passes in any units",
    ({ name }, nonlinearity, degree) => {
      // Powers of two, near 1e±30, scale without rounding.
      const passes = ([U, X, T]) => {
        const { scheme, tally } = counted(schemes.find((listed) => listed.name === name));
        const problem = {
          constants: { U, X, T },
          grid: { x: { from: -Math.PI * X, to: Math.PI * X, points: 33 } },
          parameters: {
            dispersion: (X * X) / T,
            nonlinearity: nonlinearity(1 / T / U ** degree),
            potential: "cos(x/X)/T",
          },
          initial: { u: "U * (1 + 0.5*cos(x/X)) * exp(i*sin(x/X))" },
        };
        const { fields } = after(problem, { name: "counted" }, 0.2 * T, 10, { schemes: [scheme] });
        return { transforms: tally.transforms, value: fields.u.data[7] / U };
      };
      const plain = passes([1, 1, 1]);
      for (const units of [
        [2 ** -100, 2 ** 100, 2 ** -100],
        [2 ** 100, 2 ** -100, 2 ** 100],
      ])
        expect(passes(units)).toEqual({ ...plain, value: expect.closeTo(plain.value, 12) });
    },
  );

  const tall = { ...LONG_RUNS.soliton, initial: { u: "6*sech(x)*cos(x)" } };
  const trap = { ...LONG_RUNS.soliton, parameters: { potential: "x^2" }, initial: { u: "abs(x) < 25" } };
  const failure = (...args: Parameters<typeof after>) => {
    try {
      after(...args);
    } catch (error) {
      expect(error).toBeInstanceOf(NumericalError);
      return error.message;
    }
    throw new Error("The run did not fail.");
  };
  test.each([
    ...FOUR.map((scheme) => [scheme, tall, /step × max\|γ\| is 36,/]),
    [CONSERVATIVE, trap, /step × max\|V − iν\| over the whole grid is 450,/],
  ])("of %o names the cause of a failure, and a step that works", (scheme, problem, cause) => {
    for (const engine of ENGINES) {
      const message = failure(problem, scheme, 0.5, 1, { engine });
      expect(message).toMatch(cause);
      const step = Number(/such as (\S+)\.$/.exec(message)[1]);
      expect(after(problem, scheme, 5 * step, 5).invariants.mass.drift).toBeLessThan(1e-2);
    }
  });

  test.each(FOUR)("of %o does not blame the step for a potential that stops being finite", (scheme) =>
    expect(
      failure({ ...noise(12), parameters: { potential: "exp(2000*(t - 0.5)) * (t > 0.9)" } }, scheme, 1, 10),
    ).toMatch(/parameters.potential is not real and finite/),
  );

  test.each(FOUR)("of %o obeys its options", (scheme) => {
    expect(failure(noise(12), { ...scheme, maxIterations: 3 }, 0.1, 1)).toMatch(
      /maxIterations = 3.*Allow more iterations/,
    );
    const loose = final(noise(12), { ...scheme, maxIterations: 3, tolerance: 1e-2 }, 0.1, 1);
    expect(maxNorm(difference(loose, final(noise(12), scheme, 0.1, 1)))).toBeLessThan(1e-2);
  });

  test.each(FOUR)("of %o ends for a wave that is zero, or decays to nothing", (scheme) => {
    expect(maxNorm(final({ ...noise(12), initial: { u: "0" } }, scheme, 1, 2))).toBe(0);
    const damped = { ...noise(12), parameters: { dispersion: 0.01, nonlinearity: cubic(1), damping: 10 } };
    expect(maxNorm(final(damped, scheme, 80, 800))).toBeLessThan(1e-300);
  });

  test.each([1e-4, 1e-9, 1e-40])("of resonance-midpoint keeps its digits under the dispersion %f", (dispersion) => {
    const weak = { ...LONG_RUNS.resonant, parameters: { dispersion, nonlinearity: cubic(1) } };
    const { fields, invariants } = after(weak, MIDPOINT, 1, 100);
    expect(invariants.mass.drift).toBeLessThan(1e-13);
    expect(maxNorm(difference(fields.u, final(weak, { name: "splitting4" }, 1, 100)))).toBeLessThan(1e-3);
  });
});

test.each([
  ...[SYMMETRIC, SYMMETRIC2, MIDPOINT].flatMap((scheme) => [
    [scheme, "grid.boundary", { grid: { ...ring(12), boundary: "dirichlet" } }],
    [scheme, "parameters.nonlinearity", { parameters: { nonlinearity: { ...cubic(1), exponent: 2 } } }],
  ]),
  [MIDPOINT, "grid.y", { grid: ring(4, 4) }],
  [MIDPOINT, "parameters.dispersion", { parameters: { dispersion: 0 } }],
  [
    CONSERVATIVE,
    "parameters.boundaryValue",
    { grid: { ...ring(12), boundary: "dirichlet" }, parameters: { boundaryValue: 1 } },
  ],
  [
    CONSERVATIVE,
    "parameters.nonlinearity.primitive",
    { parameters: { nonlinearity: { kind: "custom", gamma: "rho" } } },
  ],
])("%o refuses by %s", (scheme, key, changes) =>
  expect(() => after({ ...noise(12), initial: { u: "1" }, ...changes }, scheme, 1, 10)).toThrow(
    expect.objectContaining({ key }),
  ),
);
