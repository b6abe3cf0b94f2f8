/** Expressions in fields with derivatives and other Fourier multipliers: reading, rearranging and evaluating them. */
export { type Expression, namesIn, parseEquation, parseExpression, partsOf } from "../formula/parse.ts";
export type { Algebra } from "./algebra.ts";
export type { Complex } from "./complex.ts";
export { describeSum } from "./describe.ts";
export { Evaluator, type EvaluatorOptions, type Inputs } from "./evaluator.ts";
export { formulaInTime } from "./in-time.ts";
export { derivativesAlong, fitsWalls, parityAlong, seriesChange, seriesOf } from "./parity.ts";
export { convolutionsWithImage, requireIntegrable, requireOrder } from "./radial-algebra.ts";
export {
  faultAt,
  isReservedName,
  notationFor,
  type Source,
  splitSuffix,
  suffixLetters,
  TermReader,
  type Vocabulary,
  within,
} from "./reader.ts";
export { type Knowledge, Realness } from "./realness.ts";
export {
  type HermitianSymmetry,
  hermitianSymmetryOf,
  type Modes,
  operatorSymbol,
  realSymbolOf,
  symbolOf,
} from "./symbols.ts";
export {
  type Atom,
  add,
  applyMultiplier,
  atomIn,
  boxAxes,
  constant,
  groupTerms,
  hasOperators,
  isUniform,
  keyOf,
  multiplier,
  multiplierOf,
  numberIn,
  type Operator,
  readsAny,
  type Sum,
  scale,
  subtract,
  sumOf,
  type Term,
  termsWithin,
  traversal,
} from "./terms.ts";
export { variation } from "./variation.ts";
