/** `run --check`: adds error estimates to a run that is complete and saved. */
import type { ErrorEstimate } from "@dispersive/kernel";
import { FolderLock } from "../folder/lock.ts";
import { RunFolder } from "../folder/reader.ts";
import { findRecord, type RunRecord, writeRecord } from "../folder/record.ts";
import { chooseEngine } from "../host/engine-choice.ts";
import type { LoadedProblem } from "../problem/load.ts";
import { prepareProblem } from "../problem/prepare.ts";
import { showStatus, tell } from "../terminal/print.ts";

async function estimate(
  loaded: LoadedProblem,
  folder: string,
  record: RunRecord,
  memoryLimit?: number,
): Promise<ErrorEstimate> {
  const { engine: kept, threads, lastFields = [] } = record;
  const names = [...record.fields, ...lastFields];
  try {
    const run = new RunFolder(folder).holding(names);
    const last = run.count - 1;
    const fields = Object.fromEntries(names.map((name) => [name, run.field(name, last)]));
    const final = { fields, origin: run.origin(last) };
    const { library, problem } = await prepareProblem(loaded, undefined, () => {});
    const engine = await chooseEngine(problem, { kept });
    return library.estimateError(problem, { final, engine, threads, memoryLimit });
  } catch (error) {
    return {
      field: names[0],
      norm: "l2",
      time: null,
      space: null,
      failures: [`No estimate: ${(error as Error).message}`],
    };
  }
}

/** The folder was not locked during the check, so another command may have taken the run further. */
async function save(folder: string, record: RunRecord): Promise<void> {
  const lock = await FolderLock.take(folder);
  try {
    if (findRecord(folder)?.seconds !== record.seconds) throw new Error("the run has changed meanwhile.");
    writeRecord(folder, record);
  } finally {
    lock.release();
  }
}

/** Whatever goes wrong here costs a warning, never the run. */
export async function checkRun(
  loaded: LoadedProblem,
  folder: string,
  record: RunRecord,
  memoryLimit?: number,
): Promise<RunRecord> {
  showStatus("The run is saved. Repeating it to estimate its errors…");
  const check = await estimate(loaded, folder, record, memoryLimit);
  const checked = { ...record, warnings: [...record.warnings, ...(check.warnings ?? [])], check };
  showStatus("");
  for (const warning of [...check.failures, ...(check.warnings ?? [])]) tell(`warning: ${warning}`);
  await save(folder, checked).catch((error: Error) => tell(`warning: The check is not in run.json: ${error.message}`));
  return checked;
}
