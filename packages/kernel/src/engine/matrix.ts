/** The product of a square matrix with every line along the first axis of an array. */

/** target[i, c] = Σ matrix[i, j] · source[j, c] */
export interface MatrixProduct {
  readonly rows: number;
  /** The doubles in a row of the source and the target. The count is even. */
  readonly width: number;
}

/** A matrix is stored in panels of this many rows, each column by column, so that a product reads it in order. */
export const PANEL = 8;

export const panelsOf = (rows: number): number => Math.ceil(rows / PANEL);

/** The place of an entry among the panels. The last one is filled up with zeros. */
export const inPanels = (rows: number, i: number, j: number): number =>
  (i - (i % PANEL)) * rows + j * PANEL + (i % PANEL);

/** The work of a product, as the points of a Fourier transform, each of which takes some 40 operations. */
export const workOf = ({ rows, width }: MatrixProduct): number => (2 * rows * rows * width) / 40;
