/** Carries out `converge`: runs the studies, prints them and saves them. */
import { join } from "node:path";
import type { Study } from "@dispersive/kernel";
import { chooseEngine } from "../host/engine-choice.ts";
import { OutputFolder } from "../output/output-folder.ts";
import { toPng } from "../pictures/png.ts";
import { loadProblem } from "../problem/load.ts";
import { prepareProblem } from "../problem/prepare.ts";
import { defaultThreads } from "../running/options.ts";
import { type EngineFlags, engineOptions } from "../running/supervise.ts";
import { EXIT } from "../terminal/exit.ts";
import { print, showStatus, tell } from "../terminal/print.ts";
import { studiesCsv } from "./csv.ts";
import { inTermsOfFlags, type StudyFlags, studyOptions, type Variant, variantsOf } from "./flags.ts";
import { studyFigure } from "./plots.ts";
import { overviewTable, studyTable, warningsOf } from "./table.ts";

export interface ConvergeFlags extends StudyFlags, EngineFlags {
  readonly set?: string[];
  readonly out?: string;
  readonly json?: boolean;
  readonly force?: boolean;
}

const FILES = { table: "convergence.csv", order: "order.png", cost: "cost.png" } as const;

/** Its finer levels and its reference take about this many times the work of the problem as stated. */
export const RUNS_IN_A_STUDY = 16;

/** The tables of one value are printed as soon as they are known. */
async function runStudies(variants: readonly Variant[], flags: ConvergeFlags): Promise<Study[]> {
  const options = await studyOptions(flags);
  const { engine, threads, memoryLimit } = engineOptions(flags);
  const prepared = await Promise.all(variants.map(({ problem }) => prepareProblem(problem)));
  const wish = { engine, runs: RUNS_IN_A_STUDY };
  const engines = await Promise.all(prepared.map(({ problem }) => chooseEngine(problem, wish)));
  return prepared.flatMap(({ library, problem }, j) => {
    const machine = { engine: engines[j], memoryLimit, threads: threads ?? defaultThreads(problem) };
    try {
      const found = library.converge(problem, { ...options, ...machine, onRun: showStatus });
      const studies = found.map(({ scheme, ...rest }) => ({ scheme, ...variants[j].label, ...rest }));
      showStatus("");
      if (!flags.json) for (const study of studies) print(`${studyTable(study)}\n`);
      return studies;
    } catch (error) {
      showStatus("");
      throw inTermsOfFlags(error);
    }
  });
}

export async function conduct(source: string, flags: ConvergeFlags): Promise<void> {
  const loaded = await loadProblem(source, flags.set, undefined, flags.exact);
  const path = flags.out ?? join("runs", `${loaded.name}-convergence`);
  const folder = new OutputFolder(path, Object.values(FILES), flags.force);
  const studies = await runStudies(await variantsOf(loaded, flags), flags);
  if (flags.json) print(JSON.stringify(studies, null, 2));
  else if (studies.length > 1) print(`${overviewTable(studies)}\n`);
  for (const warning of warningsOf(studies)) tell(`warning: ${warning}`);

  folder.write(FILES.table, studiesCsv(studies));
  folder.write(FILES.order, await toPng(studyFigure(loaded.name, studies, studies[0].variable)));
  folder.write(FILES.cost, await toPng(studyFigure(loaded.name, studies, "seconds")));
  if (!flags.json) print(`Saved ${Object.values(FILES).join(", ")} in ${path}`);
  if (studies.some(({ runs }) => runs.some(({ error, excluded }) => error !== null && excluded !== "failed"))) return;
  tell(
    "error: no error could be measured, since every run or its reference failed. Try smaller steps or an earlier end.",
  );
  process.exitCode = EXIT.numerical;
}
