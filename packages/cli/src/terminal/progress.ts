import { SingleBar } from "cli-progress";
import { type ProgressView, TimeLeft } from "./time-left.ts";

/** A bar on stderr, which must be a terminal. */
export function progressBar(): ProgressView {
  const bar = new SingleBar({
    format: "{bar} {percentage}%  t = {time}  {left}",
    barCompleteChar: "█",
    barIncompleteChar: "░",
    barsize: 30,
    clearOnComplete: true,
    // Leaves the terminal's modes alone, so that a kill cannot strand them.
    linewrap: true,
    gracefulExit: false,
  });
  const estimate = new TimeLeft();
  return {
    update(progress): void {
      estimate.mark(progress, performance.now());
      if (bar.isActive) bar.update(progress.fraction, estimate.words());
      else bar.start(1, progress.fraction, estimate.words());
    },
    clear: (): void => bar.stop(),
  };
}
