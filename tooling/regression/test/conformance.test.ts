import * as daveyStewartson from "@dispersive/davey-stewartson";
import * as kdv from "@dispersive/kdv";
import { difference, maxNorm } from "@dispersive/kernel/studies";
import * as kgd from "@dispersive/kgd";
import * as kleinGordon from "@dispersive/klein-gordon";
import * as nls from "@dispersive/nls";
import * as pde from "@dispersive/pde";
import { describe, expect, test } from "vitest";
import { hasCompiler, requiredNative } from "../../testing/native.ts";
import { dimensionsOf, sampleProblem } from "../../testing/samples.ts";

const packages = [nls, kleinGordon, kdv, daveyStewartson, kgd, pde];
const SHAPES = [[], [21], [12, 7], [6, 5, 8]];
/** As the step shrinks these do not tend to the default scheme's solution. Their packages test them against others. */
const OWN_LIMIT = ["split-step-fd", "twisted-lie", "limit-lie", "limit-strang"];
const time = { start: 0.5, end: 0.62, step: 0.01 };

// `npm test` holds simd to portable. The long suites run this file again, and hold native to simd.
const isNative = import.meta.env.MODE === "slow";
const [engine, plainer] = isNative ? [requiredNative, "simd"] : ["simd", "portable"];
// Only the run that the others must equal is watched, which shows that the reruns change nothing.
const onEngine = (call) => (input, options) => call(input, { engine, watch: false, ...options });

function expectClose(fields, wanted, tolerance) {
  expect(Object.keys(fields)).toEqual(Object.keys(wanted));
  for (const name of Object.keys(wanted)) {
    expect(maxNorm(difference(fields[name], wanted[name])), name).toBeLessThanOrEqual(
      tolerance * maxNorm(wanted[name]),
    );
  }
}

function frozen(value) {
  if (typeof value === "object") Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

function finish(solver) {
  while (!solver.done) solver.advance();
  const fields = solver.fields();
  solver.dispose();
  return fields;
}

test("every package exports the same functions", () => {
  const shared = [
    "solve",
    "solveAsync",
    "createSolver",
    "restoreSolver",
    "checkProblem",
    "converge",
    "estimateError",
    "schemes",
    "equations",
    "ProblemError",
    "NumericalError",
  ];
  for (const exported of packages) expect(Object.keys(exported)).toEqual(expect.arrayContaining(shared));
});

describe
  .runIf(hasCompiler || !isNative)
  .each(packages.flatMap((library) => library.schemes.map((scheme) => ({ ...scheme, library }))))(
  "$equation $name",
  ({ equation, name, adaptive, library }) => {
    const [solve, createSolver, restoreSolver] = [library.solve, library.createSolver, library.restoreSolver].map(
      onEngine,
    );
    const problems = dimensionsOf(equation, name).map((dimension) =>
      frozen(sampleProblem(equation, name, SHAPES[dimension], time)),
    );

    const results = new Map();
    /** Setting up takes most of these tests' time, so they share the plain run of each problem. */
    const solved = (problem) =>
      results.get(problem) ?? results.set(problem, solve(problem, { watch: !isNative })).get(problem);

    test("the engines agree", () => {
      for (const problem of problems) {
        const [fast, plain] = [solved(problem), solve(problem, { engine: plainer })];
        expect([fast.engine, plain.engine]).toEqual([isNative ? "native" : "simd", plainer]);
        expectClose(fast.fields, plain.fields, 1e-12);
      }
    });

    test("two half runs equal one whole", () => {
      for (const problem of problems) {
        const whole = solved(problem).fields;
        for (const steps of [0, 1, 6]) {
          const solver = createSolver(problem);
          solver.advance(steps);
          const checkpoint = structuredClone(solver.checkpoint());
          expect(finish(solver)).toEqual(whole);
          expect(finish(restoreSolver(checkpoint))).toEqual(whole);
        }
        const half = createSolver({ ...problem, time: { ...time, end: 0.56 } });
        half.advance(6);
        expectClose(finish(restoreSolver(half.checkpoint(), { end: time.end, engine: "portable" })), whole, 1e-12);
        half.dispose();
      }
    });

    test("the result does not depend on the number of snapshots", () => {
      for (const problem of problems) {
        for (const snapshots of [5, 12])
          expect(solve({ ...problem, output: { snapshots } }).fields).toEqual(solved(problem).fields);
      }
    });

    test("the input is not changed", () => {
      const [problem] = problems;
      const { fields } = solve(problem).snapshots[0];
      const initial = Object.fromEntries(Object.keys(problem.initial).map((field) => [field, fields[field]]));
      const copy = structuredClone(initial);
      expectClose(solve({ ...problem, initial }).fields, solved(problem).fields, 1e-12);
      expect(initial).toEqual(copy);
    });

    test.runIf(dimensionsOf(equation, name).includes(2))("the result does not depend on the number of threads", () => {
      const problem = sampleProblem(equation, name, [160, 128], { end: 3e-3, step: 1e-3 });
      const [one, two] = [1, 2].map((threads) => solve(problem, { threads }));
      expect(two.threads).toBe(2);
      expectClose(two.fields, one.fields, 0);
    });

    test(
      adaptive
        ? "time.tolerance bounds the error, and snapshots and pauses change nothing"
        : "time.tolerance is refused",
      () => {
        const time = { end: 0.2, tolerance: 1e-5, toleranceSpan: 0.07 };
        const problem = { ...problems[0], time, output: { snapshots: 2 } };
        if (!adaptive) {
          expect(() => solve(problem)).toThrow(expect.objectContaining({ key: "time.tolerance" }));
          return;
        }
        const { fields, snapshots } = solve(problem);
        expect(snapshots.map((snapshot) => snapshot.time)).toEqual([0, 0.1, 0.2]);
        const [scheme, step] = OWN_LIMIT.includes(name) ? [{ name }, 1e-5] : [{}, 1e-3];
        expectClose({ u: fields.u }, { u: solve({ ...problem, scheme, time: { end: 0.2, step } }).fields.u }, 3e-4);
        const solver = createSolver(problem);
        solver.advance(3);
        expect(finish(restoreSolver(solver.checkpoint()))).toEqual(fields);
        solver.dispose();
        const half = createSolver({ ...problem, time: { end: 0.07, tolerance: 1e-5 }, output: { snapshots: 3 } });
        while (!half.done) half.advance();
        expect(finish(restoreSolver(half.checkpoint(), { end: 0.2 }))).toEqual(fields);
        half.dispose();
      },
    );
  },
);
