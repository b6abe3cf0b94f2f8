/**
 * Derivatives along a radial axis. Its series holds the functions that begin as r^m at the axis, go on in even powers, and
 * vanish at the wall. On those the radial part of the Laplacian,
 *
 *     Δ_r f = f_rr + (d − 1) f_r/r − m(m + d − 2) f/r²,
 *
 * is a multiplier, and f_r can be summed at the points. But f_r is not in the series, so a term holds at most one
 * derivative along r, which acts last. A second one follows from the identity, and those of products and functions from
 * the chain rule. Powers of r are collected, so that u_rr + u_r/r and dr(r*u_r)/r both cancel to Δ_r u.
 */
import { ProblemError } from "../errors.ts";
import { builtin } from "../formula/functions.ts";
import type { Basis } from "../space/basis.ts";
import type { Grid } from "../space/grid.ts";
import type { RadialBasis } from "../space/radial.ts";
import type { Algebra } from "./algebra.ts";
import { type Complex, ONE, over, times } from "./complex.ts";
import { describeSum } from "./describe.ts";
import { actionAlong } from "./extension.ts";
import { isSlope, nearAxis, type RadialForm, withoutSlope } from "./radial-form.ts";
import {
  type Atom,
  add,
  applyMultiplier,
  atomIn,
  constant,
  hasOperators,
  multiplier,
  multiplierOf,
  numberIn,
  type Operator,
  readsAny,
  type Sum,
  scale,
  sumOf,
  type Term,
  termsWithin,
  type WallParity,
} from "./terms.ts";
import { chainRule } from "./variation.ts";
import { WallAlgebra, WallFault } from "./wall-algebra.ts";

export const RADIAL_LAPLACIAN: Operator = { kind: "laplacian", name: "lap_r", axis: "r" };
const SLOPE: Operator = { kind: "derivative", name: "dr", axis: "r" };

const real = (re: number): Complex => ({ re, im: 0 });
const textOf = (term: Term): string => describeSum([{ ...term, factor: ONE }]);

/** A sum as factor · r^power, if it is that. */
function monomialIn(sum: Sum): { factor: Complex; power: number } | undefined {
  const atom = atomIn(sum);
  if (atom?.kind === "name") return atom.name === "r" ? { factor: sum[0].factor, power: 1 } : undefined;
  if (atom?.kind !== "call" || atom.name !== "^" || atomIn(atom.parts[0])?.kind !== "name") return undefined;
  const [base, exponent] = [monomialIn(atom.parts[0]), numberIn(atom.parts[1])];
  const isPlain = base?.factor.re === 1 && base.factor.im === 0 && exponent?.im === 0;
  return isPlain ? { factor: sum[0].factor, power: exponent.re } : undefined;
}

export class RadialAlgebra extends WallAlgebra {
  readonly basis: RadialBasis;
  readonly formOf: (sum: Sum) => RadialForm;

  constructor(fields: readonly string[], grid: Grid, likeFields: readonly string[], gridOf?: (field: string) => Grid) {
    super(fields, grid, likeFields, gridOf);
    this.basis = grid.radial as RadialBasis;
    this.formOf = nearAxis(this.basis, (name) => this.isField(name));
  }

  /** A prime marks a disturbance of the fields. */
  isField(name: string): boolean {
    return this.fields.includes(name) || name.endsWith("'");
  }

