import { type Formula, formula } from "../formula/bindings.ts";
import type { Grid } from "./grid.ts";

/** A fixed stand-in for white noise between ±1/2: a quadratic Weyl sequence in the indices, whose spectrum is flat. */
export function scatter({ axes }: Grid): Formula {
  const terms = axes.map(({ name }, axis) => `(j${name} + 1)^2 * sqrt(${2 + 3 * axis ** 2})`);
  return formula(`mod(${terms.join(" + ")}, 1) - 0.5`);
}
