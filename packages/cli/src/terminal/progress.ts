import { SingleBar } from "cli-progress";
import { type ProgressView, TimeLeft } from "./time-left.ts";

/** A bar on stderr, which must be a terminal. */
export function progressBar(): ProgressView {
  const bar = new SingleBar({
    format: "{bar} {percentage}%  {name} = {time}  {left}",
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
    update(progress, name = "t"): void {
      estimate.mark(progress, performance.now());
      const words = { ...estimate.words(), name };
      if (bar.isActive) bar.update(progress.fraction, words);
      else bar.start(1, progress.fraction, words);
    },
    clear: (): void => bar.stop(),
  };
}
