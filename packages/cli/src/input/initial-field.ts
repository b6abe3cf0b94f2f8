import { statSync } from "node:fs";
import { basename, dirname, parse, resolve } from "node:path";
import { type CheckedProblem, type FieldData, type FileData, ProblemError } from "@dispersive/kernel";
import { type Doubles, fieldGrid, quote } from "@dispersive/kernel/internal";
import { unreadable } from "../files/errors.ts";
import { findRecord, RECORD_FILE } from "../folder/record.ts";
import type { Host } from "../host/host.ts";
import { localHost } from "../host/local.ts";
import { fromColumns } from "./columns.ts";
import { withContents } from "./contents.ts";
import { fromPlainArray } from "./from-arrays.ts";
import { fromVariables } from "./from-variables.ts";
import { labelsOf, type Report, type Request, refuseIfDistributed, refuseOption, withSize } from "./request.ts";
import { fromRun } from "./run-source.ts";

export interface FieldRequest {
  /** `initial` by default. */
  readonly section?: "initial" | "data";
  /** The name in that section. */
  readonly field: string;
  /** The folder that a relative path starts from. */
  readonly base: string;
  readonly problem: CheckedProblem;
  readonly host?: Host;
  readonly report?: Report;
}

const UNHEARD: Report = { note: () => {}, warn: () => {}, unread: () => {} };

function fromFile(request: Request): Promise<FieldData<Doubles>> {
  return withContents<FieldData<Doubles>>(request.path, {
    onWhole: () => refuseIfDistributed(request, "this file"),
    knownNames: Object.values(request.labels),
    variables: (variables) => fromVariables(variables, request),
    table: (table) => fromColumns(table, request),
    array(array) {
      refuseOption(request, "field", "a .npy file holds one field");
      return fromPlainArray({ array, prefersFirstAxis: true }, request);
    },
  });
}

async function readValues(request: Request): Promise<FieldData<Doubles>> {
  const { path } = request;
  const stats = statSync(path);
  if (stats.isDirectory()) return fromRun(path, request);
  if (!stats.isFile()) throw new ProblemError(path, "this is a pipe or a device. Save the values in a file.");
  if (basename(path) === RECORD_FILE) return fromRun(dirname(path), request);
  const { dir, name, ext } = parse(path);
  if (ext === ".npy" && findRecord(dir)?.fields.includes(name)) {
    if (request.field !== name) refuseOption(request, "field", `this file holds ${name} alone`);
    return fromRun(dir, { ...request, field: name });
  }
  return fromFile(withSize(request, stats.size));
}

/** The values on the problem's grid of an initial field or an entry of `data` given as `{ file = … }`. */
export async function readInitialField(
  source: FileData,
  { section = "initial", field, base, problem, host = localHost, report = UNHEARD }: FieldRequest,
): Promise<FieldData<Doubles>> {
  const key = `${section}.${field}`;
  if (/^$|\p{Cc}/u.test(source.file)) {
    throw new ProblemError(`${key}.file`, `got ${quote(source.file)}. Give a path, with / between its parts.`);
  }
  if (source.outside !== undefined && !source.interpolate)
    throw new ProblemError(
      `${key}.outside`,
      "it has a meaning only beside interpolate = true. Add that, or remove it.",
    );
  const path = resolve(base, source.file);
  try {
    const [grid, labels] = [fieldGrid(problem, field), labelsOf(problem)];
    return await readValues({ ...source, path, key, name: field, grid, labels, host, report });
  } catch (thrown) {
    const error = unreadable(thrown, path);
    const lacksKey = error instanceof ProblemError && !error.key.startsWith(`${key}.`);
    throw lacksKey ? new ProblemError(`${key}.file`, error.message) : error;
  }
}
