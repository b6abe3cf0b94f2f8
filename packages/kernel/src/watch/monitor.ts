/**
 * Watches a run for errors. A cheap symptom raises a suspicion, and reruns decide it by a measured difference. Where
 * they cannot be afforded, a strong symptom is reported as it is.
 *
 * | symptom | what it casts doubt on |
 * |---|---|
 * | the a priori bound on the error in time is not small | the step |
 * | a spectrum has a tail, or finite differences shift the phases | the grid and the step |
 * | an invariant has drifted | both, and the invariant |
 * | an unstable zero state has lasted long | rounding |
 *
 * The reruns take a few steps after each of the run's own, so they never keep it from its signals or its checkpoints.
 */
import { type Doubles, inMemory } from "../engine/ranks/lazy-array.ts";
import { figure, timeFigure } from "../errors.ts";
import { formula } from "../formula/bindings.ts";
import { hasRoughData } from "../problem/dependence.ts";
import { restLevels, USUAL_STEPS } from "../refinement/disturbance.ts";
import { complete, type Reruns, type RunState, type Work } from "../refinement/rerun.ts";
import { RESTART_POINTS, restartStates } from "../refinement/restart.ts";
import { finerShape, pointsFactor } from "../refinement/search.ts";
import { TAIL_LIMIT } from "../space/tail.ts";
import { APrioriBound } from "./a-priori.ts";
import { GROSS, HARMLESS, isExplained, isOpen, MARGIN } from "./causes.ts";
import { type Drift, driftsIn, type Measured } from "./drift.ts";
import { EdgeWatch } from "./edge.ts";
import { evolvingFields, WatchedField } from "./fields.ts";
import { aliasingWarning, endsWarning, noiseShare } from "./initial-data.ts";
import { errorFigure, MAGNIFIED, remedyText } from "./messages.ts";
import { RoundingWatch } from "./rounding.ts";
import { countBounds, countLooks, lookAfter } from "./schedule.ts";
import { Judge, type Suspicion, unlessRefused, type WatchedRun } from "./verdict.ts";

export interface MonitoredRun extends WatchedRun {
  /** If not, only the tails and the drift are looked at, at the start and the end. */
  readonly isThorough: boolean;
  /** False if a checkpoint is about to be put in place. */
  readonly isFresh: boolean;
  /** Without them, symptoms are reported as they are. */
  readonly reruns: Reruns | undefined;
  /** Brings the model's fields up to date. */
  publish(): void;
  invariants(): Measured;
}

/** The invariants cost more than the rest of a look, and a drift does not go away. */
const LOOKS_PER_DRIFT = 8;
/** Adaptive steps crowd where the solution is violent, so they get a look after this many too. */
const ADAPTIVE_STEPS_PER_LOOK = 32;
/** A wave near the edge gets up to this many further looks, at this share of the usual gap. */
const [EDGE_LOOKS, EDGE_GAP] = [12, 0.3];
/** Points times looks from which compiling a loop pays. */
const WORTH_COMPILING = 2 ** 13;
/** A symptom that was measured and found harmless is measured again once it has grown by a factor in this range. */
const [LEAST_GROWTH, GROWTH] = [1.4, 4];
/** Each step of the run pays for this many of the reruns, which so get ahead of it. */
const RERUN_STEPS = 8;
/** Setting two reruns up costs about as much as this many steps. */
const SET_UP_STEPS = 256;
/** A step that stays in doubt is measured again as often as this share of the run's work allows. */
const SHARE_OF_WORK = 1 / 50;

const FIRST_LIMITS = { boundLimit: HARMLESS / MARGIN, lagLimit: HARMLESS / MARGIN, tailLimit: TAIL_LIMIT / MARGIN };

/** The warnings that a set-up may give from the data and the grid alone. */
const PREDICTIONS = ["drive", "stability", "resolution"] as const;

