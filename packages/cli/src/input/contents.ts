/** Opens a file by what its first bytes say that it is. */
import { ProblemError } from "@dispersive/kernel";
import { MAGIC } from "@dispersive/shared";
import { makeRoomForHdf5 } from "../files/webassembly-memory.ts";
import { withMat } from "./mat-file.ts";
import { npyArray, withNpz } from "./numpy-files.ts";
import { isOctaveText, octaveVariables } from "./octave-text.ts";
import { type Bytes, inFile, type StoredArray, type Variables } from "./stored-array.ts";
import { type NumberTable, readDataText, tableIn } from "./text-table.ts";

/** What to do with each kind of contents. */
export interface Readers<Result> {
  variables(variables: Variables): Result | Promise<Result>;
  array(array: StoredArray): Result | Promise<Result>;
  table(table: NumberTable): Result | Promise<Result>;
  /** Called first, for a file that cannot be read in pieces. */
  onWhole?(): void;
  /** Names that mark a line of words as a header. */
  readonly knownNames?: readonly string[];
}

/** Formats that people try, by their first bytes. */
const OTHER_FORMATS = {
  "\x1f\x8b": "compressed with gzip. Unpack it first",
  "Octave-1-": "in Octave's own binary format. Save it with -v7",
  "CDF\x05": "in netCDF's format CDF-5, which is not read. Convert it with nccopy -k nc4",
  "\x0e\x03\x13\x01": "an HDF4 file. Convert it with h4toh5",
  "\xd0\xcf\x11\xe0": "an Excel workbook. Save it as CSV",
};

function textAt(file: Bytes, position: number, length: number): string {
  const bytes = Buffer.alloc(length);
  file.read(bytes, position);
  return bytes.toString("latin1", 0, Math.max(0, file.length - position));
}

/** A user block may stand before the mark, such as the text of MATLAB's -v7.3. Its size is 512 bytes times a power of two. */
function isHdf5(file: Bytes): boolean {
  for (let at = 0; at < file.length; at = 2 * at || 512) if (textAt(file, at, 8) === "\x89HDF\r\n\x1a\n") return true;
  return false;
}

let hdf5: typeof import("./hdf5-file.ts") | undefined;

/** Whether a failed read has left a file open, which only the end of the process can close. Ask between reads. */
export const hasLeftFilesOpen = (): boolean => hdf5?.holdsFiles() ?? false;

export async function withContents<Result>(path: string, readers: Readers<Result>): Promise<Result> {
  const file = inFile(path);
  const start = textAt(file, 0, 128);
  const use = async (variables: Variables): Promise<Result> => readers.variables(variables);
  if (start.startsWith(MAGIC)) return readers.array(npyArray(path));
  if (start.startsWith("CDF\x01") || start.startsWith("CDF\x02"))
    return use((await import("./netcdf-file.ts")).netcdfVariables(path));
  // An archive may hold an HDF5 file as it is.
  const isZip = start.startsWith("PK\x03\x04");
  if (!isZip && isHdf5(file)) {
    makeRoomForHdf5("read", path);
    hdf5 = await import("./hdf5-file.ts");
    return hdf5.withHdf5(path, use);
  }
  const other = Object.entries(OTHER_FORMATS).find(([magic]) => start.startsWith(magic));
  if (other) throw new ProblemError(path, `this is ${other[1]}.`);
  readers.onWhole?.();
  if (isZip) return withNpz(path, use);
  // The text of the header is free. The version and the byte order follow it.
  if (start.startsWith("MATLAB 5.0 MAT-file") || ["\0\x01IM", "\x01\0MI"].includes(start.slice(124)))
    return withMat(path, start, use);
  if (/\.mat$/i.test(path) && start.slice(0, 4).includes("\0"))
    throw new ProblemError(path, "this is a MAT-file of level 4. Save it with -v7.");
  if (/\.npy$/i.test(path)) return readers.array(npyArray(path));
  const text = readDataText(path);
  return isOctaveText(text) ? use(octaveVariables(text, path)) : readers.table(tableIn(text, path, readers.knownNames));
}
