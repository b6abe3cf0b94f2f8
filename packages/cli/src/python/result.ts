/** A run as Python gets it, from a solver's snapshots or from a folder. */
import { join, resolve } from "node:path";
import { type CheckedProblem, type FieldData, Grid, type Samples, type Snapshot } from "@dispersive/kernel";
import { axisOf, type Coordinate, timeOf } from "@dispersive/shared";
import { NpyFile } from "../files/npy-file.ts";
import { RunFolder } from "../folder/reader.ts";
import type { RunRecord } from "../folder/record.ts";
import { mapValues, type Pieces, stacked } from "./messages.ts";

/** Values that Python maps from their file. */
interface Mapped extends Pick<FieldData, "dtype" | "shape"> {
  readonly path: string;
  readonly offset: number;
}

interface Axes {
  /** By the keys r, x, y, z and t. */
  readonly coordinates: Readonly<Record<string, Float64Array>>;
  readonly labels: Readonly<Record<string, Coordinate>>;
}

export interface RunResult extends Axes {
  readonly record: Omit<RunRecord, "files">;
  readonly fields: Readonly<Record<string, Pieces | Mapped>>;
  /** At each snapshot. */
  readonly invariants: Samples;
  readonly observables: Samples;
  readonly origin?: Pieces;
  readonly folder?: string;
}

export function axesOf(problem: CheckedProblem, times?: Float64Array): Axes {
  const grid = new Grid(problem.grid);
  const byAxis = <Value>(of: (axis: number) => Value): Record<string, Value> =>
    Object.fromEntries(grid.axes.map(({ name }, axis) => [name, of(axis)]));
  return {
    coordinates: { ...(times && { t: times }), ...byAxis((axis) => grid.coordinates(axis)) },
    labels: { ...(times && { t: timeOf(problem) }), ...byAxis((axis) => axisOf(problem.grid, grid.axes[axis].name)) },
  };
}

function historyOf(
  record: RunResult["record"],
  rows: readonly Omit<Snapshot, "fields">[],
): Omit<RunResult, "fields" | "observables"> {
  const column = (of: (row: (typeof rows)[number]) => number): Float64Array => new Float64Array(rows.map(of));
  const origins = rows.flatMap(({ origin }): FieldData[] =>
    origin ? [{ dtype: "float64", shape: [origin.length], data: Float64Array.from(origin) }] : [],
  );
  return {
    record,
    ...axesOf(
      record.problem,
      column(({ time }) => time),
    ),
    invariants: mapValues(record.invariants, (_, name) => column(({ invariants }) => invariants[name])),
    origin: origins.length > 0 ? stacked(origins) : undefined,
  };
}

export function resultOf(record: RunResult["record"], snapshots: readonly Snapshot[], observables: Samples): RunResult {
  const series = (name: string): Pieces =>
    stacked(snapshots.slice(record.fields.includes(name) ? 0 : -1).map(({ fields }) => fields[name]));
  const fields = mapValues(snapshots[snapshots.length - 1].fields, (_, name) => series(name));
  return { ...historyOf(record, snapshots), fields, observables };
}

export function resultIn(folder: string): RunResult {
  const run = new RunFolder(folder, "snapshots");
  const { record, count } = run;
  const rows = [...run.invariants()].map((invariants, snapshot) => ({
    time: run.time(snapshot),
    invariants,
    origin: run.hasMovingWindow ? run.origin(snapshot) : undefined,
  }));
  const mapped = (name: string, length: number): [string, Mapped] => {
    const { path, offset, dtype } = new NpyFile(resolve(join(folder, `${name}.npy`)));
    return [name, { path, offset, dtype, shape: [length, ...run.grid.shape] }];
  };
  const { lastFields = [] } = record;
  const hasLast = lastFields.length > 0 && run.holding(lastFields).count > 0;
  const fields = [
    ...record.fields.map((name) => mapped(name, Math.min(count, rows.length))),
    ...(hasLast ? lastFields.map((name) => mapped(name, 1)) : []),
  ];
  const observables = run.observables() ?? {};
  return { ...historyOf(record, rows), fields: Object.fromEntries(fields), observables, folder: resolve(folder) };
}
