/** Refuses sums that call a function beyond its table, on the points or in a multiplier. */
import type { Field } from "../space/field.ts";
import type { Space } from "../space/space.ts";
import { checkTables, type TableUse } from "../space/table-range.ts";
import { I, ONE } from "./complex.ts";
import { withUnknowns } from "./in-time.ts";
import { operatorSymbol, realSymbolOf } from "./symbols.ts";
import { multiplier, type Sum, termsWithin } from "./terms.ts";

interface Values {
  readonly space: Space;
  /** Those that never change. */
  readonly given: Readonly<Record<string, Field>>;
  isReal(sum: Sum): boolean;
}

export function checkTablesIn(sum: Sum, { space, given, isReal }: Values, use: Pick<TableUse, "key" | "time">): void {
  const isKnown = (name: string): boolean =>
    name === "t" || Object.hasOwn(given, name) || space.grid.axes.some((axis) => axis.name === name);
  const unknowns = sum.flatMap(({ atom }) => [...atom.reads]).filter((name) => !isKnown(name));
  checkTables(space, withUnknowns(sum, unknowns, given), use);
  for (const term of termsWithin([sum])) {
    const operators = term.operators.filter(({ kind }) => kind === "given");
    // The Nyquist mode of real values stands for +k and −k.
    const isHalved = operators.length > 0 && [ONE, I].some((factor) => isReal([{ ...term, factor }]));
    for (const operator of operators) {
      const symbol = isHalved ? realSymbolOf(multiplier(operator), space.modes) : operatorSymbol(operator);
      checkTables(space, symbol, { ...use, key: `parameters.operators.${operator.name}`, over: space.modes });
    }
  }
}
