import type { Invariant, Invariants } from "@dispersive/kernel";
import type { KdvContext } from "./model.ts";

/** ∫u, ∫u² and ∫(b/2)u_x² − (a/6)u³. They are summed on the padded grid, where the rule is exact for u³ too. */
export function kdvInvariants({ space, padded, u, a, b, mean, toSpectrum }: KdvContext): Invariants {
  const f = padded.realField();
  const fHat = padded.spectrumFor(f);
  const [transform, toGrid] = [toSpectrum(fHat), padded.inverse(fHat, f)];
  const onModes = padded.integrals({ gradient: "k2 * abs2(fHat)" }, { fHat });
  const [ofWhole, ofWave] = ["(f + mean)", "f"].map((w) =>
    padded.integrals({ size: `abs(${w})`, square: `${w}^2`, cube: `${w}^3`, cubeSize: `abs(${w}^3)` }, { f, mean }),
  );
  // From u itself and not from its known mean, so that the mass is a measurement.
  const mass = space.sum("cell * u", { u }, { once: true });
  return (): Record<string, Invariant> => {
    transform();
    toGrid();
    const [{ gradient }, whole, wave] = [onModes(), ofWhole(), ofWave()];
    const energy = ({ cube, cubeSize }: typeof wave): Invariant => ({
      value: (b / 2) * gradient - (a / 6) * cube,
      scale: Math.abs(b / 2) * gradient + Math.abs(a / 6) * cubeSize,
    });
    // u − mean solves the equation in a moving frame, so it has the same invariants, unless it is only rounding.
    const isFlat = wave.square < 1e-24 * whole.square;
    return {
      mass: { value: mass(), scale: whole.size },
      momentum: { value: whole.square, varying: isFlat ? undefined : { value: wave.square } },
      energy: { ...energy(whole), varying: isFlat ? undefined : energy(wave) },
    };
  };
}
