/** What the figures read of a run. The command has it from a folder, and the playground from its solvers. */

import {
  type CheckedProblem,
  type Feature,
  type FieldData,
  figure,
  Grid,
  type GroundStateReport,
  type InvariantDrift,
  type Samples,
} from "@dispersive/kernel";
import type { Doubles } from "@dispersive/kernel/engine";

export interface RunSummary {
  readonly status: "running" | "complete" | "interrupted" | "failed";
  /** The name of the problem file or example. */
  readonly name: string;
  readonly problem: CheckedProblem;
  readonly steps: number;
  readonly step: number;
  /** Those that the run began from, by name. */
  readonly groundStates?: Readonly<Record<string, GroundStateReport>>;
  readonly invariants: Readonly<Record<string, InvariantDrift>>;
  readonly warnings: readonly string[];
  /** The fields of which there are snapshots. */
  readonly fields: readonly string[];
  /** The others, of which only the last state is kept. */
  readonly lastFields?: readonly string[];
}

/** States on a grid at some times: those of a run, or the differences of two. */
export interface Snapshots {
  readonly grid: Grid;
  readonly count: number;
  time(snapshot: number): number;
  /** Where each axis begins. It differs from the grid's own ends if the window moves. */
  origin(snapshot: number): number[];
}

/** Snapshots whose values can be read. Each read gives a new array. */
export interface SavedFields extends Snapshots {
  readonly record: Pick<RunSummary, "problem" | "fields" | "lastFields">;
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

export const observableNames = ({ output }: CheckedProblem): string[] => Object.keys(output?.observables ?? {});

/** The scheme, the grid and the steps, each in a few words. */
export function describeRun({ problem, steps, step }: RunSummary): string[] {
  const { shape, size, boundary } = new Grid(problem.grid);
  const { start, end, tolerance } = problem.time;
  const counted = `${steps} step${steps === 1 ? "" : "s"}`;
  const sized = tolerance === undefined ? `of ${figure(step, 6)}` : `for tolerance ${figure(tolerance)}`;
  return [
    problem.scheme.name,
    `${shape.join(" × ")} point${size === 1 ? "" : "s"}${{ periodic: "", dirichlet: " (Dirichlet)", neumann: " (Neumann)" }[boundary]}`,
    end === start ? "no steps" : `${counted} ${sized}`,
  ];
}
