/** Multipliers between walls, where they may act only on what a sine or a cosine series carries. */
import { ProblemError } from "../errors.ts";
import { builtin } from "../formula/functions.ts";
import type { Basis } from "../space/basis.ts";
import type { Grid } from "../space/grid.ts";
import { Algebra, fold } from "./algebra.ts";
import { type Complex, ONE, plus, times, ZERO } from "./complex.ts";
import { describeSum } from "./describe.ts";
import { type Action, actionAlong, symbolAt } from "./extension.ts";
import { atomParity, derivativesAlong, parityAlong, parityOfCall } from "./parity.ts";
import {
  type Atom,
  add,
  applyMultiplier,
  boxAxes,
  constant,
  groupTerms,
  keyOf,
  multiplier,
  multiplierOf,
  numberIn,
  type Operator,
  readsAny,
  type Sum,
  scale,
  sumOf,
  type Term,
  traversal,
  type WallParity,
} from "./terms.ts";
import { chainRule } from "./variation.ts";

/** What the walls cannot carry. A reader adds the place in the text. */
export class WallFault extends ProblemError {
  constructor(detail: string) {
    super("grid.boundary", detail);
  }
}

/** Functions of place are set against their mirror images this many cells from each wall, … */
const DEPTHS = [0.37, 1, 2.3];
/** … at these shares of the other axes. */
const PLACES = [0.03, 0.29, 0.5, 0.77, 0.98];

const BOTH: readonly WallParity[] = [1, -1];

const isExpansion = ({ atom }: Term): boolean => atom.kind === "product" && atom.parts.length === 1 && !atom.name;

/** Whether b = sign · a. */
const agree = (a: Complex, b: Complex, sign: number): boolean =>
  Math.hypot(sign * a.re - b.re, sign * a.im - b.im) <= 1e-9 * Math.hypot(a.re, a.im);

/** The value of a function of place alone. */
export const valueAt = (whole: Sum, place: Readonly<Record<string, number>>): Complex =>
  traversal<Complex>(
    (atom, visit) => {
      if (atom.kind === "name") return { re: place[atom.name], im: 0 };
      return atom.kind === "call"
        ? fold(atom.name, atom.parts.map(visit), atom.table)
        : atom.parts.map(visit).reduce(times, ONE);
    },
    (sum, visit) => sum.reduce((total, { factor, atom }) => plus(total, times(factor, visit(atom))), ZERO),
  )(whole);

export interface WallOptions {
  /** What is neither odd nor even takes finite differences. They serve any formula, but are not stable in an equation. */
  readonly takesDifferences?: boolean;
  /** The walls move, so that no function of place keeps a parity about them. */
  readonly isMoving?: boolean;
}

/**
 * Keeps every multiplier on an atom that is odd or even about the walls. A derivative of any other atom is taken by the
 * chain rule. Any other multiplier acts in the series that its `Action` calls for.
 */
export class WallAlgebra extends Algebra {
  private readonly actions = new Map<string, readonly Action[]>();

  constructor(
    fields: readonly string[],
    private readonly grid: Grid,
    private readonly likeFields: readonly string[],
    private readonly gridOf: (field: string) => Grid = (): Grid => grid,
    private readonly options: WallOptions = {},
  ) {
    super(fields);
  }

  override apply(symbol: Sum, sum: Sum, field?: string): Sum {
    const terms = symbol.map(({ factor, operators }) => {
      const others = operators.filter(({ kind }) => kind !== "derivative");
      const inner = others.reduce((value, operator) => this.inSeries(operator, value, field), sum);
      const derivatives = operators.filter((operator) => operator.kind === "derivative");
      const derived = derivatives.reduce((value, derivative) => this.differentiate(derivative, value), inner);
      return scale(factor, derived);
    });
    return add(...terms);
  }

  /**
   * The derivative of a sine series is not skew-symmetric on the points, so a term such as x*u_y would make short waves
   * grow. Its mean with the derivative of the same values as a cosine series is, and differs only by what lies at the walls.
   */
  override skewSymmetric(
    sum: Sum,
    axes: readonly string[] = this.grid.axes.flatMap(({ name, isZeroAtWalls }) => (isZeroAtWalls ? name : [])),
  ): Sum {
    if (axes.length === 0) return sum;
    const ofTerm = (term: Term): Sum => {
      const { atom, operators } = term;
      const [only] = operators;
      if (this.isLinear(term) && operators.length === 1 && only.kind === "derivative" && axes.includes(only.axis)) {
        if (atomParity(term, only.axis) > 0) return [term];
        const asCosines = this.intern("product", only.axis, [sumOf(atom)], { ...atom.parities, [only.axis]: 1 });
        return scale({ re: 1 / 2, im: 0 }, add([term], applyMultiplier(multiplierOf([term]), asCosines)));
      }
      if (atom.kind !== "product" || operators.some(({ kind }) => kind === "derivative")) return [term];
      const [unknown, ...more] = atom.parts.filter((part) => readsAny(part, this.fields));
      if (!unknown || more.length > 0) return [term];
      const factors = atom.parts.filter((part) => part !== unknown);
      const constantAlong = axes.filter((axis) => !readsAny(factors.flat(), [axis]));
      const inner = this.skewSymmetric(unknown, constantAlong);
      if (keyOf(inner) === keyOf(unknown)) return [term];
      return this.apply(multiplierOf([term]), factors.length > 0 ? this.withParts(atom, [inner, ...factors]) : inner);
    };
    return add(...sum.map(ofTerm));
  }

