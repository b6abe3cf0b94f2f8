import type { Engine } from "../engine/engine.ts";
import type { Ranks } from "../engine/ranks/ranks.ts";
import { Slab } from "../engine/ranks/slab.ts";
import { AxisIndex, type Binding, formula, type Operand } from "../formula/bindings.ts";
import type { LoopRange } from "../formula/program.ts";
import type { Tabulate } from "./basis.ts";
import type { Boundary, Grid } from "./grid.ts";

/** Where a field lives: on the grid, on all modes, or on the modes of a real field, which halve the last periodic axis. */
export interface Domain extends LoopRange {
  readonly kind: "points" | "modes" | "half-modes";
  readonly grid: Grid;
  /** Those of `grid`, if they are a field's own and differ from the problem's. */
  readonly boundaries?: readonly Boundary[];
  /** @internal This rank's part, if ranks share the grid. Points are cut along x, and modes along y. */
  readonly slab?: Slab;
}

/** The indices `jx`, `jy`, `jz`. */
function indices(grid: Grid): Record<string, Binding> {
  return Object.fromEntries(grid.axes.map(({ name }, axis) => [`j${name}`, new AxisIndex(axis)]));
}

/** The offsets of a view that reads numbers from `first` on along one axis, whatever the other indices. */
export const offsetsAlong = (shape: readonly number[], axis: number, first = 0): Int32Array[] =>
  shape.map((length, other) => new Int32Array(length).map((_, j) => (other === axis ? first + j : 0)));

const tablesOn =
  (engine: Engine, shape: readonly number[], axis: number): Tabulate =>
  (valueAt): Operand => {
    const storage = engine.allocate(shape[axis]);
    storage.data.set(storage.data.map((_, j) => valueAt(j)));
    return { storage, isComplex: false, shape, offsets: offsetsAlong(shape, axis) };
  };

/** The numbers are multiplied here, and not at each point. */
function productOf(factors: readonly Binding[]): Binding {
  const number = factors.reduce<number>((all, factor) => (typeof factor === "number" ? all * factor : all), 1);
  const others = factors.filter((factor) => typeof factor !== "number");
  return others.reduce<Binding>((a, b) => (a === 1 ? b : formula("a * b", { a, b })), number);
}

/**
 * Offers the coordinates; `interior`, which is 0 on a Dirichlet boundary and 1 elsewhere; `cell`, the weight that makes
 * Σ cell·f = ∫f; and `cellShare`, which is that over the grid's `cellVolume`.
 */
export function pointsDomain(grid: Grid, engine: Engine, ranks?: Ranks): Domain {
  const names = indices(grid);
  const parts = grid.axes.map((basis, axis) => basis.onPoints(tablesOn(engine, grid.shape, axis)));
  for (const [axis, { name }] of grid.axes.entries()) names[name] = parts[axis].coordinate;
  names.interior = productOf(parts.map(({ interior }) => interior));
  names.cellShare = productOf(parts.map(({ cellShare }) => cellShare));
  names.cell = productOf([grid.cellVolume, names.cellShare]);
  return { kind: "points", grid, shape: grid.shape, names, slab: ranks && new Slab(ranks, grid.shape, 0) };
}

/** Offers `kx`, `ky`, `kz` (0 on absent axes), `kr` on a radial one, `k2`, and `parseval`, the weight that makes Σ parseval·|û|² = ∫|u|². */
export function modesDomain(grid: Grid, engine: Engine, isHalf: boolean, ranks?: Ranks): Domain {
  const k2 = formula(grid.axes.map(({ name }) => `k${name}^2`).join(" + "));
  const names: Record<string, Binding> = { kx: 0, ky: 0, kz: 0, k2, ...indices(grid) };
  const halved = isHalf && grid.isPeriodic ? grid.axes.length - 1 : -1;
  const shape = grid.axes.map(({ points, lastMode }, axis) => (axis === halved ? lastMode + 1 : points));
  const parts = grid.axes.map((basis, axis) => basis.onModes(axis === halved, tablesOn(engine, shape, axis)));
  for (const [axis, { name }] of grid.axes.entries()) names[`k${name}`] = parts[axis].wavenumber;
  names.parseval = productOf([...parts.map(({ parseval }) => parseval), grid.cellVolume]);
  return { kind: isHalf ? "half-modes" : "modes", grid, shape, names, slab: ranks && new Slab(ranks, shape, 1) };
}
