/**
 * Finds whether M = φΣA is Hermitian and bounded below, for φ = ±i or −1. Then ω = φλ solves Mx = ωΣx, and "lowest" has a
 * meaning. With φ = ±i, Σ is 1 on v and −1 on w, and M is a Hamiltonian or the Hessian of the energy. With φ = −1, Σ is 1,
 * and the equations are a gradient flow.
 */
import type { Field } from "@dispersive/kernel";
import { type Complex, type LinearMap, modulus } from "@dispersive/kernel/internal";
import { type Linearisation, ONCE } from "./linearisation.ts";

/** Between two vectors of noise, damping at the least rate that counts, 10⁻⁶, gives that over √n, with n up to 10⁸. */
const ASYMMETRY = 1e-10;

const TURNS = [1, -1].map((im): Complex => ({ re: 0, im }));

export interface HermitianForm {
  /** φ */
  readonly factor: Complex;
  /** Σ, unless it is 1. */
  readonly signs?: readonly number[];
  /** For each component, its entry of φΣL less the least value of that. */
  readonly kinetic: readonly Field[];
  /** Those least values. */
  readonly floors: readonly number[];
}

/** A multiplier that falls as far below its value on the longest wave as it rises, like k³, has no lowest modes but the grid's. */
function kineticPart(
  A: Linearisation,
  { re, im }: Complex,
  signs?: readonly number[],
): Pick<HermitianForm, "kinetic" | "floors"> | undefined {
  const tables = A.parts.flatMap(({ space, weight }, i) => {
    const bindings = { L: A.symbols[i][i] ?? 0, a: re, b: im, sign: signs?.[i] ?? 1 };
    const T = space.table(space.modes, "sign * re((a + i * b) * L)", bindings);
    const largest = (text: string, more = {}): number =>
      space.max(`where(weight, ${text}, -huge)`, { T, weight, huge: Infinity, ...more }, ONCE)();
    const [least, most, longest] = [-largest("-T"), largest("T"), -largest("-k2")];
    const first = largest("where(k2 > longest, -huge, T)", { longest });
    if (!(first - least < (most - first) / 2)) return [];
    space.assign(T, "max(T - least, 0)", { T, least }, ONCE)();
    return { T, least };
  });
  return tables.length === A.parts.length
    ? { kinetic: tables.map(({ T }) => T), floors: tables.map(({ least }) => least) }
    : undefined;
}

/** With gain or loss M is not Hermitian, but the real parts of its levels φλ still have an order if they are bounded below. */
export const levelFactor = (A: Linearisation): Complex | undefined =>
  A.isComplexLinear ? TURNS.find((factor) => kineticPart(A, factor)) : undefined;

export function hermitianForm(A: Linearisation, smooth: LinearMap): HermitianForm | undefined {
  const { blocks, parts } = A;
  const trials = blocks.take(4);
  const [X, images] = [trials.slice(0, 2), trials.slice(2)];
  for (const [j, x] of X.entries()) {
    blocks.randomise(x);
    smooth(x, x);
    A.apply(x, images[j]);
  }
  const limit = ASYMMETRY * blocks.norm(X[0]) * blocks.norm(images[1]);
  const holds = (sign: number, signs?: readonly number[]): boolean => {
    const P = blocks.products(X, images, signs);
    return modulus({ re: P.at(0, 1).re - sign * P.at(1, 0).re, im: P.at(0, 1).im + sign * P.at(1, 0).im }) <= limit;
  };
  const signs = A.isComplexLinear ? undefined : parts.map(({ isConjugate }) => (isConjugate ? -1 : 1));
  const isHamiltonian = A.equilibrium.real.length === 0 && holds(-1, signs);
  const candidates = [
    ...(isHamiltonian ? TURNS.map((factor) => ({ factor, signs })) : []),
    ...(holds(1) ? [{ factor: { re: -1, im: 0 }, signs: undefined }] : []),
  ];
  blocks.giveBack(trials);
  for (const candidate of candidates) {
    const kinetic = kineticPart(A, candidate.factor, candidate.signs);
    if (kinetic) return { ...candidate, ...kinetic };
  }
  return undefined;
}
