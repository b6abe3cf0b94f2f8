import { packageFor } from "@dispersive/shared";
import { expect, test } from "vitest";
import { equationsOf } from "../src/equation/notation.ts";
import { slidersOf } from "../src/problem/sliders.ts";
import { example, soliton } from "./support.ts";

test.each([
  ["u_t + q*u_xx - u = q*u", "u_t − u = 0"],
  ["q*u - 1e-3*u_x = 0.0*u", "−0.001 u_x = 0"],
  ["u_t = (1 + i*q)*lap(u) + (q + q*u)*u", "u_t = u_xx"],
  ["u_t = q^2*u + u*q/2 + 2q*u + u", "u_t = u"],
  ["u_t = cos(q)*u + u^q + q^0*u + u/(1 + q)", "u_t = cos(0) u + u^0 + 0^0 u + u"],
  ["u_t = where(x > q, u, q*u) - a*-u", "u_t = where(x > 0, u, 0) + a u"],
  ["u_t = -(u - x) - 1*(u + x) + (x < 1)*(-u)^2", "u_t = −(u − x) − (u + x) + (x < 1) (−u)²"],
  ["u_t = u/(2*x)/-a + (x < 1) + 2i*(u^2)^-3", "u_t = −u/(2 x)/a + (x < 1) + 2 i (u²)^(−3)"],
])("with q = 0, %s is written %s", (text, written) => {
  const registry = { equations: [{ name: "nls", text: () => ({ equations: [text] }) }] };
  expect(equationsOf({ ...soliton, constants: { q: 0 } }, registry)).toEqual([written]);
});

const nls = (parameters, rest = {}) => ({ ...soliton, parameters, ...rest });

test.each([
  [{ ...soliton, parameters: { dispersion: 0.5, potential: "A*x^2" }, constants: { A: 0 } }, "i u_t = −0.5 u_xx"],
  [nls({ potential: "2*V*x" }, { data: { V: "x" } }), "i u_t = −u_xx + V(x) u"],
  [nls({ nonlinearity: { kind: "custom", gamma: "rho - rho^2" } }), "i u_t = −u_xx + (|u|² − (|u|²)²) u"],
  [example("kgd-1d"), "u_tt − u_xx + u = Ψ† β Ψ; i Ψ_t = −i α ∇Ψ + β Ψ + u β Ψ"],
  [example("breather"), "i u_t = −u_xx − 2 |u|² u"],
  [example("absorbing-layer"), "i u_t = −u_xx + V(x) u − i ν(x) u"],
  [example("kdv-rough-data"), "u_t − u u_x + u_xxx = 0"],
  [example("sine-gordon-ring"), "u_tt − Δu + u = u − sin(u)"],
  [example("oscillating-mass"), "u_tt = u_xx − m₁(x) u − m₂(x) cos(2 t) u − m₃(x) cos(10⁶ t) u"],
  [example("vortex-lattice"), "i u_t = −Δu/2 + (x² + y²)/2·u + g |u|² u + i Ω (x u_y − y u_x)"],
  [example("ginzburg-landau-spirals"), "A_t = A + ΔA − (1 + i c) |A|² A"],
])("a heading has the problem's own terms: %#", async (problem, heading) => {
  const library = await packageFor(problem.equation);
  expect(equationsOf(library.checkProblem(problem), library).join("; ")).toBe(heading);
});

test("a slider is live if the equation reads its constant, and the grid and times do not", () => {
  const constants = { a: 1, b: "2*a", size: 3, height: 4 };
  const grid = { x: { from: 0, to: "size", points: 8 } };
  const problem = {
    grid,
    constants,
    initial: { u: "height" },
    data: { V: "b*x" },
    parameters: { potential: "V/size", dispersion: 2 },
  };
  const live = slidersOf({ problem }).map(({ label, isLive }) => [label, isLive]);
  expect(Object.fromEntries(live)).toEqual({ dispersion: true, a: true, size: false, height: false });
});
