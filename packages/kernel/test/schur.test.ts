import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Matrix, modulus, Schur } from "../src/eigen/index.ts";
import { createSpace } from "../src/index.ts";
import { box, largestGap, noise } from "./support.ts";

const sizeOf = ({ data }: Matrix) => Math.max(...data.map(Math.abs));

/** The kinds that break a careless QR iteration: Jordan blocks, cycles, multiple values, grading and extreme scales. */
const KINDS: Record<string, (n: number, random: (i: number, j: number) => number) => Parameters<typeof Matrix.of>[2]> =
  {
    full: (_, r) => (i, j) => ({ re: r(i, j), im: r(j + 50, i) }),
    real: (_, r) => r,
    hermitian: (_, r) => (i, j) => ({ re: r(i, j) + r(j, i), im: r(i + 50, j) - r(j + 50, i) }),
    sparse: (_, r) => (i, j) => Math.round(1.2 * r(i, j)),
    cycle: (n) => (i, j) => Number((i + 1) % n === j),
    jordan: () => (i, j) => Number(i === j + 1),
    ones: () => () => 1,
    zero: () => () => 0,
    graded: (_, r) => (i, j) => r(i, j) * 10 ** -(i + j),
    tiny: (_, r) => (i, j) => 1e-200 * r(i, j),
    huge: (_, r) => (i, j) => 1e200 * r(i, j),
  };

describe.each(["simd", "portable"] as const)("the Schur form on %s", (engine) => {
  const schur = new Schur(createSpace(box([1]), { engine }), 40);

  test.each(Object.keys(KINDS))(
    "of a %s matrix is unitarily similar to it, in any order, and gives its eigenvectors",
    (kind) => {
      const holds = (n: number, seed: number) => {
        const values = noise(4000, seed);
        const A = Matrix.of(
          n,
          n,
          KINDS[kind](n, (i, j) => values[(41 * i + j) % 4000]),
        );
        const tolerance = 20 * n * n * Number.EPSILON;
        const rank = ({ re }) => (seed % 2 ? re : 0);
        const ranks = schur.of(A).sort(rank).values.map(rank);
        expect(Math.max(0, ...ranks.slice(1).map((next, j) => ranks[j] - next))).toBeLessThanOrEqual(
          tolerance * sizeOf(A),
        );
        const [Q, T] = [schur.basis(n), Matrix.of(n, n, (i, j) => (i <= j ? schur.at(i, j) : 0))];
        expect(largestGap(Q.adjoint().times(Q).data, Matrix.identity(n).data)).toBeLessThan(tolerance);
        expect(largestGap(A.times(Q).data, Q.times(T).data)).toBeLessThanOrEqual(tolerance * sizeOf(A));
        for (const [j, value] of schur.values.entries()) {
          const x = schur.vector(j);
          expect(x.adjoint().times(x).at(0, 0).re).toBeCloseTo(1, 12);
          expect(largestGap(A.times(x).data, x.times(Matrix.of(1, 1, () => value)).data)).toBeLessThanOrEqual(
            tolerance * sizeOf(A),
          );
        }
      };
      fc.assert(fc.property(fc.integer({ min: 1, max: 40 }), fc.nat(1000), holds), { seed: 28, numRuns: 8 });
    },
  );

  test("has the eigenvalues that numpy.linalg.eigvals gives", () => {
    const A = Matrix.of(9, 9, (i, j) => ({
      re: Math.sin(1 + i * i + 3 * j + i * j),
      im: Math.cos(2 * i + j * j * (i + 1)),
    }));
    const wanted = [
      [-2.4257691352521, -1.6118411541359],
      [-1.3819520195689, 0.78566516213465],
      [-1.3250188380885, -1.5484689615277],
      [0.13989274849761, 0.5251334446212],
      [0.6758301771225, 1.1011220612256],
      [1.5997724014141, -2.2764531197993],
      [1.8593964229978, -0.41640616815626],
      [1.9328676006186, 1.989907711656],
      [2.7255814045819, 0.90509707096522],
    ];
    const { values } = schur.of(A).sort(({ re }) => re);
    expect(
      largestGap(
        values.flatMap(({ re, im }) => [re, im]),
        wanted.flat(),
      ),
    ).toBeLessThan(1e-13);
  });

  test("ends on a matrix that makes the plain shifts cycle, and refuses one that is not finite", () => {
    const rows = [
      [0, -1, 0],
      [1, 0, 1],
      [0, -1, 0],
    ];
    const sizes = schur
      .of(Matrix.of(3, 3, (i, j) => rows[i][j]))
      .sort(modulus)
      .values.map(modulus);
    expect(largestGap(sizes, [0, Math.SQRT2, Math.SQRT2])).toBeLessThan(1e-14);
    expect(() => schur.of(Matrix.of(2, 2, () => NaN))).toThrow(/not finite/);
  });
});
