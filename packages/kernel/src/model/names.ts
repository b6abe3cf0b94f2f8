/** The names that a problem gives: to its formulas, and to the messages about it. */
import { NumericalError, ProblemError } from "../errors.ts";
import { type Bindings, withNotation } from "../formula/bindings.ts";
import { type CoordinateNames, inUserNames, isRenamed } from "../formula/coordinates.ts";
import { declaring, type Notation } from "../formula/notation.ts";
import { namesIn, parseExpression } from "../formula/parse.ts";
import { bindConstants } from "../keys/constants.ts";
import type { Numeric } from "../keys/keys.ts";
import { AXIS_NAMES, type AxisName, type CoordinateLabel } from "../space/grid.ts";

/** As much of a problem as decides how its formulas are read. */
export interface Naming {
  readonly grid: Partial<Record<AxisName, CoordinateLabel>>;
  readonly time: CoordinateLabel;
  readonly constants: Readonly<Record<string, Numeric>>;
  readonly data?: object;
  readonly initial?: unknown;
}

export function coordinateNames({ grid, time }: Pick<Naming, "grid" | "time">): CoordinateNames {
  const axes = AXIS_NAMES.flatMap((key) => (grid[key] ? [[key, grid[key].name ?? key]] : []));
  return { ...Object.fromEntries(axes), t: time.name ?? "t" };
}

/** The keys of `time` that a problem with other times must keep, since its formulas are read by them. */
export const labelOf = ({ name, unit }: CoordinateLabel): CoordinateLabel => ({
  ...(name && { name }),
  ...(unit && { unit }),
});

export function notationOf(problem: Naming): Notation {
  const plain = { coordinates: coordinateNames(problem), values: new Map() };
  // Without this, a problem that had lost time.name would read its axis t as the time.
  if (new Set(Object.values(plain.coordinates)).size < Object.keys(plain.coordinates).length)
    throw new ProblemError("time.name", "two coordinates have one name. Choose another.");
  return declaring(
    declaring(plain, "constant", Object.keys(problem.constants)),
    "field",
    Object.keys(problem.data ?? {}),
  );
}

/** What each of a problem's formulas is bound to: its constants, and the notation in which its text is read. */
export const bindProblem = (problem: Naming): Bindings =>
  withNotation(bindConstants(problem.constants), notationOf(problem));

/** The names that one of a problem's formulas reads. Coordinates are among them by their keys. */
export const namesRead = (problem: Naming, source: Numeric): string[] => [
  ...namesIn(parseExpression(String(source), notationOf(problem))).keys(),
];

/** A message in the problem's own names for the coordinates. */
export function reworded(problem: Naming, text: string): string {
  const { constants, data = {}, initial } = problem;
  const isDeclared = (name: string): boolean =>
    Object.hasOwn(constants, name) ||
    Object.hasOwn(data, name) ||
    (Object.hasOwn(Object(initial), name) && !name.endsWith("_t"));
  return inUserNames(text, coordinateNames(problem), isDeclared);
}

const done = new WeakSet<Error>();

/** Rewords an error on its way out to the user, once. */
export function rewordError(problem: Naming, error: unknown): unknown {
  const isOurs = error instanceof ProblemError || error instanceof NumericalError;
  if (!isOurs || done.has(error) || !isRenamed(coordinateNames(problem))) return error;
  done.add(error);
  const detail = reworded(problem, error.detail);
  const head = error.message.slice(0, error.message.length - error.detail.length);
  return Object.assign(error, {
    detail,
    message: (error instanceof ProblemError ? head : reworded(problem, head)) + detail,
  });
}

/** Does some work on a problem, and rewords what goes wrong. */
export function rewording<Result>(problem: Naming, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw rewordError(problem, error);
  }
}
