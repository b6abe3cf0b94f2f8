/** What warnings say of walls: whether an equation takes them, and which terms they carry only to second order. */
import { type AxisName, type Field, Grid, ProblemError, Scalar, type Setting, shifted } from "@dispersive/kernel";
import {
  type Basis,
  boxAxes,
  convolutionsWithImage,
  describeSum,
  Evaluator,
  parityAlong,
  type Sum,
  sumOf,
} from "@dispersive/kernel/internal";
import type { Known } from "./given.ts";
import type { CheckedPde } from "./problem.ts";
import { readSystem, type System } from "./reading/system.ts";

const ONCE = { once: true };
/** A relative error of the terms below this is not worth a word. */
const NEGLIGIBLE = 1e-6;
/** One-sided differences for the slope over a cell. Twice their gap estimates the error, and only what exceeds it counts. */
const SEVEN = "(-147*v0 + 360*v1 - 450*v2 + 400*v3 - 225*v4 + 72*v5 - 10*v6) / 60";
const FIVE = "(-25*v0 + 48*v1 - 36*v2 + 16*v3 - 3*v4) / 12";
const SLOPE = `max(0, abs(${SEVEN}) - 2 * abs(${SEVEN} - ${FIVE}))`;
/** The same for the value one cell beyond the last point, where the wall of a radial axis is. */
const BEYOND = "max(0, abs(3*v0 - 3*v1 + v2) - 2 * abs(v0 - 2*v1 + v2))";
/** A source may be zero at the start, so it is tried at these shares of the run. */
const TIMES = [0, 0.23, 0.61, 1];

/**
 * The relative error of the lowest mode's coefficient, which the transform finds by the trapezoidal rule. By the
 * Euler–Maclaurin formula it is of the order h² times the value at a Dirichlet wall, or times the slope at a Neumann one.
 */
function errorAtWalls({ space, grid }: Setting, values: Field, axis: Basis): () => number {
  const { name, cells } = axis;
  const defectAt = (wall: number, inward: number): (() => number) => {
    const views = [0, 1, 2, 3, 4, 5, 6].map((depth) => [
      `v${depth}`,
      shifted(
        values,
        grid.axes.map((other) => (other === axis ? inward * depth : 0)),
      ),
    ]);
    const defect = axis.isZeroAtWalls ? `${axis.isUniform ? "v0" : BEYOND} / ${cells}` : SLOPE;
    const text = `where(j${name} - ${wall}, 0, where(abs(v0) < huge, abs(${defect}), 0))`;
    return space.max(text, { ...Object.fromEntries(views), huge: Infinity }, ONCE);
  };
  const defects = [defectAt(axis.points - 1, -1), ...(axis.isUniform ? [defectAt(0, 1)] : [])];
  const size = space.max("where(abs(values) < huge, abs(values), 0)", { values, huge: Infinity }, ONCE);
  return () => Math.max(...defects.map((defect) => defect())) / cells / size();
}

/** The terms whose values are expanded in the fields' series: a sum's own, and those under a multiplier of another series. */
const expandedIn = (sum: Sum, axis: Basis): Sum =>
  sum.flatMap((term) => {
    const { kind, parts } = term.atom;
    const isExpansion =
      kind === "product" && parts.length === 1 && parityAlong(sumOf(term.atom), axis.name) === axis.parity;
    if (!isExpansion) return [term];
    // The two series of a convolution over the box carry any argument.
    return boxAxes(term.operators).includes(axis.name) ? [] : expandedIn(parts[0], axis);
  });

export function warnOfWallOrder(
  setting: Setting<CheckedPde>,
  { forced }: System,
  fields: Readonly<Record<string, Field>>,
  known: Known,
): void {
  const { problem, space, grid } = setting;
  if (grid.isPeriodic || !setting.heeds("walls")) return;
  const evaluator = new Evaluator(space, { ...known, once: true });
  const { start, end } = problem.time;
  const t = new Scalar();
  let values: Field | undefined;
  for (const { name, plain, source } of forced) {
    for (const axis of fields[name].domain.grid.axes.filter(({ isPeriodic }) => !isPeriodic)) {
      const misfits = expandedIn(plain, axis).filter((term) => parityAlong([term], axis.name) !== axis.parity);
      if (misfits.length === 0) continue;
      values ??= space.complexField();
      const evaluate = evaluator.assign([values], [misfits], { ...fields, t });
      const error = errorAtWalls(setting, values, axis);
      const matters = TIMES.some((share) => {
        t.value = start + share * (end - start);
        evaluate();
        return error() > NEGLIGIBLE;
      });
      if (!matters) continue;
      const fault = axis.isZeroAtWalls ? "is not zero" : "has a slope";
      setting.warn(
        `In ${source.key}, ${describeSum(misfits)} ${fault} at a wall of ${axis.name}, which the ${axis.series} series of ${name} ` +
          `cannot carry exactly. The error then falls only as the square of the spacing. Measure it with --check, and raise ` +
          `grid.${axis.name}.points or add "walls" to output.allow.`,
        "walls",
      );
      return;
    }
  }
}

/** A convolution falls to zero at the end of r. Its last value bounds from below what the image has taken from it. */
export function warnOfRadialImage(
  setting: Setting<CheckedPde>,
  { forced, algebra }: System,
  fields: Readonly<Record<string, Field>>,
  known: Known,
): void {
  const { space, grid, clock } = setting;
  if (!grid.radial || !setting.heeds("walls")) return;
  const evaluator = new Evaluator(space, { ...known, once: true });
  const [last, size] = [new Scalar(), new Scalar()];
  const statements = `last max= (jr >= ${grid.radial.points - 1}) * abs(value); size max= abs(value)`;
  for (const { plain, source } of forced) {
    for (const term of convolutionsWithImage(algebra, grid, plain)) {
      evaluator.loop(statements, { value: [term] }, { ...fields, t: clock.time }, { last, size })();
      if (!(last.value > NEGLIGIBLE * size.value)) continue;
      const text = describeSum([{ ...term, factor: { re: 1, im: 0 } }]);
      const cause = `In ${source.key}, ${text} reaches the end of r, where the radial series sets it to zero`;
      setting.warn(`${cause}, so it is too small near there. Raise grid.r.to, or use the axes x and y.`, "walls");
    }
  }
}

export function neumannRemedy(problem: CheckedPde, axis: AxisName): string | undefined {
  const { grid, parameters } = problem;
  if (parameters.walls || axis === "r") return undefined;
  const change = grid[axis]?.boundary
    ? { [axis]: { ...grid[axis], boundary: "neumann" } }
    : { boundary: "neumann" as const };
  try {
    readSystem({ ...problem, grid: { ...grid, ...change } });
    return `set ${new Grid(grid).boundaryKey(axis)} = "neumann"`;
  } catch (error) {
    if (error instanceof ProblemError) return undefined;
    throw error;
  }
}
