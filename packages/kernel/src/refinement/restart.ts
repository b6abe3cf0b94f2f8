/** A problem that starts from a state which a run has reached. */
import type { EngineOptions } from "../engine/choose.ts";
import type { CheckedProblem } from "../model/problem.ts";
import { TOPICS } from "../model/topics.ts";
import { dataOn } from "../problem/data.ts";
import type { Field } from "../space/field.ts";
import type { Grid } from "../space/grid.ts";
import { resampleValues } from "../space/resample.ts";
import type { Space } from "../space/space.ts";
import type { RunState } from "./rerun.ts";

/** A restart state has at most this many points, so that reruns take little memory beside a large run. */
export const RESTART_POINTS = 2 ** 18;

/** The grid's shape, with the longest axis halved until it is small enough. */
function reducedShape(grid: Grid): readonly number[] {
  if (grid.size <= RESTART_POINTS) return grid.shape;
  const axis = grid.shape.indexOf(Math.max(...grid.shape));
  const basis = grid.axes[axis];
  return reducedShape(grid.withPoints(grid.shape.with(axis, basis.pointsFor(Math.ceil(basis.cells / 2)))));
}

/** Returns the function that copies the present fields; of a large grid, their lower modes. */
export function restartStates(
  space: Space,
  fields: Readonly<Record<string, Field>>,
): (time: number, origin?: readonly number[]) => RunState {
  const small = space.grid.size > RESTART_POINTS ? space.withPoints(reducedShape(space.grid)) : space;
  const sources = Object.entries(fields).map(([name, field]) => {
    if (small === space) return { name, target: field, fill: undefined };
    const target = small.like(field, small.of(field).points);
    return { name, target, fill: resampleValues(space, field, small, target) };
  });
  return (time, origin): RunState => {
    for (const { fill } of sources) fill?.();
    const copies = Object.fromEntries(sources.map(({ name, target }) => [name, target.localCopy()]));
    return { time, grid: small.grid.movedTo(origin), fields: copies };
  };
}

/** The rest of the run from this state, without output or warnings. Initial formulas stay, since a finer grid reads more of them. */
export function restarted(
  problem: CheckedProblem,
  { time, grid, fields }: RunState,
  engine: EngineOptions,
): CheckedProblem {
  const given = Object.entries(fields).filter(
    ([name]) => time !== problem.time.start || typeof problem.initial[name] !== "string",
  );
  return {
    ...problem,
    ...dataOn(problem, grid.shape, engine),
    grid: grid.spec,
    initial: { ...problem.initial, ...Object.fromEntries(given) },
    time: { ...problem.time, start: time },
    output: { snapshots: 1, allow: TOPICS },
  };
}
