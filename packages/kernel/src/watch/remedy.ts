/** The points and the step that a warning advises: tried if the run is cheap, and extrapolated if not. */
import { product } from "../engine/engine.ts";
import type { CheckedProblem } from "../model/problem.ts";
import { type Reruns, type RunState, unlessRefused, type Work } from "../refinement/rerun.ts";
import { type Errors, FINER, type Found, finerShape, Search, worstOf } from "../refinement/search.ts";
import { withShape } from "../refinement/variants.ts";
import { HARMLESS } from "./causes.ts";
import type { WatchedField } from "./fields.ts";
import type { Remedy } from "./messages.ts";
import { Distances } from "./richardson.ts";
import { ADVICE_FACTOR, cheapWork, isCheap, type WatchedRun } from "./run.ts";

interface Trial {
  readonly run: WatchedRun;
  readonly reruns: Reruns;
  readonly fields: readonly WatchedField[];
  readonly start: RunState;
  /** The run from `start` on. */
  restOfRun(): CheckedProblem;
}

export type Searched = Omit<Found, "settings"> & { remedy?: Remedy };

/** Looks for settings that make the error harmless. @param share The first guess has this share of the run's steps. */
export function* searchRemedy(
  { run, reruns, fields, start, restOfRun }: Trial,
  share: number,
): Work<Searched | undefined> {
  const { setting, checked, model, stepper, steps } = run;
  const { grid, dt } = setting;
  if (model.noise || start.grid.size < grid.size || (steps && !isCheap(run))) return undefined;
  const rest = restOfRun();
  const budget = Math.max(cheapWork(run) / 2, ADVICE_FACTOR * (steps ?? 1) * grid.size);
  const search = new Search(
    {
      problem: steps ? { ...rest, time: { ...rest.time, step: dt / share }, output: { snapshots: 1 } } : rest,
      reruns,
      order: checked.scheme.order,
      space: stepper.frequencyError ? "algebraic" : "spectral",
      onGrid: (shape): CheckedProblem => ({
        ...withShape(rest, shape, () => start.fields, reruns.engine),
        output: { snapshots: 1 },
      }),
      budget: { most: budget, blind: budget / 4 },
      // biome-ignore lint/correctness/useYield: these distances take no steps
      *errors(coarse, fine): Work<Errors> {
        return new Distances(fields, start, reruns).between(coarse, fine);
      },
    },
    HARMLESS,
  );
  const found = yield* unlessRefused(search.find());
  if (!found || found.obstacle) return found;
  const { step = dt, tolerance } = search.problemFor({ ...found.settings, shape: grid.shape }).time;
  const remedy = {
    shape: product(found.settings.shape) > grid.size ? found.settings.shape : undefined,
    ...(steps
      ? { step: step < dt ? step : undefined }
      : { tolerance: found.time && worstOf(found.time) > HARMLESS / 8 ? tolerance : undefined }),
    isMeasured: true,
  };
  return remedy.shape || ("step" in remedy && remedy.step) || ("tolerance" in remedy && remedy.tolerance)
    ? { remedy }
    : undefined;
}

/** @param error What the error may come to by the end. */
export function extrapolatedRemedy(
  run: WatchedRun,
  error: number,
  pointsFactors: readonly number[] | undefined,
): Remedy {
  const { setting, checked, model, stepper, steps } = run;
  // An error this large is not yet in the range where a high order shows.
  const excess = Math.min(error, 10) / (HARMLESS / 2);
  if (pointsFactors) {
    const least = stepper.frequencyError ? Math.sqrt(excess) : 2;
    const shape = finerShape(setting.grid, (axis) =>
      pointsFactors[axis] > 1 ? Math.max(least, pointsFactors[axis]) : 1,
    );
    return { shape, isMeasured: false };
  }
  if (!steps) return { tolerance: (setting.problem.time.tolerance ?? 0) / excess, isMeasured: false };
  const step = setting.dt * Math.min(1 / 2, excess ** (-1 / Math.min(checked.scheme.order, 3)));
  // Past π over the highest frequency, modes can resonate with the step.
  const resonant = Math.PI / (model.highestFrequency ?? 0);
  return { step: resonant > step / FINER ** 2 ? Math.min(step, resonant) : step, isMeasured: false };
}
