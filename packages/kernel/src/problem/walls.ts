/** The key `parameters.walls`, by which the fields of one problem differ in their conditions at the walls. */
import { choice, either, optional, table } from "../keys/keys.ts";
import { record } from "../keys/named.ts";
import { isTable, type Key } from "../keys/reader.ts";
import type { CheckedProblem } from "../model/problem.ts";
import { type AxisName, Grid } from "../space/grid.ts";

const CONDITIONS = ["dirichlet", "neumann"] as const;
type Condition = (typeof CONDITIONS)[number];
type OwnWalls = Condition | Readonly<Partial<Record<AxisName, Condition>>>;
type Walls = Readonly<Record<string, OwnWalls>>;

const condition = choice("At dirichlet walls the field is zero, and at neumann walls its slope is.", CONDITIONS);
const byAxis = table({ x: optional(condition), y: optional(condition), z: optional(condition) });

export const wallsKey: Key<Walls, Walls> = record(
  'The own condition of a field at the walls, such as h = "neumann", or by axis, as u = { x = "dirichlet" }.',
  either<OwnWalls, OwnWalls>(
    "One condition for all walls, or a table of them by axis.",
    [condition, byAxis],
    (value): Key<OwnWalls> => (isTable(value) ? byAxis : condition),
  ),
);

/** The problem's grid with the boundaries of one field. A time derivative, such as u_t, has those of its field. */
export function fieldGrid(problem: Pick<CheckedProblem<unknown>, "grid" | "parameters">, name: string): Grid {
  const grid = new Grid(problem.grid);
  const walls = Object(Object(problem.parameters).walls);
  const own = walls[Object.hasOwn(walls, name) ? name : name.replace(/_t+$/, "")];
  return grid.withBoundaries(
    grid.axes.map(({ name: axis, boundary, isPeriodic, isUniform }) => {
      const wanted = isTable(own) ? own[axis] : own;
      return (!isPeriodic && isUniform && CONDITIONS.find((known) => known === wanted)) || boundary;
    }),
  );
}
