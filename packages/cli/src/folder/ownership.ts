/** Which files of a folder a new run may replace. */
import { existsSync, lstatSync, statSync } from "node:fs";
import { join } from "node:path";
import { ProblemError } from "@dispersive/kernel";
import { PARTIAL, removeFile } from "../files/io.ts";
import { CHECKPOINT_FILE, hasCheckpoint, readCheckpoint } from "./checkpoint-file.ts";
import { findRecord, RECORD_FILE, type RunRecord, timeReached } from "./record.ts";
import { resumeCommand } from "./resume-command.ts";

export const PICTURES = { png: "overview.png", svg: "overview.svg" } as const;
export const WAVE_PICTURE = "steady.png";

/** True of a broken link too. */
export const isTaken = (folder: string, name: string): boolean =>
  lstatSync(join(folder, name), { throwIfNoEntry: false }) !== undefined;

/** The run in a folder. If run.json is lost or damaged, the checkpoint has a copy. */
function presentRun(folder: string): RunRecord | undefined {
  const record = findRecord(folder);
  if (record || !hasCheckpoint(folder)) return record;
  try {
    const saved = readCheckpoint(folder, { inPieces: true });
    // A run that was killed before it wrote run.json has nothing to lose.
    return saved.solver || isTaken(folder, RECORD_FILE) ? saved.record : undefined;
  } catch {
    // With both gone, nothing says which files are ours.
    return undefined;
  }
}

function occupied(folder: string, record: RunRecord): ProblemError {
  const time = timeReached(record);
  const resume = resumeCommand(folder, record.ranks);
  const state = {
    complete: `a complete run. Take it further with\n  ${resume} --end TIME\nor`,
    failed: `a run that failed after ${time}, as it would again on resume. Mend the problem, then`,
    interrupted: `a run that was interrupted at ${time}. Continue it with\n  ${resume}\nor`,
    running: `a run that is still going or was killed. Once it has stopped, continue it with\n  ${resume}\nor`,
  }[record.status];
  return new ProblemError(folder, `this folder holds ${state} choose another --out, or add --force to replace it.`);
}

/** Throws unless a new run may write these files. Gives the files of the run that it replaces. Touches nothing. */
export function checkVacancy(folder: string, wanted: readonly string[], force: boolean): readonly string[] {
  if (folder === "") throw new ProblemError("--out", "it is empty. Give the path of a folder.");
  if (!existsSync(folder)) return [];
  if (!statSync(folder).isDirectory()) throw new ProblemError(folder, "this is a file. Give --out a folder.");
  const present = presentRun(folder);
  if (present && !force) throw occupied(folder, present);
  const ours = present?.files ?? (hasCheckpoint(folder) ? [CHECKPOINT_FILE] : []);
  const foreign = wanted.filter((name) => !ours.includes(name) && isTaken(folder, name));
  if (foreign.length === 0) return ours;
  const cause = `the run would overwrite ${foreign.join(", ")}, which no readable run.json here lists as its own.`;
  throw new ProblemError(folder, `${cause} Even --force leaves such files alone: move them, or choose another --out.`);
}

/** Removes files, and what is left of any attempt to write them. */
export function removeFiles(folder: string, names: readonly string[]): void {
  for (const name of names) for (const ending of ["", PARTIAL]) removeFile(join(folder, name + ending));
}