export class Monitor {
  /** The count of steps, or for adaptive steps the time, from which `visit` is to be called after each step. */
  due = 0;
  private readonly all: readonly WatchedField[];
  /** Those whose symptoms are looked for. The symptoms of a time derivative show in its field. */
  private readonly fields: readonly WatchedField[];
  private readonly looks: number;
  private readonly bound: APrioriBound | undefined;
  private readonly edge: EdgeWatch | undefined;
  private readonly rounding: RoundingWatch | undefined;
  private readonly first: Measured;
  private readonly copyState: ReturnType<typeof restartStates> | undefined;
  private start: RunState | undefined;
  private judge: Judge | undefined;
  private check: Work | undefined;
  private credit = 0;
  private drift: Drift | undefined;
  /** It waits for the check under way, since a wave that has gone wrong spreads where the true one does not. */
  private edgeWarning: string | undefined;
  /** A checkpoint keeps these by name. Places in the run are shares of it. */
  private readonly memory = {
    span: 0,
    looks: 0,
    nextLook: 0,
    nextBound: Infinity,
    nextEdgeLook: Infinity,
    edgeLooks: 0,
    stepsSinceLook: 0,
    angleAtLook: 0,
    /** The largest a priori bound so far; whether it has leapt up; and whether it can tell that the solution changes. */
    lastBound: -1,
    isSudden: 0,
    isBlind: 0,
    /** The largest symptoms so far, and the sizes past which they are measured. */
    bound: 0,
    lag: 0,
    ...FIRST_LIMITS,
    driftsChecked: 0,
    /** The count of steps at which the step is to be measured again. */
    nextCheck: 0,
    /** The error that an unfinished check had measured. */
    error: 0,
    /** The tail that rough data have, and the square of that which noise adds in each step. */
    roughTail: 0,
    noiseTail: 0,
  };
  /** The largest tail along each axis. */
  private readonly tails: Record<string, number>;

  /** Takes the first look, at the initial data. */
  constructor(private readonly run: MonitoredRun) {
    const { setting, model, stepper, warnings, steps, isThorough, checked } = run;
    const { space, grid, problem } = setting;
    const span = problem.time.end - problem.time.start;
    const { rates = {}, noise } = model;
    this.first = run.invariants();
    this.looks = isThorough ? countLooks(steps, grid.size) : 1;
    this.tails = Object.fromEntries(grid.axes.map(({ name }) => [name, 0]));
    const options = { once: grid.size * this.looks < WORTH_COMPILING };
    const error = isThorough && stepper.frequencyError;
    const phaseError = error ? formula("span * error", { span, error }) : undefined;
    const evolving = evolvingFields(model, problem);
    const all = Object.entries(evolving).map(
      ([name, field]) => new WatchedField(name, field, space, phaseError, options),
    );
    this.fields = all.filter(({ name }) => !Object.hasOwn(rates, name));
    this.all = all;
    for (const field of all) {
      const integral = Object.hasOwn(rates, field.name) && all.find(({ name }) => name === rates[field.name]);
      if (integral && span > 0) field.integral = { field: integral, span };
      if (field.looksLikeNoise && noiseShare(setting, field) > 1 / 2) field.takeAsSeed();
      const tail = hasRoughData(problem) ? Math.min(this.tailOf([field]), noiseShare(setting, field)) : 0;
      if (tail > FIRST_LIMITS.tailLimit / GROWTH) this.memory.roughTail = Math.max(this.memory.roughTail, tail);
      if (tail < TAIL_LIMIT) this.checkData(field);
    }
    if (isThorough && span > 0) {
      this.copyState = restartStates(space, evolving);
      if (steps && grid.size <= RESTART_POINTS) this.bound = new APrioriBound(stepper.state, checked.scheme.order);
      if (warnings.heeds("edge")) this.edge = new EdgeWatch(setting, this.fields, model.absorbs !== false, options);
      if (!noise?.isAdditive) this.rounding = RoundingWatch.of(space, this.fields, model.growthRate ?? 0, span);
      this.rounding?.look(0);
    }
    Object.assign(this.memory, {
      span,
      nextLook: lookAfter(0, this.looks),
      nextBound: steps && isThorough ? 0 : Infinity,
    });
    this.takeUp();
    this.noteSymptoms();
    if (!this.judge) this.pursue();
    else if (run.isFresh) this.tryPredictions(this.judge);
  }

