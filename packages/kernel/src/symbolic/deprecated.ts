import type { Basis } from "../space/basis.ts";
import type { Grid } from "../space/grid.ts";
import { parityAlong } from "./parity.ts";
import { type HermitianSymmetry, hermitianSymmetryOf } from "./symbols.ts";

/** @deprecated Use `HermitianSymmetry`. */
export type Parity = HermitianSymmetry;
/** @deprecated Use `hermitianSymmetryOf`. */
export const parityOf: typeof hermitianSymmetryOf = hermitianSymmetryOf;
/** @deprecated Use `parityAlong`. */
export const mirrorOf: typeof parityAlong = parityAlong;
/** @deprecated Use the `parity` of an axis. */
export const fieldMirror = (grid: Grid): Basis["parity"] => (grid.isZeroAtWalls ? -1 : 1);
