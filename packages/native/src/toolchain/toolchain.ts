import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { EngineUnavailable } from "@dispersive/kernel/internal";
import type { Cache } from "./cache.ts";
import type { Compiler } from "./compiler.ts";
import { koffi, type Library } from "./koffi.ts";

/** No folder has room for compiled code and lets it run. */
export class NoFolder extends EngineUnavailable {}

/** Turns C into a loaded library, through the cache if there is one. */
export class Toolchain {
  /** @param spareFolder Gives the folder to work in where that for temporary files fails. */
  constructor(
    readonly compiler: Compiler,
    private readonly cache?: Cache,
    private readonly spareFolder = (): string | undefined => cache?.folder,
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

  /** The folder for temporary files may be full, or forbid running code. A compiler then fails as for any other cause. */
  private inPrivateFolder<Result>(work: (folder: string) => Result): Result {
    let [cause, refusal]: unknown[] = [];
    for (const parent of [tmpdir, this.spareFolder]) {
      let folder: string | undefined;
      try {
        const place = parent();
        folder = place && mkdtempSync(resolve(place, "dispersive-"));
        if (folder) return work(folder);
      } catch (error) {
        const isOfCompiler = error instanceof EngineUnavailable && !/no space left|quota exceeded/i.test(error.message);
        if (isOfCompiler) refusal = error;
        else cause ??= error;
      } finally {
        if (folder) removeFolder(folder);
      }
    }
    throw refusal ?? new NoFolder(`compiled code cannot be loaded here (${(cause as Error).message})`);
  }
}

function removeFolder(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true });
  } catch {
    // NFS keeps a file that is in use under another name, until the process ends.
  }
}
