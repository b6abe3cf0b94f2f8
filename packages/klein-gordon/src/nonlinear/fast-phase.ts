/** The phase c²τ of one step. It can pass 10¹², where plain doubles would lose the fraction of a turn. */
import type { CheckedProblem } from "@dispersive/kernel";
import { countSteps } from "@dispersive/kernel/internal";

export interface FastPhase {
  /** c²τ, rounded. */
  readonly angle: number;
  /** Of the unrounded angle. */
  readonly cos: number;
  readonly sin: number;
}

/** Two halves of 26 bits, whose products are exact. */
function split(value: number): [number, number] {
  const stretched = (2 ** 27 + 1) * value;
  const high = stretched - (stretched - value);
  return [high, value - high];
}

/** The rounded product and its rounding error (Dekker, 1971). */
function exactProduct(a: number, b: number): [number, number] {
  const [[a1, a2], [b1, b2], rounded] = [split(a), split(b), a * b];
  return [rounded, a1 * b1 - rounded + a1 * b2 + a2 * b1 + a2 * b2];
}

/** Forms c²·(end − start)/steps as a sum of two doubles, and leaves its reduction to `Math.sin` and `Math.cos`. */
export function fastPhase(c: number, time: CheckedProblem["time"]): FastPhase {
  const [span, steps] = [time.end - time.start, countSteps(time)];
  const [square, squareError] = exactProduct(c, c);
  const [total, totalError] = exactProduct(square, span);
  const angle = total / steps;
  const [rebuilt, rebuiltError] = exactProduct(angle, steps);
  const rest = (total - rebuilt - rebuiltError + (totalError + squareError * span)) / steps;
  return {
    angle,
    cos: Math.cos(angle) * Math.cos(rest) - Math.sin(angle) * Math.sin(rest),
    sin: Math.sin(angle) * Math.cos(rest) + Math.cos(angle) * Math.sin(rest),
  };
}
