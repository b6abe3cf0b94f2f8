import type { Clock } from "../model/clock.ts";
import { type CheckedProblem, countSteps } from "../model/problem.ts";
import { nextOnSchedule, type Schedule, sampleSchedule, snapshotSchedule } from "../model/schedule.ts";
import type { State, Stepper } from "../model/scheme.ts";

/** Steps between checks that the state is finite, which keeps their cost below one per cent. */
export const CHECK_INTERVAL = 64;

export type FullStepper = Stepper & { readonly state: State };

/** Moves a stepper and its clock through time. */
export interface Driver {
  readonly stepper: FullStepper;
  /** The stepper's state and the driver's own. */
  readonly state: State;
  /** The count of steps to the end, if it is known beforehand. */
  readonly totalSteps: number | undefined;
  readonly stepSize: number;
  readonly isDone: boolean;
  /** Called by adaptive steps after each accepted step, which snapshots do not move. */
  onStep?: () => void;
  /** Called at the time of each sample after the first. The state may be left again at once, and the count of steps with it. */
  onSample?: () => void;
  /** Takes one step and says whether it ended on a snapshot. */
  step(): boolean;
  /** Takes up a run whose state and count of steps have been put in place. */
  resume(): void;
}

/** Fixed steps. Time is start + n·step, and snapshots and samples fall on the nearest whole steps. */
export class FixedSteps implements Driver {
  readonly state: State;
  readonly totalSteps: number;
  readonly stepSize: number;
  onSample?: () => void;
  private readonly snapshots: Schedule;
  private readonly samples: Schedule | undefined;
  private nextSnapshot = 0;
  private nextSample = -1;

  constructor(
    private readonly problem: CheckedProblem,
    private readonly clock: Clock,
    readonly stepper: FullStepper,
  ) {
    this.state = stepper.state;
    this.totalSteps = countSteps(problem.time);
    this.stepSize = this.totalSteps > 0 ? (clock.step as number) : 0;
    this.snapshots = snapshotSchedule(problem.output);
    this.samples = sampleSchedule(problem);
    this.resume();
  }

  get isDone(): boolean {
    return this.clock.count >= this.totalSteps;
  }

  step(): boolean {
    this.stepper.step();
    const isSnapshot = ++this.clock.count === this.nextSnapshot;
    const isSample = this.clock.count === this.nextSample;
    if (isSnapshot || isSample) this.resume();
    else this.setTime();
    if (isSample) this.onSample?.();
    return isSnapshot;
  }

  resume(): void {
    const { totalSteps, snapshots, samples, clock } = this;
    if (totalSteps === 0) return;
    this.nextSnapshot = nextOnSchedule(snapshots, totalSteps, clock.count);
    this.nextSample = samples && !this.isDone ? nextOnSchedule(samples, totalSteps, clock.count) : -1;
    this.setTime();
  }

  private setTime(): void {
    const { start, end } = this.problem.time;
    const { count, time } = this.clock;
    // Two stores and no conditional expression, whose mixed result V8 would box.
    time.parts[0] = start + count * this.stepSize;
    if (count === this.totalSteps) time.parts[0] = end;
  }
}
