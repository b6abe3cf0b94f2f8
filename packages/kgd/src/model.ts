import { type Field, type Formula, formula, type Setting } from "@dispersive/kernel";
import { type DiracAlgebra, diracAlgebra } from "./dirac.ts";
import type { CheckedKgd } from "./problem.ts";
import { numbered, type Spinor } from "./spinor.ts";

/** u_tt + b²u = g Ψ*βΨ, iΨ_t = MΨ + g u βΨ */
export interface KgdModel extends DiracAlgebra {
  readonly fields: Readonly<Record<string, Field>>;
  readonly rates: Readonly<Record<string, string>>;
  readonly u: Field;
  readonly ut: Field;
  readonly psi: Spinor;
  readonly g: number;
  /** sqrt(1 + |k|²) */
  readonly b: Formula;
}

export type KgdContext = Setting<CheckedKgd> & KgdModel;

export function kgdModel({ space, problem, initialField }: Setting<CheckedKgd>): KgdModel {
  const { coupling: g, mass: omega } = problem.parameters;
  const algebra = diracAlgebra(space, omega, g);
  const [u, ut] = [initialField("u", "real"), initialField("ut", "real")];
  const psi = algebra.spinors.names("psi").map((name) => initialField(name, "complex"));
  return {
    ...algebra,
    fields: { u, ut, ...numbered("psi", psi) },
    rates: { ut: "u" },
    u,
    ut,
    psi,
    g,
    b: formula("sqrt(abs(1 + k2))"),
  };
}

/** The fields in Fourier space, where every scheme keeps them; v is u_t. */
export interface Spectra {
  readonly uHat: Field;
  readonly vHat: Field;
  readonly psiHat: Spinor;
}

export function initialSpectra({ space, spinors, u, ut, psi }: KgdContext): Spectra {
  const [uHat, vHat, psiHat] = [space.spectrumFor(u), space.spectrumFor(ut), spinors.spectra()];
  space.forward(u, uHat)();
  space.forward(ut, vHat)();
  spinors.forward(psi, psiHat)();
  return { uHat, vHat, psiHat };
}

/** The free Klein–Gordon flow over the time t, as its two rows: called as `Ru(uHat, vHat)` and `Rv(uHat, vHat)`. */
export function waveRotation({ space, b }: KgdContext, t: number | Formula): { Ru: Formula; Rv: Formula } {
  const table = (text: string): Field => space.table(space.halfModes, text, { t, b });
  const cosine = table("cos(t*b)");
  return {
    Ru: formula("cosine * u + reach * v", { cosine, reach: table("sin(t*b) / b") }, ["u", "v"]),
    Rv: formula("cosine * v - pull * u", { cosine, pull: table("b * sin(t*b)") }, ["u", "v"]),
  };
}
