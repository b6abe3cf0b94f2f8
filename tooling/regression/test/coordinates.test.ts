import { packageFor } from "@dispersive/shared";
import { expect, test } from "vitest";

const line = { from: -4, to: 4, points: 32 };
const walled = { x: { ...line, points: 33 }, boundary: "dirichlet" };
const custom = { kind: "custom", gamma: "rho(1 - rho)", primitive: "rho^2/2 - rho^3/3" };

/** X and T stand for the coordinates. */
test.each([
  ["nls", { parameters: { potential: "X^2 V", damping: "(|X| > 3)/9", nonlinearity: custom } }],
  ["nls", { parameters: { potential: "X sin T" }, scheme: { name: "crank-nicolson-fourier" } }],
  ["nls", { grid: walled, parameters: { potential: "X^2 + T V" }, scheme: { name: "crank-nicolson-fem" } }],
  ["nls", { grid: walled, parameters: { potential: "X^2", boundaryValue: "T X" }, scheme: { name: "crank-nicolson" } }],
  ["nls", { parameters: { potential: "X^2" }, initial: { u: { groundState: { mass: 1, guess: "sech X" } } } }],
  ["klein-gordon", { parameters: { nonlinearity: { kind: "custom", f: "u(1 - u) cos X + T" } } }],
  ["linear-klein-gordon", { parameters: { mass: [{ amplitude: "cos X" }, { amplitude: "T" }] } }],
])("%s gives the same run in other names: %#", async (equation, more) => {
  const library = await packageFor(equation);
  const run = (X, T) => {
    const grid = more.grid ?? { x: line };
    const problem = {
      ...{ equation, data: { V: "cos X" }, initial: { u: "exp(-X^2) cos T" }, ...more },
      grid: { ...grid, x: { ...grid.x, name: "X" } },
      time: { name: "T", end: 0.02, step: 0.01 },
      output: { observables: { m: "T + integral(X^2 |u_X|^2)" } },
    };
    const named = JSON.stringify(problem).replace(/(?<![A-Za-z])[XT](?![A-Za-z])/g, (key) => ({ X, T })[key]);
    const { fields, invariants, observables } = library.solve(JSON.parse(named), { engine: "portable", watch: false });
    return { fields, invariants, observables };
  };
  expect(run("t", "x")).toEqual(run("x", "t"));
});
