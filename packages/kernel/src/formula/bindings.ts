import { type Builtin, ROUNDING } from "./functions.ts";
import { declaring, type Notation } from "./notation.ts";
import { type Expression, namesIn, parseExpression } from "./parse.ts";

/** A number that may change between runs of a loop, or that a loop sums into. */
export class Scalar {
  /** Real and imaginary part. */
  readonly parts: Float64Array = new Float64Array(2);

  constructor(
    value = 0,
    readonly isComplex = false,
  ) {
    this.parts[0] = value;
  }

  static complex(re = 0, im = 0): Scalar {
    const scalar = new Scalar(re, true);
    scalar.parts[1] = im;
    return scalar;
  }

  /** The real part. */
  get value(): number {
    return this.parts[0];
  }

  set value(value: number) {
    this.parts[0] = value;
  }
}

/** Doubles owned by an engine. Read `data` at each use: a later allocation may replace the array. */
export interface Storage {
  readonly data: Float64Array;
}

/** An array that a loop reads or writes, one value for each index of `shape`. */
export interface Operand {
  readonly storage: Storage;
  readonly isComplex: boolean;
  readonly shape: readonly number[];
  /** For a rearranged view: the value at (i, j, k) is element `offsets[0][i] + offsets[1][j] + offsets[2][k]`. */
  readonly offsets?: readonly Int32Array[];
  /** @internal For a table of one number for each index of this axis: they rise with the index. */
  readonly risesAlong?: number;
}

/** The loop's own counter along one axis. */
export class AxisIndex {
  constructor(readonly axis: number) {}
}

/** What a name in a formula can stand for. */
export type Binding = number | Scalar | Operand | Formula | AxisIndex;
export type Bindings = Readonly<Record<string, Binding>>;

const NOTATION = Symbol("notation");

/** Bindings under which text is a user's, and is read in this notation. A spread copy keeps it. */
export const withNotation = (bindings: Bindings, notation: Notation): Bindings => ({
  ...bindings,
  [NOTATION]: notation,
});

export const notationIn = (bindings: Bindings): Notation | undefined =>
  (bindings as { [NOTATION]?: Notation })[NOTATION];

function parseIn(text: string, bindings: Bindings, parameters: readonly string[]): Expression {
  const notation = notationIn(bindings);
  const variables = parameters.filter((name) => !/^(k?[rxyzt]|k2)$/.test(name));
  return parseExpression(text, notation && declaring(notation, "variable", variables));
}

/** A formula with its own names, for use inside others: by name, or as a call if it has parameters. */
export class Formula {
  readonly text: string;
  readonly bindings: Bindings;
  readonly parameters: readonly string[];
  /** @internal */
  readonly expression: Expression;

  /** @internal */
  constructor(
    text: string,
    bindings: Bindings = {},
    parameters: readonly string[] = [],
    expression = parseIn(text, bindings, parameters),
  ) {
    this.text = text;
    this.bindings = bindings;
    this.parameters = parameters;
    this.expression = expression;
  }

  /** The same formula known to be real: it gives NaN wherever it has an imaginary part. */
  asReal(): Formula {
    return this.inside("assertReal");
  }

  /** @internal A bound on the formula's rounding error. */
  rounding(): Formula {
    return this.inside(ROUNDING);
  }

  /** Whether the text reads this name. */
  uses(name: string): boolean {
    return namesIn(this.expression).has(name);
  }

  private inside(name: string): Formula {
    const call: Expression = { kind: "call", name, args: [this.expression], at: 0 };
    return new Formula(this.text, this.bindings, this.parameters, call);
  }
}

/** A function that no text can give, and that writes its own real operations as a built-in one does. */
export class Intrinsic extends Formula {
  constructor(
    arity: number,
    readonly lower: Builtin["lower"],
  ) {
    super("0", {}, [..."abc".slice(0, arity)]);
  }
}

/** `formula("mu * rho^p", { mu, p }, ["rho"])`, bound as `gamma`, is called as `gamma(abs2(u))`. */
export function formula(text: string, bindings: Bindings = {}, parameters: readonly string[] = []): Formula {
  return new Formula(text, bindings, parameters);
}

/** Values under the names stem0, stem1, …, for formulas whose count of terms the problem decides. */
export const numbered = <Value>(stem: string, values: readonly Value[]): Record<string, Value> =>
  Object.fromEntries(values.map((value, j) => [`${stem}${j}`, value]));
