import { figure, NumericalError, timeFigure } from "../errors.ts";
import { labelOf } from "../model/names.ts";
import { type CheckedProblem, countSteps, toleranceSpan } from "../model/problem.ts";
import { sampleSchedule } from "../model/schedule.ts";
import { isGroundState } from "../problem/initial.ts";
import { roundedOtherwise } from "../refinement/disturbance.ts";
import {
  type Rerun,
  type Reruns,
  type RunState,
  stateAt,
  unlessRefused,
  type Work,
  withRerun,
} from "../refinement/rerun.ts";
import { restarted } from "../refinement/restart.ts";
import { FINER, FINER_GAIN, finerShape, worstOf } from "../refinement/search.ts";
import { withShape } from "../refinement/variants.ts";
import { Grid } from "../space/grid.ts";
import { TAIL_LIMIT } from "../space/tail.ts";
import { GROSS, HARMLESS, isOpen } from "./causes.ts";
import type { Drift } from "./drift.ts";
import type { WatchedField } from "./fields.ts";
import { MAGNIFIED, offBy, type Remedy, remedyText } from "./messages.ts";
import { measureNoiseBias, NOISE_SNAPSHOTS, noiseWindow } from "./noise-bias.ts";
import { extrapolatedRemedy, type Searched, searchRemedy } from "./remedy.ts";
import { Distances, type Finding, measureError } from "./richardson.ts";
import { ADVICE_FACTOR, cheapWork, isCheap, type WatchedRun, workOf } from "./run.ts";

/**
 * The run takes 3 steps while its reference takes 7. A whole ratio would let a fast drive or a resonance look the same
 * to both, and this one keeps a step stable that goes with the square of the spacing, on a grid that is 1.5 times finer.
 */
const [OWN_STEPS, REFERENCE_STEPS] = [3, 7];
/** A rerun that only tells the cause may take this many times the steps of the reference. */
const MOST_SHRINKING = 5;
/** Adaptive reruns are compared at some of this many times. */
const ADAPTIVE_SNAPSHOTS = 32;

export interface Suspicion {
  /** The state from which the reruns start. */
  readonly from: RunState;
  /** The time that they must reach, since the symptom arose before it. */
  readonly until: number;
  /** If the grid is in doubt: for each axis, the factor in its points that the symptom asks for. */
  readonly pointsFactors?: readonly number[];
  readonly drift?: Drift;
  readonly carried: number;
  onError(error: number): void;
}

type Cause = "step" | "grid" | "both";

const TO_THE_END = { until: Infinity, carried: 0, onError: (): void => {} };

export class Judge {
  /** @param start The state in which this solver took up the run. */
  constructor(
    private readonly run: WatchedRun,
    private readonly reruns: Reruns,
    private readonly fields: readonly WatchedField[],
    private readonly start: RunState,
  ) {}

  /** The rest of the run from a state, without its noise. */
  from(state: RunState): CheckedProblem {
    const { problem, equation } = this.run.checked;
    const rest = restarted(problem, state, this.reruns.engine);
    const parameters = (equation.noise?.(problem)?.silenced ?? problem.parameters) as CheckedProblem["parameters"];
    const span = problem.time.tolerance === undefined ? {} : { toleranceSpan: toleranceSpan(problem.time) };
    return { ...rest, parameters, time: { ...rest.time, ...span } };
  }

