import { ProblemError } from "@dispersive/kernel";
import { makeRoomForHdf5 } from "../files/webassembly-memory.ts";
import { RunFolder } from "../folder/reader.ts";
import { checkTarget, formatOf, writeWhole, yieldToSignals } from "../output/output-file.ts";
import type { Selection } from "./contents.ts";
import { writeCsv } from "./csv.ts";
import { writeMat } from "./mat.ts";
import { writeNpz } from "./npz.ts";
import { imagePaths, writeCollection, writeImage } from "./vtk.ts";

export interface ExportOptions {
  readonly to: string;
  readonly field?: readonly string[];
  readonly snapshot?: string;
  /** Write these alone. */
  readonly observables?: boolean;
  readonly force?: boolean;
}

type Writer = (drafts: readonly string[], selection: Selection, paths: readonly string[]) => Promise<void>;

const hdf5: Writer = async ([draft], selection, [path]) => {
  makeRoomForHdf5("write", path);
  await (await import("./hdf5.ts")).writeHdf5(draft, selection);
};

const WRITERS = {
  h5: hdf5,
  hdf5,
  npz: ([draft], selection): Promise<void> => writeNpz(draft, selection),
  mat: ([draft], selection): Promise<void> => writeMat(draft, selection),
  csv: ([draft], selection): Promise<void> => writeCsv(draft, selection),
  vti: ([draft], selection): Promise<void> => writeImage(draft, selection, selection.first),
  async pvd([collection, ...images], selection, paths): Promise<void> {
    for (const [j, image] of images.entries()) {
      await writeImage(image, selection, selection.first + j);
      await yieldToSignals();
    }
    await writeCollection(collection, selection, paths.slice(1));
  },
} satisfies Record<string, Writer>;

const isVtk = (format: string): boolean => format === "vti" || format === "pvd";

function observablesAlone(run: RunFolder, format: string, { field, snapshot }: ExportOptions): Selection {
  const refuse = (detail: string): ProblemError => new ProblemError("--observables", detail);
  if (isVtk(format)) throw refuse(`.${format} is for fields. Write a .csv, .h5, .npz or .mat.`);
  if (field || snapshot !== undefined) throw refuse("it writes no fields. Remove --field and --snapshot.");
  const observables = run.observables();
  if (!observables) throw refuse("this run has none. Add output.observables to the problem, and run it again.");
  if (observables.t.length === 0) throw refuse("no sample has been saved yet. Resume the run first.");
  return { run, fields: [], first: 0, count: 0, observables };
}

function snapshotsFor(run: RunFolder, format: string, { field, snapshot }: ExportOptions): Selection {
  if (isVtk(format) && run.grid.axes.length === 1) {
    throw new ProblemError(
      "--to",
      `.${format} is for runs in 2D and 3D. Export a run in 1D to .csv, .h5, .npz or .mat.`,
    );
  }
  const chosen = run.indexOf(snapshot ?? -1, "--snapshot");
  const fields = [...new Set(field ?? run.record.fields)];
  for (const name of fields) run.dtype(name);
  const isSingle = snapshot !== undefined || format === "vti";
  const observables = isVtk(format) || format === "csv" ? undefined : run.observables();
  return { run, fields, first: isSingle ? chosen : 0, count: isSingle ? 1 : run.count, observables };
}

/** Writes a run in the format that the name asks for. Gives what was written. */
export async function exportRun(folder: string, options: ExportOptions): Promise<Selection> {
  const { to, force = false } = options;
  const format = formatOf(to, Object.keys(WRITERS) as (keyof typeof WRITERS)[]);
  const run = new RunFolder(folder).holding(options.field ?? []);
  const selection = options.observables ? observablesAlone(run, format, options) : snapshotsFor(run, format, options);

  const paths = [to, ...(format === "pvd" ? imagePaths(to, selection) : [])];
  for (const path of paths) checkTarget(path, run, force);
  await writeWhole(paths, (drafts) => WRITERS[format](drafts, selection, paths));
  return selection;
}
