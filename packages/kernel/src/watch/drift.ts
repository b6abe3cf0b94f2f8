import { figure } from "../errors.ts";
import type { Invariant } from "../model/equation.ts";
import { GROSS } from "./causes.ts";

export interface InvariantDrift {
  readonly initial: number;
  readonly final: number;
  /** |final − initial| over |initial|, or over the size of the invariant's terms where these nearly cancel. */
  readonly drift: number;
  /** False where the equation itself changes it, as damping does the mass. */
  readonly conserved: boolean;
}

export type Measured = Readonly<Record<string, Invariant>>;

export function driftOf(first: Measured, last: Measured): Record<string, InvariantDrift> {
  const entries = Object.entries(first).map(([name, { value: initial, scale = 0, conserved = true }]) => {
    const final = last[name].value;
    const size = Math.abs(initial) > 1e-3 * scale ? Math.abs(initial) : scale;
    return [name, { initial, final, drift: Math.abs(final - initial) / (size || 1), conserved }];
  });
  return Object.fromEntries(entries);
}

/** Values this far below the first have underflowed, or nearly. */
const VANISHED = 1e-100;

function imbalance(name: string, first: number, { value, bounds }: Invariant): string | undefined {
  if (!bounds) return undefined;
  const allowed = Math.min(Math.max(value, first * bounds[0]), first * bounds[1]);
  if (!(Math.abs(value - allowed) > GROSS * Math.max(value, allowed, VANISHED * first))) return undefined;
  const limit = bounds[0] === bounds[1] ? "" : value > allowed ? "at most " : "at least ";
  return `The ${name}, which the equation takes to ${limit}${figure(allowed, 4)},`;
}

/** The change over the size of the terms, with or without a background. */
function relativeDrift(first: Invariant, last: Invariant): number {
  const size = Math.max(Math.abs(first.value), first.scale ?? 0, last.scale ?? 0);
  const whole = size > 0 ? Math.abs(last.value - first.value) / size : 0;
  return first.varying && last.varying ? Math.max(whole, relativeDrift(first.varying, last.varying)) : whole;
}

export interface Drift {
  readonly name: string;
  readonly isClaimed: boolean;
  /** A sentence that says what has happened. */
  readonly report: string;
}

/** The invariants that have moved by a gross share of their terms. */
export function driftsIn(first: Measured, last: Measured, time: string): Drift[] {
  return Object.entries(first).flatMap(([name, was]) => {
    const { isClaimed = false } = was;
    const now = last[name];
    const kept = isClaimed ? `The invariant ${name}` : `The ${name}, which the equation conserves,`;
    const subject = was.conserved === false ? imbalance(name, was.value, now) : relativeDrift(was, now) > GROSS && kept;
    if (!subject) return [];
    const shared = Math.floor(Math.log10(Math.abs(was.value / (now.value - was.value))) - 2);
    const digits = Math.min(12, 4 + Math.max(0, shared));
    const change = `has gone from ${figure(was.value, digits)} to ${figure(now.value, digits)} by t = ${time}`;
    return { name, isClaimed, report: `${subject} ${change}.` };
  });
}
