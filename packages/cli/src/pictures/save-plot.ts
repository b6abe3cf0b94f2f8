/** From the flags of `plot` to its file. */
import { basename, resolve } from "node:path";
import {
  framesOf,
  observablesFigure,
  preferredView,
  type Subject,
  snapshotsWithin,
  splitAtCommas,
  spread,
  subjectOf,
  wholeRun,
} from "@dispersive/figures";
import { ProblemError } from "@dispersive/kernel";
import type { PlotView } from "@dispersive/kernel/internal";
import { RunFolder } from "../folder/reader.ts";
import { formatOf } from "../output/output-file.ts";
import { type PlotOptions, viewOf, zoomOf } from "./plot-flags.ts";
import { checkPictureTarget, saveStill, writePicture } from "./save-picture.ts";
import { PICTURE_FORMATS } from "./seal.ts";
import { overviewInLandscape } from "./stored-landscape.ts";

export type { PlotOptions };

const MOST_FRAMES = 250;
const LONGEST_ENDING = 80;

const isOverview = ({ to, force, dpi, ...flags }: PlotOptions): boolean =>
  Object.values(flags).every((flag) => flag === undefined);

function defaultName(run: RunFolder, options: PlotOptions, view: PlotView, snapshots: readonly number[] = []): string {
  const { field = run.record.fields[0], as, slice, column, log, times = [] } = view;
  const details = [field, as, log && "log", slice?.replace("=", ""), column && `column-${column}`, ...snapshots];
  const words = [...details, ...times.map((time) => `t${time}`)]
    .filter((word) => word || word === 0)
    .map((word) =>
      String(word)
        .replace(/[^\p{L}\d_.-]+/gu, "_")
        .replace(/_$/, ""),
    );
  const ending = isOverview(options) ? "overview" : words.join("-").slice(0, LONGEST_ENDING);
  return `${basename(resolve(run.path))}-${ending}.png`;
}

/** The flags, over the problem's own view unless they choose something else to draw. */
function chosenView(run: RunFolder, options: PlotOptions, isFilm: boolean): ReturnType<typeof viewOf> {
  const flags = viewOf(options);
  const { field, slice, column, log, decibels, against } = flags;
  if ([field, flags.as, slice, column, log, decibels, against].some((flag) => flag !== undefined)) return flags;
  const { times, range = [], ...own } = preferredView(run) ?? {};
  const isWhole = !isFilm && options.snapshot === undefined && flags.times === undefined;
  const as = own.as === "spectrum-time" && !isWhole ? "spectrum" : own.as;
  // Only a picture of the whole run has an axis of time.
  const time = run.record.problem.time.name ?? "t";
  const kept = range.filter((ends) => isWhole || isFilm || ends.split("=")[0].trim() !== time);
  return { ...own, as, times: isWhole ? times : undefined, ...flags, range: [...kept, ...(flags.range ?? [])] };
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
  const { title, xlabel, ylabel, size, bare, observables, ...others } = options;
  if (!isOverview(others))
    throw new ProblemError("--observables", "it takes only --to, --force and the flags for labels and size beside it.");
  const figure = observablesFigure(run, chosen === true ? chosen : splitAtCommas(chosen), viewOf(options));
  checkPictureTarget(to, format, run, force);
  await saveStill(to, format, figure, zoomOf(options, figure));
  return to;
}

/** Draws a run, and gives the name of the file. */
export async function savePlot(
  folder: string,
  options: PlotOptions,
  warn?: (message: string) => void,
): Promise<string> {
  if (options.observables) return saveObservables(new RunFolder(folder, "snapshots"), options.observables, options);
  const whole = new RunFolder(folder);
  const isFilm = options.to !== undefined && formatOf(options.to, PICTURE_FORMATS) === "gif";
  const view = chosenView(whole, options, isFilm);
  const run = whole.holding(isOverview(options) ? [] : (view.field?.match(/[\p{L}\d_]+/gu) ?? []));
  const chosen = splitAtCommas(options.snapshot ?? "-1").map((index) => run.indexOf(index, "--snapshot"));
  const snapshots = options.snapshot === undefined ? undefined : [...new Set(chosen)];
  const { to = defaultName(run, options, view, snapshots), force } = options;
  const format = formatOf(to, PICTURE_FORMATS);
  if (snapshots && view.times) throw new ProblemError("--times", "--snapshot chooses the times too. Keep one of them.");
  if (isFilm && (snapshots || view.times)) {
    const remedy = "Remove the flag, or write a .png or .svg.";
    throw new ProblemError(snapshots ? "--snapshot" : "--times", `a GIF shows all snapshots. ${remedy}`);
  }
  if (isFilm && options.dpi) throw new ProblemError("--dpi", "a GIF has one pixel for each unit. Use --size.");
  const when = isFilm ? "film" : snapshots || view.times ? "one" : "whole";
  if (run.grid.size === 1 && (when !== "whole" || options.as?.startsWith("spectrum"))) {
    throw new ProblemError(folder, "its grid has one point, and can be drawn only against time, as a .png or .svg.");
  }
  const subject = !isFilm && isOverview(options) ? undefined : subjectOf(run, view, when, snapshots);
  checkPictureTarget(to, format, run, force);
  if (options.bare && (run.record.status !== "complete" || run.record.warnings.length > 0))
    warn?.("This run stopped early or has warnings, which a bare picture does not say. See its run.json.");

  if (format === "gif") await saveFilm(to, subject as Subject);
  else {
    const figure = subject ? wholeRun(subject) : await overviewInLandscape(run, warn);
    await saveStill(to, format, figure, zoomOf(options, figure));
  }
  return to;
}
