/** Tells the page how a long search goes. */
import { typeset } from "@dispersive/figures";
import type { SearchProgress } from "@dispersive/kernel";

export type Report = (progress: string) => void;

/** A search that is over sooner than this passes in silence. */
const GAP_MS = 200;

export function throttled(report: Report): Report {
  let due = performance.now() + GAP_MS;
  return (progress): void => {
    if (performance.now() < due) return;
    due = performance.now() + GAP_MS;
    report(progress);
  };
}

export const searchText = ({ isSteady, passes, residual, target }: SearchProgress): string =>
  `Searching for the ${isSteady ? "steady wave" : "ground state"}: iteration ${passes}. ` +
  `The residual is ${typeset(residual, 2)}, and must fall to ${typeset(target, 2)}.`;
