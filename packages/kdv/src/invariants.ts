import { type Invariant, type Invariants, Scalar, sequence } from "@dispersive/kernel";
import type { KdvContext } from "./model.ts";

/** ∫u, ∫u² and ∫(b/2)u_x² − (a/6)u³. They are summed on the padded grid, where the rule is exact for u³ too. */
export function kdvInvariants({ space, padded, u, a, b, mean, toSpectrum }: KdvContext): Invariants {
  const [mass, massSize, squares, cubes, cubesSize, gradient] = Array.from({ length: 6 }, () => new Scalar());
  const [waveSquares, waveCubes, waveCubesSize] = Array.from({ length: 3 }, () => new Scalar());
  const f = padded.realField();
  const fHat = padded.spectrumFor(f);
  const measure = sequence(
    toSpectrum(fHat),
    padded.loop("gradient += parseval * k2 * abs2(fHat)", { fHat, gradient }, { once: true }),
    padded.inverse(fHat, f),
    padded.loop(
      `let u = f + mean
       massSize += cell * abs(u); squares += cell * u^2; cubes += cell * u^3; cubesSize += cell * abs(u^3)
       waveSquares += cell * f^2; waveCubes += cell * f^3; waveCubesSize += cell * abs(f^3)`,
      { f, mean, massSize, squares, cubes, cubesSize, waveSquares, waveCubes, waveCubesSize },
      { once: true },
    ),
    // From u itself and not from its known mean, so that the mass is a measurement.
    space.loop("mass += cell * u", { u, mass }, { once: true }),
  );
  const energy = (cubic: Scalar, cubicSize: Scalar): Invariant => ({
    value: (b / 2) * gradient.value - (a / 6) * cubic.value,
    scale: Math.abs(b / 2) * gradient.value + Math.abs(a / 6) * cubicSize.value,
  });
  return (): Record<string, Invariant> => {
    measure();
    // u − mean solves the equation in a moving frame, so it has the same invariants, unless it is only rounding.
    const isFlat = waveSquares.value < 1e-24 * squares.value;
    return {
      mass: { value: mass.value, scale: massSize.value },
      momentum: { value: squares.value, varying: isFlat ? undefined : { value: waveSquares.value } },
      energy: { ...energy(cubes, cubesSize), varying: isFlat ? undefined : energy(waveCubes, waveCubesSize) },
    };
  };
}
