/** Do adaptive steps keep the error in time near `time.tolerance`? */

import { errorOf } from "./distance.ts";
import { baseCells, type Case, work } from "./family.ts";
import { referenceInTime } from "./reference.ts";
import { brief, describe, type Row, type Score } from "./report.ts";
import { expectedSteps, runAdaptive, schemeOf } from "./run.ts";

const TOLERANCES = [1e-3, 1e-4, 1e-6, 1e-8];
/** The largest error allowed, in tolerances. */
const MOST = 30;
/** Runs that would take more points times steps are left out. */
const MOST_WORK = 2e6;

interface Trial extends Row {
  /** The error in tolerances; absent if the run failed or the flow is unstable. */
  readonly ratio?: number;
  readonly steps: number;
}

function trialsOf(item: Case): Trial[] {
  const cells = baseCells(item);
  const truth = referenceInTime(item);
  const canJudge = (tolerance: number): boolean =>
    truth.uncertainty < 3 * tolerance && work(item, cells, expectedSteps(item, tolerance)) < MOST_WORK;
  return TOLERANCES.filter(canJudge).map((tolerance) => {
    const { fields, steps, messages } = runAdaptive(item, cells, tolerance);
    const error = errorOf(item, fields, truth.fields);
    const ratio = fields && !item.unstable ? error / tolerance : undefined;
    const offence = !fields ? "failed" : (ratio ?? 0) > MOST ? "over" : undefined;
    const found = `${steps} steps, error ${brief(error)} = ${(error / tolerance).toPrecision(3)} tolerances`;
    const text = [`${describe(item, { cells, tolerance })}, ${found}`, ...messages].join(" | ");
    return { family: item.name, offence, text, ratio, steps };
  });
}

export function scoreTolerance(cases: readonly Case[]): Score {
  const adaptive = cases.filter((item) => schemeOf(item).adaptive && !item.parameters?.noise);
  const rows = adaptive.flatMap(trialsOf);
  const count = (kind: string): number => rows.filter(({ offence }) => offence === kind).length;
  const worst = Math.max(0, ...rows.map(({ ratio = 0 }) => ratio));
  const skipped = adaptive.length * TOLERANCES.length - rows.length;
  return {
    rows,
    totals: [
      `${rows.length} runs of ${rows.reduce((sum, { steps }) => sum + steps, 0)} steps in all; ${skipped} left out`,
      `worst error in a stable flow: ${worst.toPrecision(3)} tolerances, at most ${MOST}; ${count("over")} runs are over`,
      `threw or stalled: ${count("failed")}, at most 0`,
    ],
    isMet: rows.every(({ offence }) => !offence),
  };
}
