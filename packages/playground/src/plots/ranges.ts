import { type Range, rangeOf, roundUp } from "@dispersive/figures";

/** Sizes that are this far apart do not share a scale. */
export const COMPARABLE = 4;

export const peakOf = ([low, high]: Range): number => roundUp(Math.max(-low, high));

/** Remembers how far the values of one run have reached. */
export class SeenRanges {
  private readonly ranges = new Map<string, Range>();

  /** All that has been seen under this name. It always holds zero. */
  widen(name: string, values: ArrayLike<number> = []): Range {
    const range = rangeOf([0, ...(this.ranges.get(name) ?? []), ...rangeOf(values)]);
    this.ranges.set(name, range);
    return range;
  }

  /** As `widen`, but starts afresh once the values have faded. */
  follow(name: string, values: ArrayLike<number>): Range {
    const now = rangeOf(values);
    if (COMPARABLE * peakOf(now) < peakOf(this.widen(name))) this.ranges.delete(name);
    return this.widen(name, now);
  }
}
