/**
 * Decides which symptom is measured next, from which state, and when it is worth measuring again. The reruns take a few
 * steps after each of the run's own, so they never keep it from its signals or its checkpoints.
 */
import { isTiedToGrid } from "../problem/initial.ts";
import { restLevels, USUAL_STEPS } from "../refinement/disturbance.ts";
import { complete, type RunState, unlessRefused, type Work } from "../refinement/rerun.ts";
import { RESTART_POINTS, restartStates } from "../refinement/restart.ts";
import { TAIL_LIMIT } from "../space/tail.ts";
import { GROSS, HARMLESS, isExplained, isOpen } from "./causes.ts";
import { evolvingFields } from "./fields.ts";
import { MAGNIFIED } from "./messages.ts";
import type { RoundingWatch } from "./rounding.ts";
import { isCheap, shareReached, type WatchedRun } from "./run.ts";
import { FIRST_LIMITS, GROWTH, LEAST_GROWTH, type Symptoms } from "./symptoms.ts";
import { Judge, type Suspicion } from "./verdict.ts";

/** Each step of the run pays for this many of the reruns, which so get ahead of it. */
export const RERUN_STEPS = 8;
/** Setting two reruns up costs about as much as this many steps. */
const SET_UP_STEPS = 256;
/** A step that stays in doubt is measured again as often as this share of the run's work allows. */
const SHARE_OF_WORK = 1 / 50;

/** The warnings that a set-up may give from the data and the grid alone. */
const PREDICTIONS = ["walls", "drive", "stability", "resolution"] as const;

export class Checks {
  /** It waits for the check under way, since a wave that has gone wrong spreads where the true one does not. */
  edgeWarning: string | undefined;
  /** A checkpoint keeps these by name. */
  readonly memory = {
    /** The count of steps at which the step is to be measured again. */
    nextCheck: 0,
    /** The error that an unfinished check had measured. */
    error: 0,
  };
  private readonly copyState: ReturnType<typeof restartStates> | undefined;
  private start: RunState | undefined;
  private judge: Judge | undefined;
  private check: Work | undefined;
  private credit = 0;

  constructor(
    private readonly run: WatchedRun,
    private readonly symptoms: Symptoms,
  ) {
    const { space, problem } = run.setting;
    if (run.isThorough && problem.time.end > problem.time.start)
      this.copyState = restartStates(space, evolvingFields(run.model, problem));
  }

  get isUnderWay(): boolean {
    return this.check !== undefined;
  }

  get hasReruns(): boolean {
    return this.judge !== undefined;
  }

  /** Reruns that must see how a symptom arose will start from the present state. */
  takeUp(): void {
    const { run } = this;
    if (run.reruns && this.copyState) {
      this.start = this.present();
      this.judge = new Judge(run, run.reruns, this.symptoms.all, this.start);
    }
  }

  /** Lets a bound that was found harmless raise its suspicion again, once the run can afford that. */
  renewDoubt(): void {
    if (!this.check && this.run.setting.clock.count >= this.memory.nextCheck)
      this.symptoms.memory.boundLimit = FIRST_LIMITS.boundLimit;
  }

  /** Lets the reruns do as much work as this many steps of the run. */
  work(steps: number): void {
    this.credit = Math.min(0, this.credit) + steps * this.run.setting.grid.size;
    while (this.check && this.credit > 0) {
      const next = this.check.next();
      if (!next.done) this.credit -= next.value;
      else {
        this.check = undefined;
        this.pursue();
      }
    }
  }

  /** Ends the reruns. The symptoms that they have not answered are reported as they are. */
  abandon(): void {
    if (!this.check) return;
    this.dispose();
    this.judge = undefined;
    this.pursue();
    const { warnings } = this.run;
    const cause = "The run was stopped while a doubt about its step or its grid was still being measured.";
    if (isOpen(warnings, "step") && isOpen(warnings, "resolution"))
      warnings.add(`${cause} Confirm the result with a check.`, "check");
  }

