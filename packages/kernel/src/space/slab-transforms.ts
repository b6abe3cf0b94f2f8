/**
 * Transforms of a grid that ranks share. Values are cut along x and modes along y, so each transform needs one
 * all-to-all. It goes a few planes at a time, while they are still in the cache from their own transforms.
 */
import { type AxisTransform, type Engine, type Operation, product, sequence } from "../engine/engine.ts";
import { exchangePlan, NOTHING, overRanks, type Portion } from "../engine/ranks/ranks.ts";
import type { Slab } from "../engine/ranks/slab.ts";
import type { Storage } from "../formula/bindings.ts";
import type { Field } from "./field.ts";
import { workSpace } from "./work-space.ts";

/** The doubles that a thread takes in one round, and the fewest that are worth a message. */
const [ROUND, MESSAGE] = [2 ** 17, 2 ** 13];

/** The transform along an axis of an array of this shape. */
export type JobAlong = (axis: number, shape: readonly number[]) => AxisTransform;

export class SlabTransform {
  private readonly planesInRound: number;
  private readonly rounds: readonly number[];
  private readonly plane: number;

  constructor(
    private readonly engine: Engine,
    private readonly points: Slab,
    private readonly modes: Slab,
  ) {
    const { count } = points.ranks;
    const most = Math.ceil(points.whole[0] / count);
    this.plane = 2 * product(modes.whole.slice(1));
    const [threads] = overRanks(points.ranks, "max", [engine.threads]);
    const wanted = Math.max(ROUND * threads, MESSAGE * count);
    this.planesInRound = Math.min(most, Math.ceil(wanted / this.plane));
    this.rounds = Array.from({ length: Math.ceil(most / this.planesInRound) }, (_, j) => j * this.planesInRound);
  }

  /** Room for this rank's modes. */
  spare(): Storage {
    return workSpace(this.engine, "slab 0", 2 * this.modes.size);
  }

  /**
   * Transforms along these axes, which leave out x, and gives each rank its columns along x.
   * @param room A complex field on the points that may be overwritten, such as the source. It is faster than a buffer.
   */
  toColumns(source: Field, axes: readonly number[], job: JobAlong, columns: Storage, room?: Field): Operation {
    const { points } = this;
    const rounds = this.rounds.map((done) => {
      const plan = exchangePlan(points.ranks, this.inPlanes(done), this.inColumns(done));
      const [planes, work] = [this.planesAt(source, done), this.workAt(room, done)];
      const transforms = this.inRound(done, axes, job, [planes, work, work]);
      return sequence(transforms, () => points.ranks.exchange(work.data, columns.data, plan));
    });
    return sequence(...rounds);
  }

  /** Gives each rank its planes, and transforms them along these axes. */
  fromColumns(columns: Storage, axes: readonly number[], job: JobAlong, target: Field): Operation {
    const { points } = this;
    const rounds = this.rounds.map((done) => {
      const plan = exchangePlan(points.ranks, this.inColumns(done), this.inPlanes(done));
      // A real field is too small to hold the half-way result.
      const [planes, work] = [this.planesAt(target, done), this.workAt(target.isComplex ? target : undefined, done)];
      const transforms = this.inRound(done, axes, job, [work, work, planes]);
      return sequence(() => points.ranks.exchange(columns.data, work.data, plan), transforms);
    });
    return sequence(...rounds);
  }

  /** Whether the blocks that any two ranks exchange are equally large, so that each can take the other's place. */
  get canSwap(): boolean {
    const { ranks, whole, inner } = this.modes;
    return whole[0] % ranks.count === 0 && whole[1] % ranks.count === 0 && (whole[1] / ranks.count) * inner > 1;
  }

  /**
   * Transforms along these axes, before or after a swap in place, which spares a trip through memory. Between two swaps
   * the target holds this rank's columns, with the ranks' pieces of them interleaved.
   */
  swapping(source: Field, axes: readonly number[], job: JobAlong, target: Field, when: "before" | "after"): Operation {
    const { modes, plane } = this;
    const { ranks } = modes;
    const block = plane / ranks.count;
    const rounds = this.rounds.map((done) => {
      const [planes, work, buffer] = [
        this.planesAt(source, done),
        this.planesAt(target, done),
        this.workAt(undefined, done),
      ];
      const transforms = this.inRound(done, axes, job, [planes, work, work]);
      const foreign = (rank: number): Portion => (rank === ranks.rank ? NOTHING : this.inPlanes(done)(rank));
      const plan = exchangePlan(ranks, foreign, foreign);
      // What arrives lies between this rank's own blocks.
      const count = this.planesOf(ranks.rank, done);
      const starts = Array.from({ length: count + 1 }, (_, j) =>
        Math.max(0, (j - 1) * plane + (ranks.rank + 1) * block),
      );
      const runs = starts.map((start, j) =>
        buffer.data.subarray(start, Math.min(count * plane, j * plane + ranks.rank * block)),
      );
      const swap = (): void => {
        ranks.exchange(work.data, buffer.data, plan);
        // The fields of a dry run hold no values.
        if (work.data.length > 0) for (let j = 0; j < runs.length; j++) work.data.set(runs[j], starts[j]);
      };
      return when === "before" ? sequence(transforms, swap) : sequence(swap, transforms);
    });
    return sequence(...rounds);
  }

  alongColumns(job: JobAlong, source: Storage, target: Storage): Operation | false {
    return this.modes.size > 0 && this.engine.transform(job(0, this.modes.shape), source, target);
  }

  private planesOf(rank: number, done: number): number {
    return Math.max(0, Math.min(this.planesInRound, this.points.lengthOf(rank) - done));
  }

  private planesAt({ storage, isComplex }: Field, done: number): Storage {
    return this.engine.partOf?.(storage, (isComplex ? 2 : 1) * done * this.points.inner) as Storage;
  }

  private workAt(room: Field | undefined, done: number): Storage {
    return room ? this.planesAt(room, done) : workSpace(this.engine, "planes", this.planesInRound * this.plane);
  }

  /** The transforms of a round's planes along these axes. */
  private inRound(
    done: number,
    axes: readonly number[],
    job: JobAlong,
    [source, between, target]: readonly Storage[],
  ): Operation | false {
    const { engine, points, modes } = this;
    const count = this.planesOf(points.ranks.rank, done);
    if (count === 0) return false;
    const shape = modes.whole.with(0, count);
    const transforms = axes.map((axis, j) =>
      engine.transform(job(axis, shape), j === 0 ? source : between, j === axes.length - 1 ? target : between),
    );
    const isByPlane = transforms.length > 1 && count >= engine.threads;
    return (isByPlane && engine.slabBySlab?.(count, transforms)) || sequence(...transforms);
  }

  private inPlanes(done: number): (rank: number) => Portion {
    const { modes, plane } = this;
    const [unit, count] = [2 * modes.inner, this.planesOf(modes.ranks.rank, done)];
    return (rank): Portion => [unit * modes.firstOf(rank), unit * modes.lengthOf(rank), count, plane];
  }

  private inColumns(done: number): (rank: number) => Portion {
    const { points, modes } = this;
    const unit = 2 * modes.inner * modes.shape[1];
    return (rank): Portion => [unit * (points.firstOf(rank) + done), unit * this.planesOf(rank, done), 1, 0];
  }
}
