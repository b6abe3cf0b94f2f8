/**
 * Restarted GMRES (Saad and Schultz, 1986). Arnoldi's process builds an orthonormal basis V of the span of r, Ar, A²r, …,
 * for the residual r = b − Ax, with AV = VH for a Hessenberg matrix H. Rotations make H triangular as it grows, and give
 * the least residual ‖Hy − ‖r‖e₁‖ for free. With a damping λ, x + Vy minimises ‖b − A(x + Vy)‖² + λ²‖x + Vy‖² instead: that
 * is a Levenberg–Marquardt step which needs no adjoint, and stays bounded where A is singular.
 */
import type { Operation } from "../engine/engine.ts";
import type { BlockOperation, Vector, Vectors } from "./vectors.ts";

/** The vectors that one pass over memory takes. With more, the sums no longer fit in the registers. */
const BLOCK = 4;
/** A cycle that leaves more than this share of the residual has stalled: the next would build nearly the same space. */
const STALLED = 0.9;

export interface GmresOptions {
  /** The wanted norm of the residual, as a share of ‖b‖. */
  readonly tolerance: number;
  /** The most that the basis is built. */
  readonly cycles: number;
  readonly damping?: number;
  /** Whether x holds a first guess. Otherwise it starts from 0. */
  readonly hasGuess?: boolean;
}

/** What involves the basis vector j. `products` and `add` take its block as far as j. */
interface Column {
  readonly vector: Vector;
  readonly products: BlockOperation;
  readonly add: BlockOperation;
  readonly store: BlockOperation;
}

export class Gmres {
  /** The caller's operator sets `output` to A · `input`. It may overwrite `input`. */
  readonly input: Vector;
  readonly output: Vector;
  /** A solve keeps b, and writes x. */
  readonly b: Vector;
  readonly x: Vector;
  /** How often the operator has been applied in all. */
  applications = 0;
  private readonly columns: Column[] = [];
  /** R, by columns of `size + 1` numbers. */
  private readonly triangle: Float64Array;
  private readonly right: Float64Array;
  private readonly cosines: Float64Array;
  private readonly sines: Float64Array;
  private readonly work: Float64Array;
  private readonly factors = new Float64Array(2);
  private readonly parts: Readonly<
    Record<"square" | "load" | "fromX" | "fromB" | "less" | "clear" | "add", BlockOperation>
  >;

  /** @param size The most vectors in the basis. They are made when first needed, unless `reserve` is called. */
  constructor(
    private readonly vectors: Vectors,
    private readonly size: number,
  ) {
    const [input, output, b, x] = [0, 1, 2, 3].map(() => vectors.create());
    [this.input, this.output, this.b, this.x] = [input, output, b, x];
    this.triangle = new Float64Array(size * (size + 1));
    [this.right, this.cosines, this.sines, this.work] = [0, 1, 2, 3].map(() => new Float64Array(size + 1));
    this.parts = {
      square: vectors.products([output], output),
      load: vectors.combination(input, [output]),
      fromX: vectors.combination(input, [x]),
      fromB: vectors.combination(output, [b]),
      less: vectors.combination(output, [b, output]),
      clear: vectors.combination(x, []),
      add: vectors.combination(x, [output], true),
    };
  }

  /** Makes the whole basis now, so that no solve allocates. */
  reserve(): this {
    this.column(this.size - 1);
    return this;
  }

  /** Returns the least undamped residual that it saw, as a share of ‖b‖. It is NaN if a value was not finite. */
  solve(apply: Operation, { tolerance, cycles, damping = 0, hasGuess = false }: GmresOptions): number {
    const { parts } = this;
    this.run(parts.fromB, 1);
    const whole = this.outputNorm();
    if (!hasGuess || whole === 0) this.run(parts.clear, 0);
    if (whole === 0) return 0;
    let [before, least] = [Infinity, whole];
    for (let cycle = 0; cycle < cycles; cycle++) {
      if (hasGuess || cycle > 0) {
        this.run(parts.fromX, 1);
        apply();
        this.applications++;
        this.run(parts.less, 1, -1);
      }
      const start = this.outputNorm();
      if (!(start > tolerance * whole) || start > STALLED * before)
        return Math.min(start, cycle ? least : start) / whole;
      const count = this.arnoldi(apply, start, tolerance * whole);
      [before, least] = [start, Math.abs(this.right[count])];
      if (!Number.isFinite(least)) return NaN;
      if (damping > 0) this.damp(count, damping);
      this.update(count);
      if (least <= tolerance * whole) break;
    }
    return least / whole;
  }

