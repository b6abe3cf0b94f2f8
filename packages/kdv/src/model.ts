import {
  type Field,
  type Formula,
  fastLength,
  formula,
  type Operation,
  resample,
  type Setting,
  type Space,
  sequence,
} from "@dispersive/kernel";
import type { CheckedKdv } from "./problem.ts";

/**
 * u_t + a u u_x + b u_xxx = 0, as f = u − mean on the modes |k| ≤ N. The spectra of f live on a padded grid and are
 * zero beyond N, so a product takes no copying: go to the grid, multiply, come back and apply `kept`.
 */
export interface KdvModel {
  readonly fields: { readonly u: Field };
  readonly u: Field;
  readonly a: number;
  readonly b: number;
  /** The mean of u, which never changes. */
  readonly mean: number;
  /** At least 3N + 1 points, on which a product of two series leaves the modes up to N free of aliases. */
  readonly padded: Space;
  /** 1 on the modes up to N and 0 beyond. */
  readonly kept: Formula;
  /** The symbol of the free flow, which includes the transport by the mean. */
  readonly Lambda: Formula;
  /** The operation that sets a half spectrum of the padded space to that of u − mean. */
  toSpectrum(f: Field): Operation;
  /** The operation that sets u from such a spectrum. */
  fromSpectrum(f: Field): Operation;
}

export type KdvContext = Setting<CheckedKdv> & KdvModel;

export function kdvModel({ problem, space, grid, initialField }: Setting<CheckedKdv>): KdvModel {
  const { advection: a, dispersion: b } = problem.parameters;
  const u = initialField("u", "real");
  const N = Math.floor((grid.size - 1) / 2);
  const kept = formula("jx <= N", { N });
  // The Nyquist mode has no partner at −k, so a real wave cannot travel on it.
  if (grid.axes[0].hasNyquistMode) space.filter(u, u, "kept", { kept })();

  const mean = space.sum("u", { u }, { once: true })() / grid.size;
  const padded = space.withPoints([fastLength(3 * N + 1)]);
  const uHat = space.spareSpectrumFor(u);
  return {
    fields: { u },
    ...{ u, a, b, mean, padded, kept },
    Lambda: formula("i * (b*kx^3 - a*mean*kx)", { a, b, mean }),
    toSpectrum: (f) =>
      sequence(
        space.forward(u, uHat),
        resample(padded, uHat, f),
        padded.assign(f, "kept * (jx > 0) * f", { f, kept }, { once: true }),
      ),
    fromSpectrum: (f) =>
      sequence(
        resample(space, f, uHat),
        space.inverse(uHat, u),
        space.assign(u, "u + mean", { u, mean }, { once: true }),
      ),
  };
}

/** A new spectrum of u − mean, for a stepper to advance. */
export function initialSpectrum({ padded, toSpectrum }: KdvModel): Field {
  const f = padded.complexField(padded.halfModes);
  toSpectrum(f)();
  return f;
}
