import { exactSolution } from "@dispersive/kernel/internal";
import * as nls from "@dispersive/nls";
import * as pde from "@dispersive/pde";
import { describe, expect, test } from "vitest";

describe.each([
  ["dirichlet", "sin"],
  ["neumann", "cos"],
])("between %s walls, with two points to a half wave", (boundary, shape) => {
  const grid = { x: { from: 0, to: "pi", points: 65 }, boundary };
  const start = { grid, initial: { u: `${shape}(32*x)` }, time: { end: 0 } };

  test("an observable equals the same invariant", () => {
    const invariants = { slope: "abs2(u_x)", curvature: "u*u_xx", nested: "abs2(dx(u*cos(x)))" };
    const observables = Object.fromEntries(Object.entries(invariants).map(([name, f]) => [name, `integral(${f})`]));
    const parameters = { equations: ["u_t = u_xx"], invariants };
    const result = pde.solve({ ...start, parameters, output: { observables } });
    const wanted = { slope: 512 * Math.PI, curvature: -512 * Math.PI, nested: 256.25 * Math.PI };
    for (const [name, value] of Object.entries(wanted)) {
      expect(result.observables[name][0], name).toBeCloseTo(value, 9);
      expect(result.invariants[name].initial, name).toBeCloseTo(value, 9);
    }
  });

  test("observables of nls are those of the series", () => {
    const observables = { energy: "integral(abs2(dx(u)))", value: "re(at(u, 0.03))", slope: "re(at(u_x, 3.1))" };
    const result = nls.solve({ ...start, parameters: { dispersion: 1 }, output: { observables } });
    expect(result.observables.energy[0]).toBeCloseTo(result.invariants.energy.initial, 9);
    expect(result.observables.value[0]).toBeCloseTo(Math[shape](32 * 0.03), 12);
    expect(result.observables.slope[0]).toBeCloseTo(32 * Math[shape](32 * 3.1 + Math.PI / 2), 10);
  });
});

test("estimateError takes an array with values at the walls", () => {
  const grid = { x: { from: 0, to: 1, points: 41 }, boundary: "dirichlet" };
  const wave = exactSolution("exp(i*(3*x - 9*t))");
  const problem = {
    grid,
    parameters: { dispersion: 1, boundaryValue: wave.formula },
    initial: { u: wave.sample(grid, 0) },
    time: { end: 0.2, step: 1e-4 },
  };
  const { space, failures } = nls.estimateError(problem);
  const ofFormula = nls.estimateError({ ...problem, initial: { u: wave.formula } }).space;
  expect(failures).toEqual([]);
  expect(Math.abs(space / ofFormula - 1)).toBeLessThan(0.05);
});
