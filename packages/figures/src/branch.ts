/** The bifurcation diagram of a branch. Parts on which no mode grows are solid, and the others are dashed. */

import { type FieldData, Grid } from "@dispersive/kernel";
import { counted, type RunSummary } from "@dispersive/shared";
import { titleOf } from "./labels.ts";
import type { Chart, Series } from "./line-chart.ts";
import { quantitiesOf } from "./quantities.ts";
import { extendedAxes, spread } from "./sampling.ts";
import { slideWithSide } from "./slide.ts";
import { LINE_COLOURS, type Panel } from "./style.ts";
import { rangeOf, typeset, widened } from "./ticks.ts";
import { heldStates, statesChart } from "./wave.ts";

type Values = Readonly<Record<string, number>>;

export interface DrawnBranch {
  readonly problem: RunSummary["problem"];
  readonly constant: string;
  readonly points: readonly Values[];
  readonly waves: readonly Readonly<Record<string, FieldData>>[];
  readonly bifurcations: readonly {
    readonly kind: keyof typeof MARKS;
    readonly after: number;
    readonly point: Values;
  }[];
  readonly end: string;
  readonly warnings: readonly string[];
}

const MARKS = {
  fold: { name: "fold", colour: "#222222", isOpen: false },
  real: { name: "real eigenvalue crosses", colour: LINE_COLOURS[2], isOpen: true },
  pair: { name: "pair crosses", colour: LINE_COLOURS[3], isOpen: true },
} as const;
const KINDS = {
  untested: { name: "", colour: LINE_COLOURS[0], isDashed: false },
  stable: { name: "no growth found", colour: LINE_COLOURS[0], isDashed: false },
  unstable: { name: "unstable", colour: LINE_COLOURS[1], isDashed: true },
  undecided: { name: "undecided", colour: "#999999", isDashed: true },
} as const;
const WAVES_SHOWN = 4;

const kindAt = ({ unstable }: Values): keyof typeof KINDS =>
  unstable === undefined ? "untested" : unstable > 0 ? "unstable" : unstable === 0 ? "stable" : "undecided";

/** The straight pieces of the curve. Each takes the stability of the point that it touches; between unlike points, the doubt. */
function piecesOf({ points, bifurcations }: DrawnBranch): { ends: Values[]; kind: keyof typeof KINDS }[] {
  if (points.length === 1) return [{ ends: [points[0]], kind: kindAt(points[0]) }];
  return points.slice(1).flatMap((next, j) => {
    const chain = [points[j], ...bifurcations.filter(({ after }) => after === j).map(({ point }) => point), next];
    const [first, last] = [kindAt(points[j]), kindAt(next)];
    return chain.slice(1).map((end, n) => {
      const [isFirst, isLast] = [n === 0, n === chain.length - 2];
      const kind = first === last ? first : isFirst === isLast ? "undecided" : isFirst ? first : last;
      return { ends: [chain[n], end], kind };
    });
  });
}

function diagram(branch: DrawnBranch, column: string): Chart {
  const { constant, bifurcations } = branch;
  const pieces = piecesOf(branch);
  const curves = Object.entries(KINDS).flatMap(([kind, look]): Series[] => {
    // Pieces in a row make one line, so that its dashes run on. NaN parts the lines.
    const path = pieces.flatMap((piece, j) =>
      piece.kind !== kind ? [] : pieces[j - 1]?.kind === kind ? piece.ends.slice(1) : [{}, ...piece.ends],
    ) as Values[];
    const [x, y] = [constant, column].map((name) => path.map((point) => point[name] ?? NaN));
    return path.length > 0 ? [{ ...look, x, y, markers: branch.points.length > 1 ? "none" : "only" }] : [];
  });
  const marks = Object.entries(MARKS).flatMap(([kind, { name, colour, isOpen }]): Series[] => {
    const found = bifurcations.filter((one) => one.kind === kind && column in one.point).map(({ point }) => point);
    const [x, y] = [constant, column].map((key) => found.map((point) => point[key]));
    return found.length > 0 ? [{ name, colour, x, y, markers: "only", isOpen: x.map(() => isOpen) }] : [];
  });
  // A fold lies at an end of the constant's values, where the frame would cut its mark.
  const [low, high] = widened(rangeOf([...curves, ...marks].flatMap(({ x }) => x).filter(Number.isFinite)));
  const range = [low - (high - low) / 30, high + (high - low) / 30] as const;
  return { title: "", x: { label: constant, range }, y: { label: column }, series: [...curves, ...marks] };
}

export function branchFigure(title: string, branch: DrawnBranch): Panel {
  const { problem, constant, points, waves, end, warnings } = branch;
  const free = problem.steady?.free ?? [];
  const measured = Object.keys(points[0]).filter((name) => ![constant, ...free, "growth", "unstable"].includes(name));
  const [main, ...others] = [...measured, ...free].map((column) => diagram(branch, column));
  const bare = (chart: Chart): Chart => ({ ...chart, series: chart.series.map((one) => ({ ...one, name: "" })) });
  const growth = "growth" in points[0] && {
    title: "The largest growth rate",
    ...{ x: { label: constant }, y: { label: "Re λ" } },
    series: [{ name: "", x: points.map((point) => point[constant]), y: points.map((point) => point.growth) }],
  };
  const shown = spread(points.length, WAVES_SHOWN);
  const run = heldStates(
    problem,
    new Grid(problem.grid),
    shown.map((j) => waves[j]),
  );
  const names = shown.map((j) => `${constant} = ${typeset(points[j][constant], 4)}`);
  const profiles = extendedAxes(run).length > 0 ? [statesChart(run, quantitiesOf(run)[0], names)] : [];
  const alert =
    warnings.length > 0 ? `${warnings.length} warning${warnings.length > 1 ? "s" : ""} in branch.json` : undefined;
  const heading = {
    title: titleOf(title, branch.problem),
    lines: [[`The branch has ${counted(points.length, "point")} and ends: ${end}.`]],
    alert,
  };
  return slideWithSide([main], { heading, charts: [...profiles, ...(growth ? [growth] : []), ...others.map(bare)] });
}
