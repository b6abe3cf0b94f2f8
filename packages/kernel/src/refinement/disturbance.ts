/** How a run answers small changes in its data. */

import type { EngineOptions } from "../engine/choose.ts";
import { NumericalError } from "../errors.ts";
import { labelOf } from "../model/names.ts";
import type { CheckedProblem } from "../model/problem.ts";
import { scatter } from "../space/scatter.ts";
import { withSpace } from "../space/standalone.ts";
import { normOf, type Reruns, type RunState, squaresOf, stateAt, type Work, withRerun } from "./rerun.ts";

/** The share by which the fields are disturbed, to find the levels below which they are at rest. */
export const DISTURBANCE = 0.01;
/** Stands for the count of adaptive steps, where that is not known. */
export const USUAL_STEPS = 1000;
/** Variations below this share of a field's mean cannot be told from the rounding of a long run. */
export const FAINTEST = 1e-8;
/**
 * The disturbed run takes this many steps. They should be as long as is stable, so that the answer has time to level off.
 * They begin at this factor above the run's own, and shrink by it as often as they are unstable.
 */
const [STEPS, SHRINKING, MOST_TRIES] = [16, 8, 8];
/** In twice the time, a stable answer grows by a power of two that counts the fields through which it has come. */
const STABLE_GROWTH = 2 ** 3;

/** The problem from the fields `factor · u + amplitude · noise`, where the noise has a mean square of 1. */
function startingFrom(
  problem: CheckedProblem,
  { grid, fields }: RunState,
  change: (name: string) => { factor: number; amplitude: number },
  engine: EngineOptions,
): CheckedProblem {
  const changed = withSpace(
    grid,
    (space) =>
      Object.entries(fields).map(([name, values]) => {
        const u = space.load(values);
        const bindings = { u, noise: scatter(grid), ...change(name) };
        space.assign(u, "factor * u + amplitude * sqrt(12) * interior * noise", bindings, { once: true })();
        return [name, u.localCopy()];
      }),
    engine,
  );
  return { ...problem, initial: { ...problem.initial, ...Object.fromEntries(changed) } };
}

/** The same problem to all the digits that matter, which rounds in another way. */
export const roundedOtherwise = (problem: CheckedProblem, start: RunState, engine: EngineOptions): CheckedProblem =>
  startingFrom(problem, start, () => ({ factor: 1 + 4 * Number.EPSILON, amplitude: 0 }), engine);

/**
 * A field whose driving terms cancel, as the velocity of a lake at rest, holds nothing but error, and cannot be measured
 * against itself. Its scale is what it would become if the terms did not quite cancel. So this disturbs all fields, and
 * returns the norm of the change in each a few steps later.
 * @param problem It starts from `state`.
 */
export function* restLevels(
  reruns: Reruns,
  problem: CheckedProblem,
  state: RunState,
  { step, span }: { step: number; span: number },
): Work<Record<string, number>> {
  const { time: start, grid } = state;
  const names = Object.keys(state.fields);
  const noise = (name: string): { factor: number; amplitude: number } => {
    const { mean, varying } = squaresOf(name, state);
    return { factor: 1, amplitude: DISTURBANCE * Math.sqrt(Math.max(varying, FAINTEST ** 2 * mean) / grid.volume) };
  };
  const disturbed = startingFrom(problem, state, noise, reruns.engine);
  const longest = Math.min(STEPS * SHRINKING * step, span);
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const end = start + longest / SHRINKING ** tries;
    const brief = {
      time: { ...labelOf(problem.time), start, end, step: (end - start) / STEPS },
      output: { ...problem.output, snapshots: 2 },
    };
    const statesOf = (variant: CheckedProblem): Work<(RunState | NumericalError)[]> =>
      withRerun(reruns, { ...variant, ...brief }, function* (run) {
        return [yield* stateAt(run, 1), yield* stateAt(run, 2)];
      });
    const [ours, theirs] = [yield* statesOf(problem), yield* statesOf(disturbed)];
    const [half, levels] = ours.map((own, j) => {
      const other = theirs[j];
      if (own instanceof NumericalError || other instanceof NumericalError) return names.map(() => NaN);
      return names.map((name) => normOf(squaresOf(name, own, other, reruns.engine)));
    });
    if (levels.every((level, j) => level <= STABLE_GROWTH * half[j] || half[j] === 0))
      return Object.fromEntries(names.map((name, j) => [name, levels[j] || 0]));
  }
  return Object.fromEntries(names.map((name) => [name, 0]));
}
