/** Heat maps of one snapshot of a run in 2D or 3D. */
import { walk, wavenumberOf, withUnit } from "@dispersive/shared";
import type { Raster } from "./colours.ts";
import type { HeatMap } from "./heat-map.ts";
import { coordinateOf, placeLabel, timeLabel } from "./labels.ts";
import { gridOf, modeSizes } from "./modes.ts";
import { type Lookup, largestSize } from "./pieces.ts";
import { lookupsOf, type Quantity } from "./quantities.ts";
import type { SavedFields, Snapshots } from "./run.ts";
import { covering, extendedAxes, type Limits, nearestRaster, peakOf, planeRaster, strideOf } from "./sampling.ts";
import type { Range } from "./ticks.ts";

export const paletteOf = ({ isSigned, isAngle }: Quantity): HeatMap["palette"] =>
  isAngle ? "cyclic" : isSigned ? "diverging" : "sequential";

/** The grid point that cuts and slices go through: the middle, unless that would miss most of the final state. */
export function focusOf(run: Snapshots, quantity: Quantity): number[] {
  const { shape, size } = run.grid;
  const { at } = lookupsOf(quantity, run.count - 1, size);
  const largest = largestSize(at, size);
  const focus = shape.map((points) => Math.floor(points / 2));
  const [first] = extendedAxes(run);
  const start = focus.reduce((sum, index, axis) => sum + (axis === first ? 0 : index * strideOf(shape, axis)), 0);
  const line = new Float64Array(shape[first]).map((_, j) => at(start + j * strideOf(shape, first)));
  if (Math.abs(line[peakOf(line)]) >= largest / 2) return focus;
  // Of peaks that are equal by symmetry, rounding must not choose.
  let peak = 0;
  while (peak < size && !(Math.abs(at(peak)) >= (1 - 1e-6) * largest)) peak++;
  return shape.map((points, axis) => Math.floor(peak / strideOf(shape, axis)) % points);
}

/** The plane of a picture. In 3D it goes through the grid point `focus`, across the axis `normal`. */
export interface Slice {
  readonly focus: readonly number[];
  readonly normal?: number;
  readonly limits?: Limits;
}

interface Side {
  readonly label: string;
  readonly range: Range;
  readonly from: number;
  readonly count: number;
}

function sideOf(label: string, first: number, spacing: number, points: number, limit: Limits[string]): Side {
  const { from, count } = covering(first, spacing, points, limit);
  return { label, from, count, range: [first + (from - 0.5) * spacing, first + (from + count - 0.5) * spacing] };
}

/** Values on the whole grid as a raster of a slice. `place` names the slice in 3D. */
export function sliceOf(
  run: Snapshots,
  valueAt: Lookup,
  snapshot: number,
  { focus, normal = 2, limits = {} }: Slice,
  toRaster = planeRaster,
): Pick<HeatMap, "raster" | "x" | "y"> & { place?: string } {
  const { axes, shape } = run.grid;
  const extended = extendedAxes(run);
  const [across, up, depth] = extended.length < 3 ? extended : [...extended.toSpliced(normal, 1), normal];
  const origin = run.origin(snapshot);
  const [x, y] = [across, up].map((axis) =>
    sideOf(withUnit(coordinateOf(run, axis)), origin[axis], axes[axis].spacing, shape[axis], limits[axes[axis].name]),
  );
  const [columnStride, rowStride] = [strideOf(shape, across), strideOf(shape, up)];
  const start =
    (depth === undefined ? 0 : focus[depth] * strideOf(shape, depth)) + x.from * columnStride + y.from * rowStride;
  const raster = toRaster((column, row) => valueAt(start + column * columnStride + row * rowStride), x.count, y.count);
  return { raster, x, y, place: depth === undefined ? undefined : placeLabel(run, depth, focus[depth]) };
}

export function frameOf(run: Snapshots, quantity: Quantity, snapshot: number, slice: Slice): HeatMap {
  const { label } = quantity;
  const { at, opacity } = lookupsOf(quantity, snapshot, run.grid.size);
  const { raster, x, y, place } = sliceOf(run, at, snapshot, slice, opacity ? nearestRaster : planeRaster);
  const faded: Raster = opacity
    ? { ...raster, opacity: sliceOf(run, opacity, snapshot, slice, nearestRaster).raster.values }
    : raster;
  const title = `${timeLabel(run, snapshot)}${place && !quantity.isColumn ? `, slice at ${place}` : ""}`;
  return { title, raster: faded, x, y, label, palette: paletteOf(quantity), isToScale: true };
}

/** The sizes of the modes over the first two wavenumbers, in rising order. In 3D each is the largest along the third. */
export function modeFrame(
  run: SavedFields,
  name: string,
  snapshot: number,
  limits: Limits = {},
): Pick<HeatMap, "raster" | "x" | "y"> {
  if (run.computed) return modeFrame(run.computed, name, snapshot, limits);
  const { axes, shape } = gridOf(run, name);
  const [across, up] = extendedAxes(run);
  const sizes = modeSizes(run, name, snapshot);
  const plane = new Float64Array(shape[across] * shape[up]);
  const strides = shape.map((_, axis) => (axis === across ? shape[up] : Number(axis === up)));
  walk(shape, strides, (point, cell) => {
    plane[cell] = Math.max(plane[cell], sizes[point]);
  });
  const [x, y] = [across, up].map((axis) => {
    const { name, points, fundamental, lowestMode: lowest, modeCount: count } = axes[axis];
    const label = withUnit(wavenumberOf(coordinateOf(run, axis)));
    const side = sideOf(
      label,
      axes[axis].wavenumber((lowest + points) % points),
      fundamental,
      count,
      limits[`k${name}`],
    );
    return { ...side, indexOf: (cell: number): number => (lowest + side.from + cell + points) % points };
  });
  const raster = planeRaster((column, row) => plane[x.indexOf(column) * shape[up] + y.indexOf(row)], x.count, y.count);
  return { raster: { ...raster, isDiscrete: true }, x, y };
}