  /** Whether reruns are under way. */
  get isChecking(): boolean {
    return this.check !== undefined;
  }

  /** What the looks so far have left, for a checkpoint. */
  save(): Record<string, Float64Array> {
    return Object.fromEntries(this.entries().map(([name, record, key]) => [name, Float64Array.of(record[key])]));
  }

  /** Takes up a run that has been put in place. What a checkpoint lacks starts afresh. */
  resume(saved: Readonly<Record<string, Doubles>>): void {
    const { memory, reached } = this;
    const { span } = memory;
    for (const [name, record, key] of this.entries())
      if (saved[name]?.length === 1) [record[key]] = inMemory(saved[name]);
    // What was harmless in a shorter run may not be so in this one.
    if (memory.span !== span) Object.assign(memory, { span, nextLook: 0, ...FIRST_LIMITS });
    if (memory.nextLook <= reached)
      Object.assign(memory, { nextLook: lookAfter(reached, this.looks), nextEdgeLook: Infinity });
    if (memory.nextBound < Infinity || (this.judge && this.run.steps)) memory.nextBound = reached;
    if (this.judge) this.run.publish();
    this.takeUp();
  }

  /** To be called after each step from `due` on. */
  visit(): void {
    const { memory, run } = this;
    const now = run.steps === undefined ? run.setting.clock.time.value : run.setting.clock.count;
    const isViolent =
      run.steps === undefined
        ? run.isThorough && ++memory.stepsSinceLook >= ADAPTIVE_STEPS_PER_LOOK
        : now >= this.placeOf(memory.nextBound) && this.noteBound();
    if (now >= this.placeOf(memory.nextLook) || isViolent) this.look(now >= this.placeOf(memory.nextLook));
    else if (now >= this.placeOf(memory.nextEdgeLook)) {
      run.publish();
      memory.edgeLooks++;
      this.checkEdge();
    }
    if (this.check) this.work(RERUN_STEPS);
    this.plan();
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
    if (warnings.has("rounding") || this.rounding?.isSuspect(elapsed))
      return `Rounding has grown where the solution is zero, since that state is unstable. ${MAGNIFIED}`;
    return this.judge && complete(this.judge.adviceOnBreakdown());
  }

  dispose(): void {
    this.check?.return();
    this.check = undefined;
  }

  private entries(): [name: string, record: Record<string, number>, key: string][] {
    const records: [string, Record<string, number> | undefined][] = [
      ["", this.memory],
      ["tail_", this.tails],
      ["edge_", this.edge?.memory],
      ["rounding_", this.rounding?.memory],
      ...this.all.map(({ name, memory }): [string, Record<string, number>] => [`field_${name}_`, memory]),
    ];
    return records.flatMap(([prefix, record = {}]) =>
      Object.keys(record).map((key): [string, Record<string, number>, string] => [
        `_watch_${prefix}${key}`,
        record,
        key,
      ]),
    );
  }

  /** A limit that the set-up has derived is a symptom too. If the whole run is cheap, it is measured before anything is said. */
  private tryPredictions(judge: Judge): void {
    const { warnings } = this.run;
    const predicted = PREDICTIONS.filter((topic) => warnings.shows(topic));
    if (predicted.length === 0 || !judge.isCheap) return;
    this.measureRestLevels();
    const error = complete(unlessRefused(judge.finalError()));
    if (error === undefined || error >= HARMLESS) return;
    warnings.withdraw(predicted);
    Object.assign(this.memory, { boundLimit: Infinity, lagLimit: Infinity, tailLimit: Infinity, nextCheck: Infinity });
  }

  /** Reruns that must see how a symptom arose will start from the present state. */
  private takeUp(): void {
    const { run } = this;
    if (run.reruns && this.copyState) {
      this.start = this.present();
      this.judge = new Judge(run, run.reruns, this.all, this.start);
    }
    this.plan();
  }

