/** An operator before the time derivative, against the same method with SciPy's GMRES. */
import { execFileSync } from "node:child_process";
import * as pde from "@dispersive/pde";
import { PYTHON } from "../../../testing/tools.ts";
import { peerFile, scipy } from "../peers.ts";
import { native } from "../problems.ts";
import { atLeast, atMost, digits, duration, row, table } from "../report.ts";
import { race, stepping } from "../timing.ts";

const POINTS = 1024;
const END = 5;
const ENGINES = { simd: "simd", native } as const;

/** That of `serre` in peers/schemes.py. With no linear part, `etdrk4` is the classical Runge–Kutta method. */
const problem: pde.Problem = {
  grid: { x: { from: -50, to: 50, points: POINTS } },
  parameters: { equations: ["h_t + dx(h*u) = 0", "u_t + u*u_x + h_x = dx(h^3*(u_xt + u*u_xx - u_x^2))/(3*h)"] },
  data: { depth: "1 + 0.2*sech(sqrt(1/8)*x)^2" },
  initial: { h: "depth", u: "sqrt(1.2)*(1 - 1/depth)" },
  time: { end: END, step: 0.02 },
};

function errorOf(h: Iterable<number>): number {
  const exact = (x: number): number => 1 + 0.2 / Math.cosh(Math.sqrt(1 / 8) * (x - Math.sqrt(1.2) * END)) ** 2;
  return Math.max(...Array.from(h, (value, j) => Math.abs(value - exact((100 * j) / POINTS - 50))));
}

export async function serre(): Promise<void> {
  table(
    `Serre's solitary wave on ${POINTS} points`,
    "program",
    "error",
    "a step",
    "error ÷ SciPy's (≤ 1.05)",
    "SciPy ÷ this (≥ 5)",
  );
  const printed = execFileSync(PYTHON, [peerFile("schemes.py"), "values", "serre", String(POINTS)]);
  const theirError = errorOf(JSON.parse(String(printed)));
  const engines = Object.entries(ENGINES);
  const errors = engines.map(([, engine]) => errorOf(pde.solve(problem, { engine }).fields.h.data));
  const [python, ...times] = await race([
    scipy("serre", [POINTS]),
    ...engines.map(([, engine]) => stepping(pde.createSolver(problem, { engine }))),
  ]);
  row("SciPy", digits(theirError, 2), duration(python), "", "");
  for (const [j, [name]] of engines.entries()) {
    const ratios = [atMost(errors[j] / theirError, 1.05), atLeast(python / times[j], 5)];
    row(`\`${name}\``, digits(errors[j], 2), duration(times[j]), ...ratios);
  }
}
