/**
 * Solves M(v, t) w = F for the time derivatives w, by GMRES on their spectra. The coefficients of M are evaluated once for
 * each solve. The preconditioner stands on the left, so that the residual measures the error of w.
 *
 * The first solve of a step starts from 0, and later ones may start from the last answer. So a step is a function of the
 * state alone: a checkpoint needs nothing more, and a look at the run cannot change it.
 */
import {
  type Field,
  formula,
  type NamedFields,
  NumericalError,
  type Operation,
  Scalar,
  type Setting,
  sequence,
} from "@dispersive/kernel";
import {
  type Algebra,
  assignScalar,
  Evaluator,
  figure,
  Gmres,
  type Inputs,
  numbered,
  readsAny,
  type Sum,
  scatter,
  Vectors,
} from "@dispersive/kernel/internal";
import type { CheckedPde } from "../problem.ts";
import type { System } from "../reading/system.ts";
import { type Preconditioner, preconditionerOf } from "./preconditioner.ts";

/** The residual that is asked for. Rounding leaves little less. */
const TOLERANCE = 1e-12;
/** A solve that stalls above half the digits has met a singular M, and not rounding. */
const STALLED = Math.sqrt(Number.EPSILON);
/** Coefficients that vary by a factor of 4 take some 25 iterations. More variation is met by restarts. */
const [BASIS, CYCLES] = [24, 400];

/** Among the inputs of an evaluation, this says that the solve before it belongs to the same step. */
export const LATER_STAGE: Inputs = { "#later stage": 1 };

/** The same sums with a name in place of each coefficient of the unknowns, and the values of those names. */
function withNamedCoefficients(
  algebra: Algebra,
  sums: readonly Sum[],
  unknowns: readonly string[],
): [Sum[], Map<string, Sum>] {
  const values = new Map<string, Sum>();
  const named = (value: Sum): Sum => {
    const name = `#coefficient ${values.size}`;
    values.set(name, value);
    return algebra.name(name);
  };
  const rewrite = (sum: Sum): Sum =>
    sum.map((term) => {
      const { atom } = term;
      if (atom.kind === "one" || atom.kind === "name") return term;
      if (atom.kind === "reduction")
        return { ...term, atom: algebra.withParts(atom, atom.parts.with(0, rewrite(atom.parts[0])))[0].atom };
      const given = atom.parts.filter((part) => part.length > 0 && !readsAny(part, unknowns));
      const others = atom.parts.filter((part) => !given.includes(part)).map(rewrite);
      const coefficient = given.length > 0 ? [named(given.reduce((a, b) => algebra.multiply(a, b)))] : [];
      return { ...term, atom: algebra.withStandIns(atom, [...coefficient, ...others])[0].atom };
    });
  return [sums.map(rewrite), values];
}

export class ImplicitSolver {
  /** The spectra that a solve writes, by the name of the derivative. */
  readonly derivatives: NamedFields;
  /** The names of those that are real. */
  readonly real: readonly string[];
  /** Sets `gmres.output` to the preconditioned M times `gmres.input`. */
  private readonly apply: Operation;
  private readonly gmres: Gmres;
  private readonly vectors: Vectors;
  private readonly preconditioner: Preconditioner;
  private readonly coefficients: readonly (readonly [Field, Sum])[];
  private readonly t = new Scalar();
  private readonly tolerance: number;

