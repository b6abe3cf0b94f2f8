/** A box with zero end values that follows the centre of mass by whole cells, which needs no interpolation. */

import {
  type Formula,
  formula,
  type Invariant,
  type Operation,
  ProblemError,
  Scalar,
  type Stepper,
  sequence,
} from "@dispersive/kernel";
import { beyondTable, figure } from "@dispersive/kernel/internal";
import { coordinatesOf } from "../discretisation/discretisation.ts";
import { along, neighbour } from "../discretisation/stencil.ts";
import type { NlsContext } from "../model.ts";
import { notConserved } from "./invariants.ts";
import type { LatticeStepper } from "./step.ts";

/** A window that has left this share of the mass behind no longer holds the solution. */
const TOLERATED_LOSS = 1e-3;

function movedPotential(
  { space, grid, problem, userFormula, namedData }: NlsContext,
  shifts: readonly Scalar[],
): Formula {
  const fixed = Object.keys(namedData(problem.parameters.potential));
  if (fixed.length > 0) {
    const cause = `it reads data.${fixed[0]}, which has no values where the window will move.`;
    throw new ProblemError(
      "parameters.potential",
      `${cause} Write it as a formula in the coordinates, or use a fixed box.`,
    );
  }
  const options = { parameters: [...coordinatesOf(grid), "t"], real: true, where: "interior" };
  const V = userFormula("parameters.potential", problem.parameters.potential, options);
  for (const far of problem.functions ? [-Infinity, Infinity] : []) {
    const error = beyondTable(space, formula(`V(${grid.axes.map(() => "far")}, t)`, { V, far, t: problem.time.start }));
    if (error)
      throw new ProblemError(`${error.key}.outside`, "the window may move beyond the table. Give the value there.");
  }
  const place = grid.axes.map(({ name, spacing }) => `${name} + ${spacing} * shift${name}`);
  const names = Object.fromEntries(grid.axes.map(({ name }, axis) => [`shift${name}`, shifts[axis]]));
  return formula(`where(interior, V(${place}, t), 0)`, { V, ...names }, ["t"]);
}

/** After each step, brings the centre of mass back to within a cell of the middle. */
function recentre(
  { space, grid, clock, dt, u, warn, heeds }: NlsContext,
  shifts: readonly Scalar[],
  dropped: Scalar,
): Operation {
  const [total, lost] = [new Scalar(), new Scalar()];
  const moments = grid.axes.map(() => new Scalar());
  const sums = grid.axes.map(({ name, cells }) => `moment${name} += (j${name} - ${cells / 2}) * abs2(u)`);
  const names = Object.fromEntries(grid.axes.map(({ name }, axis) => [`moment${name}`, moments[axis]]));
  const measure = space.loop(["total += abs2(u)", ...sums].join("\n"), { u, total, ...names });

  const w = space.complexField();
  const moveOneCell = (axis: number, direction: number): Operation => {
    const { name, cells } = grid.axes[axis];
    const leaving = direction > 0 ? `j${name} <= 1` : `j${name} >= ${cells - 1}`;
    const ahead = neighbour(u, along(grid, axis, direction));
    const statements = `w = where(interior, ahead, 0); lost += (${leaving}) * cell * abs2(u)`;
    return sequence(space.loop(statements, { u, w, ahead, lost, cell: grid.cellVolume }), space.copy(w, u));
  };
  const [backward, forward] = [-1, 1].map((direction) => grid.axes.map((_, axis) => moveOneCell(axis, direction)));

  return (): void => {
    measure();
    for (let axis = 0; axis < moments.length && total.value > 0; axis++) {
      const cells = Math.trunc(moments[axis].value / total.value);
      for (let moved = 0; moved < Math.abs(cells); moved++) {
        (cells > 0 ? forward : backward)[axis]();
        dropped.value += lost.value;
      }
      shifts[axis].value += cells;
    }
    const mass = grid.cellVolume * total.value + dropped.value;
    if (!(dropped.value > TOLERATED_LOSS * mass && heeds("window"))) return;
    const loss = `${figure((100 * dropped.value) / mass, 2)} % of the mass by t = ${figure(clock.time.value + dt, 6)}`;
    warn(
      `The moving window has dropped ${loss}. Use a wider box; the window suits one packet that stays together.`,
      "window",
    );
  };
}

/** Runs a scheme in the moving box. The potential is read at the true coordinates. */
export function inMovingWindow(context: NlsContext, prepare: (context: NlsContext) => LatticeStepper): Stepper {
  const { grid, u } = context;
  const shifts = grid.axes.map(() => new Scalar());
  const droppedMass = new Scalar();
  const V = movedPotential(context, shifts);
  const { step, invariants } = prepare({ ...context, potential: () => V });
  const shiftState = Object.fromEntries(
    grid.axes.map(({ name }, axis) => [`shift${name.toUpperCase()}`, shifts[axis]]),
  );
  return {
    step: sequence(step, recentre(context, shifts, droppedMass)),
    state: { u, droppedMass, ...shiftState },
    origin: () => grid.axes.map(({ from, length, cells }, axis) => from + (shifts[axis].value * length) / cells),
    invariants(): Record<string, Invariant> {
      const inside = invariants();
      const scale = inside.mass.value + droppedMass.value;
      return notConserved({ ...inside, droppedMass: { value: droppedMass.value, scale } });
    },
  };
}
