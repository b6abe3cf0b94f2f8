import type { Case, Settings } from "./family.ts";

/** One run, as `--list` and `--family` print it. */
export interface Row {
  readonly family: string;
  /** What is wrong with the run, if anything. */
  readonly offence?: string;
  readonly text: string;
}

export interface Score {
  readonly rows: readonly Row[];
  /** These name no family. */
  readonly totals: readonly string[];
  readonly isMet: boolean;
}

export const brief = (value: number): string => value.toExponential(1);

export const share = (count: number, total: number): string =>
  `${count} of ${total} (${((100 * count) / Math.max(total, 1)).toFixed(1)} %)`;

export function describe({ grid, time }: Case, { cells = 0, steps, tolerance }: Settings): string {
  const stepping = steps
    ? `step ${(time.end / steps).toPrecision(3)} (${steps})`
    : `tolerance ${tolerance?.toExponential()}`;
  return `points ${cells + (grid.boundary ? 1 : 0)}, ${stepping}`;
}
