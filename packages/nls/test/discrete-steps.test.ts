import { logSlope } from "@dispersive/kernel/studies";
import { describe, expect, test } from "vitest";
import { ENGINES, expectWithin, rungeKutta } from "../../../tooling/testing/index.ts";
import { darkSoliton, type FieldData, type NlsProblem, soliton, solve } from "../src/index.ts";
import {
  abs2,
  apply,
  type C,
  cis,
  type DenseProblem,
  elementStep,
  latticeMatrices,
  latticeStep,
  nodesOf,
  scaled,
} from "./dense-support.ts";
import { type Choice, cube, DISCRETE_SCHEMES, gap, LATTICE_SCHEMES, power, run } from "./discrete-support.ts";

const asField = (u: C[], shape: number[]): FieldData => ({
  shape,
  dtype: "complex128",
  data: Float64Array.from(u.flat()),
});
const slant = (x: number[]) => x.reduce((sum, value, axis) => sum + (axis + 1) * value, 0);

/** Every term at once, on a box whose axes all differ: as a problem, and as functions for the dense solvers. */
function everyTerm(shape: number[], ends: "periodic" | "zero" | "driven", hasLayer: boolean) {
  const isPeriodic = ends === "periodic";
  const [from, lengths] = [
    [-1, 0.5, -2],
    [3, 2, 2.5],
  ].map((values) => values.slice(0, shape.length));
  const dense: DenseProblem = {
    shape,
    from,
    isPeriodic,
    spacing: shape.map((n, axis) => lengths[axis] / (isPeriodic ? n : n - 1)),
    a: hasLayer ? -0.6 : 0.7,
    nu: (x) => 0.3 + (hasLayer ? 0.1 * slant(x) : 0),
    V: (x, t) => Math.cos(slant(x) + 3 * t),
    gamma: (rho) => -1.2 * rho ** 2,
    G: (r, s) => -0.4 * (r * r + r * s + s * s),
    g: (x, t) => scaled(ends === "driven" ? 0.8 : 0, cis(slant(x) - 2 * t)),
  };
  const { places, isWall } = nodesOf(dense);
  const inside = places.map((x) => scaled(0.7 + 0.2 * Math.sin(slant(x) ** 2), cis(slant(x))));
  const s = `(${["x", "2*y", "3*z"].slice(0, shape.length).join(" + ")})`;
  const [x, y, z] = shape.map((points, axis) => ({ from: from[axis], to: from[axis] + lengths[axis], points }));
  const problem: NlsProblem = {
    grid: { x, y, z, boundary: isPeriodic ? "periodic" : "dirichlet" },
    parameters: {
      dispersion: dense.a,
      potential: `cos(${s} + 3*t)`,
      damping: hasLayer ? `0.3 + 0.1*${s}` : 0.3,
      nonlinearity: power(-1.2, 2),
      boundaryValue: ends === "driven" ? `0.8*exp(i*(${s} - 2*t))` : undefined,
    },
    initial: { u: asField(inside, shape) },
    time: { start: 0.5, end: 0.6, step: 0.05 },
  };
  return { dense, problem, start: inside.map((value, j) => (isWall[j] ? dense.g(places[j], 0.5) : value)) };
}

describe("two steps equal a dense solve, on both engines", () => {
  const choices: Choice[] = [
    ...DISCRETE_SCHEMES.map((name) => ({ name })),
    { name: "split-step-fd", theta: 0.8 },
    { name: "split-step-fd", theta: 0 },
    { name: "predictor-corrector", beta: 0.5, conservative: true },
    { name: "galerkin-predictor-corrector", beta: 1.5, conservative: true },
  ];
  const compare = (scheme: Choice, shape: number[], ends: "periodic" | "zero" | "driven") => {
    const { dense, problem, start } = everyTerm(
      shape,
      ends,
      ((shape.length + ends.length) % 2 === 1) !== (ends === "driven"),
    );
    const step = (u: C[], t: number) =>
      scheme.name === "crank-nicolson-fem" ? elementStep(dense, u, t, 0.05) : latticeStep(dense, scheme, u, t, 0.05);
    const wanted = asField([0.5, 0.55].reduce(step, start), shape);
    for (const engine of ENGINES)
      expect(
        gap(solve({ ...problem, scheme }, { engine, watch: false }).fields.u, wanted),
        `${shape} ${ends} ${engine}`,
      ).toBeLessThan(1e-12);
  };

  test.each(choices)("%j", (scheme) => {
    const walls = scheme.name === "crank-nicolson-fem" ? "zero" : "driven";
    for (const shape of [[3], [7], [5, 6], [4, 3, 5]])
      for (const ends of ["periodic", walls] as const) compare(scheme, shape, ends);
    compare(scheme, [6, 5], "zero");
  });

  test.each([[[1]], [[2]], [[1, 4]], [[3, 2, 1]]])("crank-nicolson-fem on the periodic grid %j", (shape) =>
    compare({ name: "crank-nicolson-fem" }, shape, "periodic"),
  );
});

