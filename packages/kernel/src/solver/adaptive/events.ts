/** Makes adaptive steps land on stops and on the switches of formulas, and keeps each step on its own side of them. */
import type { Clock } from "../../model/clock.ts";
import type { Timeline } from "../timeline/timeline.ts";

/** The share of the tolerance by which the clock may misread a step. */
const SHARE_FOR_CLOCK = 1e-3;

export class EventLocator {
  constructor(
    private readonly timeline: Timeline,
    private readonly clock: Clock,
    private readonly tolerance: number,
  ) {}

  /** The longest step from now, up to this one, that crosses no event. */
  limit(step: number): number {
    const time = this.clock.time.value;
    const limited = this.timeline.limit(time, step);
    // The clock rounds a step that is short beside the time, and the stepper must then take the same.
    const rounded = time + limited - time;
    return Math.abs(rounded - limited) > SHARE_FOR_CLOCK * this.tolerance * limited ? rounded : limited;
  }

  /** Until `leave`, formulas are read within this step, short of an event at either end. Says whether it ends on one. */
  enter(step: number): boolean {
    const { clock, timeline } = this;
    const time = clock.time.value;
    const end = time + step;
    const endsOnEvent = timeline.isEdge(end);
    clock.earliest.value = timeline.isEdge(time) ? time + timeline.margin(time) : -Infinity;
    clock.latest.value = endsOnEvent ? end - timeline.margin(end) : Infinity;
    return endsOnEvent;
  }

  leave(): void {
    this.clock.earliest.value = -Infinity;
    this.clock.latest.value = Infinity;
  }

  moveClock(step: number): void {
    this.clock.time.value = this.timeline.snapped(this.clock.time.value + step);
  }

  /** Calls `work` with the formulas held at each of their peaks, for as long as it returns true. */
  atEachPeak(work: () => boolean): void {
    for (const time of this.timeline.peakTimes()) {
      this.clock.earliest.value = this.clock.latest.value = time;
      if (!work()) break;
    }
    this.leave();
  }
}
