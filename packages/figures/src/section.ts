/**
 * A run on a radial axis is drawn as a section through the axis, on equally spaced points from −to to `to`. Across the
 * axis the angular factor of order m gives a field the sign (−1)^m.
 */
import { type FieldData, Grid } from "@dispersive/kernel";
import { alongFirstAxis, type Doubles, inMemory, Lagrange, WallBasis } from "@dispersive/kernel/internal";
import type { DrawnFeature, SavedFields } from "./run.ts";

/** Cells of the section for each point of the radius, on each side. */
const FINER = 2;
/** The points of an interpolating polynomial. A potential may jump, and only a straight line does not overshoot. */
const STENCIL = { field: 8, feature: 2 };

/** The grid that pictures show. It is the given one unless that is radial. */
export function sectionGrid(grid: Grid): Grid {
  if (!grid.radial) return grid;
  const { name, to, points } = grid.radial;
  const across = new WallBasis(name, { from: -to, to, points: 2 * FINER * points + 1 }, -1);
  return new Grid(grid.spec, [across, ...grid.axes.slice(1)]);
}

function across(grid: Grid, field: FieldData, stencil: number, sign: number): FieldData {
  const { radial } = grid;
  if (!radial) return field;
  const [target] = sectionGrid(grid).axes;
  const count = Math.min(stencil, 2 * radial.points);
  // The index −1 − j is the mirror image of the point j.
  const nodeAt = (j: number): number => (j < 0 ? -nodeAt(-1 - j) : radial.coordinate(j) / radial.spacing);
  return alongFirstAxis(field, target.points, (weights, place) => {
    const r = target.coordinate(place);
    const first = Math.min(radial.points - count, Math.floor(radial.indexAt(Math.abs(r))) + 1 - count / 2);
    const nodes = Array.from({ length: count }, (_, n) => nodeAt(first + n));
    weights.fill(0);
    for (const [n, weight] of new Lagrange(nodes).valuesAt<number[]>(Math.abs(r) / radial.spacing, []).entries()) {
      const j = first + n;
      weights[j < 0 ? -1 - j : j] += j < 0 !== r < 0 ? sign * weight : weight;
    }
  });
}

/** A field on the points of `sectionGrid`. */
export const fieldInSection = (grid: Grid, field: FieldData): FieldData =>
  across(grid, field, STENCIL.field, (-1) ** (grid.radial?.order ?? 0));

export function featureInSection<One extends DrawnFeature>(grid: Grid, feature: One): One {
  if (!grid.radial) return feature;
  const at = (time: number): Doubles =>
    across(grid, { shape: grid.shape, dtype: "float64", data: inMemory(feature.at(time)) }, STENCIL.feature, 1).data;
  return { ...feature, at };
}

/** A view of a run with its fields on the points of `sectionGrid`. */
export function inSection<Saved extends SavedFields>(run: Saved): Saved {
  if (!run.grid.radial) return run;
  const grid = sectionGrid(run.grid);
  const field: SavedFields["field"] = (name, snapshot) =>
    // A formula of the fields has no known order, and is drawn as a function of |r|.
    run.record.fields.includes(name)
      ? fieldInSection(run.grid, run.field(name, snapshot))
      : across(run.grid, run.field(name, snapshot), STENCIL.feature, 1);
  const view: Partial<SavedFields> = {
    grid,
    field,
    computed: run,
    origin: () => grid.axes.map(({ from }) => from),
    stretch(name, snapshot, from, to): FieldData {
      const { dtype, data } = field(name, snapshot);
      const width = data.length / grid.size;
      return { shape: [to - from], dtype, data: data.subarray(width * from, width * to) };
    },
  };
  return Object.assign(Object.create(run), view);
}
