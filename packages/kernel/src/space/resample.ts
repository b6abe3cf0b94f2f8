/** The same function on other counts of points in the same box: its modes are cut, or padded with zeros. */
import { type Operation, sequence } from "../engine/engine.ts";
import { type Formula, formula } from "../formula/bindings.ts";
import type { Field } from "./field.ts";
import type { Series } from "./grid.ts";
import type { Space } from "./space.ts";
import { reindexed } from "./views.ts";

const ONCE = { once: true };

/** From spectrum to spectrum. */
export function resample(space: Space, source: Field, target: Field): Operation {
  const rules = target.domain.grid.axes.map((basis, axis) => {
    const from = source.domain.grid.axes[axis];
    return from.points === basis.points ? undefined : basis.resampling(from, target.shape[axis] < basis.points);
  });
  const view = reindexed(source, target.domain, (j, axis) => {
    const index = rules[axis]?.source(j) ?? j;
    return index >= 0 && index < source.shape[axis] ? index : 0;
  });
  return space.assign(target, `${rules.map((rule) => rule?.weight ?? 1).join(" * ")} * view`, { view });
}

/** From points to points, by way of the two spaces' spare spectra. */
export function resampleValues(from: Space, source: Field, to: Space, target: Field, series?: Series): Operation {
  const [before, after] = [from.spareSpectrumFor(source), to.spareSpectrumFor(target)];
  // Ranks first cut the axes that they hold whole, which leaves far less to send.
  const isCut = before.domain.slab && to.grid.size < from.grid.size;
  const thin = isCut && from.withPoints(to.grid.shape.with(1, from.grid.shape[1]));
  const sent = thin ? thin.spectrumFor(source) : before;
  return sequence(
    from.forward(source, before, series),
    thin && resample(thin, before, sent),
    resample(to, sent, after),
    to.inverse(after, target, series),
  );
}

/** Returns the function that tells whether a field is non-zero at a wall where its basis is zero. */
export function hasWallValues(space: Space, field: Field): () => boolean {
  const size = field.domain.grid.isZeroAtWalls ? space.max("(1 - interior) * abs(field)", { field }, ONCE) : undefined;
  return (): boolean => size !== undefined && size() > 0;
}

/** A sine series would ring beside a non-zero wall value, so a ramp between the walls is taken out first. */
function withRamp(from: Space, field: Field, to: Space, axis: number): Field {
  const { name, cells, isZeroAtWalls, isUniform } = from.grid.axes[axis];
  const rampOn = ({ points, grid }: Space): Formula | 0 => {
    if (!isZeroAtWalls || !isUniform) return 0;
    const [low, high] = [0, cells].map((wall) => reindexed(field, points, (j, other) => (other === axis ? wall : j)));
    const share = formula(`j${name} / cells`, { cells: grid.axes[axis].cells });
    return formula("low * (1 - share) + high * share", { low, high, share });
  };
  const [rest, result] = [from.like(field), to.like(field, to.points)];
  // A cosine series keeps the wall values of the other axes.
  const series = from.grid.axes.map((basis, other) => (other === axis ? basis : basis.inSeries("cosine")).series);
  from.assign(rest, "field - ramp", { field, ramp: rampOn(from) }, ONCE)();
  resampleValues(from, rest, to, result, series)();
  to.assign(result, "result + ramp", { result, ramp: rampOn(to) }, ONCE)();
  return result;
}

/** A new field with this shape, whatever the values at the walls. */
export function resampled(space: Space, field: Field, shape: readonly number[]): Field {
  const axis = shape.findIndex((points, j) => points !== field.shape[j]);
  if (axis < 0) return field;
  if (hasWallValues(space, field)()) {
    const next = space.withPoints(field.shape.with(axis, shape[axis]));
    return resampled(next, withRamp(space, field, next, axis), shape);
  }
  const to = space.withPoints(shape);
  const result = to.like(field, to.points);
  resampleValues(space, field, to, result)();
  return result;
}
