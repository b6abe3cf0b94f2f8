import { figureWithin } from "@dispersive/kernel/internal";
import { timeOf, valueText } from "@dispersive/shared";
import type { Command } from "commander";
import type { Selection } from "../export/contents.ts";
import type { ExportOptions } from "../export/export-run.ts";
import { print, tell } from "../terminal/print.ts";

function snapshotWords({ run, fields, first, count }: Selection): string {
  const { start, end } = run.record.problem.time;
  const [from, to] = [first, first + count - 1].map((snapshot) => figureWithin(run.time(snapshot), end - start, 8));
  const one = run.showsLastState ? "the last state" : `snapshot ${first}`;
  const times = valueText(timeOf(run.record.problem), count === 1 ? from : `${from} to ${to}`);
  return `${fields.join(", ")} at ${count === 1 ? one : `${count} snapshots`}, ${times}`;
}

async function action(folder: string, flags: ExportOptions): Promise<void> {
  const { exportRun } = await import("../export/export-run.ts");
  const selection = await exportRun(folder, flags);
  const { run, fields, count, observables } = selection;
  const parts = [
    count > 0 && snapshotWords(selection),
    observables && `${observables.t.length} samples of the observables`,
  ];
  print(`Wrote ${flags.to}: ${parts.filter(Boolean).join(", and ")}.`);
  if (count > 0) {
    const left = flags.field ? [] : (run.record.lastFields ?? []).filter((name) => !fields.includes(name));
    if (count < run.count && flags.snapshot === undefined) tell("For all snapshots, give a name that ends in .pvd.");
    if (left.length > 0) tell(`For the last state of the other fields, add --field ${left.join()}.`);
    if (run.record.samples && !observables)
      tell("For the observables, add --observables and write a .csv, .h5, .npz or .mat.");
  }
  if (run.record.status !== "complete") tell(`warning: the run is not complete: its status is ${run.record.status}.`);
}

export function define(command: Command): void {
  const addNames = (names: string, all: string[] = []): string[] => [...all, ...names.split(",")];
  command
    .description("write a run as HDF5, NumPy, MATLAB, CSV or VTK")
    .argument("<dir>", "the run folder")
    .requiredOption(
      "--to <file>",
      "the file to write: .h5, .npz, .mat, .csv, or for ParaView .vti (one time) or .pvd (all)",
    )
    .option("--field <names>", "only these fields, as in u,ut", addNames)
    .option("--snapshot <n>", "only this snapshot, from 0; -1 is the last")
    .option("--observables", "only the observables")
    .option("--force", "replace the file if it exists")
    .action(action);
}
