import { ProblemError, withSpace } from "@dispersive/kernel";
import { difference, maxNorm } from "@dispersive/kernel/studies";
import { expect, test } from "vitest";
import { ENGINES } from "../../../tooling/testing/index.ts";
import { createSolver, schemes, solve } from "../src/index.ts";

const KINDS = ["periodic", "dirichlet", "neumann"];
const axis = (boundary: string) =>
  boundary === "periodic" ? { from: 0, to: "2*pi", points: 16 } : { from: 0, to: "pi", points: 13, boundary };
const problem = (kinds: string[], u: unknown, more = {}) =>
  ({
    grid: { x: axis(kinds[0]), y: axis(kinds[1]) },
    initial: { u },
    time: { end: 0.1, step: 0.001 },
    ...more,
  }) as never;
const mode = (kind: string, x: string) =>
  ({ periodic: `exp(2*i*${x})`, dirichlet: `sin(2*${x})`, neumann: `cos(2*${x})` })[kind];
const errorOf = ({ problem, fields }, exact: string) =>
  maxNorm(
    difference(
      fields.u,
      withSpace(problem.grid, (space) => space.table(space.points, exact).copy()),
    ),
  );

test.each(KINDS.flatMap((x) => KINDS.map((y) => [x, y])))("%s by %s: a mode turns at its frequency", (x, y) => {
  const u = `${mode(x, "x")}*${mode(y, "y")}`;
  for (const engine of ENGINES) {
    const result = solve(problem([x, y], u, { time: { end: 0.1, step: 0.05 } }), { engine });
    expect(errorOf(result, `exp(-0.8*i)*${u}`)).toBeLessThan(1e-13);
    expect(result.invariants.energy.initial / result.invariants.mass.initial).toBeCloseTo(8, 12);
    expect("momentumY" in result.invariants).toBe(y === "periodic");
    expect(result.warnings).toEqual([]);
  }
});

test.each(schemes.filter(({ equation }) => equation === "nls").map(({ name }) => name))(
  "%s solves a channel or refuses it",
  (name) => {
    const u = "exp(2*i*x)*sin(2*y)";
    // The potential cancels the nonlinearity of this wave.
    const parameters = { nonlinearity: { kind: "power", strength: 1 }, potential: "-sin(2*y)^2" };
    const posed = problem(["periodic", "dirichlet"], u, { parameters, scheme: { name } });
    try {
      createSolver(posed).dispose();
    } catch (error) {
      expect(error).toBeInstanceOf(ProblemError);
      expect(error.key).toMatch(/^grid/);
      return;
    }
    expect(errorOf(solve(posed), `exp(-0.8*i)*${u}`)).toBeLessThan(1e-4);
  },
);

test("the ground state of a channel is its lowest mode", () => {
  const result = solve(problem(["dirichlet", "periodic"], { groundState: { mass: 1 } }, { time: { end: 0 } }));
  expect(errorOf(result, "sin(x)/pi")).toBeLessThan(1e-7);
});

test("end values need walls on every axis", () => {
  const posed = problem(["periodic", "dirichlet"], 1, { parameters: { boundaryValue: 1 } });
  expect(() => createSolver(posed)).toThrow(/Dirichlet walls on every axis/);
});
