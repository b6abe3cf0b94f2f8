import type { Command } from "commander";
import type { BranchFlags } from "../branch/conduct.ts";
import { addEngineFlags, collect } from "../running/supervise.ts";

export function define(command: Command): void {
  command
    .description("follow a steady wave as a constant changes, and test its stability")
    .argument("<problem>", "a TOML or JSON file, or the name of a built-in example")
    .requiredOption("--over <name=low:high>", "the constant to follow, and its range")
    .option("--direction <up|down|both>", "the way in which the constant first moves (default: both)")
    .option("--max-points <count>", "stop at this many points (default: 200)")
    .option("--no-stability", "compute no spectra")
    .option("--set <key.path=value>", "change one key; may be repeated", collect);
  addEngineFlags(command)
    .option("--json", "print the branch as JSON in place of the table")
    .option("--out <dir>", "the folder for the table, the waves and the diagram (default: runs/NAME-branch)")
    .option("--force", "replace files there that this command did not write")
    .action(async (source: string, flags: BranchFlags) =>
      (await import("../branch/conduct.ts")).conduct(source, flags),
    );
}
