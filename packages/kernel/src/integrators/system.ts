/** The systems v' = Lv + N(v, t) that the exponential and Lawson steppers take. */
import type { Operation } from "../engine/engine.ts";
import type { Formula } from "../formula/bindings.ts";
import type { Field } from "../space/field.ts";

export type NamedFields = Readonly<Record<string, Field>>;

/** An equation in Fourier space. */
export interface SemilinearSystem {
  /** The spectrum of the initial data. The stepper advances it in place, so make a new one for each stepper. */
  readonly spectrum: Field;
  /** The symbol L, a formula on the modes. */
  readonly linear: Formula;
  /** The operation `result ← N(v, t)`, which leaves `v` as it is. */
  nonlinear(v: Field, result: Field, t: Formula): Operation;
  /** Writes the model's fields from `spectrum`. */
  readonly output: Operation;
}

/** A matrix of formulas on the modes: `L.u.v` is what v adds to u'. Absent entries are zero. */
export type LinearPart = Readonly<Record<string, Readonly<Record<string, Formula>>>>;

/** Several equations in Fourier space. Fields that L joins must have the same modes. */
export interface CoupledSystem {
  /** As `spectrum` in a SemilinearSystem. Their names are those of the stepper's state. */
  readonly spectra: NamedFields;
  readonly linear: LinearPart;
  /** The fields for which N is not zero; all by default. The `result` of `nonlinear` holds only these. */
  readonly forced?: readonly string[];
  nonlinear(v: NamedFields, result: NamedFields, t: Formula): Operation;
  readonly output: Operation;
}

/**
 * The flow of a further linear part, which varies in time and commutes with L, from one fraction of the coming step to
 * another. It acts in place on those of the fields that it is given.
 */
export type TimedFlow = (fields: NamedFields, from: number, to: number) => Operation;

export function asCoupled(system: SemilinearSystem | CoupledSystem): Required<CoupledSystem> {
  if ("spectra" in system) return { forced: Object.keys(system.spectra), ...system };
  return {
    spectra: { v: system.spectrum },
    linear: { v: { v: system.linear } },
    forced: ["v"],
    nonlinear: ({ v }, result, t) => system.nonlinear(v, result.v, t),
    output: system.output,
  };
}

/** The groups of fields that L joins. */
export function blocksOf(linear: LinearPart, names: readonly string[]): string[][] {
  const joins = (a: string, b: string): boolean => entryOf(linear, a, b) !== undefined;
  let blocks: string[][] = [];
  for (const name of names) {
    const joined = blocks.filter((block) => block.some((other) => joins(name, other) || joins(other, name)));
    blocks = [...blocks.filter((block) => !joined.includes(block)), [...joined.flat(), name]];
  }
  return blocks;
}

export const entryOf = (linear: LinearPart, row: string, column: string): Formula | undefined =>
  Object.hasOwn(linear, row) && Object.hasOwn(linear[row], column) ? linear[row][column] : undefined;
