/** The noises on the grid. Within a step each stands still at its mean, which leads to Stratonovich's integral. */
import {
  type Field,
  type NamedFields,
  Normals,
  type Operation,
  resampleValues,
  type Setting,
  type Space,
  sequence,
} from "@dispersive/kernel";
import type { CheckedPde } from "../problem.ts";
import { BrownianPath } from "./brownian.ts";
import type { Noises } from "./declaration.ts";

export interface NoiseFields {
  /** Zero until the first draw. */
  readonly values: NamedFields;
  /** Sets them for the coming step. */
  readonly draw: Operation;
}

/** One noise on one grid. */
interface Drawn {
  readonly space: Space;
  readonly values: Field;
  readonly draw: Operation;
}

/**
 * Noises that share a seed are told apart by the order of their names. The start is part of the key, so that a run that
 * begins where another ended does not meet the same noise again.
 */
function keyOf(name: string, noises: Noises, start: number, doublings: number): number[] {
  const { seed } = noises[name];
  const rank = Object.keys(noises).filter((other) => noises[other].seed === seed && other < name).length;
  const bits = new DataView(new ArrayBuffer(8));
  bits.setFloat64(0, start + 0);
  return [seed | 0, Math.floor(seed / 2 ** 32) | (doublings << 10) | (rank << 16), bits.getInt32(0), bits.getInt32(4)];
}

function whiteNoise({ problem, clock, dt }: Setting<CheckedPde>, name: string, space: Space, doublings: number): Drawn {
  const noises = problem.parameters.noise as Noises;
  const { complex, pathStep = dt } = noises[name];
  const newField = (): Field => (complex ? space.complexField() : space.realField());
  const normals = new Normals(keyOf(name, noises, problem.time.start, doublings), space.engineOptions);
  const diffusion = (complex ? 0.5 : 1) / space.grid.cellVolume;
  // A problem that ends at its start has no step.
  const path = new BrownianPath(normals, { step: dt || 1, pathStep: pathStep || 1, diffusion, newField });
  const move = (): void => path.moveTo(clock.count);
  if (space.grid.boundary === "periodic") return { space, values: path.slope, draw: move };
  const values = newField();
  // The variance goes with the inverse of a point's volume.
  const weigh = space.assign(values, "interior * slope / sqrt(cellShare)", { slope: path.slope });
  return { space, values, draw: sequence(move, weigh) };
}

/** The modes of the coarse noise, and those of the fine one that lie above them. */
function joined(coarse: Drawn, fine: Drawn): Drawn {
  const [gap, values] = [coarse.space.like(coarse.values), fine.space.like(fine.values)];
  const draw = sequence(
    coarse.draw,
    fine.draw,
    resampleValues(fine.space, fine.values, coarse.space, gap),
    coarse.space.assign(gap, "wanted - gap", { wanted: coarse.values, gap }),
    resampleValues(coarse.space, gap, fine.space, values),
    fine.space.assign(values, "values + fresh", { values, fresh: fine.values }),
  );
  return { space: fine.space, values, draw };
}

/** Draws on the grid of `pathPoints`, doubles that until it holds the run's modes, and takes those. */
function noiseOnGrid(setting: Setting<CheckedPde>, name: string): Drawn {
  const { problem, space, grid } = setting;
  const spaceOf = (shape: readonly number[]): Space =>
    shape.join() === grid.shape.join() ? space : space.withPoints(shape);
  let noise = whiteNoise(setting, name, spaceOf(problem.parameters.noise?.[name].pathPoints ?? grid.shape), 0);
  for (let doublings = 1; noise.space.grid.shape.some((points, j) => points < grid.shape[j]); doublings++) {
    const shape = noise.space.grid.axes.map(({ points, cells }, j) => (grid.shape[j] > 1 ? points + cells : points));
    noise = joined(noise, whiteNoise(setting, name, spaceOf(shape), doublings));
  }
  if (noise.space === space) return noise;
  const values = noise.values.isComplex ? space.complexField() : space.realField();
  return { space, values, draw: sequence(noise.draw, resampleValues(noise.space, noise.values, space, values)) };
}

export function noiseFields(setting: Setting<CheckedPde>, names: readonly string[]): NoiseFields {
  const noises = names.map((name) => noiseOnGrid(setting, name));
  return {
    values: Object.fromEntries(names.map((name, j) => [name, noises[j].values])),
    draw: sequence(...noises.map(({ draw }) => draw)),
  };
}
