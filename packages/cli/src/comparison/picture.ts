/** The figure of a comparison: where the runs differ, and how that grows. */

import {
  type Chart,
  colourRange,
  extendedAxes,
  FLOOR,
  fieldInSection,
  focusOf,
  frameOf,
  type Heading,
  type HeatMap,
  LEAST_FOR_MAP,
  LINE_COLOURS,
  ofField,
  type Panel,
  pointwise,
  profileChart,
  type Quantity,
  rangeOf,
  type Snapshots,
  sectionGrid,
  slideWithFrames,
  slideWithSide,
  spaceTimeMap,
  timeAxisLabel,
  timeLabel,
  titleOf,
} from "@dispersive/figures";
import { describeRun } from "@dispersive/shared";
import { type Comparison, distances } from "./measure.ts";
import type { Pair } from "./pair.ts";

/** A map of fewer times than this says so. */
const SMOOTH_FROM = 40;

/** A field of each run, and the distance between them, at the times that were compared. */
interface Views {
  readonly states: Snapshots;
  readonly sides: readonly Quantity[];
  readonly gap: Quantity;
}

function viewsOf(pair: Pair, name: string, { fields }: Comparison): Views {
  const times = fields[name].history.map(({ time }) => time);
  const fieldAt = (side: number, snapshot: number): ReturnType<Pair["field"]> =>
    fieldInSection(pair.grid, pair.field(side, name, times[snapshot]));
  const isSigned = pair.runs.every((run) => ofField(run, name).isSigned);
  const common = { fields: [name], symbol: name };
  const sides = [0, 1].map((side) => ({
    ...common,
    label: isSigned ? name : `|${name}|`,
    isSigned,
    at: (snapshot: number): Float64Array =>
      isSigned ? pointwise(fieldAt(side, snapshot), (re) => re) : distances(fieldAt(side, snapshot)),
  }));
  const at = (snapshot: number): Float64Array => distances(fieldAt(0, snapshot), fieldAt(1, snapshot));
  const grid = sectionGrid(pair.grid);
  const states: Snapshots = {
    record: pair.runs[0].record,
    grid,
    count: times.length,
    time: (snapshot) => times[snapshot],
    origin: (snapshot) =>
      pair.origin(times[snapshot]).map((from, axis) => from + (grid.axes[axis].from - pair.grid.axes[axis].from)),
  };
  return { states, sides, gap: { ...common, label: `|A − B| in ${name}`, isSigned: false, at } };
}

function growthChart({ runs }: Pair, { fields }: Comparison): Chart {
  const series = Object.entries(fields).map(([name, { history }]) => {
    const differs = history.some(({ relativeL2 }) => relativeL2 > 0);
    const y = history.map(({ relativeL2 }) => (differs ? relativeL2 || NaN : FLOOR));
    return { name: differs ? name : `${name} (equal)`, x: history.map(({ time }) => time), y };
  });
  return {
    title: "Difference",
    x: { label: timeAxisLabel(runs[0]) },
    y: { label: "relative, L² norm", log: true },
    series,
  };
}

function bothProfiles({ states, sides }: Views, focus: readonly number[]): Chart {
  const last = states.count - 1;
  const charts = sides.map((side) => profileChart(states, [side], focus, [last]));
  const series = charts.map(({ series: [one] }, j) => ({
    ...one,
    name: "AB"[j],
    colour: LINE_COLOURS[j],
    isDashed: j > 0,
  }));
  return { ...charts[0], title: `${charts[0].title}, ${timeLabel(states, last)}`, series };
}

function gapOnLine({ states, gap }: Views): HeatMap | Chart {
  if (states.count >= LEAST_FOR_MAP) return spaceTimeMap(states, gap);
  return { ...profileChart(states, [gap], [], [states.count - 1]), title: "A − B" };
}

function frames({ states, sides, gap }: Views): HeatMap[] {
  const last = states.count - 1;
  const focus = extendedAxes(states).length === 3 ? focusOf(states, gap) : [];
  const maps = [...sides, gap].map((quantity) => frameOf(states, quantity, last, { focus }));
  const range = colourRange(
    maps.slice(0, 2).flatMap(({ raster }) => rangeOf(raster.values)),
    maps[0],
  );
  return maps.map((map, j) => ({
    ...map,
    title: `${["A", "B", "A − B"][j]}, ${map.title}`,
    ...(j < 2 && { range, sharesBar: j === 0 }),
  }));
}

export function comparisonFigure(pair: Pair, comparison: Comparison): Panel {
  const heading: Heading = {
    title: [...new Set(pair.runs.map(({ record }) => titleOf(record.name, record.problem)))].join(" and "),
    lines: pair.runs.map(({ path, record }, j) => [
      `${"AB"[j]}: ${path}`,
      record.problem.equation,
      ...describeRun(record),
    ]),
    alert: comparison.warnings.length > 0 ? "In doubt: interpolation may account for it" : undefined,
  };
  const views = Object.keys(comparison.fields).map((name) => viewsOf(pair, name, comparison));
  const [growth, dimension] = [growthChart(pair, comparison), extendedAxes(pair).length];
  if (dimension === 0) return slideWithSide([growth], { heading, charts: [] });
  if (dimension === 1) {
    const profiles = views.map((view) => bothProfiles(view, []));
    const { count } = views[0].states;
    const notes =
      count >= LEAST_FOR_MAP && count < SMOOTH_FROM
        ? [`Compared at ${count} times, between which the map is blended`]
        : [];
    return slideWithSide(views.map(gapOnLine), { heading, charts: [growth, ...profiles], notes });
  }
  const [{ states, sides }] = views;
  return slideWithFrames(views.map(frames), {
    heading,
    charts: [growth, bothProfiles(views[0], focusOf(states, sides[1]))],
  });
}
