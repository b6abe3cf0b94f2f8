/** From a parsed expression to a sum of terms. */

import { ProblemError, suggest } from "../errors.ts";
import { type Bindings, Formula, notationIn } from "../formula/bindings.ts";
import { builtin } from "../formula/functions.ts";
import { checkArity, evaluate, functionsIn, unknownName } from "../formula/lower.ts";
import { declaring, type Notation } from "../formula/notation.ts";
import { type Expression, parseEquation, parseExpression } from "../formula/parse.ts";
import { functionSpelling } from "../formula/spellings.ts";
import { readsField, type TabulatedFunction, tabulatedIn } from "../formula/tabulated.ts";
import { FormulaError, nameAt } from "../formula/tokens.ts";
import { limits } from "../limits.ts";
import type { Grid } from "../space/grid.ts";
import { Algebra } from "./algebra.ts";
import { I } from "./complex.ts";
import { RADIAL_LAPLACIAN, RadialAlgebra, requireIntegrable } from "./radial-algebra.ts";
import { Realness } from "./realness.ts";
import { notANumber, REDUCTIONS, readReduction, reductionSpelling } from "./reductions.ts";
import { separate } from "./separation.ts";
import {
  add,
  constant,
  derivativeAlong,
  hasOperators,
  multiplier,
  numberIn,
  type Operator,
  readsAny,
  type Sum,
} from "./terms.ts";
import { WallAlgebra, WallFault, type WallOptions } from "./wall-algebra.ts";
import { applyAcrossCuts } from "./winding.ts";

/** A piece of a problem's text, and the key that errors name. */
export interface Source {
  readonly key: string;
  readonly text: string;
}

/** What the names in an expression may stand for. */
export interface Vocabulary extends WallOptions {
  /** The unknowns. A suffix on one, as in u_xy or u_xt, is a derivative of u or u_t. */
  readonly fields: readonly string[];
  /** Names beside the coordinates and t whose values are given on the grid. They take suffixes too. */
  readonly given?: readonly string[];
  /** The grid's axes. */
  readonly axes: readonly string[];
  /** An evaluator can take derivatives between walls only if the reader knew of these. */
  readonly grid?: Grid;
  /** The given names that continue through walls as the fields do. */
  readonly likeFields?: readonly string[];
  /** The grid with the boundaries of one field, if the fields differ in them. */
  gridOf?(field: string): Grid;
  /** With the functions from tables. */
  readonly constants: Bindings;
  /** Multipliers, as formulas in kx, ky, kz, k2 and t. */
  readonly operators?: Readonly<Record<string, string | number>>;
  /** The times at which to judge a multiplier that reads t; 0 by default. */
  readonly times?: readonly number[];
  /** Named expressions. */
  readonly definitions?: Readonly<Record<string, Source>>;
  /** Named real numbers. Only their own texts see them, and there they hide a definition of the same name. */
  readonly observables?: Readonly<Record<string, Source>>;
  /** Whether a sum is real, if that is known while it is read. */
  isReal?(sum: Sum): boolean;
}

/** How the texts of a vocabulary are read. Its constants bring a problem's names for the coordinates. */
export function notationFor(vocabulary: Vocabulary): Notation {
  const { fields, given = [], axes, constants, operators = {}, definitions = {}, observables = {} } = vocabulary;
  const coordinates = Object.fromEntries([...axes, "t"].map((key) => [key, key]));
  const base =
    notationIn(constants) ?? declaring({ coordinates, values: new Map() }, "constant", Object.keys(constants));
  const numbers = Object.keys(observables).filter(
    (name) => !base.values.has(name) && !Object.entries(base.coordinates).flat().includes(name),
  );
  // u_t is no name of its own: in other coordinates it is written u_z.
  const varying = [...fields.filter((name) => !/_t+$/.test(name)), ...given];
  const named = declaring(declaring(base, "definition", [...numbers, ...Object.keys(definitions)]), "field", varying);
  return {
    ...named,
    functions: [...(base.functions ?? []), ...Object.keys(operators)],
    definitions,
    hasDerivatives: true,
  };
}

