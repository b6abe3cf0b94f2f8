import { difference, logSlope, maxNorm } from "@dispersive/kernel/studies";
import { describe, expect, test } from "vitest";
import { ENGINES, expectWithin } from "../../../tooling/testing/index.ts";
import { errors, evolve } from "../src/experiments/runs.ts";
import { createSolver, restoreSolver, schemes, solve } from "../src/index.ts";
import { referenceSolution } from "./reference.ts";

const VARIANTS = [
  ...schemes.map(({ name, order }) => ({ label: name, scheme: { name }, order })),
  { label: "symmetric, filtered", scheme: { name: "symmetric", filter: "sinc" }, order: 2 },
];

function problemOn(shape, mass) {
  const axes = shape.map((points, axis) => ["xyz"[axis], { from: -1, to: 5 + axis, points }]);
  const phase = ["x", "2*y", "-z"].slice(0, shape.length).join(" + ");
  const extra = shape.length === 3 ? { psi3: "0.3*cos(y) + 0.2*i", psi4: "0.4*exp(i*z)" } : {};
  return {
    grid: Object.fromEntries(axes),
    parameters: { coupling: -0.8, mass },
    initial: { u: `0.5 + cos(${phase})`, ut: "0.3*sin(x)", psi1: `exp(i*(${phase}))`, psi2: "0.5 + 0.2*i*x", ...extra },
    time: { end: 0.5 },
  };
}

const gap = (ours, other) =>
  Math.max(...Object.keys(other).map((name) => maxNorm(difference(ours[name], other[name]))));

describe.each([
  [[1], 1],
  [[10], 0],
  [[6, 5], -1.5],
  [[3, 4, 4], 0.7],
])("on %j points with the mass %d", (shape, mass) => {
  const base = problemOn(shape, mass);
  const reference = referenceSolution(base, 1000);
  const problemFor = (scheme, time) => ({ ...base, scheme, time: { ...base.time, ...time } });

  test.each(VARIANTS)("$label has its order", ({ scheme, order }) => {
    const steps = order === 4 ? [1 / 16, 1 / 32] : [1 / 32, 1 / 64, 1 / 128];
    const gaps = steps.map((step) => gap(solve(problemFor(scheme, { step }), { watch: false }).fields, reference));
    expect(Math.abs(logSlope(steps, gaps) - order)).toBeLessThan(0.1);
  });

  test.each(VARIANTS)("$label is the same on both engines, with snapshots and after a checkpoint", ({ scheme }) => {
    const problem = problemFor(scheme, { step: 0.05 });
    const [simd, portable] = ENGINES.map((engine) => solve(problem, { engine, watch: false }).fields);
    expect(gap(simd, portable)).toBeLessThan(1e-12);
    expect(solve({ ...problem, output: { snapshots: 10 } }).fields).toEqual(simd);
    for (const pause of [0, 1, 4]) {
      const first = createSolver(problem);
      first.advance(pause);
      const second = restoreSolver(first.checkpoint());
      second.advance(10 - pause);
      expect(second.fields()).toEqual(simd);
    }
  });

  test.each([
    ["strang", 1e-4],
    ["splitting4", 1e-10],
  ])("%s keeps the mass, and nearly the energy", (name, bound) => {
    const { mass, energy } = solve(problemFor({ name }, { step: 0.002 }), { watch: false }).invariants;
    expect(mass.drift).toBeLessThan(1e-12);
    expect(energy.drift).toBeLessThan(bound);
  });

  test.each(["strang", "splitting4"])("%s meets a tolerance", (name) => {
    expect(gap(solve(problemFor({ name }, { tolerance: 1e-6 }), { watch: false }).fields, reference)).toBeLessThan(
      1e-5,
    );
  });
});

describe("Li (2021) on cheaper grids", () => {
  const expectRow = (ours, printed) => {
    for (const [j, value] of printed.entries()) expectWithin(ours[j], value, 0.01);
  };

  test.each([
    [0.1, [3.29e-3, 4.32e-3, 1.93e-2, 6.42e-3, 1.12e-2, 4.04e-2]],
    [0.05, [8.07e-4, 1.04e-3, 4.74e-3, 1.56e-3, 2.64e-3, 9.72e-3]],
  ])("Table 1 at τ = %d", (step, printed) => {
    const [ours, reference] = [evolve(128, 1, step), evolve(128, 1, 0.01, { name: "splitting4" })];
    expectRow([...errors(ours, reference, 2), ...errors(ours, reference, 3)], printed);
  });

  test.each([
    [16, [3.57e-1, 2.36e-1, 5.65e-1]],
    [32, [2.33e-2, 1.64e-2, 1.17e-1]],
    [64, [7.05e-5, 7.6e-5, 8.03e-4]],
  ])("Table 2 on %i points", (points, printed) => {
    expectRow(errors(evolve(points, 1, 0.01), evolve(512, 1, 0.01), 2), printed);
  });

  test("Table 2 on 128 points, where the printed figures hold some rounding", () => {
    expectRow(errors(evolve(128, 1, 0.01), evolve(512, 1, 0.01), 2), [4.27e-10, 2.52e-10, 5.55e-9]);
  });
});
