import { statSync } from "node:fs";
import { basename, dirname, parse, resolve } from "node:path";
import { type CheckedProblem, type FieldData, type FileData, ProblemError } from "@dispersive/kernel";
import { type Doubles, fieldGrid, quote } from "@dispersive/kernel/internal";
import { MAGIC } from "@dispersive/shared";
import { unreadable } from "../files/errors.ts";
import { readStart, withFile } from "../files/io.ts";
import { makeRoomForHdf5 } from "../files/webassembly-memory.ts";
import { findRecord, RECORD_FILE } from "../folder/record.ts";
import type { Host } from "../host/host.ts";
import { localHost } from "../host/local.ts";
import { fromColumns } from "./columns.ts";
import { fromArray } from "./from-arrays.ts";
import { fromVariables } from "./from-variables.ts";
import { withMat } from "./mat-file.ts";
import { npyArray, withNpz } from "./numpy-files.ts";
import { type Request, refuseIfDistributed, refuseOption, withSize } from "./request.ts";
import { fromRun } from "./run-source.ts";
import type { Variables } from "./stored-array.ts";
import { readTable } from "./text-table.ts";

export interface FieldRequest {
  /** `initial` by default. */
  readonly section?: "initial" | "data";
  /** The name in that section. */
  readonly field: string;
  /** The folder that a relative path starts from. */
  readonly base: string;
  readonly problem: CheckedProblem;
  readonly host?: Host;
}

const HDF5 = "\x89HDF\r\n\x1a\n";
/** Where MATLAB's -v7.3 puts that mark, after its own text. */
const AFTER_USER_BLOCK = 512;

/** Formats that people try, by their first bytes. */
const OTHER_FORMATS = {
  "\x1f\x8b": "compressed with gzip. Unpack it first",
  "Octave-1-": "in Octave's own binary format. Save it with -v7",
  "CDF\x01": "a classic netCDF file. Save it as netCDF-4",
  "CDF\x02": "a classic netCDF file. Save it as netCDF-4",
  "\xd0\xcf\x11\xe0": "an Excel workbook. Save it as CSV",
};

/** Reads a file by what its first bytes say that it is. */
async function readFile(request: Request): Promise<FieldData<Doubles>> {
  const { path } = request;
  const bytes = withFile(path, "r", (descriptor) => readStart(descriptor, AFTER_USER_BLOCK + HDF5.length));
  const start = bytes.toString("latin1");
  const isHdf5 = start.startsWith(HDF5) || start.startsWith(HDF5, AFTER_USER_BLOCK);
  if (!isHdf5 && !start.startsWith(MAGIC)) refuseIfDistributed(request, "this file");
  const choose = (variables: Variables): Promise<FieldData<Doubles>> => fromVariables(variables, request);
  if (start.startsWith("PK\x03\x04")) return withNpz(path, choose);
  if (isHdf5) {
    makeRoomForHdf5("read", path);
    return (await import("./hdf5-file.ts")).withHdf5(path, choose);
  }
  if (start.startsWith("MATLAB 5.0 MAT-file")) return withMat(path, choose);
  const other = Object.entries(OTHER_FORMATS).find(([magic]) => start.startsWith(magic));
  if (other) throw new ProblemError(path, `this is ${other[1]}.`);
  if (/\.mat$/i.test(path) && start.slice(0, 4).includes("\0"))
    throw new ProblemError(path, "this is a MAT-file of level 4. Save it with -v7.");
  if (!start.startsWith(MAGIC) && !/\.npy$/i.test(path)) return fromColumns(readTable(path), request);
  refuseOption(request, "field", "a .npy file holds one field");
  return fromArray({ array: npyArray(path), prefersFirstAxis: true }, request);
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
  return readFile(withSize(request, stats.size));
}

/** The values on the problem's grid of an initial field or an entry of `data` given as `{ file = … }`. */
export async function readInitialField(
  source: FileData,
  { section = "initial", field, base, problem, host = localHost }: FieldRequest,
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
    return await readValues({ ...source, path, key, name: field, grid: fieldGrid(problem, field), host });
  } catch (thrown) {
    const error = unreadable(thrown, path);
    const lacksKey = error instanceof ProblemError && !error.key.startsWith(`${key}.`);
    throw lacksKey ? new ProblemError(`${key}.file`, error.message) : error;
  }
}
