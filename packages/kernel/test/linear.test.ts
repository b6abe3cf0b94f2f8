import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createSpace, type Field, shifted, withSpace } from "../src/index.ts";
import { conjugateGradients, Gmres, type LinearSystem, tridiagonal, Vectors } from "../src/internal/index.ts";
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

describe("GMRES", () => {
  /** (Au)_j = d_j u_j + conj(u_{j+1})/2 + n, and the number's row is 3n + ⟨1, u⟩. It is linear over the reals only. */
  const posed = (space, size: number, diagonal: string) => {
    const vectors = new Vectors(space, [space.complexField()], 1);
    const gmres = new Gmres(vectors, size);
    const [[u], [Au]] = [gmres.input.fields, gmres.output.fields];
    const local = space.assign(Au, `(${diagonal})*u + conj(next)/2`, { u, next: shifted(u, [1]) });
    const apply = () => {
      local();
      for (let j = 0; j < Au.data.length; j += 2) Au.data[j] += gmres.input.numbers[0];
      gmres.output.numbers[0] = 3 * gmres.input.numbers[0] + u.data.reduce((sum, value) => sum + value) / u.data.length;
    };
    return { vectors, gmres, apply };
  };

  test("recovers a known solution, with restarts and from a guess", () => {
    const solves = (points: number, size: number, seed: number) =>
      withSpace(box([points], "neumann"), (space) => {
        const { vectors, gmres, apply } = posed(space, size, "2 + i*sin(jx)");
        const wanted = noise(2 * points, seed);
        gmres.input.fields[0].data.set(wanted);
        gmres.input.numbers[0] = 0.7;
        apply();
        vectors.set(gmres.b, [1, gmres.output]);
        expect(gmres.solve(apply, { tolerance: 1e-3, cycles: 99 })).toBeLessThanOrEqual(1e-3);
        expect(gmres.solve(apply, { tolerance: 1e-13, cycles: 99, hasGuess: true })).toBeLessThanOrEqual(1e-13);
        expect(largestGap(gmres.x.fields[0].data, wanted)).toBeLessThan(1e-11);
        expect(gmres.x.numbers[0]).toBeCloseTo(0.7, 11);
      });
    const sizes = [fc.integer({ min: 3, max: 60 }), fc.integer({ min: 5, max: 30 })] as const;
    fc.assert(fc.property(...sizes, fc.nat(1000), solves), { seed: 1, numRuns: 12 });
  });

  test("a damping gives the Tikhonov solution, and a singular system its least residual", () => {
    withSpace(box([8]), (space) => {
      const gmres = new Gmres(new Vectors(space, [space.realField()]), 8);
      const [[u], [Au]] = [gmres.input.fields, gmres.output.fields];
      const apply = space.assign(Au, "jx*u", { u });
      gmres.b.fields[0].data.fill(1);
      gmres.solve(apply, { tolerance: 0, cycles: 1, damping: 2 });
      const expected = Float64Array.from({ length: 8 }, (_, j) => j / (j * j + 4));
      expect(largestGap(gmres.x.fields[0].data, expected)).toBeLessThan(1e-12);
      const small = new Gmres(new Vectors(space, [u]), 5);
      small.b.fields[0].data.fill(1);
      const singular = space.assign(small.output.fields[0], "jx*u", { u: small.input.fields[0] });
      expect(small.solve(singular, { tolerance: 1e-12, cycles: 99 })).toBeCloseTo(Math.sqrt(1 / 8), 3);
    });
  });
});
