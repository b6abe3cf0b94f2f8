/** Released names of `@dispersive/kernel` that no user needs. They keep working. */
import type { EngineOptions } from "../engine/choose.ts";
import * as internal from "../internal/index.ts";
import type { FieldData } from "../space/field.ts";
import { type Boundary, CARTESIAN_NAMES } from "../space/grid.ts";
import { resampleField } from "../space/standalone.ts";

/** @deprecated */ export const axesOf: typeof internal.axesOf = internal.axesOf;
/** @deprecated */ export const bindConstants: typeof internal.bindConstants = internal.bindConstants;
/** @deprecated */ export const byteSize: typeof internal.byteSize = internal.byteSize;
/** @deprecated */ export const checkPrimitive: typeof internal.checkPrimitive = internal.checkPrimitive;
/** @deprecated */ export const conjugateGradients: typeof internal.conjugateGradients = internal.conjugateGradients;
/** @deprecated */ export const countSteps: typeof internal.countSteps = internal.countSteps;
/** @deprecated */ export const evaluate: typeof internal.evaluate = internal.evaluate;
/** @deprecated */ export const exactSolution: typeof internal.exactSolution = internal.exactSolution;
/** @deprecated */ export type Feature = internal.Feature;
/** @deprecated */ export const figure: typeof internal.figure = internal.figure;
/** @deprecated */ export const figureWithin: typeof internal.figureWithin = internal.figureWithin;
/** @deprecated */ export type FilonRule = internal.FilonRule;
/** @deprecated */ export const filonRule: typeof internal.filonRule = internal.filonRule;
/** @deprecated */ export const formulaFeature: typeof internal.formulaFeature = internal.formulaFeature;
/** @deprecated */ export const gaussLegendre: typeof internal.gaussLegendre = internal.gaussLegendre;
/** @deprecated */ export const gramRule: typeof internal.gramRule = internal.gramRule;
/** @deprecated */ export const isRough: typeof internal.isRough = internal.isRough;
/** @deprecated */ export const iterationFailure: typeof internal.iterationFailure = internal.iterationFailure;
/** @deprecated */ export type KrylovOptions = internal.KrylovOptions;
/** @deprecated */ export const lagrangeBasis: typeof internal.lagrangeBasis = internal.lagrangeBasis;
/** @deprecated */ export const landscapeOf: typeof internal.landscapeOf = internal.landscapeOf;
/** @deprecated */ export const limits: typeof internal.limits = internal.limits;
/** @deprecated */ export type LinearSystem = internal.LinearSystem;
/** @deprecated */ export const MatrixFunctions: typeof internal.MatrixFunctions = internal.MatrixFunctions;
/** @deprecated */ export type MatrixFunctions = internal.MatrixFunctions;
/** @deprecated */ export const Normals: typeof internal.Normals = internal.Normals;
/** @deprecated */ export type Normals = internal.Normals;
/** @deprecated */ export const problemJsonSchema: typeof internal.problemJsonSchema = internal.problemJsonSchema;
/** @deprecated */ export type QuadratureRule = internal.QuadratureRule;
/** @deprecated */ export const quote: typeof internal.quote = internal.quote;
/** @deprecated */ export type Registry = internal.Registry;
/** @deprecated */ export const runSolver: typeof internal.runSolver = internal.runSolver;
/** @deprecated */ export const stepFigure: typeof internal.stepFigure = internal.stepFigure;
/** @deprecated */ export const suggest: typeof internal.suggest = internal.suggest;
/** @deprecated */ export type Tridiagonal = internal.Tridiagonal;
/** @deprecated */ export const tridiagonal: typeof internal.tridiagonal = internal.tridiagonal;
/** @deprecated */ export const withEqualSnapshots: typeof internal.withEqualSnapshots = internal.withEqualSnapshots;

/** @deprecated Use `resampleField`. */
export function regrid(
  values: FieldData,
  boundary: Boundary,
  shape: readonly number[],
  options?: EngineOptions,
): FieldData {
  if (values.shape.join() === shape.join()) return values;
  const axes = values.shape.map((points, axis) => [CARTESIAN_NAMES[axis], { from: 0, to: 1, points }]);
  return resampleField(values, { ...Object.fromEntries(axes), boundary }, shape, options);
}
