/** Measures `output.observables` on the model's fields, which it only reads. */

import type { Operation } from "../engine/engine.ts";
import { ProblemError } from "../errors.ts";
import { Scalar } from "../formula/bindings.ts";
import { type Expression, namesIn, partsOf } from "../formula/parse.ts";
import { bindDefinitions } from "../keys/constants.ts";
import type { Model, Setting } from "../model/equation.ts";
import type { Stepper } from "../model/scheme.ts";
import { fieldGrid } from "../problem/walls.ts";
import type { Field } from "../space/field.ts";
import type { Grid } from "../space/grid.ts";
import { Evaluator } from "../symbolic/evaluator.ts";
import { TermReader } from "../symbolic/reader.ts";
import { Realness } from "../symbolic/realness.ts";
import { REDUCTIONS } from "../symbolic/reductions.ts";
import { type HermitianSymmetry, hermitianSymmetryOf } from "../symbolic/symbols.ts";
import { isUniform, readsAny } from "../symbolic/terms.ts";

/** On larger grids, tables of the parts that never change would take too much memory. */
const MOST_TABULATED = 2 ** 18;

/** The names that an expression reads at each point of the grid. */
const namesOnGrid = (expression: Expression): string[] =>
  expression.kind === "call" && REDUCTIONS.some((name) => name === expression.name)
    ? [...namesIn(expression.args[0]).keys()]
    : partsOf(expression).flatMap(namesOnGrid);

export class Observables {
  readonly names: readonly string[];
  private readonly results: readonly Scalar[];
  /** How far a moving window has gone along each axis. */
  private readonly shifts: readonly Scalar[];
  private readonly measure: Operation;

  constructor(
    private readonly setting: Setting,
    { fields, hasWallValues, vocabulary }: Pick<Model, "fields" | "hasWallValues" | "vocabulary">,
    private readonly stepper: Pick<Stepper, "origin">,
  ) {
    const { problem, space, grid, clock } = setting;
    const formulas = Object.entries(problem.output.observables ?? {});
    const sources = formulas.map(([name, text]) => ({ key: `output.observables.${name}`, text: String(text) }));
    const [unknowns, data] = [Object.keys(fields), Object.keys(problem.data ?? {})];
    const axes: string[] = grid.axes.map(({ name }) => name);
    const isMoving = stepper.origin !== undefined;
    const valuesOf = (name: string): Field => (unknowns.includes(name) ? fields : setting.namedData(name))[name];
    const realness: Realness = new Realness({
      isRealName: (name): boolean => [...axes, "t"].includes(name) || !valuesOf(name).isComplex,
      symmetry: (operator): HermitianSymmetry => hermitianSymmetryOf(operator, { space, over: space.modes }),
      // The root of a variance is real. One of a negative number is caught when it arises.
      staysReal: ({ parts }): boolean => parts.every((part) => realness.isReal(part)),
    });
    this.names = formulas.map(([name]) => name);
    const reader = new TermReader({
      ...{ ...vocabulary, axes, grid, isMoving },
      // No series fits a field that has values at the walls, so it is read as data are.
      fields: hasWallValues ? [] : unknowns,
      given: [...data, ...(hasWallValues ? unknowns : [])],
      gridOf: (name): Grid => fieldGrid(problem, name),
      constants: bindDefinitions(problem),
      observables: Object.fromEntries(this.names.map((name, j) => [name, sources[j]])),
      takesDifferences: !grid.radial,
      isReal: (sum): boolean => realness.isReal(sum),
    });
    const sums = this.names.map((name) => reader.observable(name));
    for (const name of unknowns) {
      const section = data.includes(name) ? "data" : Object.hasOwn(problem.constants, name) && "constants";
      if (!section || !sources.some((source) => namesIn(reader.parse(source)).has(name))) continue;
      throw new ProblemError(`${section}.${name}`, "a field has this name too, and an observable reads it. Rename it.");
    }
    for (const [name, definition] of Object.entries(vocabulary?.definitions ?? {})) {
      const hides = (j: number): boolean =>
        this.names[j] !== name && namesOnGrid(reader.parse(sources[j])).includes(name);
      const source = this.names.includes(name) && sources.find((_, j) => hides(j));
      if (!source || isUniform(reader.read(definition))) continue;
      setting.warn(
        `In ${source.key}, ${name} is the observable and not ${definition.key}. Rename one of the two.`,
        "other",
      );
    }
    const read = data.filter((name) => readsAny(sums.flat(), [name]));
    if (isMoving && read.length > 0) {
      const cause = `they read data.${read[0]}, which has no values where the window moves to.`;
      throw new ProblemError("output.observables", `${cause} Write it as a formula.`);
    }

    this.shifts = axes.map(() => new Scalar());
    const evaluator = new Evaluator(space, {
      real: unknowns.filter((name) => !fields[name].isComplex),
      given: Object.fromEntries(read.map((name) => [name, valuesOf(name)])),
      shifts: isMoving ? this.shifts : undefined,
      // This affects the last bits, so it must not depend on the count of samples, which a later end changes.
      once: grid.size > MOST_TABULATED || problem.time.end === problem.time.start,
    });
    for (const [j, { key }] of problem.functions ? sources.entries() : [])
      evaluator.checkTables(sums[j], { key, time: problem.time });
    this.results = sums.map(() => new Scalar());
    this.measure = evaluator.numbers(this.results, sums, { ...fields, t: clock.time });
  }

  /** Appends the value of each observable. The fields must be up to date. */
  appendTo(values: number[]): void {
    const origin = this.stepper.origin?.();
    for (let axis = 0; origin && axis < origin.length; axis++)
      this.shifts[axis].value = origin[axis] - this.setting.grid.axes[axis].from;
    this.measure();
    for (let j = 0; j < this.results.length; j++) values.push(this.results[j].value);
  }
}
