/** The keys with which a problem names a file of values. The command reads it. */
import * as z from "zod/mini";
import { commonKeys } from "../keys/functions.ts";
import { either, flag, list, number, optional, table, text } from "../keys/keys.ts";
import { complaint, type Key, read, type Table } from "../keys/reader.ts";
import type { FunctionFile } from "../model/sources.ts";

function oneOrList(about: string, item: Key, most: number): Key {
  const several = list("", item);
  return either(about, [item, several], (value) => {
    if (!Array.isArray(value)) return item;
    if (value.length > most) throw complaint(`got a list of ${value.length}. Give ${most} at most.`);
    return several;
  });
}

const [byName, byNumber] = [text(""), number("", { whole: true, min: 1 })];
const column = either(
  "",
  [byName, { schema: z.number() }],
  (value): Key => (typeof value === "number" ? byNumber : byName),
);

const values = optional(
  oneOrList("The column of values, by name or by number from 1, or a list of its two parts.", column, 2),
);

/** Where the rows of a function are. */
const functionFile = {
  file: text("A text, .npy, .npz, .mat or HDF5 file, relative to the problem file."),
  field: optional(text("The variable of a .npz, .mat or HDF5 file that holds the columns, or the values.")),
  column: values,
  coordinates: optional(oneOrList("The column or variable of the arguments, by name or by number from 1.", column, 1)),
};
export const functionFileKey: Key = table({ ...functionFile, ...commonKeys });

/** The constants may call the function, so the command reads its file first, and leaves the keys that may read them. */
export function readFunctionFile(input: Table, key: string): FunctionFile {
  const unread = Object.keys(commonKeys).map((name) => [name, undefined]);
  return read(functionFileKey, { ...input, ...Object.fromEntries(unread) }, key) as FunctionFile;
}

export const fileKey: Key = table({
  file: text("A text, .npy, .npz, .mat, HDF5 or netCDF file, or a run folder, relative to the problem file."),
  field: optional(text("The variable of a .npz, .mat, HDF5 or netCDF file, or the field of a run.")),
  snapshot: optional(number("The snapshot to take, from 0; −1 is the last, and a run's default.", { whole: true })),
  column: values,
  coordinates: optional(
    oneOrList("The column or variable that gives each axis, by name or by number from 1.", column, 3),
  ),
  scale: optional(oneOrList("Multiplies the file's coordinates; a list has a factor for each axis.", number(""), 3)),
  interpolate: optional(flag("Take values on other points than the grid's, by a cubic spline.")),
  outside: optional(
    number("With interpolate: the value beyond the file's range; 0 by default, with a warning if that makes a jump."),
  ),
});
