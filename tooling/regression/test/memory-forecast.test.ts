import * as daveyStewartson from "@dispersive/davey-stewartson";
import * as kdv from "@dispersive/kdv";
import * as kgd from "@dispersive/kgd";
import * as kleinGordon from "@dispersive/klein-gordon";
import * as nls from "@dispersive/nls";
import * as pde from "@dispersive/pde";
import { expect, test } from "vitest";
import { checkProblem } from "../../../packages/kernel/src/problem/check.ts";
import { dryRunBytes } from "../../../packages/kernel/src/solver/footprint.ts";
import { dimensionsOf, sampleProblem } from "../../testing/samples.ts";

const packages = [nls, kleinGordon, kdv, daveyStewartson, kgd, pde];
const SHAPES = [[], [2048], [48, 32], [8, 8, 16]];
const EQUAL = { end: 1e-6, step: 1e-7 };
const ADAPTIVE = { ...EQUAL, tolerance: 1e-2 };

/** A forecast that fails here was probably cut short by set-up code that needs values: see `Space.isDryRun`. */
function expectForecast(library, problem, engine) {
  const solver = library.createSolver(problem, { engine });
  solver.advance(2);
  solver.snapshot();
  const ratio = dryRunBytes(checkProblem(problem, library), { name: engine, threads: 1 }) / solver.bytes;
  solver.dispose();
  const label = `${JSON.stringify([solver.grid.shape, problem.time])}: forecast / use`;
  expect.soft(ratio, label).toBeGreaterThan(0.9);
  expect.soft(ratio, label).toBeLessThan(1.1);
}

test.each(packages.flatMap((library) => library.schemes.map((scheme) => ({ ...scheme, library }))))(
  "the memory of $equation $name is forecast to a tenth",
  ({ equation, name, adaptive, library }) => {
    for (const dimension of dimensionsOf(equation, name)) {
      for (const time of adaptive ? [EQUAL, ADAPTIVE] : [EQUAL]) {
        // The tables of simd count only on a line, and portable compiles nothing.
        const engine = dimension === 1 && time === EQUAL ? "simd" : "portable";
        expectForecast(library, sampleProblem(equation, name, SHAPES[dimension], time), engine);
      }
    }
  },
);

const line = sampleProblem("nls", "strang", [8192], EQUAL);
const waves = sampleProblem(
  "linear-klein-gordon",
  kleinGordon.schemes.find((one) => one.equation === "linear-klein-gordon").name,
  [8192],
  EQUAL,
);
test.each([
  ["a prime count of points", nls, sampleProblem("nls", "strang", [8191], EQUAL)],
  ["walls", nls, { ...line, grid: { x: { from: 0, to: 1, points: 8193 }, boundary: "dirichlet" } }],
  [
    "a real field between walls",
    pde,
    {
      grid: { x: { from: 0, to: 1, points: 129 }, y: { from: 0, to: 1, points: 65 }, boundary: "neumann" },
      ...{ time: EQUAL, initial: { u: 0 }, scheme: { name: "strang" } },
      parameters: { equations: "u_t = lap(u) - u^3" },
    },
  ],
  ["rough data", nls, { ...line, initial: { u: { rough: 2 } } }],
  [
    "noise in a wave",
    pde,
    {
      ...{ grid: line.grid, time: EQUAL, initial: { u: 0 } },
      parameters: { equations: "u_tt + u_t = u_xx + eta", noise: { eta: { seed: 1 } } },
    },
  ],
  ["an array", nls, { ...line, initial: { u: new Float64Array(8192).fill(1) } }],
  ["a function", kleinGordon, { ...waves, initial: { u: Math.sin, ut: Math.cos } }],
])("the forecast holds with %s", (_, library, problem) => {
  for (const engine of ["simd", "portable"]) expectForecast(library, problem, engine);
});

test("a large problem is refused with its true size, and not when it fits", () => {
  const problem = { ...sampleProblem("nls", "strang", [2048, 1024], EQUAL), parameters: {} };
  const solver = nls.createSolver(problem, { memoryLimit: 160 * 2 ** 20 });
  const mebibytes = solver.bytes / 2 ** 20;
  solver.dispose();
  // The message is rounded, and the two counts differ by a few small tables.
  const sizes = [...new Set([-0.1, 0.1].map((slack) => Math.round(mebibytes + slack)))].join("|");
  expect(() => nls.createSolver(problem, { memoryLimit: 2 ** 20 })).toThrow(new RegExp(`needs (${sizes}) MiB`));
});
