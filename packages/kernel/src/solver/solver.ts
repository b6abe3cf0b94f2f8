import type { EngineName } from "../engine/engine.ts";
import type { Doubles } from "../engine/ranks/lazy-array.ts";
import { cloneData } from "../engine/ranks/lazy-array.ts";
import { figure, NumericalError, ProblemError, quote, suggest } from "../errors.ts";
import type { Scalar } from "../formula/bindings.ts";
import type { GroundStateReport } from "../ground/ledger.ts";
import type { Invariant, Invariants, Reading } from "../model/equation.ts";
import { rewordError, reworded } from "../model/names.ts";
import type { CheckedProblem } from "../model/problem.ts";
import { sampleSchedule } from "../model/schedule.ts";
import { allFinite } from "../model/state.ts";
import type { SteadyReport, SteadyStart, SteadyWave } from "../model/steady.ts";
import type { ErrorEstimate } from "../refinement/error-estimate.ts";
import type { Reruns } from "../refinement/rerun.ts";
import { Field, type FieldData } from "../space/field.ts";
import type { Grid } from "../space/grid.ts";
import { driftOf, type InvariantDrift, type Measured } from "../watch/drift.ts";
import { Monitor } from "../watch/monitor.ts";
import type { Assembly } from "./assemble.ts";
import { CHECKPOINT_FORMAT, type Checkpoint, loadState, plainProblem } from "./checkpoint.ts";
import { CHECK_INTERVAL } from "./driver.ts";
import { SampleLog, type Samples } from "./samples.ts";
import { blameFormula, checkAhead } from "./timeline/faults.ts";

export type FieldSet<Values = Float64Array> = Readonly<Record<string, FieldData<Values>>>;

export interface Snapshot<Fields = FieldSet> {
  readonly time: number;
  /** Before the end, only those of `output.fields`. */
  readonly fields: Fields;
  readonly invariants: Readonly<Record<string, number>>;
  /** Where each axis begins, if the grid moves. */
  readonly origin?: readonly number[];
}

/** A run that is stepped by hand. Looking at it never changes its course. */
export interface Solver<Fields = FieldSet, Values = Float64Array> {
  /** With defaults filled in. */
  readonly problem: CheckedProblem;
  readonly grid: Grid;
  readonly fieldNames: readonly string[];
  readonly engine: EngineName;
  readonly threads: number;
  /** The memory that the engine holds. */
  readonly bytes: number;
  readonly time: number;
  /** The step in use. */
  readonly step: number;
  /** The count of steps taken. */
  readonly steps: number;
  /** The count of steps to `time.end`; undefined for adaptive steps. */
  readonly totalSteps: number | undefined;
  /** Whether `time.end` has been reached. */
  readonly done: boolean;
  readonly warnings: readonly string[];
  /** If the problem gave `accuracy`: the errors that were measured for the settings chosen. */
  readonly check?: ErrorEstimate;
  /** The ground states that the run began from, by name; undefined if there are none. */
  readonly groundStates?: Readonly<Record<string, GroundStateReport>>;
  /** The steady wave that the run began from, if any. */
  readonly steady?: SteadyReport;
  /**
   * That wave's fields, and the guess unless the solver was restored.
   * @internal
   */
  readonly wave?: SteadyStart & Partial<SteadyWave>;
  /** How equations given as text were read. */
  readonly reading?: Reading;
  /** Takes this many steps, past `time.end` too. */
  advance(steps?: number): void;
  /** Steps until the next snapshot, or for at most `limit` steps. Returns whether the snapshot was reached. */
  advanceToSnapshot(limit?: number): boolean;
  /**
   * As `advanceToSnapshot`, but a doubt that is open at the end is left for `finishChecks`.
   * @internal
   */
  advanceBriefly?(limit: number): boolean;
  /**
   * Measures what is still in doubt, for as long as `limit` steps would take; 0 gives that up. Returns whether all is done.
   * @internal
   */
  finishChecks?(limit: number): boolean;
  fields(): Fields;
  invariants(): Record<string, number>;
  /** The values of `output.observables` now. */
  observables(): Record<string, number>;
  /** Hands over the samples that have fallen due since the last call. A restored solver has none from before. */
  takeSamples(): Samples;
  /** Each invariant at the start and now. */
  drift(): Record<string, InvariantDrift>;
  snapshot(): Snapshot<Fields>;
  checkpoint(): Checkpoint<Values>;
  /** Frees memory and threads at once. Without it the garbage collector does so later. */
  dispose(): void;
}

