import type { SearchProgress } from "@dispersive/kernel";
import { figure } from "@dispersive/kernel/internal";
import { isOnTerminal, showStatus, tell } from "./print.ts";

/** In milliseconds. A log gets its lines ever more seldom. */
const TERMINAL = { first: 300, gap: 100 };
const LOG = { first: 2000, longestGap: 60_000 };

/** Shows on stderr how far a search for a ground state or a steady wave has come, once it has taken a while. */
export function searchStatus(now = Date.now): { update(progress: SearchProgress): void; clear(): void } {
  const began = now();
  const isLive = isOnTerminal();
  let due = isLive ? TERMINAL.first : LOG.first;
  let isShown = false;
  return {
    update({ isSteady, passes, residual, target }): void {
      const elapsed = now() - began;
      if (elapsed < due) return;
      due = elapsed + (isLive ? TERMINAL.gap : Math.min(elapsed, LOG.longestGap));
      const state = `relative residual ${residual.toExponential(0)} (goal ${figure(target)})`;
      (isLive ? showStatus : tell)(
        `${isSteady ? "Steady wave" : "Ground state"}: iteration ${passes}, ${state}, ${Math.round(elapsed / 1000)} s`,
      );
      isShown = true;
    },
    clear(): void {
      if (isShown) showStatus("");
    },
  };
}
