/**
 * What the packages of Dispersive share beyond the public API. This entry promises nothing: any release may change or
 * remove any name in it, and so those packages depend on one exact version of the kernel.
 */

export { onEngine } from "../engine/choose.ts";
export * from "../engine/index.ts";
export { Normals } from "../engine/random/normals.ts";
export { DomainError, figure, figureWithin, quote, stepFigure, suggest } from "../errors.ts";
export { exactSolution } from "../exact.ts";
export { numbered } from "../formula/bindings.ts";
export { evaluate } from "../formula/lower.ts";
export { spline } from "../formula/spline.ts";
export { GroundStateFinder } from "../ground/finder.ts";
export { GroundStateLedger } from "../ground/ledger.ts";
export { ornsteinUhlenbeck } from "../integrators/ornstein-uhlenbeck.ts";
export { iterationFailure } from "../iteration/implicit-step.ts";
export { bindConstants, bindDefinitions } from "../keys/constants.ts";
export { disorderOf } from "../keys/functions.ts";
export { isTable, type Table } from "../keys/reader.ts";
export { byteSize, limits } from "../limits.ts";
export { conjugateGradients, type KrylovOptions, type LinearSystem } from "../linear/conjugate-gradients.ts";
export { Gmres, type GmresOptions } from "../linear/krylov.ts";
export { MatrixFunctions } from "../linear/matrix-functions.ts";
export { type Tridiagonal, tridiagonal } from "../linear/tridiagonal.ts";
export { type Vector, Vectors } from "../linear/vectors.ts";
export type { EquationText, SteadyOptions } from "../model/equation.ts";
export { countSteps } from "../model/problem.ts";
export { withEqualSnapshots } from "../model/schedule.ts";
export type { FunctionFile } from "../model/sources.ts";
export type { Frame, SteadyWave } from "../model/steady.ts";
export type { Registry } from "../problem/check.ts";
export { axesOf } from "../problem/dependence.ts";
export { readFunctionFile } from "../problem/file-source.ts";
export { isRough } from "../problem/initial.ts";
export { problemJsonSchema } from "../problem/json-schema.ts";
export { type Feature, formulaFeature, landscapeOf } from "../problem/landscape.ts";
export { firstPlace } from "../problem/places.ts";
export { checkPrimitive } from "../problem/primitive.ts";
export { fieldGrid, wallsKey } from "../problem/walls.ts";
export { type FilonRule, filonRule } from "../quadrature/filon.ts";
export { gaussLegendre, gramRule, type QuadratureRule } from "../quadrature/gauss.ts";
export { lagrangeBasis } from "../quadrature/lagrange.ts";
export { complete, type Work } from "../refinement/rerun.ts";
export { buildModel } from "../solver/model.ts";
export { completeInSlices, runSolver } from "../solver/run.ts";
export type { Basis } from "../space/basis.ts";
export { alongFirstAxis, atPointsOf } from "../space/first-axis.ts";
export { restoreConjugates } from "../space/hermitian.ts";
export { distance } from "../space/measure.ts";
export { Lagrange } from "../space/polynomial.ts";
export { resampleValues } from "../space/resample.ts";
export { resampleData } from "../space/standalone.ts";
export { beyondTable, checkTables } from "../space/table-range.ts";
export { TAIL_LIMIT, tailAlong, unresolvedShare } from "../space/tail.ts";
export { WallBasis } from "../space/walls.ts";
export * from "../symbolic/index.ts";
