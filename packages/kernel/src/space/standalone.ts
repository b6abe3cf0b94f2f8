/** Spaces outside a solver, and one-off calculations on plain field data. */

import { type EngineOptions, onEngine } from "../engine/choose.ts";
import { type Doubles, inMemory, isLazy } from "../engine/ranks/lazy-array.ts";
import type { Field, FieldData } from "./field.ts";
import { atPointsOf } from "./first-axis.ts";
import { Grid, type GridSpec } from "./grid.ts";
import { resampled } from "./resample.ts";
import { Space } from "./space.ts";

const toGrid = (grid: Grid | GridSpec): Grid => ("axes" in grid ? grid : new Grid(grid));

/** A space of its own, for transforms and formulas outside a solver. */
export function createSpace(grid: Grid | GridSpec, options: EngineOptions = {}): Space {
  return onEngine(options, (engine) => new Space(toGrid(grid), engine));
}

/** Lends a space for one calculation and then gives its memory back. Return copies, not fields. */
export function withSpace<Result>(
  grid: Grid | GridSpec,
  work: (space: Space) => Result,
  options: EngineOptions = {},
): Result {
  return onEngine(options, (engine) => {
    const result = work(new Space(toGrid(grid), engine));
    engine.release();
    return result;
  });
}

function spectrumOf(space: Space, values: FieldData): Field {
  const field = space.withBoundaries(values.boundaries).complexField();
  const modes = space.asModes(field);
  const forward = space.forward(field, modes);
  field.set(values);
  forward();
  return modes;
}

/** The transform of a field, as `Space.forward` defines it. */
export function spectrum(field: FieldData, grid: Grid | GridSpec, options?: EngineOptions): FieldData {
  return withSpace(grid, (space) => spectrumOf(space, field).copy(), options);
}

/** The norm of H^s: the root of Σ (1 + |k|²)^s |û|², scaled so that s = 0 gives the root of ∫|u|². */
export function sobolevNorm(field: FieldData, grid: Grid | GridSpec, s: number, options?: EngineOptions): number {
  const square = (space: Space): number =>
    space.sum("parseval * (1 + k2)^s * abs2(u)", { u: spectrumOf(space, field), s }, { once: true })();
  return Math.sqrt(withSpace(grid, square, options));
}

/** The same function on other counts of points, through its series. Values on Dirichlet walls are kept. */
export function resampleField<Values extends Doubles = Float64Array>(
  field: FieldData<Values>,
  grid: Grid | GridSpec,
  shape: readonly number[],
  options?: EngineOptions,
): FieldData<Values> {
  if (field.shape.join() === shape.join())
    return isLazy(field.data) ? field : { ...field, data: field.data.slice() as Values };
  const work = (space: Space): FieldData<Doubles> => {
    const given = space.load(field);
    return resampled(space.of(given), given, shape).localCopy();
  };
  // The result is distributed only on an engine with ranks, and so was the field.
  return withSpace(grid, work, options) as FieldData<Values>;
}

/** The same for named data, which need not vanish at the wall of a radial axis, nor have its order. */
export function resampleData<Values extends Doubles = Float64Array>(
  field: FieldData<Values>,
  grid: Grid,
  shape: readonly number[],
  options?: EngineOptions,
): FieldData<Values> {
  if (!grid.radial) return resampleField(field, grid, shape, options);
  const between = grid.withPoints(grid.shape.with(0, shape[0]));
  const values = atPointsOf({ ...field, data: inMemory(field.data) }, grid.radial, between.axes[0], "polynomials");
  return resampleField(values as FieldData<Values>, between, shape, options);
}
