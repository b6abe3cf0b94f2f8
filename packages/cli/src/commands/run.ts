import { join } from "node:path";
import { ProblemError } from "@dispersive/kernel";
import type { Command } from "commander";
import type { RunRecord } from "../folder/record.ts";
import { type Host, isDistributed } from "../host/host.ts";
import { mayRunOn } from "../host/launcher.ts";
import { localHost } from "../host/local.ts";
import { loadProblem } from "../problem/load.ts";
import { startRun } from "../running/start.ts";
import { addRunFlags, collect, engineOptions, type RunFlags, supervise } from "../running/supervise.ts";

interface Flags extends RunFlags {
  readonly out?: string;
  readonly set?: string[];
  readonly force?: boolean;
  readonly check?: boolean;
}

export function define(command: Command, host: Host = localHost): void {
  command
    .description("solve a problem and save the run in a folder")
    .argument("<problem>", "a TOML or JSON file, or the name of a built-in example")
    .option("--out <dir>", "the run folder (default: runs/NAME)")
    .option("--set <key.path=value>", "change one key; may be repeated", collect);
  addRunFlags(command)
    .option(
      "--check",
      "estimate the errors in time and space, by repeating the run with a shorter step and a finer grid",
    )
    .option("--force", "replace a run that is already in the folder")
    .action(async (source: string, flags: Flags) => {
      if (!mayRunOn(host)) return;
      if (isDistributed(host) && flags.check) {
        const remedy = "Run again with half the step, or more points, and compare the invariants and observables.";
        throw new ProblemError("--check", `it compares whole fields, and so does not work with --mpi. ${remedy}`);
      }
      const problem = await loadProblem(source, flags.set, host);
      const folder = flags.out ?? join("runs", problem.name);
      const check = async (record: RunRecord): Promise<RunRecord> =>
        (await import("../convergence/check.ts")).checkRun(problem, folder, record, engineOptions(flags).memoryLimit);
      await supervise(
        folder,
        { ...flags, host },
        (options) => startRun(problem, folder, { ...options, force: flags.force }),
        flags.check ? check : undefined,
      );
    });
}
