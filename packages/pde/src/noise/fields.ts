/** The noises on the grid, as their means over a step or half a step. */
import { type Field, type NamedFields, type Operation, type Setting, type Space, sequence } from "@dispersive/kernel";
import { fieldGrid, readsAny, resampleValues } from "@dispersive/kernel/internal";
import type { CheckedPde } from "../problem.ts";
import type { System } from "../reading/system.ts";
import { BrownianPath, IndependentIncrements } from "./brownian.ts";
import type { Noises } from "./declaration.ts";
import { without } from "./terms.ts";

/** A run as a row of equal intervals of the length `dt`, of which `clock.count` have passed. */
export type Intervals = Omit<Setting<CheckedPde>, "clock"> & { readonly clock: { readonly count: number } };

export interface NoiseFields {
  readonly names: readonly string[];
  /** Zero until the first draw. */
  readonly values: NamedFields;
  /** Sets them for the coming interval. */
  readonly draw: Operation;
}

/** All noises, as their means over a step. */
export interface RunNoises extends NoiseFields {
  /** These stand still within a step as a part of the nonlinear part, which leads to Stratonovich's integral. */
  readonly held: NoiseFields;
  /** These are drawn for each of the `halves` of a step. */
  readonly additive: NoiseFields;
  readonly halves: Intervals;
  /** The operation that takes `halves` to the half step which begins this many of them from now. */
  goToHalf(offset: number): Operation;
}

/** Which random numbers are meant. */
interface Stream {
  readonly name: string;
  /** 0 for the noise itself; the others are independent of it. */
  readonly copy: number;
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
function keyOf({ name, copy }: Stream, noises: Noises, start: number, doublings: number): number[] {
  const { seed } = noises[name];
  const rank = Object.keys(noises).filter((other) => noises[other].seed === seed && other < name).length;
  const bits = new DataView(new ArrayBuffer(8));
  bits.setFloat64(0, start + 0);
  const labels = Math.floor(seed / 2 ** 32) | (doublings << 10) | (rank << 16) | (copy << 26);
  return [seed | 0, labels, bits.getInt32(0), bits.getInt32(4)];
}

function whiteNoise({ problem, clock, dt }: Intervals, stream: Stream, space: Space, doublings: number): Drawn {
  const noises = problem.parameters.noise as Noises;
  const { complex, pathStep = dt } = noises[stream.name];
  const newField = (): Field => (complex ? space.complexField() : space.realField());
  const key = keyOf(stream, noises, problem.time.start, doublings);
  const diffusion = (complex ? 0.5 : 1) / space.grid.cellVolume;
  const Path = stream.copy === 0 ? BrownianPath : IndependentIncrements;
  // A problem that ends at its start has no step.
  const path = new Path(space, { key, step: dt || 1, pathStep: pathStep || 1, diffusion, newField });
  const move = (): void => path.moveTo(clock.count);
  if (space.grid.isPeriodic) return { space, values: path.slope, draw: move };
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
function noiseOnGrid(setting: Intervals, stream: Stream): Drawn {
  const { problem, grid } = setting;
  const space = setting.space.withBoundaries(fieldGrid(problem, stream.name).boundaries);
  const spaceOf = (shape: readonly number[]): Space =>
    shape.join() === grid.shape.join() ? space : space.withPoints(shape);
  let noise = whiteNoise(setting, stream, spaceOf(problem.parameters.noise?.[stream.name].pathPoints ?? grid.shape), 0);
  for (let doublings = 1; noise.space.grid.shape.some((points, j) => points < grid.shape[j]); doublings++) {
    const shape = noise.space.grid.axes.map(({ points, cells }, j) => (grid.shape[j] > 1 ? points + cells : points));
    noise = joined(noise, whiteNoise(setting, stream, spaceOf(shape), doublings));
  }
  if (noise.space === space) return noise;
  const values = noise.values.isComplex ? space.complexField() : space.realField();
  return { space, values, draw: sequence(noise.draw, resampleValues(noise.space, noise.values, space, values)) };
}

export function noiseFields(setting: Intervals, names: readonly string[], copy = 0): NoiseFields {
  const noises = names.map((name) => noiseOnGrid(setting, { name, copy }));
  return {
    names,
    values: Object.fromEntries(names.map((name, j) => [name, noises[j].values])),
    draw: sequence(...noises.map(({ draw }) => draw)),
  };
}

/** Whether no field multiplies this noise anywhere. Taking one noise in two ways would halve the strong order. */
function isAdditive(name: string, { noises, forced, names, algebra }: System): boolean {
  const others = noises.filter((other) => other !== name);
  return forced.every(({ noise }) => !readsAny(without(noise, others, algebra), names));
}

export function runNoises(setting: Setting<CheckedPde>, system: System): RunNoises {
  const { problem, space, clock, dt } = setting;
  const declared = problem.parameters.noise as Noises;
  const isHeld = (name: string): boolean => declared[name].held || !isAdditive(name, system);
  const halves = { ...setting, dt: dt / 2, clock: { count: 0 } };
  const held = noiseFields(setting, system.noises.filter(isHeld));
  const additive = noiseFields(
    halves,
    system.noises.filter((name) => !isHeld(name)),
  );
  const means = Object.fromEntries(additive.names.map((name) => [name, space.like(additive.values[name])]));
  const goToHalf =
    (offset: number): Operation =>
    (): void => {
      halves.clock.count = 2 * clock.count + offset;
    };
  const half = (offset: number, text: string): Operation =>
    sequence(
      goToHalf(offset),
      additive.draw,
      ...additive.names.map((name) =>
        space.assign(means[name], text, { mean: means[name], half: additive.values[name] }, { once: true }),
      ),
    );
  const draw = sequence(held.draw, half(0, "half"), half(1, "(mean + half)/2"));
  return { names: system.noises, values: { ...held.values, ...means }, draw, held, additive, halves, goToHalf };
}
