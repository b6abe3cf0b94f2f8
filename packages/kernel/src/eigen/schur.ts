/**
 * The Schur form A = QTQ* of a complex matrix, with Q unitary and T upper triangular (Golub and Van Loan, Matrix
 * Computations, chapter 7). Givens rotations reduce A to Hessenberg form. Each QR sweep with Wilkinson's shift then chases
 * a bulge down the subdiagonal, until the last entry there is negligible. T and Q* lie side by side, so one rotation of
 * two rows serves both. Rotations are found a few at a time near the diagonal, and the engine applies them to the rest.
 */
import { rotatePairs } from "../engine/portable/dense.ts";
import type { Storage } from "../formula/bindings.ts";
import type { Space } from "../space/space.ts";
import { type Complex, Matrix } from "./matrix.ts";

/** The rotations that are found before the engine applies them. It changes only the speed. */
const BATCH = 16;
/** Wilkinson's shift can cycle, as on a permutation matrix, so every tenth sweep without success takes another. */
const EXCEPTIONAL = 10;
/** An eigenvalue takes two or three sweeps. */
const MOST_SWEEPS = 300;

/** A row is an odd count of cache lines long, and far from a multiple of a page, so that a column spreads over the cache. */
const strideFor = (size: number): number => 64 * Math.ceil(size / 32) + 36;

/** An iteration has not reached its eigenvalues. */
export class NotConverged extends Error {
  override readonly name = "NotConverged";
}

export class Schur {
  size = 0;
  /** The numbers from one row to the next. */
  private stride = 0;
  /** The rounding error of an entry. */
  private negligible = 0;
  private readonly storage: Storage;
  private readonly line: Storage;
  /** The rotations in hand, as they act on rows and on columns. */
  private readonly left: Float64Array;
  private readonly right: Float64Array;

  static bytes(size: number): number {
    return 16 * size * strideFor(size);
  }

  /** @param capacity The order of the largest matrix that it is to take. */
  constructor(
    private readonly space: Space,
    capacity: number,
  ) {
    this.storage = space.engine.allocate(Schur.bytes(capacity) / 8);
    this.line = space.engine.allocate(2 * capacity);
    [this.left, this.right] = [0, 1].map(() => new Float64Array(3 * capacity));
  }

  of(matrix: Matrix): this {
    return this.ofColumns(matrix.rows, (j) => Matrix.of(matrix.rows, 1, (i) => matrix.at(i, j)).data);
  }

  /** @param onSweep Hears how many eigenvalues have been found. */
  ofColumns(size: number, column: (j: number) => Float64Array, onSweep?: (found: number) => void): this {
    [this.size, this.stride] = [size, strideFor(size)];
    this.storage.data.fill(0, 0, 2 * size * this.stride);
    let largest = 0;
    for (let j = 0; j < size; j++) {
      const values = column(j);
      const { data } = this.storage;
      for (let i = 0; i < size; i++) {
        data[this.place(i, j)] = values[2 * i];
        data[this.place(i, j) + 1] = values[2 * i + 1];
        largest = Math.max(largest, Math.abs(values[2 * i]), Math.abs(values[2 * i + 1]));
      }
      data[this.place(j, size + j)] = 1;
    }
    if (!Number.isFinite(largest)) throw new NotConverged("a value is not finite");
    this.negligible = Number.EPSILON * largest;
    for (let j = 0; j < size - 2; j++) this.clearColumn(j);
    for (let last = size - 1, sweeps = 0; last > 0; ) {
      let first = last;
      while (first > 0 && this.modulusAt(first, first - 1) > this.negligible) first--;
      if (first > 0) this.clear(first, first - 1);
      if (first === last) [last, sweeps] = [last - 1, 0];
      else if (++sweeps > MOST_SWEEPS) throw new NotConverged(`the QR iteration took over ${MOST_SWEEPS} sweeps`);
      else this.sweep(first, last, sweeps % EXCEPTIONAL ? this.wilkinsonShift(last) : this.exceptionalShift(last));
      onSweep?.(size - 1 - last);
    }
    return this;
  }

  /** An entry of T. */
  at(i: number, j: number): Complex {
    const { data } = this.storage;
    return { re: data[this.place(i, j)], im: data[this.place(i, j) + 1] };
  }

  get values(): Complex[] {
    return Array.from({ length: this.size }, (_, j) => this.at(j, j));
  }

  /** The first columns of Q. They span an invariant subspace, and for a Hermitian matrix they are eigenvectors. */
  basis(count: number): Matrix {
    return Matrix.of(count, this.size, (i, j) => this.at(i, this.size + j)).adjoint();
  }