  private present(): RunState {
    const { setting, stepper, publish } = this.run;
    publish();
    return (this.copyState as NonNullable<typeof this.copyState>)(setting.clock.time.value, stepper.origin?.());
  }

  private get reached(): number {
    const { steps, setting } = this.run;
    const { start, end } = setting.problem.time;
    if (end === start) return 0;
    return steps === undefined ? (setting.clock.time.value - start) / (end - start) : setting.clock.count / steps;
  }

  private placeOf(share: number): number {
    const { steps, setting } = this.run;
    const { start, end } = setting.problem.time;
    if (steps === undefined) return share === 1 ? end : start + share * (end - start);
    return Math.ceil(share * steps);
  }

  private plan(): void {
    const { nextLook, nextBound, nextEdgeLook } = this.memory;
    const isEachStep = this.check || (this.run.steps === undefined && this.run.isThorough);
    this.due = isEachStep ? -Infinity : this.placeOf(Math.min(nextLook, nextBound, nextEdgeLook));
  }

  /** Takes a state into the a priori bound. Says whether the solution has become so much faster that it is worth a look. */
  private noteBound(): boolean {
    const { bound, memory, reached } = this;
    const { steps = 0, setting, model } = this.run;
    bound?.record();
    if (bound && !bound.isComplete && reached < 1) return false;
    // A run that is too short or too large for a bound is in doubt.
    const isFirst = memory.lastBound < 0;
    const { angle, error } = bound?.isComplete ? bound.conclude(steps) : { angle: 0, error: isFirst || !bound ? 1 : 0 };
    if (model.noise && isFirst) this.noteNoise();
    if (!this.check && setting.clock.count >= memory.nextCheck) memory.boundLimit = FIRST_LIMITS.boundLimit;
    if (error > memory.boundLimit) {
      memory.bound = Math.max(memory.bound, error);
      if (!isFirst && error > GROWTH ** 2 * memory.lastBound) memory.isSudden = 1;
    }
    memory.lastBound = Math.max(memory.lastBound, error);
    memory.isBlind = Number(!bound || angle >= 1 || model.noise !== undefined);
    memory.nextBound = lookAfter(reached, countBounds(steps));
    const isFaster = angle > LEAST_GROWTH * memory.angleAtLook && memory.angleAtLook > 0;
    if (isFaster || memory.angleAtLook === 0) memory.angleAtLook = angle;
    if (!isFaster) this.pursue();
    return isFaster;
  }

  /** The first steps show what noise adds to the tails and at the edge. Its square grows at most in proportion to time. */
  private noteNoise(): void {
    const { setting, publish, steps = 0 } = this.run;
    const before = this.tailOf(this.fields);
    publish();
    for (const field of this.fields) field.measure();
    this.memory.noiseTail = Math.max(0, this.tailOf(this.fields) ** 2 - before ** 2) / setting.clock.count;
    this.edge?.allowForNoise(steps / setting.clock.count);
  }

  private tailOf(fields: readonly WatchedField[], axis?: number): number {
    const axes = axis === undefined ? [...this.run.setting.grid.axes.keys()] : [axis];
    return Math.max(...fields.flatMap((field) => axes.map((each) => field.tailShare(each))));
  }

  private look(isScheduled: boolean): void {
    const { run, memory, reached } = this;
    const { warnings, setting } = run;
    run.publish();
    for (const field of this.fields) field.measure();
    this.noteSymptoms();
    this.rounding?.look(setting.clock.time.value - setting.problem.time.start);
    memory.stepsSinceLook = 0;
    if (isScheduled) {
      if (!this.drift && isOpen(warnings, "drift") && (++memory.looks % LOOKS_PER_DRIFT === 0 || reached === 1)) {
        const drifts = driftsIn(
          this.first,
          run.invariants(),
          timeFigure(setting.clock.time.value, setting.problem.time),
        );
        this.drift = drifts.length > memory.driftsChecked ? drifts[memory.driftsChecked] : undefined;
      }
      memory.nextLook = lookAfter(Math.max(reached, memory.nextLook), this.looks);
      if (memory.nextLook > 1 && reached < 1) memory.nextLook = 1;
    }
    this.checkEdge();
    this.pursue();
  }

