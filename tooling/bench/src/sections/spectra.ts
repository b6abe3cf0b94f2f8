import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Eigenmodes, type EigenmodesOptions, eigenmodes, type Problem } from "@dispersive/pde";
import { PYTHON } from "../../../testing/tools.ts";
import { peerFile, python, workFolder } from "../peers.ts";
import { native } from "../problems.ts";
import { atLeast, atMost, duration, row, table } from "../report.ts";
import { race, repeating } from "../timing.ts";

const side = { from: -7.5, to: 7.5, points: 128 };

/** The problems of peers/spectra.py. */
const CONDENSATE: Problem = {
  grid: { x: side, y: side },
  parameters: { equations: "i*u_t = -lap(u)/2 + ((x^2 + y^2)/2 + 100*abs2(u))*u" },
  initial: { u: { groundState: {} } },
};
const SOLITON: Problem = {
  grid: { x: { from: -12, to: 12, points: 256 } },
  parameters: { equations: "i*u_t + u_xx + abs2(u)^3*u = 0" },
  initial: { u: "(2*sech(3*x))^(1/3)" },
  steady: { frequency: { u: -1 } },
};

/** The seconds on `native`, on `simd` and by each of the peer's methods. The peer is given the state that we must find. */
async function timesOf(
  problem: Problem,
  options: EigenmodesOptions,
  methods: readonly string[],
  valuesOf: (found: Eigenmodes) => number[],
): Promise<number[]> {
  const found = eigenmodes(problem, { ...options, engine: native });
  const [state, data] = [join(workFolder, "state"), found.state?.u.data ?? new Float64Array()];
  writeFileSync(
    state,
    data.filter((_, j) => j % 2 === 0),
  );
  for (const method of methods) {
    const theirs = String(execFileSync(PYTHON, ["-Wignore", peerFile("spectra.py"), "check", method, state])).split(
      " ",
    );
    if (!valuesOf(found).every((value, j) => Math.abs(value - Number(theirs[j])) < 1e-7))
      throw new Error(`Our eigenvalues disagree with those by ${method}.`);
  }
  const ours = [native, "simd" as const].map((engine) => repeating(() => eigenmodes(problem, { ...options, engine })));
  return race(
    [...ours, ...methods.map((method) => python(["-Wignore", peerFile("spectra.py"), "time", method, state]))],
    3,
  );
}

export async function spectra(): Promise<void> {
  table("Ten Bogoliubov frequencies", "points", "`native`", "`simd`", "`eigs`", "`lobpcg`", "SciPy ÷ `native` (≥ 5)");
  const lowest = await timesOf(CONDENSATE, { count: 10 }, ["arpack", "lobpcg"], ({ eigenvalues }) =>
    eigenvalues.map(({ im }) => -im),
  );
  row("128²", ...lowest.map(duration), atLeast(Math.min(...lowest.slice(2)) / lowest[0], 5));

  table("A whole spectrum with its modes", "order", "`native`", "`simd`", "`eig`, real", "`native` ÷ NumPy (≤ 4)");
  const dense = await timesOf(SOLITON, {}, ["dense"], ({ growth }) => [growth]);
  row(512, ...dense.map(duration), atMost(dense[0] / dense[2], 4));
}
