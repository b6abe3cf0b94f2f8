/** A problem's own names for the coordinates, in the messages about it and in the problems derived from it. */
import { NumericalError, ProblemError } from "../errors.ts";
import { inUserNames, isRenamed } from "../formula/coordinates.ts";
import { namesIn, parseExpression } from "../formula/parse.ts";
import type { Numeric } from "../keys/keys.ts";
import { coordinateNames, type Naming, notationOf } from "../keys/notation.ts";
import type { CoordinateLabel } from "../space/grid.ts";

/** The keys of `time` that a problem with other times must keep, since its formulas are read by them. */
export const labelOf = ({ name, unit }: CoordinateLabel): CoordinateLabel => ({
  ...(name && { name }),
  ...(unit && { unit }),
});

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
