import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { defineScheme, sobolevNorm } from "@dispersive/kernel";
import { difference, maxNorm } from "@dispersive/kernel/studies";
import { afterEach, describe, expect, test, vi } from "vitest";
import { checkProblem, createSolver, NumericalError, restoreSolver, solve, solveAsync } from "../src/index.ts";
import { ring } from "./fourier-support.ts";

const base = {
  grid: { x: { from: -20, to: 20, points: 256 } },
  parameters: { nonlinearity: { kind: "power", strength: -2 } },
  initial: { u: "sech(x) * exp(i*x/2)" },
  time: { end: 1, step: 0.1 },
  scheme: { name: "strang" },
} as const;

afterEach(() => vi.unstubAllGlobals());

describe("time", () => {
  test("the step shrinks to fit, and snapshots fall on the nearest whole steps", () => {
    const result = solve({ ...base, time: { start: 1, end: 2, step: 0.15 }, output: { snapshots: 3 } });
    expect([result.steps, result.step, result.time]).toEqual([7, 1 / 7, 2]);
    expect(result.snapshots.map(({ time }) => time)).toEqual([1, 1 + 2 * (1 / 7), 1 + 5 * (1 / 7), 2]);
  });

  test("a step that fits to rounding adds no further one, and there is at most a snapshot a step", () => {
    const result = solve({ ...base, time: { end: 0.3, step: 0.1 }, output: { snapshots: 100 } });
    expect([result.steps, result.snapshots.length]).toEqual([3, 4]);
  });

  test("a solver can be stepped by hand, past the end too, and hands out copies", () => {
    const solver = createSolver(base);
    solver.fields().u.data.fill(0);
    solver.advance(10);
    expect(solver.done).toBe(true);
    expect(solver.fields()).toEqual(solve(base).fields);
    solver.advance(5);
    expect(solver.time).toBe(1.5);
    solver.dispose();
    expect(() => solver.fields()).toThrow(/disposed/);
  });

  test("solveAsync reports progress and obeys its signal", async () => {
    const fractions = [];
    const result = await solveAsync(base, { onProgress: ({ fraction }) => fractions.push(fraction) });
    expect(result.fields).toEqual(solve(base).fields);
    expect(fractions.at(-1)).toBe(1);
    const controller = new AbortController();
    const endless = solveAsync(
      { ...base, time: { end: 1e6, step: 1e-3 } },
      { signal: controller.signal, onProgress: () => controller.abort() },
    );
    await expect(endless).rejects.toMatchObject({ name: "AbortError" });
  });
});

describe("initial data", () => {
  const startOf = (u, grid = ring(4)) => createSolver({ ...base, grid, initial: { u } }).fields().u;

  test("formulas, functions and arrays are interchangeable", () => {
    const xs = [-2, -1, 0, 1].map((j) => (j * Math.PI) / 2);
    const wanted = startOf("x + 2*i");
    const forms = [
      (x) => [x, 2],
      (x) => ({ re: x, im: 2 }),
      { re: xs, im: [2, 2, 2, 2] },
      xs.flatMap((x) => [x, 2]),
      wanted,
    ];
    for (const form of forms) expect(maxNorm(difference(startOf(form), wanted))).toBeLessThan(1e-15);
    expect(
      startOf(
        [
          [1, 2],
          [3, 4],
          [5, 6],
        ],
        ring(3, 2),
      ),
    ).toEqual(startOf(Int32Array.of(1, 2, 3, 4, 5, 6), ring(3, 2)));
  });

  test("rough data are seeded, scaled, of zero mean, and as rough as declared", () => {
    const u = startOf({ rough: 2, seed: 5 }, ring(512));
    expect(startOf({ rough: 2, seed: 5 }, ring(512))).toEqual(u);
    expect(startOf({ rough: 2, seed: 6 }, ring(512))).not.toEqual(u);
    expect(sobolevNorm(u, ring(512), 0)).toBeCloseTo(1, 13);
    expect(u.data.reduce((a, b) => a + b)).toBeCloseTo(0, 11);
    expect(maxNorm(startOf({ rough: 1, norm: "max" }, ring(16, 9)))).toBeCloseTo(1, 14);
    const fine = startOf({ rough: 2, seed: 5 }, ring(8192));
    expect(sobolevNorm(fine, ring(8192), 1)).toBeLessThan(4);
    expect(sobolevNorm(fine, ring(8192), 2)).toBeGreaterThan(30);
  });

  test("constants may use one another in any order, and may be complex", () => {
    const problem = {
      ...base,
      grid: { x: { from: "-L", to: "L", points: "2^3" } },
      constants: { A: "i*L", L: "2*pi" },
      initial: { u: "A" },
    };
    expect(createSolver(problem).fields().u.data[1]).toBe(2 * Math.PI);
    expect(checkProblem(checkProblem(problem))).toEqual(checkProblem(problem));
  });
});