  /** Whether a name stands for values of which nothing is known. Those that begin with # are numbers. */
  isData(name: string): boolean {
    return !this.isField(name) && !/^([rzt]$|#)/.test(name);
  }

  override apply(symbol: Sum, sum: Sum, field?: string): Sum {
    const terms = symbol.map(({ factor, operators }) => {
      const rest = operators.filter((operator) => !("axis" in operator && operator.axis === "r"));
      if (rest.some(({ kind }) => kind !== "derivative")) for (const term of sum) this.requireOperand(term);
      const inner = super.apply([{ ...multiplier(...rest)[0], factor }], sum, field);
      const along = (kind: Operator["kind"], value: Sum, ofTerm: (term: Term) => Sum): Sum =>
        operators
          .filter((operator) => operator.kind === kind && !rest.includes(operator))
          .reduce((before) => add(...before.map(ofTerm)), value);
      const curved = along("laplacian", inner, (term) => this.laplacian(term));
      return along("derivative", curved, (term) => this.slope(term));
    });
    return add(...terms);
  }

  override skewSymmetric(sum: Sum, axes: readonly string[] = []): Sum {
    return super.skewSymmetric(
      sum,
      axes.filter((axis) => axis !== "r"),
    );
  }

  override divide(a: Sum, b: Sum): Sum {
    const divisor = monomialIn(b);
    if (!divisor) return super.divide(a, b);
    return this.multiply(a, scale(over(ONE, divisor.factor), this.rTo(-divisor.power)));
  }

  override multiply(a: Sum, b: Sum): Sum {
    const [sum, other] = a.length > 1 ? [a, b] : [b, a];
    if (sum.length > 1 && monomialIn(other) && hasOperators(sum))
      return add(...sum.map((term) => this.multiply([term], other)));
    const whole = super.multiply(a, b);
    const atom = atomIn(whole);
    const monomials = atom?.kind === "product" ? atom.parts.flatMap((part) => monomialIn(part) ?? []) : [];
    if (!atom || monomials.length < 2) return whole;
    const factor = monomials.reduce((all, one) => times(all, one.factor), whole[0].factor);
    const power = this.rTo(monomials.reduce((all, one) => all + one.power, 0));
    const rest = atom.parts.filter((part) => !monomialIn(part));
    return scale(
      factor,
      rest.reduce((all, part) => super.multiply(all, part), power),
    );
  }

  /** Along r, the atoms that the series holds count as odd, like those of a sine series. */
  protected override parityOfAtom(atom: Atom, axis: Basis): WallParity {
    if (axis.name !== "r") return super.parityOfAtom(atom, axis);
    const { power, isOdd, isZeroAtWall } = this.formOf(sumOf(atom));
    const { order } = this.basis;
    return isZeroAtWall && (isOdd || order === 0) && power >= order && (power - order) % 2 === 0 ? -1 : 0;
  }

  private rTo(power: number): Sum {
    return this.call("^", [this.name("r"), constant(real(power))]);
  }

  private isInSeries(term: Term): boolean {
    return !isSlope(term) && term.atom.parities?.r === -1;
  }

  private requireOperand(term: Term): void {
    const { order } = this.basis;
    const { power, isOdd } = this.formOf([term]);
    if (order === 0 || (isOdd && power >= order)) return;
    throw new WallFault(
      `${textOf(term)} does not have the angular order ${order} of the fields, and an operator can act only on what does. ` +
        "Use the axes x and y, or write the operator out with derivatives along r.",
    );
  }

  /** Δ_r f − f_rr */
  private lowerTerms(f: Sum, slope: Sum): Sum {
    const { dimension: d, order: m } = this.basis;
    const first = scale(real(d - 1), this.multiply(slope, this.rTo(-1)));
    return m === 0 ? first : add(first, scale(real(-m * (m + d - 2)), this.multiply(f, this.rTo(-2))));
  }

  private laplacian(term: Term): Sum {
    if (this.isInSeries(term)) return applyMultiplier(multiplier(RADIAL_LAPLACIAN), [term]);
    this.requireOperand(term);
    const slope = this.slope(term);
    return add(...slope.map((part) => this.slope(part)), this.lowerTerms([term], slope));
  }

  private slope(term: Term): Sum {
    const { atom, operators } = term;
    if (isSlope(term)) {
      const f = [withoutSlope(term)];
      return add(applyMultiplier(multiplier(RADIAL_LAPLACIAN), f), scale(real(-1), this.lowerTerms(f, [term])));
    }
    if (this.isInSeries(term) && (atom.parts.length === 0 || atom.kind === "product")) {
      // Data have no derivative for the product rule, and what is under a multiplier is transformed anyway.
      const isWhole = atom.parts.length < 2 || [...atom.reads].some((name) => this.isData(name));
      if (isWhole) return applyMultiplier(multiplier(SLOPE), [term]);
    }
    if (operators.some(({ kind }) => kind !== "derivative")) return applyMultiplier(multiplier(SLOPE), [term]);
    const varies = (name: string): boolean => name === "r" || this.isField(name) || this.isData(name);
    if (atom.isUniform || ![...atom.reads].some(varies)) return [];
    if (atom.kind === "name" && atom.name === "r") return this.apply(multiplierOf([term]), constant(ONE));
    if (atom.kind === "name" || (atom.kind === "call" && builtin(atom.name)?.isPiecewise)) {
      throw new WallFault(
        `${describeSum(sumOf(atom))} has no derivative along r, since the radial series need not hold it and the chain rule ` +
          "does not apply. Write the derivative out, or give a smooth formula in its place.",
      );
    }
    const rates = atom.parts.map((part) => add(...part.map((inner) => this.slope(inner))));
    return this.apply(multiplierOf([term]), chainRule(this, atom, rates));
  }
}

/**
 * Refuses a term of an equation that lacks the fields' order. A potential may be singular, if less so than 1/r². A first
 * derivative must leave the powers even, as in r·u_r.
 */
export function requireOrder(algebra: Algebra, sum: Sum, key: string): void {
  if (!(algebra instanceof RadialAlgebra)) return;
  const { order } = algebra.basis;
  for (const term of sum) {
    const { power, isOdd } = algebra.formOf([term]);
    const isSource = !readsAny([term], algebra.fields);
    if (isSource && [...term.atom.reads].some((name) => algebra.isData(name))) continue;
    const hasSlope = termsWithin([[term]]).some(isSlope);
    const begins = isSource || hasSlope ? power >= order : power > order - 2;
    if (begins && !(hasSlope && (power - order) % 2 === 1) && (order === 0 || isSource || isOdd)) continue;
    const cause = `the term ${textOf(term)} lacks the angular order ${order} of the fields`;
    const rule = order
      ? `each must begin at the axis as r^${order} times a function of r^2, and be odd in the fields`
      : "each must be even in r, as u_r/r and r*u_r are";
    const remedy =
      "Write lap(…) for the Laplacian, which holds the centrifugal term of grid.r.order, or use the axes x and y.";
    throw new ProblemError(key, `${cause}: ${rule}. ${remedy}`);
  }
}

/** The convolutions of what is not odd in the fields, such as a density. The radial series gives them a negative image. */
export function convolutionsWithImage(algebra: Algebra, grid: Grid, sum: Sum): Sum {
  if (!(algebra instanceof RadialAlgebra)) return [];
  const isKernel = (operator: Operator): boolean =>
    operator.kind === "given" && actionAlong(operator, algebra.basis, grid) === "convolution";
  return termsWithin([sum]).filter((term) => term.operators.some(isKernel) && !algebra.formOf([term]).isOdd);
}

/** The quadrature of the order m is that of Gauss for r^2m times an even function. On a lower power it is of low order. */
export function requireIntegrable(algebra: Algebra, sum: Sum, key: string): void {
  if (!(algebra instanceof RadialAlgebra)) return;
  const least = 2 * algebra.basis.order;
  const isKnown = (term: Term): boolean =>
    !term.atom.isUniform &&
    readsAny([term], algebra.fields) &&
    ![...term.atom.reads].some((name) => algebra.isData(name));
  const term = sum.find((one) => isKnown(one) && algebra.formOf([one]).power < least);
  if (!term) return;
  const cause = `the points along r integrate only what is as small as r^${least} at the axis, and ${textOf(term)} is not.`;
  throw new ProblemError(key, `${cause} For the square of the gradient, write -re(conj(u)*lap(u)).`);
}
