/** Measures `output.observables` on the model's fields, which it only reads. */

import { type Operation, sequence } from "../engine/engine.ts";
import { figure, ProblemError } from "../errors.ts";
import { type Binding, Formula, formula, Scalar } from "../formula/bindings.ts";
import { bindDefinitions } from "../keys/constants.ts";
import type { Model, Setting } from "../model/equation.ts";
import type { Stepper } from "../model/scheme.ts";
import { fieldGrid } from "../problem/walls.ts";
import type { Field } from "../space/field.ts";
import type { Grid } from "../space/grid.ts";
import { setPolynomialWeightsAt } from "../space/polynomial.ts";
import { alongAxis } from "../space/views.ts";
import { Evaluator } from "../symbolic/evaluator.ts";
import { parityAlong } from "../symbolic/parity.ts";
import { isSlope, withoutSlope } from "../symbolic/radial-form.ts";
import { numberIn, readsAny, type Sum, scale, type Term } from "../symbolic/terms.ts";
import { differencing } from "./differences.ts";
import { ObservableReader, type Part } from "./reading.ts";

/** On larger grids, tables of the parts that never change would take too much memory. */
const MOST_TABULATED = 2 ** 18;
/** In cells: a place this near a point is that point. */
const ON_POINT = 1e-11;
/** An imaginary part below this share of the real part is rounding. */
const ROUNDING = 1e-12;

/** A Scalar's value, or NaN if that is not real. */
const realValue = ({ parts }: Scalar): number =>
  parts[1] === 0 || Math.abs(parts[1]) <= ROUNDING * Math.abs(parts[0]) ? parts[0] : NaN;

export class Observables {
  readonly names: readonly string[];
  private readonly results: readonly Scalar[];
  private readonly reader: ObservableReader;
  private readonly evaluator: Evaluator;
  /** The values of all names, and the names of those that are real. */
  private readonly inputs: Record<string, Binding>;
  private readonly real: string[];
  /** How far a moving window has gone along each axis. */
  private readonly shifts: readonly Scalar[];
  private readonly operations: Operation[] = [];
  private readonly measure: Operation;

  constructor(
    private readonly setting: Setting,
    private readonly model: Pick<Model, "fields" | "hasWallValues">,
    private readonly stepper: Pick<Stepper, "origin">,
  ) {
    const { problem, space, grid, clock } = setting;
    const { fields } = model;
    const formulas = problem.output.observables ?? {};
    const data = Object.keys(problem.data ?? {});
    const dataField = (name: string): Field => setting.namedData(name)[name];
    this.names = Object.keys(formulas);
    this.reader = new ObservableReader(formulas, {
      fields: Object.keys(fields),
      data,
      axes: grid.axes.map(({ name }) => name),
      // Finite differences stand in for the chain rule between walls, but not along a radius.
      grid: grid.radial && grid,
      gridOf: (name): Grid => fieldGrid(problem, name),
      constants: bindDefinitions(problem),
      isReal: (name): boolean => !(Object.hasOwn(fields, name) ? fields[name] : dataField(name)).isComplex,
    });
    const wanted = this.names.map((name) => this.reader.observable(name));
    const { parts } = this.reader;
    const isRead = (name: string): boolean => parts.some(({ sum }) => readsAny(sum, [name]));
    for (const name of Object.keys(fields)) {
      const section = data.includes(name) ? "data" : Object.hasOwn(problem.constants, name) && "constants";
      if (!section || !Object.values(formulas).some((text) => formula(String(text)).uses(name))) continue;
      throw new ProblemError(`${section}.${name}`, "a field has this name too, and an observable reads it. Rename it.");
    }
    const given = Object.fromEntries(data.filter(isRead).map((name) => [name, dataField(name)]));
    if (stepper.origin && Object.keys(given).length > 0) {
      const cause = `they read data.${Object.keys(given)[0]}, which has no values where the window moves to.`;
      throw new ProblemError("output.observables", `${cause} Write it as a formula.`);
    }

    this.inputs = { ...given, ...fields, t: clock.time };
    this.real = Object.keys(fields).filter((name) => !fields[name].isComplex);
    // This affects the last bits, so it must not depend on the count of samples, which a later end changes.
    const once = grid.size > MOST_TABULATED || problem.time.end === problem.time.start;
    this.evaluator = new Evaluator(space, { real: this.real, given, once });
    for (const { sum } of problem.functions ? parts : []) this.evaluator.checkTables(sum, { key: "output.observables", time: problem.time });
    this.shifts = grid.axes.map(() => new Scalar());
    const plain = this.plainSums();
    const last = Math.max(...parts.map(({ pass }) => pass));
    for (let pass = 0; pass <= last; pass++) {
      const due = parts.filter((part) => part.pass === pass);
      const reductions = due.filter(({ kind }) => kind !== "formula");
      if (reductions.length > 0) this.addPass(reductions, plain);
      for (const part of due) if (part.kind === "formula") this.addFormula(part);
    }
    this.results = wanted.map(({ name }) => this.inputs[name] as Scalar);
    this.measure = sequence(...this.operations);
  }

