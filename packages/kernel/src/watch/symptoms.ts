/**
 * The cheap signs that a run may be wrong, each kept at the largest size that it has had.
 *
 * | symptom | what it casts doubt on |
 * |---|---|
 * | the a priori bound on the error in time is not small | the step |
 * | a spectrum has a tail, or finite differences shift the phases | the grid and the step |
 * | an invariant has drifted | both, and the invariant |
 * | an unstable zero state has lasted long | rounding |
 */
import { figure, timeFigure } from "../errors.ts";
import { formula } from "../formula/bindings.ts";
import { hasRoughData } from "../problem/dependence.ts";
import { RESTART_POINTS } from "../refinement/restart.ts";
import { finerShape, pointsFactor } from "../refinement/search.ts";
import { TAIL_LIMIT } from "../space/tail.ts";
import { APrioriBound } from "./a-priori.ts";
import { GROSS, HARMLESS, isOpen, MARGIN } from "./causes.ts";
import { type Drift, driftsIn, type Measured } from "./drift.ts";
import { EdgeWatch } from "./edge.ts";
import { evolvingFields, WatchedField } from "./fields.ts";
import { aliasingWarning, endsWarning, noiseShare } from "./initial-data.ts";
import { errorFigure, remedyText } from "./messages.ts";
import { RoundingWatch } from "./rounding.ts";
import { shareReached, type WatchedRun } from "./run.ts";

/** Points times looks from which compiling a loop pays. */
const WORTH_COMPILING = 2 ** 13;
/** A symptom that was measured and found harmless is measured again once it has grown by a factor in this range. */
export const [LEAST_GROWTH, GROWTH] = [1.4, 4];

export const FIRST_LIMITS = {
  boundLimit: HARMLESS / MARGIN,
  lagLimit: HARMLESS / MARGIN,
  tailLimit: TAIL_LIMIT / MARGIN,
};

export class Symptoms {
  readonly all: readonly WatchedField[];
  /** Those whose symptoms are looked for. The symptoms of a time derivative show in its field. */
  readonly fields: readonly WatchedField[];
  readonly bound: APrioriBound | undefined;
  readonly edge: EdgeWatch | undefined;
  readonly rounding: RoundingWatch | undefined;
  /** The largest tail along each axis. */
  readonly tails: Record<string, number>;
  /** The first drift that has not been checked. */
  drift: Drift | undefined;
  /** A checkpoint keeps these by name. */
  readonly memory = {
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
    /** The tail that rough data have, and the square of that which noise adds in each step. */
    roughTail: 0,
    noiseTail: 0,
  };
  private readonly first: Measured;

  /** Examines the initial data. */
  constructor(
    private readonly run: WatchedRun,
    looks: number,
  ) {
    const { setting, model, stepper, warnings, steps, isThorough, checked } = run;
    const { space, grid, problem } = setting;
    const span = problem.time.end - problem.time.start;
    const { rates = {}, noise } = model;
    this.first = run.invariants();
    this.tails = Object.fromEntries(grid.axes.map(({ name }) => [name, 0]));
    const options = { once: grid.size * looks < WORTH_COMPILING };
    const isWide = isThorough && span > 0 && run.reruns !== undefined && grid.size <= RESTART_POINTS;
    const error = isThorough && stepper.frequencyError;
    const phaseError = error ? formula("span * error", { span, error }) : undefined;
    const all = Object.entries(evolvingFields(model, problem)).map(
      ([name, field]) => new WatchedField(name, field, space, phaseError, { ...options, isWide }),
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
      if (steps && grid.size <= RESTART_POINTS) this.bound = new APrioriBound(stepper.state, checked.scheme.order);
      if (warnings.heeds("edge")) this.edge = new EdgeWatch(setting, this.fields, model.absorbs !== false, options);
      if (!noise?.isAdditive) this.rounding = RoundingWatch.of(space, this.fields, model.growthRate ?? 0, span);
      this.rounding?.look(0);
    }
  }

  /** The largest tail so far. */
  get tail(): number {
    return Math.max(...Object.values(this.tails));
  }

  /** Takes a state into the a priori bound. Says whether it now has enough of them. */
  recordState(): boolean {
    this.bound?.record();
    return !this.bound || this.bound.isComplete || shareReached(this.run) >= 1;
  }

