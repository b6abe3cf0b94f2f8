/** What the figures read of a run. The command has it from a folder, and the playground from its solvers. */

import type { FieldData, Grid, Samples } from "@dispersive/kernel";
import type { Doubles, Feature } from "@dispersive/kernel/internal";
import type { RunSummary } from "@dispersive/shared";

/** States on a grid at some times: those of a run, or the differences of two. */
export interface Snapshots {
  readonly record: Pick<RunSummary, "problem">;
  readonly grid: Grid;
  readonly count: number;
  time(snapshot: number): number;
  /** Where each axis begins. It differs from the grid's own ends if the window moves. */
  origin(snapshot: number): number[];
}

/** Snapshots whose values can be read. Each read gives a new array. */
export interface SavedFields extends Snapshots {
  readonly record: Pick<RunSummary, "problem" | "fields" | "lastFields">;
  /** The run itself, if this is a section of it. Spectra are taken there. */
  readonly computed?: SavedFields;
  field(name: string, snapshot: number): FieldData;
  /** A field's values from one point up to another, in C order. */
  stretch(name: string, snapshot: number, from: number, to: number): FieldData;
}

export interface Run extends SavedFields {
  readonly record: RunSummary;
  /** The view with all the times and invariants, where this one shows only the last state. */
  readonly history: Run;
  /** `t` and the observables; undefined if there are none. */
  observables(): Samples | undefined;
  /** `t` and the invariants at each snapshot, by name. */
  invariants(): Iterable<Record<string, number>>;
}

/** A potential or an absorbing layer. */
export interface DrawnFeature extends Omit<Feature, "at" | "lend"> {
  at(time: number): Doubles;
}
