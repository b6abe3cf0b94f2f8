/** The playground's files, in memory. */

import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { type FieldData, ProblemError } from "@dispersive/kernel";
import { checkFitsPage, dataKey, filesIn, GIVEN_FILE, type GivenProblem, packageOf } from "@dispersive/shared";
import { FileError, fileError } from "../files/errors.ts";
import type { LoadedProblem } from "../problem/load.ts";
import { prepareProblem } from "../problem/prepare.ts";
import { withTables } from "../problem/tables.ts";

/** Contents by path, such as `assets/index.js`. */
export type Site = ReadonlyMap<string, Uint8Array>;

/** Checks a problem and reads the files that it names, since the page cannot. */
export async function giveProblem(given: LoadedProblem): Promise<GivenProblem> {
  const loaded = await withTables(given);
  checkFitsPage((await packageOf(loaded.input)).checkProblem(loaded.input));
  const { stated, problem } = await prepareProblem(loaded);
  const files = filesIn(stated).map((file) => {
    const { shape, dtype, data } = (problem[file.section] as Record<string, FieldData>)[file.field];
    return [dataKey(file), { shape, dtype, data: [...data] }];
  });
  return { name: loaded.name, problem: loaded.input, files: Object.fromEntries(files) };
}

/** The built page in `folder`, with the problem that it opens on. */
export function readSite(folder: string, given?: GivenProblem): Site {
  if (!existsSync(join(folder, "index.html"))) {
    throw new FileError(`the playground is missing from ${folder}. Build it with "npm run build", or install again.`);
  }
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  const files = paths.filter((path) => statSync(join(folder, path)).isFile());
  const site = new Map(files.map((path) => [path.replaceAll(sep, "/"), readFileSync(join(folder, path))]));
  return site.set(GIVEN_FILE, Buffer.from(JSON.stringify(given ?? null)));
}

export function writeSite(site: Site, folder: string, force = false): void {
  try {
    if (!force && existsSync(folder) && readdirSync(folder).length > 0) {
      throw new ProblemError(folder, "this folder is not empty. Give another, or add --force to write into it.");
    }
    for (const [path, content] of site) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), content);
    }
  } catch (error) {
    throw fileError(error, "write", folder);
  }
}
