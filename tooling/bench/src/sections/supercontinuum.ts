/** The time to reach a relative L² error of 1e-4 on examples/supercontinuum.toml, in a window twice as wide, of 8192 points. */
import { execFileSync } from "node:child_process";
import type { FieldData } from "@dispersive/kernel";
import { difference } from "@dispersive/kernel/studies";
import * as pde from "@dispersive/pde";
import { PYTHON } from "../../../testing/tools.ts";
import { type Entrant, loosest } from "../accuracy.ts";
import { peerFile } from "../peers.ts";
import { native } from "../problems.ts";
import { atLeast, digits, duration, row, table } from "../report.ts";
import { race } from "../timing.ts";

const GOAL = 1e-4;
const POINTS = 8192;
/** β₂ to β₁₀, in powers of ps over m. */
const BETAS = [
  -11.83e-3, 8.1038e-5, -9.5205e-8, 2.0737e-10, -5.3943e-13, 1.3486e-15, -2.5495e-18, 3.0524e-21, -1.714e-24,
];

const factorial = (n: number): number => (n > 1 ? n * factorial(n - 1) : 1);
const tolerancesFrom = (first: number): number[] => Array.from({ length: 24 }, (_, j) => first * 10 ** (-j / 12));

const problem = (name: string, tolerance: number): pde.Problem =>
  ({
    grid: { x: { name: "t", from: -4.3, to: 4.3, points: POINTS } },
    constants: { omega0: "2 pi * 299792.458 / 835", gamma: 0.11, fR: 0.18, tau1: 0.0122, tau2: 0.032 },
    parameters: {
      equations: "A_z = i D(A) + i gamma (P + (i/omega0) P_t)",
      define: { P: "A ((1 - fR) |A|^2 + fR Raman(|A|^2))" },
      operators: {
        D: BETAS.map((beta, j) => `(${beta / factorial(j + 2)}) * (-kt)^${j + 2}`).join(" + "),
        Raman: "(tau1^2 + tau2^2) / (tau1^2 (1 + i kt tau2)^2 + tau2^2)",
      },
    },
    initial: { A: "100 sech(t / 0.0284)" },
    time: { name: "z", end: 0.08, tolerance },
    scheme: { name },
  }) as pde.Problem;

const ours = (scheme: string, watch = true): Entrant => ({
  name: `\`${scheme}\`, \`native\`${watch ? "" : ", `watch: false`"}`,
  settings: tolerancesFrom(12 * GOAL),
  run(tolerance): ReturnType<Entrant["run"]> {
    const { fields, seconds, steps } = pde.solve(problem(scheme, tolerance), { engine: native, watch });
    return { fields: [fields.A], seconds, steps };
  },
});

const rk45: Entrant = {
  name: "SciPy's RK45",
  // Each run takes some seconds, so the search starts just above the tolerance that it finds.
  settings: tolerancesFrom(2e-7),
  run(tolerance): ReturnType<Entrant["run"]> {
    const env = { ...process.env, OPENBLAS_NUM_THREADS: "1" };
    const printed = execFileSync(PYTHON, [peerFile("supercontinuum.py"), String(tolerance)], { env });
    const { seconds, steps, data } = JSON.parse(String(printed));
    return { fields: [{ shape: [POINTS], dtype: "complex128", data: Float64Array.from(data) }], seconds, steps };
  },
};

const norm = ({ data }: FieldData): number => Math.sqrt(data.reduce((sum, value) => sum + value * value, 0));
const relativeError = (field: FieldData, exact: FieldData): number => norm(difference(field, exact)) / norm(exact);

export async function supercontinuum(): Promise<void> {
  const reference = ours("krogstad", false).run(GOAL / 100).fields;
  const entrants = [rk45, ours("krogstad"), ours("etdrk4"), ours("krogstad", false)];
  const entries = entrants.map((entrant) => loosest(entrant, reference, GOAL, relativeError));
  const times = await race(entries, 3);
  // The target is for a run as a user makes it, with the monitor.
  const ourBest = Math.min(...times.slice(1, -1));
  table("A supercontinuum to an error of 1e-4", "method", "steps", "error", "stepping", "SciPy ÷ this (at best ≥ 25)");
  for (const [j, { name, steps, error }] of entries.entries()) {
    const gain = times[0] / times[j];
    row(name, steps, digits(error, 2), duration(times[j]), times[j] === ourBest ? atLeast(gain, 25) : gain.toFixed(2));
  }
}
