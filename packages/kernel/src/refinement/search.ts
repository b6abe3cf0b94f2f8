/**
 * Finds points and steps that give a wanted accuracy, and shows by measurement that they do.
 *
 * In time, a scheme of order q errs by Cn^(−q) in n steps. Two runs whose counts are in the ratio r then differ by
 * r^q − 1 times the error of the better one (Richardson, 1911). The order is observed from three runs, and an error is
 * never claimed for an order above 2, since schemes of high order often fall short of theirs. In space, the run is
 * repeated with half as many points again. Each of the two errors may take up half of the accuracy.
 *
 * The tails of the spectra only shorten the way: the spectrum of a smooth function falls exponentially, so its tail
 * tells how far a grid is from being fine enough.
 */
import { product } from "../engine/engine.ts";
import { fastLength } from "../engine/roots.ts";
import { NumericalError, ProblemError } from "../errors.ts";
import { type CheckedProblem, countSteps } from "../model/problem.ts";
import { TOPICS } from "../model/topics.ts";
import { Grid } from "../space/grid.ts";
import { TAIL_LIMIT } from "../space/tail.ts";
import { roundedOtherwise } from "./disturbance.ts";
import { areAligned, type Reruns, type RunState, stateAt, type Work, withRerun } from "./rerun.ts";
import { withShape } from "./variants.ts";

/** The least ratio of two counts of steps. No fraction with small terms is near it, so no fast drive looks alike to both. */
const GOLDEN = (1 + Math.sqrt(5)) / 2;
/** The ratio of two grids that are compared. An error of order 2 in space is then 1.8 times their difference. */
export const [FINER, FINER_GAIN] = [1.5, 1.8];
/** Errors above this are not yet in the range where an order shows. */
const ASYMPTOTIC = 0.1;
/** A prediction is trusted to multiply the steps, and the points on an axis, by this much. */
const [MOST_STEPS_FACTOR, MOST_POINTS_FACTOR] = [16, 4];
/** The tails are looked at this many times in a run. */
const LOOKS = 8;
const LEAST_TOLERANCE = 1e-13;

export type Errors = Readonly<Record<string, number>>;

export interface Subject {
  /** Its points and its step or tolerance are the first guess. */
  readonly problem: CheckedProblem;
  readonly reruns: Reruns;
  readonly order: number;
  /** `tied`: the data belong to the first grid, which must stay. `algebraic`: the tails tell nothing of the error. */
  readonly space: "spectral" | "algebraic" | "tied";
  /** The data hold noise, which is drawn anew on each grid. */
  readonly isRough?: boolean;
  /** Noise drives the fields. Its path is cheap to follow only at steps that halve. */
  readonly isNoisy?: boolean;
  /** The problem on another grid. */
  onGrid(shape: readonly number[]): CheckedProblem;
  /** The relative difference in each field. @param step The mean step of the finer run. */
  errors(coarse: RunState, fine: RunState, step: number): Work<Errors>;
  /** The steps times points that one run may take, and that one may take while the accuracy is not in sight. */
  readonly budget: { readonly most: number; readonly blind: number };
  onRun?(problem: CheckedProblem): void;
}

export interface Settings {
  readonly shape: readonly number[];
  /** For adaptive steps, the count that stands for their tolerance. */
  readonly steps: number;
}

export interface Found {
  /** The best that was run. */
  readonly settings: Settings;
  readonly time?: Errors;
  readonly space?: Errors;
  /** Why the accuracy was not reached. */
  readonly obstacle?: "rounding" | "breakdown" | "steps" | "points" | "data" | ProblemError;
}

interface Run extends Settings {
  readonly start: RunState;
  /** Undefined if the run broke down, or its step is known to be too long. */
  readonly final?: RunState;
  readonly failedAt?: number;
  /** The largest along each axis, and the largest of all at the start. */
  readonly tails: readonly number[];
  readonly firstTail: number;
  /** The steps times points that it took. */
  readonly work: number;
}

export const worstOf = (errors: Errors | undefined): number =>
  errors ? Math.max(...Object.values(errors).map((error) => (error >= 0 ? error : Infinity))) : Infinity;

const scaled = (errors: Errors, gain: number): Errors =>
  Object.fromEntries(Object.entries(errors).map(([name, error]) => [name, gain * error]));

const tailOf = ({ tails }: Run): number => Math.max(...tails);

