/** Tells a ground state of the equation from a collapse that only the spacing of the grid has stopped. */
import { figure } from "../errors.ts";
import type { Grid } from "../space/grid.ts";
import type { Interaction } from "./interaction.ts";
import type { Narrowness } from "./shape.ts";

/** Mean k²h² is 3.3 for a state in one cell and 1.3 for one in two. */
const WITHIN_TWO_CELLS = 1.2;
/** On an axis with fewer cells than this, even a state that fills the box is that narrow. */
const FEWEST_CELLS = 8;
/** At this many times the amplitude, any saturation has set in. */
const FAR = 2 ** 20;
/** Past a known threshold, a state whose K and I cancel to this share owes its width to the grid's error. */
const BALANCED = 0.2;

interface Evidence extends Narrowness {
  readonly interaction: Interaction;
  /** I, the nonlinear part of the energy. */
  readonly nonlinear: number;
  readonly isBounded: boolean | undefined;
  readonly scalesOtherwise: boolean | undefined;
}

/**
 * Under a squeeze by λ along d axes the kinetic energy K grows as λ², and an interaction I of degree p in the density
 * as λ^dp. The state collapses if that lowers K + I from the start, and does so without end.
 */
function collapses(grid: Grid, { kinetic, wavenumbers, interaction, nonlinear, isBounded }: Evidence): boolean {
  if (!(nonlinear < 0)) return false;
  // A state that is spread round a ring, or between Neumann walls, cannot be squeezed along it.
  const d = grid.axes
    .filter((axis, j) => axis.isZeroAtWalls || wavenumbers[j] > axis.fundamental)
    .reduce((sum, { dimension }) => sum + dimension, 0);
  const slope = 2 * kinetic + d * (interaction.at(1) - nonlinear);
  if (!(slope < (isBounded === false ? BALANCED * 2 * kinetic : 0))) return false;
  const [near, far] = [interaction.at(FAR), interaction.at(2 * FAR)];
  const degree = (Math.log2(far / near) - 1) / 2;
  return far < 0 && d * degree > 2 - 1e-6;
}

/** Why the result is not a ground state of the equation, if it is not. */
export function diagnose(grid: Grid, evidence: Evidence): string | undefined {
  const { wavenumbers, isBounded, scalesOtherwise } = evidence;
  const sharpness = grid.axes.map(({ cells, spacing }, j) =>
    cells < FEWEST_CELLS ? 0 : (wavenumbers[j] * spacing) ** 2,
  );
  const sharpest = Math.max(...sharpness);
  if (scalesOtherwise && !(sharpest > WITHIN_TWO_CELLS)) return undefined;
  const hasCollapsed = collapses(grid, evidence);
  if (hasCollapsed && !isBounded) {
    const doubt = isBounded === undefined ? " Near the threshold, a finer grid may hold the state." : "";
    return (
      "there is no ground state: the attraction makes the wave collapse, and only the grid stops it. " +
      `Use a smaller mass or a weaker attraction.${doubt}`
    );
  }
  if (!hasCollapsed && !(sharpest > WITHIN_TWO_CELLS)) return undefined;
  const { name, spacing } = grid.axes[sharpness.indexOf(sharpest)];
  return (
    `the grid is too coarse for the ground state, which shrinks to the spacing of ${figure(spacing)} along ${name}. ` +
    `Raise grid.${name}.points, or use a smaller box.`
  );
}
