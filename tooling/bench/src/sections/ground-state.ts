/** The ground state of a trapped condensate, against imaginary time in XMDS2. All times are processor time. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import * as pde from "@dispersive/pde";
import { peerFile, timed, workFolder } from "../peers.ts";
import { native } from "../problems.ts";
import { atLeast, digits, duration, row, table } from "../report.ts";
import { cpuSeconds } from "../timing.ts";
import { compileXmds } from "../xmds.ts";

const GOAL = 1e-8;
const ROUNDS = 30;
const COMMAND = fileURLToPath(new URL("../../../packages/cli/bin/dispersive.js", import.meta.url));
/** XMDS2's steps, to past its limit of stability. */
const STRIDES = Array.from({ length: 21 }, (_, j) => 0.03 + 0.002 * j);
const SURVEY = `<filter><dependencies>motion place</dependencies><![CDATA[ printf("step %.15g\\n", kinetic + potential); ]]></filter>`;

interface Entry {
  readonly name: string;
  /** The seconds from the problem's file to the state, in new processes. */
  readonly fromFile: number;
  round(): { count: number; energy: number; iterating: number; withSetUp: number };
}

/** The problem of peers/trap.xmds. */
function trap(tolerance?: number): pde.Problem {
  const axis = { from: -8, to: 8, points: 96 };
  return {
    equation: "pde",
    grid: { x: axis, y: axis },
    parameters: { equations: "i*u_t = -lap(u)/2 + (x^2 + y^2)/2*u + 100*abs2(u)*u" },
    initial: { u: { groundState: { mass: 1, tolerance } } },
    time: { end: 0 },
  };
}

function build(name: string, steps: number, survey = ""): number {
  const script = readFileSync(peerFile("trap.xmds"), "utf8")
    .replace("NAME", name)
    .replaceAll("STEPS", String(steps))
    .replace("<!-- SURVEY -->", survey);
  return compileXmds(name, script).seconds;
}

/** At the step that needs the fewest, even if it is unstable later, and stopped as soon as the energy is right. */
function xmds(exact: number): Entry {
  build("survey", 100, SURVEY);
  const counts = STRIDES.map((stride) => {
    const energies = [...timed("./survey", "--stride", String(stride)).log.matchAll(/^step (.*)$/gm)];
    return 1 + energies.findIndex(([, energy]) => Math.abs(Number(energy) - exact) <= GOAL) || Infinity;
  });
  const count = Math.min(...counts);
  const stride = STRIDES[counts.indexOf(count)];
  const compiling = build("trap", count);
  const round: Entry["round"] = () => {
    const { log, seconds } = timed("./trap", "--stride", String(stride));
    const [, energy, iterating] = /energy (\S+) seconds (\S+)/.exec(log) ?? [];
    return { count, energy: Number(energy), iterating: Number(iterating), withSetUp: seconds };
  };
  return { name: `XMDS2, RK4 at a step of ${digits(stride)}`, fromFile: compiling + round().withSetUp, round };
}

function search(tolerance: number | undefined, engine: "simd" | "native"): ReturnType<Entry["round"]> {
  const stamps: number[] = [];
  const start = cpuSeconds();
  const onSearch = (): void => void stamps.push(cpuSeconds());
  const solver = pde.createSolver(trap(tolerance), { engine: engine === "native" ? native : engine, onSearch });
  const withSetUp = cpuSeconds() - start;
  const { energy = Number.NaN, passes = 0 } = solver.groundStates?.u ?? {};
  solver.dispose();
  // The first pass has no stamp before it, and counts as the mean of the others.
  return { count: passes, energy, iterating: ((stamps[passes - 1] - stamps[0]) * passes) / (passes - 1), withSetUp };
}

function ours(engine: "simd" | "native", exact: number): Entry {
  const tolerances = Array.from({ length: 24 }, (_, j) => 10 ** (-3 - j / 8));
  const tolerance = tolerances.find((loose) => Math.abs(search(loose, engine).energy - exact) <= GOAL);
  writeFileSync(join(workFolder, "trap.json"), JSON.stringify(trap(tolerance)));
  const runs = [1, 2, 3].map(
    (n) =>
      timed(process.execPath, COMMAND, "run", "trap.json", "--engine", engine, "--out", `${engine}${n}`, "--no-plots")
        .seconds,
  );
  return {
    name: `\`groundState\` on \`${engine}\``,
    fromFile: Math.min(...runs),
    round: () => search(tolerance, engine),
  };
}

/** The reference is our own, and XMDS2 confirms it by reaching it. */
export async function groundState(): Promise<void> {
  const exact = search(undefined, "simd").energy;
  const entries = [xmds(exact), ours("simd", exact), ours("native", exact)];
  const rounds = Array.from({ length: ROUNDS }, () => entries.map((entry) => entry.round()));
  const best = (part: "iterating" | "withSetUp"): number[] =>
    entries.map((_, j) => Math.min(...rounds.map((round) => round[j][part])));
  const [iterating, withSetUp] = [best("iterating"), best("withSetUp")];
  table(
    "The ground state of a trap on 96² points, to 1e-8 in energy",
    "method",
    "steps or passes",
    "error",
    "iterating",
    "XMDS2 ÷ this (our best ≥ 10)",
    "with set-up",
    "from the file",
  );
  entries.forEach(({ name, fromFile }, j) => {
    const { count, energy } = rounds[0][j];
    const gain = iterating[0] / iterating[j];
    const verdict = iterating[j] === Math.min(...iterating.slice(1)) ? atLeast(gain, 10) : gain.toFixed(2);
    row(
      name,
      count,
      digits(Math.abs(energy - exact), 2),
      duration(iterating[j]),
      verdict,
      duration(withSetUp[j]),
      duration(fromFile),
    );
  });
}
