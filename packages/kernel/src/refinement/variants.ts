/** The same problem at other steps and on other grids, and results carried between grids. */

import type { EngineOptions } from "../engine/choose.ts";
import { ProblemError } from "../errors.ts";
import { isTable } from "../keys/reader.ts";
import { labelOf } from "../model/names.ts";
import type { CheckedProblem } from "../model/problem.ts";
import type { Checked } from "../problem/check.ts";
import { dataOn } from "../problem/data.ts";
import { isTiedToGrid } from "../problem/initial.ts";
import type { FieldData } from "../space/field.ts";
import { atPointsOf } from "../space/first-axis.ts";
import { Grid } from "../space/grid.ts";
import { resampleField } from "../space/standalone.ts";
import type { RunState } from "./rerun.ts";

export function withSteps(problem: CheckedProblem, count: number): CheckedProblem {
  const { start, end } = problem.time;
  return {
    ...problem,
    time: { ...labelOf(problem.time), start, end, step: (end - start) / count },
    output: { ...problem.output, snapshots: 1 },
  };
}

/** The problem such that, at any step and on any grid, its noise is that of a run with this many steps on its own grid. */
export function onOnePath({ problem, equation }: Checked, count: number): CheckedProblem {
  const { start, end } = problem.time;
  const noise = end > start ? equation.noise?.(problem) : undefined;
  if (!noise) return problem;
  const parameters = noise.following((end - start) / count, new Grid(problem.grid).shape);
  return { ...problem, parameters: parameters as CheckedProblem["parameters"] };
}

/** The shape with this many times the cells on each axis. An axis of one point stands for no dependence, and stays. */
export function scaledShape(grid: Grid, factor: number): number[] {
  return grid.axes.map((axis) =>
    axis.points === 1 ? 1 : axis.pointsFor(Math.max(1, Math.round(axis.cells * factor))),
  );
}

/** The problem with other counts of points, and its data as they are. */
export function withPoints(problem: CheckedProblem, shape: readonly number[]): CheckedProblem {
  return { ...problem, grid: new Grid(problem.grid).withPoints(shape).spec };
}

/** @param start The initial fields on any grid, for the data that are tied to one. */
export function withShape(
  problem: CheckedProblem,
  shape: readonly number[],
  start: () => RunState["fields"],
  engine?: EngineOptions,
): CheckedProblem {
  const grid = new Grid(problem.grid);
  const initial = Object.entries(problem.initial).map(([name, source]) => {
    if (!isTiedToGrid(source)) return [name, source];
    const field = start()[name];
    return [name, resampleField(field, grid.withPoints(field.shape), shape, engine)];
  });
  return {
    ...withPoints(problem, shape),
    ...dataOn(problem, shape, engine),
    initial: Object.fromEntries(initial),
  };
}

/** The values of a field at the points of a coarser grid. */
export function restrict(field: FieldData, coarse: Grid): FieldData {
  const fine = coarse.withPoints(field.shape);
  if (!fine.axes[0].isUniform && fine.shape[0] !== coarse.shape[0])
    return restrict(atPointsOf(field, fine.axes[0], coarse.axes[0], "series"), coarse);
  const strides = coarse.axes.map(({ cells }, axis) => Math.ceil(fine.axes[axis].cells / cells));
  const nestedShape = coarse.axes.map((basis, axis) => basis.pointsFor(basis.cells * strides[axis]));
  const { data: values, dtype } = resampleField(field, fine, nestedShape);
  const width = dtype === "complex128" ? 2 : 1;
  const data = new Float64Array(width * coarse.size).map((_, at) => {
    let [rest, source, stride] = [Math.floor(at / width), 0, 1];
    for (let axis = coarse.shape.length - 1; axis >= 0; stride *= nestedShape[axis--]) {
      source += (rest % coarse.shape[axis]) * strides[axis] * stride;
      rest = Math.floor(rest / coarse.shape[axis]);
    }
    return values[width * source + (at % width)];
  });
  return { ...field, shape: coarse.shape, dtype, data };
}

/** A copy of a problem with the value at a dotted path replaced. */
export function withValue(problem: unknown, key: string, value: unknown): unknown {
  const set = (parent: unknown, [name, ...rest]: string[]): unknown => {
    const child = Object.hasOwn(Object(parent), name) ? (parent as Record<string, unknown>)[name] : undefined;
    const inner = rest.length ? set(child, rest) : value;
    if (!Array.isArray(parent)) return { ...(isTable(parent) ? parent : {}), [name]: inner };
    if (!/^\d+$/.test(name) || Number(name) > parent.length) {
      throw new ProblemError(key, `the list has the entries 0 to ${parent.length - 1}. Name one by its number.`);
    }
    return parent.toSpliced(Number(name), 1, inner);
  };
  return set(problem, key.replace(/\[(\d+)\]/g, ".$1").split("."));
}
