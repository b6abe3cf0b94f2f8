/** Puts a planned sweep into its folder. */
import { existsSync, readdirSync, rmdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { ProblemError } from "@dispersive/kernel";
import { FileError } from "../files/errors.ts";
import { withRetries } from "../files/io.ts";
import { hasCheckpoint } from "../folder/checkpoint-file.ts";
import { isLocked } from "../folder/lock.ts";
import { checkVacancy, isTaken, removeFiles } from "../folder/ownership.ts";
import { RECORD_FILE } from "../folder/record.ts";
import { ensembleFiles } from "./ensemble.ts";
import { INPUTS_FOLDER } from "./inputs.ts";
import { type Sweep, writeManifest } from "./manifest.ts";
import type { Plan } from "./plan.ts";
import { queuedMembers } from "./queue.ts";
import { ERRORS_FOLDER, noteFailure } from "./state.ts";
import { SUMMARY_FILE } from "./table.ts";

const tablesOf = (sweep: Sweep): string[] => [SUMMARY_FILE, ...ensembleFiles(sweep)];

/** Throws if the sweep would overwrite, or take for its own, what the one in the folder did not write. */
export function checkRoom(sweep: Sweep, present: Sweep | undefined): void {
  const { path, members } = sweep;
  const ours = new Set(present?.members.map(({ folder }) => folder));
  const isInTheWay = (name: string): boolean => {
    const folder = join(path, name);
    if (ours.has(name) || !existsSync(folder)) return false;
    return !statSync(folder).isDirectory() || isTaken(folder, RECORD_FILE) || hasCheckpoint(folder);
  };
  const table = tablesOf(sweep).find((name) => isTaken(path, name) && !(present && tablesOf(present).includes(name)));
  const foreign = table ?? members.map(({ folder }) => folder).find(isInTheWay);
  if (!foreign) return;
  const remedy = "Even --force leaves it alone: move it, or choose another --out.";
  throw new ProblemError(join(path, foreign), `the sweep needs this name, and did not write it. ${remedy}`);
}

function removeIfEmpty(folder: string): void {
  if (existsSync(folder) && readdirSync(folder).length === 0) withRetries(() => rmdirSync(folder));
}

/** Removes the results of a sweep, and no file of the user's. The manifest stays until its successor takes its place. */
function clear(old: Sweep, successor: Sweep): void {
  const { path, members } = old;
  if (members.some(({ folder }) => isLocked(join(path, folder))) || queuedMembers(old, true).size > 0) {
    throw new FileError(`members of ${path} are still running or queued. Wait for them, or stop them.`);
  }
  for (const member of members) {
    const folder = join(path, member.folder);
    // run.json is listed first and must go last, so that a removal cut short can be repeated.
    removeFiles(folder, checkVacancy(folder, [], true).toReversed());
    removeIfEmpty(folder);
    noteFailure(old, member, undefined);
  }
  const copiesOf = (sweep: Sweep): Set<string> =>
    new Set(sweep.members.flatMap(({ inputs = {} }) => Object.values(inputs)));
  const kept = copiesOf(successor);
  removeFiles(path, [...tablesOf(old), ...[...copiesOf(old)].filter((name) => !kept.has(name))]);
  for (const name of [INPUTS_FOLDER, ERRORS_FOLDER]) removeIfEmpty(join(path, name));
}

/** The caller holds the folder's lock. */
export async function storeSweep({ sweep, copies }: Plan, replaced: Sweep | undefined): Promise<void> {
  // The new data may come from a run that is about to be removed.
  await copies.write(sweep);
  if (replaced) clear(replaced, sweep);
  writeManifest(sweep);
}
