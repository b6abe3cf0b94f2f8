/** The two log–log figures of a set of studies. */

import { isUnnamed, lineChart, type Panel, type Series, sideBySide, stacked, titled } from "@dispersive/figures";
import type { Study } from "@dispersive/kernel";
import { logSlope } from "@dispersive/kernel/studies";
import { groups, range } from "d3-array";
import { valueText } from "../sweep/lists.ts";
import { isSpectral, orderText } from "./table.ts";

export type Abscissa = "step" | "spacing" | "seconds";

const LABELS = { step: "step", spacing: "grid spacing", seconds: "computing time in seconds" } as const;
const ALONE = { width: 860, height: 540 };
const BESIDE = { width: 560, height: 460 };
const MOST_COLUMNS = 3;
/** A guide is drawn for an order that is this near to a whole number. */
const NEAR_WHOLE = 0.25;

function seriesOf(study: Study, name: string, along: Abscissa): Series {
  const runs = study.runs.filter(({ error, excluded }) => error !== null && excluded !== "failed");
  return {
    name: study.order === null ? name : `${name} (order ${orderText(study.order)})`,
    x: runs.map((run) => run[along] as number),
    y: runs.map(({ error }) => error as number),
    isOpen: runs.map(({ excluded }) => excluded !== undefined),
  };
}

/** The whole numbers beside the order. Against computing time they are divided by the power at which work grows. */
function guidesOf(study: Study, along: Abscissa): number[] {
  const { order, runs, variable } = study;
  if (order === null || order < NEAR_WHOLE || isSpectral(study)) return [];
  const work = runs.map(({ steps, points }) => points.reduce((product, count) => product * count, steps));
  const sizes = runs.map((run) => run[variable]);
  const scale = along === "seconds" ? Math.round(logSlope(sizes, work)) : 1;
  const wholes = [Math.floor(order + NEAR_WHOLE), Math.ceil(order - NEAR_WHOLE)];
  return wholes.map((whole) => Number((Math.max(1, whole) / scale).toFixed(2))).filter(Number.isFinite);
}

/** One chart for all schemes, or with `--over` one for each, on a shared scale. */
export function studyFigure(title: string, studies: readonly Study[], along: Abscissa): Panel {
  const [{ key, field, norm, reference }] = studies;
  const isOver = key !== undefined;
  const nameOf = (study: Study): string =>
    isOver ? `${key.split(".").at(-1)} = ${valueText(study.value)}`.replace(/^(.{40}).+/s, "$1…") : study.scheme;
  const all = studies.map((study) => seriesOf(study, nameOf(study), along));
  const parts = groups(studies, ({ scheme }) => (isOver ? scheme : ""));
  const charts = parts.map(([scheme, members]) => {
    const guides = [...new Set(members.flatMap((study) => guidesOf(study, along)))];
    return lineChart(
      {
        title: scheme,
        x: { label: LABELS[along], log: true },
        y: { label: `error of ${field} in the ${norm} norm`, log: true },
        series: members.map((study) => all[studies.indexOf(study)]),
        slopes: guides.length > 0 ? guides : [along === "seconds" ? -1 : 1],
        reach: all.flatMap(({ y }) => y).filter((error) => error > 0),
      },
      parts.length > 1 ? BESIDE : ALONE,
    );
  });
  const perRow = Math.ceil(charts.length / Math.ceil(charts.length / MOST_COLUMNS));
  const body = stacked(range(0, charts.length, perRow).map((j) => sideBySide(charts.slice(j, j + perRow))));
  const hasOpen = all.some(({ isOpen }) => isOpen?.includes(true));
  const failures = studies.flatMap(({ runs }) => runs).filter(({ excluded }) => excluded === "failed").length;
  const notes = [
    `Errors against ${reference === "exact" ? "the exact solution" : "a finer run"}`,
    ...(hasOpen ? ["open markers are left out of the fit"] : []),
    ...(failures > 0 ? [`${failures} failed run${failures > 1 ? "s are" : " is"} not shown`] : []),
  ];
  return titled({ title: isUnnamed(title) ? "Convergence" : title, lines: [notes] }, body);
}
