/**
 * The equations F(U) = 0 and the conditions at one set of constants, with their derivatives by U. Other constants get
 * another instance, on an engine of its own. So whatever reads a constant follows it, and leaves no memory behind.
 */
import { type Field, type Operation, ProblemError, Scalar, type Setting, type Space } from "@dispersive/kernel";
import {
  buildModel,
  type Complex,
  type Engine,
  Evaluator,
  type Frame,
  type Inputs,
  onEngine,
  readsAny,
  type SteadyOptions,
  type Sum,
  scale,
  variation,
} from "@dispersive/kernel/internal";
import { checkMultipliers } from "../linear/multipliers.ts";
import type { CheckedPde } from "../problem.ts";
import { readSystem, type System } from "../reading/system.ts";
import { type Condition, conditionsOf, perturbationsOf } from "./check.ts";
import { frameOf, steadyRows, waveFields } from "./frame.ts";

/** The spectra of the rows and the values of the conditions. The next evaluation overwrites them. */
export interface Residual {
  readonly spectra: readonly Field[];
  readonly conditions: readonly number[];
}

export function copyFields(sources: readonly Field[], targets: readonly Field[]): void {
  for (const [j, target] of targets.entries()) target.data.set(sources[j].data);
}

/** The space and the data of a problem, without its model. */
export const settingOf = (problem: CheckedPde, engine: Engine): Setting =>
  buildModel({ problem, equation: { model: () => ({ fields: {} }) } }, engine).setting;

/** Zero fields, each with its own walls. */
export const newFields = (space: Space, system: System, real: readonly string[]): Field[] =>
  waveFields(system).map((name) => {
    const own = space.withBoundaries(system.gridOf(name).boundaries);
    return real.includes(name) ? own.realField() : own.complexField();
  });

export class SteadyEquations {
  readonly system: System;
  readonly space: Space;
  readonly frame: Frame;
  readonly names: readonly string[];
  readonly rows: readonly Sum[];
  /** The variation of each row. A prime marks the change of a field. */
  readonly derivatives: readonly Sum[];
  readonly conditions: readonly Condition[];
  /** Where F was last evaluated, and so where it is differentiated. */
  readonly state: readonly Field[];
  readonly inputs: Inputs;
  readonly evaluator: Evaluator;
  private readonly change: readonly Field[];
  private readonly spectra: readonly Field[];
  private readonly values: readonly Scalar[];
  private readonly prepared = new Map<string, Operation>();

  static of(problem: CheckedPde, real: readonly string[], options: SteadyOptions): SteadyEquations {
    return onEngine(options, (engine) => new SteadyEquations(problem, real, engine));
  }

  private constructor(
    readonly problem: CheckedPde,
    real: readonly string[],
    private readonly engine: Engine,
  ) {
    const system = readSystem(problem);
    const { space, namedData } = settingOf(problem, engine);
    checkMultipliers(space, system);
    [this.system, this.space, this.names] = [system, space, waveFields(system)];
    this.frame = frameOf(problem, system);
    this.rows = steadyRows(system, this.frame);
    this.derivatives = this.rows.map((row) => this.varied(row));
    this.conditions = conditionsOf(problem, system);
    const sums = [...this.rows, ...this.conditions.map(({ sum }) => sum), ...perturbationsOf(problem, system).values()];
    const used = Object.keys(problem.data ?? {}).filter((name) => sums.some((sum) => readsAny(sum, [name])));
    const given = Object.assign({}, ...used.map((name) => namedData(name)));
    this.evaluator = new Evaluator(space, { real: real.flatMap((name) => [name, `${name}'`]), given });
    for (const sum of problem.functions ? sums : [])
      this.evaluator.checkTables(sum, { key: "steady", time: { ...problem.time, end: problem.time.start } });
    [this.state, this.change] = [newFields(space, system, real), newFields(space, system, real)];
    this.spectra = this.state.map((field) => space.spectrumFor(field));
    this.values = this.conditions.map(() => new Scalar());
    const pairs = this.names.flatMap((name, j) => [
      [name, this.state[j]],
      [`${name}'`, this.change[j]],
    ]);
    this.inputs = { ...Object.fromEntries(pairs), t: problem.time.start };
  }

  /** F at these fields, which become the state. */
  residual(fields: readonly Field[]): Residual {
    copyFields(fields, this.state);
    this.run("rows", () => this.evaluator.assign(this.spectra, this.rows, this.inputs));
    return { spectra: this.spectra, conditions: this.measure("conditions", (sum) => sum) };
  }

  /** The derivative of F at the state, in this direction. */
  derivative(change: readonly Field[]): Residual {
    const conditions = this.conditionsDerivative(change);
    this.run("derivatives", () => this.evaluator.assign(this.spectra, this.derivatives, this.inputs));
    return { spectra: this.spectra, conditions };
  }

  conditionsDerivative(change: readonly Field[]): number[] {
    copyFields(change, this.change);
    return this.measure("their derivatives", (sum) => this.varied(sum));
  }

  /** The derivative of F in a direction that is given by sums in the state, times a factor. Real rows take the real part. */
  derivativeAlong(directions: readonly Sum[], factor: Complex): Residual {
    const { algebra } = this.system;
    const named = Object.fromEntries(this.names.map((name, j) => [name, directions[j]]));
    const sums = this.rows.map((row) => scale(factor, variation(algebra, row, named)));
    this.evaluator.assign(this.change, sums, this.inputs)();
    for (const [j, field] of this.change.entries()) this.space.forward(field, this.spectra[j])();
    return { spectra: this.spectra, conditions: this.conditions.map(() => 0) };
  }

  /** Sets fields like the state's to sums in the state. A real one takes the real part. */
  evaluate(sums: readonly Sum[], targets: readonly Field[]): void {
    this.evaluator.assign(this.change, sums, this.inputs)();
    copyFields(this.change, targets);
  }

  /** A complex condition would be two, of which the search could meet only one. */
  requireRealConditions(): void {
    const complex = this.conditions.find(({ sum }) => !this.evaluator.isReal(sum));
    if (!complex) return;
    const remedy = "Take abs(…), re(…) or im(…) of what is complex.";
    throw new ProblemError(complex.source.key, `it may have an imaginary part. ${remedy}`);
  }

  dispose(): void {
    this.engine.release();
  }

  private varied(sum: Sum): Sum {
    const { algebra } = this.system;
    return variation(algebra, sum, Object.fromEntries(this.names.map((name) => [name, algebra.name(`${name}'`)])));
  }

  private measure(key: string, change: (sum: Sum) => Sum): number[] {
    const { conditions, values, evaluator, inputs } = this;
    if (conditions.length === 0) return [];
    this.run(key, () =>
      evaluator.numbers(
        values,
        conditions.map(({ sum }) => change(sum)),
        inputs,
      ),
    );
    return values.map(({ value }) => value);
  }

  private run(key: string, prepare: () => Operation): void {
    if (!this.prepared.has(key)) this.prepared.set(key, prepare());
    (this.prepared.get(key) as Operation)();
  }
}