  /** Appends the value of each observable. The fields must be up to date. */
  appendTo(values: number[]): void {
    const origin = this.stepper.origin?.();
    for (let axis = 0; origin && axis < origin.length; axis++)
      this.shifts[axis].value = origin[axis] - this.setting.grid.axes[axis].from;
    this.measure();
    for (let j = 0; j < this.results.length; j++) values.push(realValue(this.results[j]));
  }

  private declare(name: string, value: Field | Scalar): string {
    this.inputs[name] = value;
    if (!value.isComplex) this.real.push(name);
    return name;
  }

  /** Returns the function that leaves in a sum only what the evaluator can do on this grid. */
  private plainSums(): (sum: Sum) => Sum {
    const { space, grid } = this.setting;
    const { algebra } = this.reader.terms;
    const moves = this.stepper.origin ? grid.axes : [];
    const coordinates = moves.map(({ name }, axis) => {
      this.inputs[`#${name}`] = formula(`${name} + shift`, { shift: this.shifts[axis] });
      this.real.push(`#${name}`);
      return algebra.name(`#${name}`);
    });
    const placed = (sum: Sum): Sum =>
      moves.reduce((moved, { name }, axis) => algebra.substitute(moved, name, coordinates[axis]), sum);
    if (grid.isPeriodic || grid.radial) return placed;
    const differenced = differencing({
      ...{ space, evaluator: this.evaluator, inputs: this.inputs },
      fitting: this.model.hasWallValues ? [] : Object.keys(this.model.fields),
      compute: (isComplex, fill): string => {
        const field = isComplex ? space.complexField() : space.realField();
        return this.declare(`#derivative${this.operations.push(fill(field))}`, field);
      },
    });
    return (sum): Sum => differenced(placed(sum));
  }

  private addFormula({ name, source, expression }: Extract<Part, { kind: "formula" }>): void {
    const { space, problem } = this.setting;
    const value = new Formula(source.text, { ...this.inputs, ...bindDefinitions(problem) }, [], expression);
    const result = Scalar.complex();
    const over = { ...space.points, shape: [1], names: {}, slab: undefined };
    const evaluate = space.loop("result += value", { result, value }, { over, once: true });
    const real = new Scalar();
    this.declare(name, real);
    this.operations.push((): void => {
      evaluate();
      real.value = realValue(result);
    });
  }