  /** The cause and the remedy for a run that is no longer finite, as far as they are known. */
  adviceOnBreakdown(): string | undefined {
    const { setting, warnings } = this.run;
    this.dispose();
    const elapsed = setting.clock.time.value - setting.problem.time.start;
    if (warnings.has("rounding") || this.symptoms.rounding?.isSuspect(elapsed))
      return `Rounding has grown where the solution is zero, since that state is unstable. ${MAGNIFIED}`;
    return this.judge && complete(this.judge.adviceOnBreakdown());
  }

  dispose(): void {
    this.check?.return();
    this.check = undefined;
  }

  /** A limit that the set-up has derived is a symptom too. If the whole run is cheap, it is measured before anything is said. */
  tryPredictions(): void {
    const { judge } = this;
    const { warnings, model, setting } = this.run;
    // These reruns have no noise, and begin after the set-up has dropped whatever it drops of an array.
    const hasArrays = Object.values(setting.problem.initial).some(isTiedToGrid);
    const unseen = [model.noise && "drive", hasArrays && "resolution"];
    const predicted = PREDICTIONS.filter((topic) => warnings.shows(topic) && !unseen.includes(topic));
    if (predicted.length === 0 || !judge || !isCheap(this.run)) return;
    this.measureRestLevels();
    const error = complete(unlessRefused(judge.finalError()));
    if (error === undefined || error >= HARMLESS) return;
    // A fault of the grid is certain, so it is told even where it is small.
    warnings.withdraw(
      predicted.filter((topic) => error < HARMLESS / GROWTH || topic === "drive" || topic === "stability"),
    );
    Object.assign(this.symptoms.memory, { boundLimit: Infinity, lagLimit: Infinity, tailLimit: Infinity });
    this.memory.nextCheck = Infinity;
  }

  /** This takes a fixed few steps, and only once. */
  measureRestLevels(): void {
    const { run, judge } = this;
    const { fields } = this.symptoms;
    if (!judge || !run.reruns || fields.length < 2 || fields.some(({ memory }) => memory.restLevel > 0)) return;
    const { start, end } = run.setting.problem.time;
    const [state, span] = [this.present(), end - start];
    const step = span / (run.steps ?? USUAL_STEPS);
    const levels = complete(unlessRefused(restLevels(run.reruns, judge.from(state), state, { step, span })));
    for (const { name, memory } of this.symptoms.all)
      memory.restLevel = Math.max((levels?.[name] ?? 0) ** 2, Number.MIN_VALUE);
  }

  /** Starts the reruns for the gravest symptom that is not yet answered. */
  pursue(): void {
    if (this.check) return;
    const { run, judge, start } = this;
    const { memory, drift, tail } = this.symptoms;
    const { warnings, setting, steps } = run;
    const { grid, clock, problem } = setting;
    const doubtsStep = isOpen(warnings, "step") && memory.bound > memory.boundLimit;
    // A tail that was harmless need not be so after a sudden event.
    const isSudden = doubtsStep && memory.isSudden === 1;
    const tailLimit =
      isSudden && memory.tailLimit < Infinity ? Math.min(TAIL_LIMIT, memory.tailLimit) : memory.tailLimit;
    const doubtsGrid = isOpen(warnings, "resolution") && (tail > tailLimit || memory.lag > memory.lagLimit);
    const refines = judge && start && grid.size <= RESTART_POINTS;
    if (!judge || !start) {
      if (doubtsGrid) this.symptoms.reportGrid();
      if (drift) this.symptoms.reportDrift(drift);
    } else if (
      isOpen(warnings, "rounding") &&
      this.symptoms.rounding?.isSuspect(clock.time.value - problem.time.start)
    ) {
      this.check = this.tryRounding(judge, this.symptoms.rounding);
    } else if ((drift && isOpen(warnings, "drift")) || doubtsGrid || doubtsStep) {
      // A strong symptom may be the trace of an error that is already made. A mild one warns of errors to come.
      const isStrong =
        drift !== undefined || isSudden || (doubtsGrid && (tail > TAIL_LIMIT || run.model.noise !== undefined));
      const isEarly =
        clock.count - Math.round((start.time - problem.time.start) / setting.dt) <= (this.symptoms.bound?.states ?? 1);
      const isLate = shareReached(run) >= 1;
      if (clock.count > 0 && steps) this.measureRestLevels();
      const from = isStrong || isLate || (steps && isEarly) ? start : this.present();
      const pointsFactors = refines && (doubtsGrid || drift) ? this.symptoms.pointsFactors(doubtsGrid) : undefined;
      const carried = from === start ? this.memory.error : 0;
      const onError = (error: number): void => {
        this.memory.error = error;
      };
      const until = isStrong ? clock.time.value : from.time;
      this.check = this.tryStepAndGrid(judge, { from, until, pointsFactors, drift, carried, onError }, doubtsGrid);
    }
    if (!this.check && this.edgeWarning && !isExplained(warnings, "edge")) warnings.add(this.edgeWarning, "edge");
  }

