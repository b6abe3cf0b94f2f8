/** When a run is looked at. Snapshots have no say in it. */

/** A look costs a few steps, so there are this many steps to each, within these counts. */
const STEPS_PER_LOOK = 250;
const [FEWEST, MOST] = [6, 256];
/** On a small grid a look costs more than that, whatever the size: there are this many steps times points to each. */
const WORK_PER_LOOK = 2 ** 19;
const ADAPTIVE_LOOKS = 16;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** @param steps Undefined for adaptive steps. */
export function countLooks(steps: number | undefined, points: number): number {
  if (steps === undefined) return ADAPTIVE_LOOKS;
  return Math.min(
    MOST,
    Math.max(
      Math.min(FEWEST, Math.ceil(steps / 8) || 1),
      Math.floor(steps / Math.max(STEPS_PER_LOOK, WORK_PER_LOOK / points)),
    ),
  );
}

/** An a priori bound costs about a step, so the solution can be timed more often than it is looked at. */
export const countBounds = (steps: number): number =>
  Math.min(MOST, Math.max(ADAPTIVE_LOOKS, Math.floor((2 * steps) / STEPS_PER_LOOK)));

/**
 * The share of the run at which the first look after `reached` is due. Looks are spaced unevenly, so that no period of
 * the solution hides between them. One falls on the end, and they go on past it.
 */
export function lookAfter(reached: number, looks: number): number {
  for (let look = Math.floor(reached * looks) + 1; ; look++) {
    const share = (look - (look % looks === 0 ? 0 : 0.6 * ((look * GOLDEN) % 1))) / looks;
    if (share > reached) return share;
  }
}
