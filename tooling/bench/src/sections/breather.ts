/** The time to reach a maximum error of 1e-7 on the breather 2 sech x at t = 5, with the loosest setting that does. */
import { join } from "node:path";
import { createNative } from "@dispersive/native";
import { breather, createSolver, type NlsProblem, solve } from "@dispersive/nls";
import { type Entrant, loosest, POINTS, TOLERANCES, xmds } from "../accuracy.ts";
import { workFolder } from "../peers.ts";
import { atLeast, digits, duration, row, table } from "../report.ts";
import { now, race } from "../timing.ts";

const GOAL = 1e-7;
const grid = { x: { from: -30, to: 30, points: POINTS } };

const COUNTS = Array.from({ length: 100 }, (_, j) => Math.round(500 * 1.025 ** j));

function ours(scheme: string, isAdaptive: boolean, engineName: "native" | "simd"): Entrant {
  const problem = (setting: number): NlsProblem =>
    ({
      grid,
      parameters: { nonlinearity: { kind: "power", strength: -2 } },
      initial: { u: "2*sech(x)" },
      // The settings count per unit of time, and our tolerance is for the whole run.
      time: isAdaptive ? { end: 5, tolerance: 5 * setting } : { end: 5, step: 5 / setting },
      scheme: { name: scheme },
    }) as NlsProblem;
  const settings = isAdaptive ? TOLERANCES : COUNTS;
  const cache = join(workFolder, `${scheme}-${isAdaptive}`);
  const engine = engineName === "native" ? createNative({ cache, required: true }) : engineName;
  const start = now();
  createSolver(problem(settings[0]), { engine }).dispose();
  return {
    name: `\`${scheme}\`, ${isAdaptive ? "adaptive" : "fixed steps"}, \`${engineName}\``,
    compiling: engineName === "native" ? now() - start : undefined,
    settings,
    run(setting): ReturnType<Entrant["run"]> {
      const { fields, seconds, steps } = solve(problem(setting), { engine });
      return { fields: [fields.u], seconds, steps };
    },
  };
}

export async function againstXmds(): Promise<void> {
  const exact = breather().sample(grid, 5);
  const theirs = [xmds("breather", "ARK45"), xmds("breather", "ARK89")];
  const adaptive = ["dop853", "splitting4", "splitting6"].map((scheme) => ours(scheme, true, "native"));
  const others = [
    ours("splitting4", false, "native"),
    ours("splitting4", true, "simd"),
    ours("splitting4", false, "simd"),
  ];
  const entries = [...theirs, ...adaptive, ...others].map((entrant) => loosest(entrant, [exact], GOAL));
  const times = await race(entries);
  const theirBest = Math.min(...times.slice(0, theirs.length));
  const ourBest = Math.min(...times.slice(theirs.length, theirs.length + adaptive.length));
  table(
    "The breather to an error of 1e-7",
    "method",
    "steps",
    "error",
    "compiling",
    "stepping time",
    "best of XMDS2 ÷ this (adaptive on `native`, at best ≥ 10)",
  );
  entries.forEach(({ name, compiling, steps, error }, j) => {
    const gain = theirBest / times[j];
    row(
      name,
      steps,
      digits(error, 2),
      compiling ? duration(compiling) : "",
      duration(times[j]),
      times[j] === ourBest ? atLeast(gain, 10) : gain.toFixed(2),
    );
  });
}
