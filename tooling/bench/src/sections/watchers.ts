import * as kdv from "@dispersive/kdv";
import * as kleinGordon from "@dispersive/klein-gordon";
import * as nls from "@dispersive/nls";
import { atMost, duration, row, table } from "../report.ts";
import { type Contender, race } from "../timing.ts";

type Solve = (problem: never, options: { watch: boolean }) => { warnings: readonly string[] };

const axis = (points: number): object => ({ from: -20, to: 20, points });
const time = (steps: number): object => ({ end: 1, step: 1 / steps });

const wave = (name: string, shape: readonly number[], steps: number): object => ({
  grid: Object.fromEntries(shape.map((points, j) => ["xyz"[j], axis(points)])),
  parameters: { nonlinearity: { kind: "power", strength: -1 } },
  initial: { u: ["sech(x) * exp(i*x)", "exp(-(x^2 + y^2)/4)"][shape.length - 1] },
  time: time(steps),
  scheme: { name },
});
const rough = { ...wave("low-regularity2", [4096], 1000), initial: { u: { rough: 2, norm: "max" } } };
const soliton = { grid: { x: axis(4096) }, initial: { u: "2*sech(x)^2" }, time: time(1000) };
const fast = {
  grid: { x: axis(4096) },
  parameters: { c: 1000 },
  initial: { u: "sech(x)" },
  time: time(1000),
  scheme: { name: "uniform2" },
};

const RUNS: readonly (readonly [label: string, solve: Solve, problem: object])[] = [
  ["nls `strang`, 256 points, 1000 steps", nls.solve, wave("strang", [256], 1000)],
  ["nls `strang`, 256 points, 10000 steps", nls.solve, wave("strang", [256], 10_000)],
  ["nls `strang`, 4096 points, 1000 steps", nls.solve, wave("strang", [4096], 1000)],
  ["nls `splitting4`, 1024 points, 1000 steps", nls.solve, wave("splitting4", [1024], 1000)],
  ["nls `crank-nicolson`, 4096 points, 1000 steps", nls.solve, wave("crank-nicolson", [4096], 1000)],
  ["nls `strang`, 128², 1000 steps", nls.solve, wave("strang", [128, 128], 1000)],
  ["nls `strang`, 256², 1000 steps", nls.solve, wave("strang", [256, 256], 1000)],
  ["nls on rough data, 4096 points, 1000 steps", nls.solve, rough],
  ["kdv `etdrk4`, 4096 points, 1000 steps", kdv.solve, soliton],
  ["klein-gordon `uniform2`, c = 1000, 4096 points, 1000 steps", kleinGordon.solve, fast],
];

function solving(solve: Solve, problem: object, watch: boolean): Contender {
  return {
    round(): number {
      const start = process.cpuUsage();
      const { warnings } = solve(problem as never, { watch });
      if (warnings.length > 0) throw new Error(`A healthy run warns: ${warnings[0]}`);
      const { user, system } = process.cpuUsage(start);
      return (user + system) / 1e6;
    },
  };
}

export async function watchers(): Promise<void> {
  table("The cost of the monitor, in CPU time with set-up", "run", "`watch: false`", "watched ÷ that (≤ 1.05)");
  for (const [label, solve, problem] of RUNS) {
    const [plain, watched] = await race(
      [false, true].map((watch) => solving(solve, problem, watch)),
      12,
    );
    row(label, duration(plain), atMost(watched / plain, 1.05));
  }
}
