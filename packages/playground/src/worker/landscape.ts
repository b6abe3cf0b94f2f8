/** A problem's potentials and absorbing layers, as the figures draw them. */

import {
  extendedAxes,
  featureInSection,
  frameContours,
  type Snapshots,
  sectionGrid,
  shadesOf,
  spaceTimeContours,
} from "@dispersive/figures";
import { type CheckedProblem, Grid } from "@dispersive/kernel";
import { type Feature, landscapeOf, type Registry } from "@dispersive/kernel/internal";
import type { FoundStates } from "./continuation.ts";
import type { Scenery } from "./protocol.ts";

/** While playing, a landscape that moves is renewed only after this many times as long as that took. */
const REST = 4;

export class Landscape {
  private readonly grid: Grid;
  private readonly features: readonly Feature[];
  private readonly inSpaceTime: Scenery["contours"] | undefined;
  private last: { key: string; due: number; scenery: Scenery } | undefined;

  /** @param times The ends of a space–time map, or none if the landscape has not been the same all along it. */
  constructor(
    private readonly problem: CheckedProblem,
    registry: Registry,
    found: FoundStates,
    times: readonly number[],
  ) {
    const computed = new Grid(problem.grid);
    this.grid = sectionGrid(computed);
    const dimension = extendedAxes({ grid: this.grid }).length;
    this.features =
      dimension > 0 ? landscapeOf(problem, registry, found).map((one) => featureInSection(computed, one)) : [];
    if (dimension < 2)
      this.inSpaceTime = dimension > 0 && times.length > 0 ? spaceTimeContours(this.over(times), this.features) : [];
  }

  at(time: number, slice: number, isUrgent: boolean): Scenery {
    const { features, grid } = this;
    if (features.length === 0) return { shades: [], contours: [] };
    const key = [slice, features.every(({ isSteady }) => isSteady) || time].join();
    const began = performance.now();
    if (this.last && (this.last.key === key || (!isUrgent && began < this.last.due))) return this.last.scenery;
    const normal = extendedAxes({ grid })[2];
    const focus = grid.shape.map((points, axis) => (axis === normal ? slice : Math.floor(points / 2)));
    const now = this.over([time]);
    const contours = this.inSpaceTime ?? frameContours(now, features, [0], { focus, normal })[0];
    const scenery = { shades: shadesOf(now, features, focus), contours };
    this.last = { key, scenery, due: began + (1 + REST) * (performance.now() - began) };
    return scenery;
  }

  private over(times: readonly number[]): Snapshots {
    const { grid } = this;
    return {
      record: { problem: this.problem },
      grid,
      count: times.length,
      time: (j): number => times[j],
      origin: (): number[] => grid.axes.map(({ from }) => from),
    };
  }
}
