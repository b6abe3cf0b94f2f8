/** Finds or makes the sweep that a command line names. */
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { ProblemError } from "@dispersive/kernel";
import { FileError, fileError } from "../files/errors.ts";
import { makeFolder } from "../files/io.ts";
import { FolderLock } from "../folder/lock.ts";
import { type LoadedProblem, loadProblem } from "../problem/load.ts";
import { parseLists } from "./lists.ts";
import { findSweep, MANIFEST_FILE, type Member, type Sweep } from "./manifest.ts";
import { checkSomeCanRun, type Plan, planSweep } from "./plan.ts";
import { checkRoom, storeSweep } from "./store.ts";

export interface Request {
  readonly over?: readonly string[];
  readonly set?: readonly string[];
  readonly out?: string;
  readonly force?: boolean;
}

export interface Selection {
  readonly sweep: Sweep;
  /** The members that the command is about. */
  readonly wanted: readonly Member[];
}

/** The sweep in `source`, if that is the folder of one and not a problem. */
function storedSweep(source: string, request: Request): Selection | undefined {
  const sweep = existsSync(join(source, MANIFEST_FILE)) ? findSweep(source) : undefined;
  if (!sweep) return undefined;
  const flag = (["over", "set", "out", "force"] as const).find((name) => request[name] !== undefined);
  if (!flag) return { sweep, wanted: sweep.members };
  throw new ProblemError(`--${flag}`, `${source} is a sweep already. To change it, give its problem, and --out.`);
}

function folderFor({ name }: LoadedProblem, { out = join("runs", `${name}-sweep`) }: Request): string {
  if (out !== "" && (!existsSync(out) || statSync(out).isDirectory())) return out;
  throw new ProblemError("--out", "it is not a folder. Give the path of one.");
}

async function plan(source: string, request: Request): Promise<Plan & { present?: Sweep }> {
  const loaded = await loadProblem(source, request.set, undefined, request.over);
  const path = folderFor(loaded, request);
  const present = findSweep(path);
  const kept = request.force ? undefined : present;
  const planned = await planSweep(loaded, await parseLists(request.over ?? []), path, kept);
  const known = new Set(kept?.members.map(({ folder }) => folder));
  if (!planned.wanted.some(({ folder }) => known.has(folder))) await checkSomeCanRun(loaded, planned);
  return { ...planned, present };
}

/** The sweep as its folder has it. Writes nothing. */
export async function lookUpSweep(source: string, request: Request): Promise<Selection> {
  const stored = storedSweep(source, request);
  if (stored) return stored;
  const path = folderFor(await loadProblem(source), request);
  const sweep = findSweep(path);
  if (!sweep) throw new ProblemError(path, 'there is no sweep here. Give a folder that "dispersive sweep" made.');
  // If lists are given, they must be those of the sweep in the folder, or another sweep's table would be shown.
  return request.over ? plan(source, request) : { sweep, wanted: sweep.members };
}

/** Works on a sweep as the only writer of its manifest and table. Bad input is refused before the folder is touched. */
export async function withSweep(
  source: string,
  request: Request,
  work: (selection: Selection) => Promise<void> | void,
): Promise<void> {
  const stored = storedSweep(source, request);
  const planned = stored ? undefined : await plan(source, request);
  const selection = (stored ?? planned) as Selection;
  const { path } = selection.sweep;
  let lock: FolderLock | undefined;
  try {
    if (planned) checkRoom(planned.sweep, planned.present);
    makeFolder(path);
    lock = await FolderLock.take(path);
    if (!isDeepStrictEqual(findSweep(path), stored?.sweep ?? planned?.present)) {
      throw new FileError(`another command has just changed the sweep in ${path}. Try again.`);
    }
    if (planned) await storeSweep(planned, request.force ? planned.present : undefined);
    await work(selection);
  } catch (error) {
    throw fileError(error, "write to", path);
  } finally {
    lock?.release();
  }
}
