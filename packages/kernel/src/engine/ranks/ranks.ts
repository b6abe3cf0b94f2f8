/** The processes that share one grid. All of them make the same calls, in the same order. */

/** Doubles in an array: `repeats` runs of `length`, which begin at `start` and lie `stride` apart. */
export type Portion = readonly [start: number, length: number, repeats: number, stride: number];

export const NOTHING: Portion = [0, 0, 0, 0];

export interface Ranks {
  readonly rank: number;
  readonly count: number;
  /** Lays every rank's values end to end, in the order of the ranks. */
  gather(values: Float64Array, all: Float64Array): void;
  /** An all-to-all between two arrays that do not overlap. The plan comes from `exchangePlan`. */
  exchange(source: Float64Array, target: Float64Array, plan: Float64Array): void;
}

export function exchangePlan(
  { count }: Ranks,
  sentTo: (rank: number) => Portion,
  receivedFrom: (rank: number) => Portion,
): Float64Array {
  const each = (portion: (rank: number) => Portion): number[] =>
    Array.from({ length: count }, (_, rank) => portion(rank)).flat();
  return Float64Array.from([...each(sentTo), ...each(receivedFrom)]);
}

export type Join = "sum" | "max";

/** Sums and maxima over the ranks. Each rank joins the shares in the same order, so all take the same decisions. */
export class Totals {
  /** This rank's shares before `join`, and the totals after it. */
  readonly values: Float64Array;
  private readonly all: Float64Array;

  constructor(
    private readonly ranks: Ranks,
    private readonly kinds: readonly Join[],
  ) {
    this.values = new Float64Array(kinds.length);
    this.all = new Float64Array(ranks.count * kinds.length);
  }

  join(): void {
    const { values, all, kinds } = this;
    this.ranks.gather(values, all);
    for (let j = 0; j < values.length; j++) {
      values[j] = all[j];
      for (let at = j + values.length; at < all.length; at += values.length) {
        values[j] = kinds[j] === "sum" ? values[j] + all[at] : Math.max(values[j], all[at]);
      }
    }
  }
}

/** The totals of these shares, or the shares themselves where one process has all. */
export function overRanks(ranks: Ranks | undefined, kind: Join, shares: readonly number[]): readonly number[] {
  if (!ranks) return shares;
  const totals = new Totals(
    ranks,
    shares.map(() => kind),
  );
  totals.values.set(shares);
  totals.join();
  return [...totals.values];
}

/** Kept for each group of ranks, since `holdsOnAll` runs between steps and must not allocate. */
const failureFlags = new WeakMap<Ranks, Totals>();

export function holdsOnAll(ranks: Ranks | undefined, holds: boolean): boolean {
  if (!ranks) return holds;
  const flag = failureFlags.get(ranks) ?? new Totals(ranks, ["max"]);
  failureFlags.set(ranks, flag);
  flag.values[0] = holds ? 0 : 1;
  flag.join();
  return flag.values[0] === 0;
}

/** For a dry run: every other rank seems to have the values of this one. */
export const dryRunRanks = ({ rank, count }: Ranks): Ranks => ({
  rank,
  count,
  gather(values, all): void {
    for (let at = 0; at < all.length; at += values.length) all.set(values, at);
  },
  exchange(): void {},
});
