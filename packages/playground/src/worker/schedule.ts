/** When a run is looked at, and which of its states are kept. */
import { type CheckedProblem, Grid } from "@dispersive/kernel";
import { countSteps } from "@dispersive/kernel/internal";

const USUAL_SNAPSHOTS = 100;
const FEWEST_FRAMES = 600;
const MOST_FRAMES = 1200;
const MOST_SAMPLES = 10_000;
/** Values of each scheme that are kept for download, and again for looking back: 64 MiB, if complex. */
const KEPT_VALUES = 2 ** 22;

/** Progress is counted in ticks: fixed steps, or with adaptive steps the frames. */
export class Schedule {
  readonly ticks: number;
  readonly isAdaptive: boolean;
  /** The count of intervals between the states that are looked at. */
  readonly frames: number;
  /** Says so if less is kept than the problem asks for. */
  readonly note: string | undefined;
  private readonly snapshots: number;
  private readonly stride: number | undefined;
  private readonly remembered: number;
  private readonly sampling: Pick<CheckedProblem["output"], "samples" | "stepsPerSample">;

  /** @param isStated Whether the user has asked for snapshots. */
  constructor({ grid, time, initial, output }: CheckedProblem, isStated: boolean) {
    this.isAdaptive = time.tolerance !== undefined && time.end !== time.start;
    const steps = this.isAdaptive ? Infinity : countSteps(time);
    const wanted = Math.min(steps, isStated ? output.snapshots : USUAL_SNAPSHOTS);
    const room = Math.max(1, Math.floor(KEPT_VALUES / new Grid(grid).size / Math.max(1, Object.keys(initial).length)));
    this.snapshots = Math.max(1, Math.min(wanted, room, MOST_FRAMES));
    this.stride = this.snapshots === wanted ? output.stepsPerSnapshot : undefined;
    this.frames = steps <= MOST_FRAMES ? steps : this.snapshots * Math.ceil(FEWEST_FRAMES / this.snapshots);
    this.ticks = this.isAdaptive ? this.frames : steps;
    this.remembered = Math.ceil(this.frames / room);
    const { stepsPerSample, samples = stepsPerSample ? Math.ceil(steps / stepsPerSample) : 0 } = output;
    this.sampling =
      stepsPerSample && samples <= MOST_SAMPLES ? { stepsPerSample } : { samples: Math.min(samples, MOST_SAMPLES) };
    const cuts = [
      isStated && this.snapshots < wanted && `${this.snapshots} of the ${wanted} snapshots`,
      samples > MOST_SAMPLES && `${MOST_SAMPLES} of the ${samples} samples`,
    ].filter(Boolean);
    this.note = cuts.length > 0 ? `To save memory, the page keeps ${cuts.join(" and ")} after the start.` : undefined;
  }

  isFrame(tick: number): boolean {
    return this.fallsOn(tick, this.frames);
  }

  /** Whether the state is kept for looking back. */
  isRemembered(tick: number): boolean {
    return this.isFrame(tick) && Math.round((tick * this.frames) / this.ticks) % this.remembered === 0;
  }

  /** Snapshots fall where they do in a run of the command. */
  isSaved(tick: number): boolean {
    return this.stride ? tick % this.stride === 0 || tick === this.ticks : this.fallsOn(tick, this.snapshots);
  }

  /** The `output` of a solver that begins at this tick. */
  outputFrom(tick: number, { allow, observables }: CheckedProblem["output"]): CheckedProblem["output"] {
    const { samples = 0, stepsPerSample } = this.sampling;
    const rest = Math.max(1, Math.round(samples * (1 - tick / (this.ticks || 1))));
    const snapshots = this.isAdaptive ? this.ticks - tick : 1;
    return {
      allow,
      snapshots,
      ...(observables && { observables, ...(stepsPerSample ? { stepsPerSample } : { samples: rest }) }),
    };
  }

  private fallsOn(tick: number, count: number): boolean {
    return tick === Math.round((Math.round((tick * count) / this.ticks) * this.ticks) / count);
  }
}
