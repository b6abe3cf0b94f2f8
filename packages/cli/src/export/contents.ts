/** What an export holds, as arrays that are read one snapshot at a time. */

import { type FieldData, ProblemError, type Samples } from "@dispersive/kernel";
import { axisOf, type Coordinate, timeOf } from "@dispersive/shared";
import type { RunFolder } from "../folder/reader.ts";

export interface Selection {
  readonly run: RunFolder;
  readonly fields: readonly string[];
  /** The snapshots from `first` on. */
  readonly first: number;
  readonly count: number;
  /** They go beside the snapshots, or alone if `count` is 0. */
  readonly observables?: Samples;
}

export interface Series extends Pick<FieldData, "dtype" | "shape"> {
  readonly name: string;
  /** For each axis, the array of its coordinates; xarray needs one for every axis. Such an array has none itself. */
  readonly scales: readonly string[];
  /** What a plot should call it, where its name alone would mislead. */
  readonly label?: string;
  readonly unit?: string;
  /** Its values in C order, in pieces. */
  pieces(): Iterable<Float64Array>;
}

export function* snapshotsOf({ first, count }: Selection): Generator<number> {
  for (let snapshot = first; snapshot < first + count; snapshot++) yield snapshot;
}

/** The coordinates along an axis at one snapshot, which follow a moving window. */
export function coordinatesAt(run: RunFolder, snapshot: number, axis: number): Float64Array {
  const shift = run.origin(snapshot)[axis] - run.grid.axes[axis].from;
  return run.grid.coordinates(axis).map((coordinate) => coordinate + shift);
}

function* invariantValues({ run, first, count }: Selection, name: string): Generator<Float64Array> {
  let rows = 0;
  for (const row of run.invariants()) {
    if (rows++ >= first) yield Float64Array.of(row[name]);
    if (rows === first + count) return;
  }
  throw new ProblemError(run.path, "its invariants.csv has fewer rows than there are snapshots. Restore that file.");
}

function scale(name: string, values: Float64Array): Series {
  return { name, dtype: "float64", shape: [values.length], scales: [], pieces: () => [values] };
}

/** Columns with times of their own, as `group/t` and `group/NAME`. */
function timedGroup(group: string, { t, ...columns }: Samples = {}): Series[] {
  if (!t?.length) return [];
  const timed = ([name, values]: [string, Float64Array]): Series => ({
    ...scale(`${group}/${name}`, values),
    scales: [`${group}/t`],
  });
  return [scale(`${group}/t`, t), ...Object.entries(columns).map(timed)];
}

function invariantSeries(selection: Selection): Series[] {
  const { run, count } = selection;
  const names = Object.keys(run.record.invariants);
  if (run.showsLastState) {
    const rows = [...run.history.invariants()];
    const columns = ["t", ...names].map((name) => [name, Float64Array.from(rows, (row) => row[name])]);
    return timedGroup("invariants", Object.fromEntries(columns));
  }
  return names.map((name) => ({
    name: `invariants/${name}`,
    dtype: "float64",
    shape: [count],
    scales: ["t"],
    pieces: () => invariantValues(selection, name),
  }));
}

/** The arrays of the run folder under their own names, then `invariants/NAME` and `observables/NAME`. */
export function seriesOf(selection: Selection): Series[] {
  const { run } = selection;
  return unlabelled(selection).map((series) => {
    const key = series.name.replace(/.*\/t$/, "t");
    const coordinate = coordinateAt(run, key);
    if (!coordinate) return series;
    const label = `${coordinate.name}${key !== "t" && run.hasMovingWindow ? " in the moving window" : ""}`;
    return { ...series, label: label === key ? undefined : label, unit: coordinate.unit };
  });
}

/** The coordinate that has this key, if one has. */
export function coordinateAt({ record: { problem }, grid }: RunFolder, key: string): Coordinate | undefined {
  const axis = grid.axes.find(({ name }) => name === key);
  return key === "t" ? timeOf(problem) : axis && axisOf(problem.grid, axis.name);
}

function unlabelled(selection: Selection): Series[] {
  const { run, fields, count } = selection;
  const observables = timedGroup("observables", selection.observables);
  if (count === 0) return observables;
  const { axes, shape } = run.grid;
  const overTime = (name: string, item: readonly number[], at: (snapshot: number) => Float64Array): Series => ({
    name,
    dtype: "float64",
    shape: [count, ...item],
    scales: name === "t" ? [] : ["t"],
    *pieces(): Generator<Float64Array> {
      for (const snapshot of snapshotsOf(selection)) yield at(snapshot);
    },
  });
  const scales = ["t", ...axes.map(({ name }) => name)];
  const origin = overTime("origin", [axes.length], (snapshot) => Float64Array.from(run.origin(snapshot)));
  return [
    overTime("t", [], (snapshot) => Float64Array.of(run.time(snapshot))),
    ...axes.map(({ name }, axis) => ({
      ...scale(name, run.grid.coordinates(axis)),
    })),
    ...(run.hasMovingWindow
      ? [scale("axis", Float64Array.from(axes.keys())), { ...origin, scales: ["t", "axis"] }]
      : []),
    ...fields.map((name) => ({
      ...overTime(name, shape, (snapshot) => run.field(name, snapshot).data),
      dtype: run.dtype(name),
      scales,
    })),
    ...invariantSeries(selection),
    ...observables,
  ];
}

/** The problem and the whole of run.json, as JSON. */
export const textsOf = ({ run }: Selection): Record<string, string> => ({
  problem: JSON.stringify(run.record.problem),
  run: JSON.stringify(run.history.record),
});
