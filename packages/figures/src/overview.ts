/** The one figure that sums up a run: the solution in its surroundings, its spectrum and its invariants. */

import { ProblemError } from "@dispersive/kernel";
import type { PlotView } from "@dispersive/kernel/internal";
import { inGroups } from "./compose.ts";
import { clippedIfFailed, lineOf, picturesOf } from "./field-plot.ts";
import { focusOf, frameOf } from "./frames.ts";
import { colourRange, type HeatMap, paletteFor } from "./heat-map.ts";
import { invariantCharts } from "./invariant-charts.ts";
import { headingOf } from "./labels.ts";
import type { Chart } from "./line-chart.ts";
import type { Binner } from "./modes.ts";
import { observableCharts } from "./observable-charts.ts";
import { historyChart, profileChart } from "./profiles.ts";
import { kindOf, partOf, type Quantity, quantitiesOf } from "./quantities.ts";
import type { DrawnFeature, Run } from "./run.ts";
import { extendedAxes, peakOf, spread } from "./sampling.ts";
import { contourNotes, frameContours, shadesOf, spaceTimeContours } from "./scenery.ts";
import { featureInSection, inSection } from "./section.ts";
import { labelled } from "./sheet.ts";
import { slideWithFrames, slideWithSide } from "./slide.ts";
import { LEAST_FOR_MAP, spaceTimeMap } from "./space-time.ts";
import { spectrumChart } from "./spectra.ts";
import type { Panel } from "./style.ts";
import { rangeOf } from "./ticks.ts";
import { preferredView, subjectOf } from "./view.ts";

/** Frames share a colour scale unless their peaks differ by more than this factor. */
const COMPARABLE = 4.1;

/** The charts against time. The layout finds room for any count of them. */
const timeCharts = (run: Run): Chart[] => [...observableCharts(run), ...invariantCharts(run.history)];

function spaceCharts(
  run: Run,
  quantities: readonly Quantity[],
  features: readonly DrawnFeature[],
  focus: number[],
  binner?: Binner,
): Chart[] {
  const profile = { ...profileChart(run, quantities, focus), shades: shadesOf(run, features, focus) };
  return [profile, spectrumChart(run, quantities, undefined, {}, binner)];
}

function onPoint(run: Run, quantities: readonly Quantity[]): Panel {
  return slideWithSide([historyChart(run, quantities)], { heading: headingOf(run), charts: timeCharts(run) });
}

function onLine(run: Run, quantities: readonly Quantity[], features: readonly DrawnFeature[]): Panel {
  const [heading, charts] = [headingOf(run), [...spaceCharts(run, quantities, features, []), ...timeCharts(run)]];
  if (run.count < LEAST_FOR_MAP) return slideWithSide(charts.slice(0, 1), { heading, charts: charts.slice(1) });
  const contours = spaceTimeContours(run, features);
  const maps = quantities.map((quantity) => {
    const map = spaceTimeMap(run, quantity);
    return {
      ...clippedIfFailed(run, { ...map, palette: paletteFor(map.palette, rangeOf(map.raster.values)) }),
      contours,
    };
  });
  return slideWithSide(maps, { heading, charts, notes: contourNotes(contours) });
}

/** The frames on one colour scale, or undefined where that would leave some of them blank. */
function onOneScale(frames: readonly HeatMap[]): HeatMap[] | undefined {
  const peaks = frames.map(({ raster: { values } }) => Math.abs(values[peakOf(values)])).filter((peak) => peak > 0);
  // The first frame of a growing wave may look faint.
  const later = peaks.length > 2 ? peaks.slice(1) : peaks;
  if (Math.max(...peaks) > COMPARABLE * Math.min(...later)) return undefined;
  const range = colourRange(peaks, frames[0]);
  return frames.map((frame, j) => ({ ...frame, range, sharesBar: j < frames.length - 1 }));
}

function onPlane(run: Run, quantities: readonly Quantity[], features: readonly DrawnFeature[], binner?: Binner): Panel {
  const [focus, snapshots] = [focusOf(run, quantities[0]), spread(run.count, 3)];
  const contours = frameContours(run, features, snapshots, { focus });
  const framesOf = (quantity: Quantity): HeatMap[] =>
    snapshots.map((snapshot, j) => ({ ...frameOf(run, quantity, snapshot, { focus }), contours: contours[j] }));
  const notes = contourNotes(contours.flat());
  const charts = [...spaceCharts(run, quantities, features, focus, binner), ...timeCharts(run)];
  const slide = { heading: headingOf(run), charts, notes };
  if (run.count === 1) {
    const {
      fields: [name, ...others],
      isSigned,
    } = quantities[0];
    const hasPhase = !isSigned && others.length === 0 && kindOf(run, name, 0) === "complex";
    const shown = hasPhase ? quantities.toSpliced(1, 0, partOf(run, name, "phase")) : quantities;
    return shown.length === 1
      ? slideWithSide(framesOf(shown[0]), slide)
      : slideWithFrames(inGroups(shown.flatMap(framesOf), 3), slide);
  }
  const rows = quantities.map((quantity) => {
    const frames = framesOf(quantity);
    const shared = onOneScale(frames);
    if (!shared) notes.unshift(`Each frame of ${quantity.label} has its own colour scale`);
    // A frame that is zero has no scale to show.
    return (
      shared ?? frames.map((frame) => ({ ...frame, sharesBar: frame.raster.values.every((value) => value === 0) }))
    );
  });
  return slideWithFrames(rows, slide);
}

/** The problem's own view takes the place of the maps. */
function withView(computed: Run, view: PlotView, features: readonly DrawnFeature[], binner?: Binner): Panel {
  const subject = subjectOf(computed, view, view.times ? "one" : "whole");
  const { run, others = [] } = subject;
  const pictures = picturesOf(subject).map((picture) => labelled(picture, view));
  const [quantities, dimension] = [quantitiesOf(run), extendedAxes(run).length];
  const focus = dimension > 1 ? focusOf(run, quantities[0]) : [];
  const charts = [...(dimension > 0 ? spaceCharts(run, quantities, features, focus, binner) : []), ...timeCharts(run)];
  // Fields that share a scale in the view share it in the profile too.
  if (others.length > 0 && dimension === 1)
    charts[0] = { ...charts[0], ...lineOf({ ...subject, snapshots: undefined }) };
  const slide = { heading: headingOf(run), charts };
  return pictures.length > 2 ? slideWithFrames(inGroups(pictures, 3), slide) : slideWithSide(pictures, slide);
}

/** The overview of a run that has at least one snapshot. A view that cannot be drawn costs only a warning. */
export function overview(
  computed: Run,
  features: readonly DrawnFeature[] = [],
  binner?: Binner,
  warn?: (message: string) => void,
): Panel {
  const [run, drawn] = [inSection(computed), features.map((feature) => featureInSection(computed.grid, feature))];
  const view = preferredView(computed);
  try {
    if (view) return withView(computed, view, drawn, binner);
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    warn?.(`The overview leaves out the problem's view. ${error.message.replace(/--(?=[a-z])/, "output.plot.")}`);
  }
  return [onPoint, onLine, onPlane, onPlane][extendedAxes(run).length](run, quantitiesOf(run), drawn, binner);
}
