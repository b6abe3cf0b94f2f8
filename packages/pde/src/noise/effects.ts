/** What noise does that the monitor would otherwise take for a fault. */
import type { Model, Space } from "@dispersive/kernel";
import { groupTerms, multiplierOf, symbolOf, termsWithin, unresolvedShare } from "@dispersive/kernel/internal";
import type { System } from "../reading/system.ts";
import { without } from "./terms.ts";

export function noiseEffects(
  space: Space,
  { noises, names, forced, algebra }: System,
  held: readonly string[],
): Model["noise"] {
  if (noises.length === 0) return undefined;
  const parts = forced.map(({ noise }) => noise);
  const colours = [...parts, ...termsWithin(parts).flatMap(({ atom }) => (atom.isUniform ? [] : atom.parts))].flatMap(
    (sum) =>
      groupTerms(
        sum.filter(({ atom }) => atom.kind === "name" && noises.includes(atom.name)),
        ({ atom }) => atom,
      ),
  );
  return {
    isRough: colours.some((terms) => unresolvedShare(space, symbolOf(multiplierOf(terms))) !== undefined),
    isExact: held.length === 0,
    isAdditive: parts.some((part) => without(part, names, algebra).length > 0),
  };
}
