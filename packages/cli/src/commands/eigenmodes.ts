import type { Command } from "commander";
import type { EigenmodesFlags } from "../eigenmodes/conduct.ts";
import { addEngineFlags, collect } from "../running/supervise.ts";

export function define(command: Command): void {
  command
    .description("find levels, frequencies, bands or growth rates, and their modes")
    .argument("<problem>", "a TOML or JSON file, or the name of a built-in example")
    .option("--count <n>", "how many modes: the lowest, unless --near or --growing is given (default: 10, or all)")
    .option("--near <z>", "the modes nearest to this value of λ; -8.2i stands for the level 8.2")
    .option("--growing", "the modes that grow fastest")
    .option("--bloch <k>", "the Bloch wavenumber, or one for each axis, as in 0.5,0")
    .option("--transverse <k>", "the wavenumber along a further axis, on which the state does not depend")
    .option(
      "--over <name=list>",
      "repeat for each value of bloch, transverse, a constant or a key: 0,0.5,1 or 0:1:21",
      collect,
    )
    .option("--check", "repeat on a finer grid and in a wider box, and say how far each eigenvalue moves")
    .option("--set <key.path=value>", "change one key; may be repeated", collect);
  addEngineFlags(
    command,
    "native, simd or portable (default: native on a large grid if there is a C compiler, else simd)",
  )
    .option("--json", "print the result as JSON in place of the table")
    .option("--out <dir>", "the folder for the table, the modes and the pictures (default: runs/NAME-eigenmodes)")
    .option("--force", "replace files there that this command did not write")
    .action(async (source: string, flags: EigenmodesFlags) =>
      (await import("../eigenmodes/conduct.ts")).conduct(source, flags),
    );
}
