/**
 * Arrays that no one process holds, and that are read in chunks. The values of a `LazyArray` lie in a file or are
 * computed on demand; those of a `DistributedArray` lie in the slabs of the MPI ranks.
 */
import { exchangePlan, NOTHING, type Portion } from "./ranks.ts";
import type { Slab } from "./slab.ts";

/** The doubles that go through the first rank at once. */
const CHUNK = 2 ** 19;

export class LazyArray {
  constructor(
    readonly length: number,
    /** Fills `into` with the doubles from `first` on, on the first rank alone. */
    readonly read: (first: number, into: Float64Array) => void,
  ) {}

  get byteLength(): number {
    return 8 * this.length;
  }

  /** All of it in order, each chunk in the same array. */
  *chunks(): Generator<Float64Array> {
    const buffer = new Float64Array(Math.min(CHUNK, this.length));
    for (let first = 0; first < this.length; first += CHUNK) {
      const chunk = buffer.subarray(0, this.length - first);
      this.read(first, chunk);
      yield chunk;
    }
  }
}

/** The values of a whole field, wherever they are. */
export type Doubles = Float64Array | LazyArray;

export const isLazy = (values: unknown): values is LazyArray => values instanceof LazyArray;

/** For code that needs all values at hand, and so cannot run under MPI. */
export function inMemory(values: Doubles): Float64Array {
  if (isLazy(values)) throw new RangeError("No rank holds a whole field. Use localCopy, and read it in chunks.");
  return values;
}

/** An array of which each rank holds its slab. All ranks must call its methods together. */
export class DistributedArray extends LazyArray {
  /** The doubles of one index of the slab's axis, and those of all its indices. */
  private readonly unit: number;
  private readonly row: number;

  /** @param width The doubles in a value. */
  constructor(
    readonly slab: Slab,
    readonly width: number,
    readonly own: Float64Array = new Float64Array(width * slab.size),
  ) {
    super(width * slab.outer * slab.whole[slab.axis] * slab.inner, (first, into) =>
      this.readOnFirst(first, into.length, into),
    );
    this.unit = width * slab.inner;
    this.row = this.unit * slab.whole[slab.axis];
  }

  readOnAll(first: number, into: Float64Array): void {
    this.collect(first, into.length, into, this.slab.ranks.count);
  }

  /** As `read`, where the other ranks have no array to give. */
  readOnFirst(first: number, count: number, into: Float64Array = new Float64Array(0)): void {
    this.collect(first, count, into, 1);
  }

  /** Takes over values of the same length. Of an ordinary array, the first rank's counts. */
  fill(values: Doubles): void {
    const { ranks } = this.slab;
    if (values instanceof DistributedArray && values.slab.isLike(this.slab)) this.own.set(values.own);
    else {
      const lazy = isLazy(values)
        ? values
        : new LazyArray(values.length, (first, into) => into.set(values.subarray(first, first + into.length)));
      let first = 0;
      for (const chunk of lazy.chunks()) {
        for (const { ofRank, own } of this.stretches(first, chunk.length)) {
          const sent = ranks.rank === 0 ? ofRank : (): Portion => NOTHING;
          const received = (from: number): Portion => (from === 0 ? own : NOTHING);
          ranks.exchange(chunk, this.own, exchangePlan(ranks, sent, received));
        }
        first += chunk.length;
      }
    }
  }

  private collect(first: number, count: number, into: Float64Array, readers: number): void {
    const { ranks } = this.slab;
    for (const { ofRank, own } of this.stretches(first, count)) {
      const sent = (to: number): Portion => (to < readers ? own : NOTHING);
      const received = ranks.rank < readers ? ofRank : (): Portion => NOTHING;
      ranks.exchange(this.own, into, exchangePlan(ranks, sent, received));
    }
  }

  /** Cuts a range into whole rows and parts of one. Gives each rank's portion of the range, and where this one keeps its own. */
  private *stretches(first: number, count: number): Generator<{ ofRank(rank: number): Portion; own: Portion }> {
    const { slab, unit, row } = this;
    for (let done = 0; done < count; ) {
      const from = (first + done) % row;
      const rows = from === 0 ? Math.max(1, Math.floor((count - done) / row)) : 1;
      const to = Math.min(row, from + count - done);
      const clipped = (rank: number): number => Math.min(to, Math.max(from, unit * slab.firstOf(rank)));
      const shift = done - from;
      const ofRank = (rank: number): Portion => [shift + clipped(rank), clipped(rank + 1) - clipped(rank), rows, row];
      const { rank } = slab.ranks;
      const ownRow = unit * slab.shape[slab.axis];
      const start = Math.floor((first + done) / row) * ownRow + clipped(rank) - unit * slab.first;
      const [, length] = ofRank(rank);
      yield { ofRank, own: length > 0 ? [start, length, rows, ownRow] : NOTHING };
      done += rows * (to - from);
    }
  }
}

/** The same plain data, with each value converted that is no table or list. */
export function mapLeaves<Data>(data: Data, convert: (leaf: unknown) => unknown): Data {
  if (typeof data !== "object" || data === null || isLazy(data) || ArrayBuffer.isView(data))
    return convert(data) as Data;
  if (Array.isArray(data)) return data.map((item) => mapLeaves(item, convert)) as Data;
  return Object.fromEntries(Object.entries(data).map(([name, item]) => [name, mapLeaves(item, convert)])) as Data;
}

/** A deep copy of plain data. Nothing changes a lazy array that it holds, so those are shared. */
export const cloneData = <Data>(data: Data): Data =>
  mapLeaves(data, (leaf) => (ArrayBuffer.isView(leaf) ? structuredClone(leaf) : leaf));
