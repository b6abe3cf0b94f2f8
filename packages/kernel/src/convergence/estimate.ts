import { NumericalError, ProblemError } from "../errors.ts";
import { type CheckedProblem, countSteps } from "../model/problem.ts";
import { TOPICS } from "../model/topics.ts";
import { fieldGrid } from "../problem/walls.ts";
import { restLevels, USUAL_STEPS } from "../refinement/disturbance.ts";
import { type ErrorEstimate, estimateOf } from "../refinement/error-estimate.ts";
import { complete } from "../refinement/rerun.ts";
import { restarted } from "../refinement/restart.ts";
import { onOnePath, scaledShape, withShape } from "../refinement/variants.ts";
import { Grid } from "../space/grid.ts";
import { distance } from "../space/measure.ts";
import { GROSS } from "../watch/causes.ts";
import { labelled } from "../watch/warnings.ts";
import { BLOWN_UP, Comparer, type Final } from "./compare.ts";
import { BLIND, FAINT, type Gap, largeErrorWarning, MORE_NOISE, remedyInTime, sizesOf, withoutMeans } from "./gaps.ts";
import { sharpened, warnsOf } from "./sharper.ts";
import type { ErrorMeasure, Solvers } from "./types.ts";

export interface EstimateOptions extends ErrorMeasure {
  /** The field whose error is measured; every field by default. */
  readonly field?: string;
  /** The problem's final fields, if they are at hand; otherwise it is solved first. */
  readonly final?: Final;
}

export function estimateError(input: unknown, solvers: Solvers, options: EstimateOptions): ErrorEstimate {
  const checked = solvers.check(input);
  const { scheme, equation } = checked;
  const problem = onOnePath(checked, countSteps(checked.problem.time));
  const isNoisy = equation.noise?.(problem) !== undefined;
  const reruns = solvers.reruns(checked);
  const first = reruns.start({ ...problem, output: { snapshots: 1, allow: TOPICS } });
  const [{ rates }, firstState] = [first, first.state()];
  first.dispose();
  // The check does not run under MPI, so its fields are in memory.
  const start = firstState.fields as Final["fields"];
  const all = Object.keys(start);
  const isAtHand = (name: string): boolean => !options.final || name in options.final.fields;
  const names = options.field === undefined ? all.filter(isAtHand) : [options.field];
  const comparers = names.map((field) => new Comparer(problem, all, { ...options, field }));
  const finalOf = (variant: CheckedProblem): Final =>
    solvers.solve({ ...variant, output: { snapshots: 1, allow: TOPICS } }).snapshots.at(-1) as Final;
  const final = options.final ?? finalOf(problem);
  const span = problem.time.end - problem.time.start;
  const sizes = sizesOf(comparers, { fields: start }, final, span || Infinity, rates);
  const waveSizes = sizesOf(comparers, withoutMeans({ fields: start }), withoutMeans(final), span || Infinity, rates);
  let levels: Record<string, number> | undefined;
  /** The factor by which a field is smaller than the level of rest, if its error is large enough to ask. */
  const restFactor = (name: string, error: number): number => {
    if (!(error >= GROSS) || all.length === 1 || span === 0) return 1;
    const step = span / (problem.time.tolerance === undefined ? countSteps(problem.time) : USUAL_STEPS);
    levels ??= complete(restLevels(reruns, restarted(problem, firstState, reruns.engine), firstState, { step, span }));
    return Math.max(1, levels[name] / distance(firstState.grid, final.fields[name]) || 1);
  };

  const failures: string[] = [];
  const relative = (kind: string, pair: () => readonly [Final, Final], gain = 1): Gap[] | undefined => {
    try {
      const [ours, other] = pair();
      const own = comparers.map((comparer, j) => (gain * comparer.distance(ours, other)) / sizes[j]);
      const rests = own.map((error, j) => restFactor(names[j], error));
      const errors = own.map((error, j) => error / rests[j]);
      const [wave, otherWave] = [ours, other].map(withoutMeans);
      const gapOf = (comparer: Comparer, j: number): Gap => {
        const waveSize = Math.max(comparer.size(wave), waveSizes[j], FAINT * sizes[j]);
        const ofVarying = !fieldGrid(problem, comparer.field).isZeroAtWalls
          ? (gain * comparer.distance(wave, otherWave)) / waveSize / rests[j]
          : 0;
        return { field: comparer.field, error: errors[j], ofVarying: Math.max(errors[j], ofVarying) };
      };
      if (errors[0] <= BLOWN_UP && errors.every(Number.isFinite)) return comparers.map(gapOf);
      failures.push(`No estimate in ${kind}: the repeated run has grown far beyond the size of the solution.`);
    } catch (error) {
      if (!(error instanceof NumericalError || error instanceof ProblemError)) throw error;
      failures.push(`No estimate in ${kind}: the repeated run failed. ${error.message}`);
    }
    return undefined;
  };

  const sharper = span > 0 ? sharpened(problem, scheme.order, solvers, isNoisy) : { problem, ratio: 0, isBlind: false };
  let base = { problem, final };
  const inTime = (): readonly [Final, Final] => {
    if (span === 0) return [final, final];
    const sharp = finalOf(sharper.problem);
    // Fixed steps make the same error on both grids; adaptive ones do not, so theirs must be small.
    if (problem.time.tolerance !== undefined && sharper.ratio < 1) base = { problem: sharper.problem, final: sharp };
    return [final, sharp];
  };
  const time = relative("time", inTime, 1 / Math.abs(1 - sharper.ratio));
  const shape = scaledShape(new Grid(problem.grid), 2);
  const space = relative("space", () => [base.final, finalOf(withShape(base.problem, shape, () => start))]);

  const remedyInSpace = (): string =>
    warnsOf(problem, "ends", solvers)
      ? "Make the ends of the periodic axis agree."
      : isNoisy
        ? MORE_NOISE
        : "Use more points.";
  // A step that is far too long also makes two grids disagree, and more points would not help.
  const large =
    largeErrorWarning("time", time, () => remedyInTime(problem)) ?? largeErrorWarning("space", space, remedyInSpace);
  const doubts = [sharper.isBlind ? BLIND : undefined, large].filter((doubt) => doubt !== undefined);
  const warnings = problem.output.allow?.includes("check") ? [] : doubts.map((doubt) => labelled(doubt, "check"));
  const [inTimeBy, inSpaceBy] = [time, space].map(
    (gaps) => gaps && Object.fromEntries(gaps.map(({ field, error }) => [field, error])),
  );
  return { ...estimateOf(names, comparers[0].normName, inTimeBy, inSpaceBy, failures), warnings };
}
