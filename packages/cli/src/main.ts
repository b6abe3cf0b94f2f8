import { ProblemError } from "@dispersive/kernel";
import { Command, CommanderError } from "commander";
import { version } from "../package.json";
import type { Host } from "./host/host.ts";
import { EXIT, reportError } from "./terminal/exit.ts";
import { write } from "./terminal/print.ts";

/** Only the command that is asked for is loaded. Each describes and implements itself in `define`. */
const commands: Record<string, () => Promise<{ define(command: Command, host?: Host): void }>> = {
  run: () => import("./commands/run.ts"),
  resume: () => import("./commands/resume.ts"),
  list: () => import("./commands/list.ts"),
  init: () => import("./commands/init.ts"),
  plot: () => import("./commands/plot.ts"),
  compare: () => import("./commands/compare.ts"),
  export: () => import("./commands/export.ts"),
  converge: () => import("./commands/converge.ts"),
  eigenmodes: () => import("./commands/eigenmodes.ts"),
  branch: () => import("./commands/branch.ts"),
  reproduce: () => import("./commands/reproduce.ts"),
  sweep: () => import("./commands/sweep.ts"),
  play: () => import("./commands/play.ts"),
};

/** @param host That of `--mpi`. */
async function runCommand(words: readonly string[], host?: Host): Promise<void> {
  if (host && Object.hasOwn(commands, words[0]) && !["run", "resume"].includes(words[0])) {
    throw new ProblemError("--mpi", `only run and resume take it. Start ${words[0]} as one process, without it.`);
  }
  const program = new Command("dispersive")
    .description("Solves dispersive wave equations. Try: dispersive run soliton-collision")
    .version(version)
    .configureOutput({ writeOut: (text) => write("stdout", text), writeErr: (text) => write("stderr", text) })
    .showHelpAfterError("Add --help for the usage.")
    .exitOverride();
  for (const name of Object.hasOwn(commands, words[0]) ? [words[0]] : Object.keys(commands)) {
    (await commands[name]()).define(program.command(name), host);
  }
  await program.parseAsync(words.length > 0 ? words : ["--help"], { from: "user" });
}

function fail(error: unknown): void {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  else process.exitCode = reportError(error);
}

/** MPI starts before the words are read, so that one rank alone speaks of a mistake in them. */
async function main(words: readonly string[]): Promise<void> {
  if (!words.includes("--mpi")) return runCommand(words);
  await (await import("./mpi/start.ts")).underMpi((host) => runCommand(words, host).catch(fail));
}

main(process.argv.slice(2)).catch(fail);
