/** What the command does with a sweep, and what it says. */

import { join } from "node:path";
import { counted } from "@dispersive/shared";
import { fileError } from "../files/errors.ts";
import { replaceFile } from "../files/io.ts";
import { FolderLock } from "../folder/lock.ts";
import { timeReached } from "../folder/record.ts";
import { shellWord } from "../folder/resume-command.ts";
import { EXIT } from "../terminal/exit.ts";
import { print, tell } from "../terminal/print.ts";
import { onStopSignal } from "../terminal/stop-signals.ts";
import { ENSEMBLE_FILE, ensembleRows } from "./ensemble.ts";
import type { Member, Sweep } from "./manifest.ts";
import type { Selection } from "./open.ts";
import { type PoolOptions, runMembers } from "./pool.ts";
import { queuedMembers } from "./queue.ts";
import { makeArray, type SubmitOptions } from "./slurm.ts";
import { isMissing, type State, stateOf } from "./state.ts";
import { csvOf, csvTable, jsonTable, oneLine, SUMMARY_FILE, textTable } from "./table.ts";

const commandFor = ({ path }: Sweep): string => `dispersive sweep ${shellWord(path)}`;

const statesOf = (sweep: Sweep, members = sweep.members): State[] => members.map((member) => stateOf(sweep, member));

const missingIn = ({ sweep, wanted }: Selection): Member[] =>
  wanted.filter((member) => isMissing(stateOf(sweep, member)));

function exitCodeOf({ sweep, wanted }: Selection): number {
  const others = statesOf(sweep, wanted).filter(({ status }) => status !== "complete");
  if (others.length === 0) return EXIT.done;
  return others.every(({ status }) => status === "failed") ? EXIT.numerical : EXIT.failed;
}

/** Prints the table. To save it too, the caller must hold the folder's lock. */
export function summarise(sweep: Sweep, isJson: boolean, isSaved = true): void {
  const states = statesOf(sweep);
  print(isJson ? JSON.stringify(jsonTable(sweep, states), undefined, 2) : textTable(sweep, states));
  if (!isSaved) return;
  const file = join(sweep.path, SUMMARY_FILE);
  replaceFile(file, [Buffer.from(csvTable(sweep, states))]);
  if (!isJson) print(`Table: ${file}`);
  const ensemble = ensembleRows(sweep, states);
  if (!ensemble) return;
  replaceFile(join(sweep.path, ENSEMBLE_FILE), [Buffer.from(csvOf(ensemble))]);
  if (!isJson) print(`Means over seeds: ${join(sweep.path, ENSEMBLE_FILE)}`);
}

/** Runs the missing members on this machine. Gives the exit code. */
export async function runHere(selection: Selection, options: Pick<PoolOptions, "jobs" | "member">): Promise<number> {
  const { sweep } = selection;
  const stop = new AbortController();
  onStopSignal(() => stop.abort());
  const members = missingIn(selection);
  const told = new Set<string>();
  let ended = 0;
  const onEnd = ({ member, status, record, error }: State, warnings: readonly string[]): void => {
    const reached = status === "interrupted" && record ? ` at ${timeReached(record)}` : "";
    tell(`[${++ended}/${members.length}] ${member.folder}: ${status}${reached}${error ? `. ${oneLine(error)}` : ""}`);
    for (const warning of warnings) {
      if (!told.has(warning)) tell(`warning: ${warning}`);
      told.add(warning);
    }
  };
  await runMembers(sweep, members, { ...options, signal: stop.signal, onEnd });
  if (!stop.signal.aborted || missingIn(selection).length === 0) return exitCodeOf(selection);
  const command = `${commandFor(sweep)}${process.env.SLURM_ARRAY_JOB_ID ? " --slurm" : ""}`;
  tell(`Interrupted. To go on from the checkpoints, repeat the command, or:\n  ${command}`);
  return EXIT.interrupted;
}

/** Gathers the table. It is shown even where it cannot be saved, as while a sweep is at work in the folder. */
export async function collect(selection: Selection, isJson: boolean): Promise<number> {
  const { path } = selection.sweep;
  const lock = await FolderLock.take(path).catch((error: unknown) => {
    tell(`warning: the table is not saved: ${(fileError(error, "write to", path) as Error).message}`);
  });
  try {
    summarise(selection.sweep, isJson, lock !== undefined);
  } finally {
    lock?.release();
  }
  return exitCodeOf(selection);
}

/** Hands Slurm the missing members that it does not hold already. Gives the exit code. */
export function runOnSlurm(selection: Selection, options: SubmitOptions, isJson: boolean): number {
  const { sweep, wanted } = selection;
  // Asked first, so that a task that ends in between is not submitted again.
  const queued = queuedMembers(sweep, !options.submit);
  const members = missingIn(selection).filter(({ folder }) => !queued.has(folder));
  for (const { folder, refusal } of wanted) if (refusal) tell(`warning: ${folder} is left out. ${oneLine(refusal)}`);
  const array = members.length > 0 ? makeArray(sweep, members, options) : undefined;
  const next = `For the table:\n  ${commandFor(sweep)} --collect`;
  if (isJson) {
    print(JSON.stringify({ folder: sweep.path, ...array, members: members.map(({ folder }) => folder) }, undefined, 2));
  } else if (!array) print(`Nothing to submit: no member is missing that is not queued or running. ${next}`);
  else {
    const size = `${counted(members.length, "member")} in ${counted(array.tasks, "task")}`;
    const where = array.cluster ? ` on ${array.cluster}` : "";
    if (array.job) print(`Submitted job ${array.job}${where}: ${size}, from ${array.script}\n${next}`);
    else print(`Wrote a job array of ${size}. To submit it:\n  sbatch ${shellWord(array.script)}\n${next}`);
  }
  return EXIT.done;
}
