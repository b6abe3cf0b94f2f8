import type { EngineOptions } from "../engine/choose.ts";
import type { Numeric } from "../keys/keys.ts";
import type { CheckedProblem } from "../model/problem.ts";
import type { Checked } from "../problem/check.ts";
import type { Reruns } from "../refinement/rerun.ts";
import type { Result } from "../solver/run.ts";
import type { FieldSet } from "../solver/solver.ts";
import type { NormName } from "./norm.ts";

/** What a study needs from an equation package. */
export interface Solvers {
  check(problem: unknown): Checked;
  solve(problem: CheckedProblem): Result;
  reruns(checked: Checked): Reruns;
  initialFields(problem: CheckedProblem): FieldSet;
  /** The warnings that setting the problem up gives. */
  initialWarnings(problem: CheckedProblem): readonly string[];
}

export interface ErrorMeasure extends EngineOptions {
  /** `l2` by default. */
  readonly norm?: NormName;
  /** The field whose error is measured; the equation's first by default. */
  readonly field?: string;
}

export interface ConvergeOptions extends ErrorMeasure {
  /** The names of the schemes to compare; the problem's own by default. */
  readonly compare?: readonly string[];
  /** Step sizes. With no list at all, the problem's step is halved three times. */
  readonly steps?: readonly Numeric[];
  /** Counts of steps, in place of their sizes. */
  readonly stepCounts?: readonly Numeric[];
  /** Points along x; the other axes keep their proportion. Beside a list of steps, the two are refined together. */
  readonly points?: readonly Numeric[];
  /** Repeats the study for each value of one key, such as `parameters.c`. */
  readonly over?: { readonly key: string; readonly values: readonly unknown[] };
  /** The exact solution, a formula in the coordinates and t. Without it a finer run is the reference. */
  readonly exact?: string;
  /** The scheme of that finer run. */
  readonly reference?: string;
  /** Called before each run, with a few words on it. */
  onRun?(description: string): void;
}

export interface StudyRun {
  readonly step: number;
  readonly steps: number;
  readonly points: readonly number[];
  /** The grid's spacing along x. */
  readonly spacing: number;
  /** At `time.end`, and absolute. Null if the run or the reference failed. */
  readonly error: number | null;
  /** The order between the run before and this one, if both count in the fit. */
  readonly localOrder: number | null;
  /** The time spent stepping; for a short run, the best of a few. */
  readonly seconds: number | null;
  /** Why the run stays out of the fit, if it does. */
  readonly excluded?: "failed" | "rounding" | "reference" | "plateau";
  /** The message of a failure. */
  readonly failure?: string;
  readonly warnings: readonly string[];
}

/** The finer run that stands in for the exact solution. */
export interface ReferenceRun {
  readonly scheme: string;
  readonly steps: number;
  readonly points: readonly number[];
  /** An estimate of its own error; null if it failed at every resolution. */
  readonly error: number | null;
  readonly failure?: string;
}

export interface Study {
  readonly scheme: string;
  /** The key and value of `over`. */
  readonly key?: string;
  readonly value?: unknown;
  /** What the order refers to: the step, or the grid's spacing. */
  readonly variable: "step" | "spacing";
  /** The slope of log error over the runs that are not excluded; null if fewer than two remain. */
  readonly order: number | null;
  readonly field: string;
  readonly norm: string;
  /** The norm of the true solution, against which to weigh the errors; null if there is no reference. */
  readonly size: number | null;
  readonly reference: "exact" | ReferenceRun;
  readonly runs: readonly StudyRun[];
}
