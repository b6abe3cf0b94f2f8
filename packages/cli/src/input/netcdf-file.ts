/** netCDF's classic and 64-bit offset formats. The library reads the header; it would hold the whole file to read a value. */
import { ProblemError } from "@dispersive/kernel";
import { countOf } from "@dispersive/shared";
import { type Attribute, NetCDFReader, type Variable } from "netcdfjs";
import { type Attributes, declaredAxis, decoded } from "./conventions.ts";
import {
  asDamage,
  type Bytes,
  type Dimension,
  inFile,
  plainArray,
  type StoredArray,
  type Variables,
  variablesIn,
} from "./stored-array.ts";

/** A header holds only names and attributes, so no more of a file is read for it. */
const LONGEST_HEADER = 2 ** 24;
const TYPES: Readonly<Record<string, string>> = { byte: "i1", short: "i2", int: "i4", float: "f4", double: "f8" };
/** Stands for the count of records in a file that was written as a stream. */
const STREAMING = 2 ** 32 - 1;

/** The library takes each byte of a name for a letter. */
const nameOf = ({ name }: { readonly name: string }): string => Buffer.from(name, "latin1").toString();

const attributesOf =
  ({ attributes }: Variable): Attributes =>
  (wanted): ReturnType<Attributes> => {
    const { type, value } = (attributes as readonly Attribute[]).find(({ name }) => name === wanted) ?? {};
    if (value === undefined || typeof value === "string") return value;
    return [value].flat().map((number) => (type === "byte" ? (number << 24) >> 24 : number));
  };

/** The values of one variable as if they lay together. The file has a record of each variable in turn. */
function inRecords(file: Bytes, start: number, recordBytes: number, stride: number): Bytes {
  return {
    length: recordBytes * Math.max(0, Math.floor((file.length - start - recordBytes) / stride) + 1),
    read(into, position): void {
      for (let done = 0; done < into.length; ) {
        const [record, at] = [Math.floor((position + done) / recordBytes), (position + done) % recordBytes];
        const part = into.subarray(done, done + recordBytes - at);
        file.read(part, start + record * stride + at);
        done += part.length;
      }
    },
  };
}

function arraysIn(path: string): Map<string, StoredArray> {
  const file = inFile(path);
  const start = new Uint8Array(Math.min(file.length, LONGEST_HEADER));
  file.read(start, 0);
  const { dimensions = [], variables = [], recordDimension } = new NetCDFReader(start);
  const lengthsOf = (variable: Variable): number[] => variable.dimensions.map((id) => dimensions[id].size);
  const recordBytes = (variable: Variable): number =>
    countOf(lengthsOf(variable).slice(1)) * Number(TYPES[variable.type]?.[1] ?? 1);
  const records = variables.filter(({ record }) => record);
  // A lone record variable is not padded.
  const padded = (bytes: number): number => (records.length === 1 ? bytes : 4 * Math.ceil(bytes / 4));
  const stride = records.reduce((sum, variable) => sum + padded(recordBytes(variable)), 0);
  const count =
    recordDimension.length === STREAMING && records.length > 0
      ? Math.floor((file.length - records[0].offset) / stride)
      : recordDimension.length;

  const scaleOf = (id: number): Variable | undefined =>
    variables.find((one) => one.name === dimensions[id].name && one.dimensions.join() === String(id));
  const dimensionOf = (id: number): Dimension => {
    const scale = scaleOf(id);
    const axis = (scale && declaredAxis(attributesOf(scale))) ?? (id === recordDimension.id ? "t" : undefined);
    return { name: nameOf(dimensions[id]), axis, scale: scale && nameOf(scale) };
  };
  const arrays = new Map<string, StoredArray>();
  for (const variable of variables.filter(({ type }) => TYPES[type])) {
    const { record, offset, dimensions: ids } = variable;
    const [name, type] = [nameOf(variable), TYPES[variable.type]];
    const shape = record ? lengthsOf(variable).with(0, count) : lengthsOf(variable);
    const bytes = record ? inRecords(file, offset, recordBytes(variable), stride) : file;
    const array = {
      ...plainArray({ descr: `>${type}`, isFortranOrder: false, shape, offset: record ? 0 : offset }, bytes, path),
      isScale: ids.length === 1 && scaleOf(ids[0]) === variable,
      dimensions: (): Dimension[] => ids.map(dimensionOf),
    };
    arrays.set(name, decoded(array, { type, attributes: attributesOf(variable), isNetcdf: true }, name, path));
  }
  return arrays;
}

export function netcdfVariables(path: string): Variables {
  try {
    return variablesIn(arraysIn(path));
  } catch (error) {
    if (/4GB/.test(String(error)))
      throw new ProblemError(path, "a classic netCDF file is read only up to 4 GiB. Convert it with nccopy -k nc4.");
    throw asDamage(error, path, "this netCDF file is damaged. Copy or save it again.");
  }
}
