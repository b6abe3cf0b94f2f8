export type { EstimateOptions } from "./convergence/estimate.ts";
export type { NormName } from "./convergence/norm.ts";
export type { ConvergeOptions, Study, StudyRun } from "./convergence/types.ts";
export type { EngineOptions } from "./engine/choose.ts";
export { type EngineName, type EngineProvider, type Operation, sequence } from "./engine/engine.ts";
export { Normals } from "./engine/random/normals.ts";
export { fastLength } from "./engine/roots.ts";
export { figure, figureWithin, NumericalError, ProblemError, quote, stepFigure, suggest } from "./errors.ts";
export { type ExactSolution, exactSolution } from "./exact.ts";
export { type Binding, type Bindings, type Formula, formula, Scalar } from "./formula/bindings.ts";
export { evaluate } from "./formula/lower.ts";
export * from "./ground/index.ts";
export { dormandPrince853 } from "./integrators/dop853.ts";
export {
  type ExponentialTableau,
  exponentialRungeKutta,
  tableaux,
} from "./integrators/exponential.ts";
export { type ButcherTableau, linearFlow, rungeKuttaFlows } from "./integrators/flows.ts";
export { type EmbeddedPair, interactionPicture } from "./integrators/lawson.ts";
export { ornsteinUhlenbeck } from "./integrators/ornstein-uhlenbeck.ts";
export { type Composition, compositions, type SplitSystem, splitting } from "./integrators/splitting.ts";
export type { CoupledSystem, LinearPart, NamedFields, SemilinearSystem } from "./integrators/system.ts";
export { FixedPoint, type IterationOutcome, type StoppingRule } from "./iteration/fixed-point.ts";
export { type IterationLimits, iterationFailure, iterationOptions, solveImplicit } from "./iteration/implicit-step.ts";
export { bindConstants } from "./keys/constants.ts";
export type { InputOf, Numeric, OutputOf } from "./keys/keys.ts";
export type { Key } from "./keys/reader.ts";
export {
  createLibrary,
  type Library,
  type RestoreOptions,
  type SolverOptions,
  type Solving,
} from "./library.ts";
export { byteSize, limits } from "./limits.ts";
export * from "./linear/index.ts";
export type { Clock } from "./model/clock.ts";
export {
  defineEquation,
  type Equation,
  type EquationText,
  type Invariant,
  type Invariants,
  type Model,
  type Reading,
  type Setting,
} from "./model/equation.ts";
export type { FeatureSource, LandscapeSetting } from "./model/landscape.ts";
export { type CheckedProblem, countSteps, type ProblemInput } from "./model/problem.ts";
export { withEqualSnapshots } from "./model/schedule.ts";
export {
  defineScheme,
  type Sampling,
  type Scheme,
  type SchemeChoice,
  type State,
  type Stepper,
} from "./model/scheme.ts";
export type { FileData, InitialInput } from "./model/sources.ts";
export type { Topic } from "./model/topics.ts";
export type { Registry } from "./problem/check.ts";
export { axesOf } from "./problem/dependence.ts";
export { groundStateGuess } from "./problem/guess.ts";
export { type InitialSource, isRough } from "./problem/initial.ts";
export { problemJsonSchema } from "./problem/json-schema.ts";
export { key } from "./problem/key.ts";
export { type Feature, formulaFeature, landscapeOf } from "./problem/landscape.ts";
export { firstPlace } from "./problem/places.ts";
export { checkPrimitive } from "./problem/primitive.ts";
export * from "./quadrature/index.ts";
export type { ErrorEstimate, FieldError } from "./refinement/error-estimate.ts";
export type { Checkpoint } from "./solver/checkpoint.ts";
export { type Progress, type Result, runSolver, type Watchers } from "./solver/run.ts";
export type { Samples } from "./solver/samples.ts";
export type { FieldSet, Snapshot, Solver } from "./solver/solver.ts";
export type { Basis } from "./space/basis.ts";
export { type OperationsByName, operationsByName } from "./space/by-name.ts";
export type { Domain } from "./space/domain.ts";
export type { Field, FieldData } from "./space/field.ts";
export { type Axis, type AxisName, type Boundary, Grid, type GridSpec, type Series } from "./space/grid.ts";
export { distance } from "./space/measure.ts";
export { Lagrange } from "./space/polynomial.ts";
export { resample, resampleValues } from "./space/resample.ts";
export type { LoopOptions, Multiplier, Space } from "./space/space.ts";
export { createSpace, regrid, resampleField, sobolevNorm, spectrum, withSpace } from "./space/standalone.ts";
export { unresolvedShare } from "./space/tail.ts";
export { reflected, reindexed, shifted, type View } from "./space/views.ts";
export type { InvariantDrift } from "./watch/drift.ts";
