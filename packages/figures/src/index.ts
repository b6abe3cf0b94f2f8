/** Charts, maps and their layout as plain data, for the command and the playground. */

export { branchFigure } from "./branch.ts";
export { paint, type Raster } from "./colours.ts";
export { type Heading, PIXELS_PER_UNIT, sideBySide, stacked, titled } from "./compose.ts";
export { eigenmodesFigure, spectrumChart as eigenvalueChart, sweepFigure } from "./eigenmodes.ts";
export { colourAmong, framesOf, picturesOf, type Subject, wholeRun } from "./field-plot.ts";
export { splitAtCommas } from "./formulas.ts";
export { focusOf, frameOf, modeFrame } from "./frames.ts";
export { type Contour, colourRange, type HeatMap } from "./heat-map.ts";
export { invariantCharts } from "./invariant-charts.ts";
export { isUnnamed, steadyNotes, timeAxisLabel, timeLabel, titleOf } from "./labels.ts";
export { type Chart, lineChart, type Series, type Shade } from "./line-chart.ts";
export { type Binning, binModes, FLOOR } from "./modes.ts";
export { observablesFigure } from "./observable-charts.ts";
export { overview } from "./overview.ts";
export { profileChart } from "./profiles.ts";
export { modulus, ofField, type Part, partOf, pointwise, type Quantity, quantitiesOf } from "./quantities.ts";
export type { DrawnFeature, Run, SavedFields, Snapshots } from "./run.ts";
export {
  extendedAxes,
  type Limits,
  nearestRaster,
  peakOf,
  planeRaster,
  spread,
  strideOf,
  thinned,
} from "./sampling.ts";
export { captionOf, linearAxis, shareOf } from "./scales.ts";
export { contourNotes, frameContours, shadesOf, spaceTimeContours } from "./scenery.ts";
export { featureInSection, fieldInSection, inSection, sectionGrid } from "./section.ts";
export { type Layout, sheet } from "./sheet.ts";
export { slideWithFrames, slideWithSide } from "./slide.ts";
export { LEAST_FOR_MAP, snapshotsWithin, spaceTimeMap } from "./space-time.ts";
export { binsOf, spectrumChart, spectrumInTime } from "./spectra.ts";
export {
  escapeXml,
  FAINT_INK,
  FONT,
  INK,
  LINE_COLOURS,
  type Panel,
  rounded,
  type Size,
  TICK_SIZE,
  text,
  textWidth,
} from "./style.ts";
export { logScale, type Range, rangeOf, roundUp, type Scale, typeset } from "./ticks.ts";
export { preferredView, subjectOf } from "./view.ts";
export { heldStates, waveFigure } from "./wave.ts";