export const WAVENUMBERS: readonly string[] = ["kx", "ky", "kz", "k2"];
const RADIAL_WAVENUMBERS: readonly string[] = ["kr", "kz", "k2"];
const DERIVATIVES: readonly string[] = ["dx", "dy", "dz", "lap"];
/** In optics an axis of such a name is a time, and the Laplacian leaves it out. */
const DELAYS: readonly string[] = ["t", "T", "tau", "τ"];

/** Only a radial axis gives the letter r a meaning. Elsewhere r, dr and u_r are names like any other. */
export const isDerivative = (name: string, axes: readonly string[] = []): boolean =>
  DERIVATIVES.includes(name) || (name === "dr" && axes.includes("r"));
export const suffixLetters = (axes: readonly string[] = []): string => (axes.includes("r") ? "rxyz" : "xyz");

/** Terms in one sum and atoms in all. Nested definitions could otherwise grow without bound. */
const MOST_TERMS = 1000;
const MOST_OPERATORS = 64;

/** Runs some work on a text, and puts its key on what goes wrong there. */
export function within<Result>({ key }: Source, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof FormulaError ? new ProblemError(key, error.message) : error;
  }
}

/** The error for one place in a text. */
export const faultAt = ({ key, text }: Source, at: number, reason: string): ProblemError =>
  new ProblemError(key, new FormulaError(reason, text, at).message);

/** u_xxt is u with the suffix xxt. */
export function splitSuffix(name: string, axes?: readonly string[]): [base: string, suffix: string] | undefined {
  const [, base, suffix] = new RegExp(`^(.+)_([${suffixLetters(axes)}t]+)$`).exec(name) ?? [];
  return base ? [base, suffix] : undefined;
}

export class TermReader {
  readonly algebra: Algebra;
  private readonly defined = new Map<Source, Sum>();
  /** The definitions that are being read, from the outermost on, and their names. */
  private readonly path = new Map<Source, string>();
  private readonly applied: (symbol: Sum, sum: Sum) => Sum;
  private depth = 0;

  constructor(private readonly vocabulary: Vocabulary) {
    const { fields, grid, likeFields = [], gridOf } = vocabulary;
    const OnGrid = grid?.radial ? RadialAlgebra : WallAlgebra;
    this.algebra =
      grid && !grid.isPeriodic ? new OnGrid(fields, grid, likeFields, gridOf, vocabulary) : new Algebra(fields);
    const realness = new Realness({ isRealName: (name): boolean => [...vocabulary.axes, "t"].includes(name) });
    this.applied = applyAcrossCuts(this.algebra, vocabulary.axes, vocabulary.isReal ?? realness.isReal.bind(realness));
  }

  parse(source: Source): Expression {
    const vocabulary = this.isObservable(source) ? this.vocabulary : { ...this.vocabulary, observables: undefined };
    return within(source, () => parseExpression(source.text, notationFor(vocabulary)));
  }

  /** The two sides of `left = right`. */
  parseSides(source: Source): readonly Expression[] {
    return within(source, () => parseEquation(source.text, notationFor(this.vocabulary)));
  }

  /** Reads a text, or a part of it that has been parsed. Throws a ProblemError that gives the position. */
  read(source: Source, expression?: Expression): Sum {
    return within(source, () => this.sum(expression ?? this.parse(source), source));
  }

  observable(name: string): Sum {
    const source = this.vocabulary.observables?.[name] as Source;
    const sum = this.definition(name, source);
    const fault = notANumber(sum, this.vocabulary);
    if (fault) throw faultAt(source, 0, fault);
    return sum;
  }

  private isObservable(source: Source): boolean {
    return Object.values(this.vocabulary.observables ?? {}).includes(source);
  }

