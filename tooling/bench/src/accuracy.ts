/** Races to a given error on a line of 1024 points, against XMDS2. */
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { FieldData } from "@dispersive/kernel";
import { difference, maxNorm } from "@dispersive/kernel/studies";
import { peerFile, workFolder } from "./peers.ts";
import { type Contender, now } from "./timing.ts";

export const POINTS = 1024;

export interface Entrant {
  readonly name: string;
  /** The seconds that its C or C++ took to generate and compile. */
  readonly compiling?: number;
  /** Settings from loose to tight. */
  readonly settings: readonly number[];
  run(setting: number): { fields: readonly FieldData[]; seconds: number; steps: number };
}

export const TOLERANCES = Array.from({ length: 96 }, (_, j) => Number((10 ** (-4 - j / 12)).toPrecision(2)));

/** The generated program is built again to print its stepping time in finer digits and to read its tolerance. */
export function xmds(simulation: string, algorithm: string): Entrant {
  const inFolder = { cwd: workFolder, encoding: "utf8", stdio: "pipe" } as const;
  const script = readFileSync(peerFile(`${simulation}.xmds`), "utf8").replaceAll("ALGORITHM", algorithm);
  writeFileSync(join(workFolder, `${algorithm}.xmds`), script);
  const start = now();
  const commands = execFileSync("xmds2", ["--verbose", `${algorithm}.xmds`], inFolder).match(/^\S*g\+\+ .*$/gm) ?? [];
  const compiling = now() - start;
  const source = join(workFolder, `${algorithm}.cc`);
  const code = readFileSync(source, "utf8")
    .replace("%.2f seconds", "%.6f seconds")
    .replace(/(?<!")1\.234e-09/g, "TOLERANCE");
  writeFileSync(source, `#include <stdlib.h>\nstatic const double TOLERANCE = atof(getenv("TOLERANCE"));\n${code}`);
  execFileSync("sh", ["-c", commands.join(" && ")], inFolder);
  return {
    name: `XMDS2 ${algorithm}`,
    compiling,
    settings: TOLERANCES.slice(24),
    run(setting): ReturnType<Entrant["run"]> {
      const log = execFileSync(join(workFolder, algorithm), {
        ...inFolder,
        env: { ...process.env, TOLERANCE: String(setting) },
      });
      // The file holds x, and then each field's real and imaginary parts, each after its count.
      const bytes = readFileSync(join(workFolder, `${algorithm}_mg0.dat`));
      const fields = Array.from({ length: (bytes.length / 8 / (POINTS + 1) - 1) / 2 }, (_, field): FieldData => {
        const data = new Float64Array(2 * POINTS).map((_, j) =>
          bytes.readDoubleLE(8 * ((1 + 2 * field + (j % 2)) * (POINTS + 1) + 1 + (j >> 1))),
        );
        return { shape: [POINTS], dtype: "complex128", data };
      });
      const [seconds, steps] = [/is: ([\d.]+) seconds/, /Attempted (\d+)/].map((pattern) =>
        Number(pattern.exec(log)?.[1]),
      );
      return { fields, seconds, steps };
    },
  };
}

/** An entrant at the loosest setting whose largest error is within the goal. */
export function loosest(
  entrant: Entrant,
  exact: readonly FieldData[],
  goal: number,
  errorOf = (field: FieldData, wanted: FieldData): number => maxNorm(difference(field, wanted)),
): Entrant & Contender & { steps: number; error: number } {
  for (const setting of entrant.settings) {
    const { fields, steps } = entrant.run(setting);
    const error = Math.max(...exact.map((field, j) => errorOf(fields[j], field)));
    if (error <= goal) return { ...entrant, steps, error, round: (): number => entrant.run(setting).seconds };
  }
  throw new Error(`${entrant.name} never reaches ${goal}.`);
}