test.each([
  [{ tiem: {} }, "tiem", /Did you mean "time"/],
  [{ time: { end: 1, stpe: 0.1 } }, "time.stpe", /Did you mean "step"/],
  [{ time: { end: 1 } }, "time.step", /missing/],
  [{ time: { end: 1, step: -1 } }, "time.step", /got -1.*above 0/],
  [{ time: { end: Number.NaN, step: 1 } }, "time.end", /got NaN/],
  [{ time: { end: -1, step: 1 } }, "time.end", /after the start/],
  [{ time: { end: 1, step: 1e-20 } }, "time.step", /limit/],
  [{ grid: undefined }, "grid", /missing/],
  [{ grid: { x: { from: 0, to: 1, points: 2.5 } } }, "grid.x.points", /whole number/],
  [{ grid: { x: { from: 1, to: 0, points: 4 } } }, "grid.x.to", /above the lower/],
  [{ grid: { x: { from: 0, to: "2*pj", points: 4 } } }, "grid.x.to", /character 3.*Did you mean "pi"/],
  [{ grid: ring(4096, 4096, 4096) }, "grid", /4 TiB/],
  [{ grid: { ...ring(4), boundary: "periodc" } }, "grid.boundary", /Did you mean "periodic"/],
  [{ grid: ring(512, 512, 512), scheme: { name: "etdrk4" } }, "grid", /needs 30 GiB.*limit is 16 GiB/],
  [{ grid: ring(2 ** 27 - 39) }, "grid.x.points", /8 GiB.*one axis/],
  [{ equation: "nsl" }, "equation", /Did you mean "nls"/],
  [{ scheme: "strang" }, "scheme", /name = "strang"/],
  [{ scheme: { name: "strong" } }, "scheme.name", /Did you mean "strang"/],
  [{ scheme: { name: "strang", first: "linear" } }, "scheme.first", /not known/],
  [
    { scheme: { name: "low-regularity" }, time: { end: 1, tolerance: 1e-6 } },
    "time.tolerance",
    /use one of lie, strang/,
  ],
  [{ scheme: { name: "low-regularity" }, grid: { ...ring(8), boundary: "dirichlet" } }, "grid.boundary", /periodic/],
  [{ initial: { u: "sech(y)" } }, "initial.u", /character 6, "y" is not known/],
  [{ initial: { u: "1/x" } }, "initial.u", /at x = 0 is not finite/],
  [{ initial: { u: [1, 2, 3] } }, "initial.u", /3 values.*256 points/],
  [{ initial: { u: { rogh: 1 } } }, "initial.u", /Did you mean "rough"/],
  [{ initial: { u: { rough: 1, sead: 1 } } }, "initial.u.sead", /Did you mean "seed"/],
  [{ initial: { u: { file: "u.npy" } } }, "initial.u", /command/],
  [{ initial: {} }, "initial.u", /missing/],
  [{ constants: { a: "b", b: "a" } }, "constants.a", /depends on itself/],
  [{ constants: { x: 1 } }, "constants.x", /Choose another/],
  [{ parameters: { potential: "i*x" } }, "parameters.potential", /must be real/],
  [{ parameters: { nonlinearity: { kind: "cubic" } } }, "parameters.nonlinearity.kind", /power, saturated, custom/],
  [{ parameters: { nonlinearity: { kind: "power" } } }, "parameters.nonlinearity.strength", /missing/],
  [
    { parameters: { nonlinearity: { kind: "custom", gamma: "rho", primitive: "rho^2" } } },
    "parameters.nonlinearity.primitive",
    /integral of gamma/,
  ],
])("refuses %j", (change, key, message) => {
  expect(() => solve({ ...base, ...change })).toThrow(
    expect.objectContaining({ name: "ProblemError", key, message: expect.stringMatching(message) }),
  );
});

