/**
 * Bounds the Jacobian of the nonlinear part at the start, wavenumber by wavenumber. For a unit plane wave v in field j, the
 * largest modulus of the variation δN_i over the grid is the entry |J_ij(k)| of the problem with frozen coefficients.
 */
import { formula, type Grid, Scalar } from "@dispersive/kernel";
import { Evaluator, hasOperators, numbered, readsAny, variation } from "@dispersive/kernel/internal";
import type { Wavevector } from "./linear/sample.ts";
import type { PdeContext } from "./model.ts";

export interface JacobianBound {
  readonly k: Wavevector;
  /** |J_ij(k)|, by the field of the equation and then by the field that varies. */
  readonly sizes: readonly (readonly number[])[];
}

const ONCE = { once: true };
/** The size of a field that is zero and stays so at first. Far below any that a choice of units gives. */
const NEXT_TO_NOTHING = 1e-120;

/** Towards the corner of the grid's modes, and at the end of each axis. */
function trialWaves({ grid, system }: PdeContext): Wavevector[] {
  const wave = (share: (axis: number) => number): Wavevector =>
    grid.axes.map(({ fundamental, lastMode, hasNyquistMode, parity }, axis) => {
      const isZeroAtWalls = system.names.some((name) => system.gridOf(name).axes[axis].isZeroAtWalls);
      // The Nyquist mode and the last cosine have no slope on the points.
      const last = lastMode - Number(hasNyquistMode || parity > 0);
      return fundamental * Math.max(Number(isZeroAtWalls), Math.floor(share(axis) * last));
    });
  const ends = grid.axes.length > 1 ? grid.axes.map((_, own) => wave((axis) => Number(axis === own))) : [];
  return [...[0, 1 / 16, 1 / 4, 1].map((share) => wave(() => share)), ...ends];
}

/** A plane wave with the wavenumbers k0, k1 and k2; between walls, a standing one. */
function modeText({ axes, radial }: Grid): string {
  const factors = axes.map(({ name, from, isPeriodic, isZeroAtWalls }, axis) =>
    name === radial?.name
      ? radial.wave(`k${axis}`)
      : isPeriodic
        ? `exp(i * k${axis} * ${name})`
        : `${isZeroAtWalls ? "sin" : "cos"}(k${axis} * (${name} - (${from})))`,
  );
  return factors.join(" * ");
}

/**
 * Returns the function that finds the bounds. It takes them at a state that is moved along the wave by a share of the
 * field's size, since a term such as |u|^½ u has no finite variation by the chain rule where u is exactly 0.
 */
export function jacobianBounds(context: PdeContext): (share: number) => JacobianBound[] {
  const { space, grid, clock, dt, fields, known, system } = context;
  const { names, evolutions, algebra } = system;
  const evaluator = new Evaluator(space, {
    ...known,
    real: known.real.flatMap((name) => [name, `${name}'`]),
    once: true,
  });
  const inputs = { ...fields, t: clock.time };
  const [offset, phase, rate, ...k] = [0, 0, 0, ...grid.axes].map(() => new Scalar());
  const entries = evolutions.map(() => new Scalar());
  const statements = entries.map((_, i) => `entry${i} max= where(abs(dN${i}) < huge, abs(dN${i}), 0)`).join("\n");
  const columns = names.map((name, j) => {
    if (!evolutions.some(({ remainder }) => readsAny(remainder, [name]))) return undefined;
    const u = fields[name];
    const plane = formula(`exp(i*phase) * ${modeText(u.domain.grid)}`, { phase, ...numbered("k", k) });
    const wave = u.isComplex ? plane : formula("re(plane)", { plane });
    const changes = evolutions.map(({ remainder }) =>
      variation(algebra, remainder, { [name]: algebra.name(`${name}'`) }),
    );
    const largest = space.max("abs(u)", { u }, ONCE)();
    if (largest === 0) evaluator.loop("rate max= abs(N)", { N: evolutions[j].remainder }, inputs, { rate })();
    const size = largest || dt * rate.value || NEXT_TO_NOTHING;
    const moved = formula("u + offset * size * wave", { u, offset, size, wave });
    const bindings = { ...numbered("entry", entries), huge: Infinity };
    return evaluator.loop(
      statements,
      numbered("dN", changes),
      { ...inputs, [`${name}'`]: wave, [name]: moved },
      bindings,
    );
  });

  const measure = (wavevector: Wavevector): number[][] => {
    const sizes = names.map(() => names.map(() => 0));
    for (const [axis, component] of k.entries()) component.value = wavevector[axis];
    // The variation is linear over the reals only, so v and iv are both tried.
    for (phase.value of [0, Math.PI / 2]) {
      for (const [j, column] of columns.entries()) {
        if (!column) continue;
        column();
        for (const [i, row] of sizes.entries()) row[j] = Math.max(row[j], entries[i].value);
      }
    }
    return sizes;
  };
  return (share): JacobianBound[] => {
    offset.value = share;
    const trials = trialWaves(context);
    const same = evolutions.some(({ remainder }) => hasOperators(remainder)) ? undefined : measure(trials[0]);
    return trials.map((wave) => ({ k: wave, sizes: same ?? measure(wave) }));
  };
}
