/** Copies of values from files, on each member's grid, so that a sweep's folder needs nothing outside it. */
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { type FieldData, ProblemError } from "@dispersive/kernel";
import { filesIn, type NamedFile, packageOf } from "@dispersive/shared";
import { bytesOf, makeFolder } from "../files/io.ts";
import { writeNpy } from "../files/npy-file.ts";
import type { LoadedProblem } from "../problem/load.ts";
import { prepareProblem } from "../problem/prepare.ts";
import { digest, type Member, type Sweep } from "./manifest.ts";

export const INPUTS_FOLDER = "inputs";

/** A manifest knows an initial field by its name alone, and named data by their whole key. */
export const keyOfInput = (name: string): string => (name.includes(".") ? name : `initial.${name}`);

async function readField(loaded: LoadedProblem, { section, field }: NamedFile): Promise<FieldData> {
  const { problem } = await prepareProblem(loaded);
  return problem[section]?.[field] as FieldData;
}

const copyName = ({ section, field }: NamedFile, { dtype, shape, data }: FieldData): string =>
  `${INPUTS_FOLDER}/${/^\w+$/.test(field) ? field : section}-${digest(`${dtype} ${shape}`, bytesOf(data))}.npy`;

export class InputCopies {
  /** Members that differ in neither grid nor file share one reading. */
  private readonly names = new Map<string, Promise<string>>();
  /** The values are read again when they are written, so that memory does not grow with the members. */
  private readonly origins = new Map<string, { loaded: LoadedProblem; given: NamedFile }>();

  /** Names the copies that a member needs. Writes nothing. */
  async plan(loaded: LoadedProblem): Promise<Pick<Member, "inputs" | "refusal">> {
    if (filesIn(loaded.input).length === 0) return {};
    try {
      const checked = (await packageOf(loaded.input)).checkProblem(loaded.input);
      const files = filesIn(checked);
      const inputs: Record<string, string> = {};
      for (const given of files) {
        const reading = JSON.stringify([given.key, checked.equation, checked.grid, files]);
        const name = this.names.get(reading) ?? readField(loaded, given).then((values) => copyName(given, values));
        this.names.set(reading, name);
        const field = given.section === "initial" ? given.field : given.key;
        inputs[field] = await name;
        this.origins.set(inputs[field], { loaded, given });
      }
      return { inputs };
    } catch (error) {
      if (error instanceof ProblemError) return { refusal: error.message };
      throw error;
    }
  }

  async write({ path }: Sweep): Promise<void> {
    for (const [name, { loaded, given }] of this.origins) {
      const file = join(path, name);
      if (existsSync(file)) continue;
      const values = await readField(loaded, given);
      if (copyName(given, values) !== name) {
        throw new ProblemError(`${given.key}.file`, "it changed while it was being read. Try again.");
      }
      makeFolder(dirname(file));
      writeNpy(file, values);
    }
  }
}
