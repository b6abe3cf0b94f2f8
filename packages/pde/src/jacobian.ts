/**
 * Bounds the Jacobian of the nonlinear part at the start, wavenumber by wavenumber. For a unit plane wave v in field j, the
 * largest modulus of the variation δN_i over the grid is the entry |J_ij(k)| of the problem with frozen coefficients.
 * Derivatives w that solve M w = F vary by M⁻¹ δ(F − Mw).
 */
import { formula, type Grid, Scalar, sequence } from "@dispersive/kernel";
import { hasOperators, numbered, readsAny, type Sum, subtract, variation } from "@dispersive/kernel/internal";
import { SolvingEvaluator, withDerivatives } from "./implicit/evaluator.ts";
import type { Wavevector } from "./linear/sample.ts";
import type { PdeContext } from "./model.ts";
import { evaluatedParts } from "./reading/system.ts";
import { hasTimedMultipliers } from "./reading/timed.ts";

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
  const { names, evolutions, implicit, algebra } = system;
  const { solver } = known;
  const parts = evaluatedParts(system);
  const evaluator = new SolvingEvaluator(space, {
    ...known,
    real: withDerivatives(system, known.real).flatMap((name) => [name, `${name}'`]),
    once: true,
  });
  // A multiplier may be 0 at the start and stiff later.
  const times = hasTimedMultipliers(system) ? system.times : [clock.time.value];
  const t = new Scalar(clock.time.value);
  const derivatives = implicit.map(({ derivative }) => derivative);
  const w = implicit.map(({ name }) => space.like(fields[name]));
  if (solver) evaluator.assign(w, derivatives.map(algebra.name, algebra), { ...fields, t })();
  const inputs = { ...fields, ...Object.fromEntries(derivatives.map((name, j) => [name, w[j]])), t };
  const dw = Object.fromEntries(Object.entries(solver?.derivatives ?? {}).map(([name, field]) => [`${name}'`, field]));
  const [offset, phase, rate, ...k] = [0, 0, 0, ...grid.axes].map(() => new Scalar());
  const entries = evolutions.map(() => new Scalar());
  const statements = entries.map((_, i) => `entry${i} max= where(abs(dN${i}) < huge, abs(dN${i}), 0)`).join("\n");
  const columns = names.map((name, j) => {
    if (!parts.some(({ remainder }) => readsAny(remainder, [name]))) return undefined;
    const u = fields[name];
    const plane = formula(`exp(i*phase) * ${modeText(u.domain.grid)}`, { phase, ...numbered("k", k) });
    const wave = u.isComplex ? plane : formula("re(plane)", { plane });
    const along = (varied: readonly string[]): Record<string, Sum> =>
      Object.fromEntries(varied.map((other) => [other, algebra.name(`${other}'`)]));
    const changes = evolutions.map(({ remainder }) => variation(algebra, remainder, along([name, ...derivatives])));
    const rights = implicit.map(({ right, operator }) => variation(algebra, subtract(right, operator), along([name])));
    const largest = space.max("abs(u)", { u }, ONCE)();
    if (largest === 0) evaluator.loop("rate max= abs(N)", { N: evolutions[j].remainder }, inputs, { rate })();
    const size = largest || dt * rate.value || NEXT_TO_NOTHING;
    const moved = formula("u + offset * size * wave", { u, offset, size, wave });
    const bindings = { ...numbered("entry", entries), huge: Infinity };
    const varied = { ...inputs, [`${name}'`]: wave, [name]: moved };
    return sequence(
      solver?.solve(evaluator, varied, rights),
      evaluator.loop(statements, numbered("dN", changes), { ...varied, ...dw }, bindings),
    );
  });

  const measure = (wavevector: Wavevector): number[][] => {
    const sizes = names.map(() => names.map(() => 0));
    for (const [axis, component] of k.entries()) component.value = wavevector[axis];
    // The variation is linear over the reals only, so v and iv are both tried.
    for ([phase.value, t.value] of [0, Math.PI / 2].flatMap((angle) => times.map((time) => [angle, time]))) {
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
    const same = parts.some(({ remainder }) => hasOperators(remainder)) ? undefined : measure(trials[0]);
    return trials.map((wave) => ({ k: wave, sizes: same ?? measure(wave) }));
  };
}
