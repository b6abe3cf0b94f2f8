/** How far a run has come and how long it has to go, in words. */
import type { Progress } from "@dispersive/kernel";
import { figure, figureWithin } from "@dispersive/kernel/internal";

export interface ProgressView {
  /** @param name What the problem calls the time. */
  update(progress: Progress, name?: string): void;
  /** Makes way for a message. */
  clear(): void;
}

/** The time left is estimated from the speed over about this long, since adaptive steps change it. */
const WINDOW_MS = 20_000;

export function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${figure(seconds / 3600, 2)} h`;
}

export class TimeLeft {
  private readonly marks: (Progress & { at: number })[] = [];

  /** @param at The clock's reading, in milliseconds. */
  mark(progress: Progress, at: number): void {
    const { marks } = this;
    marks.push({ ...progress, at });
    while (marks.length > 2 && at - marks[0].at > WINDOW_MS) marks.shift();
  }

  /** At the last mark. `left` is empty until the speed is known. */
  words(): { time: string; left: string } {
    const [first, { time, fraction, at }] = [this.marks[0], this.marks[this.marks.length - 1]];
    const gained = fraction - first.fraction;
    const seconds = ((1 - fraction) * (at - first.at)) / gained / 1000;
    return {
      time: figureWithin(time, (time - first.time) / gained, 4),
      left: Number.isFinite(seconds) ? `${duration(seconds)} left` : "",
    };
  }
}
