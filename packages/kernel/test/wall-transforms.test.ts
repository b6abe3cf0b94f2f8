import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hasCompiler, requiredNative } from "../../../tooling/testing/native.ts";
import { createSpace } from "../src/index.ts";
import { box, largestGap, noise } from "./support.ts";

/** The defining sums along each axis, on complex values. */
function sums(values, shape, series) {
  return shape.reduce((input, n, axis) => {
    const stride = 2 * shape.slice(axis + 1).reduce((a, b) => a * b, 1);
    const period = series[axis] === "fourier" ? n : 2 * (n - 1);
    return input.map((_, at) => {
      const k = Math.floor(at / stride) % n;
      let sum = 0;
      for (let j = 0; j < n; j++) {
        const [angle, from] = [(2 * Math.PI * ((j * k) % period)) / period, at + (j - k) * stride];
        const [cos, sin, isEnd] = [Math.cos(angle), Math.sin(angle), j === 0 || j === n - 1];
        if (series[axis] === "fourier") sum += input[from] * cos + (at % 2 ? -1 : 1) * input[from ^ 1] * sin;
        else if (series[axis] === "cosine") sum += (input[from] * cos) / (isEnd ? 2 : 1);
        else if (!isEnd) sum += input[from] * sin;
      }
      return sum;
    });
  }, values);
}

const asComplex = (reals) => Float64Array.from([...reals].flatMap((re) => [re, 0]));
const isOnSineWall = (point, shape, series) =>
  shape.some((n, axis) => {
    const j = Math.floor(point / shape.slice(axis + 1).reduce((a, b) => a * b, 1)) % n;
    return series[axis] === "sine" && j % (n - 1) === 0;
  });

const shapes = fc.oneof(
  fc.tuple(fc.integer({ min: 3, max: 300 })),
  fc.array(fc.integer({ min: 3, max: 70 }), { minLength: 2, maxLength: 2 }),
  fc.array(fc.integer({ min: 3, max: 14 }), { minLength: 3, maxLength: 3 }),
);
const mixes = fc.array(fc.constantFrom("sine", "cosine", "fourier"), { minLength: 3, maxLength: 3 });

describe.each([
  ["portable", "portable", 30],
  ["simd", "simd", 30],
  // Each case costs several runs of the compiler.
  ...(hasCompiler ? [["native", requiredNative, 2]] : []),
])("between walls on %s,", (_name, engine, runs) => {
  test("any mix of series equals its sums and inverts, with exact zeros on the walls and no stray imaginary part", () => {
    const examples = [
      [[257, 19], ["sine", "cosine"], false],
      [[3, 226], ["cosine", "sine"], true],
      [[38, 5, 4], ["cosine", "sine", "sine"], false],
      [[10, 6], ["sine", "fourier"], false],
    ];
    const check = (shape, series, isComplex) => {
      const space = createSpace(box(shape, "neumann"), { engine });
      const [u, back] = [0, 1].map(() => (isComplex ? space.complexField() : space.realField()));
      const uHat = space.spectrumFor(u);
      const input = noise(u.data.length);
      const isHeld = (at) => isOnSineWall(isComplex ? at >> 1 : at, shape, series);
      u.data.set(input);
      uHat.data.fill(Number.NaN);
      space.forward(u, uHat, series)();
      space.inverse(uHat, back, series)();
      expect(u.data).toEqual(input);
      const expected = sums(isComplex ? input : asComplex(input), shape, series);
      expect(largestGap(uHat.data, expected)).toBeLessThan(1e-14 * Math.sqrt(input.length));
      const inside = input.map((value, at) => (isHeld(at) ? 0 : value));
      expect(largestGap(back.data, inside)).toBeLessThan(1e-14);
      expect(back.data.some((value, at) => isHeld(at) && value !== 0)).toBe(false);
      if (!isComplex && !series.includes("fourier"))
        expect(uHat.data.some((value, at) => at % 2 === 1 && value !== 0)).toBe(false);
      space.engine.release();
    };
    fc.assert(
      fc.property(shapes, mixes, fc.boolean(), (shape, mix, isComplex) =>
        check(shape, mix.slice(0, shape.length), isComplex),
      ),
      { seed: 1, numRuns: examples.length + runs, examples },
    );
  });

  test("a filter by a table equals the same filter by its formula, and keeps its source", () => {
    const examples = [
      [[65, 21], "dirichlet", true],
      [[28, 33], "neumann", false],
    ];
    const check = (shape, boundary, isComplex) => {
      const space = createSpace(box(shape, boundary), { engine });
      const [u, fused, plain] = [0, 1, 2].map(() => (isComplex ? space.complexField() : space.realField()));
      const symbol = isComplex ? "exp(i * (jx + 2*k2/(1 + k2)))" : "cos(jx + 2*k2/(1 + k2))";
      const table = space.table(space.spectrumFor(u).domain, symbol);
      u.data.set(noise(u.data.length));
      space.filter(u, fused, "table", { table })();
      space.filter(u, plain, symbol)();
      expect(largestGap(fused.data, plain.data)).toBeLessThan(1e-14);
      space.filter(u, u, "table", { table })();
      expect(u.data).toEqual(fused.data);
      space.engine.release();
    };
    fc.assert(fc.property(shapes, fc.constantFrom("dirichlet", "neumann"), fc.boolean(), check), {
      seed: 2,
      numRuns: examples.length + runs,
      examples,
    });
  });

  test.each(["dirichlet", "neumann"])("the error on long %s lines stays at rounding", (boundary) => {
    const cells = 2 ** 15;
    const space = createSpace(box([cells + 1, 3], boundary), { engine });
    const [u, back] = [space.realField(), space.realField()];
    const uHat = space.spectrumFor(u);
    u.data.set(noise(u.data.length));
    space.assign(u, "interior * u", { u })();
    space.forward(u, uHat)();
    space.inverse(uHat, back)();
    expect(largestGap(back.data, u.data)).toBeLessThan(Math.log2(cells) * Number.EPSILON);
    space.engine.release();
  });

  test.each([true, false])("the count of threads changes no bit (complex: %s)", (isComplex) => {
    const [one, ...more] = [1, 2, 3].map((threads) => {
      const space = createSpace(box([33, 37, 41], "dirichlet"), { engine, threads });
      const u = isComplex ? space.complexField() : space.realField();
      const uHat = space.spectrumFor(u);
      const table = space.table(uHat.domain, isComplex ? "exp(i*k2)" : "cos(k2)");
      u.data.set(noise(u.data.length));
      space.filter(u, u, "table", { table })();
      space.forward(u, uHat)();
      space.inverse(uHat, u)();
      const { data } = u.copy();
      space.engine.release();
      return data;
    });
    for (const data of more) expect(largestGap(data, one)).toBe(0);
  });
});
