/** The sizes of a field's Fourier or sine modes. */
import {
  type EngineOptions,
  type Field,
  type FieldData,
  Grid,
  type GridSpec,
  type Space,
  withSpace,
} from "@dispersive/kernel";
import { type Doubles, fieldGrid } from "@dispersive/kernel/internal";
import { stridesOf } from "@dispersive/shared";
import { lookupIn } from "./pieces.ts";
import { modulus, pointwise } from "./quantities.ts";
import type { SavedFields } from "./run.ts";

/** Relative sizes below this are rounding, and are drawn on it. */
export const FLOOR = 1e-17;
/** On fewer points a transform is done before a faster one could be compiled. */
const WORTH_COMPILING = 2 ** 13;

/** The run's grid with the boundaries of one field. */
export const gridOf = ({ record }: SavedFields, name: string): Grid => fieldGrid(record.problem, name);

/** The sine series of a field that is not zero at the walls falls off like 1/k however smooth it is, unless tapered. */
export function touchesWalls(run: SavedFields, name: string, snapshot: number): boolean {
  const { axes, shape, size, isZeroAtWalls, radial } = gridOf(run, name);
  if (!isZeroAtWalls || radial) return false;
  const sizeAt = lookupIn((from, to) => pointwise(run.stretch(name, snapshot, from, to), modulus), size);
  const [strides, length] = [stridesOf(shape).slice(0, -1), shape[shape.length - 1]];
  for (let row = 0; row < size; row += length) {
    const isOnWall = strides.some(
      (stride, axis) => axes[axis].isZeroAtWalls && (Math.floor(row / stride) % shape[axis]) % axes[axis].cells === 0,
    );
    if (!isOnWall && !axes[axes.length - 1].isZeroAtWalls) continue;
    for (let j = 0; j < length; j += isOnWall ? 1 : length - 1) if (sizeAt(row + j) !== 0) return true;
  }
  return false;
}

/** @param isTapered Brings the field to zero at the walls, with the window that the solver's check of resolution uses. */
function modesOf(space: Space, values: FieldData<Doubles>, isTapered: boolean): Field {
  const field = space.complexField();
  const modes = space.asModes(field);
  field.set(values);
  const window = space.grid.axes
    .map(({ name, cells, isZeroAtWalls }) => (isZeroAtWalls ? `sin(pi * j${name} / ${cells})^3` : "1"))
    .join(" * ");
  if (isTapered) space.assign(field, `${window} * field`, { field }, { once: true })();
  space.forward(field, modes)();
  return modes;
}

export const engineFor = ({ size }: Grid): EngineOptions => ({
  engine: size < WORTH_COMPILING ? "portable" : undefined,
});

export function modeSizes(run: SavedFields, name: string, snapshot: number): Float64Array {
  if (run.computed) return modeSizes(run.computed, name, snapshot);
  const [field, isTapered] = [run.field(name, snapshot), touchesWalls(run, name, snapshot)];
  return pointwise(
    withSpace(gridOf(run, name), (space) => modesOf(space, field, isTapered).copy(), engineFor(run.grid)),
    modulus,
  );
}

/** How modes are sorted into bins. It is plain data, which can be sent to other processes. */
export interface Binning {
  readonly grid: GridSpec;
  readonly isTapered: boolean;
  /** The wavenumbers of each axis, in widths of a bin; NaN where there is no mode. */
  readonly wavenumbers: readonly Float64Array[];
  /** By the sum of the wavenumbers, with its sign, and not by |k|. */
  readonly isTwoSided: boolean;
  readonly count: number;
  /** The bin of k = 0. */
  readonly zero: number;
}

/** Slightly over a half is added, so that rounding cannot decide between two shells. */
export const binOf = (k: number): number => Math.floor(k + 0.500001);

/** The largest amplitude in each bin, or −1 where there is no mode. Of a distributed field, only this slab counts. */
export function binModes(
  field: FieldData<Doubles>,
  binning: Binning,
  options = engineFor(new Grid(binning.grid)),
): Float64Array {
  const { grid, isTapered, wavenumbers, isTwoSided, count, zero } = binning;
  const work = (space: Space): Float64Array => {
    const { data, domain } = modesOf(space, field, isTapered);
    const { slab } = domain;
    const [kx, ky = [0], kz = [0]] = wavenumbers.map((all, axis) =>
      axis === slab?.axis ? all.subarray(slab.first, slab.first + slab.shape[axis]) : all,
    );
    const bins = new Float64Array(count).fill(-1);
    for (let i = 0, at = 0; i < kx.length; i++) {
      for (let j = 0; j < ky.length; j++) {
        for (let l = 0; l < kz.length; l++, at += 2) {
          const k = isTwoSided ? kx[i] + ky[j] + kz[l] : Math.sqrt(kx[i] ** 2 + ky[j] ** 2 + kz[l] ** 2);
          if (!Number.isNaN(k))
            bins[zero + binOf(k)] = Math.max(bins[zero + binOf(k)], modulus(data[at], data[at + 1]));
        }
      }
    }
    return bins;
  };
  return withSpace(grid, work, options);
}

/** Does `binModes` for a field of a run. */
export type Binner = (name: string, snapshot: number, binning: Binning) => Float64Array;

export function binnedSizes(
  run: SavedFields,
  name: string,
  snapshot: number,
  bins: Omit<Binning, "grid" | "isTapered">,
  binner: Binner = (field, at, binning) => binModes(run.field(field, at), binning),
): Float64Array {
  return binner(name, snapshot, {
    ...bins,
    grid: gridOf(run, name).spec,
    isTapered: touchesWalls(run, name, snapshot),
  });
}

export const spectrumTitle = (run: SavedFields, fields: readonly string[]): string =>
  fields.some((name) => touchesWalls(run, name, run.count - 1)) ? "Tapered spectrum" : "Spectrum";
