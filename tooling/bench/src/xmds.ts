/** Compiles XMDS2's scripts in the work folder, and reads what their programs write. */
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { IN_FOLDER, timed, workFolder } from "./peers.ts";

/** XMDS2 wants numbers in a script. These two stand for the setting that `makeAdjustable` reads at run time. */
export const ANY_TOLERANCE = "1.234e-09";
export const ANY_STEPS = "987654";

/** The script's `<name>` must be `name`. With `--no-compile` it only generates the C++. */
export function compileXmds(
  name: string,
  script: string,
  ...flags: string[]
): { seconds: number; commands: readonly string[] } {
  writeFileSync(join(workFolder, `${name}.xmds`), script);
  const { log, seconds } = timed("xmds2", "--verbose", ...flags, `${name}.xmds`);
  return { seconds, commands: log.match(/^\S*g\+\+ .*$/gm) ?? [] };
}

/** Builds the generated program again, to print its stepping time in finer digits and to read the variable SETTING. */
export function makeAdjustable(name: string, commands: readonly string[], edit = (code: string): string => code): void {
  const source = join(workFolder, `${name}.cc`);
  const code = edit(readFileSync(source, "utf8"))
    .replace("%.2f seconds", "%.6f seconds")
    .replace(new RegExp(`(?<!")${ANY_TOLERANCE}`, "g"), "SETTING")
    .replace(new RegExp(`(?<!")\\b${ANY_STEPS}\\b`, "g"), "long(SETTING)");
  writeFileSync(source, `#include <stdlib.h>\nstatic const double SETTING = atof(getenv("SETTING"));\n${code}`);
  execFileSync("sh", ["-c", commands.join(" && ")], IN_FOLDER);
}

/** The coordinates of each axis, and then the moments. In the file each array follows its count. */
export function xmdsOutput(name: string): Float64Array[] {
  const bytes = readFileSync(join(workFolder, `${name}_mg0.dat`));
  const arrays: Float64Array[] = [];
  for (let at = 0; at < bytes.length; at += 8 * (1 + arrays[arrays.length - 1].length)) {
    const count = Number(bytes.readBigUInt64LE(at));
    arrays.push(new Float64Array(count).map((_, j) => bytes.readDoubleLE(at + 8 * (1 + j))));
  }
  return arrays;
}

export const interleaved = (re: Float64Array, im: Float64Array): Float64Array =>
  new Float64Array(2 * re.length).map((_, j) => (j % 2 ? im : re)[j >> 1]);
