/// <reference types="node" />
import { totalmem } from "node:os";
import { type EngineProvider, ProblemError } from "@dispersive/kernel";
import { type Engine, EngineUnavailable, quote } from "@dispersive/kernel/internal";
import { NativeEngine } from "./engine.ts";
import { Kernels } from "./kernels.ts";
import { joinWorld, type World } from "./mpi/world.ts";
import { runtimeOf } from "./runtime/runtime.ts";
import { Cache, defaultCacheFolder } from "./toolchain/cache.ts";
import { Compiler, type Spawn } from "./toolchain/compiler.ts";
import { koffi } from "./toolchain/koffi.ts";
import { Missing } from "./toolchain/missing.ts";
import { NoFolder, Toolchain } from "./toolchain/toolchain.ts";

export interface NativeOptions {
  /** GCC or Clang, and any flags: `["clang", "-march=haswell"]`. By default the words of `DISPERSIVE_CC`, or `cc`. */
  readonly compiler?: readonly string[];
  /** Where compiled code is kept. By default `DISPERSIVE_CACHE`, or `dispersive` in the user's folder of caches. */
  readonly cache?: string;
  /** The seconds after which one run of the compiler counts as hung; 60 by default. */
  readonly timeout?: number;
  /** The doubles in a vector. By default as many as the processor has. */
  readonly lanes?: 2 | 4 | 8;
  /** Where it cannot run, refuse the problem. By default `simd` takes over with a warning. */
  readonly required?: boolean;
}

/** A value for the option `engine`. */
export interface Native extends EngineProvider {
  /** What this machine lacks for it, such as a compiler; undefined if nothing. A compiler that is there may still fail. */
  missing(): string | undefined;
}

const TIMEOUT = 60;

function checkOptions({ compiler, timeout, lanes }: NativeOptions): void {
  const isCommand =
    Array.isArray(compiler) && compiler.length > 0 && compiler.every((word) => word && typeof word === "string");
  if (compiler !== undefined && !isCommand) {
    throw new ProblemError("compiler", `got ${quote(compiler)}. Give a list of words, such as ["clang"].`);
  }
  if (timeout !== undefined && !(timeout >= 0.001 && timeout <= 1e6)) {
    throw new ProblemError("timeout", `got ${quote(timeout)}. Give a count of seconds.`);
  }
  if (lanes !== undefined && ![2, 4, 8].includes(lanes))
    throw new ProblemError("lanes", `got ${quote(lanes)}. Give 2, 4 or 8.`);
}

function findKernels({ compiler, cache, timeout = TIMEOUT, lanes }: NativeOptions, spawn?: Spawn): Kernels {
  if (process.platform === "win32") throw new Missing("on Windows the native engine runs only under WSL");
  const found = new Compiler(compiler ?? process.env.DISPERSIVE_CC?.match(/\S+/g) ?? ["cc"], timeout, spawn);
  koffi();
  const toolchain = new Toolchain(found, new Cache(cache ?? defaultCacheFolder()));
  runtimeOf(toolchain);
  return new Kernels(toolchain, lanes ?? found.lanes);
}

const machineBytes = (): number => Math.min(totalmem(), process.constrainedMemory() || Infinity);

/** The native engine with settings of your own. Nothing is looked for until it is first used. */
export function createNative(options: NativeOptions = {}): Native {
  checkOptions(options);
  return providerOf(options);
}

function providerOf(options: NativeOptions, world?: World): Native {
  const ranks = world && world.count > 1 ? world : undefined;
  let found: Kernels | EngineUnavailable | undefined;
  const find = (): Kernels | EngineUnavailable => {
    try {
      found ??= findKernels(options, world?.spawn);
    } catch (error) {
      if (!(error instanceof EngineUnavailable)) throw error;
      found = error;
    }
    return found;
  };
  const create = (threads: number, memoryLimit = machineBytes()): Engine => {
    const kernels = find();
    if (!(kernels instanceof Kernels)) throw kernels;
    return new NativeEngine(provider, kernels, threads, memoryLimit);
  };
  const provider: Native = {
    name: "native",
    required: options.required,
    missing(): string | undefined {
      const kernels = find();
      return kernels instanceof Missing ? kernels.message : undefined;
    },
    // The kernel's published types leave these members out.
    ...{ create, ranks },
  };
  return provider;
}

/** The engine that compiles C for this processor: `solve(problem, { engine: native })`. */
export const native: Native = createNative();

/** @internal */
export interface Mpi {
  readonly world: World;
  /** It spreads every grid over the world's ranks. No other engine can take over from it. */
  readonly engine: Native;
}

/**
 * Starts MPI, through the words of `DISPERSIVE_MPICC`, or `mpicc`.
 * @internal
 */
export function joinMpi(): Mpi {
  try {
    const world = joinWorld(process.env.DISPERSIVE_MPICC?.match(/\S+/g) ?? ["mpicc"], TIMEOUT);
    return { world, engine: providerOf({ required: true }, world) };
  } catch (error) {
    if (!(error instanceof EngineUnavailable)) throw error;
    const remedy =
      error instanceof NoFolder
        ? "Set TMPDIR or DISPERSIVE_CACHE to a folder that has room, and from which programs may run."
        : "Load your cluster's MPI module, or name its compiler in DISPERSIVE_MPICC. On Debian, install libopenmpi-dev.";
    throw new ProblemError("--mpi", `MPI cannot start, because ${error.message}. ${remedy}`);
  }
}