export interface SolverSetUp {
  readonly checkpoint?: Checkpoint<Doubles>;
  /** False leaves out the monitor's checks between the start and the end. */
  readonly watch?: boolean;
  readonly reruns?: Reruns;
  readonly mayLend?: boolean;
  readonly check?: ErrorEstimate;
  /** The wave that the parts start from, and the problem that asked for it. */
  readonly steady?: { readonly wave: SteadyStart; readonly problem: CheckedProblem };
}

function mapValues<From, To>(record: Readonly<Record<string, From>>, convert: (value: From) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, convert(value)]));
}

export class SteppingSolver implements Solver<FieldSet<Doubles>, Doubles> {
  readonly problem: CheckedProblem;
  readonly grid: Grid;
  readonly engine: EngineName;
  readonly threads: number;
  readonly check: ErrorEstimate | undefined;
  readonly wave: SteadyStart | undefined;
  private readonly carried: readonly (Field | Scalar)[];
  private readonly first: Readonly<Record<string, Invariant>>;
  private latest: Readonly<Record<string, Invariant>> = {};
  private readonly monitor: Monitor;
  private readonly measureInvariants: Invariants;
  private readonly mayLend: boolean;
  private readonly samples: SampleLog | undefined;
  private publishedAt = -1;
  private observedAt = -1;
  /** Once set, every further use throws it. */
  private failure: unknown;
  private isDisposed = false;
  private isMonitoring = false;

  constructor(
    private readonly parts: Assembly,
    { checkpoint, watch = true, reruns, mayLend = false, check, steady }: SolverSetUp = {},
  ) {
    const { checked, setting, model, driver, warnings } = parts;
    this.mayLend = mayLend;
    this.check = check;
    this.measureInvariants = parts.measureInvariants();
    this.wave = steady?.wave;
    this.problem = steady?.problem ?? setting.problem;
    this.grid = setting.grid;
    this.engine = setting.space.engine.name;
    this.threads = setting.space.engine.threads;
    this.carried = Object.values(driver.stepper.state);
    for (const name of this.problem.output.fields ?? []) {
      if (this.fieldNames.includes(name)) continue;
      throw new ProblemError("output.fields", `there is no field ${quote(name)}. ${suggest(name, this.fieldNames)}`);
    }
    if (!checkpoint && !setting.space.isDryRun) checkAhead(setting, parts.timed);
    this.first = this.observe();
    this.samples = sampleSchedule(this.problem) && new SampleLog(parts);
    driver.onSample = (): void => this.sample();
    this.monitor = new Monitor({
      ...{ checked, setting, model, warnings },
      isThorough: watch,
      isFresh: !checkpoint,
      isDriven: parts.timed.length > 0,
      reruns: watch ? reruns : undefined,
      stepper: driver.stepper,
      steps: driver.totalSteps,
      publish: (): void => this.publish(),
      invariants: (): Measured => this.observe(),
    });
    driver.onStep = (): void => {
      if (this.time >= this.monitor.due) this.visitMonitor();
    };
    if (!checkpoint) {
      this.samples?.add();
      return;
    }
    loadState(driver.state, checkpoint.state);
    setting.clock.count = checkpoint.steps;
    driver.resume();
    warnings.restore(checkpoint.warnings);
    this.monitor.resume(checkpoint.state);
  }

