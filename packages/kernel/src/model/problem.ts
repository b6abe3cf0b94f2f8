/** The parts of a problem that all equations share. */

import type { CheckedFunction, FunctionInput } from "../keys/functions.ts";
import type { Numeric } from "../keys/keys.ts";
import type { Boundary, CheckedGrid, CoordinateLabel } from "../space/grid.ts";
import type { PlotView } from "./plot.ts";
import type { DataInput, FunctionFile } from "./sources.ts";
import type { SteadyInput } from "./steady.ts";
import type { Topic } from "./topics.ts";

export interface AxisInput extends CoordinateLabel {
  readonly from: Numeric;
  readonly to: Numeric;
  /** A periodic axis leaves out `to`; one between walls counts both ends. With `accuracy` it may be left out. */
  readonly points?: Numeric;
  /** In place of the grid's. */
  readonly boundary?: Boundary;
}

export interface RadialAxisInput extends CoordinateLabel {
  /** The radius at which the fields are zero. */
  readonly to: Numeric;
  readonly points?: Numeric;
  /** Of the ball; 2 by default. */
  readonly dimension?: Numeric;
  /** The angular order m, 0 by default: the fields begin as r^m. */
  readonly order?: Numeric;
}

export interface GridInput {
  /** A radial axis in place of x and y, alone or before z. */
  readonly r?: RadialAxisInput;
  readonly x?: AxisInput;
  readonly y?: AxisInput;
  readonly z?: AxisInput;
  /** For the axes that give none; `"periodic"` by default. */
  readonly boundary?: Boundary;
}

export interface TimeInput extends CoordinateLabel {
  /** 0 by default. */
  readonly start?: Numeric;
  /** If it equals `start`, the result is the initial state, and no step need be given. */
  readonly end: Numeric;
  /** The step shrinks if needed so that a whole number of steps ends at `end`. */
  readonly step?: Numeric;
  /** The relative error that adaptive steps may make over the run, in each field. `step` is then only the first try. */
  readonly tolerance?: Numeric;
  /** The length of time for which `tolerance` stands; end − start by default. */
  readonly toleranceSpan?: Numeric;
  /** The longest adaptive step. */
  readonly maxStep?: Numeric;
  /** Times that no adaptive step crosses. */
  readonly stops?: readonly Numeric[];
}

/** What a user writes. Each equation adds `equation`, `parameters`, `initial` and `scheme`. */
export interface ProblemInput<OwnData = never> {
  /** The relative L² error at the end, in each field. The points and the step are then chosen, and any given are first guesses. */
  readonly accuracy?: Numeric;
  readonly grid: GridInput;
  /** Usable in every formula. */
  readonly constants?: Readonly<Record<string, Numeric>>;
  /** Cubic splines of one argument, which every formula may call. Only the command reads files. */
  readonly functions?: Readonly<Record<string, FunctionInput | FunctionFile>>;
  /** Arrays on the grid, usable in every formula that may read the coordinates. */
  readonly data?: Readonly<Record<string, DataInput | OwnData>>;
  readonly steady?: SteadyInput;
  readonly time: TimeInput;
  readonly output?: {
    /** The count of equal intervals, 1 by default; the start and the end are always saved. */
    readonly snapshots?: Numeric;
    /** In place of `snapshots`: the count of fixed steps from one to the next. */
    readonly stepsPerSnapshot?: Numeric;
    /** The fields that snapshots hold; all by default. The last one holds all. */
    readonly fields?: readonly string[];
    /** Real formulas to follow in time, such as `"integral(x*abs2(u))"`. */
    readonly observables?: Readonly<Record<string, Numeric>>;
    /** The count of equal intervals at which the observables are measured; about 1000 by default. */
    readonly samples?: Numeric;
    /** In place of `samples`: the count of fixed steps from one to the next. */
    readonly stepsPerSample?: Numeric;
    /** The topics of warnings to silence. */
    readonly allow?: readonly Topic[];
    /** The view that the overview and `dispersive plot` show. */
    readonly plot?: PlotView;
  };
}

/** A problem that has passed its checks: defaults are filled in and numbers evaluated. It is itself a valid problem. */
export interface CheckedProblem<
  Parameters = Readonly<Record<string, unknown>>,
  Initial = Readonly<Record<string, unknown>>,
> {
  readonly equation: string;
  /** The points and the step are only first guesses. A solver's own problem never has this key. */
  readonly accuracy?: number;
  readonly grid: CheckedGrid;
  readonly constants: Readonly<Record<string, Numeric>>;
  readonly functions?: Readonly<Record<string, CheckedFunction>>;
  readonly data?: Readonly<Record<string, unknown>>;
  readonly parameters: Parameters;
  readonly initial: Initial;
  readonly steady?: SteadyInput;
  readonly time: CoordinateLabel & {
    readonly start: number;
    readonly end: number;
    readonly step?: number;
    readonly tolerance?: number;
    readonly toleranceSpan?: number;
    readonly maxStep?: number;
    readonly stops?: readonly number[];
  };
  readonly scheme: { readonly name: string; readonly [option: string]: unknown };
  readonly output: {
    readonly snapshots: number;
    readonly stepsPerSnapshot?: number;
    readonly fields?: readonly string[];
    readonly observables?: Readonly<Record<string, Numeric>>;
    readonly samples?: number;
    readonly stepsPerSample?: number;
    readonly allow?: readonly Topic[];
    readonly plot?: PlotView;
  };
}

/** The length of time over which adaptive steps may use up `time.tolerance`. */
export const toleranceSpan = (time: CheckedProblem["time"]): number => time.toleranceSpan ?? time.end - time.start;

/** The count of fixed steps: the nearest whole number if the step fits to 1e-9, and otherwise the next one up. */
export function countSteps({ start, end, step = end - start }: CheckedProblem["time"]): number {
  if (end === start) return 0;
  const exact = (end - start) / step;
  return Math.max(1, Math.abs(exact - Math.round(exact)) <= 1e-9 * exact ? Math.round(exact) : Math.ceil(exact));
}
