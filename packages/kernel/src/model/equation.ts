import type { EngineOptions } from "../engine/choose.ts";
import type { Operation } from "../engine/engine.ts";
import type { Doubles } from "../engine/ranks/lazy-array.ts";
import type { Bindings, Formula } from "../formula/bindings.ts";
import type { Notation } from "../formula/notation.ts";
import type { GroundStateLedger } from "../ground/ledger.ts";
import type { Numeric, Shape } from "../keys/keys.ts";
import type { Key } from "../keys/reader.ts";
import type { Field, FieldData } from "../space/field.ts";
import type { AxisName, Boundary, Grid } from "../space/grid.ts";
import type { Space } from "../space/space.ts";
import type { Vocabulary } from "../symbolic/reader.ts";
import type { Clock } from "./clock.ts";
import type { FeatureSource, LandscapeSetting } from "./landscape.ts";
import type { CheckedProblem } from "./problem.ts";
import type { SteadyWave } from "./steady.ts";
import type { Topic } from "./topics.ts";

export interface FormulaOptions {
  /** The variables that a call supplies, such as `["t"]`. Coordinates need not be listed. */
  readonly parameters?: readonly string[];
  /** Refuse an imaginary part at the start, and turn one that arises later into NaN. */
  readonly real?: boolean;
  /** Where the formula is used, such as `"interior"`; everywhere by default. */
  readonly where?: string;
  /** The values at the start of parameters such as rho or u. The formula is tried out only if all are known. */
  readonly at?: Bindings;
  /** A sentence for the warning that the step does not resolve the formula's t. */
  readonly remedy?: string;
}

/** What the kernel hands to an equation. */
export interface Setting<Problem = CheckedProblem> {
  readonly problem: Problem;
  readonly space: Space;
  readonly grid: Grid;
  readonly clock: Clock;
  /** The step in use: (end − start)/steps. Adaptive schemes must bind `clock.step` instead. */
  readonly dt: number;
  /** Ground states are found through this, so that results report them and checkpoints keep them. */
  readonly groundStates: GroundStateLedger;
  /** A new field that holds the initial data of this name, or zero if the problem gives none. */
  initialField(name: string, type: "complex" | "real"): Field;
  /** The entries of `data` that a formula reads; `userFormula` binds them itself. Another space gets copies. */
  namedData(source: Numeric, space?: Space): Record<string, Field>;
  /** One of the problem's formulas, ready to bind. `key` names it in errors. */
  userFormula(key: string, source: Numeric, options?: FormulaOptions): Formula;
  /**
   * Has the steps heed how a formula changes with its parameter `t`; `userFormula` does so unasked. Other parameters
   * count as unknown, and bound arrays as fixed.
   */
  followInTime(key: string, formula: Formula, options?: Pick<FormulaOptions, "where" | "remedy">): void;
  /**
   * Adds a warning to the run. Of warnings with the same topic only the first is kept. One without a `Topic` is shown
   * as it is, and `output.allow` knows it as "other".
   */
  warn(message: string, topic?: Topic | (string & {})): void;
  /** Whether a warning of this topic would be shown. A costly check should ask first. */
  heeds(topic: Topic): boolean;
}

export interface Invariant {
  readonly value: number;
  /** The size of its terms. Drift is relative to this when they cancel, as in the momentum of a standing wave. */
  readonly scale?: number;
  /** False where it is not meant to stay constant, as the mass under damping. */
  readonly conserved?: boolean;
  /** True where only the user says that it is conserved. */
  readonly isClaimed?: boolean;
  /** For one that is not conserved: the least and the most that the equation lets it be by now, over its first value. */
  readonly bounds?: readonly [least: number, most: number];
  /** The value and scale without the share of a constant background, which would hide a drift. */
  readonly varying?: { readonly value: number; readonly scale?: number };
}

/** Measures the invariants of the current fields. */
export type Invariants = () => Readonly<Record<string, Invariant>>;

/** How equations given as text were read. For each field u, u_t is the sum of the parts. */
export type Reading = Readonly<
  Record<
    string,
    { readonly real: boolean; readonly exact: string; readonly remainder: string; readonly noise?: string }
  >
>;

