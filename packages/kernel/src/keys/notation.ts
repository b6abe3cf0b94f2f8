/** The notation in which a problem's formulas are read. */
import { ProblemError } from "../errors.ts";
import type { CoordinateNames } from "../formula/coordinates.ts";
import { declaring, type Notation } from "../formula/notation.ts";
import { AXIS_NAMES, type AxisName, type CoordinateLabel } from "../space/grid.ts";

/** As much of a problem as decides that. Of its tables only the keys count. */
export interface Naming {
  readonly constants: object;
  readonly functions?: object;
  readonly grid?: Partial<Record<AxisName, CoordinateLabel>>;
  readonly time?: CoordinateLabel;
  readonly data?: object;
  readonly initial?: unknown;
}

export function coordinateNames({ grid = {}, time }: Naming): CoordinateNames {
  const axes = AXIS_NAMES.flatMap((key) => (grid[key] ? [[key, grid[key].name ?? key]] : []));
  return { ...Object.fromEntries(axes), t: time?.name ?? "t" };
}

export function notationOf(problem: Naming): Notation {
  const { constants, functions = {}, data = {} } = problem;
  const coordinates = coordinateNames(problem);
  // Without this, a problem that had lost time.name would read its axis t as the time.
  if (new Set(Object.values(coordinates)).size < Object.keys(coordinates).length)
    throw new ProblemError("time.name", "two coordinates have one name. Choose another.");
  const plain = { coordinates, functions: Object.keys(functions), data: Object.keys(data), values: new Map() };
  return declaring(declaring(plain, "constant", Object.keys(constants)), "field", Object.keys(data));
}
