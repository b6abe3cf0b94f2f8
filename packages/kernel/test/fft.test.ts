import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { directTransform, ENGINES } from "../../../tooling/testing/index.ts";
import { hasCompiler, requiredNative } from "../../../tooling/testing/native.ts";
import { createSpace, fastLength, Grid, resampleField, sobolevNorm } from "../src/index.ts";
import { box, largestGap, noise } from "./support.ts";

const LINES = [
  1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 16, 30, 31, 32, 37, 49, 64, 74, 97, 128, 200, 243, 256, 600, 1009, 1024,
];
const shapes = (least: number) =>
  fc.oneof(
    fc.tuple(fc.integer({ min: least, max: 300 })),
    fc.array(fc.integer({ min: least, max: 45 }), { minLength: 2, maxLength: 2 }),
    fc.array(fc.integer({ min: least, max: 12 }), { minLength: 3, maxLength: 3 }),
  );
const forShapes = (least: number, check: (shape: number[]) => void) => {
  const examples = [...LINES.filter((n) => n >= least).map((n) => [n]), [37, 9], [128, 20]].map((shape) => [shape]);
  fc.assert(fc.property(shapes(least), check), { seed: 1, numRuns: examples.length + 30, examples });
};

describe.each(ENGINES)("%s", (engine) => {
  test.each(["periodic", "dirichlet"] as const)(
    "the %s transform equals its sum and inverts, in place too",
    (boundary) => {
      forShapes(boundary === "periodic" ? 1 : 3, (shape) => {
        const space = createSpace(box(shape, boundary), { engine });
        const [u, back] = [space.complexField(), space.complexField()];
        const uHat = space.spectrumFor(u);
        const input = noise(u.data.length);
        const expected = directTransform(input, shape, boundary === "dirichlet" ? 0 : -1);
        const tolerance = 1e-14 * Math.sqrt(input.length);
        u.data.set(input);
        space.forward(u, uHat)();
        expect(u.data).toEqual(input);
        space.inverse(uHat, back)();
        expect(largestGap(uHat.data, expected)).toBeLessThan(tolerance);
        space.forward(u, space.asModes(u))();
        expect(largestGap(u.data, expected)).toBeLessThan(tolerance);
        space.inverse(space.asModes(u), u)();
        expect(u.data).toEqual(back.data);
        u.data.set(input);
        space.assign(u, "interior * u", { u })();
        expect(largestGap(back.data, u.data)).toBeLessThan(1e-14);
        space.engine.release();
      });
    },
  );

  test("a filter by a table equals the same filter by its formula, and keeps its source", () => {
    forShapes(1, (shape) => {
      const space = createSpace(box(shape), { engine });
      const [u, fused, plain] = [space.complexField(), space.complexField(), space.complexField()];
      const symbol = "exp(i * (kx + 2*ky^2 - kz))";
      const table = space.table(space.modes, `${symbol} + i/9`);
      u.data.set(noise(u.data.length));
      space.filter(u, fused, "table", { table })();
      space.filter(u, plain, `${symbol} + i/9`)();
      expect(largestGap(fused.data, plain.data)).toBeLessThan(1e-14);
      space.multiplier(`${symbol} + i/9`).apply(u);
      expect(u.data).toEqual(fused.data);
      space.engine.release();
    });
  });

  test("the real transform is the first half of the complex one, inverts, and keeps Parseval's sum", () => {
    forShapes(1, (shape) => {
      const space = createSpace(box(shape), { engine });
      const [u, back] = [space.realField(), space.realField()];
      const uHat = space.spectrumFor(u);
      const input = noise(u.data.length);
      const full = directTransform(Float64Array.from([...input].flatMap((re) => [re, 0])), shape, -1);
      const n = shape.at(-1);
      u.data.set(input);
      space.forward(u, uHat)();
      space.inverse(uHat, back)();
      const half = full.filter((_, j) => (j >> 1) % n <= n / 2);
      expect(largestGap(uHat.data, half)).toBeLessThan(1e-14 * Math.sqrt(input.length));
      expect(largestGap(back.data, input)).toBeLessThan(1e-14);
      const integral = space.grid.cellVolume * space.sum("u^2", { u })();
      expect(space.sum("parseval * abs2(uHat)", { uHat })() / integral).toBeCloseTo(1, 13);
      space.engine.release();
    });
  });

  test.each([65536, 65537, 100000])("a plane wave on %i points lands on its mode", (n) => {
    const space = createSpace(box([n]), { engine });
    const u = space.complexField();
    space.assign(u, "exp(2*pi*i * (777*jx - n*floor(777*jx/n)) / n)", { n })();
    space.forward(u, space.asModes(u))();
    expect(largestGap(u.data, new Float64Array(2 * n).with(2 * 777, n))).toBeLessThan(1e-14 * n);
  });

  test("Sobolev norms weigh mode k by (1 + k²)^s", () => {
    for (const boundary of ["periodic", "dirichlet"] as const) {
      const grid = new Grid(box([33], boundary));
      const field = { shape: [33], dtype: "float64", data: grid.coordinates(0).map((x) => Math.sin(3 * x)) } as const;
      for (const s of [0, 1, -0.5, 2.5]) {
        expect(sobolevNorm(field, grid, s, { engine })).toBeCloseTo(Math.sqrt(Math.PI * 10 ** s), 11);
      }
    }
  });

  test.each([
    [[12, 9], [17, 20], "periodic"],
    [[17, 20], [12, 9], "periodic"],
    [[12, 9], [17, 20], "dirichlet"],
    [[17, 20], [12, 9], "dirichlet"],
  ] as const)("resampling %j to %j (%s) keeps a function that both grids resolve", (from, to, boundary) => {
    const sample = (shape: readonly number[]) => {
      const space = createSpace(box(shape, boundary));
      return space.table(space.points, "sin(2*x) * sin(3*y) + i * sin(4*x) * sin(y)").copy();
    };
    expect(
      largestGap(resampleField(sample(from), box(from, boundary), to, { engine }).data, sample(to).data),
    ).toBeLessThan(1e-14);
  });

  test("padding keeps real data real and passes through the old points", () => {
    const data = noise(8);
    const fine = resampleField({ shape: [8], dtype: "float64", data }, box([8]), [16], { engine });
    expect(
      largestGap(
        fine.data.filter((_, j) => j % 2 === 0),
        data,
      ),
    ).toBeLessThan(1e-15);
  });
});

