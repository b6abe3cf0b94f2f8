export type { EstimateOptions } from "./convergence/estimate.ts";
export type { NormName } from "./convergence/norm.ts";
export type { ConvergeOptions, Study, StudyRun } from "./convergence/types.ts";
export * from "./deprecated/main.ts";
export type { EngineOptions } from "./engine/choose.ts";
export { type EngineName, type EngineProvider, type Operation, sequence } from "./engine/engine.ts";
export { fastLength } from "./engine/roots.ts";
export { NumericalError, ProblemError } from "./errors.ts";
export type { ExactSolution } from "./exact.ts";
export { type Binding, type Bindings, type Formula, formula, Scalar } from "./formula/bindings.ts";
export type { Hamiltonian, SearchProgress } from "./ground/hamiltonian.ts";
export type { FoundState, GroundStateReport } from "./ground/ledger.ts";
export { findGroundState, type GroundStateSearch } from "./ground/search.ts";
export { groundStateStarts } from "./ground/starts.ts";
export { dormandPrince853 } from "./integrators/dop853.ts";
export { type ExponentialTableau, exponentialRungeKutta, tableaux } from "./integrators/exponential.ts";
export { type ButcherTableau, linearFlow, rungeKuttaFlows } from "./integrators/flows.ts";
export { type EmbeddedPair, interactionPicture } from "./integrators/lawson.ts";
export { type Composition, compositions, type SplitSystem, splitting } from "./integrators/splitting.ts";
export type { CoupledSystem, LinearPart, NamedFields, SemilinearSystem } from "./integrators/system.ts";
export { FixedPoint, type IterationOutcome, type StoppingRule } from "./iteration/fixed-point.ts";
export { type IterationLimits, iterationOptions, solveImplicit } from "./iteration/implicit-step.ts";
export type { InputOf, Numeric, OutputOf } from "./keys/keys.ts";
export type { Key } from "./keys/reader.ts";
export { createLibrary, type Library, type RestoreOptions, type SolverOptions, type Solving } from "./library.ts";
export type { Clock } from "./model/clock.ts";
export {
  defineEquation,
  type Equation,
  type Invariant,
  type Invariants,
  type Model,
  type Reading,
  type Setting,
} from "./model/equation.ts";
export type { FeatureSource, LandscapeSetting } from "./model/landscape.ts";
export type { CheckedProblem, ProblemInput } from "./model/problem.ts";
export {
  defineScheme,
  type Sampling,
  type Scheme,
  type SchemeChoice,
  type State,
  type Stepper,
} from "./model/scheme.ts";
export type { FileData, InitialInput } from "./model/sources.ts";
export type { SteadyInput, SteadyReport } from "./model/steady.ts";
export type { Topic } from "./model/topics.ts";
export { groundStateGuess } from "./problem/guess.ts";
export type { InitialSource } from "./problem/initial.ts";
export { key } from "./problem/key.ts";
export type { ErrorEstimate, FieldError } from "./refinement/error-estimate.ts";
export type { Checkpoint } from "./solver/checkpoint.ts";
export type { Progress, Result, Watchers } from "./solver/run.ts";
export type { Samples } from "./solver/samples.ts";
export type { FieldSet, Snapshot, Solver } from "./solver/solver.ts";
export { type OperationsByName, operationsByName } from "./space/by-name.ts";
export type { Domain } from "./space/domain.ts";
export type { Field, FieldData } from "./space/field.ts";
export { type Axis, type AxisName, type Boundary, Grid, type GridSpec, type Series } from "./space/grid.ts";
export { resample } from "./space/resample.ts";
export type { LoopOptions, Multiplier, Space } from "./space/space.ts";
export { createSpace, resampleField, sobolevNorm, spectrum, withSpace } from "./space/standalone.ts";
export { reflected, reindexed, shifted, type View } from "./space/views.ts";
export type { InvariantDrift } from "./watch/drift.ts";
