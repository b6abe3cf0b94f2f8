/** What the check sets each field's error against, and what it says of a large one. */
import { figure } from "../errors.ts";
import { type CheckedProblem, countSteps } from "../model/problem.ts";
import type { Rerun } from "../refinement/rerun.ts";
import { lessMean } from "../space/measure.ts";
import { GROSS } from "../watch/causes.ts";
import { SHARE_OF_PAST } from "../watch/fields.ts";
import { errorFigure } from "../watch/messages.ts";
import type { Comparer, Final } from "./compare.ts";

export interface Gap {
  readonly field: string;
  /** Relative to the field's size. */
  readonly error: number;
  /** Both without their means, if that gives more: a large mean hides much. */
  readonly ofVarying: number;
}

/** Variations below this share of a field are noise on a background. */
export const FAINT = 1e-4;

export function withoutMeans({ fields, origin }: Final): Final {
  return { origin, fields: Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, lessMean(field)])) };
}

/** What each field's error is set against. One that is passing through zero, or is at rest, has no size of its own. */
export function sizesOf(
  comparers: readonly Comparer[],
  first: Final,
  last: Final,
  span: number,
  rates: Rerun["rates"],
): number[] {
  const names = comparers.map(({ field }) => field);
  const [before, after] = [first, last].map((state) => comparers.map((comparer) => comparer.size(state)));
  return names.map((name, j) => {
    const integral = Object.hasOwn(rates, name) ? names.indexOf(rates[name]) : -1;
    const oscillates = integral >= 0 || Object.values(rates).includes(name);
    return (
      Math.max(after[j], oscillates ? SHARE_OF_PAST * before[j] : 0, integral >= 0 ? after[integral] / span : 0) || 1
    );
  });
}

export const BLIND =
  "The estimate in time may be far too low: no step that the check can afford resolves the problem's dependence on t.";

export const MORE_NOISE =
  "A finer grid also takes in more modes of the noise. Use more points, or colour the noise, unless the grid is your cut-off.";

/** @param gaps Each field's error, against the part of it that varies. */
export function largeErrorWarning(
  kind: "time" | "space",
  gaps: readonly Gap[] | undefined,
  remedy: () => string,
): string | undefined {
  const worst = gaps?.reduce((gap, other) => (other.ofVarying > gap.ofVarying ? other : gap));
  if (!worst || worst.ofVarying < GROSS) return undefined;
  const subject = worst.error < GROSS ? `the part of ${worst.field} that varies` : worst.field;
  const size = errorFigure(worst.error < GROSS ? worst.ofVarying : worst.error);
  return `The check finds ${subject} off by ${size} in ${kind}, and so large an estimate is itself unsure. ${remedy()}`;
}

export function remedyInTime({ time }: CheckedProblem): string {
  if (time.tolerance !== undefined) return "Use a smaller time.tolerance.";
  return `Use a step well below ${figure((time.end - time.start) / countSteps(time))}.`;
}
