/**
 * The modes that grow fastest under a propagator P, by the Krylov–Schur method (Stewart, 2001). An orthonormal basis V and
 * one more vector v satisfy PV = VH + vh*. The eigenpairs (ν, y) of H give Ritz vectors Vy with the residuals |h*y|. When
 * the basis is full, it is cut back to the Schur vectors of the largest |ν|, which keeps that form.
 */
import type { Vector } from "../linear/vectors.ts";
import type { Block, Blocks, LinearMap } from "./blocks.ts";
import { Matrix, modulus } from "./matrix.ts";
import { Schur } from "./schur.ts";

const [MOST_VECTORS, KEPT] = [30, 15];
/** Noise holds 1/√n of a mode, so one that gains a factor e in each propagation needs 8 to show among 10⁷. */
const LEAST_PROPAGATIONS = 8;
const MOST_PROPAGATIONS = 300;
/** A Ritz value counts when its residual is this share of its distance from 0 and from the unit circle, … */
const SETTLED = 0.01;
/** … or, on the circle, when it is exact to half of the digits. */
const EXACT = Math.sqrt(Number.EPSILON);

export const KRYLOV_SCHUR_VECTORS: number = MOST_VECTORS + 2;

/**
 * An orthonormal basis for the modes whose rate is within half of the largest. If they do not settle, as when nothing
 * grows or decays, it is one for those whose residuals leave them outside the unit circle.
 * @param start Fills a vector with noise.
 */
export function dominantSubspace(
  blocks: Blocks,
  propagate: LinearMap,
  constraints: Block,
  start: (x: Vector) => void,
): Block {
  const [image, ...V] = blocks.take(KRYLOV_SCHUR_VECTORS);
  const schur = new Schur(blocks.space, MOST_VECTORS);
  start(V[0]);
  blocks.orthonormalise([V[0]], constraints);
  // H with h* as its last row.
  let H = new Matrix(1, 0);
  for (let done = 1; ; done++) {
    const size = H.rows;
    const [basis, next] = [V.slice(0, size), V[size]];
    propagate(V[size - 1], image);
    blocks.copy(image, next);
    const isInvariant = blocks.orthonormalise([next], [...constraints, ...basis]).length === 0;
    const column = blocks.products([...basis, next], [image]);
    H = H.above(new Matrix(1, size - 1)).beside(column);
    const last = Matrix.of(1, size, (_, j) => (isInvariant ? 0 : H.at(size, j)));

    const sizes = schur
      .of(H.corner(size, size))
      .sort((value) => -modulus(value))
      .values.map(modulus);
    const residual = (j: number): number => modulus(last.times(schur.vector(j)).at(0, 0));
    const rate = Math.log(sizes[0]);
    const wanted = [...sizes.keys()].filter((j) => j < KEPT && !(Math.log(sizes[j]) < rate - Math.abs(rate) / 2));
    const isSettled = (j: number): boolean =>
      residual(j) <= Math.max(SETTLED * Math.min(sizes[j], Math.abs(sizes[j] - 1)), EXACT);
    const hasSettled = isInvariant || (done >= LEAST_PROPAGATIONS && wanted.every(isSettled));
    if (hasSettled || done === MOST_PROPAGATIONS) {
      const chosen = hasSettled ? wanted : [...sizes.keys()].filter((j) => residual(j) < sizes[j] - 1);
      const vectors = chosen.map((j) => schur.vector(j));
      const C = Matrix.of(size, chosen.length, (i, j) => vectors[j].at(i, 0)).orthonormalised();
      blocks.combine(V.slice(0, C.columns), basis, C);
      blocks.giveBack([image, ...V.slice(C.columns)]);
      return V.slice(0, C.columns);
    }
    if (size < MOST_VECTORS) continue;
    const Z = schur.basis(KEPT);
    H = H.corner(size, size).inBasis(Z).above(last.times(Z));
    blocks.combine(V.slice(0, KEPT), basis, Z);
    blocks.copy(next, V[KEPT]);
  }
}