  /** Concludes the a priori bound. Says whether the solution has become so much faster that it is worth a look. */
  noteBound(): boolean {
    const { bound, memory } = this;
    const { steps = 0, model } = this.run;
    // A run that is too short or too large for a bound is in doubt.
    const isFirst = memory.lastBound < 0;
    const { angle, error } = bound?.isComplete ? bound.conclude(steps) : { angle: 0, error: isFirst || !bound ? 1 : 0 };
    if (model.noise && isFirst) this.noteNoise();
    if (error > memory.boundLimit) {
      memory.bound = Math.max(memory.bound, error);
      if (!isFirst && error > GROWTH ** 2 * memory.lastBound) memory.isSudden = 1;
    }
    memory.lastBound = Math.max(memory.lastBound, error);
    memory.isBlind = Number(!bound || angle >= 1 || model.noise !== undefined);
    const isFaster = angle > LEAST_GROWTH * memory.angleAtLook && memory.angleAtLook > 0;
    if (isFaster || memory.angleAtLook === 0) memory.angleAtLook = angle;
    return isFaster;
  }

  /** @param measureRestLevels It is lacking if there are no reruns. */
  noteSpectra(measureRestLevels: (() => void) | undefined): void {
    const { memory, tails, run } = this;
    const { grid, clock } = run.setting;
    if (!isOpen(run.warnings, "resolution")) return;
    const expected = Math.sqrt(memory.roughTail ** 2 + memory.noiseTail * clock.count);
    const limit = Math.max(TAIL_LIMIT / MARGIN, GROWTH * expected);
    if (clock.count > 0 && this.tailOf(this.fields) > limit) measureRestLevels?.();
    // Without reruns there is no telling whether a field that began as zero is at rest, or what noise has added.
    const fields = measureRestLevels
      ? this.fields
      : this.fields.filter(({ beganAsZero }, j) => j === 0 || !beganAsZero);
    if (!measureRestLevels && clock.count > 0 && run.model.noise?.isRough) return;
    for (const [axis, { name }] of grid.axes.entries()) {
      const tail = this.tailOf(fields, axis);
      if (tail > limit) tails[name] = Math.max(tails[name], tail);
    }
    for (const field of fields) memory.lag = Math.max(memory.lag, field.spectrum.lag.value / field.sizeOf() || 0);
  }

  noteDrift(): void {
    const { clock, problem } = this.run.setting;
    const drifts = driftsIn(this.first, this.run.invariants(), timeFigure(clock.time.value, problem.time));
    this.drift = drifts.at(this.memory.driftsChecked);
  }

  /** For each axis, the factor in its points that the symptoms ask for. Without a tail, all axes are in doubt. */
  pointsFactors(byTails: boolean): number[] {
    const tails = Object.values(this.tails);
    const isSpectral = byTails && !this.run.stepper.frequencyError;
    return tails.map((tail) => (isSpectral && tail === 0 ? 1 : Math.max(2, pointsFactor(tail, TAIL_LIMIT))));
  }

  /** Reports the symptoms of the grid as they are, unmeasured. */
  reportGrid(): void {
    const { memory, run, tail } = this;
    const { grid, problem } = run.setting;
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

  reportDrift({ report, isClaimed }: Drift): void {
    const { warnings } = this.run;
    const causes = `the step or the grid may be too coarse${isClaimed ? ", or the equation may not conserve it" : ""}`;
    // The energy of rough data lies in the highest modes, and can change much while the field stays right.
    if (isOpen(warnings, "drift") && this.memory.roughTail === 0)
      warnings.add(`${report} So ${causes}; a check can tell.`, "drift");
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

  private checkData(field: WatchedField): void {
    const { setting, warnings, isThorough, model } = this.run;
    const hasTail = this.tailOf([field]) > TAIL_LIMIT;
    // A tail at the start shows the trouble as it is.
    const aliasing = !hasTail && isThorough && warnings.heeds("aliasing") && aliasingWarning(setting, field);
    if (aliasing) warnings.add(aliasing, "aliasing");
    const ends = hasTail && endsWarning(setting, field.field, field, model);
    if (ends) warnings.add(ends, "ends");
  }
}
