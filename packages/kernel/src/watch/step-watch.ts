/** Decides when the step of a run is put to the test, and what the outcome means. */
import type { Doubles } from "../engine/ranks/lazy-array.ts";
import { figure, NumericalError, ProblemError, stepFigure, timeFigure } from "../errors.ts";
import type { Model, Setting } from "../model/equation.ts";
import type { Stepper } from "../model/scheme.ts";
import type { FieldData } from "../space/field.ts";
import { squares } from "../space/measure.ts";
import { withSpace } from "../space/standalone.ts";
import { type Anchor, anchoring, TWIN_POINTS, twinEngine } from "./anchor.ts";
import { type Excess, probeNoise } from "./noise-bias.ts";
import { Pace } from "./pace.ts";
import type { Spectra, Tail, WatchedField } from "./resolution.ts";
import { Spectrum } from "./spectrum.ts";
import { GROSS, HARMLESS, type Probe, probeStep, type StepError, stepWarning, type TwinMaker } from "./step-error.ts";
import { type Fields, withoutRates } from "./subjects.ts";

/** A run is probed again when its pace has become this much more suspect, or its error may have moved elsewhere. */
const MORE_SUSPECT = 8;
const MOST_PROBES = 4;
/** Steps times points past which a probe costs a run next to nothing, and is made without a suspicion. */
const LONG_RUN = { steps: 4000, work: 2 ** 25 };
/** A replay takes at most this many times the steps that it repeats. */
const LONGEST_REPLAY = 12;

export interface StepSubject {
  readonly setting: Setting;
  readonly stepper: Stepper & Required<Pick<Stepper, "state">>;
  readonly fields: Fields;
  readonly order: number;
  readonly steps: number;
  readonly highestFrequency: number | undefined;
  readonly noise: Model["noise"];
  readonly makeTwin: TwinMaker;
  /** Relative to its terms; infinite if no energy is conserved. */
  energyDrift(): number;
}

/** A twin that cannot be set up, or that breaks down even at the shorter step, says nothing about the step. */
function unlessFailing<Result>(trial: () => Result): Result | undefined {
  try {
    return trial();
  } catch (error) {
    if (error instanceof NumericalError || error instanceof ProblemError) return undefined;
    throw error;
  }
}

export class StepWatch {
  /** The count of probes made, the greatest suspicion that one has dealt with, and the greatest error found. */
  readonly memory = new Float64Array(3);
  readonly pace: Pace | undefined;
  private readonly takeAnchor: ReturnType<typeof anchoring>;
  private anchor: Anchor | undefined;

  constructor(
    private readonly subject: StepSubject,
    private readonly spectra: Spectra,
  ) {
    const { setting, stepper, fields, order, noise } = subject;
    // Noise makes every pace look suspect.
    this.pace = setting.grid.size <= TWIN_POINTS && !noise ? new Pace(stepper.state, order) : undefined;
    this.takeAnchor = anchoring(setting.space, fields);
  }

  /** Keeps the present fields, for the next probe to start from. */
  dropAnchor(): void {
    const { setting, stepper } = this.subject;
    this.anchor = this.takeAnchor(setting.clock.count, setting.clock.time.value, stepper.origin?.());
  }

  /**
   * @param hasSymptom Something else is amiss that a long step could explain.
   * @param lasting The share of an error made so far that is known to stay in the result.
   */
  warning(hasSymptom: boolean, lasting: number): string | undefined {
    const { subject, memory } = this;
    const found = this.probe(hasSymptom);
    const error = Math.max(memory[2], found?.error ?? 0);
    memory[2] = error;
    if (!(Math.min(error, 1) * lasting >= GROSS)) return undefined;
    const field = found?.field ?? Object.keys(subject.fields)[0];
    return stepWarning(subject.setting, subject.noise ? 1 : subject.order, { field, error });
  }

  private probe(hasSymptom: boolean): StepError | undefined {
    const { subject, memory, anchor } = this;
    const { setting, steps } = subject;
    const pace = this.pace?.conclude();
    if (!anchor || anchor.count >= steps) return undefined;
    const [probes, cleared] = memory;
    const suspicion = Math.min(pace?.error ?? 1, 1) * steps;
    const isLong = !this.pace || (steps >= LONG_RUN.steps && steps * setting.grid.size >= LONG_RUN.work);
    const isDue = isLong && probes < 2 && anchor.count >= (probes * steps) / 2;
    const isSuspect = suspicion > Math.max(HARMLESS, MORE_SUSPECT * cleared);
    if (probes >= MOST_PROBES || !(hasSymptom || isDue || isSuspect)) return undefined;
    memory[1] = Math.max(cleared, suspicion);
    if (pace && !hasSymptom && !isDue && this.isAcquittedByEnergy(pace.angle)) return undefined;
    memory[0]++;
    const [probe, { noise }] = [this.probeFrom(anchor), subject];
    const found = unlessFailing(() => probeStep(probe, anchor, steps - anchor.count, probes));
    return found ?? (noise && unlessFailing(() => probeNoise(probe, anchor, this.excessOn(anchor), !noise.isAdditive)));
  }

