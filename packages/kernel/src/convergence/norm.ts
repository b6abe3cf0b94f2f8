import { ProblemError, quote } from "../errors.ts";
import type { FieldData } from "../space/field.ts";
import type { Grid } from "../space/grid.ts";
import { distance, maxNorm } from "../space/measure.ts";
import { sobolevNorm } from "../space/standalone.ts";

/** `h1`, `h2`, `h0.5` and so on are Sobolev norms. */
export type NormName = "l2" | "max" | `h${number}`;

export interface Norm {
  of(field: FieldData, grid: Grid): number;
  /** The size, in this norm, of noise as large as the field: rounding errors are this times about 1e-16. */
  ofNoise(field: FieldData, grid: Grid): number;
}

const l2 = (field: FieldData, grid: Grid): number => distance(grid, field);

export function normNamed(name: string): Norm {
  const lower = String(name).toLowerCase();
  if (lower === "max") return { of: maxNorm, ofNoise: maxNorm };
  if (lower === "l2") return { of: l2, ofNoise: l2 };
  const s = Number(/^h(-?\d+(?:\.\d+)?)$/.exec(lower)?.[1]);
  if (!(Math.abs(s) <= 20))
    throw new ProblemError("norm", `got ${quote(name)}. Give l2, max, or a Sobolev norm such as h1 or h0.5.`);
  return {
    of: (field, grid): number => sobolevNorm(field, grid, s),
    ofNoise: (field, grid): number => l2(field, grid) * (1 + grid.largestK2 / 4) ** (Math.max(s, 0) / 2),
  };
}