  /** Warns if the step or the grid is at fault. Returns undefined if nothing could be measured. */
  *tryStepAndGrid(suspicion: Suspicion): Work<Finding | undefined> {
    const { from, pointsFactors, drift } = suspicion;
    const { reruns, run } = this;
    const { own, sharper, ratio } = this.pairFrom(from);
    const shape = finerShape(from.grid, (axis) => ((pointsFactors?.[axis] ?? 1) > 1 ? FINER : 1));
    const reference = pointsFactors ? withShape(sharper, shape, () => from.fields, reruns.engine) : sharper;
    const inTime = 1 / (1 - ratio ** run.checked.scheme.order);
    const distances = new Distances(this.run, this.fields, from, reruns);
    const gain = pointsFactors && run.stepper.frequencyError ? Math.max(inTime, FINER_GAIN) : inTime;
    const changes: number[] = [];
    const invariant = drift && { name: drift.name, changes };
    let finding = yield* this.compare(own, reference, suspicion, distances, gain, invariant);
    // A stiff term may need a far shorter step on the finer grid, and the difference is then the reference's own fault.
    const stable = pointsFactors && (!finding || finding.error >= GROSS) && this.withTrustedStep(reference);
    if (stable && stable !== reference)
      finding = yield* this.compare(own, stable, suspicion, distances, gain, invariant);
    if (!finding) return undefined;
    if (finding.error < GROSS) {
      // Rounding and the errors of the method differ between the reruns, and what the equation does is the same in both.
      if (drift?.isClaimed && Math.abs(changes[0] - changes[1]) < GROSS * Math.abs(changes[1])) {
        const cause = "A finer run finds the same, so the equation does not conserve it, at least in this box.";
        run.warnings.add(`${drift.report} ${cause} Correct it, or follow it under output.observables.`, "drift");
      }
      return finding;
    }

    const cause = pointsFactors && (yield* unlessRefused(this.causeOf(finding, sharper, distances)));
    yield* this.convict(finding, suspicion, cause ?? "step");
    return finding;
  }

  /** The error of the step and the grid together, at the end or as soon as it is gross. It is infinite if it cannot be measured. */
  *finalError(): Work<number> {
    const { start: from, reruns } = this;
    // A ground state has the error of its grid in it, so each grid finds its own.
    const found = Object.entries(this.run.setting.problem.initial).filter(([, source]) => isGroundState(source));
    const pair = this.pairFrom(from);
    const [own, sharper] = [pair.own, pair.sharper].map((problem) => ({
      ...problem,
      initial: { ...problem.initial, ...Object.fromEntries(found) },
    }));
    const shape = finerShape(from.grid, () => FINER);
    const reference = this.withTrustedStep(withShape(sharper, shape, () => from.fields, reruns.engine));
    if (!reference) return Infinity;
    const finding = yield* this.compare(
      own,
      reference,
      TO_THE_END,
      new Distances(this.run, this.fields, from, reruns),
      FINER_GAIN,
    );
    return finding?.error ?? Infinity;
  }

  /** Warns if the step gets the strength of the noise wrong. */
  *tryNoise(from: RunState): Work {
    const { run, reruns, fields } = this;
    const { problem, dt } = run.setting;
    const snapshots = NOISE_SNAPSHOTS[NOISE_SNAPSHOTS.length - 1];
    const count = Math.min(Math.round((problem.time.end - from.time) / dt), noiseWindow(run.steps ?? 0));
    const steps = count - (count % snapshots);
    if (steps <= 0) return;
    const rest = restarted(problem, from, reruns.engine);
    const [own, reference] = [dt, dt / 2].map((step) => ({
      ...rest,
      time: { ...labelOf(problem.time), start: from.time, end: from.time + steps * dt, step },
      output: { ...rest.output, snapshots },
    }));
    const stretches = run.model.noise?.isAdditive ? 1 : (run.steps ?? 0) / steps;
    const bias = yield* this.withPair(own, reference, (a, b) => measureNoiseBias(fields, a, b, stretches));
    if (!bias || bias.error < GROSS) return;
    const remedy = { step: (dt * HARMLESS) / Math.min(1, bias.error), isMeasured: false };
    const found = `a rerun at half the step shows that it gets the size of ${bias.field} wrong.`;
    run.warnings.add(`${this.stepIsTooLarge()}: ${found} ${remedyText(run.setting.grid, remedy)}`, "step");
  }

  /** Warns if a rerun that only rounds in another way ends elsewhere. */
  *tryRounding(): Work {
    const { start: from, reruns, run } = this;
    const { own } = this.pairFrom(from);
    const other = roundedOtherwise(own, from, reruns.engine);
    const finding = yield* this.compare(own, other, TO_THE_END, new Distances(this.run, this.fields, from, reruns), 1);
    // No step would remove this error, so it is told at a size that would otherwise pass.
    if (finding && finding.error >= HARMLESS && finding.own)
      run.warnings.add(this.roundingWarning(finding), "rounding");
  }

