/** HDF5, with complex numbers as the compound of r and i that h5py reads as complex128. */
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { countOf, stridesOf, widthOf } from "@dispersive/shared";
import { type Dataset, File, ready } from "h5wasm/node";
import { FileError } from "../files/errors.ts";
import { bytesOf } from "../files/io.ts";
import { yieldToSignals } from "../output/output-file.ts";
import { type Selection, type Series, seriesOf, textsOf } from "./contents.ts";

type Library = Awaited<typeof ready>;

/** The most values in a chunk, which is also the most that is held at once. */
const CHUNK = 2 ** 16;

/** A chunk spans the last axes whole, part of one more, and a single index of those before it. */
function chunkOf(shape: readonly number[]): number[] {
  const even = (length: number, most: number): number => Math.ceil(length / Math.ceil(length / most));
  return stridesOf(shape).map((stride, axis) => even(shape[axis], Math.max(1, Math.floor(CHUNK / stride))));
}

/** h5wasm's own `write_slice` would take complex values apart and join them again, one by one. */
function writeBlock(
  library: Library,
  dataset: Dataset,
  corner: number[],
  lengths: number[],
  values: Float64Array,
): void {
  const pointer = library._malloc(values.byteLength);
  library.HEAPU8.set(bytesOf(values), pointer);
  const [count, offset, steps] = [lengths, corner, corner.map(() => 1)].map((list) => list.map(BigInt));
  library.set_dataset_data(dataset.file_id, dataset.path, count, offset, steps, BigInt(pointer));
  library._free(pointer);
}

async function addDataset(library: Library, file: File, series: Series): Promise<Dataset> {
  const { name, shape } = series;
  const [chunks, strides, width] = [chunkOf(shape), stridesOf(shape), widthOf(series)];
  const none = new Float64Array(0);
  const parts: [string, string][] = [
    ["r", "<d"],
    ["i", "<d"],
  ];
  const type =
    width === 1 ? { data: none, dtype: "<d" } : { data: new Map(parts.map(([part]) => [part, none])), dtype: parts };
  const dataset = file.create_dataset({ name, ...type, shape: [0, ...shape.slice(1)], maxshape: [...shape], chunks });
  dataset.resize([...shape]);

  const block = new Float64Array(width * countOf(chunks));
  let [written, filled] = [0, 0];
  for (const piece of series.pieces()) {
    for (let taken = 0; taken < piece.length; ) {
      const corner = shape.map((length, axis) => Math.floor(written / strides[axis]) % length);
      const lengths = chunks.map((length, axis) => Math.min(length, shape[axis] - corner[axis]));
      const size = width * countOf(lengths);
      const part = piece.subarray(taken, taken + size - filled);
      block.set(part, filled);
      [taken, filled] = [taken + part.length, filled + part.length];
      if (filled < size) continue;
      writeBlock(library, dataset, corner, lengths, block.subarray(0, size));
      [written, filled] = [written + size / width, 0];
      await yieldToSignals();
    }
  }
  return dataset;
}

async function fill(library: Library, file: File, selection: Selection): Promise<void> {
  for (const [name, text] of Object.entries(textsOf(selection))) file.create_attribute(name, text);
  if (selection.count > 0) file.create_group("invariants");
  if (selection.observables) file.create_group("observables");
  for (const series of seriesOf(selection)) {
    const dataset = await addDataset(library, file, series);
    if (series.label) dataset.create_attribute("long_name", series.label);
    if (series.unit) dataset.create_attribute("units", series.unit);
    if (series.scales.length === 0) dataset.make_scale(series.name.replace(/.*\//, ""));
    for (const [axis, scale] of series.scales.entries()) dataset.attach_scale(axis, `/${scale}`);
  }
}

export async function writeHdf5(path: string, selection: Selection): Promise<void> {
  // Node names the cause of a failure more plainly than HDF5 does.
  writeFileSync(path, "");
  const library = await ready;
  // Without this, a failed write is only printed.
  library.activate_throwing_error_handler();
  try {
    const file = new File(resolve(path), "w");
    await fill(library, file, selection);
    file.flush();
    file.close();
  } catch (error) {
    if (!(error instanceof Error && error.message.includes("HDF5"))) throw error;
    const cause = /error message = '([^']*)'/.exec(error.message)?.[1] ?? error.message;
    throw new FileError(`cannot write the HDF5 file: ${cause}. Check the free space and the path.`, { cause: error });
  }
}