describe("trust", () => {
  test("a coarse grid is reported once, unless the data are declared rough", () => {
    const grid = { x: { from: -20, to: 20, points: 32 } };
    expect(solve({ ...base, grid, output: { snapshots: 5 } }).warnings).toEqual([
      expect.stringMatching(/does not resolve.* u .*grid\.x\.points/),
    ]);
    expect(solve({ ...base, grid, initial: { u: { rough: 1 } } }).warnings).toEqual([]);
    expect(solve(base).warnings).toEqual([]);
  });

  test("a potential that turns complex stops the run, and the solver stays failed", () => {
    const solver = createSolver({ ...base, parameters: { potential: "sqrt((t - 0.45)^2 - 1e-4) * cos(x)" } });
    solver.advance(10);
    expect(() => solver.fields()).toThrow(NumericalError);
    expect(() => solver.advance()).toThrow(NumericalError);
  });

  test.each(["simd", "portable"] as const)("%s keeps to a memory limit", (engine) => {
    expect(() => solve({ ...base, grid: ring(256, 256) }, { engine, memoryLimit: 2 ** 21 })).toThrow(/limit is 2 MiB/);
  });

  test("snapshots that cannot fit in memory are refused with their size", () => {
    expect(() => solve({ ...base, time: { end: 1, step: 1e-7 }, output: { snapshots: 1e7 } })).toThrow(/38.1 GiB/);
  });
});

describe("checkpoints", () => {
  test("a later end continues as the unbroken run does", () => {
    const solver = createSolver({ ...base, initial: { u: (x) => 1 / Math.cosh(x) } });
    solver.advance(10);
    const resumed = restoreSolver(structuredClone(solver.checkpoint()), { end: 2 });
    while (!resumed.done) resumed.advance();
    solver.advance(10);
    expect(resumed.fields()).toEqual(solver.fields());
    expect(resumed.drift()).toEqual(solver.drift());
  });

  test("a bad checkpoint or end is named", () => {
    const checkpoint = createSolver(base).checkpoint();
    expect(() => restoreSolver(checkpoint, { end: 1.05 })).toThrow(/Use 1 or 1.1/);
    expect(() => restoreSolver({ ...checkpoint, format: 2 })).toThrow(/format 2.*Update/);
    expect(() => restoreSolver({ ...checkpoint, state: {} })).toThrow(/damaged/);
  });
});

describe("engines", () => {
  test("portable takes over, with a warning, where WebAssembly memory cannot be had", () => {
    const refusing = Object.create(WebAssembly);
    refusing.Memory = class {
      constructor() {
        throw new RangeError("could not allocate memory");
      }
    };
    vi.stubGlobal("WebAssembly", refusing);
    // The first few solvers may find spare memories.
    const solver = Array.from({ length: 6 }, () => createSolver(base)).at(-1);
    expect([solver.engine, solver.warnings]).toEqual(["portable", [expect.stringMatching(/portable engine/)]]);
  });

  test("the result does not depend on the number of threads", () => {
    const problem = {
      ...base,
      grid: ring(150, 128),
      initial: { u: "exp(cos(x) + i*sin(y))" },
      time: { end: 0.3, step: 1e-3 },
    };
    const [one, three] = [1, 3].map((threads) => solve(problem, { threads }));
    expect(three.threads).toBe(3);
    expect(Buffer.from(three.fields.u.data.buffer).equals(Buffer.from(one.fields.u.data.buffer))).toBe(true);
    expect(three.invariants).toEqual(one.invariants);
  });

  test("workers do not keep the process alive", () => {
    const problem = JSON.stringify({ ...base, grid: ring(256, 256) });
    const script = `const s = require(".").createSolver(${problem}, { threads: 2 }); s.advance(50); console.log(s.threads)`;
    const cwd = fileURLToPath(new URL("..", import.meta.url));
    expect(execFileSync(process.execPath, ["-e", script], { cwd, timeout: 60_000, encoding: "utf8", env: {} })).toBe(
      "2\n",
    );
  });

  test("a scheme of one's own runs by name", () => {
    const turn = defineScheme({
      equation: "nls",
      name: "turn",
      order: 1,
      summary: "",
      reference: "",
      prepare: ({ space, u }) => space.assign(u, "i*u", { u }),
    });
    const result = solve({ ...base, initial: { u: 1 }, scheme: { name: "turn" } }, { schemes: [turn] });
    expect(result.fields.u.data[0]).toBe(-1);
  });
});
