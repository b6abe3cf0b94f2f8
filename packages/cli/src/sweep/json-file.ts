import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { makeFolder, replaceFile, withRetries } from "../files/io.ts";

/** Undefined for a file that is missing or damaged. */
export function readJson(path: string): unknown {
  try {
    return JSON.parse(withRetries(() => readFileSync(path, "utf8")));
  } catch {
    return undefined;
  }
}

export function writeJson(path: string, content: unknown): void {
  makeFolder(dirname(path));
  replaceFile(path, [Buffer.from(`${JSON.stringify(content, undefined, 2)}\n`)], true);
}
