/** What `eigenmodes` takes and gives. */
import {
  type CheckedProblem,
  type FieldData,
  Grid,
  type Numeric,
  ProblemError,
  type SolverOptions,
} from "@dispersive/kernel";
import { bindDefinitions, type Complex, evaluate, quote, within } from "@dispersive/kernel/internal";
import type { Wavenumbers } from "./complexify.ts";
import type { Spectrum, SpectrumProgress, SpectrumRequest } from "./spectrum.ts";

export interface EigenmodesOptions extends Pick<SolverOptions, "engine" | "threads" | "memoryLimit" | "onSearch"> {
  /** How many modes: the lowest, or those that `near` or `growing` asks for. By default 10, and all on a small grid. */
  readonly count?: number;
  /** The modes nearest to this value of λ, such as `"-8.2*i"` for the level 8.2. */
  readonly near?: Numeric;
  /** The modes that grow fastest. */
  readonly growing?: boolean;
  /** The Bloch wavenumber along the first axis, or one for each axis. */
  readonly bloch?: Numeric | readonly Numeric[];
  /** The wavenumber along a further axis, on which the state does not depend: y beside x, and otherwise z. */
  readonly transverse?: Numeric;
  /** Repeats it for each value of `bloch`, `transverse`, a constant or a key's path, as in `{ bloch: [0, 0.5, 1] }`. */
  readonly over?: Readonly<Record<string, readonly unknown[]>>;
  /** Repeats it on a finer grid and in a wider box, with the state found anew. */
  readonly check?: boolean;
  /** Called often while eigenvalues are sought. It may throw to end the search. */
  onProgress?(progress: SpectrumProgress & { readonly stage: string }): void;
}

/** The same question, asked on another grid. */
export interface Recheck extends Pick<Spectrum, "verdict" | "growth"> {
  readonly grid: CheckedProblem["grid"];
}

export interface CheckedSpectrum extends Spectrum {
  /** With `check`. One that could not be made is missing. */
  readonly check?: { readonly finer?: Recheck; readonly wider?: Recheck };
}

export interface Eigenmodes extends CheckedSpectrum {
  /** With defaults filled in, and the constants that were solved for. */
  readonly problem: CheckedProblem;
  readonly about: "steady wave" | "ground state" | "zero";
  /** The fields that the modes disturb, unless they are 0. */
  readonly state?: Readonly<Record<string, FieldData>>;
  /** ω of each field and c along each axis. The eigenvalues are those in the frame of U(x − ct) exp(−iωt). */
  readonly frequency: Readonly<Record<string, number>>;
  readonly speed: readonly number[];
  readonly warnings: readonly string[];
  /** With `over`. All else is then that of the least stable value, which is `spectra[shown]`. */
  readonly over?: {
    readonly name: string;
    readonly shown: number;
    readonly spectra: readonly (Omit<CheckedSpectrum, "modes"> & { readonly value: unknown })[];
  };
}

/** More would take hours, in products that grow as the square of the count. */
const MOST_MODES = 5000;

export function checkOptions({ count, near, growing, over }: EigenmodesOptions): void {
  if (count !== undefined && !(Number.isInteger(count) && count >= 1 && count <= MOST_MODES))
    throw new ProblemError("count", `got ${quote(count)}. Give a whole number from 1 to ${MOST_MODES}.`);
  if (near !== undefined && growing)
    throw new ProblemError("near", "the modes near a value and the growing ones are two searches. Ask for one.");
  const lists = Object.values(over ?? { any: [0] });
  if (lists.length !== 1 || !Array.isArray(lists[0]) || lists[0].length === 0)
    throw new ProblemError("over", "give one name and its values, as in { bloch: [0, 0.5, 1] }.");
}

function complexOf(key: string, source: unknown, problem: CheckedProblem): Complex {
  const isNumeric = typeof source === "number" ? Number.isFinite(source) : typeof source === "string";
  const text = String(source);
  const value = isNumeric ? within({ key, text }, () => evaluate(text, bindDefinitions(problem))) : undefined;
  if (value && Number.isFinite(value.re + value.im)) return value;
  throw new ProblemError(key, `got ${quote(source)}. Give a finite number, or a formula of constants.`);
}

export function realOf(key: string, source: unknown, problem: CheckedProblem): number {
  const { re, im } = complexOf(key, source, problem);
  if (im !== 0) throw new ProblemError(key, `got ${quote(source)}, which is complex. Give a real wavenumber.`);
  return re;
}

function blochShift(
  bloch: NonNullable<EigenmodesOptions["bloch"]>,
  problem: CheckedProblem,
  isTransverse: boolean,
): Wavenumbers {
  const axes = new Grid(problem.grid).axes.slice(0, isTransverse ? -1 : undefined);
  const list = Array.isArray(bloch) ? bloch : undefined;
  if (list && list.length !== axes.length)
    throw new ProblemError(
      "bloch",
      `got ${list.length} wavenumbers. Give one, or one for each axis, ${axes.length} in all.`,
    );
  const first = axes.find(({ name }) => name !== "r") ?? axes[0];
  const entries = (list ? axes : [first]).flatMap(({ name, isPeriodic }, j) => {
    const kappa = realOf("bloch", list ? list[j] : bloch, problem);
    if (isPeriodic) return [[name, kappa]];
    if (list && kappa === 0) return [];
    const remedy = "Make the box one period of a periodic grid, or give a list with 0 for this axis.";
    throw new ProblemError("bloch", `${name} ends at walls, so it has no Bloch wavenumber. ${remedy}`);
  });
  return Object.fromEntries(entries);
}

/** The formulas may read the problem's constants. */
export function requestOf(options: EigenmodesOptions, problem: CheckedProblem): SpectrumRequest {
  const { count, near, growing, bloch, transverse } = options;
  const { axes } = new Grid(problem.grid);
  const shift = {
    ...(bloch !== undefined && blochShift(bloch, problem, transverse !== undefined)),
    ...(transverse !== undefined && { [axes[axes.length - 1].name]: realOf("transverse", transverse, problem) }),
  };
  return { count, growing, shift, near: near === undefined ? undefined : complexOf("near", near, problem) };
}
