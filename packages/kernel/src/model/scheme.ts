import type { Operation } from "../engine/engine.ts";
import type { Formula, Scalar } from "../formula/bindings.ts";
import type { Shape, TableInput, TableOutput } from "../keys/keys.ts";
import type { Field } from "../space/field.ts";
import type { Invariants, Reading } from "./equation.ts";
import type { CheckedProblem } from "./problem.ts";

/** Everything that one step hands to the next. A checkpoint saves exactly this. */
export type State = Readonly<Record<string, Field | Scalar>>;

export interface Sampling {
  /** The count of times in a step at which the formulas are read. */
  readonly samples: number;
  /** Oscillations at the multiples of this angular frequency are integrated exactly. */
  readonly exactFrequency?: number;
}

export interface Stepper {
  /** Advances the state from `clock.time` by one step. */
  readonly step: Operation;
  /** The model's fields by default. */
  readonly state?: State;
  /** Writes the model's fields from the state, which it must leave as it is. Not called before the first step. */
  readonly output?: Operation;
  /** In place of the equation's: the discrete invariants that this scheme keeps. */
  readonly invariants?: Invariants;
  /** In place of the model's, if this scheme divides the equations otherwise. */
  readonly reading?: Reading;
  /** Where each axis now begins, if the grid moves. */
  origin?(): number[];
  /** The likely cause and the remedy, should values stop being finite. */
  readonly advice?: string;
  /** A sentence to end warnings of the step or of drift with, such as which scheme would hold. */
  readonly remedy?: string;
  /** For a scheme that is not spectral: the error of its frequency in space, a formula on the modes. */
  readonly frequencyError?: Formula;
  /**
   * The last step's error in the state's array of this name, relative to that whole array, if the scheme can estimate it.
   * @param part Asks for the error of the array's mean, or of the rest. The whole error is a safe answer to both.
   */
  estimate?(name: string, part?: "mean" | "varying"): number;
  /** How fixed steps of this length would read the formulas' t, if more finely than the scheme's order suggests. */
  sampling?(step: number): Sampling;
}

export interface Scheme<
  EquationName extends string = string,
  Name extends string = string,
  Options extends Shape = Shape,
  Context = unknown,
> {
  readonly equation: EquationName;
  readonly name: Name;
  /** The order in time on smooth data, with the default options. */
  readonly order: number;
  /** What the scheme is for, in one line. */
  readonly summary: string;
  /** Authors and year. */
  readonly reference: string;
  /** The keys that may stand beside `scheme.name`. */
  readonly options?: Options;
  /** Takes `time.tolerance`. It must then bind `clock.step`, and keep a state apart from the model's fields. */
  readonly adaptive?: boolean;
  /** As its step shrinks it tends to a grid solution of its own, so no other scheme can serve as its reference. */
  readonly ownLimit?: boolean;
  /** False for differences and elements in space, which do not run under MPI. */
  readonly spectral?: boolean;
  /** Throws a ProblemError if the scheme does not fit the problem. */
  check?(problem: CheckedProblem<unknown, unknown>, options: TableOutput<Options>): void;
  /** Makes the scheme's work fields and coefficients. A bare operation is a step that updates the model's fields. */
  prepare(context: Context, options: TableOutput<Options>): Stepper | Operation;
}

export function defineScheme<
  const EquationName extends string,
  const Name extends string,
  Context,
  Options extends Shape = Record<never, never>,
>(scheme: Scheme<EquationName, Name, Options, Context>): Scheme<EquationName, Name, Options, Context> {
  return scheme;
}

/** The `scheme` tables that an equation accepts, from its package's list of schemes. */
export type SchemeChoice<Listed, EquationName extends string> =
  Listed extends Scheme<EquationName, infer Name, infer Options, infer _>
    ? { readonly name?: Name } & TableInput<Options>
    : never;
