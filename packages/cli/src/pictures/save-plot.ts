/** From the flags of `plot` to its file. */
import { basename, resolve } from "node:path";
import { framesOf, observablesFigure, type Subject, snapshotsWithin, spread, wholeRun } from "@dispersive/figures";
import { ProblemError } from "@dispersive/kernel";
import { RunFolder } from "../folder/reader.ts";
import { formatOf } from "../output/output-file.ts";
import { type PlotOptions, subjectOf } from "./plot-flags.ts";
import { checkPictureTarget, saveStill, writePicture } from "./save-picture.ts";
import { PICTURE_FORMATS } from "./seal.ts";
import { overviewInLandscape } from "./stored-landscape.ts";

export type { PlotOptions };

const MOST_FRAMES = 250;

const isOverview = ({ field, as, slice, snapshot, log, range }: PlotOptions): boolean =>
  [field, as, slice, snapshot, log, range].every((flag) => flag === undefined);

function defaultName(run: RunFolder, options: PlotOptions, snapshot?: number): string {
  const { field = run.record.fields[0], as, slice, log } = options;
  const details = [field, as, log ? "log" : undefined, slice?.replace(/[^\w.-]/g, ""), snapshot];
  const words = isOverview(options) ? ["overview"] : details.filter((word) => word !== undefined);
  return `${[basename(resolve(run.path)), ...words].join("-")}.png`;
}

async function saveFilm(path: string, subject: Subject): Promise<void> {
  const { picked } = snapshotsWithin(subject.run, subject.limits ?? {});
  const count = picked[picked.length - 1] - picked[0] + 1;
  const snapshots = spread(count, MOST_FRAMES).map((j) => picked[0] + j);
  const frameAt = framesOf(subject, snapshots);
  const { writeGif } = await import("./gif.ts");
  await writePicture(path, (sink) => writeGif(sink, snapshots.length, (index) => frameAt(snapshots[index])));
}

async function saveObservables(run: RunFolder, chosen: string | true, options: PlotOptions): Promise<string> {
  const { to = `${basename(resolve(run.path))}-observables.png`, force } = options;
  const format = formatOf(to, ["png", "svg"]);
  if (!isOverview(options)) throw new ProblemError("--observables", "it takes only --to and --force beside it.");
  const figure = observablesFigure(run, chosen === true ? chosen : chosen.split(",").map((name) => name.trim()));
  checkPictureTarget(to, format, run, force);
  await saveStill(to, format, figure);
  return to;
}

/** Draws a run, and gives the name of the file. */
export async function savePlot(
  folder: string,
  options: PlotOptions,
  warn?: (message: string) => void,
): Promise<string> {
  if (options.observables) return saveObservables(new RunFolder(folder, "snapshots"), options.observables, options);
  const run = new RunFolder(folder).holding(options.field === undefined ? [] : [options.field]);
  const chosen = run.indexOf(options.snapshot ?? -1, "--snapshot");
  const snapshot = options.snapshot === undefined ? undefined : chosen;
  const { to = defaultName(run, options, snapshot), force } = options;
  const format = formatOf(to, PICTURE_FORMATS);
  if (format === "gif" && snapshot !== undefined) {
    throw new ProblemError("--snapshot", "a GIF shows all snapshots. Remove the flag, or write a .png or .svg.");
  }
  const when = format === "gif" ? "film" : snapshot === undefined ? "whole" : "one";
  if (run.grid.size === 1 && (when !== "whole" || options.as?.startsWith("spectrum"))) {
    throw new ProblemError(folder, "its grid has one point, and can be drawn only against time, as a .png or .svg.");
  }
  const subject = when === "whole" && isOverview(options) ? undefined : subjectOf(run, options, when);
  checkPictureTarget(to, format, run, force);

  if (format === "gif") await saveFilm(to, subject as Subject);
  else if (!subject) await saveStill(to, format, await overviewInLandscape(run, warn));
  else
    await saveStill(to, format, snapshot === undefined ? wholeRun(subject) : framesOf(subject, [snapshot])(snapshot));
  return to;
}
