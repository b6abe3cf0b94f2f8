import { type Field, type Formula, type Operation, Scalar, type Space, sequence } from "@dispersive/kernel";

/** The integrals from which both equations build their energy and charge. `measure` brings them up to date. */
export interface WaveIntegrals {
  readonly measure: Operation;
  /** ∫|u|² */
  readonly square: Scalar;
  /** ∫|u_t|² */
  readonly kinetic: Scalar;
  /** ∫|∇u|² */
  readonly gradient: Scalar;
  /** ∫ Im(conj(u) u_t) */
  readonly current: Scalar;
  /** ∫ density */
  readonly local: Scalar;
  /** ∫|density| */
  readonly localSize: Scalar;
}

export function waveIntegrals(space: Space, u: Field, ut: Field, density: Formula): WaveIntegrals {
  const [square, kinetic, gradient, current, local, localSize] = Array.from({ length: 6 }, () => new Scalar());
  const uHat = space.spareSpectrumFor(u);
  const measure = sequence(
    space.forward(u, uHat),
    space.loop("gradient += parseval * k2 * abs2(uHat)", { uHat, gradient }, { once: true }),
    space.loop(
      `square += cell * abs2(u); kinetic += cell * abs2(ut); current += cell * im(conj(u) * ut)
       local += cell * density; localSize += cell * abs(density)`,
      { u, ut, density, square, kinetic, current, local, localSize },
      { once: true },
    ),
  );
  return { measure, square, kinetic, gradient, current, local, localSize };
}
