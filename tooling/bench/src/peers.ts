/** The programs that Dispersive is compared with. Each answers a line of input with the seconds of one call. */
import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { mpiEnvironment, type Transport } from "../../testing/mpi-environment.ts";
import { PYTHON } from "../../testing/tools.ts";
import type { Contender } from "./timing.ts";

export const peerFile = (name: string): string => fileURLToPath(new URL(`../peers/${name}`, import.meta.url));

export const workFolder: string = mkdtempSync(join(tmpdir(), "dispersive-bench-"));
process.on("exit", () => rmSync(workFolder, { recursive: true, force: true }));

export const IN_FOLDER = { cwd: workFolder, encoding: "utf8", stdio: "pipe" } as const;

/** The output of a program, and the seconds that it and its children took. */
export function timed(...command: string[]): { log: string; seconds: number } {
  const log = execFileSync(
    "bash",
    ["-c", 'TIMEFORMAT="took %3U %3S"; { time "$@"; } 2>&1', "-", ...command],
    IN_FOLDER,
  );
  const [, user, system] = /took ([\d.]+) ([\d.]+)\s*$/.exec(log) ?? [];
  return { log, seconds: Number(user) + Number(system) };
}

function peer(command: string, args: readonly (string | number)[], env = process.env): Contender {
  const child = spawn(command, args.map(String), { env, stdio: ["pipe", "pipe", "inherit"] });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    async round(): Promise<number> {
      child.stdin.write("\n");
      const { value, done } = await lines.next();
      if (done) throw new Error(`${command} ended early. docs/performance.md lists what the benchmarks need.`);
      return Number(value);
    },
    close: (): void => void child.stdin.end(),
  };
}

/** With this step the pointwise angles are near 0.1, too large for a short series. */
export const LONG_STEP = 0.05;

const BUILDS = {
  plain: [],
  vectorised: ["-ffast-math"],
  "vectorised-long-step": ["-ffast-math", `-DTAU=${LONG_STEP}`],
  "vectorised-threaded": ["-ffast-math", "-fopenmp", "-lfftw3_omp"],
} as const;

export function fftw(
  build: keyof typeof BUILDS,
  work: "step" | "fft",
  shape: readonly number[],
  threads = 1,
): Contender {
  const program = join(workFolder, build);
  if (!existsSync(program)) {
    execFileSync("gcc", [
      "-O3",
      "-march=native",
      peerFile("fftw.c"),
      "-o",
      program,
      ...BUILDS[build],
      "-lfftw3",
      "-lm",
    ]);
  }
  return peer(program, [work, threads, ...shape]);
}

export const onRanks = (ranks: number, words: readonly (string | number)[], transport?: Transport): Contender =>
  peer("mpirun", ["-n", ranks, ...words], mpiEnvironment(transport));

export function fftwOverMpi(ranks: number, shape: readonly number[], place: "in place" | "out of place"): Contender {
  const program = join(workFolder, "over-mpi");
  const flags = ["-O3", "-march=native", "-ffast-math", "-DOVER_MPI"];
  execFileSync("mpicc", [
    ...flags,
    peerFile("fftw.c"),
    "-o",
    `${program} ${place}`,
    ...(place === "in place" ? ["-DIN_PLACE"] : []),
    "-lfftw3_mpi",
    "-lfftw3",
    "-lm",
  ]);
  return onRanks(ranks, [`${program} ${place}`, "step", 1, ...shape]);
}

/** It finds the Python client in the clone. */
export function pythonEnvironment(): NodeJS.ProcessEnv {
  // These two would hold OpenBLAS to the code of an older processor.
  const { OPENBLAS_CORETYPE: _core, OPENBLAS_L2_SIZE: _cache, ...env } = process.env;
  return { ...env, OPENBLAS_NUM_THREADS: "1", PYTHONPATH: peerFile("../../../python/src") };
}

export const python = (args: readonly (string | number)[]): Contender => peer(PYTHON, args, pythonEnvironment());

export const scipy = (scheme: string, shape: readonly number[]): Contender =>
  python([peerFile("schemes.py"), "time", scheme, ...shape]);
