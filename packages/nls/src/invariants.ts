import type { Field, Invariant, Invariants } from "@dispersive/kernel";
import { axesOf } from "@dispersive/kernel/internal";
import type { NlsContext } from "./model.ts";
import { hasBoundaryValue, potentialVaries } from "./problem.ts";

/** Nothing is damped, and nothing passes through the boundary. */
export const isIsolated = ({ problem, nu, layer }: NlsContext): boolean =>
  nu === 0 && layer === 0 && !hasBoundaryValue(problem);

/** The greatest and the least damping of a layer, which are found once. */
const layerExtremes = new WeakMap<Field, readonly number[]>();

/** The integrals of ρ, |∇u|², Vρ + Γ(ρ) and |Vρ + Γ(ρ)|, in some discretisation. */
type Integrals = Readonly<Record<"mass" | "gradient" | "local" | "localSize", number>>;

/** Damping takes the mass to exp(−2νt) of its first value, with ν between its least and its greatest. */
function massBounds({ problem, space, clock, nu, layer }: NlsContext): Invariant["bounds"] {
  if (hasBoundaryValue(problem)) return undefined;
  const elapsed = clock.time.value - problem.time.start;
  if (layer === 0) return [Math.exp(-2 * nu * elapsed), Math.exp(-2 * nu * elapsed)];
  const extremes =
    layerExtremes.get(layer) ??
    [1, -1].map((sign) => sign * space.max("side * layer", { side: sign, layer }, { once: true })());
  layerExtremes.set(layer, extremes);
  return [Math.exp(-2 * extremes[0] * elapsed), Math.exp(-2 * extremes[1] * elapsed)];
}

export function massAndEnergy(
  context: NlsContext,
  { mass, gradient, local, localSize }: Integrals,
): Record<string, Invariant> {
  const { grid, problem, a, primitive } = context;
  const invariants: Record<string, Invariant> = {
    mass: { value: mass, conserved: isIsolated(context), bounds: massBounds(context) },
  };
  if (!primitive) return invariants;
  // All terms of a uniform state may be zero, so the scale includes the energy that the mass would have in the lowest mode.
  const scale = Math.abs(a) * (gradient + mass * grid.axes[0].fundamental ** 2) + localSize;
  const conserved = isIsolated(context) && !potentialVaries(problem);
  return { ...invariants, energy: { value: a * gradient + local, scale, conserved } };
}

/** Mass, energy and, along periodic axes, momentum, with derivatives taken spectrally. */
export function spectralInvariants(context: NlsContext): Invariants {
  const { space, grid, clock, problem, u, primitive } = context;
  const uHat = space.spareSpectrumFor(u);
  const forward = space.forward(u, uHat);
  const onModes = space.integrals(
    { gradient: "k2 * abs2(uHat)", x: "kx * abs2(uHat)", y: "ky * abs2(uHat)", z: "kz * abs2(uHat)" },
    { uHat },
  );
  const density = `interior * (V(t) * abs2(u) + ${primitive ? "Gamma(abs2(u))" : "0"})`;
  const onPoints = space.integrals(
    { mass: "abs2(u)", local: density, localSize: `abs(${density})` },
    { u, V: context.potential(), t: clock.time, Gamma: primitive ?? 0 },
  );
  const uneven: readonly string[] = axesOf(problem, problem.parameters.potential);
  const keepsMomentum = (axis: string): boolean => isIsolated(context) && !uneven.includes(axis);

  return (): Record<string, Invariant> => {
    forward();
    const sums: Integrals & Readonly<Record<string, number>> = { ...onModes(), ...onPoints() };
    const invariants = massAndEnergy(context, sums);
    for (const { name, fundamental } of grid.axes.filter(({ isPeriodic }) => isPeriodic)) {
      const scale = Math.sqrt(sums.mass) * Math.sqrt(sums.gradient + sums.mass * fundamental ** 2);
      const label = grid.axes.length === 1 ? "momentum" : `momentum${name.toUpperCase()}`;
      invariants[label] = { value: sums[name], scale, conserved: keepsMomentum(name) };
    }
    return invariants;
  };
}
