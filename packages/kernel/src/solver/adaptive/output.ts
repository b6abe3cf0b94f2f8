/**
 * Takes adaptive steps to the times of output. The accepted steps take no notice of snapshots, samples or `time.end`:
 * each of those times is reached exactly by sub-steps from the last accepted step before it, which are then discarded. So
 * neither the count of snapshots nor a later end changes the result, and nothing is computed past the end.
 */
import type { Operation } from "../../engine/engine.ts";
import { Scalar } from "../../formula/bindings.ts";
import type { Clock } from "../../model/clock.ts";
import type { CheckedProblem } from "../../model/problem.ts";
import { sampleSchedule } from "../../model/schedule.ts";
import type { State } from "../../model/scheme.ts";
import { cloneState, copyState } from "../../model/state.ts";
import type { Space } from "../../space/space.ts";
import type { Driver, FullStepper } from "../driver.ts";
import type { TimedFormula } from "../timeline/terms.ts";
import { Timeline } from "../timeline/timeline.ts";
import { lengthOf, StepController } from "./controller.ts";
import { EventLocator } from "./events.ts";
import { Trial } from "./trial.ts";

/** Times within this share of a gap are the same. */
const SAME_TIME = 1e-9;

export class AdaptiveSteps implements Driver {
  readonly stepper: FullStepper;
  readonly state: State;
  readonly totalSteps = undefined;
  onStep?: () => void;
  onSample?: () => void;
  /** The count of intervals between samples; 0 without observables. */
  private readonly samples: number;
  private readonly controller: StepController;
  /** 1 while the stepper stands on a snapshot, and the last accepted state is put aside. */
  private readonly isAtOutput = new Scalar();
  private readonly putAside: Operation;
  private readonly takeBack: Operation;

  constructor(
    private readonly problem: CheckedProblem,
    space: Space,
    private readonly clock: Clock,
    order: number,
    prepare: (clock: Clock) => FullStepper,
    /** Preparing the scheme may add to them. */
    formulas: Iterable<TimedFormula>,
  ) {
    const { start, tolerance = 0, stops = [] } = problem.time;
    const trial = new Trial(space, clock, order, prepare);
    const sorted = stops.toSorted((a, b) => a - b);
    const timed = space.isDryRun ? [] : [...formulas];
    const timeline = new Timeline(timed, space.points, start, lengthOf(problem.time), sorted);
    const events = new EventLocator(timeline, clock, tolerance);
    this.controller = new StepController(problem.time, space, clock, order, trial, events);
    this.stepper = trial.stepper;
    this.samples = sampleSchedule(problem)?.count ?? 0;

    const current: State = { ...this.stepper.state, _time: clock.time, ...this.controller.state };
    const accepted = cloneState(space, current);
    this.putAside = copyState(space, current, accepted);
    this.takeBack = copyState(space, accepted, current);
    // These names are part of the checkpoint's format.
    const aside = Object.entries(accepted).map(([name, item]) => [`_trunk_${name}`, item]);
    this.state = { ...current, ...Object.fromEntries(aside), _isOnBranch: this.isAtOutput };
  }

  get stepSize(): number {
    return this.controller.wanted.value;
  }

  get isDone(): boolean {
    return this.clock.time.value >= this.problem.time.end;
  }

  step(): boolean {
    const { clock, samples } = this;
    let reached = clock.time.value;
    const slack = this.isAtOutput.value ? SAME_TIME : 0;
    const snapshot = this.timeAfter(reached, this.problem.output.snapshots, slack);
    let sample = samples && !this.isDone ? this.timeAfter(reached, samples, slack) : Infinity;
    const margin = samples ? (SAME_TIME * (this.problem.time.end - this.problem.time.start)) / samples : 0;
    if (this.isAtOutput.value) this.takeBack();
    this.isAtOutput.value = 0;
    // A sample is only visited: the caller is never left on it, and its sub-steps do not count.
    while (sample < snapshot - margin) {
      if (!this.approach(sample, reached)) return false;
      const { count } = clock;
      this.subStepTo(sample);
      this.onSample?.();
      this.takeBack();
      clock.count = count;
      reached = sample;
      sample = this.timeAfter(reached, samples, SAME_TIME);
    }
    if (!this.approach(snapshot, reached)) return false;
    this.subStepTo(snapshot);
    this.isAtOutput.value = 1;
    if (sample <= snapshot + margin) this.onSample?.();
    return true;
  }

  resume(): void {}

  /** Takes steps until the next one would reach the target. Gives false as soon as a step ends after `reached`. */
  private approach(target: number, reached: number): boolean {
    const { controller } = this;
    const { time } = this.clock;
    for (let step = controller.nextStep(); time.value + step < target; step = controller.nextStep()) {
      if (!controller.attempt(step)) continue;
      this.onStep?.();
      if (time.value > reached) return false;
    }
    return true;
  }

  private subStepTo(target: number): void {
    const { time } = this.clock;
    const { wanted } = this.controller;
    this.putAside();
    const step = wanted.value;
    for (let count = 0; count !== 1; ) {
      count = Math.max(1, Math.ceil((target - time.value) / wanted.value));
      if (!this.controller.attempt((target - time.value) / count)) count = 0;
    }
    time.value = target;
    wanted.value = step;
  }

  /**
   * The next of `count` times at equal gaps.
   * @param slack In gaps. A time of the run before a new end may lie a rounding error short of its successor here.
   */
  private timeAfter(time: number, count: number, slack: number): number {
    const { start, end } = this.problem.time;
    const at = (index: number): number => (index === count ? end : start + (index * (end - start)) / count);
    let index = Math.floor(((time - start) / (end - start)) * count);
    while (at(index) <= time + slack * (at(1) - start) && !(index === count && end > time)) index++;
    return at(index);
  }
}
