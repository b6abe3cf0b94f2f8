import { tell } from "./print.ts";
import { duration, type ProgressView, TimeLeft } from "./time-left.ts";

/** In milliseconds. Each gap is as long as the run so far, up to the longest. */
const FIRST = 10_000;
const LONGEST_GAP = 300_000;

/** A line now and then, for a log file. A short run writes none. */
export function progressLog(now = Date.now, write = tell): ProgressView {
  const estimate = new TimeLeft();
  let began: number | undefined;
  let due = FIRST;
  return {
    update(progress, name = "t"): void {
      began ??= now();
      const elapsed = now() - began;
      estimate.mark(progress, elapsed);
      if (elapsed < due || progress.fraction >= 1) return;
      due = elapsed + Math.min(elapsed, LONGEST_GAP);
      const { time, left } = estimate.words();
      const parts = [`${name} = ${time}`, `${progress.steps} steps in ${duration(elapsed / 1000)}`, left].filter(
        Boolean,
      );
      write(`progress: ${Math.floor(100 * progress.fraction)}%, ${parts.join(", ")}`);
    },
    clear(): void {},
  };
}
