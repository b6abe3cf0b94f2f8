/** The cheapest settings that truly reach an accuracy, as a user with the true solution at hand would find them. */

import { cached } from "./cache.ts";
import { errorOf } from "./distance.ts";
import { baseCells, type Case, pose, work } from "./family.ts";
import { reference } from "./reference.ts";
import { expectedSteps, run } from "./run.ts";

export interface Tuned {
  readonly cells: number;
  readonly steps: number;
}

/** The search gives up at this many points times steps. */
const MOST_WORK = 1e7;
/** 4, 6, 8, 12, … */
const CELLS = Array.from({ length: 24 }, (_, j) => (j % 2 ? 6 : 4) * 2 ** (j >> 1));
const stepsAt = (rung: number): number => Math.round(2 ** (rung / 2));

/** The fewest steps that reach the accuracy on one grid. */
function tuneSteps(item: Case, cells: number, accuracy: number): Tuned | undefined {
  const truth = reference(item).fields;
  const errorAt = (rung: number): number =>
    errorOf(item, run(pose(item, { cells, steps: stepsAt(rung) }), { watch: false }).fields, truth, "with mean");
  let rung = Math.max(0, Math.round(2 * Math.log2(expectedSteps(item, accuracy))));
  for (let before = Infinity; ; rung += 2) {
    if (work(item, cells, stepsAt(rung)) > MOST_WORK) return undefined;
    const error = errorAt(rung);
    if (error <= accuracy) break;
    // Half the step has hardly changed the error, so the grid is at fault.
    if (Math.abs(error / before - 1) < 0.1) return undefined;
    before = error;
  }
  while (rung > 0 && errorAt(rung - 1) <= accuracy) rung--;
  return { cells, steps: stepsAt(rung) };
}

export function handTuned(item: Case, accuracy: number): Tuned | undefined {
  return cached({ tuned: item, accuracy }, () => {
    const cost = ({ cells, steps }: Tuned): number => work(item, cells, steps);
    let best: Tuned | undefined;
    for (const cells of CELLS.filter((count) => count >= baseCells(item) / 8 && count <= 16 * baseCells(item))) {
      const tuned = tuneSteps(item, cells, accuracy);
      if (best && (!tuned || cost(tuned) >= cost(best))) break;
      best = tuned;
    }
    return best;
  });
}
