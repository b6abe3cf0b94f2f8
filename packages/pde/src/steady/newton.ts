/**
 * The square system r(U, p) = 0 in the fields and the constants that vary, and its Jacobian A in the units of `Scales`.
 *
 * A wave may be moved, and its phase turned, so A is singular. Damped steps converge all the same. But a dissipative wave
 * exists only at its own frequency or speed. Such a free constant has no condition, and gets the row ⟨g, z⟩ = 0, where g is
 * the motion that it causes.
 */
import { ProblemError, type Space } from "@dispersive/kernel";
import { type Frame, Gmres, type Vector, Vectors } from "@dispersive/kernel/internal";
import { copyFields, type SteadyEquations } from "./equations.ts";
import type { Family } from "./family.ts";
import { Scales } from "./scales.ts";

/** Half as many basis vectors find fewer waves from poor guesses. */
export const KRYLOV_VECTORS = 60;
const CYCLES = 17;
/** A constant is moved by this many of its units for a difference quotient: near the root of the rounding error. */
const DIFFERENCE = 1e-7;

export class NewtonSystem {
  readonly vectors: Vectors;
  /** The fields, and the constants as its numbers. */
  readonly state: Vector;
  readonly scales: Scales;
  readonly gmres: Gmres;
  /** The change of each constant that changes r by 1; 0 if it has no effect. */
  readonly units: Float64Array;
  /** The free constants that move the frame. */
  movers: readonly number[] = [];
  /** The rows after the conditions, each a step g with ⟨g, z⟩ = 0. The last one of a followed constant is its tangent. */
  readonly appended: readonly Vector[];
  private readonly columns: readonly Vector[];
  private readonly frameRates: Frame[] = [];
  /** Those at which A is taken. */
  private equations: SteadyEquations;

  /**
   * @param freeCount The constants of the family beyond these are followed.
   * @param largestUnits Their columns may vanish, so their units need a bound.
   */
  constructor(
    readonly space: Space,
    readonly family: Family,
    guess: { readonly fields: Vector["fields"]; readonly constants: readonly number[] },
    readonly freeCount: number,
    private readonly largestUnits: readonly number[] = [],
  ) {
    const count = family.constants.length;
    this.vectors = new Vectors(space, guess.fields, count);
    this.state = this.vectors.create(guess.fields);
    this.state.numbers.set(guess.constants);
    this.gmres = new Gmres(this.vectors, KRYLOV_VECTORS);
    this.equations = family.at(guess.constants);
    this.equations.requireRealConditions();
    this.scales = new Scales(space, this.equations, this.state, this.gmres, freeCount);
    const some = (length: number): Vector[] => Array.from({ length }, () => this.vectors.create());
    this.columns = some(count);
    this.appended = some(count - Math.min(freeCount, this.equations.conditions.length));
    this.units = new Float64Array(count);
  }

  /** How many free constants have no condition. */
  get openCount(): number {
    return this.appended.length - (this.units.length - this.freeCount);
  }

  /** Takes all scales from the state, and A at it. Returns ‖r‖, with r in `residual`. */
  renew(residual: Vector, neverFalls = false): number {
    const { state, scales, vectors } = this;
    scales.renew(this.family.at(state.numbers), state, neverFalls);
    this.measureColumns(state, true);
    if (this.movers.length < this.openCount) {
      const remedy =
        "Give a condition for each, such as a mass or a height. Only a frequency or a speed can do without.";
      throw new ProblemError("steady.conditions", `there are too few for the free constants. ${remedy}`);
    }
    const norm = this.residualAt(state, residual);
    for (const [m, row] of this.appended.slice(0, this.openCount).entries()) {
      vectors.set(row);
      for (const [place, q] of this.movers.entries()) {
        const motion = this.gmres.input;
        scales.motion(this.equations, this.frameRates[q]);
        vectors.set(row, [1, row], [(place + 1) ** m / (vectors.norm(motion) || 1), motion]);
      }
      vectors.set(row, [1 / (vectors.norm(row) || 1), row]);
    }
    return norm;
  }

  /** Sets r at any state, in the present scales, and returns its norm, or NaN. A is then the Jacobian at that state. */
  residualAt(state: Vector, residual: Vector): number {
    const equations = state.numbers.every(Number.isFinite) && this.family.tryAt(state.numbers);
    if (!equations) return NaN;
    this.equations = equations;
    this.scales.residual(equations, state);
    this.vectors.set(residual, [1, this.gmres.output]);
    return this.vectors.norm(residual);
  }

