/** For formulas whose count of terms the problem decides. */

/** The text of (a0·b0 + a1·b1 + …). */
export const dot = (a: string, b: string, count: number): string =>
  `(${Array.from({ length: count }, (_, j) => `${a}${j}*${b}${j}`).join("+") || 0})`;

export const inGroups = <Item>(items: readonly Item[], size: number): Item[][] =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, j) => items.slice(j * size, (j + 1) * size));
