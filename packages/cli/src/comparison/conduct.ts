/** From the flags of `compare` to its table and picture. */
import { basename, resolve } from "node:path";
import { ProblemError } from "@dispersive/kernel";
import { describeRun } from "@dispersive/shared";
import { greatest } from "d3-array";
import { RunFolder } from "../folder/reader.ts";
import { formatOf } from "../output/output-file.ts";
import { checkPictureTarget, saveStill } from "../pictures/save-picture.ts";
import { columns, print, tell } from "../terminal/print.ts";
import { type Comparison, compareFields, type Difference, timeText } from "./measure.ts";
import { Pair } from "./pair.ts";
import { comparisonFigure } from "./picture.ts";

export interface CompareFlags {
  readonly field?: string;
  readonly to?: string;
  readonly json?: boolean;
  readonly plots?: boolean;
  readonly force?: boolean;
}

/** The views of the runs that hold the fields. Those that both have snapshots of go before those with only a last state. */
function openRuns(
  folders: readonly string[],
  chosen?: string,
): { runs: [RunFolder, RunFolder]; names: string[]; leftOut: string[] } {
  const opened = folders.map((folder) => new RunFolder(folder));
  const [a, b] = opened.map(({ record }) => [...new Set([...record.fields, ...(record.lastFields ?? [])])]);
  const common = a.filter((name) => b.includes(name));
  const atHand = common.filter((name) => opened.every(({ record }) => record.fields.includes(name)));
  const isEndAlone = opened.some((run) => run.showsLastState) && opened[0].record.time === opened[1].record.time;
  const names = [
    ...new Set(chosen?.split(",").map((name) => name.trim()) ?? (atHand.length > 0 && !isEndAlone ? atHand : common)),
  ];
  if (names.length === 0) {
    const cause = `The runs share no field: one has ${a.join(", ")} and the other ${b.join(", ")}.`;
    throw new ProblemError("", `${cause} Give runs whose fields have the same names.`);
  }
  const runs = opened.map((run) => run.holding(names)) as [RunFolder, RunFolder];
  for (const run of runs) {
    run.indexOf(-1, run.path);
    for (const name of names) run.dtype(name);
  }
  const others = [...new Set([...a, ...b])].filter((name) => !names.includes(name));
  return { runs, names, leftOut: chosen === undefined ? others : [] };
}

function report(pair: Pair, { fields, notes }: Comparison): string {
  const sides = pair.runs.map(({ path, record }, j) => [
    "AB"[j],
    path,
    `${record.problem.equation}: ${describeRun(record).join(", ")}`,
  ]);
  const size = (value: number): string => (value === 0 ? "0" : value.toExponential(2));
  const rows = Object.entries(fields).map(([name, { relativeL2, relativeMax, l2, max, history }]) => {
    const worst = greatest(history, (one) => one.relativeL2) as Difference;
    const when = worst.relativeL2 > 0 ? ` at ${timeText(pair, worst.time)}` : "";
    return [name, ...[relativeL2, relativeMax, l2, max].map(size), `${size(worst.relativeL2)}${when}`];
  });
  const heads = ["field", "relative L2", "relative max", "L2", "max", "largest relative L2"];
  const title = `A − B at ${timeText(pair, pair.times[pair.times.length - 1])}, relative to B:`;
  return [columns(sides, ""), ...notes, "", title, columns([heads, ...rows])].join("\n");
}

export async function compareRuns(first: string, second: string, flags: CompareFlags): Promise<void> {
  const { runs, names, leftOut } = openRuns([first, second], flags.field);
  const { to = `${runs.map(({ path }) => basename(resolve(path))).join("-vs-")}.png`, plots = true } = flags;
  const format = formatOf(to, ["png", "svg"]);
  if (plots) for (const run of runs) checkPictureTarget(to, format, run, flags.force);

  const pair = new Pair(runs);
  const comparison = compareFields(pair, names, leftOut);
  for (const warning of comparison.warnings) tell(`warning: ${warning}`);
  if (!flags.json) print(report(pair, comparison));
  if (plots) await saveStill(to, format, comparisonFigure(pair, comparison));
  if (flags.json) print(JSON.stringify({ ...comparison, ...(plots && { picture: to }) }, null, 2));
  else if (plots) print(`\nPicture: ${to}`);
}
