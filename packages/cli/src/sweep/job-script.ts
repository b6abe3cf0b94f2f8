/** The batch script of a Slurm job array. */
import { resolve } from "node:path";
import { ProblemError } from "@dispersive/kernel";
import { quote } from "@dispersive/kernel/internal";
import { assetPath } from "../assets.ts";
import { shellWord } from "../folder/resume-command.ts";
import { type Sweep, slug } from "./manifest.ts";
import type { MemberOptions } from "./worker.ts";

export const SLURM_FOLDER = "slurm";

export interface ArrayOptions {
  readonly member: MemberOptions;
  /** The most tasks that run at once. */
  readonly jobs?: number;
  /** The user's options for sbatch. */
  readonly sbatch: readonly string[];
}

const SECONDS_OF_NOTICE = 60;

export function checkSbatchOption(option: string): void {
  if (!/^--[a-z][a-z-]*(=\P{Cc}*)?$/u.test(option)) {
    const remedy = "Give one long option on one line to each, as in --sbatch=--time=2:00:00 --sbatch=--mem=4G.";
    throw new ProblemError("--sbatch", `got ${quote(option)}. ${remedy}`);
  }
  // sbatch takes the beginning of an option's name for the whole.
  if (/^--(ar(r|ra|ray)?|wr(a|ap)?)(=|$)/.test(option)) {
    throw new ProblemError(
      "--sbatch",
      `the sweep sets ${quote(option)} itself. Shape the array with --tasks and --jobs.`,
    );
  }
}

/** sbatch reads these lines itself. It knows quotes and backslashes, and expands nothing. */
function directive(option: string): string {
  const quoted = (value: string): string => `"${value.replace(/["\\]/g, "\\$&")}"`;
  return `#SBATCH ${option.replace(/(?<==).*/su, (value) => (/^[\w.,:/@%=+-]*$/.test(value) ? value : quoted(value)))}`;
}

/** A path as a word of bash, on one line: sbatch refuses a script that seems to have DOS line ends. */
const bashWord = (path: string): string =>
  shellWord(path).replace(/[\n\r]/g, (end) => (end === "\n" ? "'$'\\n''" : "'$'\\r''"));

/** `tasks` holds, for each task of the array, the folders of its members. */
export function jobScript(sweep: Sweep, tasks: readonly (readonly string[])[], options: ArrayOptions): string {
  const { engine, threads, memoryLimit, plots } = options.member;
  const path = resolve(sweep.path);
  // In a pattern for Slurm's log, % and \ have meanings, and a directive cannot span lines.
  const canSlurmLog = !/[%\\\p{Cc}]/u.test(path);
  const directives = [
    `--job-name=${slug(sweep.name) || "sweep"}`,
    `--array=0-${tasks.length - 1}${options.jobs ? `%${options.jobs}` : ""}`,
    "--ntasks=1",
    `--cpus-per-task=${threads}`,
    `--signal=B:USR1@${SECONDS_OF_NOTICE}`,
    "--requeue",
    "--open-mode=append",
    `--output=${canSlurmLog ? `${path}/${SLURM_FOLDER}/%A_%a.log` : "/dev/null"}`,
    ...options.sbatch,
  ];
  const command = [process.execPath, assetPath("../bin/dispersive.js")].map(bashWord).join(" ");
  const flags = [`--threads ${threads}`, ...(engine ? [`--engine ${engine}`] : []), ...(plots ? [] : ["--no-plots"])];
  if (memoryLimit) flags.push(`--memory-limit ${memoryLimit / 1024}K`);
  const ownLog = `exec >>"$sweep/${SLURM_FOLDER}/\${SLURM_ARRAY_JOB_ID:-0}_$SLURM_ARRAY_TASK_ID.log" 2>&1\n`;
  return `#!/bin/bash
${directives.map(directive).join("\n")}
set -e

sweep=${bashWord(path)}
${canSlurmLog ? "" : ownLog}
# One line for each task of the array: the members that it runs, in turn.
tasks=(
${tasks.map((names) => `  '${names.join(" ")}'`).join("\n")}
)
read -ra members <<<"\${tasks[\${SLURM_ARRAY_TASK_ID:?submit this script with sbatch}]}"

# exec lets the signal ahead of the time limit reach the command, which then writes a checkpoint.
exec ${command} sweep "$sweep" ${flags.join(" ")} --member "\${members[@]}"
`;
}