  /** @param isReal Whether a sum is real, in which each derivative is as real as its field. */
  constructor(
    private readonly setting: Pick<Setting<CheckedPde>, "space" | "problem">,
    private readonly system: System,
    isReal: (sum: Sum) => boolean,
  ) {
    const { space, problem } = setting;
    const { algebra, implicit } = system;
    const names = implicit.map(({ derivative }) => derivative);
    const byName = (fields: readonly Field[]): NamedFields =>
      Object.fromEntries(names.map((name, j) => [name, fields[j]]));
    this.real = names.filter((name) => isReal(algebra.name(name)));
    const spectra = names.map((name) => {
      const { modes, halfModes } = space.withBoundaries(system.gridOf(name).boundaries);
      return space.complexField(this.real.includes(name) ? halfModes : modes);
    });
    this.vectors = new Vectors(space, spectra);
    this.gmres = new Gmres(this.vectors, BASIS).reserve();
    const { input, output, x } = this.gmres;
    this.derivatives = byName(x.fields);
    // An adaptive step must not take the residual for its own error.
    this.tolerance = Math.min(TOLERANCE, (problem.time.tolerance ?? 1) / 100);

    const rows = implicit.map(({ operator }) => operator);
    const [operator, values] = withNamedCoefficients(algebra, rows, names);
    this.coefficients = [...values.values()].map((sum) => [
      isReal(sum) ? space.realField() : space.complexField(),
      sum,
    ]);
    const changing = [...values.keys()];
    const given = Object.fromEntries(changing.map((name, j) => [name, this.coefficients[j][0]]));
    const evaluator = new Evaluator(space, { real: this.real, given, changing });
    this.preconditioner = preconditionerOf(space, evaluator, algebra, operator, this.derivatives, this.t);
    this.apply = sequence(
      evaluator.assign(output.fields, operator, { ...byName(input.fields), t: this.t }),
      this.preconditioner.invert(output.fields),
    );
  }

  /**
   * The operation that sets `derivatives` to M⁻¹F, with M at these fields and this t. Where a value is not finite, so are they.
   * @param rights F, row by row; that of the equations by default.
   */
  solve(evaluator: Evaluator, inputs: Inputs, rights = this.system.implicit.map(({ right }) => right)): Operation {
    const iterate = this.iteration(evaluator, inputs, rights);
    const { fields } = this.gmres.x;
    return (): void => {
      const residual = iterate();
      if (Number.isNaN(residual)) for (let j = 0; j < fields.length; j++) fields[j].data.fill(NaN);
      if (!(residual > STALLED)) return;
      const remedy = "If a smaller step does not help, the solution has left the range in which the equations hold.";
      throw new NumericalError(this.t.value, `${this.singularity(residual)} ${remedy}`);
    };
  }

  /** What is wrong, if M is singular at these fields. It is tried on white noise, since F may happen to lie in its range. */
  fault(evaluator: Evaluator, inputs: Inputs): string | undefined {
    const { gmres, vectors, system } = this;
    const rough = scatter(this.setting.space.grid);
    // Powers of it differ from row to row. A real row takes the real part.
    const noises = system.implicit.map((_, j) => formula(`rough^${2 * j + 1} + i * rough^${2 * j + 2}`, { rough }));
    const named = numbered("#noise ", noises);
    const rights = Object.keys(named).map((name) => system.algebra.name(name));
    const residual = this.iteration(evaluator, { ...inputs, ...named }, rights)();
    // Rounding can make a singular M regular, with an answer whose own rounding is larger than the stated residual.
    const attained = Math.max(residual, (Number.EPSILON * vectors.norm(gmres.x)) / vectors.norm(gmres.b));
    return attained > STALLED ? this.singularity(attained) : undefined;
  }

  /** Returns the residual. */
  private iteration(evaluator: Evaluator, inputs: Inputs, rights: readonly Sum[]): () => number {
    const { gmres, coefficients, preconditioner, apply } = this;
    const hasGuess = Object.keys(LATER_STAGE).every((name) => Object.hasOwn(inputs, name));
    const options = { tolerance: this.tolerance, cycles: CYCLES, hasGuess };
    const prepare = sequence(
      evaluator.assign(
        [...coefficients.map(([field]) => field), ...gmres.b.fields],
        [...coefficients.map(([, sum]) => sum), ...rights],
        inputs,
      ),
      assignScalar(this.t, inputs.t),
      preconditioner.update,
      preconditioner.invert(gmres.b.fields),
    );
    return (): number => {
      prepare();
      return gmres.solve(apply, options);
    };
  }

  private singularity(residual: number): string {
    const names = Object.keys(this.derivatives).join(" and ");
    return `what stands before ${names} is singular, or too far from its mean for the iteration, which stalls at a residual of ${figure(residual, 2)}.`;
  }
}
