import { execFileSync } from "node:child_process";
import { type Problem, solve } from "@dispersive/pde";
import { PYTHON } from "../../../testing/tools.ts";
import { peerFile, scipy } from "../peers.ts";
import { native } from "../problems.ts";
import { atLeast, atMost, duration, row, table } from "../report.ts";
import { now, race, repeating } from "../timing.ts";

const TOWNES_MASS = 11.7008965;
const GIB = 2 ** 30;

/** In two dimensions it is the problem `townes` of peers/schemes.py. */
function solitonOn(points: number, axes: readonly string[], half: number, height: number): Problem {
  return {
    grid: Object.fromEntries(axes.map((axis) => [axis, { from: -half, to: half, points }])),
    parameters: { equations: "i*u_t + lap(u) + abs2(u)*u = 0" },
    initial: { u: `${height}*exp(-(${axes.map((axis) => `${axis}^2`).join(" + ")})/2)` },
    steady: { frequency: { u: -1 } },
    output: { observables: { mass: "integral(abs2(u))" } },
  };
}

export async function steadyWaves(): Promise<void> {
  const townes = solitonOn(256, ["x", "y"], 16, 2);
  const ours = solve(townes, { engine: native, watch: false }).observables.mass[0];
  const theirs = Number(execFileSync(PYTHON, [peerFile("schemes.py"), "check", "townes", "256", "256"]));
  if (!(Math.abs(ours - TOWNES_MASS) + Math.abs(theirs - ours) < 1e-7))
    throw new Error("A search missed the Townes soliton.");
  table(
    "The Townes soliton, with its set-up",
    "points",
    "`native`",
    "`simd`",
    "`newton_krylov`",
    "SciPy ÷ `native` (≥ 5)",
  );
  const [compiled, simd, python] = await race([
    repeating(() => solve(townes, { engine: native, watch: false })),
    repeating(() => solve(townes, { watch: false })),
    scipy("townes", [256, 256]),
  ]);
  row("256²", duration(compiled), duration(simd), duration(python), atLeast(python / compiled, 5));

  table("A soliton in three dimensions", "points", "`native`", "the process's peak in GiB (≤ 4)");
  const began = now();
  let peak = 0;
  const onSearch = (): void => {
    peak = Math.max(peak, process.memoryUsage.rss());
  };
  solve(solitonOn(128, ["x", "y", "z"], 8, 3), { engine: native, watch: false, memoryLimit: 4 * GIB, onSearch });
  row("128³", duration(now() - began), atMost(peak / GIB, 4));
}
