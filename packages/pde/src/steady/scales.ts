/**
 * The residual r of a state in units of its own, and its derivative by the fields.
 *
 * A field has the amplitude a: the root mean square of its ripple if its guess has a shape, and otherwise that of the field.
 * A step z changes it by a·w·z. Its row is r = exp(−i arg L) F̂/D, with D and w from `TermSizes`. A condition is divided by
 * its response to changes of the size a. So nothing that the search compares depends on the units of the problem.
 */
import { type Field, NumericalError, type Operation, ProblemError, Scalar, type Space } from "@dispersive/kernel";
import {
  type Complex,
  constant,
  type Frame,
  readsAny,
  type Sum,
  scale,
  type Vector,
} from "@dispersive/kernel/internal";
import { copyFields, type Residual, type SteadyEquations } from "./equations.ts";
import { rateInFrame } from "./frame.ts";
import { type MeanRule, meanRules } from "./means.ts";
import { ScaledRow } from "./rows.ts";
import { TermSizes } from "./sizes.ts";

const ONCE = { once: true };
/** A ripple below this share of its field is rounding. */
const UNIFORM = 1e-13;

export class Scales {
  readonly rows: readonly ScaledRow[];
  /** Whether each field's guess is other than uniform. */
  readonly shaped: readonly boolean[];
  amplitudes: readonly number[] = [];
  readonly first: readonly number[];
  readonly rules: readonly (MeanRule | undefined)[];
  /** For each condition beyond the count of free constants: the field whose rule it replaces. */
  readonly replaced: readonly number[];
  /** Whether the rows of the fields with a shape are divided by their ripples. */
  repels = false;
  private conditionSizes: readonly number[] = [];
  private readonly sizes = new WeakMap<SteadyEquations, TermSizes>();
  private readonly toChange: readonly Operation[];

  /** @param ends The step that `change` reads, and the vector that `residual` and `derivative` write. */
  constructor(
    private readonly space: Space,
    equations: SteadyEquations,
    guess: Vector,
    private readonly ends: { readonly input: Vector; readonly output: Vector },
    private readonly freeCount: number,
  ) {
    const { input, output } = ends;
    this.rows = output.fields.map((target) => new ScaledRow(space, target));
    this.toChange = this.rows.map(({ field, amplitude, weight }, j) =>
      space.assign(field, "amplitude * weight * z", { amplitude, weight, z: input.fields[j] }),
    );
    const sizes = this.measure(guess);
    this.shaped = sizes.map(({ ripple, whole }) => ripple > UNIFORM * whole);
    this.first = sizes.map(() => 0);
    this.measureAmplitudes(equations, guess, false);
    this.first = this.amplitudes;
    if (this.first.every((a) => a === 0)) {
      const key = `initial.${equations.names[0]}`;
      throw new ProblemError(
        key,
        "zero is steady, and shows neither the height nor the width of a wave. Give a guess.",
      );
    }
    const states = { guess: guess.fields, probe: input.fields };
    this.rules = meanRules(space, equations, this.sizesOf(equations), states, this);
    const replaced: number[] = [];
    for (const { sum, source } of equations.conditions.slice(freeCount)) {
      const isOpen = (name: string, j: number): boolean =>
        this.rules[j] !== undefined && !guess.fields[j].isComplex && !replaced.includes(j) && readsAny(sum, [name]);
      replaced.push(equations.names.findIndex(isOpen));
      if (!replaced.includes(-1)) continue;
      const remedy =
        "List one more constant under steady.free, such as the frequency or the speed, or remove a condition.";
      throw new ProblemError(source.key, `nothing is left free to meet this condition. ${remedy}`);
    }
    this.replaced = replaced;
    for (const [j, row] of this.rows.entries()) row.prepare(this.rules[j], replaced.includes(j));
  }

  /** The root mean squares of each field and of its ripple. The rows keep the fields. */
  measure(state: Vector): { ripple: number; whole: number }[] {
    copyFields(state.fields, this.fields);
    return this.rows.map(({ ripple }) => ripple.measure());
  }

  /** Takes the scales from this state. Along a branch the amplitudes never fall, since a ripple may pass through 0. */
  renew(equations: SteadyEquations, state: Vector, neverFalls: boolean): void {
    this.measureAmplitudes(equations, state, neverFalls);
    const sizes = this.sizesOf(equations);
    sizes.measure(this.amplitudes);
    for (const [j, row] of this.rows.entries()) {
      row.setTables(sizes.inverses[j], sizes.weights[j], neverFalls);
      row.amplitude.value = this.amplitudes[j];
    }
    if (equations.conditions.length > 0) this.measureConditions(equations);
  }

  /** output = r(state). Derivatives are then taken at this state. */
  residual(equations: SteadyEquations, state: Vector): void {
    copyFields(state.fields, this.fields);
    this.scale(equations.residual(state.fields), false);
  }

