import { createSpace } from "@dispersive/kernel";
import { createSolver, restoreSolver, solve } from "@dispersive/nls";
import { describe, expect, test } from "vitest";
import { requiredNative as engine, hasCompiler } from "../../../tooling/testing/native.ts";
import { sampleProblem } from "../../../tooling/testing/samples.ts";
import { box, largestGap } from "../../kernel/test/support.ts";
import { createNative } from "../src/index.ts";
import { dense, disagreements, loops, transforms } from "./exercise.ts";

test("the engine's name as a string, and bad settings, are refused with a remedy", () => {
  expect(() => createSpace(box([4]), { engine: "native" })).toThrow(/Import \{ native \} from "@dispersive\/native"/);
  for (const [key, value] of Object.entries({ lanes: 3, timeout: 0, compiler: "clang" })) {
    expect(() => createNative({ [key]: value })).toThrow(expect.objectContaining({ key }));
  }
});

describe.runIf(hasCompiler)("native", () => {
  test("transforms and loops equal those of the portable engine", () => {
    expect([transforms, loops].flatMap((work) => disagreements(work, [6, 21], { engine }))).toEqual([]);
  });

  test.each([2, 4, 8])("dense operations on %i lanes equal those of the other engines", (lanes) => {
    const options = { engine: createNative({ lanes, required: true }) };
    for (const other of ["portable", "simd"] as const)
      expect([[3], [23, 27]].flatMap((shape) => disagreements(dense, shape, options, other))).toEqual([]);
  });

  test("a run equals that on simd to rounding, has the same bits on any count of threads, and moves between engines", () => {
    const problem = sampleProblem("nls", "strang", [32, 32, 32], { end: 4e-3, step: 1e-3 });
    const [one, ...more] = [1, 2, 3, 9].map((threads) => solve(problem, { engine, threads }));
    expect(more.map((result) => [result.engine, result.threads])).toEqual([2, 3, 9].map((count) => ["native", count]));
    for (const { fields, invariants } of more) {
      expect(largestGap(fields.u.data, one.fields.u.data)).toBe(0);
      expect(invariants).toEqual(one.invariants);
    }
    const begun = createSolver(problem);
    begun.advance(2);
    const continued = restoreSolver(begun.checkpoint(), { engine });
    for (const solver of [begun, continued]) {
      solver.advance(2);
      expect(largestGap(solver.fields().u.data, one.fields.u.data)).toBeLessThan(1e-14);
      solver.dispose();
    }
  });

  test("what cancels exactly on the other engines does so here", () => {
    const space = createSpace(box([9]), { engine });
    const a = space.realField();
    a.data.fill(0.1);
    expect(space.max("abs(r^2 - a^2)", { a, r: 0.1 })()).toBe(0);
  });

  test("a space lends its engine to another, and an operation after the release does no harm", () => {
    const space = createSpace(box([256, 256]), { engine, threads: 2 });
    expect(createSpace(box([4]), space.engineOptions).engine.name).toBe("native");
    const u = space.realField();
    const fill = space.assign(u, "u + 1", { u });
    space.engine.release();
    space.engine.release();
    expect(fill).not.toThrow();
  });

  test("the limit on memory is the machine's, or the one given", () => {
    const problem = (points: number) => sampleProblem("nls", "strang", [points, 1024, 1024], { end: 1, step: 1 });
    expect(() => createSolver(problem(1024), { engine, memoryLimit: 2 ** 35 })).toThrow(
      /needs 72 GiB.*limit is 32 GiB/,
    );
    expect(() => createSolver(problem(2049), { engine })).toThrow(/limit is 2147483648 points/);
  });
});
