/**
 * The lowest eigenvalues of Mx = ωΣx for a Hermitian M, by LOBPCG (Knyazev, 2001). Each iteration takes the best vectors
 * in the span of the present ones, their last changes and their preconditioned residuals. The values are upper bounds.
 *
 * Σ is 1, or ±1 from field to field. In the second case M must be positive definite, and the wanted values are the least
 * positive ones, whose reciprocals are the largest of Σx = Mx/ω (compare Kressner, Pandur and Shao, 2014).
 */
import type { Vector } from "../linear/vectors.ts";
import type { Block, Blocks, Eigenpair, LinearMap } from "./blocks.ts";
import { Matrix } from "./matrix.ts";
import { NotConverged, Schur } from "./schur.ts";

/** The residual that ends the search, as a share of the vectors' kinetic energy. The values err by its square. */
const TOLERANCE = 1e-6;
/** The searches that were tried took 20 to 100. */
const MOST_ITERATIONS = 2000;

export interface HermitianProblem {
  readonly blocks: Blocks;
  readonly apply: LinearMap;
  /** Σ, if it is indefinite. */
  readonly signs?: readonly number[];
  /** Orthonormal vectors, in whose complement the problem is posed. */
  readonly constraints: Block;
  /** Fills a vector with smooth noise. */
  start(x: Vector): void;
  /** The size of the stiff part of M on a vector of norm 1. */
  kineticEnergy(x: Vector): number;
  /** Applies an approximate inverse of M that suits vectors of this kinetic energy. */
  precondition(residual: Vector, energy: number): void;
}

/** Spare vectors keep the last wanted value away from the first one outside the block. */
const blockSize = (count: number): number => count + Math.max(2, Math.floor(count / 4));
export const lobpcgVectors = (count: number): number => 6 * blockSize(count);

/** Returns nothing if Σ is indefinite and M turns out not to be positive definite. */
export function lobpcg(problem: HermitianProblem, count: number): Eigenpair[] | undefined {
  const { blocks, signs, constraints } = problem;
  const b = blockSize(count);
  const all = blocks.take(lobpcgVectors(count));
  const [S, MS] = [all.slice(0, 3 * b), all.slice(3 * b)];
  const schur = new Schur(blocks.space, 3 * b);
  let [M, Sigma] = [new Matrix(0, 0), new Matrix(0, 0)];

  function extend(fresh: Block): void {
    const old = M.rows;
    const added = blocks.orthonormalise(fresh, [...constraints, ...S.slice(0, old)]);
    const [basis, images] = [S.slice(0, old + added.length), MS.slice(old, old + added.length)];
    for (const [j, x] of added.entries()) problem.apply(x, images[j]);
    M = M.bordered(blocks.products(basis, images));
    if (signs) Sigma = Sigma.bordered(blocks.products(basis, added, signs));
  }

  /** The Ritz values, and the coefficients of their vectors at norm 1. */
  function ritz(): { values: number[]; C: Matrix } | undefined {
    const root = signs && M.orthonormaliser();
    if (root && root.columns < M.rows) return undefined;
    schur.of(root ? Sigma.inBasis(root).scaled(-1) : M).sort(({ re }) => re, b);
    const values = schur.values.slice(0, b).map(({ re }) => (root ? -1 / re : re));
    const C = root ? root.times(schur.basis(b)) : schur.basis(b);
    const gram = C.adjoint().times(C);
    return { values, C: C.times(Matrix.of(b, b, (i, j) => Number(i === j) / Math.sqrt(gram.at(j, j).re))) };
  }

  for (const x of S.slice(0, b)) problem.start(x);
  extend(S.slice(0, b));
  let active: number[] = [];
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const found = ritz();
    if (!found) {
      blocks.giveBack(all);
      return undefined;
    }
    // The vectors that are kept are made orthonormal through their coefficients, so M need not be applied again.
    const { values, C } = found;
    const changes = Matrix.of(C.rows, active.length, (i, j) => (i < b ? 0 : C.at(i, active[j])));
    const Q = C.beside(changes).orthonormalised();
    for (const block of [S, MS]) blocks.combine(block.slice(0, Q.columns), block.slice(0, Q.rows), Q);
    [M, Sigma] = [M.inBasis(Q), signs ? Sigma.inBasis(Q) : Sigma];

    const own = Q.adjoint().times(C).corner(b, b);
    const timesValues = own.times(Matrix.of(b, b, (i, j) => Number(i === j) * values[j]));
    const [X, residuals] = [S.slice(0, b), S.slice(Q.columns, Q.columns + b)];
    blocks.combine(residuals, [...MS.slice(0, b), ...X], (f) => own.above(timesValues.scaled(-(signs?.[f] ?? 1))));
    blocks.project(residuals, constraints);
    const energies = X.map(problem.kineticEnergy);
    const goal = TOLERANCE * Math.max(...energies);
    active = [...residuals.keys()].filter((j) => !(blocks.norm(residuals[j]) <= goal));
    if (active.every((j) => j >= count)) {
      blocks.combine(X, X, own);
      blocks.giveBack(all.filter((x) => !X.slice(0, count).includes(x)));
      return values.slice(0, count).map((re, j) => ({ value: { re, im: 0 }, vector: X[j] }));
    }
    for (const j of active) problem.precondition(residuals[j], energies[j]);
    const fresh = active.map((j) => residuals[j]);
    S.splice(Q.columns, b, ...fresh, ...residuals.filter((x) => !fresh.includes(x)));
    extend(fresh);
  }
  throw new NotConverged(`the lowest modes were not found in ${MOST_ITERATIONS} iterations`);
}