  get fieldNames(): string[] {
    return Object.keys(this.parts.model.fields);
  }

  get bytes(): number {
    return this.parts.setting.space.engine.bytes;
  }

  get time(): number {
    return this.parts.setting.clock.time.value;
  }

  get step(): number {
    return this.parts.driver.stepSize;
  }

  get steps(): number {
    return this.parts.setting.clock.count;
  }

  get totalSteps(): number | undefined {
    return this.parts.driver.totalSteps;
  }

  get done(): boolean {
    return this.parts.driver.isDone;
  }

  get warnings(): string[] {
    return this.parts.warnings.shown().map((warning) => reworded(this.problem, warning));
  }

  get groundStates(): Record<string, GroundStateReport> | undefined {
    return this.parts.setting.groundStates.reports;
  }

  get steady(): SteadyReport | undefined {
    return this.wave?.report;
  }

  get reading(): Reading | undefined {
    const { reading } = this.parts.model;
    const inWords = (part: string | boolean): unknown =>
      typeof part === "string" ? reworded(this.problem, part) : part;
    return reading && (mapValues(reading, (parts) => mapValues(parts, inWords)) as Reading);
  }

  advance(steps = 1): void {
    if (!Number.isInteger(steps) || steps < 0)
      throw new ProblemError("steps", `got ${quote(steps)}. Give a whole number, at least 0.`);
    this.run(steps, false);
    if (this.done) this.finishChecks(Infinity);
  }

  advanceToSnapshot(limit = Infinity): boolean {
    const isSnapshot = this.run(limit, true);
    if (this.done) this.finishChecks(Infinity);
    return isSnapshot;
  }

  advanceBriefly(limit: number): boolean {
    return this.run(limit, true);
  }

  finishChecks(limit: number): boolean {
    if (limit === 0) this.monitor.checks.abandon();
    else this.monitor.checks.work(limit);
    return !this.monitor.checks.isUnderWay;
  }

  fields(): FieldSet<Doubles> {
    this.observe();
    return mapValues(this.parts.model.fields, (field) => this.handOver(field));
  }

  invariants(): Record<string, number> {
    return mapValues(this.observe(), ({ value }) => value);
  }

  observables(): Record<string, number> {
    this.publish();
    return this.samples?.now() ?? {};
  }

  takeSamples(): Samples {
    return this.samples?.take() ?? {};
  }

  drift(): Record<string, InvariantDrift> {
    return driftOf(this.first, this.observe());
  }

  snapshot(): Snapshot<FieldSet<Doubles>> {
    const invariants = this.invariants();
    const names = this.fieldNames.filter((name) => this.done || (this.problem.output.fields?.includes(name) ?? true));
    const fields = Object.fromEntries(names.map((name) => [name, this.handOver(this.parts.model.fields[name])]));
    const snapshot = { time: this.time, fields, invariants };
    const origin = this.parts.driver.stepper.origin?.();
    return origin ? { ...snapshot, origin } : snapshot;
  }

  checkpoint(): Checkpoint<Doubles> {
    this.checkUsable();
    this.checkFinite(allFinite(this.carried));
    const { steps, time, parts } = this;
    const state = {
      ...mapValues(parts.driver.state, (item) =>
        item instanceof Field ? this.handOver(item).data : item.parts.slice(),
      ),
      ...this.monitor.save(),
    };
    return {
      format: CHECKPOINT_FORMAT,
      problem: plainProblem(this.problem, this.grid),
      steps,
      time,
      state,
      warnings: parts.warnings.saved(),
      ...parts.setting.groundStates.saved(),
      ...(this.wave && { steady: cloneData({ report: this.wave.report, initial: this.wave.initial }) }),
    };
  }

  dispose(): void {
    this.monitor.checks.dispose();
    if (!this.isDisposed) this.parts.setting.space.engine.release();
    this.isDisposed = true;
  }

