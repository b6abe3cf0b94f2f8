/** Standing and travelling waves, u_j = U_j(x − ct) exp(−iω_j t). The kernel knows their keys; an equation finds them. */
import type { Numeric } from "../keys/keys.ts";
import type { FieldData } from "../space/field.ts";

/** With this key the initial data are a guess, and the run starts from the steady wave near it. */
export interface SteadyInput {
  /** ω of each field, as a formula of constants; 0 by default. */
  readonly frequency?: Readonly<Record<string, Numeric>>;
  /** c along the first axis that is not radial, or one for each axis; 0 by default. */
  readonly speed?: Numeric | readonly Numeric[];
  /** The constants to solve for. Their values are guesses. */
  readonly free?: readonly string[];
  /** Equations between numbers, such as `"integral(abs2(u)) = 4"`. */
  readonly conditions?: readonly string[];
  /** What is added to each field before the run. The formulas may read the wave. */
  readonly perturbation?: Readonly<Record<string, Numeric>>;
}

/** The frame in which a wave stands still. */
export interface Frame {
  /** By field. */
  readonly frequency: Readonly<Record<string, number>>;
  /** By axis. */
  readonly speed: readonly number[];
}

export interface SteadyReport extends Frame {
  /** The values that were found for the free constants. */
  readonly constants: Readonly<Record<string, number>>;
  /** That of the equations and the conditions, each over the size of its own terms. */
  readonly residual: number;
  readonly iterations: number;
  /** What was held to single the wave out: the conditions, and the means or far fields that the equations leave open. */
  readonly held: readonly string[];
}

type Fields = Readonly<Record<string, FieldData>>;

/** What a run needs of its wave, and a checkpoint keeps. */
export interface SteadyStart {
  readonly report: SteadyReport;
  /** The wave with its perturbation. */
  readonly initial: Fields;
}

export interface SteadyWave extends SteadyStart {
  readonly fields: Fields;
  readonly guess: Fields;
}
