import { type Command, Option } from "commander";
import { MEMORY_FLAG, parseMemory } from "../machine/resource-limits.ts";
import type { ReproduceFlags } from "../reproduction/conduct.ts";

export function define(command: Command): void {
  command
    .description("run the experiments of the papers and write a report")
    .argument("[paper]", "one paper, by its id or a part of it, such as guo (default: all thirteen)")
    .option("--full", "use the papers' own sizes; henning-warnegard then takes about an hour")
    .option("--quick", "run only the quickest experiments, at least one of each paper")
    .option(MEMORY_FLAG, "run only as many experiments at once as fit in this, at 512M each", parseMemory)
    .option("--json", "print the results as JSON in place of the table")
    .option("--out <dir>", "the folder for report.html (default: runs/papers)")
    .option("--force", "replace a report.html there that this command did not write")
    // The command starts itself with this flag to run one experiment in a process of its own.
    .addOption(new Option("--child <index>").hideHelp())
    .action(async (paper: string, flags: ReproduceFlags & { child?: string }) => {
      if (flags.child === undefined) return (await import("../reproduction/conduct.ts")).conduct(paper, flags);
      return (await import("../reproduction/processes.ts")).serve(paper, Number(flags.child), flags.full === true);
    });
}
