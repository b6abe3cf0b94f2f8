/** What a whole problem is, and the error that both programs must reach on it. */

/** An algorithm or scheme, with a count of fixed steps or, if below 1, a tolerance. */
export type Choice = readonly [method: string, setting: number];

export const isTolerance = (setting: number): boolean => setting < 1;

export interface Entry {
  readonly title: string;
  /** Each axis runs from −reach to reach, and a radius from 0. */
  readonly shape: readonly number[];
  readonly reach: number;
  /** Periodic by default. */
  readonly boundary?: "dirichlet" | "neumann" | "radial";
  readonly end: number;
  /** Each field's formula, which both programs can read. */
  readonly initial: Readonly<Record<string, string>>;
  /** The fixed function V, likewise. */
  readonly potential?: string;
  /** With the noise `eta`, the answer is the mean of |u|⁴ over the box and the paths. */
  readonly noise?: { readonly paths: number; readonly complex: boolean; readonly referenceSteps: number };
  readonly ours: {
    readonly equations: string | readonly string[];
    readonly operators?: Readonly<Record<string, string>>;
  };
  readonly xmds: {
    /** For each field, the symbol of the linear part along one axis, whose wavenumber is K. */
    readonly linear: Readonly<Record<string, string>>;
    /** For each field, the rest of its time derivative. */
    readonly rest: Readonly<Record<string, string>>;
    /** `w` is formed at the points, and then multiplied by the symbol if there is one. */
    readonly w?: { readonly formula: string; readonly symbol?: string };
    /** `rest` is written for the modes, which saves transforms. */
    readonly inModes?: boolean;
    /** XMDS2 can keep a field real only between walls. */
    readonly real?: boolean;
  };
  /** What the search found. Without it the section searches first. */
  readonly best?: Best;
}

export interface Best {
  readonly ours: Choice;
  readonly xmds: Choice;
}

/** The fields in a row at XMDS2's points, as pairs of real and imaginary parts; or the one mean of an ensemble. */
export type Answer = Float64Array;

/** The goal of an ensemble lies a few standard errors above what its paths can resolve. */
export const goalOf = ({ noise }: Entry): number => (noise ? 1e-2 : 1e-5);

/** Relative, in the Euclidean norm. */
export function errorOf(answer: Answer, reference: Answer): number {
  if (answer.length !== reference.length) throw new Error("The answers differ in length.");
  const squares = reference.reduce((sum, value, j) => sum + (answer[j] - value) ** 2, 0);
  return Math.sqrt(squares / reference.reduce((sum, value) => sum + value ** 2, 0));
}

export const joined = (arrays: readonly Float64Array[]): Answer =>
  Float64Array.from(arrays.flatMap((array) => Array.from(array)));

export const mean = (values: Float64Array): number => values.reduce((sum, value) => sum + value) / values.length;