  /** What to do about a run that has broken down, if a few cheap reruns can tell. */
  *adviceOnBreakdown(): Work<string | undefined> {
    const found = yield* this.searchRemedy(1);
    if (found?.remedy) return remedyText(this.run.setting.grid, found.remedy);
    if (found?.obstacle !== "breakdown") return undefined;
    return "Shorter steps break down at the same time, so the solution itself may blow up.";
  }

  /** The problem at the first step, of those that halve, to which its set-up does not object; if that is affordable. */
  private withTrustedStep(problem: CheckedProblem): CheckedProblem | undefined {
    const { time, output } = problem;
    if (time.tolerance !== undefined) return problem;
    if (
      countSteps(time) * new Grid(problem.grid).size >
      ADVICE_FACTOR * Math.max(cheapWork(this.run), workOf(this.run))
    )
      return undefined;
    const rerun = this.reruns.start({ ...problem, output: { snapshots: output.snapshots } });
    rerun.dispose();
    return rerun.distrustsStep
      ? this.withTrustedStep({ ...problem, time: { ...time, step: (time.step as number) / 2 } })
      : problem;
  }

  /** The rest of the run from a state as it is, and with a shorter step. */
  private pairFrom(from: RunState): { own: CheckedProblem; sharper: CheckedProblem; ratio: number } {
    const { setting, checked } = this.run;
    const rest = this.from(from);
    const { start, end, tolerance } = rest.time;
    const posed = (time: CheckedProblem["time"], snapshots: number): CheckedProblem => ({
      ...rest,
      time,
      output: { ...rest.output, snapshots },
    });
    if (tolerance !== undefined) {
      const sharper = posed({ ...rest.time, tolerance: tolerance / 10 }, ADAPTIVE_SNAPSHOTS);
      return { own: posed(rest.time, ADAPTIVE_SNAPSHOTS), sharper, ratio: 10 ** (-1 / checked.scheme.order) };
    }
    const left = Math.round((end - start) / setting.dt);
    // The last one or two steps are left out, unless they are a large share of all.
    const count = left < OWN_STEPS * REFERENCE_STEPS ? left : OWN_STEPS;
    const [snapshots, finer] = [Math.floor(left / count), Math.ceil((count * REFERENCE_STEPS) / OWN_STEPS)];
    const span = snapshots * count * setting.dt;
    const [own, sharper] = [count, finer].map((each) =>
      posed({ start, end: start + span, step: span / (snapshots * each) }, snapshots),
    );
    return { own, sharper, ratio: count / finer };
  }

  private withPair<Result>(
    own: CheckedProblem,
    reference: CheckedProblem,
    work: (own: Rerun, reference: Rerun) => Work<Result>,
  ): Work<Result | undefined> {
    const { reruns } = this;
    return unlessRefused(withRerun(reruns, own, (a) => withRerun(reruns, reference, (b) => work(a, b))));
  }

  /** @param invariant Receives the changes of this invariant in the two reruns. */
  private compare(
    own: CheckedProblem,
    reference: CheckedProblem,
    { until, carried, onError }: Omit<Suspicion, "from">,
    distances: Distances,
    gain: number,
    invariant?: { name: string; changes: number[] },
  ): Work<Finding | undefined> {
    const { problem } = this.run.setting;
    const { time, output } = problem;
    const waitsForEnd = output.snapshots === 1 && !sampleSchedule(problem) && isCheap(this.run);
    const { snapshots } = own.output;
    const gap = (own.time.end - own.time.start) / snapshots;
    const earliest = Math.min(snapshots, Math.ceil((until - own.time.start) / gap));
    const refinesGrid = new Grid(reference.grid).size > new Grid(own.grid).size;
    const schedule = { refinesGrid, waitsForEnd, snapshots, earliest, length: (time.end - time.start) / gap };
    return this.withPair(own, reference, function* (a, b): Work<Finding | undefined> {
      const values = (): number[] => (invariant ? [a, b].map((rerun) => rerun.invariants()[invariant.name].value) : []);
      const first = values();
      const finding = yield* measureError({ own: a, reference: b, distances, gain, carried, onError, ...schedule });
      invariant?.changes.splice(0, 2, ...values().map((value, j) => value - first[j]));
      return finding;
    });
  }