/** The shape with at least these multiples of the cells, in counts that transform fast. */
export const finerShape = ({ axes }: Grid, factorFor: (axis: number) => number): number[] =>
  axes.map((basis, axis) =>
    basis.points === 1 || factorFor(axis) <= 1
      ? basis.points
      : basis.pointsFor(fastLength(factorFor(axis) * basis.cells)),
  );

/**
 * The factor in the points after which a spectrum with this tail holds a tenth of `error` beyond the grid. If it falls
 * exponentially, and the tail begins at 4/5 of the largest wavenumber, it now holds tail^(5/4) there.
 */
export const pointsFactor = (tail: number, error: number): number =>
  Math.min(MOST_POINTS_FACTOR, Math.log(error / 10) / Math.log(Math.min(tail, 0.5) ** 1.25));

export class Search {
  private readonly grid: Grid;
  private readonly firstSteps: number;
  private readonly goal: number;
  private best: Found;
  private hasRun = false;
  /** The tail that the next grid must beat if the spectrum is to count as falling exponentially. */
  private promisedTail = Infinity;

  constructor(
    private readonly subject: Subject,
    accuracy: number,
  ) {
    const { grid, time } = subject.problem;
    this.grid = new Grid(grid);
    this.goal = accuracy / 2;
    this.firstSteps = time.tolerance === undefined ? this.roundedUp(Math.max(1, countSteps(time))) : 1;
    this.best = { settings: { shape: this.grid.shape, steps: this.firstSteps } };
    if (subject.space !== "spectral") this.promisedTail = 0;
  }

  /** The problem with these settings. A tolerance falls as the error of that many more steps would. */
  problemFor({ shape, steps }: Settings): CheckedProblem {
    const { problem, order } = this.subject;
    const { start, end, tolerance } = problem.time;
    const time =
      tolerance === undefined
        ? { start, end, step: end > start ? (end - start) / steps : undefined }
        : { ...problem.time, tolerance: Number((tolerance / steps ** order).toPrecision(2)) };
    return { ...(shape.join() === this.grid.shape.join() ? problem : this.subject.onGrid(shape)), time };
  }

  *find(): Work<Found> {
    try {
      const obstacle = yield* this.refine();
      return { ...this.best, obstacle };
    } catch (error) {
      // The first run's faults are the problem's own. Later ones are limits, such as that on memory.
      if (!(error instanceof ProblemError && this.hasRun)) throw error;
      return { ...this.best, obstacle: error };
    }
  }

  private *refine(): Work<Found["obstacle"]> {
    const { goal, subject } = this;
    let { settings } = this.best;
    let [lastError, lastTail] = [Infinity, Infinity];
    for (;;) {
      const { first, last, obstacle } = yield* this.refineSteps(settings);
      let factorFor = (axis: number): number => pointsFactor(last.tails[axis], goal);
      let isInSight = tailOf(last) < ASYMPTOTIC;
      if (obstacle && obstacle !== "tail") return obstacle;
      // Noise has the same tail on every grid.
      const isNoise = subject.isRough && last.firstTail > Math.max(goal, lastTail / FINER);
      lastTail = last.firstTail;
      if (!obstacle) {
        const space = yield* this.errorInSpace(last);
        const error = worstOf(space);
        this.best = { ...this.best, space };
        if (error <= goal) return undefined;
        if (subject.space === "tied" || isNoise) return "data";
        const ratio = (error / (0.7 * goal)) ** (1 / 2);
        const byTails = factorFor;
        const isGuided = this.promisedTail > 0 && error < lastError / FINER ** 2;
        const least = (axis: number): number => (last.tails[axis] >= tailOf(last) / 10 ? FINER : 1);
        factorFor = (axis): number =>
          isGuided ? Math.max(least(axis), byTails(axis)) : Math.min(MOST_POINTS_FACTOR, Math.max(FINER, ratio));
        // At second order, this many more points would be needed.
        isInSight =
          error < lastError / FINER && (isGuided || last.work * ratio ** last.shape.length < subject.budget.most);
        lastError = error;
      }
      const shape = finerShape(this.grid.withPoints(last.shape), factorFor);
      if (isNoise || !this.canAfford(last, { shape, steps: last.steps }, isInSight)) {
        if (!obstacle) return "points";
        // This grid must do, so its errors are measured after all.
        this.promisedTail = 0;
        lastTail = isNoise ? 0 : lastTail;
        settings = { shape: first.shape, steps: first.steps };
      } else settings = { shape, steps: first.steps };
    }
  }

