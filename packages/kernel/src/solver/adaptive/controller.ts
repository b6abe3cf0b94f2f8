/**
 * Chooses the size of adaptive steps: Hairer, Nørsett and Wanner (1993), section II.4, with the error per unit step.
 *
 * A scheme of order p errs by Ch^(p+1) in a step h, and `ErrorWeights` allows an error in proportion to h. So if the
 * estimate is r times what is allowed, in the worst of the fields, the step could be r^(−1/p) times as long. It is
 * accepted if r ≤ 1, and the next one is tried at a safe share of that length.
 */
import type { Operation } from "../../engine/engine.ts";
import { DomainError, figure, NumericalError } from "../../errors.ts";
import { Scalar } from "../../formula/bindings.ts";
import type { Clock } from "../../model/clock.ts";
import { type CheckedProblem, toleranceSpan } from "../../model/problem.ts";
import type { State } from "../../model/scheme.ts";
import type { Space } from "../../space/space.ts";
import { couplingProbe } from "./coupling.ts";
import { ErrorWeights } from "./error-weights.ts";
import type { EventLocator } from "./events.ts";
import { MEAN, VARYING, whole } from "./norms.ts";
import type { Trial } from "./trial.ts";

const SAFETY = 0.85;
/** The estimate is trusted to change the step by a factor in this range. */
const [LEAST_FACTOR, MOST_FACTOR] = [0.2, 4];
/** A new step means new tables, so the old one is kept while the estimate asks for a factor in this range. */
const [WORTH_SHRINKING, WORTH_GROWING] = [0.9, 1.2];
/** This share of the run is shorter than any time scale that an affordable count of steps could follow. */
const INSTANT = 1e-7;
/** Steps this far below the time that has passed no longer get anywhere. */
const SMALLEST_SHARE = 1e-14;
/** The smallest step may use up this share of the tolerance, to cross a jump that depends on the solution. */
const SHARE_FOR_JUMP = 1e-3;
/** The couplings cost as much as a trial. They serve this many steps, unless a field falls by that factor first. */
const COUPLING_LIFE = 32;

/** The time over which errors add up: the run's length as it began. A later end does not change it. */
export const lengthOf = (time: CheckedProblem["time"]): number => Math.min(toleranceSpan(time), time.end - time.start);

export function firstStep(time: CheckedProblem["time"]): number {
  return Math.min(time.step ?? INSTANT * toleranceSpan(time), time.maxStep ?? Infinity);
}

export class StepController {
  /** The step to try next. */
  readonly wanted: Scalar;
  readonly state: State;
  private readonly weights: readonly ErrorWeights[];
  /** The steps accepted since the couplings were measured. */
  private readonly couplingAge = new Scalar(COUPLING_LIFE);
  private readonly measureCouplings: Operation | undefined;
  private readonly length: number;
  private readonly tolerance: number;
  private size = 0;
  private readonly takeStep = (): void => this.trial.attempt(this.size);

  constructor(
    private readonly time: CheckedProblem["time"],
    space: Space,
    private readonly clock: Clock,
    private readonly order: number,
    private readonly trial: Trial,
    private readonly events: EventLocator,
  ) {
    this.wanted = new Scalar(firstStep(time));
    this.length = lengthOf(time);
    this.tolerance = time.tolerance ?? 0;
    const tolerance = (this.tolerance * this.length) / toleranceSpan(time);
    this.weights = trial.fields.map((field) => new ErrorWeights(field, tolerance, this.length));
    if (this.weights.length > 1) {
      const probe = couplingProbe(space, trial, this.weights);
      this.measureCouplings = (): void => probe(Math.min(this.size, INSTANT * this.length));
    }
    const own = { _wanted: this.wanted, _control_couplingAge: this.couplingAge };
    this.state = Object.assign(own, ...this.weights.map(({ state }) => state));
  }

  /** The step to try next, cut short at the next event. */
  nextStep(): number {
    return this.events.limit(Math.max(this.wanted.value, this.smallestStep()));
  }

