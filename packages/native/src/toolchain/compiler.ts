/** Finds and runs the machine's C compiler. No shell is involved. */
import { type SpawnSyncOptions, type SpawnSyncReturns, spawnSync } from "node:child_process";
import { cpus } from "node:os";
import { EngineUnavailable } from "@dispersive/kernel/internal";
import { Missing } from "./missing.ts";

/** None of these changes a value. */
const FLAGS = ["-std=gnu11", "-O2", "-fPIC", "-fno-math-errno", "-fno-trapping-math", "-fno-strict-aliasing", "-w"];
/** Compilers differ in which of these they take, by processor. */
const FOR_THIS_PROCESSOR = [["-march=native"], ["-mcpu=native"], []];

/** Runs a program to its end, as `spawnSync` does. */
export type Spawn = (
  program: string,
  args: readonly string[],
  options: SpawnSyncOptions,
) => Omit<SpawnSyncReturns<string | Buffer>, "output">;

/** Its exit status was not 0. */
class Refusal extends EngineUnavailable {}

export class Compiler {
  /** All that decides the code besides the source: the command, its version, and the processor with its features. */
  readonly identity: string;
  /** The doubles in the processor's widest vector. */
  readonly lanes: number;
  private readonly command: readonly string[];
  private readonly ownFlags: readonly string[];
  private flags: readonly string[] = FLAGS;
  /** One that has hung once is not waited for again. */
  private hang: EngineUnavailable | undefined;

  /** @param words The command, and then any flags, which take precedence over ours. */
  constructor(
    words: readonly string[],
    private readonly seconds: number,
    private readonly spawn: Spawn = spawnSync,
  ) {
    const firstFlag = words.findIndex((word) => word.startsWith("-"));
    this.command = firstFlag > 0 ? words.slice(0, firstFlag) : words;
    this.ownFlags = words.slice(this.command.length);
    const macros = this.findMacros();
    const has = (name: string): boolean => macros.some((line) => line.startsWith(`#define ${name} `));
    if (!has("__GNUC__") || !has("__LP64__")) throw this.failure("is not GCC or Clang for a 64-bit system");
    if (has("__FAST_MATH__") || macros.includes("#define __FINITE_MATH_ONLY__ 1")) {
      throw this.failure("is set to fast-math, which gives wrong results");
    }
    this.lanes = has("__AVX512F__") ? 8 : has("__AVX__") ? 4 : 2;
    // Otherwise Clang splits each wide vector in two on Intel's processors.
    if (has("__AVX512F__") && has("__clang__")) this.flags = [...this.flags, "-mprefer-vector-width=512"];
    this.identity = JSON.stringify([words, this.flags, process.platform, cpus()[0]?.model, macros]);
  }

  /** Builds a shared library at `output`. The compiler's own files go into `folder`. */
  compile(source: string, flags: readonly string[], output: string, folder: string): void {
    this.run(flags, ["-shared", "-x", "c", "-", "-o", output, "-lm"], source, { ...process.env, TMPDIR: folder });
  }

  private findMacros(): string[] {
    let refusal: unknown;
    for (const choice of FOR_THIS_PROCESSOR) {
      try {
        this.flags = [...FLAGS, ...choice];
        return this.run([], ["-dM", "-E", "-x", "c", "-"], "").split("\n").sort();
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        refusal = error;
      }
    }
    throw refusal;
  }

  private run(flags: readonly string[], task: readonly string[], input: string, env = process.env): string {
    if (this.hang) throw this.hang;
    const [program, ...leading] = this.command;
    // In a group of its own it can be ended with all its passes, and a Ctrl-C meant for the run does not fail it.
    const options = {
      input,
      env,
      encoding: "utf8",
      timeout: 1000 * this.seconds,
      killSignal: "SIGKILL",
      detached: true,
    };
    const args = [...leading, ...this.flags, ...flags, ...this.ownFlags, ...task];
    const { pid, error, status, signal, stdout, stderr } = this.spawn(program, args, options as SpawnSyncOptions);
    const code = (error as NodeJS.ErrnoException | undefined)?.code;
    if (status === 0 && (!error || code === "EPIPE")) return String(stdout);
    if (code === "ENOENT") throw new Missing(this.about("was not found"));
    if (!pid) throw this.failure(`does not start (${code})`);
    if (code === "ETIMEDOUT" || code === "ENOBUFS") {
      endGroup(pid);
      this.hang = this.failure(code === "ENOBUFS" ? "prints without end" : `gave no answer in ${this.seconds} s`);
      throw this.hang;
    }
    const lines = String(stderr)
      .split("\n")
      .filter((line) => line.trim());
    const complaint = lines.find((line) => /error/i.test(line)) ?? lines[0] ?? signal ?? `exit status ${status}`;
    throw new Refusal(this.about(`failed (${complaint.replace(/\p{Cc}/gu, " ").slice(0, 200)})`));
  }

  private failure(what: string): EngineUnavailable {
    return new EngineUnavailable(this.about(what));
  }

  about(what: string): string {
    return `the C compiler "${this.command.join(" ")}" ${what}`;
  }
}

function endGroup(leader: number): void {
  try {
    process.kill(-leader, "SIGKILL");
  } catch {
    // It had no passes running.
  }
}
