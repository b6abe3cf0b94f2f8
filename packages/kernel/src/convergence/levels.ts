import { ProblemError } from "../errors.ts";
import { bindDefinitions } from "../keys/constants.ts";
import { list, type Numeric, number } from "../keys/keys.ts";
import { read } from "../keys/reader.ts";
import { limits } from "../limits.ts";
import { type CheckedProblem, countSteps } from "../model/problem.ts";
import { scaledShape } from "../refinement/variants.ts";
import { Grid } from "../space/grid.ts";
import type { ConvergeOptions } from "./types.ts";

/** The resolution of one run. */
export interface Level {
  readonly count: number;
  readonly shape: readonly number[];
}

/** The runs of a study, from coarse to fine, and what changes between them. */
export interface Ladder {
  readonly levels: readonly Level[];
  readonly refinesTime: boolean;
  readonly refinesSpace: boolean;
  /** The caller gave no list, so coarser steps may be added. */
  readonly isDefault: boolean;
}

/** Where an adaptive problem, which has no step, starts. */
const FIRST_COUNT = 32;

export function ladderOf(problem: CheckedProblem, { steps, stepCounts, points }: ConvergeOptions): Ladder {
  const grid = new Grid(problem.grid);
  const names = { constants: bindDefinitions(problem), coordinates: [] };
  const numbers = (
    key: string,
    values: readonly Numeric[] | undefined,
    whole: boolean,
  ): readonly number[] | undefined => {
    if (values?.length === 0) throw new ProblemError(key, "the list is empty. Give some values, or leave it out.");
    return values && read(list("", number("", { above: 0, whole, max: limits.steps })), values, key, names);
  };
  if (steps && stepCounts) throw new ProblemError("steps", "both sizes and counts of steps are given. Keep one list.");
  const given =
    numbers("stepCounts", stepCounts, true) ??
    numbers("steps", steps, false)?.map((step) => countSteps({ ...problem.time, step }));
  const { points: ownPoints, cells } = grid.axes[0];
  const shapes = numbers("points", points, true)?.map((n) => [
    n,
    ...scaledShape(grid, (n - ownPoints + cells) / cells).slice(1),
  ]);
  const own = problem.time.step === undefined ? FIRST_COUNT : countSteps(problem.time);
  const counts = given ?? (shapes ? [own] : [own, 2 * own, 4 * own, 8 * own]);
  const length = Math.max(counts.length, shapes?.length ?? 1);
  if ([counts, shapes ?? [0]].some((values) => values.length !== 1 && values.length !== length)) {
    throw new ProblemError(
      "points",
      `there are ${shapes?.length} grids for ${counts.length} steps. Give as many of each, or only one list.`,
    );
  }
  const levels = Array.from({ length }, (_, j) => ({
    count: counts[j] ?? counts[0],
    shape: shapes?.[j] ?? shapes?.[0] ?? grid.shape,
  }));
  levels.sort((a, b) => a.count - b.count || a.shape[0] - b.shape[0]);
  const refinesSpace = levels.some(({ shape }) => shape[0] !== levels[0].shape[0]) || (!given && shapes !== undefined);
  const refinesTime = !refinesSpace || levels.some(({ count }) => count !== levels[0].count);
  return { levels, refinesTime, refinesSpace, isDefault: !given && !shapes };
}

export function finer({ count, shape }: Level, { refinesTime, refinesSpace }: Ladder, grid: Grid): Level {
  return {
    count: refinesTime ? 2 * count : count,
    shape: refinesSpace ? scaledShape(grid.withPoints(shape), 2) : shape,
  };
}
