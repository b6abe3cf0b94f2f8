import { difference, maxNorm } from "@dispersive/kernel/studies";
import { solve as solveTyped } from "@dispersive/pde";
import { packageFor } from "@dispersive/shared";
import { expect, test } from "vitest";

const common = {
  grid: { x: { from: 0, to: "2*pi", points: 32 } },
  initial: { u: "0.5 + 0.3*cos(x) + 0.1*sin(2*x)" },
  time: { end: 0.1, step: 1e-4 },
};

test.each([
  ["nls", { dispersion: -0.5, potential: "cos(x + t)", damping: 0.3, nonlinearity: { kind: "power", strength: -2 } }],
  ["nls", { nonlinearity: { kind: "power", strength: 1, exponent: 1.5 } }],
  ["nls", { nonlinearity: { kind: "saturated", strength: 2, saturation: 3 } }],
  ["nls", { nonlinearity: { kind: "custom", gamma: "rho - rho^2" } }],
  ["quadratic-nls", { form: "square", strength: -1 }],
  ["quadratic-nls", { form: "modulus" }],
  ["kdv", { advection: -2, dispersion: 0.5 }],
  ["klein-gordon", { c: 2, nonlinearity: { kind: "cubic", strength: -1 } }],
  ["klein-gordon", { nonlinearity: { kind: "custom", f: "u - sin(u)" } }],
  [
    "linear-klein-gordon",
    { dispersion: 2, mass: [{ amplitude: "cos(x)", frequency: 3, phase: -1 }, { amplitude: 2 }] },
  ],
])("the text of %s, solved as a typed equation, gives the same: %j", async (equation, parameters) => {
  const library = await packageFor(equation);
  const problem = library.checkProblem({ ...common, equation, parameters });
  const text = library.equations.find(({ name }) => name === equation).text(problem);
  const typed = solveTyped({ ...common, equation: "pde", parameters: text }, { watch: false });
  const own = library.solve(problem, { watch: false });
  expect(maxNorm(difference(own.fields.u, typed.fields.u))).toBeLessThan(1e-7);
});
