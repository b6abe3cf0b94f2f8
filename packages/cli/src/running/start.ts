import { join } from "node:path";
import { makeFolder } from "../files/io.ts";
import { writeNpy } from "../files/npy-file.ts";
import { CHECKPOINT_FILE, writeCheckpoint } from "../folder/checkpoint-file.ts";
import { FolderLock } from "../folder/lock.ts";
import { checkVacancy, PICTURES, removeFiles, WAVE_PICTURE } from "../folder/ownership.ts";
import { RECORD_FILE, type RemarkOnFile, writeRecord } from "../folder/record.ts";
import { RunWriter } from "../folder/run-writer.ts";
import type { HostSnapshot } from "../folder/snapshot-writer.ts";
import { localHost } from "../host/local.ts";
import type { LoadedProblem } from "../problem/load.ts";
import { prepareProblem } from "../problem/prepare.ts";
import { withArraysApart } from "./arrays-apart.ts";
import { finish, writeFailure } from "./finish.ts";
import { defaultThreads, type Outcome, type RunOptions, watched } from "./options.ts";
import { firstRecord, Recorder } from "./recorder.ts";

export interface StartOptions extends RunOptions {
  /** Replace a run that is already in the folder. */
  readonly force?: boolean;
  /** Save the problem's arrays as files of the folder, and not as lists in run.json. */
  readonly savesArrays?: boolean;
}

/** Solves a problem into a run folder. Bad input is refused before the folder is made or touched. */
export async function startRun(loaded: LoadedProblem, folder: string, options: StartOptions = {}): Promise<Outcome> {
  const { host = localHost, memoryLimit, force = false, plots = true } = options;
  const remarks: RemarkOnFile[] = [];
  const prepared = await prepareProblem(loaded, host, (kind, text) => remarks.push({ kind, text }));
  checkVacancy(folder, [], force);
  const { accuracy } = prepared.problem;
  const { stated, problem, chosen } = accuracy
    ? await (await import("./accuracy.ts")).withChosenSettings(loaded, prepared, options)
    : { ...prepared, chosen: undefined };
  const solvers = await host.solversFor(problem, options, options.stop);
  const { threads = defaultThreads(problem, host) } = options;
  const began = process.uptime();
  const solver = watched(options, (onSearch) =>
    solvers.create(problem, { threads, memoryLimit, onSearch, chosen, mayLend: true }),
  );
  const setUpSeconds = process.uptime() - began;
  let lock: FolderLock | undefined;
  let writer: RunWriter | undefined;
  try {
    let first: HostSnapshot | undefined = solver.snapshot();
    const [named, arrays] = options.savesArrays ? withArraysApart(stated, folder) : [stated, new Map()];
    const record = firstRecord(loaded.name, named, solver, first, setUpSeconds);
    const drawsWave = plots && solver.steady !== undefined;
    const planned = {
      ...record,
      files: [...record.files, ...arrays.keys(), ...(drawsWave ? [WAVE_PICTURE] : [])],
      ranks: host.ranks,
      ...(remarks.length > 0 && { remarks }),
      accuracy,
      check: solver.check,
    };
    const wanted = plots ? [...planned.files, PICTURES.png] : planned.files;
    checkVacancy(folder, wanted, force);

    makeFolder(folder);
    lock = await FolderLock.take(folder);
    // Another run may have come and gone since the first check.
    const replaced = checkVacancy(folder, wanted, force);
    // These two stay until their successors take their place, so that the folder is known for ours at every moment.
    const stale = replaced.filter((name) => name !== RECORD_FILE && name !== CHECKPOINT_FILE);
    removeFiles(folder, stale);
    writeCheckpoint(folder, { record: planned, problem }, false);
    writeRecord(folder, planned);
    for (const [name, values] of arrays) writeNpy(join(folder, name), values);
    writer = RunWriter.create(folder, planned, solver, first);
    // A large field must not stay in memory for the whole run.
    first = undefined;

    const session = { folder, lock, solver, writer, record: { ...planned, ...writer.counts } };
    if (drawsWave) {
      const { saveWave } = await import("./save-wave.ts");
      await saveWave(session).catch((error: Error) =>
        options.onWarning?.(`No picture of the wave could be made: ${error.message}`),
      );
    }
    return await finish(new Recorder(session, options), session, options);
  } catch (error) {
    throw writeFailure(error, folder, host.ranks);
  } finally {
    solver.dispose();
    writer?.close();
    lock?.release();
  }
}
