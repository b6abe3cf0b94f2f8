import type { Command } from "commander";
import type { Host } from "../host/host.ts";
import { mayRunOn } from "../host/launcher.ts";
import { localHost } from "../host/local.ts";
import { resumeRun } from "../running/resume.ts";
import { addRunFlags, type RunFlags, supervise } from "../running/supervise.ts";

export function define(command: Command, host: Host = localHost): void {
  command
    .description("continue an interrupted run, or take a finished one further")
    .argument("<dir>", "the run folder")
    .option("--end <time>", "a new final time, as a number or a formula such as 4*pi");
  addRunFlags(command, "native, simd or portable (default: the run's own)").action(
    async (folder: string, flags: RunFlags & { end?: string }) => {
      if (!mayRunOn(host)) return;
      await supervise(folder, { ...flags, host }, (options) => resumeRun(folder, { ...options, end: flags.end }));
    },
  );
}
