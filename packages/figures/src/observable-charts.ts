/** The observables against time. Their units differ, so each has a chart of its own. */
import { ProblemError } from "@dispersive/kernel";
import { quote, suggest } from "@dispersive/kernel/internal";
import { observableNames } from "@dispersive/shared";
import { headingOf, timeAxisLabel } from "./labels.ts";
import type { Chart } from "./line-chart.ts";
import type { Run } from "./run.ts";
import { thinned } from "./sampling.ts";
import { type Layout, sheet } from "./sheet.ts";
import { slideOfCharts } from "./slide.ts";
import type { Panel } from "./style.ts";

const MOST_IN_OVERVIEW = 12;

export function observableCharts(
  run: Run,
  names: readonly string[] = observableNames(run.record.problem).slice(0, MOST_IN_OVERVIEW),
): Chart[] {
  const samples = run.observables();
  if (!samples || samples.t.length < 2) return [];
  const { t } = samples;
  return names.map((name) => ({
    title: samples[name].some(Number.isFinite) ? name : `${name}, never finite`,
    x: { label: timeAxisLabel(run), range: [t[0], t[t.length - 1]] },
    y: { label: name },
    series: [{ name: "", ...thinned(samples[name], (j) => t[j]) }],
  }));
}

/** A figure of the named observables, or of all. */
export function observablesFigure(run: Run, chosen: readonly string[] | true, layout: Layout = {}): Panel {
  const refuse = (detail: string): ProblemError => new ProblemError("--observables", detail);
  const all = observableNames(run.record.problem);
  if (all.length === 0) throw refuse("this run has none. Add output.observables to the problem, and run it again.");
  const names = chosen === true ? all : chosen;
  const unknown = names.find((name) => !all.includes(name));
  if (unknown !== undefined) throw refuse(`this run has none called ${quote(unknown)}. ${suggest(unknown, all)}`);
  const charts = observableCharts(run, names);
  if (charts.length === 0) throw refuse("a curve needs two samples, and this run has fewer. See its run.json.");
  if (Object.keys(layout).length > 0) return sheet(headingOf(run), charts, layout);
  return slideOfCharts({ heading: headingOf(run), charts });
}
