/** Carries out `branch`: follows the wave, prints the points and saves them. */

import { join } from "node:path";
import { branchFigure } from "@dispersive/figures";
import { ProblemError } from "@dispersive/kernel";
import { bindDefinitions, evaluate, quote } from "@dispersive/kernel/internal";
import type { Branch, BranchOptions } from "@dispersive/pde";
import { wavePackageFor } from "@dispersive/shared";
import { chooseEngine, STEPS_IN_A_SEARCH } from "../host/engine-choice.ts";
import { OutputFolder } from "../output/output-folder.ts";
import { toPng } from "../pictures/png.ts";
import { loadProblem } from "../problem/load.ts";
import { prepareProblem, withFilesRead } from "../problem/prepare.ts";
import { withTables } from "../problem/tables.ts";
import { defaultThreads } from "../running/options.ts";
import { type EngineFlags, engineOptions } from "../running/supervise.ts";
import { EXIT } from "../terminal/exit.ts";
import { isOnTerminal, print, showStatus, tell } from "../terminal/print.ts";
import { searchStatus } from "../terminal/search-status.ts";
import { onStopSignal } from "../terminal/stop-signals.ts";
import { branchArrays, branchCsv, branchJson, branchText, pointText } from "./report.ts";

export interface BranchFlags extends EngineFlags {
  readonly over: string;
  readonly direction?: BranchOptions["direction"];
  readonly maxPoints?: string;
  readonly stability: boolean;
  readonly set?: string[];
  readonly out?: string;
  readonly json?: boolean;
  readonly force?: boolean;
}

const FILES = { table: "branch.csv", record: "branch.json", diagram: "branch.png" } as const;
const FLAGS: Readonly<Record<string, string>> = { over: "--over", direction: "--direction", maxPoints: "--max-points" };
/** A log gets a line at most this often, in milliseconds. */
const LOG_GAP = 2000;

function rangeOf(text: string, problem: Parameters<typeof bindDefinitions>[0]): BranchOptions["over"] {
  const [, name, ...ends] = /^\s*(?:constants\.)?([^=\s]+)\s*=([^:]+):([^:]+)$/.exec(text) ?? [];
  const refusal = new ProblemError("--over", `got ${quote(text)}. Give a constant and its range, as in pump=1:2.5.`);
  if (!name) throw refusal;
  try {
    const [low, high] = ends.map((end) => evaluate(end, bindDefinitions(problem)).re);
    return { [name]: [low, high] };
  } catch {
    throw refusal;
  }
}

async function follow(source: string, flags: BranchFlags): Promise<[string, OutputFolder, Branch, boolean]> {
  const stated = await withTables(await loadProblem(source, flags.set));
  const loaded = { ...stated, input: { steady: {}, ...stated.input } };
  const folder = new OutputFolder(
    flags.out ?? join("runs", `${loaded.name}-branch`),
    Object.values(FILES),
    flags.force,
  );
  const prepared = await prepareProblem(loaded);
  const [{ problem }, input] = [prepared, withFilesRead(loaded.input, prepared)];
  const { engine: wish, threads = defaultThreads(problem), memoryLimit } = engineOptions(flags);
  const machine = {
    engine: await chooseEngine(problem, { engine: wish, steps: STEPS_IN_A_SEARCH }),
    threads,
    memoryLimit,
  };
  const [stop, status] = [new AbortController(), searchStatus()];
  let [stopListening, due] = [(): void => {}, Date.now() + LOG_GAP];
  try {
    const branch = await (await wavePackageFor(problem.equation)).followBranchAsync(input, {
      ...machine,
      over: rangeOf(flags.over, problem),
      direction: flags.direction,
      maxPoints: flags.maxPoints === undefined ? undefined : Number(flags.maxPoints),
      stability: flags.stability,
      signal: stop.signal,
      onSearch: status.update,
      onPoint(point, count): void {
        // Until there is a point to keep, a signal ends the process at once.
        if (count === 1) stopListening = onStopSignal(() => stop.abort());
        const line = `Point ${count}: ${pointText(point)}`;
        if (isOnTerminal()) showStatus(line);
        else if (Date.now() >= due) {
          tell(line);
          due = Date.now() + LOG_GAP;
        }
      },
    });
    return [loaded.name, folder, branch, stop.signal.aborted];
  } catch (error) {
    throw error instanceof ProblemError && Object.hasOwn(FLAGS, error.key)
      ? new ProblemError(FLAGS[error.key], error.detail)
      : error;
  } finally {
    showStatus("");
    stopListening();
  }
}

export async function conduct(source: string, flags: BranchFlags): Promise<void> {
  const [name, folder, branch, isInterrupted] = await follow(source, flags);
  print(flags.json ? branchJson(branch) : branchText(branch));
  for (const warning of branch.warnings) tell(`warning: ${warning}`);
  const files = [
    [FILES.table, branchCsv(branch)],
    [FILES.record, branchJson(branch)],
    ...branchArrays(branch),
  ] as const;
  for (const [file, content] of files) folder.write(file, content);
  folder.write(FILES.diagram, await toPng(branchFigure(name, branch)));
  if (!flags.json) print(`Saved ${[...files.map(([file]) => file), FILES.diagram].join(", ")} in ${folder.path}`);
  if (isInterrupted) process.exitCode = EXIT.interrupted;
}
