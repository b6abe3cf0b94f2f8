/** Bumps that a hand adds to a field. */

import { modulus, strideOf } from "@dispersive/figures";
import type { FieldData, Grid } from "@dispersive/kernel";
import type { Basis } from "@dispersive/kernel/internal";
import type { Bump } from "./protocol.ts";

/** Shares of the field's size and of the axis. */
const HEIGHT = 0.4;
const WIDTH = 1 / 40;
/** A Gaussian of this many spacings has a spectrum that falls to rounding on the grid. */
const FEWEST_SPACINGS = 3.5;

export function sizeOf({ dtype, data }: FieldData): number {
  const isComplex = dtype === "complex128";
  let size = 0;
  for (let j = 0; j < data.length; j += isComplex ? 2 : 1)
    size = Math.max(size, modulus(data[j], isComplex ? data[j + 1] : 0));
  return size;
}

/** A Gaussian with the images that make it meet the boundary condition. */
function profile(basis: Basis, centre: number, order = 0): Float64Array {
  const { from, length, spacing, points, isPeriodic, isUniform, parity } = basis;
  const width = Math.max(WIDTH * length, Math.min(FEWEST_SPACINGS * spacing, length / 6));
  const images = isPeriodic ? [centre - length, centre + length] : [2 * from - centre, 2 * (from + length) - centre];
  return new Float64Array(points).map((_, j) => {
    const [own, left, right] = [centre, ...images].map((middle) =>
      Math.exp(-(((basis.coordinate(j) - middle) / width) ** 2)),
    );
    // Along a radius it is even about the axis, and then begins as r^order.
    if (!isUniform) return (own + left - right) * Math.tanh(basis.coordinate(j) / width) ** order;
    return own + (parity || 1) * (left + right);
  });
}

/** A complex field gets the bump in the phase that it has there, so that its modulus rises. Axes without a place take their middle. */
export function withBump(field: FieldData, grid: Grid, { place, sign }: Bump, size: number): FieldData {
  const axes = grid.withBoundaries(field.boundaries).axes.filter(({ points }) => points > 1);
  const shape = axes.map(({ points }) => points);
  const strides = axes.map((_, axis) => strideOf(shape, axis));
  const centres = axes.map((basis, axis) =>
    basis.isUniform ? (place[axis] ?? basis.coordinate(Math.floor(basis.points / 2))) : Math.abs(place[axis] ?? 0),
  );
  const profiles = axes.map((axis, j) => profile(axis, centres[j], grid.radial?.order));
  const nearest = axes.reduce((index, basis, axis) => {
    return index + strides[axis] * Math.max(0, Math.min(basis.points - 1, Math.round(basis.indexAt(centres[axis]))));
  }, 0);
  const data = field.data.slice();
  const isComplex = field.dtype === "complex128";
  const [re, im] = isComplex ? data.subarray(2 * nearest) : [0, 0];
  // A real wave that is stored as complex stays real, and a tail's phase means nothing.
  const hasPhase =
    modulus(re, im) > 1e-3 * size && data.some((part, j) => j % 2 === 1 && Math.abs(part) > 1e-10 * size);
  const direction = hasPhase ? [re / modulus(re, im), im / modulus(re, im)] : [1, 0];
  for (let point = 0; point < grid.size; point++) {
    let height = sign * HEIGHT * size;
    for (let axis = 0; axis < axes.length; axis++)
      height *= profiles[axis][Math.floor(point / strides[axis]) % shape[axis]];
    data[isComplex ? 2 * point : point] += height * direction[0];
    if (isComplex) data[2 * point + 1] += height * direction[1];
  }
  return { ...field, data };
}