  /** As `residualAt`, which keeps the columns of the constants, but with those taken anew. */
  linearise(state: Vector, residual: Vector): number {
    this.measureColumns(state, false);
    return this.residualAt(state, residual);
  }

  /** The operator of `gmres`. */
  readonly apply = (): void => {
    const { scales, vectors, columns, appended } = this;
    const { input, output } = this.gmres;
    scales.derivative(this.equations);
    if (columns.length > 0) vectors.combination(output, columns, true)(input.numbers, 0);
    for (const [m, row] of appended.entries())
      output.numbers[columns.length - appended.length + m] = vectors.dot(row, input);
  };

  /** Solves A z = b, with b and z in `gmres`. */
  solve(damping: number, tolerance: number): void {
    this.gmres.solve(this.apply, { damping, tolerance, cycles: CYCLES });
  }

  /** ‖b − Az‖ for the last solution. */
  leftOver(): number {
    const { vectors, gmres } = this;
    vectors.set(gmres.input, [1, gmres.x]);
    this.apply();
    vectors.set(gmres.output, [1, gmres.output], [-1, gmres.b]);
    return vectors.norm(gmres.output);
  }

  /** Sets a vector to the change of the state that a step stands for. */
  toChange(step: Vector, change: Vector): void {
    this.vectors.set(this.gmres.input, [1, step]);
    copyFields(this.scales.change(), change.fields);
    change.numbers.set(this.units.map((unit, q) => unit * this.gmres.input.numbers[q]));
  }

  /** The inverse, in place. */
  toStep(change: Vector): void {
    this.scales.toStep(change);
    change.numbers.set(this.units.map((unit, q) => (unit ? change.numbers[q] / unit : 0)));
  }

  /** ∂r/∂p, by differences, since any part of a problem may read a constant. */
  private measureColumns(state: Vector, renewsUnits: boolean): void {
    const { vectors, family, units, columns } = this;
    if (columns.length === 0) return;
    const base = this.gmres.b;
    this.residualAt(state, base);
    const { frame } = family.at(state.numbers);
    for (const [q, column] of columns.entries()) {
      const largest = this.largestUnits[q - this.freeCount] ?? Infinity;
      const moved = { ...state, numbers: state.numbers.slice() };
      /** Leaves the difference quotient in the column, and returns the unit that it shows. */
      const unitFrom = (guess: number): number => {
        // The state's own equations must stay among the two that are kept.
        family.at(state.numbers);
        moved.numbers[q] = state.numbers[q] + DIFFERENCE * guess;
        if (Number.isNaN(this.residualAt(moved, column))) moved.numbers[q] = state.numbers[q] - DIFFERENCE * guess;
        if (Number.isNaN(this.residualAt(moved, column))) return DIFFERENCE * guess;
        const shift = moved.numbers[q] - state.numbers[q];
        if (shift === 0) return Infinity;
        vectors.set(column, [1, column], [-1, base]);
        vectors.set(column, [1 / shift, column]);
        this.frameRates[q] = frameRate(frame, family.at(moved.numbers).frame, shift);
        return 1 / vectors.norm(column);
      };
      // A constant that is 0 shows no unit. Then 1 is tried, and corrected until the quotient agrees with its own step.
      let [unit, agrees] = [units[q] || Math.abs(state.numbers[q]) || Math.min(1, largest), false];
      for (let tries = 0; tries < 8 && !agrees; tries++) {
        const next = Math.min(largest, unit / DIFFERENCE, unitFrom(unit));
        agrees = next < 100 * unit && unit < 100 * next;
        unit = next;
      }
      if (renewsUnits) units[q] = agrees ? unit : 0;
      vectors.set(column, ...(agrees ? [[units[q], column] as const] : []));
    }
    const moves = (rate: Frame | undefined): boolean =>
      rate !== undefined && [...Object.values(rate.frequency), ...rate.speed].some((value) => value !== 0);
    this.movers = [...columns.keys()].filter((q) => q < this.freeCount && moves(this.frameRates[q]));
  }
}

function frameRate(before: Frame, after: Frame, shift: number): Frame {
  const frequency = Object.entries(after.frequency).map(([name, value]) => [
    name,
    (value - before.frequency[name]) / shift,
  ]);
  return {
    frequency: Object.fromEntries(frequency),
    speed: after.speed.map((value, j) => (value - before.speed[j]) / shift),
  };
}
