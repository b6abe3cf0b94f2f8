import { type EngineName, ProblemError } from "@dispersive/kernel";
import { limits, quote } from "@dispersive/kernel/internal";
import { type Command, Option } from "commander";
import { ENGINE_NAMES } from "../host/engine-choice.ts";
import { MEMORY_FLAG, parseMemory, resourceLimits } from "../machine/resource-limits.ts";
import { collect as gather } from "../running/supervise.ts";
import { collect, runHere, runOnSlurm, summarise } from "../sweep/actions.ts";
import { checkSbatchOption } from "../sweep/job-script.ts";
import { MOST_MEMBERS } from "../sweep/lists.ts";
import { lookUpSweep, type Request, type Selection, withSweep } from "../sweep/open.ts";

interface Flags extends Request {
  readonly jobs?: number;
  readonly engine?: EngineName;
  readonly threads?: number;
  readonly memoryLimit?: number;
  readonly plots: boolean;
  readonly json?: boolean;
  readonly collect?: boolean;
  readonly member?: readonly string[];
  readonly slurm?: boolean;
  readonly sbatch?: readonly string[];
  readonly tasks?: number;
  readonly submit: boolean;
}

const countOf =
  (flag: string, most: number) =>
  (text: string): number => {
    if (/^[1-9]\d*$/.test(text) && Number(text) <= most) return Number(text);
    throw new ProblemError(flag, `got ${quote(text)}. Give a whole number from 1 to ${most}.`);
  };

function narrowed({ sweep }: Selection, names: readonly string[]): Selection {
  const members = new Map(sweep.members.map((member) => [member.folder, member]));
  const wanted = [...new Set(names)].map((name) => {
    const member = members.get(name);
    if (member) return member;
    throw new ProblemError("--member", `got ${quote(name)}. Give the name of a member's folder in ${sweep.path}.`);
  });
  return { sweep, wanted };
}

async function sweep(source: string, flags: Flags): Promise<void> {
  const { engine, threads = 1, memoryLimit, plots, json = false, sbatch = [], tasks, submit } = flags;
  if (!flags.slurm && (sbatch.length > 0 || tasks || !submit)) {
    throw new ProblemError("--slurm", "it is missing, and --sbatch, --tasks and --no-submit need it. Add it.");
  }
  for (const option of sbatch) checkSbatchOption(option);
  const member = { engine, threads, memoryLimit, plots };
  const cores = Math.max(1, Math.floor(resourceLimits().cores / threads));

  if (flags.collect) process.exitCode = await collect(await lookUpSweep(source, flags), json);
  else if (flags.member) {
    // Many such jobs share the folder, so none of them writes the manifest or the table.
    const selection = narrowed(await lookUpSweep(source, flags), flags.member);
    process.exitCode = await runHere(selection, { jobs: flags.jobs ?? 1, member });
  } else {
    await withSweep(source, flags, async (selection) => {
      if (flags.slurm) {
        process.exitCode = runOnSlurm(selection, { member, jobs: flags.jobs, sbatch, tasks, submit }, json);
      } else {
        process.exitCode = await runHere(selection, { jobs: flags.jobs ?? cores, member });
        summarise(selection.sweep, json);
      }
    });
  }
}

export function define(command: Command): void {
  const onlyThese = new Option("--member <names...>", "run only these members of a sweep's folder, and make no table");
  command
    .description("run a problem for many values of its keys")
    .argument("<problem>", "a TOML or JSON file, the name of a built-in example, or the folder of a sweep")
    .option(
      "--over <key.path=v1,v2>",
      "the values of one key, whole numbers as 1..100, or real ones as LOW:HIGH:COUNT; may be repeated",
      gather,
    )
    .option("--set <key.path=value>", "change one key in every member; may be repeated", gather)
    .option("--out <dir>", "the sweep's folder (default: runs/NAME-sweep)")
    .option("--jobs <count>", "members at once (default: the cores; on Slurm, any)", countOf("--jobs", MOST_MEMBERS))
    .addOption(new Option("--engine <name>", "the engine of each member").choices(ENGINE_NAMES))
    .option("--threads <count>", "threads for each member (default: 1)", countOf("--threads", limits.threads))
    .option(MEMORY_FLAG, "the most memory for each member's solver, such as 4G", parseMemory)
    .option("--no-plots", "draw no overview.png for the members")
    .option("--json", "print the table as JSON")
    .option("--force", "replace a sweep that is already in the folder")
    .addOption(new Option("--collect", "gather the table, and run nothing").conflicts("force"))
    .addOption(onlyThese.conflicts(["over", "set", "force", "collect", "slurm", "json"]))
    .option("--slurm", "submit the missing members as a job array")
    .option("--sbatch <option>", "an option for sbatch, as in --sbatch=--time=2:00:00; may be repeated", gather)
    .option("--tasks <count>", "share the members among this many tasks of the array", countOf("--tasks", MOST_MEMBERS))
    .option("--no-submit", "write the job script, and leave submitting to you")
    .action(sweep);
}
