import type { Errors } from "./search.ts";

/** Errors of one field at the end, relative to its norm. */
export interface FieldError {
  /** From a run at a shorter step, or at a tenth of the tolerance, taking the scheme to have its stated order. */
  readonly time: number | null;
  /** The distance from a run with twice the cells on each axis. */
  readonly space: number | null;
}

/** `time` and `space` are those of `field`: the equation's first, unless another's error is ten times as large. */
export interface ErrorEstimate extends FieldError {
  readonly field: string;
  readonly norm: string;
  /** For each estimate that is null, why it could not be made. */
  readonly failures: readonly string[];
  /** The errors of every field that was measured. */
  readonly fields?: Readonly<Record<string, FieldError>>;
  /** That an estimate is large, or cannot be trusted. */
  readonly warnings?: readonly string[];
}

export function estimateOf(
  names: readonly string[],
  norm: string,
  time: Errors | undefined,
  space: Errors | undefined,
  failures: readonly string[],
): ErrorEstimate {
  const errors = names.map((name): FieldError => ({ time: time?.[name] ?? null, space: space?.[name] ?? null }));
  const weights = errors.map((error, j) => (j === 0 ? 10 : 1) * Math.max(error.time ?? 0, error.space ?? 0));
  const shown = weights.indexOf(Math.max(...weights));
  const fields = Object.fromEntries(names.map((name, j) => [name, errors[j]]));
  return { field: names[shown], norm, ...errors[shown], failures, fields };
}
