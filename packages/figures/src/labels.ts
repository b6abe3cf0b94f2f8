/** The words on a run's figures. */
import type { Axis, SteadyReport } from "@dispersive/kernel";
import { figureWithin } from "@dispersive/kernel/internal";
import { axisOf, type Coordinate, describeRun, timeOf, valueText, wavenumberOf, withUnit } from "@dispersive/shared";
import type { Heading } from "./compose.ts";
import type { Run, Snapshots } from "./run.ts";
import { typeset } from "./ticks.ts";

/** Keys that say how an equation is solved or watched, not what it is. */
const SIDE_KEYS = ["invariants", "dealias", "primitive"];
/** What a problem is called if it came from a dictionary, from stdin or from the file that `init` writes. */
const UNNAMED = ["problem", "stdin"];

const typesetWithin = (value: number, span: number, digits: number): string =>
  typeset(Number(figureWithin(value, span, digits)), 17);

export const timeLabel = (run: Pick<Snapshots, "count" | "time" | "record">, snapshot: number): string =>
  valueText(timeOf(run.record.problem), typesetWithin(run.time(snapshot), run.time(run.count - 1) - run.time(0), 5));

export const coordinateOf = ({ grid, record }: Snapshots, axis: number): Coordinate =>
  axisOf(record.problem.grid, grid.axes[axis].name);

/** That of a spectrum along these axes. It has a unit if they share one. */
export function wavenumberLabel({ record }: Snapshots, axes: readonly Axis[]): string {
  const all = axes.map(({ name }) => axisOf(record.problem.grid, name));
  const isShared = all.length > 0 && all.every(({ unit }) => unit === all[0].unit);
  return withUnit({ name: all.length === 1 ? "k" : "|k|", unit: isShared ? wavenumberOf(all[0]).unit : undefined });
}

export const timeAxisLabel = ({ record }: Pick<Snapshots, "record">): string => withUnit(timeOf(record.problem));

export const placeLabel = (run: Snapshots, axis: number, index: number): string =>
  valueText(coordinateOf(run, axis), typesetWithin(run.grid.coordinates(axis)[index], run.grid.axes[axis].length, 4));

/** A key and its value in a few words. Zeros are left out. */
function settings(name: string, value: unknown): string[] {
  if (!value || SIDE_KEYS.includes(name)) return [];
  if (Array.isArray(value)) return value.flatMap((item) => settings(name, item));
  if (typeof value !== "object") {
    const words = typeof value === "number" ? typeset(value, 5) : String(value).replace(/\s+/g, " ");
    return [name === "equations" ? words : `${name} = ${words}`];
  }
  const { kind, ...rest } = value as Record<string, unknown>;
  const inner = Object.entries(rest).flatMap(([key, item]) => settings(key, item));
  if (name === "define" || name === "operators") return inner;
  return [`${kind ? `${kind} ` : ""}${name}${inner.length > 0 ? ` (${inner.join(", ")})` : ""}`];
}

export function steadyNotes({ constants, frequency, speed, residual }: SteadyReport): string[] {
  const turning = Object.entries(frequency).filter(([, value]) => value !== 0);
  return [
    `steady wave to a residual of ${typeset(residual, 2)}`,
    ...turning.map(([name, value]) => `frequency of ${name}: ${typeset(value, 8)}`),
    ...(speed.some((value) => value !== 0) ? [`speed: ${speed.map((value) => typeset(value, 8)).join(", ")}`] : []),
    ...Object.entries(constants).map(([name, value]) => `solved for ${name} = ${typeset(value, 8)}`),
  ];
}

export const isUnnamed = (name: string): boolean => UNNAMED.includes(name);

/** The problem's own title, or its name, or else its unknowns, as in "u(x, t)". */
export function titleOf(name: string, problem: Run["record"]["problem"]): string {
  if (problem.output.plot?.title !== undefined) return problem.output.plot.title;
  if (!isUnnamed(name)) return name;
  const axes = (["r", "x", "y", "z"] as const).filter((key) => problem.grid[key]);
  const variables = [...axes.map((key) => axisOf(problem.grid, key).name), timeOf(problem).name].join(", ");
  const fields = Object.keys(problem.initial).filter((field) => !/^ut$|_t$/.test(field));
  return (fields.length > 0 ? fields : ["u"]).map((field) => `${field}(${variables})`).join(", ");
}

export function headingOf(run: Run): Heading {
  const { name, problem, status, warnings, groundStates = {} } = run.record;
  const { start, end } = problem.time;
  const reached = valueText(
    timeOf(problem),
    [run.time(run.count - 1), end].map((time) => typesetWithin(time, end - start, 5)).join(" of "),
  );
  const stop = `${status === "failed" ? "Failed after" : "Unfinished at"} ${reached}`;
  const count = warnings.length;
  const caution = count > 0 ? `${count} warning${count > 1 ? "s" : ""} in run.json` : undefined;
  const entries = [problem.parameters, problem.constants].flatMap((table) => Object.entries(table ?? {}));
  const states = Object.entries(groundStates).map(
    ([field, { chemicalPotential, energy }]) =>
      `ground state ${field}: μ = ${typeset(chemicalPotential, 6)}, energy = ${typeset(energy, 6)}`,
  );
  const method = describeRun(run.record);
  const lines = [
    [...new Set(entries.flatMap(([key, value]) => settings(key, value)))],
    [problem.equation, ...method, ...states, ...(run.record.steady ? ["from a steady wave"] : [])],
  ];
  return { title: titleOf(name, problem), lines, alert: status === "complete" ? caution : stop };
}
