import type { Command } from "commander";
import type { ConvergeFlags } from "../convergence/conduct.ts";
import { addEngineFlags, collect } from "../running/supervise.ts";

export function define(command: Command): void {
  command
    .description("measure errors and orders as the step or the grid is refined")
    .argument("<problem>", "a TOML or JSON file, or the name of a built-in example")
    .option("--schemes <a,b>", "the schemes to compare (default: the problem's)")
    .option("--steps <list>", "counts (50,100) or sizes (0.1,1/64) of steps (default: halve the step three times)")
    .option("--points <list>", "points along x, for the order in space")
    .option("--over <key=v1,v2>", "repeat the study for each value of one key", collect)
    .option("--norm <name>", "l2, max, or a Sobolev norm such as h1 or h0.5 (default: l2)")
    .option("--field <name>", "the field to measure (default: the equation's first)")
    .option("--exact <formula>", "the exact solution, in the coordinates and t")
    .option("--reference <scheme>", "the scheme of the finer run that otherwise stands in for it")
    .option("--set <key.path=value>", "change one key; may be repeated", collect);
  addEngineFlags(command)
    .option("--json", "print the studies as JSON in place of the tables")
    .option("--out <dir>", "the folder for the CSV file and the plots (default: runs/NAME-convergence)")
    .option("--force", "replace files there that this command did not write")
    .action(async (source: string, flags: ConvergeFlags) =>
      (await import("../convergence/conduct.ts")).conduct(source, flags),
    );
}
