/** Initial data from a snapshot of an earlier run. */

import { type FieldData, type Grid, ProblemError } from "@dispersive/kernel";
import { type Doubles, fieldGrid, figure } from "@dispersive/kernel/internal";
import { geometryOf } from "@dispersive/shared";
import type { LazyField } from "../files/lazy-fields.ts";
import { RunFolder } from "../folder/reader.ts";
import { placed } from "./from-arrays.ts";
import { isInitial, type Request, refuseIfDistributed, refuseOption, withSize } from "./request.ts";

/** Ends may differ by this share of the length, as two ways to write one number do. */
const SAME_END = 1e-9;

function checkBox(run: RunFolder, snapshot: number, old: Grid, grid: Grid): void {
  const refuse = (cause: string): never => {
    throw new ProblemError(
      run.path,
      `${cause} Give the same box and boundary; only the counts of points may differ. Or add interpolate = true.`,
    );
  };
  if (old.axes.length !== grid.axes.length)
    refuse(`the run is in ${old.axes.length}D and the grid in ${grid.axes.length}D.`);
  const origin = run.origin(snapshot);
  for (const [axis, { name, from, to, length, boundary }] of grid.axes.entries()) {
    if (old.axes[axis].boundary !== boundary)
      refuse(`along ${name}, the run's boundary is ${old.axes[axis].boundary} and the grid's is ${boundary}.`);
    const ends = [origin[axis], origin[axis] + old.axes[axis].length];
    if (Math.max(Math.abs(ends[0] - from), Math.abs(ends[1] - to)) <= SAME_END * length) continue;
    const [theirs, ours] = [ends, [from, to]].map((pair) => pair.map((end) => figure(end, 13)).join(" to "));
    refuse(
      `${name} runs from ${theirs} in ${run.hasMovingWindow ? "this snapshot's moving window" : "the run"} and from ${ours} in grid.${name}.`,
    );
  }
}

function isZero({ data }: LazyField): boolean {
  for (const chunk of data.chunks()) if (chunk.some((value) => value !== 0)) return false;
  return true;
}

export function fromRun(folder: string, request: Request): FieldData<Doubles> {
  const { grid, key, name, snapshot = -1 } = request;
  for (const option of ["column", "coordinates"] as const) refuseOption(request, option, "a run has no columns");
  const whole = new RunFolder(folder, "snapshots");
  const fields = [...whole.record.fields, ...(whole.record.lastFields ?? [])];
  const { field = fields.length === 1 && !isInitial(request) ? fields[0] : name } = request;
  const run = whole.holding([field]);
  const index = run.indexOf(snapshot, `${key}.snapshot`);
  for (const other of isInitial(request) ? fields : []) {
    if (other !== field && !(run.record.fields.includes(other) && isZero(run.lazyField(other, index))))
      request.report.unread(other);
  }
  if (
    run.grid.radial?.name !== grid.radial?.name ||
    (!request.interpolate && geometryOf(run.grid) !== geometryOf(grid))
  ) {
    const cause = `the run has ${geometryOf(run.grid)} and the grid ${geometryOf(grid)}.`;
    throw new ProblemError(run.path, `${cause} Make them agree, or export the run and give the values as a table.`);
  }
  if (request.interpolate && run.grid.axes.length === grid.axes.length) {
    refuseIfDistributed(
      withSize(request, run.lazyField(field, index).data.byteLength),
      "so large a run with interpolate = true",
    );
    const moved = run.grid.movedTo(run.origin(index));
    const coordinates = moved.axes.map((_, axis) => moved.coordinates(axis));
    return placed(run.field(field, index), coordinates, request);
  }
  refuseOption(request, "scale", "a run is scaled only with interpolate = true");
  const old = fieldGrid(run.record.problem, field);
  // Named data have no condition at the walls, so they take the field in its own series.
  const target =
    isInitial(request) || old.axes.length !== grid.axes.length
      ? grid
      : grid.withBoundaries(
          grid.axes.map(({ isPeriodic, boundary }, axis) =>
            isPeriodic || old.axes[axis].isPeriodic ? boundary : old.axes[axis].boundary,
          ),
        );
  checkBox(run, index, old, target);
  return request.host.onGrid(run.lazyField(field, index), target);
}