describe("orders", () => {
  const orderOf = (name: string) => (name === "split-step-fd" ? 1 : 2);

  test.each(LATTICE_SCHEMES.filter((name) => !name.startsWith("galerkin")))(
    "%s in time, against Runge–Kutta",
    (name) => {
      const { dense, problem, start } = everyTerm([8], "periodic", true);
      const { K, mean } = latticeMatrices(dense, false);
      const { places } = nodesOf(dense);
      const slope = (y: Float64Array, t: number) => {
        const u = places.map((_, j): C => [y[2 * j], y[2 * j + 1]]);
        const coupled = name === "ablowitz-ladik" ? apply(mean, u) : u;
        const rates = apply(K, u).flatMap((Ku, j) => {
          const H = (part: number) =>
            Ku[part] + dense.V(places[j], 0.5 + t) * u[j][part] + dense.gamma(abs2(u[j])) * coupled[j][part];
          return [H(1) - dense.nu(places[j]) * u[j][0], -H(0) - dense.nu(places[j]) * u[j][1]];
        });
        return Float64Array.from(rates);
      };
      const wanted = { ...asField(start, [8]), data: rungeKutta(slope, asField(start, [8]).data, 0.5, 1000) };
      const steps = [2e-3, 1e-3];
      const errors = steps.map((step) =>
        gap(
          solve({ ...problem, time: { start: 0.5, end: 1, step }, scheme: { name } }, { watch: false }).fields.u,
          wanted,
        ),
      );
      expectWithin(logSlope(steps, errors), orderOf(name), 0.03);
    },
  );

  test.each(DISCRETE_SCHEMES)("%s in time with a layer, against etdrk4 on a fine grid", (name) => {
    const parameters = { nonlinearity: power(-2), damping: "0.5*exp(-x^2)", potential: "t*cos(x)" };
    const at = (scheme: Choice, step: number) =>
      run(scheme, {
        grid: cube([8192], 16),
        parameters,
        initial: { u: "exp(-x^2/4 + 0.5*i*x)" },
        time: { end: 0.4, step },
      }).fields.u;
    const [wanted, steps] = [at({ name: "etdrk4" }, 0.005), [0.04, 0.02]];
    expectWithin(
      logSlope(
        steps,
        steps.map((step) => gap(at({ name }, step), wanted)),
      ),
      orderOf(name),
      0.05,
    );
  });

  const inSpace = (scheme: Choice, grid: ReturnType<typeof cube>) => {
    const step = scheme.name === "split-step-fd" ? 1e-4 : 1 / 400;
    return gap(run(scheme, { grid, time: { end: 1, step } }).fields.u, soliton({ velocity: 1 }).sample(grid, 1));
  };

  test.each(DISCRETE_SCHEMES)("%s in space, against the soliton", (name) => {
    const errors = [201, 401].map((points) => inSpace({ name }, cube([points], 20, "dirichlet")));
    expectWithin(logSlope([0.2, 0.1], errors), 2, 0.03);
    if (name === "crank-nicolson-fem")
      for (const [j, error] of [1.87e-2, 4.76e-3].entries()) expectWithin(errors[j], error, 5e-3);
  });
});

describe("dark solitons", () => {
  test.each([
    ["crank-nicolson", 101, 8.917517e-6],
    ["crank-nicolson", 201, 5.53526e-7],
    ["ablowitz-ladik", 101, 5.724401e-4],
    ["ablowitz-ladik", 201, 3.55595e-5],
  ] as const)("%s on %i points has the error of Li, Luo and Feng's set-up", (name, points, wanted) => {
    const dark = darkSoliton({ background: 0.72, velocity: -1.44 * Math.cos(0.75), phase: 0.75 });
    const [grid, h] = [cube([points], 20, "dirichlet"), 40 / (points - 1)];
    const parameters = { nonlinearity: power(2), boundaryValue: dark.formula };
    const { fields, warnings } = run(
      { name },
      { grid, parameters, initial: { u: dark.formula }, time: { end: 1.6, step: h / 50 } },
    );
    const { data } = dark.sample(grid, 1.6);
    expectWithin(h * fields.u.data.reduce((sum, value, j) => sum + (value - data[j]) ** 2, 0), wanted, 1e-5);
    expect(warnings).toEqual([]);
  });

  test.each([0.5, -0.5])("the exact one holds for dispersion %f, under the default scheme", (dispersion) => {
    const dark = darkSoliton({ background: 1.2, velocity: 0.7, position: -1, dispersion, strength: 3 * dispersion });
    const grid = cube([2001], 10, "dirichlet");
    const parameters = { dispersion, nonlinearity: power(3 * dispersion), boundaryValue: dark.formula };
    const { fields, problem } = solve({
      grid,
      parameters,
      initial: { u: dark.formula },
      time: { end: 1, step: 0.002 },
    });
    expect(problem.scheme.name).toBe("crank-nicolson");
    expect(gap(fields.u, dark.sample(grid, 1))).toBeLessThan(1e-4);
  });

  test("none is faster than sound, or focusing", () => {
    expect(() => darkSoliton({ velocity: 2 })).toThrow(/^velocity/);
    expect(() => darkSoliton({ strength: -1 })).toThrow(/^strength/);
  });
});
