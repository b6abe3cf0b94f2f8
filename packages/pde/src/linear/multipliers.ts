/** Refuses multipliers that have no value at some mode of the grid, and those before a time derivative that have no inverse. */
import { ProblemError, type Space } from "@dispersive/kernel";
import {
  checkTables,
  evaluate,
  faultAt,
  figure,
  firstPlace,
  numbered,
  operatorKey,
  operatorSymbol,
  readsAny,
  symbolOf,
  type Term,
  termsWithin,
  timesOf,
} from "@dispersive/kernel/internal";
import type { Divisor } from "../reading/solve.ts";
import { evaluatedParts, type System } from "../reading/system.ts";

function keepsMean(term: Term): boolean {
  const { re, im } = evaluate("symbol", { symbol: symbolOf([term], { kx: 0, ky: 0, kz: 0, kr: 0 }) });
  return re !== 0 || im !== 0;
}

/**
 * Whether no equation can see the mean of a field, as with a streamfunction. The mean of its derivative is then a matter
 * of convention, and is taken as 0. Noise would have a mean that nothing balances.
 */
function hasFreeMean({ balances, noises }: System, { derivative, right }: Divisor): boolean {
  const field = derivative.replace(/_t+$/, "");
  const uses = termsWithin(balances.map(({ sum }) => sum)).filter(
    ({ atom }) => atom.kind === "name" && atom.name.replace(/_t+$/, "") === field,
  );
  return !uses.some(keepsMean) && !readsAny(right.filter(keepsMean), noises);
}

function refusal({ operator, derivative, source }: Divisor, mode: string, axes: readonly string[]): ProblemError {
  const field = derivative.replace(/_t+$/, "");
  const along = axes.find((axis) =>
    operator.of.every(({ operators }) => operators.some(({ name }) => name === `d${axis}`)),
  );
  const isLaplacian = operator.of.every(
    ({ operators: [a, b, c] }) => a?.kind === "derivative" && a.name === b?.name && !c,
  );
  const example = isLaplacian
    ? `G = "where(k2 > 0, -1/k2, 0)" turns lap(${derivative}) = f into ${derivative} = G(f)`
    : along
      ? `I${along} = "where(abs(k${along}) > 0, 1/(i*k${along}), 0)" turns ${field}_${along}${derivative.slice(field.length + 1)} = f into ${derivative} = I${along}(f)`
      : `G = "where(abs(m) > 0, 1/m, 0)", with its symbol in place of m, gives ${derivative} = G(…)`;
  const remedy = `Solve for ${derivative} with an inverse that is 0 there: under parameters.operators, ${example}.`;
  const at = Math.max(0, source.text.search(/_[xyz]*t/) - derivative.lastIndexOf("_"));
  return faultAt(source, at, `the multiplier before ${derivative} vanishes at ${mode}. ${remedy}`);
}

/** Returns the divisors that leave a mean free, each with only those terms on its right that may have a mean. */
export function checkMultipliers(space: Space, system: System): Divisor[] {
  const { evolutions, densities, divisors } = system;
  const sums = [
    ...evolutions.map(({ exact }) => exact),
    ...evaluatedParts(system).map(({ remainder }) => remainder),
    ...densities.map(({ density }) => density),
    ...divisors.map(({ operator }) => operator.of),
  ];
  const used = termsWithin(sums).flatMap(({ operators }) => operators.filter(({ kind }) => kind === "given"));
  for (const operator of new Map(used.map((given) => [given.name, given])).values()) {
    for (const t of timesOf(operator)) {
      const s = operatorSymbol(operator, { t });
      const key = operatorKey(operator);
      checkTables(space, s, { key, over: space.modes });
      const mode = firstPlace(space, "1 - isFinite(s)", { s }, space.modes);
      if (!mode) continue;
      const place = "times" in operator ? `${mode}, t = ${figure(t)}` : mode;
      const remedy = 'Give it one there, as in "where(k2 > 0, 1/k2, 0)" or "where(abs(kx) > 0, 1/(i*kx), 0)".';
      throw new ProblemError(key, `the multiplier has no finite value at ${place}. ${remedy}`);
    }
  }
  return divisors.flatMap((divisor) => {
    const terms = numbered(
      "term",
      divisor.operator.of.map((term) => symbolOf([term])),
    );
    const names = Object.keys(terms);
    const size = names.map((name) => `abs(${name})`).join(" + ");
    // The first and the last sine vanish on every point.
    const sines = system.gridOf(divisor.derivative).axes.filter((axis) => axis.isZeroAtWalls && axis.isUniform);
    const vanishes = [
      `(abs(${names.join(" + ")}) <= 1e-12 * (${size}))`,
      ...sines.map(({ name, cells }) => `(j${name} > 0) * (j${name} < ${cells})`),
    ].join(" * ");
    const mode = firstPlace(space, vanishes, terms, space.modes);
    if (!mode) return [];
    if (firstPlace(space, `${vanishes} * (k2 > 0)`, terms, space.modes) || !hasFreeMean(system, divisor))
      throw refusal(divisor, mode, system.axes);
    return [{ ...divisor, right: divisor.right.filter(keepsMean) }];
  });
}
