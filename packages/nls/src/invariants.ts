import { axesOf, type Field, type Invariant, type Invariants, Scalar, sequence } from "@dispersive/kernel";
import type { NlsContext } from "./model.ts";
import { dependsOnTime, hasBoundaryValue } from "./problem.ts";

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
  // The lowest mode's share gives a uniform state, whose terms are all zero, a scale too.
  const scale = Math.abs(a) * (gradient + mass * grid.axes[0].fundamental ** 2) + localSize;
  const conserved = isIsolated(context) && !dependsOnTime(problem.parameters.potential);
  return { ...invariants, energy: { value: a * gradient + local, scale, conserved } };
}

/** Mass, energy and, along periodic axes, momentum, with derivatives taken spectrally. */
export function spectralInvariants(context: NlsContext): Invariants {
  const { space, grid, clock, problem, u, primitive } = context;
  const [mass, gradient, local, localSize, px, py, pz] = Array.from({ length: 7 }, () => new Scalar());
  const uHat = space.spareSpectrumFor(u);
  const once = { once: true };
  const measure = sequence(
    space.forward(u, uHat),
    space.loop(
      `let power = parseval * abs2(uHat)
       gradient += k2 * power
       px += kx * power; py += ky * power; pz += kz * power`,
      { uHat, gradient, px, py, pz },
      once,
    ),
    space.loop(
      `let rho = abs2(u)
       let density = cell * interior * (V(t) * rho + ${primitive ? "Gamma(rho)" : "0"})
       mass += cell * rho; local += density; localSize += abs(density)`,
      { u, V: context.potential(), t: clock.time, Gamma: primitive ?? 0, mass, local, localSize },
      once,
    ),
  );
  const uneven: readonly string[] = axesOf(problem, problem.parameters.potential);
  const keepsMomentum = (axis: string): boolean => isIsolated(context) && !uneven.includes(axis);

  return (): Record<string, Invariant> => {
    measure();
    const sums = { mass: mass.value, gradient: gradient.value, local: local.value, localSize: localSize.value };
    const invariants = massAndEnergy(context, sums);
    grid.axes.forEach(({ name, fundamental, isPeriodic }, axis) => {
      if (!isPeriodic) return;
      const scale = Math.sqrt(mass.value) * Math.sqrt(gradient.value + mass.value * fundamental ** 2);
      const label = grid.axes.length === 1 ? "momentum" : `momentum${name.toUpperCase()}`;
      invariants[label] = { value: [px, py, pz][axis].value, scale, conserved: keepsMomentum(name) };
    });
    return invariants;
  };
}
