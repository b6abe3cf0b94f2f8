/** Carries out `reproduce`: chooses the experiments, runs them, prints the verdicts and writes the report. */
import { join } from "node:path";
import { figure } from "@dispersive/kernel/internal";
import { OutputFolder } from "../output/output-folder.ts";
import { EXIT } from "../terminal/exit.ts";
import { columns, print, showStatus, tell } from "../terminal/print.ts";
import { PAPERS, paperNamed } from "./papers.ts";
import { type Job, runJobs } from "./processes.ts";
import { report } from "./report.ts";
import { conclusion, type PaperResults, type Result, STANDINGS, standingOf } from "./result.ts";

export interface ReproduceFlags {
  readonly full?: boolean;
  readonly quick?: boolean;
  readonly memoryLimit?: number;
  readonly json?: boolean;
  readonly out?: string;
  readonly force?: boolean;
}

const REPORT_FILE = "report.html";

/** Runs until done or told to stop, and gives what was finished. */
async function runPapers(jobs: readonly Job[], full: boolean, memoryLimit?: number): Promise<PaperResults[]> {
  const stop = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => stop.abort());
  const results = new Map<Job, Result>();
  const showCount = (): void => showStatus(`${results.size} of ${jobs.length} experiments done`);
  showCount();
  await runJobs(jobs, { full, memoryLimit, signal: stop.signal }, (job, result) => {
    results.set(job, result);
    showCount();
  });
  showStatus("");
  const finished = jobs.filter((job) => results.has(job));
  return [...new Set(finished.map(({ paper }) => paper))].map(({ id, citation, experiments }) => ({
    id,
    citation,
    experiments: finished
      .filter(({ paper }) => paper.id === id)
      .map((job) => ({ ...experiments[job.index], ...(results.get(job) as Result) })),
  }));
}

function verdictTable(papers: readonly PaperResults[]): string {
  const rows = papers.flatMap(({ experiments }) =>
    experiments.map((one) => [STANDINGS[standingOf(one)], `${one.seconds.toFixed(1)} s`.padStart(7), one.name]),
  );
  const lines = columns(rows).split("\n");
  return papers.flatMap(({ id, experiments }) => [id, ...lines.splice(0, experiments.length)]).join("\n");
}

function resultsJson(papers: readonly PaperResults[]): string {
  const entries = papers.flatMap(({ id, experiments }) =>
    experiments.map(({ name, reproduces, passed, discrepancy, failure, seconds, findings }) => {
      return { paper: id, experiment: name, reproduces, passed, discrepancy, failure, seconds, findings };
    }),
  );
  return JSON.stringify(entries, null, 2);
}

export async function conduct(name: string | undefined, flags: ReproduceFlags): Promise<void> {
  const { full = false, quick = false } = flags;
  const chosen = name === undefined ? PAPERS : [paperNamed(name)];
  // A short run must not replace the report of a long one.
  const parts = ["papers", name !== undefined && chosen[0].id, full && "full", quick && "quick"].filter(Boolean);
  const folder = new OutputFolder(flags.out ?? join("runs", parts.join("-")), [REPORT_FILE], flags.force);
  const jobs = chosen.flatMap((paper) =>
    paper.experiments.flatMap((experiment, index) => (experiment.quick || !quick ? [{ paper, index }] : [])),
  );

  const began = performance.now();
  const papers = await runPapers(jobs, full, flags.memoryLimit);
  const seconds = (performance.now() - began) / 1000;
  const experiments = papers.flatMap((paper) => paper.experiments.map((one) => ({ id: paper.id, ...one })));
  const missing = jobs.length - experiments.length;
  const verdict =
    missing > 0 ? `Interrupted, with ${missing} of ${jobs.length} experiments not run.` : conclusion(papers);

  print(flags.json ? resultsJson(papers) : `${verdictTable(papers)}\n\n${verdict} It took ${figure(seconds)} s.`);
  const failures = experiments.filter(({ passed }) => !passed);
  for (const { id, name, failure } of failures) {
    tell(`error: ${id}, ${name}: ${failure ?? "a figure is not as expected. See the report."}`);
  }
  if (experiments.length > 0) {
    const path = folder.write(REPORT_FILE, report(papers, { verdict, full, quick, seconds }));
    (flags.json ? tell : print)(`Report: ${path}`);
  }
  process.exitCode = missing > 0 ? EXIT.interrupted : failures.length > 0 ? EXIT.failed : EXIT.done;
}
