/** Reads the functions that make one number of the values on a grid. */
import { figure } from "../errors.ts";
import type { Expression } from "../formula/parse.ts";
import { FormulaError } from "../formula/tokens.ts";
import type { Grid } from "../space/grid.ts";
import type { Algebra } from "./algebra.ts";
import { describeSum } from "./describe.ts";
import { isOutside } from "./interpolation.ts";
import { isUniform, numberIn, type Reduction, type Sum } from "./terms.ts";

export const REDUCTIONS: readonly Reduction[] = ["integral", "at", "maximum", "minimum"];

const REAL_REMEDY = "Put it in re(…), im(…), abs(…) or abs2(…).";
/** What is written for a reduction elsewhere. */
const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^(int|integrate|sum|trapz|Integral)$/, "Write integral(…)."],
  [/^(mean|Mean|avg|average)$/, "Write integral(…) / integral(1)."],
  [/^norm$/, "Write sqrt(integral(abs2(…))) for the norm on the grid, and abs(…) for the modulus."],
  [/^a?max$/, "Write maximum(…) for the largest value on the grid."],
  [/^a?min$/, "Write minimum(…) for the least value on the grid."],
];

export const reductionSpelling = (name: string): string | undefined =>
  SPELLINGS.find(([spelling]) => spelling.test(name))?.[1];

interface Context {
  readonly axes: readonly string[];
  readonly grid?: Grid;
  readonly isMoving?: boolean;
  isReal?(sum: Sum): boolean;
}

/** Why a sum is not one real number, if it is not. */
export function notANumber(sum: Sum, { isReal }: Pick<Context, "isReal">): string | undefined {
  const varying = (terms: Sum): Sum => {
    const term = terms.find((one) => !isUniform([one]));
    const part = term?.operators.length === 0 && term.atom.parts.find((inner) => !isUniform(inner));
    return part ? varying(part) : term ? [{ ...term, factor: { re: 1, im: 0 } }] : [];
  };
  if (isUniform(sum)) return isReal?.(sum) === false ? `this may be complex. ${REAL_REMEDY}` : undefined;
  const cause = `${describeSum(varying(sum))} has a value at each point, and one number is needed here.`;
  return `${cause} Put it in integral(…), maximum(…), minimum(…) or at(…).`;
}

export function readReduction(
  algebra: Algebra,
  context: Context,
  { name, args, at }: Extract<Expression, { kind: "call" }>,
  values: readonly Sum[],
  text: string,
): Sum {
  const { axes, grid, isMoving } = context;
  if (name === "at" && args.length !== axes.length + 1)
    throw new FormulaError(`at takes a value and a place on each axis. Write at(…, ${axes.join(", ")}).`, text, at);
  if (name !== "at" && args.length !== 1) {
    const remedy = `It runs over the whole grid; for a part of it, write as in ${name}((x > 0) * abs2(u)).`;
    throw new FormulaError(`${name} takes 1 argument, not ${args.length}. ${remedy}`, text, at);
  }
  if (/^m/.test(name) && context.isReal?.(values[0]) === false)
    throw new FormulaError(`this may be complex, and so has no ${name}. ${REAL_REMEDY}`, text, args[0].at);
  for (const [axis, place] of values.slice(1).entries()) {
    const fail = (reason: string): FormulaError => new FormulaError(reason, text, args[axis + 1].at);
    const [fault, fixed, basis] = [notANumber(place, context), numberIn(place), grid?.axes[axis]];
    if (fault) throw fail(fault);
    if (fixed?.im) throw fail(`this place is complex. ${REAL_REMEDY}`);
    if (!fixed || !basis || isMoving || !isOutside(basis, basis.indexAt(fixed.re))) continue;
    const range = `from ${figure(basis.from, 6)} to ${figure(basis.to, 6)}`;
    throw fail(`${basis.name} = ${figure(fixed.re, 6)} lies outside the grid. Give at a place ${range}.`);
  }
  return algebra.reduce(name as Reduction, values, axes);
}
