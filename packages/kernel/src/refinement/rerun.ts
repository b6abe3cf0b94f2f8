/** Runs that are made only to be compared: the same problem at another step, on another grid or from disturbed data. */

import type { EngineOptions } from "../engine/choose.ts";
import type { Doubles } from "../engine/ranks/lazy-array.ts";
import { NumericalError, ProblemError } from "../errors.ts";
import type { Invariants, Model } from "../model/equation.ts";
import type { CheckedProblem } from "../model/problem.ts";
import type { FieldData } from "../space/field.ts";
import type { Grid } from "../space/grid.ts";
import { squares } from "../space/measure.ts";
import { resampleField } from "../space/standalone.ts";

/** A calculation that pauses after each time step, and says how many points that step moved. */
export type Work<Result = void> = Generator<number, Result, void>;

export function complete<Result>(work: Work<Result>): Result {
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
  }
}

export interface RunState {
  readonly time: number;
  /** A moving grid is where it now stands. */
  readonly grid: Grid;
  readonly fields: Readonly<Record<string, FieldData<Doubles>>>;
}

export interface Rerun {
  /** Whether the set-up found the step unstable, or too long for a formula in t. */
  readonly distrustsStep: boolean;
  /** Whether a formula depends on t. */
  readonly isDriven: boolean;
  readonly rates: NonNullable<Model["rates"]>;
  /** Steps on to the snapshot of this number. Throws a NumericalError if the run breaks down. */
  advanceTo(snapshot: number): Work;
  state(): RunState;
  /** For each axis, the largest share of a field's norm that now lies in the tail of its spectrum. */
  tails(): number[];
  readonly invariants: Invariants;
  dispose(): void;
}

/** Sets reruns up. They share nothing with any other run, so they cannot change it. */
export interface Reruns {
  readonly engine: EngineOptions;
  start(problem: CheckedProblem): Rerun;
}

export function* withRerun<Result>(
  reruns: Reruns,
  problem: CheckedProblem,
  work: (run: Rerun) => Work<Result>,
): Work<Result> {
  const run = reruns.start(problem);
  try {
    return yield* work(run);
  } finally {
    run.dispose();
  }
}

/** The state at a snapshot, or the error with which the run broke down. */
export function* stateAt(run: Rerun, snapshot: number): Work<RunState | NumericalError> {
  try {
    yield* run.advanceTo(snapshot);
    return run.state();
  } catch (error) {
    if (error instanceof NumericalError) return error;
    throw error;
  }
}

/** ∫|u|² of a field, or ∫|u − v|² on the finer grid, each as the mean's part and the rest. */
export function squaresOf(name: string, fine: RunState, coarse?: RunState, engine?: EngineOptions): Squares {
  const other = coarse && resampleField(coarse.fields[name], coarse.grid, fine.grid.shape, engine);
  return squares(fine.grid, fine.fields[name], other);
}

export type Squares = ReturnType<typeof squares>;
export const normOf = ({ mean, varying }: Squares): number => Math.sqrt(mean + varying);

/** Moving windows that stand in different places cannot be compared. */
export const areAligned = (a: RunState, b: RunState): boolean =>
  a.grid.axes.every(({ from, length }, axis) => Math.abs(from - b.grid.axes[axis].from) <= 1e-9 * length);

/** A rerun that cannot be set up says nothing. */
export function* unlessRefused<Result>(work: Work<Result>): Work<Result | undefined> {
  try {
    return yield* work;
  } catch (error) {
    if (error instanceof NumericalError || error instanceof ProblemError) return undefined;
    throw error;
  }
}
