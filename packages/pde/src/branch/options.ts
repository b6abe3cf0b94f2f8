/** What `followBranch` takes and gives. */
import { type CheckedProblem, type FieldData, ProblemError, type SolverOptions } from "@dispersive/kernel";
import { figure, quote, suggest } from "@dispersive/kernel/internal";

export interface BranchOptions extends Omit<SolverOptions, "schemes" | "watch" | "onTrial"> {
  /** The constant to follow, and its range, as in `{ pump: [1, 2.5] }`. The branch starts from the problem's value. */
  readonly over: Readonly<Record<string, readonly [low: number, high: number]>>;
  /** The way in which the constant first moves; `"both"` by default. */
  readonly direction?: "up" | "down" | "both";
  /** 200 by default. */
  readonly maxPoints?: number;
  /** False leaves out the spectra. */
  readonly stability?: boolean;
  /** Called for each point as it is found, with the count so far. */
  onPoint?(point: BranchPoint, count: number): void;
}

/**
 * The constant, the free constants and the observables, by name. Without observables there is the L² norm of each field,
 * such as `norm_u`. With stability, `growth` is the largest trusted Re λ, and `unstable` counts the growing modes; it is NaN
 * where that is undecided.
 */
export type BranchPoint = Readonly<Record<string, number>>;

export interface Bifurcation {
  /** The constant turns back, a real eigenvalue passes through 0 elsewhere, or a pair crosses the imaginary axis. */
  readonly kind: "fold" | "real" | "pair";
  /** The index of the point before it. */
  readonly after: number;
  readonly point: BranchPoint;
  /** Whether the count of growing modes changes there. */
  readonly changesStability: boolean;
  /** |Im λ| of a pair. */
  readonly frequency?: number;
  /** Except for a fold: how far off the constant may be, on this grid. */
  readonly within?: number;
}

export interface Branch {
  /** With defaults filled in. */
  readonly problem: CheckedProblem;
  /** The name of the followed constant. */
  readonly constant: string;
  /** In their order along the branch. With both directions, the first is where the downward one ended. */
  readonly points: readonly BranchPoint[];
  /** The fields at each point. */
  readonly waves: readonly Readonly<Record<string, FieldData>>[];
  readonly folds: readonly BranchPoint[];
  readonly bifurcations: readonly Bifurcation[];
  /** Why it stopped. */
  readonly end: string;
  readonly warnings: readonly string[];
}

export interface Plan {
  readonly name: string;
  readonly low: number;
  readonly high: number;
  readonly directions: readonly (1 | -1)[];
  readonly maxPoints: number;
}

const DIRECTIONS = { up: [1], down: [-1], both: [1, -1] } as const;

export function planOf(problem: CheckedProblem, options: BranchOptions | undefined): Plan {
  const { over, direction = "both", maxPoints = 200 } = options ?? {};
  const [entry, ...others] = Object.entries(over ?? {});
  if (!entry || others.length > 0 || !Array.isArray(entry[1]) || entry[1].length !== 2)
    throw new ProblemError("over", "give one constant and its range, as in { pump: [1, 2.5] }.");
  const [name, [low, high]] = entry;
  const { constants, steady, output, accuracy } = problem;
  if (!Object.hasOwn(constants, name)) {
    const remedy =
      Object.keys(constants).length > 0 ? suggest(name, Object.keys(constants)) : "Add it under [constants].";
    throw new ProblemError("over", `${quote(name)} is not a constant of the problem. ${remedy}`);
  }
  if (steady?.free?.includes(name))
    throw new ProblemError(
      "over",
      `${name} is solved for. Remove it from steady.free, with its condition, or follow another constant.`,
    );
  const start = constants[name];
  if (typeof start !== "number")
    throw new ProblemError(
      "over",
      `${name} is complex, or follows from a free constant. Follow a real constant that is given.`,
    );
  if (!(low < high && Number.isFinite(high - low)))
    throw new ProblemError(
      "over",
      `got ${quote(low)} to ${quote(high)}. Give two finite numbers, the lower one first.`,
    );
  if (!(low <= start && start <= high))
    throw new ProblemError(
      "over",
      `the branch starts at ${name} = ${figure(start, 8)}, outside this range. Widen it, or change the constant.`,
    );
  if (!Object.hasOwn(DIRECTIONS, direction))
    throw new ProblemError(
      "direction",
      `got ${quote(direction)}. ${suggest(String(direction), Object.keys(DIRECTIONS))}`,
    );
  if (!Number.isInteger(maxPoints) || maxPoints < 1)
    throw new ProblemError("maxPoints", `got ${quote(maxPoints)}. Give a whole number, at least 1.`);
  if (accuracy !== undefined)
    throw new ProblemError("accuracy", "a branch is followed on one grid. Remove this key, and give the points.");
  const columns = [name, ...(steady?.free ?? []), "growth", "unstable"];
  const twice = [...columns, ...Object.keys(output.observables ?? {})].find((one, j, all) => all.indexOf(one) < j);
  if (twice) {
    const key = `${Object.hasOwn(output.observables ?? {}, twice) ? "output.observables" : "constants"}.${twice}`;
    throw new ProblemError(key, "the table of a branch has another column of this name. Rename it.");
  }
  return { name, low, high, directions: DIRECTIONS[direction], maxPoints };
}