  /** Refines the step on one grid, until its error is small enough or the tails show that the grid will not do. */
  private *refineSteps(settings: Settings): Work<{ first: Run; last: Run; obstacle?: Found["obstacle"] | "tail" }> {
    const { goal, subject } = this;
    let first = yield* this.run(settings, true);
    if (first.work === 0 && this.isTooCoarse(first)) return { first, last: first, obstacle: this.distrustGrid(first) };
    this.best = { settings };
    if (subject.problem.time.end === subject.problem.time.start) {
      this.best = { settings, time: yield* this.compare(first, first.start) };
      return { first, last: first };
    }
    let [factor, isInSight, stalls] = [first.final ? GOLDEN : GOLDEN ** 2, true, 0];
    let earlier: { steps: number; gap: number } | undefined;
    for (;;) {
      const next = { shape: first.shape, steps: this.roundedUp(factor * first.steps) };
      if (!this.canAfford(first, next, isInSight)) return { first, last: first, obstacle: "steps" };
      const last = yield* this.run(next);
      const gaps = first.final && last.final && (yield* this.compare(last, first.final));
      const [gap, ratio] = [worstOf(gaps), last.steps / first.steps];
      const observed =
        earlier && earlier.gap < ASYMPTOTIC
          ? Math.log(earlier.gap / gap) / Math.log(first.steps / earlier.steps)
          : undefined;
      const order = Math.min(subject.order, Math.max(1 / 2, observed ?? subject.order) || 1);
      const claimed = Math.min(order, observed === undefined ? 1 : 2);
      this.best = { settings: next, time: gaps && scaled(gaps, 1 / (ratio ** claimed - 1)) };

      // A tail that an unstable step has filled changes with the step.
      const isSettled = Math.abs(Math.log(tailOf(last) / tailOf(first))) < Math.log(GOLDEN);
      const failsAlike = Math.abs((last.failedAt as number) / (first.failedAt as number) - 1) < 1 / 100;
      if (isSettled && (gap < ASYMPTOTIC || failsAlike || stalls > 0) && this.isTooCoarse(last))
        return { first, last, obstacle: this.distrustGrid(last) };
      if (worstOf(this.best.time) <= goal && gap < ASYMPTOTIC) return { first, last };
      stalls = failsAlike || (gaps && earlier && gap > earlier.gap / GOLDEN ** (1 / 2)) ? stalls + 1 : 0;
      if (stalls === 2 && failsAlike) return { first, last, obstacle: "breakdown" };
      if (stalls >= 2 && tailOf(last) < TAIL_LIMIT && (yield* this.isLostToRounding(last)))
        return { first, last, obstacle: "rounding" };

      // The count of steps whose difference from the run after it would just pass.
      const passing = (0.7 * goal * (GOLDEN ** Math.min(order, 2) - 1)) / (1 - GOLDEN ** -order);
      const needed = (gap / (1 - ratio ** -order) / passing) ** (1 / order) / ratio;
      factor = gap < ASYMPTOTIC ? Math.min(MOST_STEPS_FACTOR, Math.max(GOLDEN, needed)) : GOLDEN ** 2;
      isInSight = gap < ASYMPTOTIC && stalls === 0 && needed * GOLDEN * last.work < subject.budget.most;
      earlier = gaps && { steps: first.steps, gap };
      first = last;
    }
  }

  /** A finer grid may need a shorter step to stay stable, and that step then serves both grids. */
  private *errorInSpace(coarse: Run): Work<Errors | undefined> {
    const shape = finerShape(this.grid.withPoints(coarse.shape), () => FINER);
    const problem = withShape(this.posed(coarse), shape, () => coarse.start.fields, this.subject.reruns.engine);
    const fine = yield* this.run({ shape, steps: coarse.steps }, false, problem);
    const errors = coarse.final && fine.final && scaled(yield* this.compare(coarse, fine.final), FINER_GAIN);
    const isStable =
      fine.final && (worstOf(errors) <= this.goal || tailOf(fine) <= Math.max(tailOf(coarse), this.goal));
    const shorter = { shape: coarse.shape, steps: this.roundedUp(GOLDEN ** 2 * coarse.steps) };
    const isRetried = coarse.steps >= GOLDEN ** 6 * this.best.settings.steps;
    if (isStable || isRetried || !this.canAfford(coarse, shorter, true)) return errors;
    return yield* this.errorInSpace(yield* this.run(shorter));
  }

