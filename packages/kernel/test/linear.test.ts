import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createSpace, type Field, shifted, withSpace } from "../src/index.ts";
import { conjugateGradients, type LinearSystem, tridiagonal } from "../src/internal/index.ts";
import { box, largestGap, noise } from "./support.ts";

describe("tridiagonal", () => {
  test.each(["periodic", "dirichlet"] as const)(
    "undoes the product with a %s matrix, after each factoring",
    (boundary) => {
      const solves = (points: number, seed: number) =>
        withSpace(box([points], boundary), (space) => {
          const [d, c, x, b] = [0, 1, 2, 3].map(() => space.complexField());
          const matrix = tridiagonal(space, d, c);
          const views = { next: shifted(x, [1]), previous: shifted(x, [-1]), back: shifted(c, [-1]) };
          for (const round of [0, 10]) {
            for (const [j, field] of [d, c, x].entries()) field.data.set(noise(2 * points, seed + j + round));
            space.loop("d = d + 2 + 2*i; x = interior * x", { d, x }, { once: true })();
            space.assign(b, "d*x + c*next + back*previous", { d, c, x, ...views }, { once: true })();
            matrix.factor();
            matrix.solve(b)();
            expect(largestGap(b.data, x.data)).toBeLessThan(1e-14);
          }
        });
      for (const points of boundary === "periodic" ? [1, 2, 3] : [3, 4]) solves(points, 1);
      fc.assert(fc.property(fc.integer({ min: 3, max: 200 }), fc.nat(1000), solves), { seed: 1, numRuns: 25 });
    },
  );

  test("refuses a 2D grid", () => {
    const space = createSpace(box([4, 4]));
    expect(() => tridiagonal(space, space.complexField(), space.complexField())).toThrow(/1D/);
  });
});

describe.each(["simd", "portable"] as const)("conjugate gradients on %s", (engine) => {
  /** Solves (1 + c(−Δ + V)) x = b, preconditioned without V, and gives the relative residual. */
  function solve(symmetry: LinearSystem["symmetry"], rightSide: string, maxIterations = 200) {
    const space = createSpace(box([16, 12]), { engine });
    const c = symmetry === "symmetric" ? "0.3*i" : "0.3";
    const [b, x, image] = [0, 1, 2].map(() => space.complexField());
    const apply = (source: Field, target: Field) => {
      const smooth = space.filter(source, target, `1 + ${c}*k2`);
      const local = space.assign(target, `target + ${c} * 20*sin(y)^2 * source`, { target, source });
      return () => {
        smooth();
        local();
      };
    };
    const precondition = (source: Field, target: Field) => space.filter(source, target, `1/(1 + ${c}*k2)`);
    const run = conjugateGradients(space, { symmetry, apply, precondition }, b, x, { tolerance: 1e-12, maxIterations });
    space.assign(b, rightSide)();
    const hasConverged = run();
    apply(x, image)();
    const [left, whole] = ["b - image", "b"].map((text) => space.sum(`abs2(${text})`, { b, image })());
    return { hasConverged, residual: Math.sqrt(left / (whole || 1)) };
  }

  test.each([
    ["hermitian", "x + i*y^2"],
    ["symmetric", "x + i*y^2"],
    ["symmetric", "exp(i*x) * y"],
    ["symmetric", "1e-3 + exp(3*i*x) * y"],
    ["symmetric", "0"],
  ] as const)("solves a %s system for b = %s", (symmetry, rightSide) => {
    const { hasConverged, residual } = solve(symmetry, rightSide);
    expect(hasConverged).toBe(true);
    expect(residual).toBeLessThan(2e-12);
  });

  test("says when it has not converged", () => {
    expect(solve("symmetric", "x*y", 2).hasConverged).toBe(false);
    expect(solve("hermitian", "1/x").hasConverged).toBe(false);
  });
});
