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
export {
  checkProblem,
  converge,
  createSolver,
  eigenmodes,
  equations,
  estimateError,
  type Fields,
  type Problem,
  restoreSolver,
  solve,
  solveAsync,
} from "./library.ts";
export type { PdeContext } from "./model.ts";
export { schemes } from "./schemes/index.ts";