  private sum(expression: Expression, source: Source): Sum {
    const fail = (reason: string): ProblemError => faultAt(source, expression.at, reason);
    if (++this.depth > 4 * limits.formulaNesting) throw fail("the definitions are nested too deeply. Flatten them.");
    const sum = this.convert(expression, source);
    this.depth--;
    const isHuge = sum.some(({ operators, atom }) => operators.length > MOST_OPERATORS || atom.size > 10 * MOST_TERMS);
    if (isHuge || sum.length > MOST_TERMS || this.algebra.size > MOST_TERMS) {
      throw fail("written out, this has too many terms or derivatives. Shorten it, or give its parts as data.");
    }
    if (sum.every(({ factor }) => Number.isFinite(factor.re + factor.im))) return sum;
    throw fail("a constant factor is not finite. Look for a division by zero.");
  }

  private convert(expression: Expression, source: Source): Sum {
    const { at } = expression;
    const read = (part: Expression): Sum => {
      const sum = this.sum(part, source);
      const isDivisor = ([operator, operand]: readonly [string, Expression]): boolean =>
        operator === "/" && operand === part;
      if (sum.length > 0 || expression.kind !== "chain" || !expression.rest.some(isDivisor)) return sum;
      throw faultAt(source, part.at, "this divides by zero. Change it.");
    };
    if (expression.kind === "name")
      return this.name(expression.name, source, at) ?? this.unknown(expression.name, source, at);
    if (expression.kind === "call" && this.isReduction(expression.name, source)) {
      const args = expression.args.map(read);
      const sum = readReduction(this.algebra, this.vocabulary, expression, args, source.text);
      if (expression.name === "integral") requireIntegrable(this.algebra, args[0], source.key);
      return sum;
    }
    if (expression.kind === "call") return this.call(expression.name, expression.args.map(read), source, at);
    if (expression.kind === "number" && expression.suffix === "j" && this.names().includes("j")) {
      throw faultAt(source, at, "j may be your own name or the imaginary unit. Write *j or *i.");
    }
    return this.algebra.combine(expression, read);
  }

  /** In equations, an operator of the user's may have such a name. */
  private isReduction(name: string, source: Source): boolean {
    const isHidden = Object.hasOwn(this.vocabulary.operators ?? {}, name) && !this.isObservable(source);
    return (
      !isHidden && !tabulatedIn(this.vocabulary.constants, name) && REDUCTIONS.some((reduction) => reduction === name)
    );
  }

  private name(name: string, source: Source, at: number): Sum | undefined {
    const { fields, given = [], axes, constants, definitions = {}, observables = {} } = this.vocabulary;
    if (name === "i") return constant(I);
    if (tabulatedIn(constants, name)) throw faultAt(source, at, `"${name}" is a function: write ${name}(…).`);
    if (name === "pi" || Object.hasOwn(constants, name)) return constant(evaluate(name, constants));
    if ([...fields, ...given, ...axes, "t"].includes(name)) return this.algebra.name(name);
    const isDefined = Object.hasOwn(definitions, name);
    if (Object.hasOwn(observables, name) && this.isObservable(source) && !(isDefined && observables[name] === source))
      return this.observable(name);
    if (isDefined) return this.definition(name, definitions[name]);

    const [base, suffix = ""] = splitSuffix(name, axes) ?? [];
    if (!base || [...axes, "t"].includes(base)) return undefined;
    const times = suffix.replace(/[^t]/g, "");
    const inner = splitSuffix(base, axes);
    // u_x_t is u_xt, unless u_x is a name of its own.
    if (inner && !this.names().includes(base)) return this.name(`${inner[0]}_${inner[1]}${suffix}`, source, at);
    const plain = times ? `${base}_${times}` : base;
    // A copy of the source sees no observables, which take no suffixes.
    const value = plain === name ? undefined : this.name(plain, { ...source }, at);
    // A definition may be constant for some values of the constants, and its derivatives are then 0.
    if (!value || (numberIn(value) && !Object.hasOwn(definitions, base))) return undefined;
    const derivatives = [...suffix.replaceAll("t", "")].map((axis) => this.derivative(axis, source, at));
    return this.apply(multiplier(...derivatives), value, source, at);
  }

