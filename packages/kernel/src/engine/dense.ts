/**
 * The three operations in which eigenvalue routines spend their time. All numbers are complex, with their parts
 * interleaved, and matrices are stored by rows. Sizes change from call to call, so they are arguments.
 */
import type { Storage } from "../formula/bindings.ts";

/** Numbers that lie one after another, from the place `first` on. */
export interface Line {
  readonly storage: Storage;
  readonly first: number;
}

/** Entry j of line l is the number at the place first + j·step + l·across. */
export interface Lines extends Line {
  readonly step: number;
  readonly across: number;
  readonly count: number;
}

export interface DenseOperations {
  /** result[i, j] += factor · Σ conj(left[i]) right[j] */
  products(left: readonly Line[], right: readonly Line[], length: number, factor: number, result: Float64Array): void;
  /** targets[j] = Σ sources[i] · factors[i, j], or += if it `adds`. Targets may be among the sources. */
  combine(
    sources: readonly Line[],
    targets: readonly Line[],
    length: number,
    factors: Float64Array,
    adds: boolean,
  ): void;
  /**
   * For j = 0, 1, …, turns the entries x = j and y = j + 1 of each line into cx + sy and cy − s̄x.
   * @param rotations The real c and the complex s of each, as three doubles.
   */
  rotate(lines: Lines, rotations: Float64Array, count: number): void;
}

export type DenseKernel = keyof DenseOperations;

/** Generated code takes the lines in tiles of this many, whose sums stay in registers. */
export const TILE = { left: 4, right: 2, targets: 4 } as const;
/** The doubles of each line, or for rotations the lines, that it takes before it goes on, so that they stay in the cache. */
export const STRIP = { products: 1024, combine: 128, rotate: 32 } as const;
/** The places of its parameters, which are doubles. Lengths count doubles and strides bytes; the lines' addresses come last. */
export const DENSE = {
  numbers: 0,
  length: 1,
  from: 2,
  to: 3,
  adds: 4,
  scratch: 5,
  step: 6,
  across: 7,
  lines: 8,
} as const;

const addressOf = ({ storage, first }: Line): number => (storage as Storage & { address: number }).address + 16 * first;
const roundedUp = (count: number, tile: number): number => tile * Math.ceil(count / tile);

/** The operations on an engine that generates code. A tile that is not full repeats its last line. */
export function compiledDense(
  allocate: (length: number) => Storage,
  prepare: (kernel: DenseKernel, parameters: Storage) => () => void,
): DenseOperations {
  const growing = (): ((length: number) => Storage) => {
    let storage: Storage | undefined;
    return (length): Storage => {
      if (!storage || storage.data.length < length) storage = allocate(2 * length);
      return storage;
    };
  };
  const [parametersFor, numbersFor, scratchFor] = [growing(), growing(), growing()];
  const prepared = new Map<DenseKernel, { parameters: Storage; run(): void }>();

  function launch(kernel: DenseKernel, numbers: Storage, words: readonly number[]): void {
    const parameters = parametersFor(1 + words.length);
    if (prepared.get(kernel)?.parameters !== parameters)
      prepared.set(kernel, { parameters, run: prepare(kernel, parameters) });
    const { data } = parameters;
    data[DENSE.numbers] = addressOf({ storage: numbers, first: 0 });
    for (let j = 0; j < words.length; j++) data[1 + j] = words[j];
    prepared.get(kernel)?.run();
  }
  const padded = (lines: readonly Line[], count: number): number[] =>
    Array.from({ length: count }, (_, j) => addressOf(lines[Math.min(j, lines.length - 1)]));

  return {
    products(left, right, length, factor, result): void {
      const [from, to] = [roundedUp(left.length, TILE.left), roundedUp(right.length, TILE.right)];
      const numbers = numbersFor(2 * from * to);
      numbers.data.fill(0, 0, 2 * from * to);
      launch("products", numbers, [2 * length, from, to, 0, 0, 0, 0, ...padded(left, from), ...padded(right, to)]);
      const [{ data }, width] = [numbers, 2 * right.length];
      for (let i = 0; i < left.length; i++) {
        for (let j = 0; j < width; j++) result[i * width + j] += factor * data[2 * i * to + j];
      }
    },
    combine(sources, targets, length, factors, adds): void {
      const [from, to] = [sources.length, roundedUp(targets.length, TILE.targets)];
      const [numbers, storage] = [numbersFor(2 * from * to), scratchFor(from * STRIP.combine)];
      const { data } = numbers;
      for (let i = 0; i < from; i++) {
        for (let j = 0; j < to; j++) {
          const at = 2 * (i * targets.length + Math.min(j, targets.length - 1));
          data[2 * (i * to + j)] = factors[at];
          data[2 * (i * to + j) + 1] = factors[at + 1];
        }
      }
      const head = [2 * length, from, to, Number(adds), addressOf({ storage, first: 0 }), 0, 0];
      launch("combine", numbers, [...head, ...padded(sources, from), ...padded(targets, to)]);
    },
    rotate(lines, rotations, count): void {
      const numbers = numbersFor(3 * count);
      const { data } = numbers;
      for (let j = 0; j < 3 * count; j++) data[j] = rotations[j];
      launch("rotate", numbers, [0, count, lines.count, 0, 0, 16 * lines.step, 16 * lines.across, addressOf(lines)]);
    },
  };
}
