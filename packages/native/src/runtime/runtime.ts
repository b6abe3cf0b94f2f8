import { checkArithmetic } from "../toolchain/arithmetic.ts";
import type { Toolchain } from "../toolchain/toolchain.ts";
import { RUNTIME_SOURCE } from "./source.ts";

/** The functions of the runtime library. Addresses are numbers. */
export interface Runtime {
  launch(task: number): void;
  startWorkers(control: number, threads: number): number;
  stopWorkers(control: number): void;
  preferLargePages(address: number, bytes: number): void;
  giveBack(address: number, bytes: number): void;
}

/** Workers may still be in its code when Node unloads libraries at its exit. */
const STAY_LOADED = process.platform === "darwin" ? [] : ["-Wl,-z,nodelete"];

const runtimes = new WeakMap<Toolchain, Runtime>();

export function runtimeOf(toolchain: Toolchain): Runtime {
  let runtime = runtimes.get(toolchain);
  if (runtime) return runtime;
  const library = toolchain.load(RUNTIME_SOURCE, ["-pthread", ...STAY_LOADED]);
  checkArithmetic(library, toolchain.compiler);
  runtime = {
    launch: library.func("void launch(uintptr_t)"),
    startWorkers: library.func("long startWorkers(uintptr_t, long)"),
    stopWorkers: library.func("void stopWorkers(uintptr_t)"),
    preferLargePages: library.func("void preferLargePages(uintptr_t, size_t)"),
    giveBack: library.func("void giveBack(uintptr_t, size_t)"),
  };
  runtimes.set(toolchain, runtime);
  return runtime;
}
