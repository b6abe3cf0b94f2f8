/** Finds where on the grid a value goes wrong. */
import { product } from "../engine/engine.ts";
import { figure, ProblemError } from "../errors.ts";
import { type Bindings, formula } from "../formula/bindings.ts";
import type { Space } from "../space/space.ts";

const IS_FINITE = formula("abs(re(z)) + abs(im(z)) < infinity", { infinity: Infinity }, ["z"]);

/** The first point or mode at which a condition holds, in words. The condition may call `isFinite`. */
export function firstPlace(
  space: Space,
  condition: string,
  bindings: Bindings,
  over = space.points,
): string | undefined {
  const { axes } = space.grid;
  const index = axes.reduce((text, { name }, axis) => `(${text}) * ${over.shape[axis]} + j${name}`, "0");
  const names = { ...bindings, infinity: Infinity, isFinite: IS_FINITE };
  const first = -space.max(`where(${condition}, -(${index}), -infinity)`, names, { once: true, over })();
  if (!Number.isFinite(first)) return undefined;
  const words = axes.map((basis, axis) => {
    const j = Math.floor(first / product(over.shape.slice(axis + 1))) % over.shape[axis];
    return over.kind === "points"
      ? `${basis.name} = ${figure(basis.coordinate(j), 6)}`
      : `k${basis.name} = ${figure(basis.wavenumber(j))}`;
  });
  return words.join(", ");
}

export const notFinite = (key: string, place: string): ProblemError =>
  new ProblemError(key, `the value at ${place} is not finite. Avoid the singular point, or move the grid off it.`);
