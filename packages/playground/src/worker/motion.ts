/**
 * The frame in which a wave is most nearly at rest. A steady wave u_j = U_j(x − ct) exp(−iω_j t) obeys
 * ∂u_j/∂t = −iω_j u_j − c·∇u_j, which is linear in ω and c. So two states a short time apart give them by least squares.
 * They need not be exact: where waves form a family, a nearby ω and c pick a nearby wave, and elsewhere they are guesses.
 */
import { strideOf } from "@dispersive/figures";
import type { Grid, Snapshot } from "@dispersive/kernel";

export interface Motion {
  readonly frequency: Readonly<Record<string, number>>;
  readonly speed: readonly number[];
}

/** The digits that are kept. A term that explains less of the change than the last of them is taken for 0. */
const DIGITS = 4;
const NEGLIGIBLE = 10 ** -DIGITS;

const dot = (a: Float64Array, b: Float64Array): number => a.reduce((sum, value, j) => sum + value * b[j], 0);

/** By the normal equations. A column that depends on earlier ones gets 0, as the speed of a plane wave does. */
function leastSquares(columns: readonly Float64Array[], target: Float64Array): number[] {
  const rows = columns.map((column) => [...columns, target].map((other) => dot(column, other)));
  const norms = rows.map((row, k) => Math.sqrt(row[k]));
  for (const [k, pivot] of rows.entries()) {
    if (!(pivot[k] > (NEGLIGIBLE * norms[k]) ** 2)) pivot.fill(0)[k] = 1;
    for (const row of rows.filter((other) => other !== pivot)) {
      const factor = row[k] / pivot[k];
      for (const j of row.keys()) row[j] -= factor * pivot[j];
    }
  }
  const least = NEGLIGIBLE * Math.sqrt(dot(target, target));
  return rows
    .map((row, k) => row[columns.length] / row[k])
    .map((value, k) => (Math.abs(value) * norms[k] > least ? Number(value.toPrecision(DIGITS)) : 0));
}

/** @param mayTravel False holds the speed at 0. Towards walls it is 0 in any case. */
export function motionOf(
  grid: Grid,
  names: readonly string[],
  [before, after]: readonly Snapshot[],
  mayTravel: boolean,
): Motion {
  // The fields stand one after another, as complex numbers.
  const width = 2 * grid.size;
  const stack = ({ fields }: Snapshot): Float64Array =>
    new Float64Array(names.length * width).map((_, j) => {
      const { dtype, data } = fields[names[Math.floor(j / width)]];
      return dtype === "complex128" ? data[j % width] : j % 2 ? 0 : data[(j % width) / 2];
    });
  const [first, second] = [stack(before), stack(after)];
  const u = first.map((value, j) => (value + second[j]) / 2);
  const rate = first.map((value, j) => (second[j] - value) / (after.time - before.time));
  const turns = names.map((_, field) =>
    u.map((_, j) => (Math.floor(j / width) !== field ? 0 : j % 2 ? -u[j - 1] : u[j + 1])),
  );
  const shifts = grid.axes.map(({ points, spacing, isPeriodic }, axis) => {
    const stride = 2 * strideOf(grid.shape, axis);
    const slope = (j: number): number => {
      const index = Math.floor(j / stride) % points;
      const at = (by: number): number => u[j + (((index + by + 2 * points) % points) - index) * stride];
      return (8 * (at(1) - at(-1)) - (at(2) - at(-2))) / (12 * spacing);
    };
    const column = u.map((_, j) => (mayTravel && isPeriodic ? -slope(j) : 0));
    // Along an axis on which the wave does not vary, its slope is rounding.
    return Math.sqrt(dot(column, column) / dot(u, u)) * points * spacing > NEGLIGIBLE ? column : column.fill(0);
  });
  const values = leastSquares([...turns, ...shifts], rate);
  return {
    frequency: Object.fromEntries(names.map((name, j) => [name, values[j]])),
    speed: values.slice(names.length),
  };
}