  /** The change of the fields that the input stands for. It is overwritten by the next call of any method. */
  change(): readonly Field[] {
    for (const operation of this.toChange) operation();
    return this.fields;
  }

  /** output = the derivative of r by the fields, at the state of the equations, times the input. */
  derivative(equations: SteadyEquations): void {
    this.scale(equations.derivative(this.change()), true);
  }

  /** Turns a change of the fields into the step that makes it. */
  toStep({ fields }: Vector): void {
    for (const [j, z] of fields.entries()) {
      const { amplitude, weight } = this.rows[j];
      this.space.assign(z, "where(interior * amplitude, z / amplitude / weight, 0)", { z, amplitude, weight }, ONCE)();
    }
  }

  /** Sets the input to the rate at which a frame moves the state of the equations, times a factor. Real fields take the real part. */
  motion(equations: SteadyEquations, frame: Frame, factor: Complex = { re: 1, im: 0 }): void {
    const { input } = this.ends;
    const rates = equations.names.map((name) => scale(factor, rateInFrame(equations.system, frame, name)));
    equations.evaluate(rates, input.fields);
    input.numbers.fill(0);
    this.toStep(input);
  }

  /** As `motion`, and sets the output to the change of the equations' rows that it causes. */
  response(equations: SteadyEquations, frame: Frame, factor: Complex): void {
    this.motion(equations, frame, factor);
    const rates = equations.names.map((name) => rateInFrame(equations.system, frame, name));
    this.change();
    this.scale(equations.derivativeAlong(rates, factor), true);
  }

  private get fields(): Field[] {
    return this.rows.map(({ field }) => field);
  }

  private scale({ spectra, conditions }: Residual, isChange: boolean): void {
    const { numbers } = this.ends.output;
    numbers.fill(0);
    for (const [n, value] of conditions.entries()) {
      if (n < this.freeCount) numbers[n] = value / this.conditionSizes[n];
      else this.rows[this.replaced[n - this.freeCount]].condition.value = value / this.conditionSizes[n];
    }
    for (const [j, row] of this.rows.entries()) {
      row.spectrum.data.set(spectra[j].data);
      row.run(isChange, this.repels && this.shaped[j]);
    }
  }

  private sizesOf(equations: SteadyEquations): TermSizes {
    if (!this.sizes.has(equations)) this.sizes.set(equations, new TermSizes(equations));
    return this.sizes.get(equations) as TermSizes;
  }

  /** A field that is 0 takes the size that its source would give it. With no source it has none, and stays 0. */
  private measureAmplitudes(equations: SteadyEquations, state: Vector, neverFalls: boolean): void {
    const { spectra } = equations.residual(state.fields);
    const own = this.measure(state).map(({ ripple, whole }, j) => {
      const least = neverFalls ? this.amplitudes[j] : this.shaped[j] ? 0 : this.first[j];
      return Math.max(least, this.shaped[j] ? ripple : whole);
    });
    if (own.includes(0)) this.sizesOf(equations).measure(own);
    this.amplitudes = own.map((amplitude, j) => {
      if (amplitude !== 0) return amplitude;
      const bindings = { F: spectra[j], size: this.sizesOf(equations).diagonals[j] };
      const square = equations.space.sum("parseval * where(size > 0, abs2(F / size), 0)", bindings, ONCE)();
      return Math.sqrt(square / equations.space.grid.volume);
    });
  }

  /** The norm of each condition's responses to δU = U, iU, 1 and ∇U of each field, all of the size a. */
  private measureConditions(equations: SteadyEquations): void {
    const { system, names, conditions, problem } = equations;
    const { algebra, axes } = system;
    const squares = conditions.map(() => 0);
    for (const [j, name] of names.entries()) {
      const moved = (frequency: number, axis: string): Sum => {
        const speed = axes.map((other) => Number(other === axis));
        return rateInFrame(system, { frequency: { [name]: frequency }, speed }, name);
      };
      const one = constant({ re: 1, im: 0 });
      const { field, ripple } = this.rows[j];
      for (const direction of [algebra.name(name), moved(1, ""), one, ...axes.map((axis) => moved(0, axis))]) {
        const sums = names.map((other) => (other === name ? direction : []));
        equations.evaluate(sums, this.fields);
        const { whole } = ripple.measure();
        // The gradient of a uniform field is rounding.
        if (!(whole > 0) || (!this.shaped[j] && direction !== one)) continue;
        this.space.assign(
          field,
          "interior * factor * field",
          { field, factor: new Scalar(this.amplitudes[j] / whole) },
          ONCE,
        )();
        for (const [n, response] of equations.conditionsDerivative(this.fields).entries()) squares[n] += response ** 2;
      }
    }
    const deaf = squares.findIndex((square) => !(square > 0));
    if (deaf >= 0) {
      const cause = `${conditions[deaf].source.key} does not respond to a change of the wave.`;
      throw new NumericalError(problem.time.start, `${cause} Give another guess, or another condition.`);
    }
    this.conditionSizes = squares.map(Math.sqrt);
  }
}
