/** Copies of values from files, on each member's grid, so that a sweep's folder needs nothing outside it. */
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { type FieldData, ProblemError } from "@dispersive/kernel";
import type { Table } from "@dispersive/kernel/internal";
import { filesIn, type NamedFile, packageOf } from "@dispersive/shared";
import { bytesOf, makeFolder } from "../files/io.ts";
import { writeNpy } from "../files/npy-file.ts";
import type { Rows } from "../input/function-table.ts";
import type { LoadedProblem } from "../problem/load.ts";
import { withKey } from "../problem/overrides.ts";
import { prepareProblem } from "../problem/prepare.ts";
import { functionsInFiles, withTables } from "../problem/tables.ts";
import { digest, type Member, type Sweep } from "./manifest.ts";

export const INPUTS_FOLDER = "inputs";

/** A manifest knows an initial field by its name alone, and named data and functions by their whole key. */
export const keyOfInput = (name: string): string => (name.includes(".") ? name : `initial.${name}`);

/** The problem with a copy in place of the file that a key names. A function keeps the keys that act on its rows. */
export function withCopy(problem: Table, name: string, file: string): Table {
  const own = /^functions\.(.*)/.exec(name)?.[1];
  if (own === undefined) return withKey(problem, keyOfInput(name), { file });
  const { scale, outside } = (problem.functions as Record<string, Table>)[own];
  return withKey(problem, name, { file, scale, outside });
}

type Origin = Pick<NamedFile, "field" | "key"> & { readonly section: NamedFile["section"] | "functions" };

/** A function is copied as a table of two columns. */
async function readValues(loaded: LoadedProblem, { section, field }: Origin): Promise<FieldData> {
  if (section !== "functions") return (await prepareProblem(loaded)).problem[section]?.[field] as FieldData;
  const { at, values } = ((await withTables(loaded)).input.functions as Record<string, Rows>)[field];
  const data = at.flatMap((x, j) => ("re" in values ? [x, 0, values.re[j], values.im[j]] : [x, values[j]]));
  return { shape: [at.length, 2], dtype: "re" in values ? "complex128" : "float64", data: Float64Array.from(data) };
}

const copyName = ({ section, field }: Origin, { dtype, shape, data }: FieldData): string =>
  `${INPUTS_FOLDER}/${/^\w+$/.test(field) ? field : section}-${digest(`${dtype} ${shape}`, bytesOf(data))}.npy`;

export class InputCopies {
  /** Members that differ in neither grid nor file share one reading. */
  private readonly names = new Map<string, Promise<string>>();
  /** The values are read again when they are written, so that memory does not grow with the members. */
  private readonly origins = new Map<string, { loaded: LoadedProblem; given: Origin }>();

  /** Names the copies that a member needs. Writes nothing. */
  async plan(loaded: LoadedProblem): Promise<Pick<Member, "inputs" | "refusal">> {
    const { input } = loaded;
    const tables = functionsInFiles(input).map(
      (field): Origin => ({ section: "functions", field, key: `functions.${field}` }),
    );
    if (tables.length + filesIn(input).length === 0) return {};
    try {
      const library = await packageOf(input);
      const checked = filesIn(input).length > 0 ? library.checkProblem((await withTables(loaded)).input) : undefined;
      const files = checked ? filesIn(checked) : [];
      const inputs: Record<string, string> = {};
      for (const given of [...tables, ...files]) {
        const reading = JSON.stringify(
          given.section === "functions"
            ? [given.key, Object(input.functions)[given.field]]
            : [given.key, checked?.equation, checked?.grid, files],
        );
        const name = this.names.get(reading) ?? readValues(loaded, given).then((values) => copyName(given, values));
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
      const values = await readValues(loaded, given);
      if (copyName(given, values) !== name) {
        throw new ProblemError(`${given.key}.file`, "it changed while it was being read. Try again.");
      }
      makeFolder(dirname(file));
      writeNpy(file, values);
    }
  }
}
