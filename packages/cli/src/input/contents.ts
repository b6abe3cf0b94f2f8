/** Opens a file of numbers as what its first bytes say that it is. */
import { ProblemError } from "@dispersive/kernel";
import { MAGIC } from "@dispersive/shared";
import { readStart, withFile } from "../files/io.ts";
import { makeRoomForHdf5 } from "../files/webassembly-memory.ts";
import { withMat } from "./mat-file.ts";
import { npyArray, withNpz } from "./numpy-files.ts";
import type { StoredArray, Variables } from "./stored-array.ts";
import { type NumberTable, readTable } from "./text-table.ts";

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

interface Readers<Result> {
  /** Called first if the file can only be read whole. */
  onWhole?(): void;
  table(table: NumberTable): Result;
  array(array: StoredArray): Promise<Result>;
  variables(variables: Variables): Promise<Result>;
}

export async function withContents<Result>(
  path: string,
  { onWhole, table, array, variables }: Readers<Result>,
): Promise<Result> {
  const bytes = withFile(path, "r", (descriptor) => readStart(descriptor, AFTER_USER_BLOCK + HDF5.length));
  const start = bytes.toString("latin1");
  const isHdf5 = start.startsWith(HDF5) || start.startsWith(HDF5, AFTER_USER_BLOCK);
  if (!isHdf5 && !start.startsWith(MAGIC)) onWhole?.();
  if (start.startsWith("PK\x03\x04")) return withNpz(path, variables);
  if (isHdf5) {
    makeRoomForHdf5("read", path);
    return (await import("./hdf5-file.ts")).withHdf5(path, variables);
  }
  if (start.startsWith("MATLAB 5.0 MAT-file")) return withMat(path, variables);
  const other = Object.entries(OTHER_FORMATS).find(([magic]) => start.startsWith(magic));
  if (other) throw new ProblemError(path, `this is ${other[1]}.`);
  if (/\.mat$/i.test(path) && start.slice(0, 4).includes("\0"))
    throw new ProblemError(path, "this is a MAT-file of level 4. Save it with -v7.");
  return start.startsWith(MAGIC) || /\.npy$/i.test(path) ? array(npyArray(path)) : table(readTable(path));
}
