/** Does `accuracy` meet what it claims, and at what cost? */

import { ProblemError } from "@dispersive/kernel";
import { errorOf } from "./distance.ts";
import { baseCells, type Case, type Problem, pose } from "./family.ts";
import { handTuned, type Tuned } from "./hand-tuned.ts";
import { reference } from "./reference.ts";
import { brief, describe, type Row, type Score } from "./report.ts";
import { packageOf, run } from "./run.ts";

const ACCURACIES = [1e-3, 1e-6];
/** The largest median cost, in hand-tuned runs with their check. */
const MOST_COST = 2;

interface Trial extends Row {
  readonly cost?: number;
}

function request(item: Case, accuracy: number): Problem {
  const isTiedToGrid = item.data !== undefined || item.parameters?.noise !== undefined;
  return { ...pose(item, isTiedToGrid ? { cells: baseCells(item) } : {}), accuracy };
}

function isAvailable(item: Case): boolean {
  try {
    packageOf(item).checkProblem({ ...pose(item, { cells: baseCells(item), steps: 1 }), accuracy: ACCURACIES[0] });
    return true;
  } catch (error) {
    if (error instanceof ProblemError && error.key === "accuracy") return false;
    throw error;
  }
}

/** The better of two timings. The caller has warmed the task up. */
function seconds(task: () => unknown): number {
  const once = (): number => {
    const start = performance.now();
    task();
    return (performance.now() - start) / 1000;
  };
  return Math.min(once(), once());
}

/** The seconds of the request over those of the hand-tuned run with its check. */
function costOf(item: Case, problem: Problem, tuned: Tuned): number {
  const { solve, estimateError } = packageOf(item);
  const byHand = pose(item, tuned);
  const checkedRun = (): unknown => estimateError(byHand, { final: solve(byHand).snapshots.at(-1) });
  checkedRun();
  return seconds(() => solve(problem)) / seconds(checkedRun);
}

/** Nothing if the reference is too uncertain, or no affordable run reaches the accuracy. */
function trial(item: Case, accuracy: number, isTimed: boolean): Trial[] {
  const truth = reference(item);
  const tuned = truth.uncertainty < accuracy / 3 && handTuned(item, accuracy);
  if (!tuned) return [];
  const problem = request(item, accuracy);
  const heading = `accuracy ${accuracy.toExponential()} (by hand: ${describe(item, tuned)})`;
  const { fields, messages, steps } = run(problem);
  if (!fields) return [{ family: item.name, offence: "failed", text: [heading, ...messages].join(" | ") }];

  const error = errorOf(item, fields, truth.fields, "with mean");
  const hasGivenUp = messages.some((message) => message.endsWith("[topic: accuracy]"));
  const offence = hasGivenUp ? "gave up" : error > accuracy ? "missed" : undefined;
  const cost = isTimed ? costOf(item, problem, tuned) : undefined;
  const found = `points ${Object.values(fields)[0].shape[0]}, ${steps} steps, error ${brief(error)}`;
  const text = [`${heading}: ${found}${cost ? `, cost ${cost.toFixed(2)}` : ""}`, ...messages].join(" | ");
  return [{ family: item.name, offence, text, cost }];
}

/** Tests are not timed, and judge the errors alone. */
export function scoreAccuracy(cases: readonly Case[], { isTimed = true } = {}): Score {
  if (!isAvailable(cases[0])) return { rows: [], totals: ["not available"], isMet: false };
  const rows = cases.flatMap((item) => ACCURACIES.flatMap((accuracy) => trial(item, accuracy, isTimed)));
  const count = (kind: string): number => rows.filter(({ offence }) => offence === kind).length;
  const costs = rows.flatMap(({ cost }) => cost ?? []).sort((a, b) => a - b);
  const median = (costs[(costs.length - 1) >> 1] + costs[costs.length >> 1]) / 2;
  const price = `median ${median.toFixed(2)}, at most ${MOST_COST}; worst ${costs.at(-1)?.toFixed(2)}`;
  return {
    rows,
    totals: [
      `${rows.length} runs; ${cases.length * ACCURACIES.length - rows.length} left out; ${count("gave up")} gave up`,
      `claimed and missed: ${count("missed")}, at most 0; threw: ${count("failed")}, at most 0`,
      ...(isTimed ? [`cost in hand-tuned runs with their check: ${price}`] : []),
    ],
    isMet: count("missed") + count("failed") === 0 && (!isTimed || median <= MOST_COST),
  };
}
