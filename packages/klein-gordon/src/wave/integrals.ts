import type { Field, Formula, Space } from "@dispersive/kernel";

type WaveIntegrals = Record<"gradient" | "square" | "kinetic" | "current" | "local" | "localSize", number>;

/** The integrals from which both equations build their energy and charge. */
export function waveIntegrals(space: Space, u: Field, ut: Field, density: Formula): () => WaveIntegrals {
  const uHat = space.spareSpectrumFor(u);
  const forward = space.forward(u, uHat);
  const onModes = space.integrals({ gradient: "k2 * abs2(uHat)" }, { uHat });
  const onPoints = space.integrals(
    {
      square: "abs2(u)",
      kinetic: "abs2(ut)",
      current: "im(conj(u) * ut)",
      local: "density",
      localSize: "abs(density)",
    },
    { u, ut, density },
  );
  return (): WaveIntegrals => {
    forward();
    return { ...onModes(), ...onPoints() };
  };
}
