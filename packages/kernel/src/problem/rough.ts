import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { mersenne } from "pure-rand/generator/mersenne";
import type { Field } from "../space/field.ts";
import type { Space } from "../space/space.ts";
import type { RoughData } from "./initial.ts";

/** Random data of set regularity: Ostermann and Schratz (2018), eqs. (41) and (42). */
export function fillRough(space: Space, u: Field, { rough, seed, norm }: RoughData, isReal: boolean): void {
  const generator = mersenne(seed | 0);
  const { data } = u;
  // The generator cannot jump, so a rank draws the numbers of those before it too.
  for (let j = -u.start; j < data.length; j++) {
    const value = u.isComplex && isReal && j % 2 ? 0 : uniformFloat64(generator);
    if (j >= 0) data[j] = value;
  }

  const once = { once: true };
  if (rough > 0) {
    // Wavenumbers count from the smallest, so that a large ϑ cannot overflow; the scaling below undoes the factor.
    const lowest = Math.min(...space.grid.axes.map(({ fundamental }) => fundamental)) ** 2;
    space.filter(u, u, "where(k2, (k2 / lowest)^(-rough / 2), 0)", { lowest, rough })();
  }
  space.assign(u, `interior * ${isReal ? "re(u)" : "u"}`, { u }, once)();
  const square = (norm === "l2" ? space.sum("cell * abs2(u)", { u }, once) : space.max("abs2(u)", { u }, once))();
  space.assign(u, "u / size", { u, size: Math.sqrt(square) }, once)();
}