describe.each([...ENGINES, ...(hasCompiler ? [requiredNative] : [])])(
  "the cosine transform, on engine %#,",
  (choice) => {
    const lines = typeof choice === "string" ? [2, 3, 4, 9, 38, 129] : [38];
    test.each(lines.flatMap((points) => [1, 11].map((inner) => [points, inner])))(
      "of %i points in %i columns equals its sum, and inverts in place",
      (points, inner) => {
        const { engine } = createSpace(box([1]), { engine: choice });
        const job = { kind: "cosine", inverse: false, outer: 2, points, inner } as const;
        const input = noise(4 * points * inner);
        const [u, modes] = [engine.allocate(input.length), engine.allocate(input.length)];
        const [stride, last] = [2 * inner, points - 1];
        const expected = input.map((_, at) => {
          const k = Math.floor(at / stride) % points;
          const term = (j: number) =>
            input[at + (j - k) * stride] * Math.cos((Math.PI * ((j * k) % (2 * last))) / last);
          return Array.from({ length: points }, (_, j) => term(j) / (j % last ? 1 : 2)).reduce((a, b) => a + b);
        });
        u.data.set(input);
        engine.transform(job, u, modes)();
        expect(largestGap(modes.data, expected)).toBeLessThan(1e-14 * Math.sqrt(points));
        engine.transform({ ...job, inverse: true }, modes, modes)();
        expect(largestGap(modes.data, input)).toBeLessThan(1e-14);
        engine.release();
      },
    );
  },
);

test("fastLength gives the next even length with small factors", () => {
  expect([1, 7, 49, 97, 193, 1025].map(fastLength)).toEqual([2, 8, 50, 100, 200, 1080]);
});

test("wavenumbers put the Nyquist mode of an even axis at −n/2", () => {
  expect([...new Grid(box([4])).wavenumbers(0)]).toEqual([0, 1, -2, -1]);
  expect([...new Grid(box([5])).wavenumbers(0)]).toEqual([0, 1, 2, -2, -1]);
});