  private run(limit: number, stopsAtSnapshot: boolean): boolean {
    this.checkUsable();
    const { monitor } = this;
    const { driver, setting } = this.parts;
    const isAdaptive = driver.totalSteps === undefined;
    if (driver.totalSteps === 0 && limit > 0)
      throw new ProblemError("time.end", "it equals the start, so there are no steps. Give a later end.");
    try {
      for (let taken = 0; taken < limit; taken++) {
        const isSnapshot = driver.step();
        if (setting.clock.count % CHECK_INTERVAL === 0) this.checkFinite(allFinite(this.carried));
        if (isAdaptive ? driver.isDone && this.time >= monitor.due : setting.clock.count >= monitor.due)
          this.visitMonitor();
        if (isSnapshot && stopsAtSnapshot) return true;
      }
      return false;
    } catch (error) {
      this.failure = error instanceof NumericalError && error !== this.failure ? (this.explained() ?? error) : error;
      throw rewordError(this.problem, this.failure);
    }
  }

  /** A state that is not finite is reported when it would be without the monitor's checks. */
  private visitMonitor(): void {
    this.isMonitoring = true;
    try {
      this.monitor.visit();
    } catch (error) {
      if (error !== this.failure) throw error;
      this.failure = undefined;
      this.monitor.due = Infinity;
    } finally {
      this.isMonitoring = false;
    }
  }

  private sample(): void {
    this.publish();
    this.samples?.add();
    // Adaptive steps come to this count again, in another state.
    if (this.totalSteps === undefined) this.publishedAt = -1;
  }

  /** Brings the model's fields up to date. */
  private publish(): void {
    this.checkUsable();
    if (this.publishedAt === this.steps) return;
    const { driver, model } = this.parts;
    if (this.steps > 0) driver.stepper.output?.();
    model.derive?.();
    this.checkFinite(allFinite(Object.values(model.fields)));
    this.publishedAt = this.steps;
  }

  private observe(): Readonly<Record<string, Invariant>> {
    this.publish();
    if (this.observedAt === this.steps) return this.latest;
    this.latest = this.measureInvariants();
    this.checkFinite(Object.values(this.latest).every(({ value }) => Number.isFinite(value)));
    this.observedAt = this.steps;
    return this.latest;
  }

  private explained(): NumericalError | undefined {
    const { setting, timed } = this.parts;
    return blameFormula(setting, timed, Math.min(this.steps, CHECK_INTERVAL), this.step);
  }

  /** Only the arrays of `native` can be lent: those of `simd` are replaced when its memory grows. */
  private handOver(field: Field): FieldData<Doubles> {
    return this.mayLend && this.engine === "native" ? field.lend() : field.localCopy();
  }

  private checkUsable(): void {
    if (this.isDisposed) throw new Error("This solver has been disposed. Create a new one.");
    if (this.failure) throw this.failure;
  }

  private checkFinite(holds: boolean): void {
    if (holds) return;
    // The monitor's own checks do not report it, so they need no advice.
    const blamed = this.steps > 0 && this.explained();
    const advice =
      this.steps === 0 ? "Use smaller initial data." : this.isMonitoring || blamed ? "" : this.adviceOnBreakdown();
    this.failure = blamed || new NumericalError(this.time, `the solution is not finite. ${advice}`);
    throw rewordError(this.problem, this.failure);
  }

  private adviceOnBreakdown(): string {
    const { warnings, driver } = this.parts;
    const general = `Try a step well below ${figure(this.step)}; if that does not help, the solution itself may blow up.`;
    const measured =
      warnings.has("stability") && driver.stepper.advice ? undefined : this.monitor.checks.adviceOnBreakdown();
    return measured ? [measured, driver.stepper.remedy].filter(Boolean).join(" ") : (driver.stepper.advice ?? general);
  }
}