  private *isLostToRounding(run: Run): Work<boolean> {
    const { reruns } = this.subject;
    const problem = roundedOtherwise(this.posed(run), run.start, reruns.engine);
    const other = yield* withRerun(reruns, problem, (rerun) => stateAt(rerun, problem.output.snapshots));
    return (
      !!run.final && !(other instanceof NumericalError) && worstOf(yield* this.compare(run, other)) > this.goal / 2
    );
  }

  /** The differences between a run's final state and another. */
  private compare({ final, start, work }: Run, other: RunState): Work<Errors> {
    const own = final as RunState;
    const step = ((own.time - start.time) * own.grid.size) / work || 0;
    const [coarse, fine] = other.grid.size > own.grid.size ? [own, other] : [other, own];
    if (areAligned(coarse, fine)) return this.subject.errors(coarse, fine, step);
    throw new ProblemError("scheme", "the moving windows of two runs end in different places. Use a fixed window.");
  }

  private isTooCoarse(run: Run): boolean {
    const tail = tailOf(run);
    return this.promisedTail > 0 && tail ** 1.25 > this.goal && (tail > ASYMPTOTIC || tail < this.promisedTail);
  }

  /** A tail that falls only as the square of the spacing, or more slowly, is no guide from now on. */
  private distrustGrid(run: Run): "tail" {
    this.promisedTail = tailOf(run) / pointsFactor(tailOf(run), this.goal) ** 2;
    return "tail";
  }

  /** Fixed steps come in counts of two digits, which the snapshots divide. */
  private roundedUp(steps: number): number {
    const { time, output } = this.subject.problem;
    if (time.tolerance !== undefined) return steps;
    if (this.subject.isNoisy && time.end > time.start)
      return countSteps(time) * 2 ** Math.ceil(Math.log2(steps / countSteps(time)));
    const unit = 10 ** Math.max(0, Math.floor(Math.log10(steps)) - 1);
    return output.snapshots * Math.ceil((unit * Math.ceil(steps / unit)) / output.snapshots);
  }

  private canAfford(from: Run, to: Settings, isInSight: boolean): boolean {
    const { budget, problem } = this.subject;
    const work = Math.max(from.work, from.steps * product(from.shape));
    const growth = (to.steps * product(to.shape)) / (from.steps * product(from.shape));
    const { tolerance = 1 } =
      problem.time.tolerance === undefined ? {} : this.problemFor({ ...to, shape: this.grid.shape }).time;
    return tolerance >= LEAST_TOLERANCE && growth * work <= (isInSight ? budget.most : budget.blind);
  }

  private posed(settings: Settings): CheckedProblem {
    const problem = this.problemFor(settings);
    const snapshots = Math.min(LOOKS, problem.time.tolerance === undefined ? countSteps(problem.time) : LOOKS);
    const heeded = TOPICS.filter((topic) => topic !== "drive" && topic !== "stability");
    return { ...problem, output: { snapshots, allow: [...heeded, ...(this.subject.problem.output.allow ?? [])] } };
  }

  /** @param mayStop The run takes no step if the grid is too coarse for its data. */
  private *run(settings: Settings, mayStop = false, problem = this.posed(settings)): Work<Run> {
    const { start: startTime, end } = problem.time;
    this.subject.onRun?.(problem);
    const rerun = this.subject.reruns.start(problem);
    try {
      const tails = rerun.tails();
      const run = { ...settings, start: rerun.state(), tails, firstTail: Math.max(...tails), work: 0 };
      this.hasRun = true;
      if (end === startTime) return { ...run, final: run.start };
      if (rerun.distrustsStep || (mayStop && this.isTooCoarse(run))) return run;
      try {
        for (let look = 1; look <= problem.output.snapshots; look++) {
          for (const points of rerun.advanceTo(look)) {
            run.work += points;
            yield points;
          }
          run.tails = rerun.tails().map((tail, axis) => Math.max(tail, run.tails[axis]));
        }
        return { ...run, final: rerun.state() };
      } catch (error) {
        if (error instanceof NumericalError) return { ...run, failedAt: error.time - startTime };
        throw error;
      }
    } finally {
      rerun.dispose();
    }
  }
}