  /** Brings the eigenvalues of least rank to the front, in order, by swapping neighbours. */
  sort(rank: (value: Complex) => number, count: number = this.size): this {
    const ranks = this.values.map(rank);
    for (let front = 0; front < Math.min(count, this.size); front++) {
      const least = ranks.reduce((best, value, j) => (j > front && value < ranks[best] ? j : best), front);
      for (let k = least - 1; k >= front; k--) {
        const [a, b, between] = [this.at(k, k), this.at(k + 1, k + 1), this.at(k, k + 1)];
        this.findRotation(0, between.re, between.im, b.re - a.re, b.im - a.im);
        this.rotateNear(0, k, k, 2 * this.size - 1, 0, k + 1);
        this.clear(k + 1, k);
      }
      ranks.splice(front, 0, ...ranks.splice(least, 1));
    }
    return this;
  }

  /** The eigenvector of the value at this place, at norm 1, by back substitution. */
  vector(index: number): Matrix {
    const { size, storage, line, stride } = this;
    const { data } = storage;
    const value = this.at(index, index);
    const y = new Float64Array(2 * (index + 1));
    y[2 * index] = 1;
    for (let i = index - 1; i >= 0; i--) {
      const row = this.place(i, 0);
      let re = 0;
      let im = 0;
      for (let j = 2 * i + 2; j < y.length; j += 2) {
        re += data[row + j] * y[j] - data[row + j + 1] * y[j + 1];
        im += data[row + j] * y[j + 1] + data[row + j + 1] * y[j];
      }
      let gapRe = value.re - data[row + 2 * i];
      const gapIm = value.im - data[row + 2 * i + 1];
      if (Math.abs(gapRe) + Math.abs(gapIm) <= this.negligible) gapRe = this.negligible || 1;
      const scale = Math.abs(gapRe) + Math.abs(gapIm);
      const [unitRe, unitIm] = [gapRe / scale, gapIm / scale];
      const divisor = gapRe * unitRe + gapIm * unitIm;
      y[2 * i] = (re * unitRe + im * unitIm) / divisor;
      y[2 * i + 1] = (im * unitRe - re * unitIm) / divisor;
      // Along a Jordan chain each entry is 1/ε times the last.
      const entry = Math.abs(y[2 * i]) + Math.abs(y[2 * i + 1]);
      if (entry > 1 / Number.EPSILON) for (let j = 2 * i; j < y.length; j++) y[j] /= entry;
    }
    let square = 0;
    for (let j = 0; j < y.length; j++) square += y[j] * y[j];
    // The rows hold the conjugates of Q's columns.
    for (let j = 0; j < y.length; j++) y[j] /= (j % 2 ? -1 : 1) * Math.sqrt(square);
    const rows = Array.from({ length: index + 1 }, (_, i) => ({ storage, first: i * stride + size }));
    this.space.engine.dense.combine(rows, [{ storage: line, first: 0 }], size, y, false);
    const vector = new Matrix(size, 1);
    vector.data.set(line.data.subarray(0, 2 * size));
    for (let j = 1; j < 2 * size; j += 2) vector.data[j] *= -1;
    return vector;
  }

  private place(i: number, j: number): number {
    return 2 * (i * this.stride + j);
  }

  private modulusAt(i: number, j: number): number {
    const { data } = this.storage;
    return Math.abs(data[this.place(i, j)]) + Math.abs(data[this.place(i, j) + 1]);
  }

  private clear(i: number, j: number): void {
    const { data } = this.storage;
    data[this.place(i, j)] = data[this.place(i, j) + 1] = 0;
  }

  /** Enters the rotation that takes (f, g) to (r, 0). */
  private findRotation(index: number, fRe: number, fIm: number, gRe: number, gIm: number): void {
    const { left, right } = this;
    const scale = Math.abs(fRe) + Math.abs(fIm) + Math.abs(gRe) + Math.abs(gIm) || 1;
    const aRe = fRe / scale;
    const aIm = fIm / scale;
    const bRe = gRe / scale;
    const bIm = gIm / scale;
    const square = aRe * aRe + aIm * aIm;
    const length = Math.sqrt(square + bRe * bRe + bIm * bIm);
    // The phase of an f that is lost in rounding does not matter, and its square may have underflowed.
    const size = square > Number.EPSILON ** 4 ? Math.sqrt(square) : 0;
    const phaseRe = size > 0 ? aRe / size : 1;
    const phaseIm = size > 0 ? aIm / size : 0;
    left[3 * index] = right[3 * index] = length > 0 ? size / length : 1;
    left[3 * index + 1] = right[3 * index + 1] = (phaseRe * bRe + phaseIm * bIm) / (length || 1);
    left[3 * index + 2] = (phaseIm * bRe - phaseRe * bIm) / (length || 1);
    right[3 * index + 2] = -left[3 * index + 2];
  }