  /** One loop for all, so that they share their transforms. */
  private addPass(parts: readonly Part[], plain: (sum: Sum) => Sum): void {
    const { cellVolume } = this.setting.grid;
    const values: Record<string, Sum> = {};
    const bindings: Record<string, Binding> = {};
    const factors = parts.map(({ kind }) => (kind === "integral" ? cellVolume : kind === "minimum" ? -1 : 1));
    const statements = parts.map((part, j) => {
      const { radial } = this.setting.grid;
      const weighted = (term: Term): Sum =>
        radial && part.kind === "integral" && term.atom.kind === "one"
          ? scale({ re: radial.constantWeight, im: 0 }, [term])
          : [term];
      const sum = plain(part.sum).flatMap(weighted);
      const isOrdered = part.kind === "maximum" || part.kind === "minimum";
      values[`value${j}`] = sum;
      bindings[`total${j}`] = new Scalar(0, !isOrdered && !this.evaluator.isReal(sum));
      if (isOrdered) return `total${j} max= ${factors[j]} * assertReal(value${j})`;
      if (part.kind !== "at") return `total${j} += cellShare * value${j}`;
      // A radial slope has no series to interpolate, so the weights take the derivative.
      const takesSlope = sum.every(isSlope);
      if (takesSlope) values[`value${j}`] = sum.map(withoutSlope);
      bindings[`weight${j}`] = this.weightsAt(part.place, values[`value${j}`], takesSlope);
      return `total${j} += where(weight${j}, weight${j} * value${j}, 0)`;
    });
    const totals = parts.map((_, j) => bindings[`total${j}`] as Scalar);
    this.operations.push(this.evaluator.loop(statements.join("\n"), values, this.inputs, bindings), (): void => {
      for (let j = 0; j < totals.length; j++) {
        totals[j].parts[0] *= factors[j];
        totals[j].parts[1] *= factors[j];
      }
    });
    for (const [j, { name }] of parts.entries()) this.declare(name, totals[j]);
  }

  /** The weight of each point in the value at a place. What no series fits, such as named data, takes a polynomial. */
  private weightsAt(place: readonly Part[], sum: Sum, takesSlope: boolean): Formula {
    const { space, grid } = this.setting;
    const moves = this.stepper.origin !== undefined;
    const views = grid.axes.map((basis, axis) => {
      const { name, from, to, cells, points, isPeriodic } = basis;
      const parity = isPeriodic ? Number(readsAny(sum, Object.keys(this.model.fields))) : parityAlong(sum, name);
      const fitting = basis.inSeries(parity < 0 ? "sine" : "cosine");
      const own = takesSlope && name === "r" ? basis.inSeries(basis.derivative.series) : fitting;
      const series = parity !== 0 && (isPeriodic || fitting.parity === parity) && own;
      const first = basis.indexAt(from);
      const part = place[axis];
      const fixed = numberIn(part.sum)?.re;
      const isOutside = (cell: number): boolean =>
        !(cell >= first - ON_POINT * cells && cell <= (1 + ON_POINT) * cells);
      if (part.kind === "formula" && fixed !== undefined && !moves && isOutside(basis.indexAt(fixed))) {
        const cause = `${name} = ${figure(fixed, 6)} lies outside the grid.`;
        throw new ProblemError(
          part.source.key,
          `${cause} Give at a place from ${figure(from, 6)} to ${figure(to, 6)}.`,
        );
      }
      const weights = space.engine.allocate(points);
      const [position, shift] = [this.inputs[part.name] as Scalar, this.shifts[axis]];
      let done = NaN;
      this.operations.push((): void => {
        const exact = basis.indexAt(position.value - shift.value);
        const cell = Math.abs(exact - Math.round(exact)) < ON_POINT ? Math.round(exact) : exact;
        if (cell === done) return;
        done = cell;
        if (!Number.isFinite(cell)) weights.data.fill(NaN);
        // Beyond a moving window the solution is taken to be zero.
        else if (!isPeriodic && isOutside(cell)) weights.data.fill(moves ? 0 : NaN);
        else if (series) series.setWeightsAt(weights.data, cell);
        else setPolynomialWeightsAt(weights.data, isPeriodic ? cell - cells * Math.floor(cell / cells) : cell, basis);
      });
      return [`along${name}`, alongAxis(weights, space.points, axis)] as const;
    });
    return formula(views.map(([name]) => name).join(" * "), Object.fromEntries(views));
  }
}
