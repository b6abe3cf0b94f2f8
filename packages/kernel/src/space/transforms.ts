/** Transforms of a whole grid, from an engine's transforms along one axis. */

import { type AxisTransform, type Engine, type Operation, product, sequence } from "../engine/engine.ts";
import { hasSmallFactors } from "../engine/generator/plan.ts";
import { canFilter } from "../engine/generator/walls.ts";
import type { Slab } from "../engine/ranks/slab.ts";
import { ProblemError } from "../errors.ts";
import type { Bindings, Storage } from "../formula/bindings.ts";
import type { Domain } from "./domain.ts";
import { Field } from "./field.ts";
import { noteTransforms, SLABS_A_THREAD } from "./fusion.ts";
import type { Grid, Series } from "./grid.ts";
import { matrixTransform } from "./matrix-transform.ts";
import { type JobAlong, SlabTransform } from "./slab-transforms.ts";

/** What a transform needs of its space. */
interface Domains {
  readonly grid: Grid;
  readonly engine: Engine;
  readonly points: Domain;
  readonly modes: Domain;
  readonly halfModes: Domain;
  spareSpectrumFor(field: Field): Field;
  isSpare(field: Field): boolean;
  assign(target: Field, text: string, bindings: Bindings): Operation;
}

const ownSeries = ({ axes }: Grid): Series => axes.map(({ series }) => series);

const isBetweenWalls = (name: Series[number]): name is "sine" | "cosine" => name === "sine" || name === "cosine";

/** The axes along which a real field is transformed as it is, in forward order. They come before all others. */
function realAxes({ grid, halfModes }: Domains, series: Series): number[] {
  const last = series.length - 1;
  if (series[last] === "fourier" && halfModes.shape[last] === (grid.shape[last] >> 1) + 1) return [last];
  // A lone line between walls has no others to share a vector with, and would gain nothing.
  if (last === 0) return [];
  const axes = [...series.keys()].reverse();
  const staysReal = (axis: number): boolean => isBetweenWalls(series[axis]) && hasSmallFactors(grid.shape[axis] - 1);
  // Ranks cannot change the order of the axes.
  return axes.filter((axis, j) => (halfModes.slab ? axes.slice(0, j + 1) : [axis]).every(staysReal));
}

/** @param between The spacing of real values between two of the real axes. It is 2 where they wait in a spectrum. */
function jobsOf(grid: Grid, series: Series, inverse: boolean, reals: number[] = [], between: 1 | 2 = 2): JobAlong {
  return (axis, shape): AxisTransform => {
    const [name, isReal] = [series[axis], reals.includes(axis)];
    const [outer, inner] = [product(shape.slice(0, axis)), product(shape.slice(axis + 1))];
    const job = { inverse, outer, points: grid.shape[axis], inner };
    if (!isBetweenWalls(name)) return { ...job, kind: isReal ? "real" : "complex" };
    const [onPoints, onModes] = [axis === reals[0] ? 1 : between, axis === reals.at(-1) ? 2 : between] as const;
    const spacing = inverse ? ([onModes, onPoints] as const) : ([onPoints, onModes] as const);
    const rows = axis === shape.length - 1 ? shape[axis - 1] : undefined;
    return { ...job, kind: name, realSpacing: isReal ? spacing : undefined, rows };
  };
}

const innerAxes = ({ grid }: Domains): number[] => [...grid.shape.keys()].slice(1);

function overSlabs(space: Domains, field: Field, spectrum: Field, job: JobAlong, inverse: boolean): Operation {
  const turn = new SlabTransform(space.engine, field.domain.slab as Slab, spectrum.domain.slab as Slab);
  if (!inverse) {
    const isInPlace = field.storage === spectrum.storage;
    const columns = isInPlace ? turn.spare() : spectrum.storage;
    const planes = turn.toColumns(field, innerAxes(space).reverse(), job, columns, isInPlace ? field : undefined);
    return sequence(planes, turn.alongColumns(job, columns, spectrum.storage));
  }
  const mayUseSpare = !field.isComplex || (space.isSpare(spectrum) && field.storage !== spectrum.storage);
  const columns = mayUseSpare ? space.spareSpectrumFor(field).storage : turn.spare();
  return sequence(
    turn.alongColumns(job, spectrum.storage, columns),
    turn.fromColumns(columns, innerAxes(space), job, field),
  );
}