  /** Applies one rotation to the rows k and k + 1 between two columns, and to those columns between two rows. */
  private rotateNear(index: number, k: number, from: number, to: number, top: number, bottom: number): void {
    const { data } = this.storage;
    rotatePairs(data, this.place(k, from), 2 * this.stride, 2, to - from + 1, this.left, 3 * index);
    rotatePairs(data, this.place(top, k), 2, 2 * this.stride, bottom - top + 1, this.right, 3 * index);
  }

  /** Applies the rotations in hand, from k on in a direction, to the rows from a column on and to the first rows' columns. */
  private rotateFar(count: number, k: number, direction: 1 | -1, from: number, rows: number): void {
    const { storage, stride, size } = this;
    const { dense } = this.space.engine;
    const columns = { storage, first: k * stride + from, step: direction * stride, across: 1, count: 2 * size - from };
    dense.rotate(columns, this.left, count);
    if (rows > 0) dense.rotate({ storage, first: k, step: direction, across: stride, count: rows }, this.right, count);
  }

  /** Makes a column zero below the subdiagonal, from the bottom up. */
  private clearColumn(j: number): void {
    const { left, right, stride } = this;
    const { data } = this.storage;
    let last = this.size - 1;
    while (last > j + 1 && this.modulusAt(last, j) === 0) last--;
    for (let i = last, index = 0; i > j + 1; i--, index++) {
      const [upper, lower] = [this.place(i - 1, j), this.place(i, j)];
      this.findRotation(index, data[upper], data[upper + 1], data[lower], data[lower + 1]);
      // Seen from the lower row, s is −s̄.
      left[3 * index + 1] = right[3 * index + 1] = -left[3 * index + 1];
      rotatePairs(data, lower, -2 * stride, 2, 1, left, 3 * index);
      this.clear(i, j);
    }
    if (last > j + 1) this.rotateFar(last - j - 1, last, -1, j + 1, this.size);
  }

  private sweep(first: number, last: number, shift: Complex): void {
    for (let start = first; start < last; start += BATCH) {
      const end = Math.min(start + BATCH, last);
      const { data } = this.storage;
      for (let k = start; k < end; k++) {
        const column = Math.max(k - 1, first);
        const upper = this.place(k, column);
        const lower = this.place(k + 1, column);
        const share = Number(k === first);
        const fRe = data[upper] - share * shift.re;
        this.findRotation(k - start, fRe, data[upper + 1] - share * shift.im, data[lower], data[lower + 1]);
        this.rotateNear(k - start, k, column, end, start, Math.min(k + 2, last));
        if (k > first) this.clear(k + 1, column);
      }
      this.rotateFar(end - start, start, 1, end + 1, start);
    }
  }

  /** The eigenvalue of the last 2 × 2 block [a, b; c, d] that is nearer to d: d − bc/(h ± √(h² + bc)), with h = (a − d)/2. */
  private wilkinsonShift(last: number): Complex {
    const scale = this.negligible / Number.EPSILON;
    const [a, b, c, d] = [0, 1, 2, 3].map((j) => {
      const { re, im } = this.at(last - 1 + (j >> 1), last - 1 + (j & 1));
      return { re: re / scale, im: im / scale };
    });
    const h = { re: (a.re - d.re) / 2, im: (a.im - d.im) / 2 };
    const bc = { re: b.re * c.re - b.im * c.im, im: b.re * c.im + b.im * c.re };
    const square = { re: h.re * h.re - h.im * h.im + bc.re, im: 2 * h.re * h.im + bc.im };
    const [length, angle] = [Math.sqrt(Math.hypot(square.re, square.im)), Math.atan2(square.im, square.re) / 2];
    const root = { re: length * Math.cos(angle), im: length * Math.sin(angle) };
    const sign = root.re * h.re + root.im * h.im < 0 ? -1 : 1;
    const [re, im] = [h.re + sign * root.re, h.im + sign * root.im];
    const divisor = re * re + im * im || 1;
    return {
      re: scale * (d.re - (bc.re * re + bc.im * im) / divisor),
      im: scale * (d.im - (bc.im * re - bc.re * im) / divisor),
    };
  }

  private exceptionalShift(last: number): Complex {
    const { re, im } = this.at(last, last);
    return { re: re + 0.75 * this.modulusAt(last, last - 1), im };
  }
}