  private noteSymptoms(): void {
    const { memory, tails, run } = this;
    const { grid, clock } = run.setting;
    if (!isOpen(run.warnings, "resolution")) return;
    const expected = Math.sqrt(memory.roughTail ** 2 + memory.noiseTail * clock.count);
    const limit = Math.max(TAIL_LIMIT / MARGIN, GROWTH * expected);
    if (clock.count > 0 && this.tailOf(this.fields) > limit) this.measureRestLevels();
    // Without reruns there is no telling whether a field that began as zero is at rest, or what noise has added.
    const fields = this.judge ? this.fields : this.fields.filter(({ beganAsZero }, j) => j === 0 || !beganAsZero);
    if (!this.judge && clock.count > 0 && run.model.noise?.isRough) return;
    for (const [axis, { name }] of grid.axes.entries()) {
      const tail = this.tailOf(fields, axis);
      if (tail > limit) tails[name] = Math.max(tails[name], tail);
    }
    for (const field of fields) memory.lag = Math.max(memory.lag, field.spectrum.lag.value / field.sizeOf() || 0);
  }

  /** This takes a fixed few steps, and only once. */
  private measureRestLevels(): void {
    const { run, fields, judge } = this;
    if (!judge || !run.reruns || fields.length < 2 || fields.some(({ memory }) => memory.restLevel > 0)) return;
    const [state, { span }] = [this.present(), this.memory];
    const step = span / (run.steps ?? USUAL_STEPS);
    const levels = complete(unlessRefused(restLevels(run.reruns, judge.from(state), state, { step, span })));
    for (const { name, memory } of this.all) memory.restLevel = Math.max((levels?.[name] ?? 0) ** 2, Number.MIN_VALUE);
  }

  /** Starts the reruns for the gravest symptom that is not yet answered. */
  private pursue(): void {
    if (this.check) return;
    const { memory, run, judge, start, drift } = this;
    const { warnings, setting, steps } = run;
    const { grid, clock, problem } = setting;
    const tail = Math.max(...Object.values(this.tails));
    const doubtsGrid = isOpen(warnings, "resolution") && (tail > memory.tailLimit || memory.lag > memory.lagLimit);
    const doubtsStep = isOpen(warnings, "step") && memory.bound > memory.boundLimit;
    const refines = judge && start && grid.size <= RESTART_POINTS;
    if (!judge || !start) {
      if (doubtsGrid) this.reportGrid();
      if (drift) this.reportDrift(drift);
    } else if (isOpen(warnings, "rounding") && this.rounding?.isSuspect(clock.time.value - problem.time.start)) {
      this.check = this.tryRounding(judge, this.rounding);
    } else if ((drift && isOpen(warnings, "drift")) || doubtsGrid || doubtsStep) {
      // A strong symptom may be the trace of an error that is already made. A mild one warns of errors to come.
      const isStrong =
        drift !== undefined ||
        (doubtsStep && memory.isSudden === 1) ||
        (doubtsGrid && (tail > TAIL_LIMIT || run.model.noise !== undefined));
      const isEarly =
        clock.count - Math.round((start.time - problem.time.start) / setting.dt) <= (this.bound?.states ?? 1);
      const isLate = this.reached >= 1;
      if (clock.count > 0 && steps) this.measureRestLevels();
      const from = isStrong || isLate || (steps && isEarly) ? start : this.present();
      const pointsFactors = refines && (doubtsGrid || drift) ? this.pointsFactors(doubtsGrid) : undefined;
      const carried = from === start ? memory.error : 0;
      const onError = (error: number): void => {
        memory.error = error;
      };
      const until = isStrong ? clock.time.value : from.time;
      this.check = this.tryStepAndGrid(judge, { from, until, pointsFactors, drift, carried, onError }, doubtsGrid);
    }
    if (!this.check && this.edgeWarning && !isExplained(warnings, "edge")) warnings.add(this.edgeWarning, "edge");
  }

