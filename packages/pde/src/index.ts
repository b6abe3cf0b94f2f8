export type {
  Checkpoint,
  FieldData,
  Result,
  Snapshot,
  Solver,
  SolverOptions,
  Study,
} from "@dispersive/kernel";
export { NumericalError, ProblemError } from "@dispersive/kernel";
export type { Bifurcation, Branch, BranchOptions, BranchPoint } from "./branch/options.ts";
export {
  checkProblem,
  converge,
  createSolver,
  eigenmodes,
  equations,
  estimateError,
  type Fields,
  followBranch,
  followBranchAsync,
  type Problem,
  restoreSolver,
  solve,
  solveAsync,
} from "./library.ts";
export type { PdeContext } from "./model.ts";
export { schemes } from "./schemes/index.ts";
export type { Mode } from "./spectrum/modes.ts";
export type { Eigenmodes, EigenmodesOptions } from "./spectrum/options.ts";
export type { Eigenvalue } from "./spectrum/spectrum.ts";
export { type WaveTasks, withSteadyWaves } from "./waves.ts";
