import { product } from "../engine/engine.ts";
import { NumericalError } from "../errors.ts";
import { labelOf } from "../model/names.ts";
import type { CheckedProblem } from "../model/problem.ts";
import { isRough } from "../problem/initial.ts";
import { onOnePath, withShape, withSteps } from "../refinement/variants.ts";
import type { FieldSet } from "../solver/solver.ts";
import { Grid } from "../space/grid.ts";
import { Comparer, type Final } from "./compare.ts";
import { finer, type Ladder, type Level, ladderOf } from "./levels.ts";
import type { ConvergeOptions, ReferenceRun, Solvers } from "./types.ts";

export interface Finished extends Final {
  readonly seconds: number;
  readonly secondsWithSetUp: number;
  readonly warnings: readonly string[];
}

export interface Reference {
  readonly run: ReferenceRun;
  /** Missing if the reference failed. */
  readonly final?: Final;
}

/** A reference is refined until its own error is this share of the smallest that is measured with it. */
const REFERENCE_SHARE = 0.03;
/** Errors from noise add in squares, and fall slowly. */
const NOISY_REFERENCE_SHARE = 0.15;
const MOST_REFINEMENTS = 7;
const MOST_REFERENCE_POINTS = 2 ** 22;
const MOST_REPEATS = 3;
const REPEAT_SECONDS = 0.25;

/** Runs one problem with any scheme at any level, each only once. */
export class Trials {
  readonly problem: CheckedProblem;
  readonly ladder: Ladder;
  readonly comparer: Comparer;
  readonly grid: Grid;
  private readonly start: FieldSet;
  private readonly referenceShare: number;
  private readonly finished = new Map<string, Finished | NumericalError>();

  constructor(
    given: CheckedProblem,
    private readonly solvers: Solvers,
    private readonly options: ConvergeOptions,
  ) {
    this.grid = new Grid(given.grid);
    this.ladder = ladderOf(given, options);
    const { shape, count } = this.ladder.levels.at(-1) as Level;
    const checked = solvers.check(given);
    const problem = onOnePath(checked, count);
    this.problem = problem;
    this.referenceShare = checked.equation.noise?.(given) ? NOISY_REFERENCE_SHARE : REFERENCE_SHARE;
    // Rough data are drawn on the finest grid, and the coarser ones take its lower modes.
    const isDrawn = Object.values(problem.initial).some(isRough) && shape.join() !== this.grid.shape.join();
    const drawn = isDrawn
      ? { ...withShape({ ...problem, initial: {} }, shape, () => ({})), initial: problem.initial }
      : problem;
    this.start = solvers.initialFields(drawn);
    this.comparer = new Comparer(problem, Object.keys(this.start), options);
  }

  /** The problem's own scheme keeps its options; any other takes its defaults. */
  problemFor(scheme: string, { count, shape }: Level): CheckedProblem {
    const { problem } = this;
    const timed = {
      ...withSteps(problem, count),
      scheme: scheme === problem.scheme.name ? problem.scheme : { name: scheme },
    };
    const keepsGrid = !this.ladder.refinesSpace && shape.join() === this.grid.shape.join();
    return keepsGrid ? timed : withShape(timed, shape, () => this.start);
  }

  run(scheme: string, level: Level): Finished | NumericalError {
    const description = `${scheme}, ${level.count} steps, ${level.shape.join(" × ")} points`;
    let outcome = this.finished.get(description);
    if (outcome) return outcome;
    this.options.onRun?.(description);
    try {
      const began = performance.now();
      const { snapshots, seconds, warnings } = this.solvers.solve(this.problemFor(scheme, level));
      outcome = { ...snapshots[1], seconds, secondsWithSetUp: (performance.now() - began) / 1000, warnings };
    } catch (error) {
      if (!(error instanceof NumericalError)) throw error;
      outcome = error;
    }
    this.finished.set(description, outcome);
    return outcome;
  }

  /** One timing of a short run is mostly noise, so it is repeated for as long as that costs little. */
  bestTime(scheme: string, level: Level, { seconds, secondsWithSetUp }: Finished): number {
    const repeats = Math.min(MOST_REPEATS, Math.floor(REPEAT_SECONDS / secondsWithSetUp));
    const others = Array.from({ length: repeats }, () => this.solvers.solve(this.problemFor(scheme, level)).seconds);
    return Math.min(seconds, ...others);
  }

  /** Compiles a scheme's code outside the timed runs. */
  warmUp(scheme: string): void {
    const [level] = this.ladder.levels;
    const problem = this.problemFor(scheme, level);
    const { start, step = 0 } = problem.time;
    try {
      this.solvers.solve({
        ...problem,
        time: { ...labelOf(problem.time), start, step, end: start + step * Math.min(level.count, 50) },
      });
    } catch (error) {
      if (!(error instanceof NumericalError)) throw error;
    }
  }

  /**
   * Refines past the finest level until the reference is clearly better than `finest`, or refining stops helping. Its
   * own error is taken as its distance from the run before it, which is a bound if it has at least first order.
   */
  reference(scheme: string, finest: Final | undefined): Reference {
    let level = this.ladder.levels.at(-1) as Level;
    let previous = this.run(scheme, level);
    let best: Reference | undefined;
    let failure: string | undefined;
    for (let round = 0; round < MOST_REFINEMENTS; round++) {
      const next = finer(level, this.ladder, this.grid);
      if (round > 0 && this.ladder.refinesSpace && product(next.shape) > MOST_REFERENCE_POINTS) break;
      level = next;
      const final = this.run(scheme, level);
      if (final instanceof NumericalError) failure = final.message;
      else if (previous instanceof NumericalError) failure = previous.message;
      else {
        const error = this.comparer.distance(previous, final);
        best = { final, run: { scheme, steps: level.count, points: level.shape, error } };
        const enough = finest ? this.referenceShare * this.comparer.distance(finest, final) : Infinity;
        if (error <= Math.max(enough, this.comparer.roundingFloor(final, level.count))) break;
      }
      // Finer grids at the same step cannot cure a failure.
      if (failure && !this.ladder.refinesTime) break;
      previous = final;
    }
    return best ?? { run: { scheme, steps: level.count, points: level.shape, error: null, failure } };
  }
}
