import { logSlope } from "@dispersive/kernel/studies";
import { planeWave, solve } from "@dispersive/klein-gordon";
import { describe, expect, test } from "vitest";
import { box, cubic, errorOf, independent, run, smooth } from "./support.ts";

/** A scheme, its order, and a constant C such that the error stays below C·step^order for every c. */
const UNIFORM = [
  [{ name: "uniform1" }, 1, 0.8],
  [{ name: "uniform2" }, 2, 1.3],
  [{ order: 1 }, 1, 0.7],
  [{ order: 2 }, 2, 0.4],
  [{ order: 3 }, 3, 0.15],
  [{ order: 4 }, 4, 0.15],
];

const orderOf = (counts, error) => -logSlope(counts, counts.map(error));

const kleinGordon = (c, f) => (u, laplacian, place, t) =>
  f(u, place, t).map((force, part) => c * c * (laplacian[part] - c * c * u[part] + force));
const defocusing = ([re, im]) => [re, im].map((part) => -(re * re + im * im) * part);

describe("against an independent solution", () => {
  const truth = independent(smooth(2), kleinGordon(2, defocusing), 800);

  test.each([
    [{ name: "uniform1" }, 1],
    [{ name: "uniform2" }, 2],
    [{ name: "trigonometric" }, 2],
    [{ name: "trigonometric", filter: "none" }, 2],
    // With less than a period in a step the order doubles.
    [{ order: 1 }, 2],
    [{ order: 2 }, 4],
  ])("%o has order %i at c = 2", (scheme, order) => {
    expect(orderOf([32, 64, 128], (steps) => errorOf(run(smooth(2), scheme, steps), truth))).toBeCloseTo(order, 0.7);
  });

  test("the reference of the other tests is right with several periods in a step", () => {
    const problem = smooth(20, { grid: box(12), time: { end: 0.2, step: 0.1 } });
    const exact = independent(problem, kleinGordon(20, defocusing), 8000);
    expect(errorOf(run(problem, { order: 4 }, 2), exact)).toBeLessThan(1e-5);
    expect(errorOf(run(problem, { order: 4 }, 12), exact)).toBeLessThan(2e-8);
  });

  test.each([[[7, 6]], [[3, 4, 5]]])("complex data on %j points, from a late start", (shape) => {
    const initial = { u: "0.5*exp(i*x) + 0.3*cos(y)", ut: `i*sin(x + y) + cos(${"xyz"[shape.length - 1]})` };
    const problem = smooth(1.5, { grid: box(...shape), initial, time: { start: 3, end: 3.5, step: 0.1 } });
    const exact = independent(problem, kleinGordon(1.5, defocusing), 200);
    expect(errorOf(run(problem, { order: 4 }, 10), exact)).toBeLessThan(1e-8);
    expect(orderOf([50, 100], (steps) => errorOf(run(problem, { name: "uniform1" }, steps), exact))).toBeCloseTo(1, 1);
  });

  test("an f in u, x and t, which makes real data complex", () => {
    const nonlinearity = { kind: "custom", f: "-(1 + sin(3*t))*u + i*(t - 0.5)*cos(x - 2*t)" };
    const problem = smooth(3, {
      grid: box(9),
      parameters: { c: 3, nonlinearity },
      time: { start: 0.5, end: 1, step: 0.1 },
    });
    const f = ([re, im], [x], t) => [
      -(1 + Math.sin(3 * t)) * re,
      -(1 + Math.sin(3 * t)) * im + (t - 0.5) * Math.cos(x - 2 * t),
    ];
    const exact = independent(problem, kleinGordon(3, f), 1000);
    expect(errorOf(run(problem, { order: 4 }, 8), exact)).toBeLessThan(1e-9);
    const scheme = { name: "trigonometric" };
    expect(orderOf([64, 128], (steps) => errorOf(run(problem, scheme, steps), exact))).toBeCloseTo(2, 1);
  });

  // u = cn(c√(c² + 1)·t | 1/(2c² + 2))
  test.each([
    [1, 0.23369179114314126],
    [100, -0.7740509874736704],
    [12345.678, -0.9983734133507235],
  ])("Jacobi's cn on one point at c = %d", (c, value) => {
    const problem = smooth(c, { grid: box(1), initial: { u: 1 }, time: { end: 1 } });
    expect(Math.abs(run(problem, { order: 4 }, 64).u.data[0] - value)).toBeLessThan(5e-11);
  });

  test.each([1, 30, 1000])("a plane wave in 2D at c = %d", (c) => {
    const { u, ut } = planeWave({ amplitude: 0.7, wavenumber: [1, -2], c, strength: -1 });
    const problem = smooth(c, { grid: box(4, 7), initial: { u: u.formula, ut: ut.formula } });
    const exact = { u: u.sample(problem.grid, 0.5), ut: ut.sample(problem.grid, 0.5) };
    expect(errorOf(run(problem, { order: 4 }, 16), exact)).toBeLessThan(1e-9);
  });
});

