/**
 * Where a field is zero and that state is unstable, as ahead of a front, the transforms' rounding grows like exp(λt), with
 * λ the growth rate of the linear part. It reaches the size of the solution if the true wave has not arrived by then.
 */
import { Scalar } from "../formula/bindings.ts";
import type { Space } from "../space/space.ts";
import { HARMLESS } from "./causes.ts";
import type { WatchedField } from "./fields.ts";

/** What a few transforms leave, beside a field's largest value. */
const LEFT_BY_ROUNDING = 10 * Number.EPSILON;

export class RoundingWatch {
  /** 1 for as long as a part of the box has held nothing but rounding at every look. */
  readonly memory = { isQuiet: 1 };
  private readonly quietShares: readonly ((level: number) => number)[];

  /** Undefined unless rounding could grow to matter within the run. */
  static of(
    space: Space,
    fields: readonly WatchedField[],
    growthRate: number,
    span: number,
  ): RoundingWatch | undefined {
    return LEFT_BY_ROUNDING * Math.exp(growthRate * span) > HARMLESS
      ? new RoundingWatch(space, fields, growthRate)
      : undefined;
  }

  private constructor(
    space: Space,
    fields: readonly WatchedField[],
    private readonly growthRate: number,
  ) {
    this.quietShares = fields.map(({ field: u }) => {
      const border = new Scalar();
      const largest = space.max("abs(u)", { u }, { once: true });
      const quiet = space.sum("interior * cell * (abs(u) < border)", { u, border }, { once: true });
      return (level): number => {
        border.value = level * largest();
        return quiet() / space.grid.volume;
      };
    });
  }

  /** Whether rounding may by now have grown to matter. */
  isSuspect(elapsed: number): boolean {
    return this.memory.isQuiet === 1 && LEFT_BY_ROUNDING * Math.exp(this.growthRate * elapsed) > HARMLESS;
  }

  look(elapsed: number): void {
    const level = LEFT_BY_ROUNDING * Math.exp(this.growthRate * elapsed);
    if (this.memory.isQuiet === 0 || level > HARMLESS) return;
    // A wave that fills the box is that small only about its zeros.
    this.memory.isQuiet = Number(this.quietShares.some((share) => share(level) > HARMLESS + level));
  }
}
