import { EngineUnavailable, type Ranks } from "@dispersive/kernel/internal";
import { checkArithmetic } from "../toolchain/arithmetic.ts";
import { Cache, defaultCacheFolder } from "../toolchain/cache.ts";
import { Compiler, type Spawn } from "../toolchain/compiler.ts";
import { Toolchain } from "../toolchain/toolchain.ts";
import { MPI_SOURCE } from "./source.ts";
import { startSpawner } from "./spawner.ts";

/** The processes that `mpirun` or `srun` has started. */
export interface World extends Ranks {
  /** The only way in which a rank may start a program. */
  readonly spawn: Spawn;
  /** Gives every rank the first rank's message. */
  announce(message?: Uint8Array): Uint8Array;
  /** For a rank that has failed: whether all the others do so too within this time. If not, only `abort` is left. */
  haveAllFailed(seconds: number): boolean;
  /** Ends every rank at once. */
  abort(exitCode: number): void;
  /** All ranks must call it, as the last of these. */
  leave(): void;
}

/** Starts MPI, which a process can do once. Throws EngineUnavailable if the compiler of MPI is missing or fails. */
export function joinWorld(compiler: readonly string[], timeout: number): World {
  // It is never cached: the same command stands for another MPI once another module is loaded.
  const toolchain = new Toolchain(
    new Compiler(compiler, timeout),
    undefined,
    () => new Cache(defaultCacheFolder()).folder,
  );
  const library = toolchain.load(MPI_SOURCE, ["-ldl"]);
  checkArithmetic(library, toolchain.compiler);
  const sockets = new Int32Array(2);
  if (library.func("int connectPair(int *)")(sockets)) throw new EngineUnavailable("no socket can be opened");
  const spawn = startSpawner(sockets);
  const gatherAll = library.func("void gatherAll(const double *, int, double *)");
  const announceLength = library.func("int announceLength(int)");
  const announce = library.func("void announce(uint8_t *, int)");
  const haveAllFailed = library.func("int haveAllFailed(double)");
  const place = new Int32Array(2);
  library.func("void join(int *)")(place);
  const [rank, count] = place;
  return {
    rank,
    count,
    spawn,
    gather: (values, all) => gatherAll(values, values.length, all),
    exchange: library.func("void exchange(const double *, double *, const double *)"),
    announce(message): Uint8Array {
      const length = announceLength(message?.length ?? 0);
      const bytes = message ?? new Uint8Array(length);
      announce(bytes, length);
      return bytes;
    },
    haveAllFailed: (seconds) => haveAllFailed(seconds) !== 0,
    abort: library.func("void endAll(int)"),
    leave: library.func("void leave(void)"),
  };
}
