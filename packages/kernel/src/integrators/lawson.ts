/** Runge–Kutta methods in the interaction picture (Lawson, 1967), for v' = Lv + N(v, t) with multipliers L. */
import { sequence } from "../engine/engine.ts";
import { type Bindings, type Formula, formula, Scalar } from "../formula/bindings.ts";
import type { Setting } from "../model/equation.ts";
import type { Stepper } from "../model/scheme.ts";
import { Block, componentOf, fieldsLike } from "./block.ts";
import { combination } from "./flows.ts";
import type { Matrix } from "./matrix-tables.ts";
import { asCoupled, type CoupledSystem, type NamedFields, type SemilinearSystem, type TimedFlow } from "./system.ts";

/** An explicit Butcher tableau, with the weights of its differences from two methods of lower order. */
export interface EmbeddedPair {
  readonly c: readonly number[];
  readonly a: readonly (readonly number[])[];
  readonly b: readonly number[];
  readonly error: readonly number[];
  readonly coarseError: readonly number[];
}

const shareOf = ({ parts }: Scalar, part?: "mean" | "varying"): number =>
  (part === "varying" ? 0 : parts[0]) + (part === "mean" ? 0 : parts[1]);

/** The picture is set up anew at each step, so no phase grows with the total time. */
export function interactionPicture(
  { space, clock }: Pick<Setting<unknown>, "space" | "clock">,
  { c, a, b, error, coarseError }: EmbeddedPair,
  system: SemilinearSystem | CoupledSystem,
  timed?: TimedFlow,
): Stepper {
  const { spectra: v, linear, forced, nonlinear, output } = asCoupled(system);
  const h = clock.step;
  const stage = fieldsLike(space, v);
  const slopes = c.map(() => fieldsLike(space, v));
  // N writes these. Carried back, they spread to the other fields of their block.
  const written = slopes.map((K): NamedFields => Object.fromEntries(forced.map((name) => [name, K[name]])));
  const vectors = { v, ...Object.fromEntries(slopes.map((K, j) => [`K${j}`, K])) };
  // The squares of the two estimates and of the field. The mean's share is the real part, and the rest the imaginary.
  const errors = Object.keys(v).map((name) => {
    const [fine, coarse, size] = [0, 0, 0].map(() => Scalar.complex());
    return { name, fine, coarse, size };
  });
  const errorOf = new Map(errors.map((entry) => [entry.name, entry]));

  const passes = Block.all(space, linear, v).map((block) => {
    const flows = new Map<number, Matrix>();
    const flow = (fraction: number): Matrix => {
      const table = flows.get(fraction) ?? block.tables({ E: "exp(z)" }, clock.span(fraction)).E;
      flows.set(fraction, table);
      return table;
    };
    const carriedBack = (j: number): Formula[] =>
      block.names.length > 1
        ? block.rows("E * K", { E: flow(-c[j]) }, { K: written[j] })
        : block.rows(
            "exp(-2*back*re(L)) * conj(E) * K",
            { E: flow(c[j]) },
            { K: written[j] },
            { back: clock.span(c[j]), L: block.entries[0][0] ?? 0 },
          );
    // A stage's slope is carried back to the start of the step in the same pass that uses it first.
    const advance = (target: NamedFields, weights: readonly number[], fraction: number): [string, Bindings][] => {
      const j = weights.length - 1;
      const rows = block.rows(`E * (v + ${combination(weights)})`, { E: flow(fraction) }, vectors, { h });
      const carry = j > 0 ? [block.assignment("slope", slopes[j], carriedBack(j))] : [];
      return [...carry, block.assignment("v", target, rows)];
    };
    const estimates = errors.flatMap(({ name, fine, coarse, size }, n): [string, Bindings][] => {
      if (typeof h === "number" || !block.names.includes(name)) return [];
      const own = { h, ...Object.fromEntries(Object.entries(vectors).map(([key, K]) => [key, componentOf(K, name)])) };
      const terms = [combination(error), combination(coarseError), "v"];
      return [fine, coarse, size].map((sum, k) => [
        `sum${n}_${k} += weight${n} * where(k2 > 0, i, 1) * abs2(term${n}_${k})`,
        {
          [`weight${n}`]: v[name].domain.names.parseval,
          [`sum${n}_${k}`]: sum,
          [`term${n}_${k}`]: formula(terms[k], own),
        },
      ]);
    });
    const stages = c.slice(1).map((fraction, j) => block.loop(advance(stage, a[j + 1], fraction)));
    return [...stages, block.loop([...advance(v, b, 1), ...estimates])];
  });

  const stages = c.flatMap((fraction, j) => [
    j > 0 && timed?.(stage, 0, fraction),
    nonlinear(j === 0 ? v : stage, written[j], clock.at(fraction)),
    j > 0 && timed?.(written[j], fraction, 0),
    ...passes.map((loops) => loops[j]),
  ]);
  return {
    state: v,
    step: sequence(...stages, timed?.(v, 0, 1)),
    output,
    estimate(name, part): number {
      const sums = errorOf.get(name) ?? errors[0];
      const fine = shareOf(sums.fine, part);
      // The ratio of the two estimates extends the finer one to the order of the method itself.
      return fine === 0
        ? 0
        : fine / Math.sqrt(fine + 0.01 * shareOf(sums.coarse, part)) / Math.sqrt(shareOf(sums.size));
    },
  };
}