  /**
   * Splits a gross error by a third rerun, with a shorter step on the run's own grid. Past π over the highest frequency,
   * modes can resonate with the step, and fill the tail as a coarse grid does. So this rerun stays below that.
   */
  private *causeOf({ own, reference, snapshot }: Finding, sharper: CheckedProblem, distances: Distances): Work<Cause> {
    const { step } = sharper.time;
    const shrinking =
      step && Math.min(MOST_SHRINKING, Math.ceil((step * (this.run.model.highestFrequency ?? 0)) / Math.PI));
    const stable = step && shrinking ? { ...sharper, time: { ...sharper.time, step: step / shrinking } } : sharper;
    const isSpectral = !this.run.stepper.frequencyError;
    return yield* withRerun(this.reruns, stable, function* (rerun): Work<Cause> {
      const between = yield* stateAt(rerun, snapshot);
      if (!own || between instanceof NumericalError) return "step";
      const [inTime, inSpace] = [distances.between(own, between), distances.between(between, reference)].map(worstOf);
      // Differences have the wrong speeds at any step, so their error is no resonance.
      if (!isSpectral && Math.min(inTime, inSpace) >= GROSS) return "both";
      return inTime >= inSpace || (inTime >= GROSS && Math.max(...rerun.tails()) < TAIL_LIMIT) ? "step" : "grid";
    });
  }

  private *convict(finding: Finding, { from, pointsFactors, drift }: Suspicion, cause: Cause): Work {
    const isStep = cause === "step";
    const { setting, stepper, warnings, steps } = this.run;
    const { grid, problem } = setting;
    const found = yield* this.searchRemedy(isStep ? 1 : OWN_STEPS / REFERENCE_STEPS);
    if (found?.obstacle === "rounding") return warnings.add(this.roundingWarning(finding), "rounding");
    // A step can be so unstable that the shorter one is too, and the search then shows that the grid will do.
    const blamesStep = found?.remedy ? !found.remedy.shape || (isStep && found.remedy.step !== undefined) : isStep;
    const stretches = (problem.time.end - from.time) / (finding.reference.time - from.time);
    const extrapolated = (factors?: readonly number[]): Remedy =>
      extrapolatedRemedy(this.run, finding.error * stretches, factors);
    const remedy = found?.remedy ?? {
      ...(cause === "both" && extrapolated()),
      ...extrapolated(blamesStep ? undefined : pointsFactors),
    };
    const adapts = steps && this.run.isDriven && this.run.checked.scheme.adaptive && !this.run.model.noise;
    const otherwise = blamesStep
      ? [stepper.remedy, adapts && "Or give time.tolerance, which follows changes in t."]
      : [];
    const advice = [remedyText(grid, remedy), ...otherwise].filter(Boolean).join(" ");
    const error = offBy(finding.field, finding.error, timeFigure(finding.reference.time, problem.time));
    if (blamesStep) {
      const fault = steps ? this.stepIsTooLarge() : `The tolerance ${figure(problem.time.tolerance ?? 0)} is too loose`;
      warnings.add(`${fault}: a rerun with shorter steps shows that ${error}. ${advice}`, "step");
    } else if (stepper.frequencyError) {
      const fault = `The grid is too coarse for ${problem.scheme.name}, whose waves have the wrong speeds on it`;
      warnings.add(
        `${fault}: a finer one shows that ${error}. ${advice} A spectral scheme needs far fewer.`,
        "differences",
      );
    } else
      warnings.add(`The grid does not resolve the solution: a finer one shows that ${error}. ${advice}`, "resolution");
    if (drift && !drift.isClaimed && isOpen(warnings, "drift")) warnings.add(`${drift.report} ${advice}`, "drift");
  }

  private searchRemedy(share: number): Work<Searched | undefined> {
    const { run, reruns, fields, start } = this;
    return searchRemedy({ run, reruns, fields, start, restOfRun: (): CheckedProblem => this.from(start) }, share);
  }

  private stepIsTooLarge(): string {
    const { dt, problem } = this.run.setting;
    return `The step ${figure(dt)} is too large for ${problem.scheme.name}`;
  }

  private roundingWarning({ field, error, reference }: Finding): string {
    const found = offBy(field, error, timeFigure(reference.time, this.run.setting.problem.time));
    return `Rounding alone changes the result, and ${found}. ${MAGNIFIED}`;
  }
}
