/** Evaluates sums of terms on a grid. */
import { type Operation, sequence } from "../engine/engine.ts";
import { type Bindings, Scalar } from "../formula/bindings.ts";
import type { Field } from "../space/field.ts";
import type { Series } from "../space/grid.ts";
import type { Space } from "../space/space.ts";
import type { TableUse } from "../space/table-range.ts";
import { Pass, type Workspace } from "./pass.ts";
import { Realness } from "./realness.ts";
import { isPartial } from "./singularities.ts";
import { type HermitianSymmetry, hermitianSymmetryOf } from "./symbols.ts";
import { checkTablesIn } from "./table-range.ts";
import { type Atom, type Sum, sumOf } from "./terms.ts";

export interface EvaluatorOptions {
  /** The fields that are real. */
  readonly real?: readonly string[];
  /** Values on this space's points. */
  readonly given?: Readonly<Record<string, Field>>;
  /** Those of `given` whose values change. The others are tabulated. */
  readonly changing?: readonly string[];
  /** How far the grid has moved along each axis, if it does. */
  readonly shifts?: readonly Scalar[];
  /** Roots, logarithms and the like of real values count as real, for they are so within their domains. */
  readonly staysInDomain?: boolean;
  /** The operations run seldom, so tables and compiled loops would be wasted. */
  readonly once?: boolean;
}

/** The values of the fields, each on the points or as a spectrum, and of t. They are left as they are. */
export type Inputs = Bindings;

/**
 * Turns sums into operations. Within one operation each transform is taken once; all the operations of an evaluator share
 * their work fields and tables.
 */
export class Evaluator {
  private readonly workspace: Workspace;
  private readonly once: boolean;
  private readonly changing: readonly string[];

  constructor(
    space: Space,
    { real = [], given = {}, changing = [], shifts, staysInDomain, once = false }: EvaluatorOptions = {},
  ) {
    const isPlace = (name: string): boolean => space.grid.axes.some((axis) => axis.name === name);
    const isFixed = ({ reads }: Atom): boolean =>
      [...reads].every(
        (name) => (isPlace(name) && !shifts) || (Object.hasOwn(given, name) && !changing.includes(name)),
      );
    const realness: Realness = new Realness({
      isRealName: (name): boolean =>
        name === "t" || isPlace(name) || real.includes(name) || given[name]?.isComplex === false,
      symmetry: (operator): HermitianSymmetry => hermitianSymmetryOf(operator, { space, over: space.modes }),
      staysReal: (atom): boolean =>
        isFixed(atom)
          ? this.largestImaginaryPart(atom) <= 0
          : !!staysInDomain &&
            !(atom.kind === "call" && atom.table?.isComplex) &&
            atom.parts.every((part) => realness.isReal(part)),
    });
    this.workspace = { space, given, shifts, realness, isFixed, fields: new Map() };
    this.once = once;
    this.changing = changing;
  }

  /** Whether a sum is real whatever the values of the fields. */
  isReal(sum: Sum): boolean {
    return this.workspace.realness.isReal(sum);
  }

  /** Whether an atom that changes may lose its value while its parts keep theirs, for another reason than overflow. */
  isPartial(atom: Atom): boolean {
    return !this.workspace.isFixed(atom) && isPartial(atom, this.workspace.realness);
  }

  /** Refuses a sum that calls a function beyond its table, here or within a span of time. */
  checkTables(sum: Sum, use: Pick<TableUse, "key" | "time">): void {
    const { space, given, realness } = this.workspace;
    const fixed = Object.entries(given).filter(([name]) => !this.changing.includes(name));
    checkTablesIn(sum, { space, given: Object.fromEntries(fixed), isReal: (part) => realness.isReal(part) }, use);
  }

  /** A loop over the points, as `Space.loop`, whose statements may also read the named values. */
  loop(statements: string, values: Readonly<Record<string, Sum>>, inputs: Inputs, bindings: Bindings = {}): Operation {
    const pass = new Pass(this.workspace, inputs, this.once);
    pass.loop(statements, values, bindings);
    return sequence(...pass.operations);
  }

  /**
   * Sets each target, on the points or as a spectrum, to its value. A real target takes the real part.
   * @param series Of spectra between walls; their own by default.
   */
  assign(targets: readonly Field[], values: readonly Sum[], inputs: Inputs, series?: Series): Operation {
    const pass = new Pass(this.workspace, inputs, this.once);
    pass.assign(targets.map((target, j) => ({ target, sum: values[j], series })));
    return sequence(...pass.operations);
  }

  /**
   * Sets each target to a value that is the same at all points, such as a function of integrals. A real target gets NaN for
   * a value that is not real.
   */
  numbers(targets: readonly Scalar[], values: readonly Sum[], inputs: Inputs): Operation {
    const pass = new Pass(this.workspace, inputs, this.once);
    pass.numbers(targets, values);
    return sequence(...pass.operations);
  }

  private largestImaginaryPart(atom: Atom): number {
    const largest = new Scalar();
    const pass = new Pass(this.workspace, {}, true);
    pass.pointwise((printer) => [`${printer.bind(largest)} max= abs(im${printer.value(sumOf(atom))})`]);
    sequence(...pass.operations)();
    return largest.value;
  }
}
