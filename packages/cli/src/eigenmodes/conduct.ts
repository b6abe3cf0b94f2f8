/** Carries out `eigenmodes`: finds the modes, prints them and saves them. */

import { join } from "node:path";
import { eigenmodesFigure, sweepFigure } from "@dispersive/figures";
import type { Eigenmodes, EigenmodesOptions } from "@dispersive/pde";
import { wavePackageFor } from "@dispersive/shared";
import { npyBytes } from "../files/npy-file.ts";
import { chooseEngine, STEPS_IN_A_SEARCH } from "../host/engine-choice.ts";
import type { Host } from "../host/host.ts";
import { localHost } from "../host/local.ts";
import { OutputFolder } from "../output/output-folder.ts";
import { toPng } from "../pictures/png.ts";
import { type LoadedProblem, loadProblem } from "../problem/load.ts";
import { prepareProblem, withFilesRead } from "../problem/prepare.ts";
import { withTables } from "../problem/tables.ts";
import { defaultThreads } from "../running/options.ts";
import { type EngineFlags, engineOptions } from "../running/supervise.ts";
import { isOnTerminal, print, showStatus, tell } from "../terminal/print.ts";
import { searchStatus } from "../terminal/search-status.ts";
import { inTermsOfFlags, type QuestionFlags, questionOf } from "./flags.ts";
import { eigenmodesArrays, eigenmodesCsv, eigenmodesJson, eigenmodesText } from "./report.ts";

export interface EigenmodesFlags extends QuestionFlags, EngineFlags {
  readonly set?: string[];
  readonly out?: string;
  readonly json?: boolean;
  readonly force?: boolean;
}

const FILES = {
  table: "eigenvalues.csv",
  record: "eigenmodes.json",
  picture: "spectrum.png",
  sweep: "over.png",
} as const;
/** The names of what an earlier call may have left. */
const OWN_FILES = /^(over\.png|[rxyz]\.npy|(state|mode\d+)\..*\.npy)$/;
/** Between two lines of progress, in milliseconds. */
const GAP = { terminal: 300, log: 10_000 };

function progressLines(): EigenmodesOptions["onProgress"] {
  const [began, isLive] = [Date.now(), isOnTerminal()];
  const gap = isLive ? GAP.terminal : GAP.log;
  let due = began + gap;
  return ({ stage, applications, share }): void => {
    if (Date.now() < due) return;
    due = Date.now() + gap;
    const done =
      share === undefined
        ? `${applications} applications of the operator`
        : `${Math.floor(100 * share)} % of the eigenvalues`;
    (isLive ? showStatus : tell)(
      `Eigenmodes: ${stage && `${stage}, `}${done}, ${Math.round((Date.now() - began) / 1000)} s`,
    );
  };
}

async function find(given: LoadedProblem, flags: EigenmodesFlags): Promise<Eigenmodes> {
  const loaded = await withTables(given);
  const [library, question] = [await wavePackageFor(loaded.input.equation), await questionOf(flags)];
  const checkProblem: Host["checkProblem"] = async (stated) => library.checkEigenproblem(stated, question);
  const prepared = await prepareProblem(loaded, { ...localHost, checkProblem });
  const [{ problem }, input] = [prepared, withFilesRead(loaded.input, prepared)];
  const { engine: wish, threads = defaultThreads(problem), memoryLimit } = engineOptions(flags);
  const engine = await chooseEngine(problem, { engine: wish, steps: STEPS_IN_A_SEARCH });
  const watchers = { onSearch: searchStatus().update, onProgress: progressLines() };
  return library.eigenmodes(input, { ...question, ...watchers, engine, threads, memoryLimit });
}

export async function conduct(source: string, flags: EigenmodesFlags): Promise<void> {
  const loaded = await loadProblem(source, flags.set);
  const path = flags.out ?? join("runs", `${loaded.name}-eigenmodes`);
  const folder = new OutputFolder(path, Object.values(FILES), flags.force);
  const result = await find(loaded, flags)
    .catch((error: unknown) => Promise.reject(inTermsOfFlags(error)))
    .finally(() => showStatus(""));
  print(flags.json ? eigenmodesJson(result) : eigenmodesText(result));
  for (const warning of result.warnings) tell(`warning: ${warning}`);

  folder.discard(OWN_FILES);
  folder.write(FILES.table, eigenmodesCsv(result));
  folder.write(FILES.record, eigenmodesJson(result));
  const isTransverse = flags.transverse !== undefined || result.over?.name === "transverse";
  for (const [name, values] of eigenmodesArrays(result, isTransverse)) folder.write(name, npyBytes(values));
  folder.write(FILES.picture, await toPng(eigenmodesFigure(loaded.name, result)));
  if (result.over) folder.write(FILES.sweep, await toPng(sweepFigure(loaded.name, result)));
  const modes =
    result.modes.length > 0 ? [`${result.modes.length} mode${result.modes.length > 1 ? "s" : ""} as .npy`] : [];
  const saved = [FILES.table, FILES.record, ...modes, FILES.picture, ...(result.over ? [FILES.sweep] : [])];
  if (!flags.json) print(`Saved ${saved.join(", ")} in ${path}`);
}
