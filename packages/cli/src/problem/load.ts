import { existsSync, statSync } from "node:fs";
import { dirname, join, parse, resolve } from "node:path";
import { ProblemError } from "@dispersive/kernel";
import { byteSize, isTable, suggest, type Table } from "@dispersive/kernel/internal";
import { exampleNames, examplePath } from "../examples.ts";
import { readText, type SizeLimit, type Text, textOf } from "../files/text.ts";
import type { RemarkOnFile } from "../folder/record.ts";
import { resumeCommand } from "../folder/resume-command.ts";
import type { Host } from "../host/host.ts";
import { localHost } from "../host/local.ts";
import { tell } from "../terminal/print.ts";
import { applySettings, idleConstants } from "./overrides.ts";
import { parseProblem } from "./parse.ts";

/** A problem as the user wrote it, not yet checked. It is plain data, and can be sent to a worker. */
export interface LoadedProblem {
  /** The example's name, or the file's without its extension. */
  readonly name: string;
  /** The folder that the paths in the problem start from. */
  readonly base: string;
  readonly input: Table;
  /** What the user should hear about how it was put together. */
  readonly remarks?: readonly RemarkOnFile[];
}

const LIMIT: SizeLimit = {
  bytes: 64 * 2 ** 20,
  kind: "a problem file",
  remedy: 'Keep large arrays in files of their own: { file = "u0.npy" }.',
};

/** A file goes before an example of the same name; a folder does not. */
function locate(source: string): { path: string; base: string } {
  const exists = existsSync(source);
  if (exists && !statSync(source).isDirectory()) return { path: source, base: resolve(dirname(source)) };
  const names = exampleNames();
  if (names.includes(source)) return { path: examplePath(source), base: resolve() };
  if (!exists) {
    throw new ProblemError(source, `there is no such file or example. ${suggest(parse(source).name, names)}`);
  }
  const other = existsSync(join(source, "run.json")) ? `, or go on with this run: ${resumeCommand(source)}` : ".";
  throw new ProblemError(source, `this is a folder. Give a problem file${other}`);
}

const STDIN = "stdin";

async function readStdin(): Promise<Text> {
  if (process.stdin.isTTY)
    tell(`Type the problem, and end it with ${process.platform === "win32" ? "Ctrl-Z" : "Ctrl-D"}.`);
  const parts: Buffer[] = [];
  let size = 0;
  for await (const part of process.stdin) {
    size += part.length;
    if (size > LIMIT.bytes)
      throw new ProblemError(STDIN, `it holds more than ${byteSize(LIMIT.bytes)}. ${LIMIT.remedy}`);
    parts.push(part);
  }
  return textOf(Buffer.concat(parts), STDIN);
}

/**
 * Reads a problem file, a built-in example or, for `-`, stdin, and applies the `--set` settings.
 * @param options Those of the command, whose formulas may read constants.
 */
export async function readProblem(
  source: string,
  settings: readonly string[] = [],
  options?: unknown,
): Promise<LoadedProblem> {
  const { path, base } = source === "-" ? { path: STDIN, base: resolve() } : locate(source);
  const { text, isUnicode } = source === "-" ? await readStdin() : readText(path, LIMIT);
  if (!isUnicode) (await import("./mistakes.ts")).refuseCodePage(text, path);
  const written = await parseProblem(text, path);
  const input = await applySettings(written, settings);
  const remarks = idleConstants(written, input, options);
  return { name: parse(path).name, base, input, ...(remarks.length > 0 && { remarks }) };
}

/** Writes out `initial.file`. */
export async function withEarlierRun(loaded: LoadedProblem, host: Host = localHost): Promise<LoadedProblem> {
  const { input, base } = loaded;
  if (!isTable(input.initial) || !Object.hasOwn(input.initial, "file")) return loaded;
  const { withFieldsOfRun } = await import("./earlier-run.ts");
  return { ...loaded, input: await withFieldsOfRun(input, base, host) };
}

export const loadProblem = async (
  source: string,
  settings?: readonly string[],
  host?: Host,
  options?: unknown,
): Promise<LoadedProblem> => withEarlierRun(await readProblem(source, settings, options), host);
