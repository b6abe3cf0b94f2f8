/**
 * The eigenvalues of A that are nearest to a shift σ, by a block Davidson method with harmonic Schur vectors. For an
 * orthonormal basis V and Y = (A − σ)V, the eigenvalues of (Y*Y)⁻¹Y*V stand for those of (A − σ)⁻¹, without a solve.
 * The basis grows by rough solutions of (A − σ)z = r for the residuals r, from a few steps of preconditioned GMRES.
 */
import { Gmres } from "../linear/krylov.ts";
import type { Vector } from "../linear/vectors.ts";
import type { Block, Blocks, Eigenpair, LinearMap } from "./blocks.ts";
import { type Complex, Matrix, modulus } from "./matrix.ts";
import { NotConverged, Schur } from "./schur.ts";

/** As shares of the problem's scale: the residuals of the wanted and the spare vectors, and the gain that is none. */
const TOLERANCE = { wanted: 1e-7, spare: 1e-3, gain: 1e-5 };
const SPARE = 2;
/** A correction only points the way, so it may be rough. */
const CORRECTION = { tolerance: 0.1, cycles: 1 };
const GMRES_STEPS = 30;
/** The search has stalled if its largest open residual has not halved in this many iterations. */
const PATIENCE = 30;

export interface ShiftedProblem {
  /** A − σ, in the complement of the constraints. */
  readonly apply: LinearMap;
  /** An approximate inverse of it, up to a factor. */
  readonly precondition: LinearMap;
  /** The size of the eigenvalues about σ. */
  readonly scale: number;
}

const mostVectors = (b: number): number => 6 * b + 12;
export const davidsonVectors = (count: number): number =>
  2 * (mostVectors(count + SPARE) + count + SPARE) + GMRES_STEPS + 4;

export class Davidson {
  private readonly gmres: Gmres;

  /** @param constraints Orthonormal vectors, in whose complement the problems are posed. */
  constructor(
    private readonly blocks: Blocks,
    private readonly constraints: Block,
  ) {
    this.gmres = new Gmres(blocks.vectors, GMRES_STEPS);
  }

  /**
   * The eigenpairs of A − σ that are nearest to 0. A block can lose copies of a multiple eigenvalue, so the search is
   * repeated with fresh noise beside the vectors found, until that brings none nearer.
   */
  nearest(problem: ShiftedProblem, count: number): Eigenpair[] {
    const { blocks } = this;
    const X = blocks.take(count + SPARE);
    for (let fresh = X, before = Infinity; ; fresh = X.slice(count)) {
      for (const x of fresh) {
        blocks.randomise(x);
        for (let pass = 0; pass < 2; pass++) problem.precondition(x, x);
      }
      const schur = this.converge(problem, X, count);
      const distance = schur.values.reduce((sum, value) => sum + modulus(value), 0);
      if (distance > before - TOLERANCE.gain * problem.scale) {
        blocks.giveBack(X.slice(count));
        return this.eigenpairs(schur, X.slice(0, count));
      }
      before = distance;
    }
  }

  /** Turns a rough eigenvector into an accurate one, and gives its eigenvalue of A − σ. */
  polish(problem: ShiftedProblem, x: Vector): Complex {
    return this.converge(problem, [x], 1).values[0];
  }

  private eigenpairs(schur: Schur, X: Block): Eigenpair[] {
    const columns = X.map((_, j) => schur.vector(j));
    this.blocks.combine(
      X,
      X,
      Matrix.of(X.length, X.length, (i, j) => columns[j].at(i, 0)),
    );
    return schur.values.map((value, j) => ({ value, vector: X[j] }));
  }

  /** Makes the first vectors of X an orthonormal basis of an invariant subspace, and returns the Schur form there. */
  private converge(problem: ShiftedProblem, X: Block, count: number): Schur {
    const { blocks, constraints } = this;
    const b = X.length;
    const most = mostVectors(b);
    const all = blocks.take(2 * most);
    const [V, Y] = [all.slice(0, most), all.slice(most)];
    const schur = new Schur(blocks.space, most);
    let [YY, VY] = [new Matrix(0, 0), new Matrix(0, 0)];

    const extend = (fresh: Block): void => {
      const old = YY.rows;
      const added = blocks.orthonormalise(fresh, [...constraints, ...V.slice(0, old)]);
      const [size, images] = [old + added.length, Y.slice(old, old + added.length)];
      for (const [j, x] of added.entries()) problem.apply(x, images[j]);
      YY = YY.bordered(blocks.products(Y.slice(0, size), images));
      VY = VY.above(blocks.products(added, Y.slice(0, old))).beside(blocks.products(V.slice(0, size), images));
    };

    try {
      for (const [j, x] of X.entries()) blocks.copy(x, V[j]);
      extend(V.slice(0, b));
      for (let [least, idle] = [Infinity, 0]; idle < PATIENCE; idle++) {
        const root = YY.orthonormaliser();
        const kept = YY.rows + b > most ? most / 2 : b;
        let Z = schur
          .of(root.times(root.adjoint()).times(VY.adjoint()))
          .sort((value) => -modulus(value), kept)
          .basis(kept);
        if (kept > b) {
          for (const block of [V, Y]) blocks.combine(block.slice(0, kept), block.slice(0, Z.rows), Z);
          [YY, VY, Z] = [YY.inBasis(Z), VY.inBasis(Z), Matrix.identity(kept).corner(kept, b)];
        }
        const [size, H] = [Z.rows, VY.inBasis(Z)];
        const triangle = Matrix.of(b, b, (i, j) => (i <= j ? H.at(i, j) : 0));
        const residuals = V.slice(size, size + b);
        blocks.combine(residuals, [...Y.slice(0, size), ...V.slice(0, size)], Z.above(Z.times(triangle).scaled(-1)));
        const goal = (j: number): number => (j < count ? TOLERANCE.wanted : TOLERANCE.spare) * problem.scale;
        const excesses = residuals.map((r, j) => blocks.norm(r) / goal(j));
        const open = residuals.filter((_, j) => !(excesses[j] <= 1));
        if (Math.max(...excesses) < least / 2) [least, idle] = [Math.max(...excesses), 0];
        if (open.length === 0) {
          blocks.combine(X, V.slice(0, size), Z);
          return schur.of(H.corner(count, count));
        }
        for (const [j, r] of open.entries()) this.correct(problem, r, residuals[j]);
        extend(residuals.slice(0, open.length));
      }
    } finally {
      blocks.giveBack(all);
    }
    throw new NotConverged("the search for the modes near the target has stalled");
  }

  private correct({ apply, precondition }: ShiftedProblem, residual: Vector, correction: Vector): void {
    const { blocks, gmres } = this;
    blocks.copy(residual, gmres.b);
    gmres.solve(() => {
      precondition(gmres.input, gmres.input);
      apply(gmres.input, gmres.output);
    }, CORRECTION);
    precondition(gmres.x, correction);
  }
}
