import { fieldParity, parityAlong } from "./parity.ts";
import { type HermitianSymmetry, hermitianSymmetryOf } from "./symbols.ts";

/** @deprecated Use `HermitianSymmetry`. */
export type Parity = HermitianSymmetry;
/** @deprecated Use `hermitianSymmetryOf`. */
export const parityOf: typeof hermitianSymmetryOf = hermitianSymmetryOf;
/** @deprecated Use `parityAlong`. */
export const mirrorOf: typeof parityAlong = parityAlong;
/** @deprecated Use `fieldParity`. */
export const fieldMirror: typeof fieldParity = fieldParity;
