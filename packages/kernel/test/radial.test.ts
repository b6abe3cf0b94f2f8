import { describe, expect, test } from "vitest";
import { createSpace, Grid, resampleField } from "../src/index.ts";
import { besselJ, besselZeros } from "../src/space/bessel.ts";
import { Hankel } from "../src/space/hankel.ts";
import { largestGap, noise } from "./support.ts";

/** Bessel's integral for whole orders, and Poisson's polynomial for the order 5/2. */
function reference(order: number, x: number) {
  if (order === 2.5) return Math.sqrt(2 / (Math.PI * x)) * ((3 / x ** 2 - 1) * Math.sin(x) - (3 / x) * Math.cos(x));
  const n = 2048;
  const terms = Array.from({ length: n }, (_, j) => (Math.PI * (j + 0.5)) / n);
  return terms.reduce((sum, angle) => sum + Math.cos(order * angle - x * Math.sin(angle)), 0) / n;
}

test.each([0, 1, 2.5, 10, 60])("the Bessel function of order %d is right, and so are its zeros", (order) => {
  for (const x of [0.7, 3, 11, 24.9, 25.1, 59, 61, 400])
    expect(Math.abs(besselJ(order, x) - reference(order, x))).toBeLessThan(1e-14);
  const zeros = besselZeros(order, 40);
  for (const [j, zero] of zeros.entries()) {
    expect(Math.abs(reference(order, zero))).toBeLessThan(2e-14);
    // No zero is left out.
    expect(Math.sign(reference(order, zero + 0.1))).toBe(j % 2 ? 1 : -1);
  }
});

test.each([
  [16, 2, 0],
  [16, 2, 10],
  [3, 16, 100],
  [255, 2, 0],
])("on %d points, in %d dimensions and of order %d, the matrix is its own inverse", (n, d, m) => {
  const T = Hankel.of(n, d, m).matrix;
  const square = T.map((_, at) => {
    const row = T.subarray(at - (at % n)).subarray(0, n);
    return row.reduce((sum, entry, k) => sum + entry * T[k * n + (at % n)], 0);
  });
  expect(
    largestGap(
      square,
      T.map((_, at) => Number(at % (n + 1) === 0)),
    ),
  ).toBeLessThan(3e-15);
});

const gamma = (x: number): number => (x === 1 ? 1 : x === 0.5 ? Math.sqrt(Math.PI) : (x - 1) * gamma(x - 1));

describe.each([
  [2, 0],
  [2, 1],
  [2, 3],
  [2, 10],
  [3, 0],
  [3, 1],
  [4, 0],
  [5, 0],
])("r^m exp(−r²/2) for d = %d and m = %d", (d, m) => {
  const r = { to: 12, points: 64, dimension: d, order: m };
  const space = createSpace({ r });
  const table = (text: string, on = space) => on.table(on.points, `(${text}) * r^m * exp(-r^2/2)`, { d, m });
  const u = table("1");
  const gap = (values, text: string) => {
    const { data } = table(text);
    return largestGap(values.data, data) / Math.max(...data.map(Math.abs));
  };

  test("has its Laplacian, its slope and its mass", () => {
    const [result, modes] = [space.realField(), space.spectrumFor(u)];
    space.filter(u, result, "-k2")();
    expect(gap(result, "r^2 - d - 2*m")).toBeLessThan(1e-11);
    space.filter(u, modes, "kr")();
    space.inverse(modes, result, ["bessel-slope"])();
    expect(gap(result, "m/r - r")).toBeLessThan(1e-11);
    space.forward(u, modes)();
    const mass = (Math.PI ** (d / 2) * gamma(m + d / 2)) / gamma(d / 2);
    for (const v of [u, modes]) expect(space.integrals({ mass: "abs2(v)" }, { v })().mass / mass).toBeCloseTo(1, 13);
  });

  test("is carried to other points", () => {
    const finer = table("1", space.withPoints([91])).copy();
    expect(gap(resampleField(finer, new Grid({ r: { ...r, points: 91 } }), [64]), "1")).toBeLessThan(1e-12);
  });
});

// The solitary waves are found by Petviashvili's iteration.
test.each([
  [2, 0, 256, 11.700896525, 2.206200865],
  [3, 0, 512, 18.897251303, 4.33738768],
  [2, 1, 128, 48.298349856, 0],
])("Δu − u + u³ = 0 for d = %d and m = %d", (dimension, order, points, mass, height) => {
  const space = createSpace({ r: { to: 25, points, dimension, order } });
  const u = space.table(space.points, "2 * r^order * exp(-r^2/2)", { order });
  const [cube, next] = [space.realField(), space.realField()];
  const steps = [space.assign(cube, "u^3", { u }), space.filter(cube, next, "1/(1 + k2)")];
  const sums = space.integrals({ own: "cube * u", next: "cube * next", mass: "u^2" }, { u, cube, next });
  for (let round = 0; round < 300; round++) {
    for (const step of steps) step();
    const factor = (sums().own / sums().next) ** 1.5;
    u.data.set(next.data.map((value) => factor * value));
  }
  const weights = new Float64Array(points);
  const [basis] = space.grid.axes;
  basis.setWeightsAt(weights, basis.indexAt(0));
  expect(sums().mass).toBeCloseTo(mass, 8);
  expect(weights.reduce((sum, weight, j) => sum + weight * u.data[j], 0)).toBeCloseTo(height, 8);
});

test.each([[5], [19], [13, 7], [64, 96]])(
  "the product of simd is that of portable, on any count of threads: %d",
  (...shape) => {
    const z = shape[1] && { z: { from: 0, to: 1, points: shape[1] } };
    const [plain, one, three] = [{ engine: "portable" }, { engine: "simd" }, { engine: "simd", threads: 3 }].map(
      (options) => {
        const space = createSpace({ r: { to: 2, points: shape[0] }, ...z }, options);
        const u = space.complexField();
        u.data.set(noise(u.data.length));
        space.forward(u, space.asModes(u))();
        const { data } = u.copy();
        space.engine.release();
        return data;
      },
    );
    expect(largestGap(plain, one)).toBeLessThan(1e-13);
    expect(largestGap(three, one)).toBe(0);
  },
);
