import { expect, test } from "vitest";
import { solve } from "../src/index.ts";
import { ring } from "./fourier-support.ts";
import { cubic, LONG_RUNS, largestChanges } from "./long-run-support.ts";

const { resonant, rough } = LONG_RUNS;
const BOTH = ["symmetric-low-regularity2", "resonance-midpoint"];
const CONSERVATIVE = ["crank-nicolson-fourier"];
const withTerms = (problem, terms) => ({ ...problem, parameters: { ...problem.parameters, ...terms } });

/** The schemes that a run's warnings, or its failure, name for a long run. */
function named(problem, name) {
  let said: string;
  try {
    said = solve({ ...problem, scheme: { name } }).warnings.join("\n");
  } catch (error) {
    said = error.message;
  }
  expect(said).toMatch(/energy|mass|not finite|topic: step/);
  return /over a long run, the scheme (.+?) does so at this step/.exec(said)?.[1].split(" or ") ?? [];
}

test.each([
  ["a resonant step", "strang", resonant, BOTH],
  ["rough data", "splitting4", rough, BOTH],
  ["an overflow", "low-regularity", resonant, BOTH],
  ["a smooth potential", "lie", withTerms(resonant, { potential: "cos(x)" }), BOTH],
  ["a barrier", "strang", withTerms(resonant, { potential: "3 * (abs(x) < 1)" }), CONSERVATIVE],
  ["a quintic", "strang", withTerms(resonant, { nonlinearity: { ...cubic(1), exponent: 2 } }), CONSERVATIVE],
  [
    "walls",
    "strang",
    { ...resonant, grid: { ...ring(129), boundary: "dirichlet" }, initial: { u: "1.5*sin(x)" } },
    CONSERVATIVE,
  ],
  ["two dimensions", "strang", { ...resonant, grid: ring(48, 2) }, CONSERVATIVE],
])("with %s, %s names schemes that hold", (_, name, problem, wanted) => {
  expect(named(problem, name)).toEqual(wanted);
  const { mass, energy } = largestChanges({ ...problem, scheme: { name: wanted[0] } });
  expect(Math.max(mass, energy)).toBeLessThan(3e-3);
});

test("no scheme is named where none would hold, or take the problem", () => {
  expect(named(withTerms(rough, { potential: "3 * (abs(x) < 1)" }), "strang")).toEqual([]);
  const withoutPrimitive = withTerms(resonant, { nonlinearity: { kind: "custom", gamma: "rho" } });
  expect(solve({ ...withoutPrimitive, scheme: { name: "strang" } }).warnings.join()).not.toMatch(/long run/);
});

test("crank-nicolson-fourier warns of wrong phases on rough data, and only there", () => {
  const warnings = ({ time, ...problem }) =>
    solve({ ...problem, time: { ...time, end: 5 * time.step }, scheme: { name: CONSERVATIVE[0] } }).warnings.join();
  expect(warnings(rough)).toMatch(/wrong phases.*\[topic: scheme\]/);
  for (const problem of [resonant, LONG_RUNS.soliton, { ...resonant, initial: { u: "0.3" }, grid: ring(77) }])
    expect(warnings(problem)).toBe("");
});
