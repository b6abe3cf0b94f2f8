/** Races to a given error on a line of 1024 points, against XMDS2. */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { FieldData } from "@dispersive/kernel";
import { difference, maxNorm } from "@dispersive/kernel/studies";
import { IN_FOLDER, peerFile, workFolder } from "./peers.ts";
import type { Contender } from "./timing.ts";
import { compileXmds, interleaved, makeAdjustable, xmdsOutput } from "./xmds.ts";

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

export function xmds(simulation: string, algorithm: string): Entrant {
  const script = readFileSync(peerFile(`${simulation}.xmds`), "utf8").replaceAll("ALGORITHM", algorithm);
  const { seconds: compiling, commands } = compileXmds(algorithm, script);
  makeAdjustable(algorithm, commands);
  return {
    name: `XMDS2 ${algorithm}`,
    compiling,
    settings: TOLERANCES.slice(24),
    run(setting): ReturnType<Entrant["run"]> {
      const log = execFileSync(join(workFolder, algorithm), {
        ...IN_FOLDER,
        env: { ...process.env, SETTING: String(setting) },
      });
      const [, ...parts] = xmdsOutput(algorithm);
      const fields = Array.from({ length: parts.length / 2 }, (_, j): FieldData => {
        return { shape: [POINTS], dtype: "complex128", data: interleaved(parts[2 * j], parts[2 * j + 1]) };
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