describe("uniformly in c", () => {
  const speeds = [...Array.from({ length: 19 }, (_, j) => 2 ** (j / 3)), 100, 1e3, 1e4];
  const truths = speeds.map((c) => run(smooth(c), { order: 4 }, 64));

  test.each(UNIFORM)("%o has order %i", (scheme, order, constant) => {
    const counts = [4, 8, 16, 32];
    const worst = counts.map((steps) =>
      Math.max(...speeds.map((c, j) => errorOf(run(smooth(c), scheme, steps), truths[j]))),
    );
    for (const [j, steps] of counts.entries()) expect(worst[j]).toBeLessThan(constant * (0.5 / steps) ** order);
    expect(-logSlope(counts, worst)).toBeGreaterThan(order - 0.15);
  });

  const resonant = (steps) => smooth(Math.sqrt(2 * Math.PI * steps));
  const counts = [16, 32, 64];
  const resonantTruths = new Map(counts.map((steps) => [steps, run(resonant(steps), { order: 4 }, 5 * steps)]));

  test.each(UNIFORM)("%o has order %i at the resonance c²τ = π", (scheme, order) => {
    const error = (steps) => errorOf(run(resonant(steps), scheme, steps), resonantTruths.get(steps));
    expect(orderOf(counts, error)).toBeGreaterThan(order - 0.15);
  });
});

describe.each([
  ["twisted-lie", 1],
  ["limit-lie", 1],
  ["limit-strang", 2],
])("%s", (name, order) => {
  test(`has order ${order} at large c, for real and complex data`, () => {
    for (const u of ["cos(x)", "cos(x) + 0.5*i*sin(2*x)"]) {
      const problem = smooth(1e5, { initial: { u, ut: "c^2 * 0.6*sin(x)" } });
      const truth = run(problem, { order: 4 }, 16);
      expect(orderOf([32, 64, 128], (steps) => errorOf(run(problem, { name }, steps), truth))).toBeCloseTo(order, 1);
    }
  });

  test.each(["simd", "portable"])("with time.tolerance its error is in proportion to it, on %s", (engine) => {
    // At this c, a phase summed over the steps would be off by more than the tolerance.
    const problem = smooth(1e7, { initial: { u: "cos(x) + 0.5*i*sin(2*x)", ut: "c^2 * 0.6*sin(x)" } });
    const truth = run(problem, { order: 4 }, 16);
    const errors = [1e-2, 1e-3].map((share) => {
      const tolerance = share ** order;
      const { fields, warnings } = solve({ ...problem, scheme: { name }, time: { end: 0.5, tolerance } }, { engine });
      expect(warnings).toEqual([]);
      return errorOf(fields, truth) / tolerance;
    });
    expect(Math.max(...errors)).toBeLessThan(1);
    expect(Math.abs(Math.log2(errors[0] / errors[1]))).toBeLessThan(1);
  });

  test("keeps an error of order 1/c² however small the step", () => {
    const floor = (c) => errorOf(run(smooth(c), { name }, 8192), run(smooth(c), { order: 4 }, 32));
    expect(orderOf([5, 10, 20, 40], floor)).toBeCloseTo(2, 0);
  });
});

test.each(["uniform1", "uniform2", "uniform-quadrature", "twisted-lie", "limit-lie", "limit-strang", "trigonometric"])(
  "%s keeps the fast phase at c = 1234567.891",
  (name) => {
    const [c, end] = [1234567.891, 0.7];
    // c²t modulo 2π in whole numbers: both doubles are multiples of 2⁻⁶⁰.
    const [scale, digits] = [2n ** 180n, 10n ** 50n];
    const twoPi = 628318530717958647692528676655900576839433879875021n;
    const product = BigInt(c * 2 ** 60) ** 2n * BigInt(end * 2 ** 60);
    const angle = Number(((product * digits) / scale) % twoPi) / 1e50;
    const { fields } = solve({
      grid: box(1),
      parameters: { c, nonlinearity: cubic(0) },
      initial: { u: 1 },
      time: { end, step: end / 1000 },
      scheme: { name },
    });
    expect(Math.abs(fields.u.data[0] - Math.cos(angle))).toBeLessThan(3e-13);
    expect(Math.abs(fields.ut.data[0] / c ** 2 + Math.sin(angle))).toBeLessThan(3e-13);
  },
);
