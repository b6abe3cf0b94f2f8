import { ProblemError, quote, suggest } from "../errors.ts";
import { formula } from "../formula/bindings.ts";
import { bindDefinitions } from "../keys/constants.ts";
import { formula as formulaKey } from "../keys/keys.ts";
import { read } from "../keys/reader.ts";
import type { CheckedProblem } from "../model/problem.ts";
import { restrict } from "../refinement/variants.ts";
import type { Snapshot } from "../solver/solver.ts";
import type { FieldData } from "../space/field.ts";
import { Grid } from "../space/grid.ts";
import { difference } from "../space/measure.ts";
import { withSpace } from "../space/standalone.ts";
import { checkTables } from "../space/table-range.ts";
import { type Norm, normNamed } from "./norm.ts";
import type { ErrorMeasure } from "./types.ts";

/** An error of this many times the solution is a blow-up that has not yet overflowed. */
export const BLOWN_UP = 10;

export type Final = Pick<Snapshot, "fields" | "origin">;

/** Measures one field of a problem's final states in one norm. */
export class Comparer {
  readonly field: string;
  readonly normName: string;
  private readonly norm: Norm;
  private readonly grid: Grid;

  constructor(
    private readonly problem: CheckedProblem,
    fieldNames: readonly string[],
    { norm = "l2", field = fieldNames[0] }: ErrorMeasure,
  ) {
    if (!fieldNames.includes(field))
      throw new ProblemError("field", `got ${quote(field)}. ${suggest(String(field), fieldNames)}`);
    this.field = field;
    this.normName = norm;
    this.norm = normNamed(norm);
    this.grid = new Grid(problem.grid);
  }

  size(final: Final): number {
    return this.norm.of(final.fields[this.field], this.gridOf(final));
  }

  /** The error that rounding alone leaves after this many steps. */
  roundingFloor(final: Final, steps: number): number {
    return (2e-14 + 1e-15 * steps) * this.norm.ofNoise(final.fields[this.field], this.gridOf(final));
  }

  /** Measured at the points of the first, whose grid must not be the finer. */
  distance(coarse: Final, fine: Final): number {
    const grid = this.gridOf(coarse);
    if (
      coarse.origin?.some(
        (from, axis) => Math.abs(from - (fine.origin?.[axis] as number)) > 1e-9 * grid.axes[axis].length,
      )
    ) {
      throw new ProblemError(
        "scheme",
        "the moving windows of two runs end in different places. Use a fixed window, or an exact solution.",
      );
    }
    return this.norm.of(difference(coarse.fields[this.field], restrict(fine.fields[this.field], grid)), grid);
  }

  /** Checks the formula, and returns what a final state would be if it were exact. */
  exactly(exact: string): (final: Final) => Final {
    const constants = bindDefinitions(this.problem);
    const coordinates = this.grid.axes.map(({ name }) => name);
    read(formulaKey("", ["x", "t"]), exact, "exact", { constants, coordinates });
    const solution = formula(String(exact), { ...constants, t: this.problem.time.end }, coordinates);
    return (final): Final => {
      const grid = this.gridOf(final);
      const places = grid.axes.map(({ name, from }, axis) => `${name} + (${(final.origin?.[axis] ?? from) - from})`);
      const value = formula(`solution(${places})`, { solution });
      const values = withSpace(grid, (space): FieldData => {
        checkTables(space, value, { key: "exact" });
        return space.table(space.points, "value", { value }).copy();
      });
      if (!values.data.every(Number.isFinite))
        throw new ProblemError("exact", "it is not finite on the grid at time.end. Check the formula.");
      return { fields: { [this.field]: values }, origin: final.origin };
    };
  }

  private gridOf({ fields }: Final): Grid {
    return this.grid.withPoints(fields[this.field].shape);
  }
}
