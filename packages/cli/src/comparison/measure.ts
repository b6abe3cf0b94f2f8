/** The differences of two runs, field by field. */

import { modulus } from "@dispersive/figures";
import type { FieldData, Grid } from "@dispersive/kernel";
import { distance, figure, figureWithin } from "@dispersive/kernel/internal";
import { timeOf, valueText } from "@dispersive/shared";
import { type Pair, WIDTHS } from "./pair.ts";

export interface Difference {
  readonly time: number;
  /** ‖A − B‖ in the L² and the maximum norm. */
  readonly l2: number;
  readonly max: number;
  /** The same over ‖B‖, or over ‖A‖ where B is zero. */
  readonly relativeL2: number;
  readonly relativeMax: number;
  /** The estimated part of `relativeL2` that interpolation may have added or hidden. */
  readonly interpolationError: number;
}

export interface FieldComparison extends Difference {
  /** At each time, the last included. */
  readonly history: readonly Difference[];
}

export interface Comparison {
  readonly runs: readonly string[];
  readonly grid: Readonly<Record<string, { from: number; to: number; points: number }>>;
  /** At the latest time that both runs reached. */
  readonly fields: Readonly<Record<string, FieldComparison>>;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** A difference is in doubt if interpolation may account for this share of it. */
const DOUBTFUL = 0.2;
const ROUNDING = 1e-13;

/** |a − b| at each point. Either may be real. */
export function distances(a: FieldData, b?: FieldData): Float64Array {
  const part = (field: FieldData | undefined, j: number, which: number): number =>
    field?.dtype === "complex128" ? field.data[2 * j + which] : which === 0 && field ? field.data[j] : 0;
  const result = new Float64Array(a.data.length / (a.dtype === "complex128" ? 2 : 1));
  for (let j = 0; j < result.length; j++)
    result[j] = modulus(part(a, j, 0) - part(b, j, 0), part(a, j, 1) - part(b, j, 1));
  return result;
}

function normsOf(sizes: Float64Array, grid: Grid): { l2: number; max: number } {
  let max = 0;
  for (let j = 0; j < sizes.length; j++) if (sizes[j] > max) max = sizes[j];
  // Scaled, so that the squares neither overflow nor vanish.
  const data = sizes.map((size) => size / max);
  return { l2: max && max * distance(grid, { shape: grid.shape, dtype: "float64", data }), max };
}

function differenceAt(pair: Pair, name: string, time: number): Difference {
  const fields = [0, 1].map((side) => pair.field(side, name, time));
  const norms = (a: FieldData, b?: FieldData): { l2: number; max: number } => normsOf(distances(a, b), pair.grid);
  const [{ l2, max }, reference] = [norms(fields[0], fields[1]), norms(fields[1])];
  const size = reference.max > 0 ? reference : { l2: l2 || 1, max: max || 1 };
  const errors = pair.isInterpolated(time)
    ? fields.map((field, side) => norms(field, pair.field(side, name, time, WIDTHS.rough)).l2)
    : [0, 0];
  const interpolationError = (errors[0] + errors[1]) / size.l2;
  return { time, l2, max, relativeL2: l2 / size.l2, relativeMax: max / size.max, interpolationError };
}

const isInDoubt = ({ interpolationError, relativeL2 }: Difference): boolean =>
  interpolationError > Math.max(ROUNDING, DOUBTFUL * relativeL2);

export const timeText = ({ times, runs }: Pair, time: number): string =>
  valueText(timeOf(runs[0].record.problem), figureWithin(time, times[times.length - 1] - times[0], 6));

function notesOn(pair: Pair, leftOut: readonly string[]): string[] {
  const { runs, times, grid, isWhole, isMoving } = pair;
  const end = times[times.length - 1];
  const box = grid.axes.map(
    ({ name, from, to, length }) =>
      `${name} from ${[from, to].map((place) => figureWithin(place, length, 6)).join(" to ")}`,
  );
  const [a, b] = runs.map((run) => run.record.problem.equation);
  const isRegridded = runs.some((run) => run.grid.shape.join() !== grid.shape.join());
  const notes = [
    a !== b && `The equations differ: ${a} and ${b}.`,
    leftOut.length > 0 && `Left out, since a run has no snapshots of them: ${leftOut.join(", ")}.`,
    !isWhole && `The boxes differ, and only their overlap counts: ${box.join(", ")}.`,
    isMoving &&
      "Only the box of the coarser run counts, or B's if they are alike. Beyond its box a run is taken as zero.",
    isRegridded && `The fields are compared on ${grid.shape.join(" × ")} points of the coarser grid.`,
    !pair.isShared(end) && `One run has no snapshot at ${timeText(pair, end)}, and is interpolated in time.`,
  ];
  return notes.filter((note) => note !== false);
}

export function compareFields(pair: Pair, names: readonly string[], leftOut: readonly string[] = []): Comparison {
  const { times, runs, grid } = pair;
  const end = times[times.length - 1];
  const entries = names.map((name): [string, FieldComparison] => {
    const all = times.map((time) => differenceAt(pair, name, time));
    const history = all.filter((one) => one.time === end || pair.isShared(one.time) || !isInDoubt(one));
    return [name, { ...all[all.length - 1], history }];
  });
  const remedy = pair.isShared(end)
    ? "For a sharper comparison, use grids whose points nest."
    : "Make both runs end at the same time, or save more snapshots.";
  const warnings = entries
    .filter(([, last]) => isInDoubt(last))
    .map(
      ([name, { interpolationError }]) =>
        `The difference in ${name} is in doubt: interpolation alone may be off by ${figure(interpolationError, 2)}, relative. ${remedy}`,
    );
  return {
    runs: runs.map(({ path }) => path),
    grid: Object.fromEntries(grid.axes.map(({ name, from, to, points }) => [name, { from, to, points }])),
    fields: Object.fromEntries(entries),
    notes: notesOn(pair, leftOut),
    warnings,
  };
}