  private definition(name: string, source: Source): Sum {
    const { path } = this;
    if (path.has(source)) {
      const circle = [...[...path.values()].slice([...path.keys()].indexOf(source)), name].join(" → ");
      throw new ProblemError(source.key, `it depends on itself (${circle}). Write one of them out.`);
    }
    path.set(source, name);
    const sum = this.defined.get(source) ?? this.read(source);
    path.delete(source);
    this.defined.set(source, sum);
    return sum;
  }

  private derivative(axis: string, source: Source, at: number): Operator {
    if (this.vocabulary.axes.includes(axis)) return derivativeAlong(axis);
    throw faultAt(source, at, `the grid has no ${axis} axis. Add grid.${axis}, or remove this derivative.`);
  }

  private call(name: string, args: readonly Sum[], source: Source, at: number): Sum {
    const { axes, constants, operators = {} } = this.vocabulary;
    const table = tabulatedIn(constants, name);
    if (table) return this.callTable(table, args, source, at);
    const isOperator = isDerivative(name, axes) || Object.hasOwn(operators, name);
    const wanted = isOperator ? 1 : (builtin(name)?.lower.length ?? 0) - 1;
    const reduction = !isOperator && args.length === 1 && !this.names().includes(name) && reductionSpelling(name);
    if (reduction) throw faultAt(source, at, `${name}(…) is not known here. ${reduction}`);
    if (wanted < 0) throw faultAt(source, at, `"${name}" is not a function. ${this.callRemedy(name)}`);
    checkArity(name, wanted, args.length, source, at);
    if (!isOperator) return this.algebra.call(name, args);
    if (Object.hasOwn(operators, name)) return this.applyGiven(name, String(operators[name]), args[0], source, at);
    const delay = axes
      .map((axis) => notationIn(constants)?.coordinates[axis])
      .find((own) => DELAYS.includes(own ?? ""));
    if (name === "lap" && delay && axes.length > 1) {
      const cause = `a Laplacian may or may not be meant to include the axis "${delay}".`;
      throw faultAt(source, at, `${cause} Write out the derivatives that you mean.`);
    }
    const along = (axis: string): Operator => this.derivative(axis, source, at);
    const symbol =
      name === "lap"
        ? axes.flatMap((axis) => (axis === "r" ? multiplier(RADIAL_LAPLACIAN) : multiplier(along(axis), along(axis))))
        : multiplier(along(name[1]));
    return this.apply(symbol, args[0], source, at);
  }

  /** A multiplier that reads t becomes coefficients in t before constant multipliers, as D[1] and D[2], where it can. */
  private applyGiven(name: string, text: string, sum: Sum, source: Source, at: number): Sum {
    const { axes, constants, times = [0] } = this.vocabulary;
    const wavenumbers = axes.includes("r") ? RADIAL_WAVENUMBERS : WAVENUMBERS;
    const whole = new Formula(text, constants, [...wavenumbers, "t"]);
    const parts = separate(whole.expression, wavenumbers);
    if (!parts) return this.apply(multiplier({ kind: "given", name, symbol: whole, times }), sum, source, at);
    const terms = parts.map(([coefficient, expression], j) => {
      const symbol = expression && new Formula(text, constants, wavenumbers, expression);
      const own = whole.uses("t") ? `${name}[${j + 1}]` : name;
      const applied = symbol ? this.apply(multiplier({ kind: "given", name: own, symbol }), sum, source, at) : sum;
      if (!coefficient) return applied;
      return this.algebra.multiply(this.sum(coefficient, { key: `parameters.operators.${name}`, text }), applied);
    });
    return add(...terms);
  }