/** An equation's fields and bound parameters. Schemes receive it together with the setting. */
export interface Model {
  /** What results carry. They hold the initial data at first, and whatever a stepper's `output` writes later. */
  readonly fields: Readonly<Record<string, Field>>;
  /** Computes the fields that follow from the others, before each output. */
  readonly derive?: Operation;
  /** Looks at the fields whenever the monitor does, and may warn. */
  readonly inspect?: Operation;
  /** The fields that are time derivatives of others, as `{ ut: "u" }`. In a state at rest they have no size of their own. */
  readonly rates?: Readonly<Record<string, string>>;
  /** The fastest growth of a small disturbance of the zero state, if that is unstable. */
  readonly growthRate?: number;
  readonly reading?: Reading;
  /** The multipliers and named expressions of typed equations, which observables may read too. */
  readonly vocabulary?: Pick<Vocabulary, "operators" | "definitions">;
  /** The highest frequency of the free flow on this grid. Steps past π over it can make modes resonate. */
  readonly highestFrequency?: number;
  /** Whether waves can leave through a layer, and take their errors with them. Leave it out if that is not known. */
  readonly absorbs?: boolean;
  /** Whether the fields may be non-zero on Dirichlet walls, so that no sine series fits them. */
  readonly hasWallValues?: boolean;
  /** How to give this axis Neumann walls, as a clause for a warning; nothing if it cannot be. */
  readonly neumannRemedy?: (axis?: AxisName) => string | undefined;
  /**
   * If noise drives the fields: whether it reaches the highest modes, whether it acts where the fields are 0, and whether
   * it has its true strength at any step.
   */
  readonly noise?: { readonly isRough: boolean; readonly isAdditive: boolean; readonly isExact?: boolean };
}

/** The parameters of a noisy problem, changed for the runs that it is compared with. */
interface NoiseVariants<Parameters> {
  readonly silenced: Parameters;
  /** With these, a run at any step and on any grid follows the path of a run at this step and on this grid. */
  following(step: number, shape: readonly number[]): Parameters;
}

/** One problem's equations with its own coefficients, in the syntax of typed equations. */
export interface EquationText {
  readonly equations: readonly string[];
  /** Names for the problem's formulas. They hide its own constants and data in `equations`, but not in here. */
  readonly define?: Readonly<Record<string, Numeric>>;
  /** The text is only for display: the reader of typed equations lacks some of its notation, such as spinors. */
  readonly isSchematic?: boolean;
  /** A key of this problem that the text cannot express. */
  readonly omits?: string;
  /** For equations that a user typed. Others call the coordinates by their keys. */
  readonly notation?: Notation;
}

export type SteadyOptions = EngineOptions & Pick<GroundStateLedger["options"], "onSearch">;

export interface Equation<Parameters = unknown, Initial = unknown, M extends Model = Model> {
  readonly name: string;
  /** The equation in a few words. */
  readonly summary: string;
  /** The equation as plain text. */
  readonly pde: string;
  text?(problem: CheckedProblem<Parameters, Initial>): EquationText;
  readonly parameters: Key<Parameters>;
  readonly initial: Key<Initial>;
  /** What the equation adds to the entries of `data`. */
  readonly data?: {
    /** Rough entries are complex unless they say otherwise, like the equation's fields. */
    readonly hasComplexNoise?: boolean;
    /** Forms of the equation's own, each a table known by its first key. */
    readonly forms?: Shape;
    /** The values of an entry in such a form, or undefined for any other. */
    compute?(setting: Setting<CheckedProblem<Parameters, Initial>>, name: string): FieldData<Doubles> | undefined;
  };
  /** 1, 2 and 3 by default. */
  readonly dimensions?: readonly number[];
  /** Periodic only by default. */
  readonly boundaries?: readonly Boundary[];
  /** Whether the axes of one grid may differ in their boundaries. */
  readonly mixesBoundaries?: boolean;
  /** Whether `grid.r` may stand for x and y. */
  readonly takesRadialAxis?: boolean;
  /** Throws a ProblemError for what the keys alone cannot catch. The scheme is not yet known. */
  check?(problem: CheckedProblem<Parameters, Initial>): void;
  /** Undefined unless noise drives the problem. Its path must be the same at half the step. */
  noise?(problem: CheckedProblem<Parameters, Initial>): NoiseVariants<Parameters> | undefined;
  /** A checkpoint's parameters, not yet checked, with the keys by which one of an earlier release goes on as it began. */
  restoredParameters?(stored: Readonly<Record<string, unknown>>): Readonly<Record<string, unknown>>;
  /** Finds the wave that `steady` asks for. `near` is the same wave, perhaps on another grid. */
  findSteady?(problem: CheckedProblem<Parameters, Initial>, options: SteadyOptions, near?: SteadyWave): SteadyWave;
  defaultScheme(problem: CheckedProblem<Parameters, Initial>): string;
  model(setting: Setting<CheckedProblem<Parameters, Initial>>): M;
  /** The potentials and absorbing layers, for pictures. */
  landscape?(setting: LandscapeSetting<CheckedProblem<Parameters, Initial>>): FeatureSource[];
  invariants(context: Setting<CheckedProblem<Parameters, Initial>> & M): Invariants;
}

export function defineEquation<Parameters, Initial, M extends Model>(
  equation: Equation<Parameters, Initial, M>,
): Equation<Parameters, Initial, M> {
  return equation;
}
