/** Transforms of a whole grid, from an engine's transforms along one axis. */

import { type AxisTransform, type Engine, type Operation, product, sequence } from "../engine/engine.ts";
import { hasSmallFactors } from "../engine/generator/plan.ts";
import type { Slab } from "../engine/ranks/slab.ts";
import { ProblemError } from "../errors.ts";
import type { Bindings, Storage } from "../formula/bindings.ts";
import type { Domain } from "./domain.ts";
import { Field } from "./field.ts";
import { type Grid, type Series, seriesOn } from "./grid.ts";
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

function jobsOf({ grid }: Domains, isComplex: boolean, inverse: boolean, series?: Series): JobAlong {
  return (axis, shape): AxisTransform => {
    const name = series?.[axis] ?? grid.axes[axis].series;
    const kind =
      name === "sine" || name === "cosine" ? name : isComplex || axis < shape.length - 1 ? "complex" : "real";
    const [outer, inner] = [product(shape.slice(0, axis)), product(shape.slice(axis + 1))];
    return { kind, inverse, outer, points: grid.shape[axis], inner };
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
  const [{ engine }, modes] = [space, space.modes.slab as Slab];
  // Every rank must decide alike, and one with no modes cannot ask its engine.
  if (!hasSmallFactors(space.grid.shape[0])) return undefined;
  const turn = new SlabTransform(engine, space.points.slab as Slab, modes);
  const [forward, back] = [false, true].map((inverse) => jobsOf(space, true, inverse));
  const axes = innerAxes(space).reverse();
  const middle = (columns: Storage, interleaved?: number): Operation | false => {
    const job = { ...forward(0, modes.shape), interleaved };
    const operation = modes.size > 0 && engine.filter?.(job, columns, symbol.storage, columns);
    if (operation === undefined)
      throw new ProblemError("engine", "the C compiler has failed, and MPI needs it. Mend that.");
    return operation;
  };
  if (turn.canSwap) {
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

/** With fewer slabs than this for each thread, some threads would stand idle. */
const SLABS_A_THREAD = 4;

/** Transforms along the axes after the first treat each index of that axis apart. */
function alongInnerAxes({ grid, engine }: Domains, transforms: readonly Operation[]): Operation {
  const isWorthwhile = transforms.length > 1 && grid.shape[0] >= SLABS_A_THREAD * engine.threads;
  return (isWorthwhile && engine.slabBySlab?.(grid.shape[0], transforms)) || sequence(...transforms);
}

/**
 * On a grid with walls, a real field goes through the complex transform. Without a periodic axis its modes are real, and
 * rounding must leave them no imaginary part, since an unstable linear part would amplify that unseen.
 */
function realBetweenWalls(space: Domains, field: Field, spectrum: Field, inverse: boolean, series: Series): Operation {
  const { storage } = inverse ? space.spareSpectrumFor(field) : spectrum;
  const [values, modes] = [new Field(storage, space.points, true), new Field(spectrum.storage, space.modes, true)];
  const complex = transform(space, values, modes, inverse, series);
  if (inverse) return sequence(complex, space.assign(field, "re(values)", { values }));
  const makeReal = !series.includes("fourier") && space.assign(modes, "re(modes)", { modes });
  return sequence(space.assign(values, "field", { field }), complex, makeReal);
}

export function transform(
  space: Domains,
  field: Field,
  spectrum: Field,
  inverse: boolean,
  series: Series | undefined = seriesOn(space.grid),
): Operation {
  const { grid, engine } = space;
  const modes = field.isComplex ? space.modes : space.halfModes;
  if (field.domain !== space.points || spectrum.domain !== modes || !spectrum.isComplex) {
    throw new RangeError(
      "A transform joins a field on this space's points and a spectrum from spectrumFor or asModes.",
    );
  }
  if (series && !grid.isPeriodic && !field.isComplex) return realBetweenWalls(space, field, spectrum, inverse, series);

  const job = jobsOf(space, field.isComplex, inverse, series);
  if (modes.slab) return overSlabs(space, field, spectrum, job, inverse);
  const along = (axis: number, source: Field, target: Field): Operation => {
    const matrix = series && grid.axes[axis].inSeries(series[axis]).matrix?.(inverse);
    if (matrix) return matrixTransform(engine, matrix, modes.shape, source.storage, target.storage);
    return engine.transform(job(axis, modes.shape), source.storage, target.storage);
  };
  const axes = grid.shape.map((_, axis) => axis);
  const last = axes.length - 1;
  if (!inverse) {
    const [first, ...inner] = axes.map((axis) => along(axis, axis === last ? field : spectrum, spectrum));
    return sequence(last > 0 && alongInnerAxes(space, inner.reverse()), first);
  }
  // A real field is too small to hold the half-way result.
  const between = field.isComplex || last === 0 ? field : space.spareSpectrumFor(field);
  const [first, ...inner] = axes.map((axis) =>
    along(axis, axis === 0 ? spectrum : between, axis === last ? field : between),
  );
  return sequence(first, last > 0 && alongInnerAxes(space, inner));
}

/**
 * target = F⁻¹[symbol · F source] with the product inside the transforms along the first axis, if the engine can. That
 * saves two passes over the grid, and two exchanges of it between the caches of threads.
 */
export function fusedFilter(space: Domains, source: Field, symbol: Field, target: Field): Operation | undefined {
  const { grid, engine, points, modes } = space;
  const areComplex = source.isComplex && symbol.isComplex && target.isComplex;
  const areInPlace = source.domain === points && target.domain === points && symbol.domain === modes;
  if (!areComplex || !areInPlace || !grid.isPeriodic || symbol.storage === target.storage) return undefined;

  if (modes.slab) return filterOverSlabs(space, source, symbol, target);

  // Rows come first both ways, since memory delivers them faster than columns.
  const inner = innerAxes(space).reverse();
  const middle = engine.filter?.(
    jobsOf(space, true, false)(0, grid.shape),
    (inner.length ? target : source).storage,
    symbol.storage,
    target.storage,
  );
  if (!middle || inner.length === 0) return middle;
  const along = (axis: number, inverse: boolean, from: Field): Operation =>
    engine.transform(jobsOf(space, true, inverse)(axis, grid.shape), from.storage, target.storage);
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
