/** A steady wave beside its guess. A search may end on another wave than the one that was meant, and this shows it. */
import type { FieldData, Grid } from "@dispersive/kernel";
import type { RunSummary } from "@dispersive/shared";
import type { Heading } from "./compose.ts";
import { focusOf, frameOf } from "./frames.ts";
import type { HeatMap } from "./heat-map.ts";
import type { Chart } from "./line-chart.ts";
import { profileChart } from "./profiles.ts";
import { kindOf, partOf, type Quantity, quantitiesOf } from "./quantities.ts";
import type { SavedFields } from "./run.ts";
import { extendedAxes } from "./sampling.ts";
import { inSection } from "./section.ts";
import { slideOfCharts, slideWithFrames } from "./slide.ts";
import { LINE_COLOURS, type Panel } from "./style.ts";

type Fields = Readonly<Record<string, FieldData>>;

/** States that are held in memory, as the snapshots of a run at the times 0, 1, 2, … */
export function heldStates(problem: RunSummary["problem"], grid: Grid, states: readonly Fields[]): SavedFields {
  const stretch: SavedFields["stretch"] = (name, snapshot, from, to) => {
    const { dtype, data } = states[snapshot][name];
    const width = data.length / grid.size;
    return { shape: [to - from], dtype, data: data.slice(width * from, width * to) };
  };
  return inSection<SavedFields>({
    ...{ grid, stretch, count: states.length, record: { problem, fields: Object.keys(states[0]) } },
    time: (snapshot) => snapshot,
    origin: () => grid.axes.map(({ from }) => from),
    field: (name, snapshot) => ({ ...stretch(name, snapshot, 0, grid.size), shape: grid.shape }),
  });
}

/** One quantity of some states along the first axis, each under its own name. */
export function statesChart(run: SavedFields, quantity: Quantity, names: readonly string[]): Chart {
  const focus = focusOf(run, quantity);
  const charts = names.map((_, state) => profileChart(run, [quantity], focus, [state]));
  const series = charts.map(({ series: [curve] }, j) => ({ ...curve, name: names[j], colour: LINE_COLOURS[j] }));
  return { ...charts[0], series };
}

/** @param run The guess, and then the wave. */
export function waveFigure(heading: Heading, run: SavedFields): Panel {
  const quantities = quantitiesOf(run);
  const isComplex = ({ fields: [name] }: Quantity): boolean => kindOf(run, name, 1) === "complex";
  const chartOf = (quantity: Quantity): Chart => {
    const chart = statesChart(run, quantity, ["guess", "wave"]);
    const [guess, wave] = chart.series;
    return {
      ...chart,
      series: [
        { ...wave, colour: guess.colour },
        { ...guess, colour: wave.colour, isDashed: true },
      ],
    };
  };
  const dimension = extendedAxes(run).length;
  if (dimension < 2) {
    const parts = (quantity: Quantity): Quantity[] =>
      isComplex(quantity) ? (["real", "imaginary"] as const).map((part) => partOf(run, quantity.fields[0], part)) : [];
    return slideOfCharts({ heading, charts: quantities.flatMap((one) => [one, ...parts(one)]).map(chartOf) });
  }
  const rows = quantities.map((quantity) => {
    const slice = { focus: focusOf(run, quantity) };
    const frame = (one: Quantity, state: number, name: string): HeatMap => {
      const map = frameOf(run, one, state, slice);
      return { ...map, title: map.title.replace(/^[^,]*/, name) };
    };
    const phase = isComplex(quantity) ? [frame(partOf(run, quantity.fields[0], "phase"), 1, "Its phase")] : [];
    return [frame(quantity, 0, "The guess"), frame(quantity, 1, "The wave"), ...phase];
  });
  return slideWithFrames(rows, { heading, charts: quantities.map(chartOf) });
}
