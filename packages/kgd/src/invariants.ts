import { type Invariant, type Invariants, Scalar, sequence } from "@dispersive/kernel";
import type { KgdContext } from "./model.ts";

/** ∫|Ψ|² and ½∫(u_t² + |∇u|² + u²) − Re ∫Ψ*MΨ − g∫u Ψ*βΨ: Li (2021), eq. (1.7). */
export function kgdInvariants(context: KgdContext): Invariants {
  const { space, spinors, u, ut, psi, M, delta, dot, source } = context;
  const [mass, motion, tension, dirac, diracSize, coupling, couplingSize] = Array.from(
    { length: 7 },
    () => new Scalar(),
  );
  const [uHat, psiHat] = [space.spareSpectrumFor(u), spinors.spectra()];
  const once = { once: true };
  const measure = sequence(
    space.forward(u, uHat),
    space.loop("tension += parseval * (1 + k2) * abs2(uHat)", { uHat, tension }, once),
    spinors.forward(psi, psiHat),
    spinors.loop(
      `let image# = M#(psiHat[])
       let power = parseval * re(dot(psiHat[], psiHat[]))
       mass += power; diracSize += delta * power
       dirac += parseval * re(dot(psiHat[], image[]))`,
      { psiHat, M, delta, dot, mass, dirac, diracSize },
      once,
    ),
    spinors.loop(
      `let density = cell * u * source(psi[])
       motion += cell * ut^2; coupling += density; couplingSize += abs(density)`,
      { u, ut, psi, source, motion, coupling, couplingSize },
      once,
    ),
  );
  return (): Record<string, Invariant> => {
    measure();
    const wave = (motion.value + tension.value) / 2;
    return {
      mass: { value: mass.value },
      energy: { value: wave - dirac.value - coupling.value, scale: wave + diracSize.value + couplingSize.value },
    };
  };
}
