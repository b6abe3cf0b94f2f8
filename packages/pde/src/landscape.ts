/** Finds potentials and absorbing layers: the terms that are a field times a given function of place. */
import type { FeatureSource, LandscapeSetting } from "@dispersive/kernel";
import { add, Evaluator, keyOf, readsAny, type Sum, scale, termsWithin } from "@dispersive/kernel/internal";
import type { CheckedPde } from "./problem.ts";
import { quotient } from "./reading/rotation.ts";
import { readSystem, type System } from "./reading/system.ts";

const [I, MINUS_ONE] = [
  { re: 0, im: 1 },
  { re: -1, im: 0 },
];

/** The part of the factor of a field in a sum that reads only these places and t. */
function coefficientOf(name: string, sum: Sum, system: System, places: readonly string[]): Sum {
  const terms = sum.flatMap((term) => quotient([term], name, system) ?? []);
  return add(terms.filter(({ atom }) => [...atom.reads].every((read) => read === "t" || places.includes(read))));
}

/** In a damped equation such as u_t = −(i + γ)(H + V)u, the loss γV is a part of the trap, and no absorbing layer. */
function isTrap(sum: Sum): boolean {
  const losses = sum.map(({ factor }) => factor.re / factor.im);
  return losses.every((loss) => loss > 0 && Math.abs(loss / losses[0] - 1) < 1e-12);
}

export function pdeLandscape({ problem, space, time, namedData }: LandscapeSetting<CheckedPde>): FeatureSource[] {
  const system = readSystem(problem);
  const places = [...system.axes, ...Object.keys(problem.data ?? {})];
  // In u_t = c u, the damping is −Re c and V is Re ic. In u_tt = c u, V is −Re c.
  const found = system.forced.flatMap(({ name, remainder }) => {
    const own = coefficientOf(name, remainder, system, places);
    const field = name.replace(/_t$/, "");
    const potential =
      field === name ? scale(I, own) : scale(MINUS_ONE, coefficientOf(field, remainder, system, places));
    return [
      { role: "absorber", symbol: "damping", field, sum: field === name && isTrap(own) ? [] : scale(MINUS_ONE, own) },
      { role: "potential", symbol: "V", field, sum: potential },
    ] as const;
  });
  const distinct = found
    .filter(({ sum }) => readsAny(sum, places))
    .filter(
      (one, j, all) => all.findIndex(({ role, sum }) => role === one.role && keyOf(sum) === keyOf(one.sum)) === j,
    );
  const names = termsWithin(distinct.map(({ sum }) => sum)).flatMap(({ atom }) => [...atom.reads]);
  const given = Object.assign({}, ...[...new Set(names)].map((name) => namedData(name)));
  const evaluator = new Evaluator(space, { given, once: true });
  return distinct.map(({ role, symbol, field, sum }) => ({
    role,
    label: distinct.filter((other) => other.role === role).length > 1 ? `${symbol} of ${field}` : symbol,
    isSteady: !readsAny(sum, ["t"]),
    fill: (target) => evaluator.assign([target], [sum], { t: time }),
  }));
}
