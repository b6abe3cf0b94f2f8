/** HDF5 files, among them netCDF-4, MATLAB's -v7.3 and Octave's -hdf5. */
import { existsSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { ProblemError } from "@dispersive/kernel";
import { quote } from "@dispersive/kernel/internal";
import { Dataset, File, FS, Group, ready } from "h5wasm/node";
import { type Attributes, declaredAxis, decoded } from "./conventions.ts";
import { datasetArray, type Library, numberType, unreadableHdf5 } from "./hdf5-dataset.ts";
import { type Dimension, rangeArray, type StoredArray, type Variables } from "./stored-array.ts";

/** netCDF gives this name to the empty scale of a dimension that has no coordinates. */
const PLACEHOLDER = "This is a netCDF dimension but not a netCDF variable";

const attributesOf =
  (item: Group | Dataset): Attributes =>
  (name): ReturnType<Attributes> => {
    const value = item.attrs[name]?.json_value;
    const values = [value ?? []].flat();
    return value === undefined ? undefined : typeof values[0] === "string" ? values[0] : values.map(Number);
  };

/** Octave keeps a variable as a group of its type and its value. It marks the group last, so a save that failed has no mark. */
function octaveTypeOf(item: unknown): string | undefined {
  const type = item instanceof Group ? item.get("type") : undefined;
  if (!(item instanceof Group && type instanceof Dataset && type.shape?.length === 0)) return undefined;
  const name = String(type.value);
  return "OCTAVE_NEW_FORMAT" in item.attrs || name.startsWith("float complex") ? name : undefined;
}

function dimensionsOf(dataset: Dataset): Dimension[] {
  const labels = "DIMENSION_LABELS" in dataset.attrs ? dataset.get_dimension_labels() : [];
  const hasScales = "DIMENSION_LIST" in dataset.attrs;
  return (dataset.shape ?? []).map((_, axis) => {
    const [path] = hasScales ? dataset.get_attached_scales(axis) : [];
    const scale = path ? dataset.root.get(path) : undefined;
    if (!(scale instanceof Dataset)) return { name: labels[axis] || undefined };
    const title = scale.get_scale_name();
    const name = labels[axis] || (!title?.startsWith(PLACEHOLDER) && title) || basename(path);
    return { name, axis: declaredAxis(attributesOf(scale)), scale: path.slice(1) };
  });
}

/** HDF5 reads the parts of a virtual dataset that it cannot find as zeros, without a word. */
function checkSources(dataset: Dataset, file: string, path: string, seen = new Set<string>()): void {
  for (const { file_name, dset_name } of dataset.metadata.virtual_sources ?? []) {
    const [name, inner] = [file_name, dset_name].map((text) => text.replaceAll("%%", "%"));
    // A pattern stands for as many parts as there are.
    if (`${name} ${inner}`.includes("%b")) continue;
    const near = (one: string): string[] => [resolve(dirname(file), one), resolve(one)];
    const source = name === "." ? file : [...near(name), ...near(basename(name))].find(existsSync);
    if (seen.has(`${source}\0${inner}`)) continue;
    seen.add(`${source}\0${inner}`);
    const opened = source === undefined ? undefined : new File(source, "r");
    try {
      const part = opened?.get(inner);
      if (source === undefined || !(part instanceof Dataset)) {
        const cause = `${quote(dataset.path)} is a virtual dataset, and its part ${quote(inner)} in ${quote(name)} is missing.`;
        throw new ProblemError(path, `${cause} Put that file beside this one.`);
      }
      checkSources(part, source, path, seen);
    } finally {
      opened?.close();
    }
  }
}

class Hdf5Variables implements Variables {
  private readonly arrays = new Map<string, StoredArray | undefined>();
  private listed: string[] | undefined;

  constructor(
    private readonly library: Library,
    private readonly file: File,
    private readonly path: string,
  ) {}

  get exportedTime(): Variables["exportedTime"] {
    return "problem" in this.file.attrs && "run" in this.file.attrs ? "first" : undefined;
  }

  /** The library visits a group once, however links run in circles. Octave keeps a variable's values under its name. */
  async names(): Promise<readonly string[]> {
    const withoutValue = (name: string): string =>
      name.replace(/\/value(?=\/|$)/g, (part, at) => (octaveTypeOf(this.file.get(name.slice(0, at))) ? "" : part));
    this.listed ??= [...new Set(this.file.paths().map(withoutValue))].filter((name) => !/(^|\/)#/.test(name));
    return this.listed;
  }

  async get(name: string): Promise<StoredArray | undefined> {
    if (!this.arrays.has(name)) this.arrays.set(name, this.find(name));
    return this.arrays.get(name);
  }

  private find(name: string): StoredArray | undefined {
    let item: unknown = this.file;
    let octaveType: string | undefined;
    for (const key of name.split("/")) {
      if (!(item instanceof Group) || /^\.*$/.test(key) || octaveType?.includes("sparse")) return undefined;
      item = item.get(key);
      octaveType = octaveTypeOf(item);
      if (octaveType !== undefined) item = (item as Group).get("value");
    }
    return item instanceof Dataset ? this.arrayOf(item, name, octaveType) : undefined;
  }

  private arrayOf(dataset: Dataset, name: string, octaveType?: string): StoredArray | undefined {
    const { library, file, path } = this;
    const { attrs, metadata } = dataset;
    if (octaveType?.endsWith("range")) return rangeArray([dataset.json_value].flat(2).map(Number), path);
    const [type, attributes] = [numberType(metadata), attributesOf(dataset)];
    const title = "CLASS" in attrs ? dataset.get_scale_name() : null;
    const isText = octaveType?.endsWith("string") || attributes("MATLAB_class") === "char";
    const isEmpty = "MATLAB_empty" in attrs || "OCTAVE_EMPTY_MATRIX" in attrs || title?.startsWith(PLACEHOLDER);
    if (!type || !metadata.shape || isText || isEmpty) return undefined;

    const check = (): void => {
      checkSources(dataset, file.filename, path);
      // Octave fails to write these, and leaves zeros in a type of twice the size.
      if (!(octaveType?.startsWith("float complex") && metadata.size > 8)) return;
      const cause = `Octave does not write complex singles such as ${quote(name)} correctly in HDF5.`;
      throw new ProblemError(path, `${cause} Save with -v7, or as doubles.`);
    };
    const isFortranOrder = octaveType !== undefined || "MATLAB_class" in attrs;
    let dimensions: Dimension[] | undefined;
    const array = {
      ...datasetArray(library, dataset, { type, isFortranOrder, check }, path),
      isScale: title !== null,
      dimensions: (): Dimension[] => (dimensions ??= isFortranOrder ? [] : dimensionsOf(dataset)),
    };
    const isNetcdf = [file.attrs, attrs].some((all) =>
      Object.keys(all).some((key) => /^_(NCProp|Netcdf4|nc3)/.test(key)),
    );
    return decoded(array, { type, attributes, isNetcdf }, name, path);
  }
}

/**
 * An error is thrown through the library's C code, which then never closes what it had opened, and offers no way to. It
 * answers later reads of that file from what it has cached. The first three streams are the standard ones.
 */
export const holdsFiles = (): boolean =>
  (FS as unknown as { readonly streams: readonly unknown[] } | null)?.streams.slice(3).some(Boolean) ?? false;

export async function withHdf5<Result>(path: string, use: (variables: Variables) => Promise<Result>): Promise<Result> {
  const library = await ready;
  // Without this, a failed read is only printed.
  library.activate_throwing_error_handler();
  let file: File | undefined;
  try {
    file = new File(resolve(path), "r");
    return await use(new Hdf5Variables(library, file, path));
  } catch (error) {
    throw unreadableHdf5(error, path);
  } finally {
    file?.close();
  }
}