  /** For each axis, the factor in its points that the symptoms ask for. Without a tail, all axes are in doubt. */
  private pointsFactors(byTails: boolean): number[] {
    const tails = Object.values(this.tails);
    const isSpectral = byTails && !this.run.stepper.frequencyError;
    return tails.map((tail) => (isSpectral && tail === 0 ? 1 : Math.max(2, pointsFactor(tail, TAIL_LIMIT))));
  }

  private *tryRounding(judge: Judge, rounding: RoundingWatch): Work {
    yield* judge.tryRounding();
    rounding.memory.isQuiet = 0;
  }

  private *tryStepAndGrid(judge: Judge, suspicion: Suspicion, doubtsGrid: boolean): Work {
    const { memory, run } = this;
    const { setting, warnings, model, steps = 0 } = run;
    const { bound, lag } = memory;
    const tail = Math.max(...Object.values(this.tails));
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
      if (doubtsGrid && isOpen(warnings, "resolution")) this.reportGrid();
      if (suspicion.drift) this.reportDrift(suspicion.drift);
    }
    if (suspicion.drift) memory.driftsChecked++;
    if (this.drift === suspicion.drift) this.drift = undefined;
    if (memory.bound === bound) memory.bound = 0;
    memory.error = 0;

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
    memory.nextCheck = isFinal || next >= steps ? Infinity : next;
  }

  private reportGrid(): void {
    const { memory, run } = this;
    const { grid, problem } = run.setting;
    const tail = Math.max(...Object.values(this.tails));
    if (tail > TAIL_LIMIT) {
      const along = Object.keys(this.tails).find((name) => this.tails[name] === tail);
      const found = `the top fifth of the wavenumbers along ${along} has held ${figure(tail, 2)} of its norm.`;
      const factors = this.pointsFactors(true);
      const remedy = remedyText(grid, { shape: finerShape(grid, (axis) => factors[axis]), isMeasured: false });
      run.warnings.add(`The grid may not resolve the solution: ${found} ${remedy}`, "resolution");
    } else if (memory.lag > GROSS) {
      const cause = `The grid is too coarse for ${problem.scheme.name}, whose waves have the wrong speeds on it`;
      const shape = finerShape(grid, () => Math.sqrt((2 * memory.lag) / HARMLESS));
      const remedy = remedyText(grid, { shape, isMeasured: false });
      run.warnings.add(`${cause}: the result may be off by ${errorFigure(memory.lag)}. ${remedy}`, "differences");
    }
  }

  private reportDrift({ report, isClaimed }: Drift): void {
    const { warnings } = this.run;
    const causes = `the step or the grid may be too coarse${isClaimed ? ", or the equation may not conserve it" : ""}`;
    // The energy of rough data lies in the highest modes, and can change much while the field stays right.
    if (isOpen(warnings, "drift") && this.memory.roughTail === 0)
      warnings.add(`${report} So ${causes}; a check can tell.`, "drift");
  }

  private checkData(field: WatchedField): void {
    const { setting, warnings, isThorough, model } = this.run;
    const hasTail = this.tailOf([field]) > TAIL_LIMIT;
    // A tail at the start shows the trouble as it is.
    const aliasing = !hasTail && isThorough && warnings.heeds("aliasing") && aliasingWarning(setting, field);
    if (aliasing) warnings.add(aliasing, "aliasing");
    const ends = hasTail && endsWarning(setting, field.field, field, model);
    if (ends) warnings.add(ends, "ends");
  }

  private checkEdge(): void {
    const { edge, memory, run } = this;
    memory.nextEdgeLook = Infinity;
    if (!edge || this.edgeWarning || !isOpen(run.warnings, "edge") || !edge.isApproached()) return;
    this.measureRestLevels();
    this.edgeWarning = edge.warning(run.setting.clock.time.value);
    if (this.edgeWarning) this.pursue();
    else if (memory.edgeLooks < EDGE_LOOKS) memory.nextEdgeLook = this.reached + EDGE_GAP / this.looks;
  }
}