  private callTable(table: TabulatedFunction, args: readonly Sum[], source: Source, at: number): Sum {
    const { fields, likeFields = [] } = this.vocabulary;
    checkArity(table.name, 1, args.length, source, at);
    const field = [...fields, ...likeFields].find((name) => readsAny(args[0], [name]));
    if (field) throw faultAt(source, at, readsField(table.name, field));
    if (!hasOperators(args[0])) return this.algebra.callTable(table, args[0]);
    throw faultAt(source, at, `the argument of ${table.name} holds a derivative or an operator. Write that out.`);
  }

  private apply(symbol: Sum, sum: Sum, source: Source, at: number): Sum {
    try {
      return this.applied(symbol, sum);
    } catch (error) {
      throw error instanceof WallFault ? faultAt(source, at, error.detail) : error;
    }
  }

  private names(): string[] {
    const { fields, given = [], axes, constants, definitions = {} } = this.vocabulary;
    return [...fields, ...given, ...Object.keys(definitions), ...Object.keys(constants), ...axes, "t"];
  }

  private callRemedy(name: string): string {
    const { operators = {} } = this.vocabulary;
    if (/^(laplac\w*|del2|nabla2)$/i.test(name)) return "Write lap(…).";
    if (/^(d|diff)$/i.test(name)) return "Write u_t for a time derivative, and u_x or dx(…) for one in space.";
    if (/^(grad|div|curl)$/i.test(name)) return "Write its parts with dx(…), dy(…) and dz(…).";
    return functionSpelling(name, [
      ...Object.keys(operators),
      ...DERIVATIVES,
      ...REDUCTIONS,
      ...functionsIn(this.vocabulary.constants),
    ]);
  }

  private unknown(name: string, source: Source, at: number): never {
    const remedy = this.pastedForm(name, source, at);
    if (remedy) throw faultAt(source, at, `"${nameAt(source.text, at)}" is not known here. ${remedy}`);
    const spellable = this.names().filter((known) => /^\p{L}/u.test(known));
    throw unknownName(name, spellable, source.text, at);
  }

  /** What to write for a name that reads well on paper. */
  private pastedForm(name: string, source: Source, at: number): string | undefined {
    const { fields, operators = {} } = this.vocabulary;
    const isKnown = (other: string): boolean => this.name(other, source, at) !== undefined;
    if (DERIVATIVES.includes(name) || Object.hasOwn(operators, name)) return `It is an operator: write ${name}(…).`;
    if (WAVENUMBERS.includes(name)) return "Wavenumbers belong in a multiplier, under parameters.operators.";
    if (/^[xyz]$/.test(name)) return `The grid has no ${name} axis.`;
    const [, base, suffix] = /^(.+?)([xyzt]+)$/.exec(name) ?? [];
    if (fields.includes(base)) return `Write ${base}_${suffix} for the derivative.`;
    const barred = /^(.+?)_?(bar|star)$/.exec(name)?.[1];
    if (barred && fields.includes(barred)) return `Write conj(${barred}) for the conjugate.`;
    for (const head of [...this.names(), "i"]) {
      const tail = name.slice(head.length);
      if (name.startsWith(head) && /^\p{L}/u.test(tail) && isKnown(tail)) return `Write ${head}*${tail} for a product.`;
    }
    const [stem = "", letters = ""] = splitSuffix(name) ?? [];
    if (fields.includes(stem) && letters.includes("t"))
      return "This time derivative is no field of the run. Write it out by its equation, or put its integral under parameters.invariants of a typed equation.";
    return stem && !isKnown(stem) ? `Nor is "${stem}". ${suggest(stem, fields)}` : undefined;
  }
}

/** Whether expressions already give this name a meaning as a function or an operator. */
export const isReservedName = (name: string, axes?: readonly string[]): boolean =>
  isDerivative(name, axes) || builtin(name) !== undefined;