function filterOverSlabs(space: Domains, source: Field, symbol: Field, target: Field): Operation | undefined {
  const [{ grid, engine }, modes] = [space, space.modes.slab as Slab];
  const [forward, back] = [false, true].map((inverse) => jobsOf(grid, ownSeries(grid), inverse));
  // Every rank must decide alike, and one with no modes cannot ask its engine.
  if (!canFilter(forward(0, grid.shape))) return undefined;
  const turn = new SlabTransform(engine, space.points.slab as Slab, modes);
  const axes = innerAxes(space).reverse();
  const middle = (columns: Storage, interleaved?: number): Operation | false => {
    const job = { ...forward(0, modes.shape), interleaved };
    const operation = modes.size > 0 && engine.filter?.(job, columns, symbol.storage, columns);
    if (operation === undefined)
      throw new ProblemError("engine", "the C compiler has failed, and MPI needs it. Mend that.");
    return operation;
  };
  if (turn.canSwap && grid.axes[0].isPeriodic) {
    return sequence(
      turn.swapping(source, axes, forward, target, "before"),
      middle(target.storage, modes.ranks.count),
      turn.swapping(target, axes, back, target, "after"),
    );
  }
  // The columns wait in the spare spectrum, so that a split step needs no more memory than in one process.
  const spare = space.spareSpectrumFor(target).storage;
  const columns = [source, symbol, target].some(({ storage }) => storage === spare) ? turn.spare() : spare;
  return sequence(
    turn.toColumns(source, axes, forward, columns, target),
    middle(columns),
    turn.fromColumns(columns, axes, back, target),
  );
}

/** Transforms along the axes after the first treat each index of that axis apart. */
function alongInnerAxes({ grid, engine }: Domains, transforms: readonly Operation[]): Operation {
  const isWorthwhile = transforms.length > 1 && grid.shape[0] >= SLABS_A_THREAD * engine.threads;
  const operation = (isWorthwhile && engine.slabBySlab?.(grid.shape[0], transforms)) || sequence(...transforms);
  // Between walls in 2D, the lines of several indices share a vector.
  if (grid.shape.length > 2 || grid.axes[1].isPeriodic) noteTransforms(operation, grid.shape, transforms);
  return operation;
}

/** A real field with no axis that takes it as it is. */
function realAsComplex(space: Domains, field: Field, spectrum: Field, inverse: boolean, series: Series): Operation {
  const { storage } = inverse ? space.spareSpectrumFor(field) : spectrum;
  const [values, modes] = [new Field(storage, space.points, true), new Field(spectrum.storage, space.modes, true)];
  const complex = transform(space, values, modes, inverse, series);
  if (inverse) return sequence(complex, space.assign(field, "re(values)", { values }));
  return sequence(space.assign(values, "field", { field }), complex);
}

