/** The files that `plot` and `export` write: whole or not at all, and never over a user's own without leave. */
import { closeSync, existsSync, lstatSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, extname } from "node:path";
import { setImmediate } from "node:timers/promises";
import { ProblemError } from "@dispersive/kernel";
import { quote } from "@dispersive/kernel/internal";
import { fileError } from "../files/errors.ts";
import { makeFolder, moveFile, openFile, PARTIAL, tidyAway, writeAt } from "../files/io.ts";
import { noWebAssemblyMemory } from "../files/webassembly-memory.ts";
import type { RunFolder } from "../folder/reader.ts";
import { EXIT } from "../terminal/exit.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const BUFFER_BYTES = 2 ** 20;

/** The format that the ending of a name asks for. */
export function formatOf<Format extends string>(path: string, formats: readonly Format[]): Format {
  const format = formats.find((name) => `.${name}` === extname(path).toLowerCase());
  if (format) return format;
  throw new ProblemError("--to", `got ${quote(path)}. Give a name that ends in one of .${formats.join(", .")}.`);
}

export function checkTarget(path: string, run: RunFolder, force: boolean): void {
  if (!existsSync(dirname(path)) || !statSync(dirname(path)).isDirectory()) return;
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats) return;
  if (stats.isDirectory()) throw new ProblemError(path, "this is a folder. Give --to the name of a file.");
  const isResult = run.record.files.includes(basename(path)) && !/\.(png|svg)$/.test(path);
  if (isResult && realpathSync(dirname(path)) === realpathSync(run.path)) {
    throw new ProblemError(path, "this is one of the run's own files. Give --to another name.");
  }
  if (!force) throw new ProblemError(path, "this file exists. Give --to another name, or add --force to replace it.");
}

/** A long piece of work awaits this now and then, so that Ctrl-C is heard. */
export const yieldToSignals = (): Promise<void> => setImmediate();

/** `work` writes each file under the name of its draft. They take their true names once all are whole. */
export async function writeWhole(paths: readonly string[], work: (drafts: string[]) => Promise<void>): Promise<void> {
  const drafts = paths.map((path) => `${path}.${process.pid}${PARTIAL}`);
  const discard = (): void => {
    for (const draft of drafts) tidyAway(draft);
  };
  const interrupt = (): void => {
    discard();
    process.exit(EXIT.interrupted);
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    makeFolder(dirname(paths[0]));
    await work(drafts);
    for (let j = paths.length - 1; j >= 0; j--) moveFile(drafts[j], paths[j]);
  } catch (error) {
    discard();
    const lacksMemory = error instanceof RangeError && /WebAssembly.*memory/is.test(error.message);
    throw lacksMemory ? noWebAssemblyMemory("write", paths[0], error) : fileError(error, "write", paths[0]);
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}

/** A new file that is written from start to end, through a buffer. */
export class Sink {
  /** The count of bytes so far. */
  position = 0;
  private readonly buffer = Buffer.alloc(BUFFER_BYTES);
  private filled = 0;

  private constructor(private readonly descriptor: number) {}

  static async fill(path: string, work: (sink: Sink) => Promise<void>): Promise<void> {
    const sink = new Sink(openFile(path, "w"));
    try {
      await work(sink);
      sink.flush();
    } finally {
      closeSync(sink.descriptor);
    }
  }

  async write(content: Uint8Array | string): Promise<void> {
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    const isFull = this.filled + bytes.length > BUFFER_BYTES;
    if (isFull) this.flush();
    if (bytes.length > BUFFER_BYTES) writeAt(this.descriptor, bytes, this.position);
    else {
      this.buffer.set(bytes, this.filled);
      this.filled += bytes.length;
    }
    this.position += bytes.length;
    if (isFull) await yieldToSignals();
  }

  /** Replaces bytes that were written earlier. */
  patch(bytes: Uint8Array, position: number): void {
    this.flush();
    writeAt(this.descriptor, bytes, position);
  }

  private flush(): void {
    writeAt(this.descriptor, this.buffer.subarray(0, this.filled), this.position - this.filled);
    this.filled = 0;
  }
}
