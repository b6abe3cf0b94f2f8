/** What `@dispersive/native` and the command build on. It is part of `@dispersive/kernel/internal`. */
export type { Operand, Storage } from "../formula/bindings.ts";
export type { Program } from "../formula/program.ts";
export { RecentCache } from "../recent.ts";
export { addressSpaceToSpare, makeRoomForWebAssembly } from "./address-space.ts";
export { compiledDense, DENSE, type DenseKernel, STRIP, TILE } from "./dense.ts";
export {
  type AxisTransform,
  type Engine,
  EngineUnavailable,
  outOfMemory,
  type TransformNeeds,
} from "./engine.ts";
export { butterfly, range } from "./generator/butterfly.ts";
export { type Arithmetic, type Couple, type Factor, split } from "./generator/complex.ts";
export { type Factors, factors, twiddleFactors } from "./generator/factors.ts";
export { type LaneWriter, transpose, type Whole, type WholeOperation } from "./generator/lanes.ts";
export {
  completeLoop,
  isWorthCompiling,
  NEUTRAL,
  type Points,
  programKey,
  readUniforms,
  rowsOf,
  writeLoopBody,
} from "./generator/loop.ts";
export { ELEMENTARY, type ElementaryName, type SinCos, sinCos, smallAngles } from "./generator/math.ts";
export { hasSmallFactors, Planner } from "./generator/plan.ts";
export {
  type Lines,
  type LineWriter,
  slabBytes,
  transformKey,
  type Values,
  writeTransform,
} from "./generator/transforms.ts";
export type { Expression as TargetExpression, Target, VectorOperations } from "./generator/vectors.ts";
export { canFilter, isSymmetric, symmetricItems, writeSymmetric } from "./generator/walls.ts";
export { type MatrixProduct, PANEL, workOf } from "./matrix.ts";
export { PortableEngine } from "./portable/engine.ts";
export { DistributedArray, type Doubles, inMemory, isLazy, LazyArray, mapLeaves } from "./ranks/lazy-array.ts";
export { holdsOnAll, overRanks, type Ranks } from "./ranks/ranks.ts";
export { Slab } from "./ranks/slab.ts";
export { unitRoot } from "./roots.ts";
