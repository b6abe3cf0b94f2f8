/** Brings values on a grid down to what the page draws. */

import {
  fieldInSection,
  nearestRaster,
  planeRaster,
  type Raster,
  sectionGrid,
  strideOf,
  thinned,
} from "@dispersive/figures";
import type { Grid, Snapshot } from "@dispersive/kernel";
import { distance } from "@dispersive/kernel/internal";
import type { Curve } from "./protocol.ts";

export class Pictures {
  /** The axes with more than one point. The others have no bearing on where a value lies. */
  readonly axes: Grid["axes"];
  private readonly shape: number[];

  constructor(grid: Grid) {
    this.axes = sectionGrid(grid).axes.filter(({ points }) => points > 1);
    this.shape = this.axes.map(({ points }) => points);
  }

  /** Along the first axis, through the middle of the second. */
  curve(values: Float64Array, slice: number): Curve {
    const [across, up] = this.axes;
    if (!across) return { x: [], y: [values[0]] };
    const start = up ? Math.floor(up.points / 2) * strideOf(this.shape, 1) + slice : 0;
    const stride = strideOf(this.shape, 0);
    const line = new Float64Array(across.points).map((_, j) => values[start + j * stride]);
    return thinned(line, (j) => across.from + j * across.spacing);
  }

  /** Angles come with their opacity. */
  plane(values: Float64Array, slice: number, opacity?: Float64Array): Raster | undefined {
    if (this.axes.length < 2) return undefined;
    const [across, up] = [0, 1].map((axis) => strideOf(this.shape, axis));
    return rasterOf(values, opacity, (column, row) => slice + column * across + row * up, this.shape);
  }

  /** One row of a space–time map. */
  row(values: Float64Array, opacity?: Float64Array): Raster {
    return rasterOf(values, opacity, (column) => column, [values.length, 1]);
  }
}

function rasterOf(
  values: Float64Array,
  opacity: Float64Array | undefined,
  indexOf: (column: number, row: number) => number,
  [width, height]: readonly number[],
): Raster {
  const sampled = (all: Float64Array): Raster =>
    (opacity ? nearestRaster : planeRaster)((column, row) => all[indexOf(column, row)], width, height);
  return { ...sampled(values), opacity: opacity && sampled(opacity).values };
}

/** The distance at each point between two schemes' fields, phase included, and its L² norm relative to the first's. */
export function difference(
  states: readonly Snapshot[],
  names: readonly string[],
  grid: Grid,
): { gaps: Float64Array; norm: number } {
  const squares = new Float64Array(sectionGrid(grid).size);
  let [total, size] = [0, 0];
  for (const name of names) {
    const [first, second] = states.map(({ fields }) => fieldInSection(grid, fields[name]).data);
    const parts = first.length / squares.length;
    for (let j = 0; j < first.length; j++) squares[Math.floor(j / parts)] += (first[j] - second[j]) ** 2;
    total += distance(grid, states[0].fields[name], states[1].fields[name]) ** 2;
    size += distance(grid, states[0].fields[name]) ** 2;
  }
  return { gaps: squares.map(Math.sqrt), norm: Math.sqrt(total / (size || 1)) };
}
