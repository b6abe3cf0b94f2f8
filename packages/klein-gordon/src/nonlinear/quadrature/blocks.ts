/** Where in a step uniform-quadrature samples f. Time is counted in fast periods. */
import { gaussLegendre, gramRule, lagrangeBasis, type QuadratureRule } from "@dispersive/kernel/internal";
import type { FastPhase } from "../fast-phase.ts";

/** A stretch of at most one period under one Gauss rule. */
export interface Block {
  /** Always a whole number, so that every block begins at the same fast phase. */
  readonly start: number;
  readonly length: number;
  readonly rule: QuadratureRule;
  /** The weight of each block's integral in the integral from 0 to `start`. */
  readonly before: readonly number[];
  /** The weight of this block's integral in that over the whole step. */
  readonly weight: number;
}

/** A remainder below this share of the step is taken for rounding. */
const NEGLIGIBLE = 1e-13;

/** The step as whole periods and a fraction, which is taken from the accurate phase. */
function countPeriods({ angle, cos, sin }: FastPhase): { whole: number; fraction: number } {
  const signed = Math.atan2(sin, cos) / (2 * Math.PI);
  const fraction = signed < 0 ? signed + 1 : signed;
  const whole = Math.abs(Math.round(angle / (2 * Math.PI) - fraction));
  const isWhole = Math.min(fraction, 1 - fraction) <= NEGLIGIBLE * (whole + fraction);
  return isWhole ? { whole: Math.round(whole + fraction), fraction: 0 } : { whole, fraction };
}

/** A rule applied to each Lagrange polynomial of `nodes`. */
function applyToBasis(nodes: readonly number[]): (rule: QuadratureRule) => number[] {
  const basis = lagrangeBasis(nodes);
  return (rule): number[] => {
    const values = rule.nodes.map(basis);
    return nodes.map((_, p) => values.reduce((sum, value, j) => sum + rule.weights[j] * value[p], 0));
  };
}

/** Row i holds the weights of the nodes in the integral from 0 to node i. */
export function runningIntegrals({ nodes, weights }: QuadratureRule): number[][] {
  const integrate = applyToBasis(nodes);
  return nodes.map((end) => integrate({ nodes: nodes.map((r) => end * r), weights: weights.map((w) => end * w) }));
}

/**
 * One block for each of at most `order` sampled periods, and one for the rest of the step. The sampled periods are
 * those nearest to the Gram nodes, and sums over periods are sums of the polynomial through them.
 */
export function planBlocks(phase: FastPhase, order: number, nodes: number): Block[] {
  const { whole, fraction } = countPeriods(phase);
  const sampled = gramRule(Math.min(order, whole), whole).nodes.map(Math.round);
  const sumOver = applyToBasis(sampled);
  // Two Gram nodes sum a cubic exactly.
  const sumBelow = (period: number): number[] => sumOver(gramRule(Math.min(2, period), period));
  const [total, rule] = [sumBelow(whole), gaussLegendre(nodes)];
  const blocks = sampled.map((start, p) => ({ start, length: 1, rule, before: sumBelow(start), weight: total[p] }));
  if (fraction === 0) return blocks;
  const shorter = gaussLegendre(Math.max(2, Math.ceil(nodes * Math.cbrt(fraction))));
  return [...blocks, { start: whole, length: fraction, rule: shorter, before: total, weight: 1 }];
}
