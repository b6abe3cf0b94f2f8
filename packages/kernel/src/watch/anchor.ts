import type { EngineOptions } from "../engine/choose.ts";
import { type Operation, sequence } from "../engine/engine.ts";
import type { Doubles } from "../engine/ranks/lazy-array.ts";
import type { Field, FieldData } from "../space/field.ts";
import { Grid, type GridSpec } from "../space/grid.ts";
import { resample } from "../space/resample.ts";
import type { Space } from "../space/space.ts";
import type { Fields } from "./subjects.ts";

/** Twin runs have at most this many points, so that they take little memory beside a large run. */
export const TWIN_POINTS = 2 ** 18;

/** Twins are too small and too short for threads, or a compiler, to pay. Ranks share them, to save memory. */
export const twinEngine = ({ engine }: Space): EngineOptions => ({
  engine: engine.ranks ? engine.provider : engine.name === "portable" ? "portable" : "simd",
});

/** The grid's shape, with the longest axis halved until it is small enough. */
function twinShape(grid: Grid): readonly number[] {
  if (grid.size <= TWIN_POINTS) return grid.shape;
  const axis = grid.shape.indexOf(Math.max(...grid.shape));
  const { points, cells } = grid.axes[axis];
  return twinShape(grid.withPoints(grid.shape.with(axis, Math.ceil(cells / 2) + points - cells)));
}

/** A state of the run from which twins can start. Of a large grid it holds the lower modes. */
export interface Anchor {
  readonly count: number;
  readonly time: number;
  readonly grid: Grid;
  readonly fields: Readonly<Record<string, FieldData<Doubles>>>;
}

function lowerModes(space: Space, small: Space, field: Field): { target: Field; fill: Operation } {
  const target = field.isComplex ? small.complexField() : small.realField();
  const [modes, fewer] = [space.spareSpectrumFor(field), small.spectrumFor(target)];
  // Ranks first cut the axes that they hold whole, which leaves far less to send.
  const thin = modes.domain.slab && space.withPoints(small.grid.shape.with(1, space.grid.shape[1]));
  const sent = thin ? thin.spectrumFor(field) : modes;
  const fill = sequence(
    space.forward(field, modes),
    thin && resample(thin, modes, sent),
    resample(small, sent, fewer),
    small.inverse(fewer, target),
  );
  return { target, fill };
}

/** Returns the function that copies the present fields. `origin` is where a moving grid now begins. */
export function anchoring(
  space: Space,
  fields: Fields,
): (count: number, time: number, origin?: readonly number[]) => Anchor {
  const small = space.grid.size > TWIN_POINTS ? space.withPoints(twinShape(space.grid)) : space;
  const sources = Object.entries(fields).map(([name, field]) => ({
    name,
    ...(small === space ? { target: field, fill: undefined } : lowerModes(space, small, field)),
  }));
  return (count, time, origin): Anchor => {
    for (const { fill } of sources) fill?.();
    const { axes, boundary } = small.grid;
    const moved = axes.map(({ name, length, points }, j) => {
      const from = origin?.[j] ?? 0;
      return [name, { from, to: from + length, points }];
    });
    const grid = origin ? new Grid({ ...Object.fromEntries(moved), boundary } as GridSpec) : small.grid;
    return {
      count,
      time,
      grid,
      fields: Object.fromEntries(sources.map(({ name, target }) => [name, target.localCopy()])),
    };
  };
}