  private present(): RunState {
    const { setting, stepper, publish } = this.run;
    publish();
    return (this.copyState as NonNullable<typeof this.copyState>)(setting.clock.time.value, stepper.origin?.());
  }

  private *tryRounding(judge: Judge, rounding: RoundingWatch): Work {
    yield* judge.tryRounding();
    rounding.memory.isQuiet = 0;
  }

  private *tryStepAndGrid(judge: Judge, suspicion: Suspicion, doubtsGrid: boolean): Work {
    const { run } = this;
    const { memory, tail } = this.symptoms;
    const { setting, warnings, model, steps = 0 } = run;
    const { bound, lag } = memory;
    const began = setting.clock.count;
    memory.isSudden = 0;
    const now = model.noise && !model.noise.isExact && isOpen(warnings, "step") ? this.present() : undefined;
    let finding = yield* unlessRefused(judge.tryStepAndGrid(suspicion));
    const triedGrid = finding && suspicion.pointsFactors;
    if (!finding && suspicion.pointsFactors)
      finding = yield* judge.tryStepAndGrid({ ...suspicion, pointsFactors: undefined });
    if (now && isOpen(warnings, "step")) yield* judge.tryNoise(now);

    // On a large grid the reruns hold only the lower modes, so they cannot clear the others.
    if (!finding || (finding.error < GROSS && !triedGrid)) {
      if (doubtsGrid && isOpen(warnings, "resolution")) this.symptoms.reportGrid();
      if (suspicion.drift) this.symptoms.reportDrift(suspicion.drift);
    }
    if (suspicion.drift) memory.driftsChecked++;
    if (this.symptoms.drift === suspicion.drift) this.symptoms.drift = undefined;
    if (memory.bound === bound) memory.bound = 0;
    this.memory.error = 0;

    const { error = 0, expected = HARMLESS / GROWTH } = finding ?? {};
    const isFinal = error >= GROSS || (expected === 0 && error > 0 && suspicion.from === this.start);
    // The error goes with its symptom, which may so grow until the error could matter.
    const growth = isFinal ? Infinity : Math.min(GROWTH, Math.max(LEAST_GROWTH, HARMLESS / expected));
    if (doubtsGrid) {
      memory.tailLimit = isFinal ? Infinity : Math.min(growth * tail, tail > TAIL_LIMIT ? Infinity : TAIL_LIMIT);
      memory.lagLimit = isFinal ? Infinity : Math.max(memory.lagLimit, growth * lag);
    }
    // Fields that are still zero show no error, whatever the step.
    if (finding?.error !== 0) memory.boundLimit = isFinal ? Infinity : Math.max(memory.boundLimit, growth * bound);
    const cost =
      (SET_UP_STEPS * suspicion.from.grid.size) / setting.grid.size + RERUN_STEPS * (setting.clock.count - began);
    // Where no bound can tell that the solution has changed, its second half is measured in any case.
    const next = began + Math.min(cost / SHARE_OF_WORK, memory.isBlind ? steps / 2 : Infinity);
    this.memory.nextCheck = isFinal || next >= steps ? Infinity : next;
  }
}
