/** Carries values to other counts of points, whatever they are on Dirichlet walls. */

import type { EngineOptions } from "../engine/choose.ts";
import type { Doubles } from "../engine/ranks/lazy-array.ts";
import { type Formula, formula } from "../formula/bindings.ts";
import type { Field, FieldData } from "./field.ts";
import { AXIS_NAMES, type Boundary, type GridSpec } from "./grid.ts";
import { resampled } from "./resample.ts";
import type { Space } from "./space.ts";
import { withSpace } from "./standalone.ts";
import { reindexed } from "./views.ts";

const ONCE = { once: true };

/** A sine series would ring beside a wall whose value is not zero, so a ramp between the two walls carries such values. */
function alongOneAxis(from: Space, field: Field, to: Space, axis: number): Field {
  const { name, cells } = from.grid.axes[axis];
  const rampOn = ({ points, grid }: Space): Formula => {
    const [low, high] = [0, cells].map((wall) => reindexed(field, points, (j, other) => (other === axis ? wall : j)));
    return formula(`low * (1 - j${name} / cells) + high * (j${name} / cells)`, {
      low,
      high,
      cells: grid.axes[axis].cells,
    });
  };
  const rest = from.complexField();
  from.assign(rest, "field - ramp", { field, ramp: rampOn(from) }, ONCE)();
  // A cosine series keeps the walls of the other axes.
  const series = from.grid.axes.map((_, other) => (other === axis ? "sine" : "cosine"));
  const result = resampled(from, rest, to, series);
  to.assign(result, "result + ramp", { result, ramp: rampOn(to) }, ONCE)();
  return result;
}

/** As `resampleField`, and values on Dirichlet walls are carried too. */
export function regrid(
  values: FieldData,
  boundary: Boundary,
  shape: readonly number[],
  options?: EngineOptions,
): FieldData;
/** Under MPI the result is distributed. */
export function regrid(
  values: FieldData<Doubles>,
  boundary: Boundary,
  shape: readonly number[],
  options?: EngineOptions,
): FieldData<Doubles>;
export function regrid(
  values: FieldData<Doubles>,
  boundary: Boundary,
  shape: readonly number[],
  options?: EngineOptions,
): FieldData<Doubles> {
  if (values.shape.join() === shape.join()) return values;
  const axes = values.shape.map((points, axis) => [AXIS_NAMES[axis], { from: 0, to: 1, points }]);
  const work = (first: Space): FieldData<Doubles> => {
    let [space, field] = [first, first.complexField()];
    field.set(values);
    const touchesWalls = boundary === "dirichlet" && space.max("(1 - interior) * abs(field)", { field }, ONCE)() > 0;
    for (const [axis, points] of shape.entries()) {
      if (space.grid.shape[axis] === points) continue;
      const next = space.withPoints(touchesWalls ? space.grid.shape.with(axis, points) : shape);
      field = touchesWalls ? alongOneAxis(space, field, next, axis) : resampled(space, field, next);
      space = next;
    }
    return (values.dtype === "complex128" ? field : space.table(space.points, "re(field)", { field })).localCopy();
  };
  return withSpace({ ...Object.fromEntries(axes), boundary } as GridSpec, work, options);
}
