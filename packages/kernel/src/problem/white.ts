/**
 * Gaussian white data, ⟨η(x) η̄(x′)⟩ = D δ(x − x′). On the grid δ is 1/w at a point of quadrature weight w and 0 elsewhere, so
 * the values are independent with variance D/w. The basis is orthogonal under those weights, and so the coefficient of
 * each normalised mode has the variance D, on any kind of axis.
 */
import { Normals } from "../engine/random/normals.ts";
import type { Field } from "../space/field.ts";
import type { Space } from "../space/space.ts";
import type { WhiteData } from "./initial.ts";

/** The last words of the key. Those of a noise in time are the bits of its start, which is never NaN as these are. */
const STREAM = [-1, -1];

/** Entries that share a seed are independent, as noises are, because the hash of their key is part of the generator's. */
const hashOf = (key: string): number =>
  [...key].reduce((hash, letter) => (31 * hash + (letter.codePointAt(0) ?? 0)) | 0, 0);

export function fillWhite(
  space: Space,
  key: string,
  u: Field,
  { white, seed, complex = u.isComplex }: WhiteData,
): void {
  const drawn = complex || !u.isComplex ? u : space.realField(u.domain);
  const normals = new Normals([seed | 0, hashOf(key), ...STREAM], space.engineOptions);
  normals.request[2] = Math.sqrt(drawn.isComplex ? white / 2 : white);
  normals.addTo(drawn.data, drawn.start);
  space.assign(u, "interior * drawn / sqrt(abs(cell))", { drawn }, { once: true })();
}
