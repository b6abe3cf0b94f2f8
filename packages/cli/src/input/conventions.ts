/**
 * The attributes by which netCDF, and many HDF5 files after it, say what their numbers mean: appendix A of the NetCDF
 * User's Guide, and sections 2.5.1, 4 and 8.1 of the CF conventions. A value is stored·scale_factor + add_offset, and the
 * marks of a missing value apply to what is stored.
 */
import { type FieldData, ProblemError } from "@dispersive/kernel";
import { LazyArray, quote } from "@dispersive/kernel/internal";
import type { LazyField } from "../files/lazy-fields.ts";
import type { Cut, StoredArray } from "./stored-array.ts";

export type Attributes = (name: string) => string | readonly number[] | undefined;

/** What netCDF leaves where nothing was written, by NumPy's names for the types. Every byte is a possible value. */
const DEFAULT_FILLS: Readonly<Record<string, number>> = {
  ...{ i2: -32767, u2: 65535, i4: -2147483647, u4: 4294967295, i8: -(2 ** 63), u8: 2 ** 64 },
  ...{ f4: 15 * 2 ** 119, f8: 15 * 2 ** 119 },
};

/** The axis for which a coordinate variable stands, if its attributes say. */
export function declaredAxis(attributes: Attributes): string | undefined {
  const [axis, units, standard] = ["axis", "units", "standard_name"].map((name) => String(attributes(name)));
  if (/^[XYZT]$/i.test(axis)) return axis.toLowerCase();
  if (/^degrees?_?(east|E)$/.test(units)) return "x";
  if (/^degrees?_?(north|N)$/.test(units)) return "y";
  return / since \d/.test(units) ? "t" : /^projection_([xy])_coordinate$/.exec(standard)?.[1];
}

export interface Encoding {
  /** NumPy's name for the stored type, without the byte order. */
  readonly type: string;
  readonly attributes: Attributes;
  readonly isNetcdf: boolean;
}

/** Turns stored numbers into values, in place. */
function decoder(
  { type, attributes, isNetcdf }: Encoding,
  name: string,
  path: string,
  keepsGaps = false,
): (data: Float64Array) => void {
  const wrap = type[0] === "i" && /^true$/i.test(String(attributes("_Unsigned"))) ? 256 ** Number(type.slice(1)) : 0;
  const unsigned = (value: number): number => (value < 0 ? value + wrap : value);
  const numbers = (attribute: string): readonly number[] => {
    const given = attributes(attribute) ?? [];
    return typeof given === "string" ? [Number.parseFloat(given)].filter(Number.isFinite) : given;
  };
  const stored = (values: readonly number[]): number[] => values.map(type === "f4" ? Math.fround : unsigned);
  const [[factor = 1], [offset = 0]] = [numbers("scale_factor"), numbers("add_offset")];
  const [fill = isNetcdf || type[0] === "f" ? DEFAULT_FILLS[type] : undefined] = numbers("_FillValue");
  const marks = stored([...(fill === undefined ? [] : [fill]), ...numbers("missing_value")]);
  // Files disagree on whether the range of packed values is itself packed.
  const limit = (attribute: string): number[] => (factor === 1 && offset === 0 ? stored(numbers(attribute)) : []);
  const [least = limit("valid_min")[0] ?? -Infinity, most = limit("valid_max")[0] ?? Infinity] = limit("valid_range");
  return (data): void => {
    for (let j = 0; j < data.length; j++) {
      const value = unsigned(data[j]);
      const isMissing = marks.includes(value) || value < least || value > most;
      if (isMissing && !keepsGaps) {
        const cause = `${quote(name)} has missing values: the file stores ${value} where it has none, or where none was written.`;
        throw new ProblemError(path, `${cause} Fill them in, or choose a snapshot that is complete.`);
      }
      if (isMissing) data[j] = Number.NaN;
      else if (wrap || factor !== 1 || offset !== 0) data[j] = value * factor + offset;
    }
  };
}

/** The array as its attributes mean it. They are read only when its values are. */
export function decoded(array: StoredArray, encoding: Encoding, name: string, path: string): StoredArray {
  if (encoding.type[0] === "c") return array;
  return {
    ...array,
    async read(cut, keepsGaps): Promise<FieldData> {
      const values = await array.read(cut);
      decoder(encoding, name, path, keepsGaps)(values.data);
      return values;
    },
    lazy(cut?: Cut): LazyField | undefined {
      const [field, decode] = [array.lazy?.(cut), decoder(encoding, name, path)];
      if (!field) return undefined;
      const data = new LazyArray(field.data.length, (first, into) => {
        field.data.read(first, into);
        decode(into);
      });
      return { ...field, data };
    },
  };
}
