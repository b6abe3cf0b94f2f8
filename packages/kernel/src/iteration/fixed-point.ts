import type { Operation } from "../engine/engine.ts";
import { type Bindings, formula, Scalar } from "../formula/bindings.ts";

/** When an iteration stops. Tolerances are shares of the iterate's largest value, so they carry no unit. */
export interface StoppingRule {
  readonly tolerance: number;
  readonly maxIterations: number;
  /** Below this, a change that has stopped shrinking is rounding noise and is accepted too. 1e-10 by default. */
  readonly noise?: number;
}

/** `slow` was still converging when its iterations ran out; `stalled` came close and then got no further. */
export type IterationOutcome = "converged" | "slow" | "stalled" | "diverged";

/** A relative change that only a contracting map reaches. */
const CLOSE = 1e-6;
/** Doubles below this have too few digits for any relative test. */
const SMALLEST_NORMAL = 2 ** -1022;

/** Solves w = T(w) by repeating a pass w ← T(w), one of whose loops holds the statements of `measure`. */
export class FixedPoint {
  private readonly change = new Scalar();
  private readonly largest = new Scalar();
  /** What the statements of `measure` need bound. */
  readonly names: Bindings = {
    _change: this.change,
    _largest: this.largest,
    _size: formula("max(abs(re(z)), abs(im(z)))", {}, ["z"]),
  };

  /** The statements that measure a pass, from formulas for its change and for the new iterate. */
  measure(change: string, value: string): string {
    return `_change max= _size(${change}); _largest max= _size(${value})`;
  }

  /** The statements that measure a pass and replace the field `iterate` by the formula `next`. */
  update(iterate: string, next: string): string {
    return `let _next = ${next}; ${this.measure(`_next - ${iterate}`, "_next")}; ${iterate} = _next`;
  }

  run(pass: Operation, rule: Required<StoppingRule>): IterationOutcome {
    let previous = Infinity;
    let least = Infinity;
    let leastAt = 0;
    for (let count = 1; count <= rule.maxIterations; count++) {
      pass();
      const change = this.change.parts[0];
      const largest = this.largest.parts[0];
      if (!Number.isFinite(change + largest)) return "diverged";
      if (change <= rule.tolerance * largest || change < SMALLEST_NORMAL) return "converged";
      if (change >= previous && change <= rule.noise * largest) return "converged";
      // Rounding noise sets new records too, but seldom, and then not for long.
      if (change < 0.99 * least) {
        least = change;
        leastAt = count;
      }
      previous = change;
    }
    if (leastAt >= 0.98 * rule.maxIterations) return "slow";
    return least <= CLOSE * this.largest.parts[0] ? "stalled" : "diverged";
  }
}
