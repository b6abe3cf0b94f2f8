/** Eigenvalue routines for operators that are given by their action on vectors of fields. */
export { type Block, Blocks, type Eigenpair, type LinearMap } from "./blocks.ts";
export { Davidson, davidsonVectors, type ShiftedProblem } from "./davidson.ts";
export { dominantSubspace, KRYLOV_SCHUR_VECTORS } from "./krylov-schur.ts";
export { type HermitianProblem, lobpcg, lobpcgVectors } from "./lobpcg.ts";
export { Matrix, modulus } from "./matrix.ts";
export { NotConverged, Schur } from "./schur.ts";
