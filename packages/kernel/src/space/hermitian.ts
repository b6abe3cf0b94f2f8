/**
 * A real field's half spectrum still holds both k and −k where the last wavenumber is 0 or the Nyquist one. Rounding leaves
 * them not quite conjugate. No value on the points shows that part, so an unstable linear flow amplifies it unchecked.
 */
import { type Operation, sequence } from "../engine/engine.ts";
import type { Field } from "./field.ts";

/** Removes that part. Other spectra have none, and one that ranks share is left as it is. */
export function restoreConjugates(spectrum: Field): Operation {
  const { kind, grid, shape, slab } = spectrum.domain;
  if (kind !== "half-modes" || !grid.isPeriodic || shape.length === 1 || slab) return sequence();
  const [rows, columns] = [shape[0], shape.length > 2 ? shape[1] : 1];
  const depth = shape[shape.length - 1];
  const planes = grid.axes[shape.length - 1].hasNyquistMode ? [0, depth - 1] : [0];
  return (): void => {
    const { data } = spectrum;
    for (const plane of planes) {
      for (let i = 0; 2 * i <= rows; i++) {
        for (let j = 0; j < columns; j++) {
          const here = 2 * ((i * columns + j) * depth + plane);
          const there = 2 * ((((rows - i) % rows) * columns + ((columns - j) % columns)) * depth + plane);
          const im = (data[here + 1] - data[there + 1]) / 2;
          data[here] = data[there] = (data[here] + data[there]) / 2;
          data[there + 1] = -im;
          data[here + 1] = im;
        }
      }
    }
  };
}
