import { execFileSync } from "node:child_process";
import { createSolver, type NlsProblem, solve } from "@dispersive/nls";
import { PYTHON } from "../../../testing/tools.ts";
import { peerFile, scipy } from "../peers.ts";
import { native } from "../problems.ts";
import { atLeast, duration, row, table } from "../report.ts";
import { race, stepping } from "../timing.ts";

const SHAPE = [128, 256];
const STEP = 1e-3;

/** The problem `radial` of peers/schemes.py. */
const problemOf = (steps: number): NlsProblem => ({
  grid: { r: { to: 32, points: SHAPE[0] }, z: { from: -32, to: 32, points: SHAPE[1] } },
  parameters: { nonlinearity: { kind: "power", strength: 2 } },
  initial: { u: "exp(-(r^2 + z^2)/400) * cos(pi*r/64)^6" },
  time: { end: steps * STEP, step: STEP },
  scheme: { name: "strang" },
});

export async function radialAxis(): Promise<void> {
  const ours = solve(problemOf(10), { engine: native, watch: false }).fields.u.data[2];
  const theirs = Number(execFileSync(PYTHON, [peerFile("schemes.py"), "check", "radial", ...SHAPE.map(String)]));
  if (!(Math.abs(theirs - ours) < 1e-11)) throw new Error("The two versions of the radial step disagree.");
  table("A split step in (r, z), on one thread", "points", "`native`", "`simd`", "NumPy", "NumPy ÷ `native` (≥ 2)");
  const [compiled, simd, python] = await race([
    stepping(createSolver(problemOf(1e6), { engine: native })),
    stepping(createSolver(problemOf(1e6))),
    scipy("radial", SHAPE),
  ]);
  row(SHAPE.join(" × "), duration(compiled), duration(simd), duration(python), atLeast(python / compiled, 2));
}