  /** Builds the basis from `output`, whose norm is `start`. Returns the count of its vectors. */
  private arnoldi(apply: Operation, start: number, goal: number): number {
    const { triangle, right, cosines, sines, work, size } = this;
    let norm = start;
    right[0] = start;
    for (let j = 0; j < size; j++) {
      this.run(this.column(j).store, 1 / norm);
      this.run(this.parts.load, 1 / norm);
      apply();
      this.applications++;
      const at = j * (size + 1);
      triangle.fill(0, at, at + j + 1);
      // Classical Gram–Schmidt, twice.
      for (let pass = 0; pass < 2; pass++) {
        this.inBlocks("products", j + 1);
        for (let i = 0; i <= j; i++) {
          triangle[at + i] += work[i];
          work[i] = -work[i];
        }
        this.inBlocks("add", j + 1);
      }
      norm = this.outputNorm();
      for (let i = 0; i < j; i++) rotate(triangle, at + i, triangle, at + i + 1, cosines[i], sines[i]);
      const diagonal = Math.sqrt(triangle[at + j] ** 2 + norm ** 2);
      // A maps the whole space into the earlier vectors' images, so this one cannot help.
      if (diagonal === 0) return j;
      cosines[j] = triangle[at + j] / diagonal;
      sines[j] = norm / diagonal;
      triangle[at + j] = diagonal;
      right[j + 1] = 0;
      rotate(right, j, right, j + 1, cosines[j], sines[j]);
      if (!(Math.abs(right[j + 1]) > goal)) return j + 1;
    }
    return size;
  }

  /** Rotates the rows λ(y + Vᵀx) = 0 into the triangle. */
  private damp(count: number, damping: number): void {
    const { triangle, right, work, size } = this;
    this.vectors.set(this.output, [1, this.x]);
    this.inBlocks("products", count);
    for (let i = 0; i < count; i++) {
      const row = new Float64Array(count + 1);
      [row[i], row[count]] = [damping, -damping * work[i]];
      for (let j = i; j < count; j++) {
        const length = Math.hypot(triangle[j * (size + 2)], row[j]);
        const [cosine, sine] = [triangle[j * (size + 2)] / length, row[j] / length];
        for (let l = j; l < count; l++) rotate(triangle, l * (size + 1) + j, row, l, cosine, sine);
        rotate(right, j, row, count, cosine, sine);
      }
    }
  }

  /** x += Vy, where Ry is the right-hand side. */
  private update(count: number): void {
    const { triangle, right, work, size } = this;
    for (let i = count - 1; i >= 0; i--) {
      work[i] = right[i];
      for (let j = i + 1; j < count; j++) work[i] -= triangle[j * (size + 1) + i] * work[j];
      work[i] /= triangle[i * (size + 2)];
    }
    this.run(this.parts.fromB, 0);
    this.inBlocks("add", count);
    this.run(this.parts.add, 1);
  }

  /** Runs an operation between `output`, `work` and the first vectors of the basis. */
  private inBlocks(kind: "products" | "add", count: number): void {
    for (let first = 0; first < count; first += BLOCK) {
      this.columns[Math.min(first + BLOCK, count) - 1][kind](this.work, first);
    }
  }

  private column(index: number): Column {
    const { columns, vectors, output } = this;
    for (let j = columns.length; j <= index; j++) {
      const vector = vectors.create();
      const block = [...columns.slice(j - (j % BLOCK)).map((column) => column.vector), vector];
      columns.push({
        vector,
        products: vectors.products(block, output),
        add: vectors.combination(output, block, true),
        store: vectors.combination(vector, [output]),
      });
    }
    return columns[index];
  }

  private run(operation: BlockOperation, first: number, second = 0): void {
    this.factors[0] = first;
    this.factors[1] = second;
    operation(this.factors, 0);
  }

  private outputNorm(): number {
    this.parts.square(this.factors, 0);
    return Math.sqrt(this.factors[0]);
  }
}

/** A Givens rotation of two entries. */
function rotate(a: Float64Array, i: number, b: Float64Array, j: number, cosine: number, sine: number): void {
  const first = a[i];
  a[i] = cosine * first + sine * b[j];
  b[j] = cosine * b[j] - sine * first;
}
