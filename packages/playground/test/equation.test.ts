import { packageFor } from "@dispersive/shared";
import { expect, test } from "vitest";
import { equationsOf } from "../src/equation/written.ts";
import { withoutZeros } from "../src/equation/zeros.ts";
import { slidersOf } from "../src/problem/sliders.ts";
import { example, soliton } from "./support.ts";

test.each([
  ["u_t + z*u_xx - u = z*u", "u_t - u = 0"],
  ["z*u - 1e-3*u_x = 0.0*u", "-1e-3*u_x = 0"],
  ["(1 + i*z)*lap(A) + (z + z*u)*u", "lap(A)"],
  ["z^2*u + u*z/2 + 2 z u + u", "u"],
  ["cos(z)*u + u^z + z^0*u + u^-z + u/(1 + z)", "cos(0)*u + u^z + z^0*u + u^-z + u/(1)"],
  ["where(x > z, u, z*u) - a*-u", "where(x > 0, u, 0) - a*-u"],
])("with z = 0, %s is %s", (text, rest) => {
  expect(withoutZeros(text, (name) => name === "z")).toBe(rest);
});

test.each([
  [{ ...soliton, parameters: { dispersion: 0.5, potential: "A*x^2" }, constants: { A: 0 } }, "i u_t = −0.5 u_xx"],
  [example("breather"), "i u_t = −u_xx − 2 |u|² u"],
  [example("absorbing-layer"), "i u_t = −u_xx + V(x) u − i ν(x) u"],
  [example("kdv-rough-data"), "u_t − u u_x + u_xxx = 0"],
  [example("sine-gordon-ring"), "u_tt − Δu + u = u − sin(u)"],
  [example("oscillating-mass"), "u_tt = u_xx − m₁(x) u − m₂(x) cos(2 t) u − m₃(x) cos(10⁶ t) u"],
  [example("vortex-lattice"), "i u_t = −Δu/2 + (x² + y²)/2·u + g |u|² u + i Ω (x u_y − y u_x)"],
  [example("ginzburg-landau-spirals"), "A_t = A + ΔA − (1 + i c) |A|² A"],
])("a heading has the problem's own terms: %#", async (problem, heading) => {
  expect(equationsOf((await packageFor(problem.equation)).checkProblem(problem))).toEqual([heading]);
});

test("a slider is live if the equation reads its constant, and the grid and times do not", () => {
  const constants = { a: 1, b: "2*a", size: 3, height: 4 };
  const grid = { x: { from: 0, to: "size", points: 8 } };
  const problem = { grid, constants, data: { V: "b*x" }, parameters: { potential: "V/size", dispersion: 2 } };
  const live = slidersOf({ problem }).map(({ label, isLive }) => [label, isLive]);
  expect(Object.fromEntries(live)).toEqual({ dispersion: true, a: true, size: false, height: false });
});
