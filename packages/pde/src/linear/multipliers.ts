/** Refuses multipliers that have no value at some mode of the grid. */
import { ProblemError, type Space } from "@dispersive/kernel";
import { checkTables, faultAt, firstPlace, operatorSymbol, symbolOf, termsWithin } from "@dispersive/kernel/internal";
import type { System } from "../reading/system.ts";

export function checkMultipliers(space: Space, { evolutions, densities, divisors }: System): void {
  const sums = [
    ...evolutions.flatMap(({ exact, remainder }) => [exact, remainder]),
    ...densities.map(({ density }) => density),
    ...divisors.map(({ operator }) => operator.of),
  ];
  const used = termsWithin(sums).flatMap(({ operators }) => operators.filter(({ kind }) => kind === "given"));
  for (const [name, operator] of new Map(used.map((given) => [given.name, given]))) {
    checkTables(space, operatorSymbol(operator), { key: `parameters.operators.${name}`, over: space.modes });
    const mode = firstPlace(space, "1 - isFinite(s)", { s: operatorSymbol(operator) }, space.modes);
    if (!mode) continue;
    const remedy = 'Give it one there, as in "where(k2 > 0, 1/k2, 0)" or "where(abs(kx) > 0, 1/(i*kx), 0)".';
    throw new ProblemError(`parameters.operators.${name}`, `the multiplier has no finite value at ${mode}. ${remedy}`);
  }
  for (const { operator, derivative, source } of divisors) {
    const terms = Object.fromEntries(operator.of.map((term, j) => [`term${j}`, symbolOf([term])]));
    const names = Object.keys(terms);
    const size = names.map((name) => `abs(${name})`).join(" + ");
    const mode = firstPlace(space, `abs(${names.join(" + ")}) <= 1e-12 * (${size})`, terms, space.modes);
    if (!mode) continue;
    const remedy =
      `Solve for ${derivative} with an inverse that is 0 there: under parameters.operators, ` +
      'Ix = "where(abs(kx) > 0, 1/(i*kx), 0)" turns u_xt = f into u_t = Ix(f).';
    const at = Math.max(0, source.text.search(/_[xyz]*t/) - derivative.lastIndexOf("_"));
    throw faultAt(source, at, `the multiplier before ${derivative} vanishes at ${mode}. ${remedy}`);
  }
}
