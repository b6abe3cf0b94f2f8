/** Whole problems against XMDS2, in processor time, each program with the method and setting that the search found. */
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { timed, workFolder } from "../peers.ts";
import { native } from "../problems.ts";
import { atLeast, atMost, duration, row, shapeName, table } from "../report.ts";
import { cpuSeconds } from "../timing.ts";
import { ENTRIES } from "../whole/entries.ts";
import { type Best, type Choice, type Entry, errorOf, goalOf, isTolerance } from "../whole/entry.ts";
import { ourAnswer, referenceOf, solvePaths } from "../whole/ours.ts";
import { bestOf } from "../whole/search.ts";
import { scriptOf, theirAnswer } from "../whole/theirs.ts";
import { compileXmds } from "../xmds.ts";

const OWN_PROCESS = fileURLToPath(new URL("whole-process.js", import.meta.url));

/** The first two are held to the targets. */
const WAYS = ["without compiling", "with compiling", "without the monitor", "in a new process"];

interface Outcome {
  readonly title: string;
  /** The seconds in each of `WAYS`. */
  readonly theirs: readonly number[];
  readonly ours: readonly number[];
}

const describe = ([method, setting]: Choice): string =>
  `${method}, ${isTolerance(setting) ? `tolerance ${setting.toExponential()}` : `${setting} steps`}`;

function timeTheirs(name: string, entry: Entry, choice: Choice): number[] {
  const compiling = compileXmds(name, scriptOf(name, entry, choice)).seconds;
  // The first run may have to make FFTW's plans, which XMDS2 then keeps.
  const [first, second] = [0, 1].map(() => timed(`./${name}`, "--duration", String(entry.end)).seconds);
  const running = Math.min(first, second);
  return [running, compiling + first, running, running];
}

function timeOurs(name: string, entry: Entry, choice: Choice): number[] {
  const cache = join(workFolder, `${name}-cache`);
  const [compiling, cached] = [0, 1].map(
    () => timed(process.execPath, OWN_PROCESS, name, cache, ...choice.map(String)).seconds,
  );
  const solving = (watch: boolean): number => {
    const start = cpuSeconds();
    solvePaths(entry, choice, { engine: native, watch });
    return cpuSeconds() - start;
  };
  const [watched, unwatched] = [true, false].map((watch) => Math.min(solving(watch), solving(watch)));
  return [watched, compiling, unwatched, cached];
}

/** Prints the problem's row of settings and errors. */
function measure(name: string, entry: Entry, best: Best): Outcome {
  const { title, shape } = entry;
  const reference = referenceOf(entry, native);
  const answer = ourAnswer(entry, solvePaths(entry, best.ours, { engine: native, watch: false }));
  const outcome = { title, theirs: timeTheirs(name, entry, best.xmds), ours: timeOurs(name, entry, best.ours) };
  const peer = theirAnswer(name, entry);
  const goal = goalOf(entry);
  row(
    title,
    shapeName(shape),
    goal.toExponential(),
    describe(best.xmds),
    atMost(errorOf(peer, reference) / goal, 1),
    describe(best.ours),
    atMost(errorOf(answer, reference) / goal, 1),
    atMost(errorOf(peer, answer) / goal, 2),
  );
  return outcome;
}

export async function wholeProblems(): Promise<void> {
  const problems = Object.entries(ENTRIES).map(([name, entry]) => [name, entry, entry.best ?? bestOf(name)] as const);
  table(
    "Whole problems: settings, and errors over the goal",
    "problem",
    "grid",
    "goal",
    "XMDS2",
    "its error (≤ 1)",
    "ours",
    "our error (≤ 1)",
    "difference (≤ 2)",
  );
  const outcomes = problems.map((problem) => measure(...problem));

  table(
    "Whole problems: XMDS2 ÷ ours (a mean ≥ 10 without compiling; ≥ 1 wherever a program takes over a second)",
    "problem",
    "XMDS2",
    "ours",
    "XMDS2, compiling too",
    "ours, compiling too",
    ...WAYS,
  );
  for (const { title, theirs, ours } of outcomes) {
    const ratios = WAYS.map((_, way) => {
      const ratio = theirs[way] / ours[way];
      return way < 2 && Math.max(theirs[way], ours[way]) > 1 ? atLeast(ratio, 1) : ratio.toFixed(2);
    });
    row(title, ...[theirs[0], ours[0], theirs[1], ours[1]].map(duration), ...ratios);
  }
  const columns = WAYS.map((_, way) => outcomes.map(({ theirs, ours }) => theirs[way] / ours[way]));
  const means = columns.map((ratios) => ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length));
  const blank = ["", "", "", ""];
  row("geometric mean", ...blank, ...means.map((mean, way) => (way ? mean.toFixed(2) : atLeast(mean, 10))));
  row("worst case", ...blank, ...columns.map((ratios) => Math.min(...ratios).toFixed(2)));
}