  /**
   * A grid that is too coarse fills the highest modes at any step. If a replay from the anchor at a shorter step leaves
   * them much emptier, it is the step that makes them grow, and a finer grid would make matters worse.
   */
  instabilityWarning({ field, axis }: Tail): string | undefined {
    const { anchor, subject } = this;
    const { setting, highestFrequency = 0, makeTwin } = subject;
    const { dt, clock, grid, problem } = setting;
    if (!anchor || anchor.grid.size !== grid.size || subject.noise) return undefined;
    const safe = Math.min(dt / 2.3, (0.8 * Math.PI) / highestFrequency);
    const count = Math.ceil((clock.count - anchor.count) * Math.min(dt / safe, LONGEST_REPLAY));
    const replayed = unlessFailing(() => {
      const twin = makeTwin(anchor, clock.time.value - anchor.time, count);
      try {
        return this.tailOf(twin.reach(count)[field], axis);
      } finally {
        twin.dispose();
      }
    });
    if (replayed === undefined || !(2.5 * replayed < this.watched(field).spectrum.tails[axis].value)) return undefined;
    return (
      `The step ${figure(dt)} makes ${problem.scheme.name} unstable: by t = ${timeFigure(clock.time.value, problem.time)} the shortest ` +
      `waves in ${field} have grown as they do not at a shorter one. Use a step below ${stepFigure(safe)}.`
    );
  }

  /**
   * Schemes of high order are accurate at long steps, where the pace cannot tell. None of them keeps the energy by design,
   * so it measures their error, or at worst its square; and that error can shift the frequencies by no more than itself.
   */
  private isAcquittedByEnergy(angle: number): boolean {
    const { order, steps, setting, fields, energyDrift } = this.subject;
    if (order < 4 || Object.keys(fields).length > 1) return false;
    const [total, varying] = this.spectra.fields[0].largest;
    const drift = ((energyDrift() * steps) / setting.clock.count) * (total / varying);
    return Math.sqrt(drift) * Math.max(1, steps * angle) < GROSS / 2;
  }

  private watched(name: string): WatchedField {
    return this.spectra.fields.find((field) => field.name === name) as WatchedField;
  }

  private tailOf(values: FieldData<Doubles>, axis: number): number {
    const { grid, space: own } = this.subject.setting;
    return withSpace(
      grid,
      (space) => {
        const field = space.complexField();
        field.set(values);
        const spectrum = new Spectrum(space, field, undefined, { once: true });
        spectrum.measure();
        return spectrum.tails[axis].value;
      },
      twinEngine(own),
    );
  }

  private excessOn({ grid }: Anchor): Excess {
    return (name, coarse, fine): number => {
      const field = this.watched(name);
      const [ours, theirs] = [squares(coarse), squares(fine)].map(({ mean, varying }) => [mean + varying, varying]);
      const [total, varying] = theirs.map((now, j) => Math.max(now, field.largest[j] / grid.cellVolume));
      const floor = this.spectra.floorOf(field) / grid.cellVolume;
      const [whole, part] = [total, field.sizeOf(total, varying)].map(
        (size, j) => (Math.sqrt(ours[j]) - Math.sqrt(theirs[j])) / Math.sqrt(Math.max(size, floor)) || 0,
      );
      return Math.abs(whole) > Math.abs(part) ? whole : part;
    };
  }

  private probeFrom({ grid }: Anchor): Probe {
    const { setting, fields, order, steps, makeTwin } = this.subject;
    const distance = (name: string, coarse: FieldData<Doubles>, fine: FieldData<Doubles>): number => {
      const field = this.watched(name);
      const [gap, size] = [squares(coarse, fine), squares(fine)];
      // A real field passes through zero, so its size is the largest that it has had.
      const [total, varying] = [size.mean + size.varying, size.varying].map((now, j) =>
        Math.max(now, field.largest[j] / grid.cellVolume),
      );
      const floor = this.spectra.floorOf(field) / grid.cellVolume;
      const shares = gap.mean / Math.max(total, floor) + gap.varying / Math.max(field.sizeOf(total, varying), floor);
      return Math.sqrt(shares) || 0;
    };
    return { makeTwin, distance, names: Object.keys(withoutRates(fields)), order, dt: setting.dt, steps };
  }
}