function alongAxes(
  space: Domains,
  field: Field,
  spectrum: Field,
  inverse: boolean,
  series: Series,
  reals: number[],
): Operation {
  const { grid, engine } = space;
  const { slab, shape } = spectrum.domain;
  const job = jobsOf(grid, series, inverse, reals, inverse && !slab ? 1 : 2);
  if (slab) return overSlabs(space, field, spectrum, job, inverse);

  const axes = [...new Set([...reals, ...[...shape.keys()].reverse()])];
  if (inverse) axes.reverse();
  let source = inverse ? spectrum : field;
  const transforms = axes.map((axis) => {
    // A real field is too small to hold a complex half-way result.
    const fits = field.isComplex || reals.includes(axis);
    const target = !inverse ? spectrum : fits ? field : space.spareSpectrumFor(field);
    const matrix = grid.axes[axis].inSeries(series[axis]).matrix?.(inverse);
    const operation = matrix
      ? matrixTransform(engine, matrix, shape, source.storage, target.storage)
      : engine.transform(job(axis, shape), source.storage, target.storage);
    source = target;
    return operation;
  });
  const first = axes.indexOf(0);
  const [before, after] = [transforms.slice(0, first), transforms.slice(first + 1)].map(
    (inner) => inner.length > 0 && alongInnerAxes(space, inner),
  );
  return sequence(before, transforms[first], after);
}

export function transform(
  space: Domains,
  field: Field,
  spectrum: Field,
  inverse: boolean,
  series: Series = ownSeries(space.grid),
): Operation {
  const modes = field.isComplex ? space.modes : space.halfModes;
  if (field.domain !== space.points || spectrum.domain !== modes || !spectrum.isComplex) {
    throw new RangeError(
      "A transform joins a field on this space's points and a spectrum from spectrumFor or asModes.",
    );
  }
  if (field.isComplex) return alongAxes(space, field, spectrum, inverse, series, []);
  const reals = realAxes(space, series);
  // Without a periodic axis the modes are real. A complex transform must leave them no imaginary part by rounding, since
  // an unstable linear part would amplify that unseen.
  const mayLeak = !inverse && !series.includes("fourier") && reals.length < series.length;
  return sequence(
    reals.length > 0
      ? alongAxes(space, field, spectrum, inverse, series, reals)
      : realAsComplex(space, field, spectrum, inverse, series),
    mayLeak && space.assign(spectrum, "re(spectrum)", { spectrum }),
  );
}

/**
 * target = F⁻¹[symbol · F source] with the product inside the transforms along the first axis, if the engine can. That
 * saves two passes over the grid, and two exchanges of it between the caches of threads.
 */
export function fusedFilter(space: Domains, source: Field, symbol: Field, target: Field): Operation | undefined {
  const { grid, engine, points, modes } = space;
  const [{ isComplex }, series] = [source, ownSeries(grid)];
  const areAlike = symbol.isComplex === isComplex && target.isComplex === isComplex;
  const isOnModes = symbol.domain === modes || (!isComplex && symbol.domain === space.halfModes);
  const areInPlace = source.domain === points && target.domain === points && isOnModes;
  if (!areAlike || !areInPlace || symbol.storage === target.storage || grid.axes[0].matrix) return undefined;
  if (!isComplex && (modes.slab || series.includes("fourier") || realAxes(space, series).length < series.length))
    return undefined;
  // The filter between walls needs several lines to fill its vectors.
  if (series.length === 1 && !grid.isPeriodic) return undefined;

  if (modes.slab) return filterOverSlabs(space, source, symbol, target);

  const job = (axis: number, inverse: boolean): AxisTransform => ({
    ...jobsOf(grid, series, inverse)(axis, grid.shape),
    realSpacing: isComplex ? undefined : [1, 1],
  });
  // Rows come first both ways, since memory delivers them faster than columns.
  const inner = innerAxes(space).reverse();
  const middle = engine.filter?.(
    job(0, false),
    (inner.length ? target : source).storage,
    symbol.storage,
    target.storage,
  );
  if (!middle || inner.length === 0) return middle;
  const along = (axis: number, inverse: boolean, from: Field): Operation =>
    engine.transform(job(axis, inverse), from.storage, target.storage);
  return sequence(
    alongInnerAxes(
      space,
      inner.map((axis, j) => along(axis, false, j === 0 ? source : target)),
    ),
    middle,
    alongInnerAxes(
      space,
      inner.map((axis) => along(axis, true, target)),
    ),
  );
}