  /** What has the parities of the atom goes through the same series: G(dx(u²)) must not become dx(G(u²)) in another. */
  override applyAs(term: Term, sum: Sum): Sum {
    const alike = sum.filter((other) =>
      this.grid.axes.every(
        ({ name, isPeriodic }) => isPeriodic || parityAlong([other], name) * atomParity(term, name) > 0,
      ),
    );
    const rest = sum.filter((other) => !alike.includes(other));
    return add(applyMultiplier(multiplierOf([term]), alike), rest.length > 0 ? super.applyAs(term, rest) : []);
  }

  protected override paritiesOf(atom: Atom): Atom["parities"] {
    return Object.fromEntries(this.grid.axes.map((axis) => [axis.name, this.parityOfAtom(atom, axis)]));
  }

  protected parityOfAtom(atom: Atom, axis: Basis): WallParity {
    if (axis.isPeriodic || atom.isUniform) return 1;
    if (atom.kind === "difference" && atom.name[0] === axis.name) return 0;
    if (atom.kind === "name") {
      // A prime marks a disturbance of a field.
      if ([...this.fields, ...this.likeFields].includes(atom.name) || atom.name.endsWith("'"))
        return this.gridOf(atom.name.replace(/'+$/, "")).axes[this.grid.axes.indexOf(axis)].parity;
      return this.isCoordinate(atom.name) && atom.name !== axis.name ? 1 : 0;
    }
    const parts = atom.parts.map((part) => parityAlong(part, axis.name));
    const exponent = atom.kind === "call" && atom.name === "^" ? numberIn(atom.parts[1]) : undefined;
    const byRule =
      atom.kind === "call"
        ? parityOfCall(atom.name, parts, exponent?.im === 0 ? exponent.re : undefined)
        : parts.reduce((a, b) => (a * b || 0) as WallParity);
    const isOfPlace = !atom.hasOperators && [...atom.reads].every((name) => name !== "t" && this.isCoordinate(name));
    return byRule === 0 && isOfPlace && !this.options.isMoving ? this.measuredParity(atom, axis) : byRule;
  }

  private isCoordinate(name: string): boolean {
    return name === "t" || this.grid.axes.some((axis) => axis.name === name);
  }

  private measuredParity(atom: Atom, axis: Basis): WallParity {
    const places = (atom.reads.size > 1 ? PLACES : [0]).map((share) =>
      Object.fromEntries(this.grid.axes.map((other) => [other.name, other.from + share * other.length])),
    );
    const holds = (sign: number): boolean =>
      [0, axis.cells].every((wall) =>
        DEPTHS.every((depth) =>
          places.every((place) => {
            const [a, b] = [depth, -depth].map((cells) =>
              valueAt(sumOf(atom), { ...place, [axis.name]: axis.coordinate(wall + cells) }),
            );
            return agree(a, b, sign);
          }),
        ),
      );
    return holds(1) ? 1 : holds(-1) ? -1 : 0;
  }

  private differentiate(derivative: Operator & { readonly kind: "derivative" }, sum: Sum): Sum {
    const { axis } = derivative;
    const ofTerm = (term: Term): Sum => {
      const { atom } = term;
      const varies = [...atom.reads].some((name) => name === axis || !this.isCoordinate(name));
      if (!varies && !atom.hasOperators && atomParity(term, axis) === 1) return [];
      if (this.options.takesDifferences && atomParity(term, axis) === 0) {
        const isSecond = atom.kind === "difference" && atom.name === axis;
        const difference = this.intern(
          "difference",
          isSecond ? axis + axis : axis,
          isSecond ? atom.parts : [sumOf(atom)],
        );
        return applyMultiplier(multiplierOf([term]), difference);
      }
      // Named data have no formula, and are left to the cosine series.
      const isData = atom.kind === "name" && atom.name !== axis;
      if (isData || atomParity(term, axis) !== 0) return applyMultiplier(multiplier(derivative), [term]);
      const rates = atom.parts.map((part) => this.differentiate(derivative, part));
      // The chain rule would miss the δ-function at a jump.
      if (atom.kind !== "call" || !builtin(atom.name)?.isPiecewise) {
        return this.apply(multiplierOf([term]), atom.kind === "name" ? constant(ONE) : chainRule(this, atom, rates));
      }
      throw new WallFault(
        `${describeSum(sumOf(atom))} is neither odd nor even about the walls along ${axis}, and has no derivative by ` +
          "the chain rule. Write the derivative out, or use a smooth function such as tanh.",
      );
    };
    return add(...sum.map(ofTerm));
  }

  /** One multiplier, on each term in the series that it needs. A product of one factor is that factor, transformed anew. */
  private inSeries(operator: Operator, sum: Sum, field?: string): Sum {
    const actions = this.actionsOf(operator);
    const { axes } = this.grid;
    const grids = (field ? [field] : this.fields).map(this.gridOf);
    /** By axis; 0 stands for both series, in a convolution over the box. */
    const paritiesFor = (term: Term): WallParity[] =>
      axes.map(({ name, parity, isPeriodic }, axis) => {
        if (isPeriodic || actions[axis] === "mean") return 1;
        const own = parityAlong([term], name);
        const offered = new Set(grids.map((grid) => grid.axes[axis].parity));
        // Where the fields differ, a term keeps its parity; one that has none takes the axis's.
        const usual = (offered.size > 1 ? own : [...offered][0]) || parity;
        if (actions[axis] === "convolution") return this.principalParity([term], name, usual) === usual ? usual : 0;
        return actions[axis] === "spectral" ? usual : own || (actions[axis] === "identity" ? 1 : usual);
      });
    // A bare expansion has been given its series for this multiplier before.
    const fits = (term: Term): boolean =>
      (isExpansion(term) && term.operators.length === 0) ||
      paritiesFor(term).every(
        (parity, j) => axes[j].isPeriodic || (parity && parity === parityAlong([term], axes[j].name)),
      );
    const misfits = groupTerms(
      sum.filter((term) => !fits(term)),
      (term) => paritiesFor(term).join(),
    );
    const expanded = misfits.map((terms) => {
      const wanted = paritiesFor(terms[0]);
      const choices = axes.reduce<Record<string, WallParity>[]>(
        (all, { name }, j) =>
          all.flatMap((rest) => (wanted[j] ? [wanted[j]] : BOTH).map((one) => ({ ...rest, [name]: one }))),
        [{}],
      );
      const mean = scale(
        { re: 1 / choices.length, im: 0 },
        add(...choices.map((one) => this.intern("product", "", [terms], one))),
      );
      const overBox = axes.flatMap(({ name }, j) => (wanted[j] ? [] : name));
      return applyMultiplier(
        multiplier(operator.kind === "given" && overBox.length > 0 ? { ...operator, overBox } : operator),
        mean,
      );
    });
    return add(applyMultiplier(multiplier(operator), sum.filter(fits)), ...expanded);
  }

  /** The parity of a sum, or else the one that it would have with constant coefficients. */
  private principalParity(sum: Sum, axis: string, ofFields: WallParity): number {
    const ofTerm = (term: Term): number => {
      const { atom, operators } = term;
      const sign = (-1) ** derivativesAlong(operators, axis);
      if (boxAxes(operators).includes(axis)) return -ofFields * sign;
      if (atom.kind !== "product" || atomParity(term, axis) !== 0) return parityAlong([term], axis);
      const unknown = atom.parts.filter((part) => readsAny(part, [...this.fields, ...this.likeFields]));
      return unknown.reduce((all, part) => all * this.principalParity(part, axis, ofFields), sign);
    };
    const [first, ...rest] = sum.map(ofTerm);
    return rest.every((parity) => parity === first) ? first : 0;
  }

  /** By axis. What stands before a time derivative is solved for with the condition of its field. */
  private actionsOf(operator: Operator): readonly Action[] {
    const known = operator.kind === "given" && this.actions.get(operator.name);
    if (known) return known;
    this.requireEven(operator);
    const actions = this.grid.axes.map((axis): Action => {
      const action =
        operator.kind === "given" && !axis.isPeriodic ? actionAlong(operator, axis, this.grid) : "spectral";
      if (axis.isUniform || action !== "mean") return axis.isUniform ? action : "spectral";
      const remedy = "Write integral(…) / integral(1) for the mean.";
      throw new WallFault(`${operator.name} takes a mean, and the radial series has no constant mode. ${remedy}`);
    });
    this.actions.set(operator.name, actions);
    return actions;
  }

  private requireEven(operator: Operator): void {
    const { axes } = this.grid;
    const odd = axes.find(
      ({ name, isPeriodic }) =>
        !isPeriodic &&
        [0, ...PLACES].some((share) => {
          const k = Object.fromEntries(
            axes.map((axis, j) => [`k${axis.name}`, axis.fundamental * (1 + j) + share * axis.largestWavenumber]),
          );
          const [a, b] = [symbolAt(operator, k), symbolAt(operator, { ...k, [`k${name}`]: -k[`k${name}`] })];
          return Number.isFinite(a.re + a.im) && !agree(a, b, 1);
        }),
    );
    if (!odd) return;
    const subject = operator.kind === "inverse" ? "the multiplier before a time derivative" : operator.name;
    throw new WallFault(
      `${subject} is not even in k${odd.name}, so it has no meaning between walls. Use a periodic grid, or an even ` +
        `multiplier such as abs(k${odd.name}).`,
    );
  }
}
