import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { EngineUnavailable } from "@dispersive/kernel/internal";
import type { Cache } from "./cache.ts";
import type { Compiler } from "./compiler.ts";
import { koffi, type Library } from "./koffi.ts";

/** Turns C into a loaded library, through the cache if there is one. */
export class Toolchain {
  constructor(
    readonly compiler: Compiler,
    private readonly cache?: Cache,
  ) {}

  /** Throws EngineUnavailable if it cannot. */
  load(source: string, flags: readonly string[] = []): Library {
    const key = createHash("sha256")
      .update(JSON.stringify([this.compiler.identity, flags, source]))
      .digest("hex");
    const cached = this.cache?.read(key);
    if (cached) {
      try {
        return this.open(key, cached);
      } catch {
        // It may have been built against a newer C library than this machine has.
      }
    }
    const code = this.inPrivateFolder((folder) => {
      const output = join(folder, "built.so");
      this.compiler.compile(source, flags, output, folder);
      return readFileSync(output);
    });
    const library = this.open(key, code);
    this.cache?.write(key, code);
    return library;
  }

  /** A copy is loaded: on a network disk, a mapped file that another machine removes would crash this process. */
  private open(key: string, code: Uint8Array): Library {
    return this.inPrivateFolder((folder) => {
      const copy = join(folder, `${key}.so`);
      writeFileSync(copy, code);
      return koffi().load(copy);
    });
  }

  /** The folder for temporary files may be full, or forbid running code. The cache's own is the second choice. */
  private inPrivateFolder<Result>(work: (folder: string) => Result): Result {
    let cause: unknown;
    for (const parent of [tmpdir(), this.cache?.folder]) {
      let folder: string | undefined;
      try {
        folder = parent && mkdtempSync(resolve(parent, "dispersive-"));
        if (folder) return work(folder);
      } catch (error) {
        if (error instanceof EngineUnavailable) throw error;
        cause ??= error;
      } finally {
        if (folder) removeFolder(folder);
      }
    }
    throw new EngineUnavailable(`compiled code cannot be loaded here (${(cause as Error).message})`);
  }
}

function removeFolder(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true });
  } catch {
    // NFS keeps a file that is in use under another name, until the process ends.
  }
}
