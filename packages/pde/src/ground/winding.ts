/**
 * A descent cannot change the winding of the phase round a periodic axis once the interaction keeps the density from
 * zero. With a flux through the ring, the least energy has the winding of the plane wave that the linear part favours.
 */
import { type Field, formula, type Operation, Scalar } from "@dispersive/kernel";
import { readsAny, type Sum, symbolOf } from "@dispersive/kernel/internal";
import { ONCE, type SearchContext } from "./context.ts";
import type { Row } from "./rows.ts";

/** The operation that gives a field that winding, unless it is zero. */
export function winding({ space, evaluator }: SearchContext, row: Row, u: Field): Operation | undefined {
  const { axes, volume } = space.grid;
  const rings = axes.filter(({ isPeriodic }) => isPeriodic).map(({ name }) => name);
  const mean = (f: Sum): number => {
    const total = new Scalar();
    evaluator.loop("total += cell * re(f)", { f }, {}, { total })();
    return total.value / volume;
  };
  const terms = axes.map(({ name }, axis) => {
    const A = row.vectorPotential[axis];
    // A potential that varies across the axis is a rotation, which brings vortices.
    const isFlux =
      A.length > 0 && rings.includes(name) && !axes.some((other) => other.name !== name && readsAny(A, [other.name]));
    const kinetic = row.dispersion.length > 0 ? 0 : 1;
    return isFlux
      ? `(${mean(row.kineticCoefficient[axis])}) * k${name} * (${kinetic} * k${name} - (${2 * mean(A)}))`
      : "0";
  });
  const energy = formula(`re(T) + ${terms.join(" + ")}`, { T: symbolOf(row.dispersion) });
  const least = (text: string, among: string): number =>
    -space.max(`where(${among}, -(${text}), -huge)`, { energy, huge: Infinity }, { ...ONCE, over: space.modes })();
  const lowest = least("energy", "1");
  if (!(lowest < least("energy", ["1", ...rings.map((name) => `(abs(k${name}) <= 0)`)].join(" * ")))) return undefined;
  let isLowest = `(energy <= (${lowest}))`;
  const phases = rings.map((name) => {
    const k = least(`k${name}`, isLowest);
    isLowest += ` * (k${name} <= (${k}))`;
    return `(${k}) * ${name}`;
  });
  return space.assign(u, `exp(i * (${phases.join(" + ")})) * u`, { u }, ONCE);
}