  /** Tries one step, sets the next, and says whether it was accepted. */
  attempt(step: number): boolean {
    const { clock, trial, wanted, events, weights, couplingAge } = this;
    if (clock.time.value === this.time.start) this.trySources();
    const isSmallest = step <= 2 * this.smallestStep();
    this.size = step;
    const endsOnEvent = events.enter(step);
    if (this.measureCouplings && couplingAge.value >= COUPLING_LIFE && !failureOf(this.measureCouplings))
      couplingAge.value = 0;
    const failure = failureOf(this.takeStep);
    const factor = failure ? 0 : this.factorFor(step, isSmallest);
    events.leave();

    if (!(factor >= SAFETY)) {
      trial.undo();
      wanted.value = Math.max(LEAST_FACTOR, factor || 0) * step;
      if (couplingAge.value > 0) couplingAge.value = COUPLING_LIFE;
      if (!isSmallest) return false;
      if (failure instanceof DomainError) throw failure;
      const cause = `the step fell to ${figure(step)} without meeting time.tolerance = ${this.tolerance}.`;
      throw new NumericalError(
        clock.time.value,
        `${cause} The solution may blow up here; if not, raise the tolerance.`,
      );
    }
    couplingAge.value++;
    for (let j = 0; j < weights.length; j++) {
      const { field, coupling } = weights[j];
      weights[j].accept(step);
      if (COUPLING_LIFE * whole(field.after) < whole(coupling.size)) couplingAge.value = COUPLING_LIFE;
    }
    clock.count++;
    events.moveClock(step);
    const next = factor >= WORTH_SHRINKING && factor < WORTH_GROWING ? step : Math.min(MOST_FACTOR, factor) * step;
    // A step that an event cut short says little about the next.
    const kept = factor >= 1 && endsOnEvent ? wanted.value : 0;
    wanted.value = Math.min(Math.max(next, kept), this.time.maxStep ?? Infinity);
    return true;
  }

  /** The factor by which the step that was just tried could change: below SAFETY, or NaN, if it is refused. */
  private factorFor(step: number, isSmallest: boolean): number {
    let least = Infinity;
    for (let j = 0; j < this.weights.length; j++) {
      const weights = this.weights[j];
      const size = whole(weights.field.after);
      if (!(size < Infinity)) return 0;
      // A field that is zero gets its first weight from a step too short to matter.
      if (weights.isZero && step <= INSTANT * this.length) continue;
      const jump = isSmallest ? SHARE_FOR_JUMP * this.tolerance * size : 0;
      for (let part = MEAN; part <= VARYING; part++) {
        const error = weights.field.error[part];
        const floor = Math.max(jump, weights.rounding(part, step));
        const factor =
          SAFETY * (Math.max(this.trial.gain * weights.allowed(part, step), floor) / error) ** (1 / this.order);
        // Rounding does not fall with the step as an error does, so it is no reason to shorten one.
        least = Math.min(least, error <= floor ? Math.max(factor, 2 * error < floor ? WORTH_GROWING : 1) : factor);
      }
    }
    return least;
  }

  private smallestStep(): number {
    const time = this.clock.time.value;
    const passed = Math.max(time - this.time.start, SMALLEST_SHARE * this.length);
    return Math.max(SMALLEST_SHARE * passed, 2 * Number.EPSILON * Math.abs(time));
  }

  /** Shows the fields that start at zero what is coming, by very short steps with the formulas held at their peaks. */
  private trySources(): void {
    this.size = INSTANT * this.length;
    this.events.atEachPeak(() => {
      const isTaken = !failureOf(this.takeStep);
      this.trial.undo();
      if (isTaken) for (const weights of this.weights) weights.noteSource();
      return isTaken && this.weights.some(({ isZero }) => isZero);
    });
  }
}

function failureOf(work: Operation): NumericalError | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof NumericalError) return error;
    throw error;
  }
}
