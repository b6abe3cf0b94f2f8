import { logSlope } from "@dispersive/kernel/studies";
import { expect, test } from "vitest";
import { expectWithin, fourierOperator, rungeKutta } from "../../../tooling/testing/index.ts";
import { schemes } from "../src/index.ts";
import { type Choice, cube, gap, power, run } from "./discrete-support.ts";

const POINTS = 32;
const x = Array.from({ length: POINTS }, (_, j) => -Math.PI + (2 * Math.PI * j) / POINTS);
const start = Float64Array.from(x.flatMap((at) => [1 + 0.3 * Math.cos(at), 0.2 * Math.sin(at)]));
const laplacian = fourierOperator({ shape: [POINTS], lengths: [2 * Math.PI] }, ([k]) => [k * k]);

function slope(u: Float64Array, t: number) {
  const Hu = laplacian(u).map((value, j) => {
    const rho = u[j - (j % 2)] ** 2 + u[j - (j % 2) + 1] ** 2;
    return 0.5 * value + (t * Math.sin(x[j >> 1]) + 1.5 * rho) * u[j];
  });
  return u.map((value, j) => (j % 2 ? -Hu[j - 1] : Hu[j + 1]) - (1 - Math.cos(x[j >> 1])) * value);
}

const data = rungeKutta(slope, start, 0.5, 800);
const parameters = { dispersion: 0.5, potential: "t*sin(x)", damping: "1 - cos(x)", nonlinearity: power(1.5) };
const takers = ["lie", "strang", "exponential-euler", "etdrk4", "low-regularity", "low-regularity2"];

test.each(schemes.filter(({ equation, name }) => equation === "nls" && takers.includes(name)))(
  "$name keeps order $order with damping that varies in space",
  ({ name, order }) => {
    const steps = [1 / 64, 1 / 128];
    const errors = steps.map((step) => {
      const changes = { grid: cube([POINTS], Math.PI), parameters, initial: { u: start }, time: { end: 0.5, step } };
      const { u } = run({ name } as Choice, changes).fields;
      return gap(u, { ...u, data });
    });
    expectWithin(logSlope(steps, errors), order, 0.04);
  },
);

test.each(["splitting4", "splitting6"] as const)("%s refuses a layer", (name) =>
  expect(() => run({ name }, { parameters })).toThrow(/^parameters.damping.*strang/),
);

test.each(["strang", "etdrk4", "crank-nicolson", "crank-nicolson-fem"] as const)(
  "a packet leaves through a layer under %s",
  (name) => {
    const { invariants, warnings } = run(
      { name },
      {
        grid: cube([601], 30, "dirichlet"),
        parameters: { damping: "0.1*max(abs(x) - 18, 0)^2" },
        initial: { u: "exp(-x^2/8 + 3*i*x)" },
        time: { end: 12, step: 0.02 },
      },
    );
    expect(invariants.mass.final / invariants.mass.initial).toBeLessThan(1e-4);
    // At this spacing and step, differences and elements are rightly told of the packet's phase.
    expect(
      warnings.filter((warning) => !name.startsWith("crank") || !/topic: (step|differences)/.test(warning)),
    ).toEqual([]);
  },
);
