import { type DenseOperations, STRIP } from "../dense.ts";

/** One rotation, from the place `at` of a table, of `count` pairs of numbers. Places and strides count doubles. */
export function rotatePairs(
  data: Float64Array,
  first: number,
  step: number,
  across: number,
  count: number,
  rotations: Float64Array,
  at: number,
): void {
  const c = rotations[at];
  const sRe = rotations[at + 1];
  const sIm = rotations[at + 2];
  for (let l = 0, x = first; l < count; l++, x += across) {
    const xRe = data[x];
    const xIm = data[x + 1];
    const yRe = data[x + step];
    const yIm = data[x + step + 1];
    data[x] = c * xRe + sRe * yRe - sIm * yIm;
    data[x + 1] = c * xIm + sRe * yIm + sIm * yRe;
    data[x + step] = c * yRe - sRe * xRe - sIm * xIm;
    data[x + step + 1] = c * yIm - sRe * xIm + sIm * xRe;
  }
}

export const plainDense: DenseOperations = {
  products(left, right, length, factor, result): void {
    for (const [i, a] of left.entries()) {
      for (const [j, b] of right.entries()) {
        const [x, y] = [a, b].map(({ storage, first }) => storage.data.subarray(2 * first));
        let re = 0;
        let im = 0;
        for (let l = 0; l < 2 * length; l += 2) {
          re += x[l] * y[l] + x[l + 1] * y[l + 1];
          im += x[l] * y[l + 1] - x[l + 1] * y[l];
        }
        result[2 * (i * right.length + j)] += factor * re;
        result[2 * (i * right.length + j) + 1] += factor * im;
      }
    }
  },

  combine(sources, targets, length, factors, adds): void {
    for (let start = 0; start < 2 * length; start += STRIP.products) {
      const end = Math.min(start + STRIP.products, 2 * length);
      const copies = sources.map(({ storage, first }) => storage.data.slice(2 * first + start, 2 * first + end));
      for (const [j, { storage, first }] of targets.entries()) {
        const y = storage.data.subarray(2 * first + start, 2 * first + end);
        if (!adds) y.fill(0);
        for (let i = 0; i < copies.length; i++) {
          const x = copies[i];
          const re = factors[2 * (i * targets.length + j)];
          const im = factors[2 * (i * targets.length + j) + 1];
          for (let l = 0; l < y.length; l += 2) {
            y[l] += re * x[l] - im * x[l + 1];
            y[l + 1] += re * x[l + 1] + im * x[l];
          }
        }
      }
    }
  },

  rotate({ storage, first, step, across, count: lines }, rotations, count): void {
    const { data } = storage;
    for (let line = 0; line < lines; line += STRIP.rotate) {
      const some = Math.min(STRIP.rotate, lines - line);
      for (let j = 0; j < count; j++)
        rotatePairs(data, 2 * (first + j * step + line * across), 2 * step, 2 * across, some, rotations, 3 * j);
    }
  },
};
