/** Which invariants outlast the noise. */
import { type Field, type NamedFields, Scalar } from "@dispersive/kernel";
import { readsAny, type Sum } from "@dispersive/kernel/internal";
import { SolvingEvaluator } from "../implicit/evaluator.ts";
import type { PdeContext } from "../model.ts";

const ONCE = { once: true };
/** A trial moves the fields by this share. What noise changes then moves with its square, and the rest with its cube or less. */
const NUDGE = 1e-3;
/** Shares of the run at which a strength that depends on t is tried. */
const TRIAL_TIMES = [0, 0.382, 0.764, 1];

/** Returns the test of whether the noise keeps the integral of a density, by a short step of the noise terms alone. */
export function keptByNoise(context: PdeContext): (density: Sum) => boolean {
  const { space, problem, dt, fields, known, system } = context;
  if (system.noises.length === 0 || system.densities.length === 0) return (): boolean => true;
  const noisy = system.forced.filter(({ noise }) => noise.length > 0);
  const evaluator = new SolvingEvaluator(space, { ...known, once: true });
  const [t, h] = [new Scalar(), new Scalar()];
  const [slopes, moved] = [0, 1].map(
    (): NamedFields => Object.fromEntries(noisy.map(({ name }) => [name, space.like(fields[name])])),
  );
  const parts = noisy.map(({ noise }) => noise);
  const largest = (u: Field): number => space.max("abs(u)", { u }, ONCE)();
  const slopesAt = (v: NamedFields): void => evaluator.assign(Object.values(slopes), parts, { ...fields, ...v, t })();
  const move = (share: number): void => {
    for (const { name } of noisy) {
      space.assign(
        moved[name],
        "where(interior, u + share*h*slope, 0)",
        { u: fields[name], slope: slopes[name], share, h },
        ONCE,
      )();
    }
  };
  const integral = (density: Sum, v: NamedFields): [value: number, size: number] => {
    const [total, size] = [new Scalar(), new Scalar()];
    const terms = Object.fromEntries(density.map((term, j) => [`term${j}`, [term]]));
    const sum = (wrap: string): string => ["0", ...Object.keys(terms).map((term) => `${wrap}(${term})`)].join(" + ");
    evaluator.loop(
      `total += cellShare * (${sum("re")}); size += ${sum("abs")}`,
      terms,
      { ...fields, ...v, t },
      { total, size },
    )();
    return [total.value, size.value];
  };

  context.drawNoise();
  const { start, end } = problem.time;
  const changed = new Set<Sum>();
  let hasActed = false;
  for (const share of parts.some((part) => readsAny(part, ["t"])) ? TRIAL_TIMES : [0]) {
    t.value = start + share * (end - start);
    slopesAt(fields);
    const rates = noisy.map(({ name }) => largest(slopes[name]) / largest(fields[name]));
    hasActed ||= rates.some((rate) => rate > 0);
    h.value = NUDGE / Math.max(0, ...rates.filter(Number.isFinite));
    if (!Number.isFinite(h.value)) h.value = dt;
    move(0.5);
    slopesAt(moved);
    move(1);
    for (const { density } of system.densities) {
      const [[before], [after, size]] = [integral(density, {}), integral(density, moved)];
      if (!(Math.abs(after - before) <= NUDGE ** 3 * size)) changed.add(density);
    }
  }
  // Noise that has not yet acted may change whatever it reaches.
  return (density): boolean => (hasActed ? !changed.has(density) : !readsAny(density, Object.keys(moved)));
}
