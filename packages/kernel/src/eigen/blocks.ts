/** Blocks of complex vectors on an engine, with the plain inner product Σ ā b over the entries of all their fields. */
import type { Line } from "../engine/dense.ts";
import { product } from "../engine/engine.ts";
import { Normals } from "../engine/random/normals.ts";
import { type Vector, Vectors } from "../linear/vectors.ts";
import type { Field } from "../space/field.ts";
import type { Space } from "../space/space.ts";
import { type Complex, DEPENDENT, Matrix } from "./matrix.ts";

export type Block = readonly Vector[];
/** Sets the target to the image of the source. They may be the same vector. */
export type LinearMap = (source: Vector, target: Vector) => void;

export interface Eigenpair {
  readonly value: Complex;
  readonly vector: Vector;
}

/** A pass of Gram–Schmidt that leaves this share of each norm's square errs by ε over it, and need not be repeated. */
const WELL_KEPT = 1e-3;

const linesOf = (block: Block, f: number): Line[] =>
  block.map(({ fields }) => ({ storage: fields[f].storage, first: 0 }));

export class Blocks {
  readonly vectors: Vectors;
  private readonly free: Vector[] = [];
  private readonly normals = new Normals([1, 2, 3, 4], { engine: "portable" });

  /** @param like Complex fields of the kinds that each vector has. */
  constructor(
    readonly space: Space,
    private readonly like: readonly Field[],
  ) {
    this.vectors = new Vectors(space, like);
  }

  /** Vectors with any values. If they are too many for the memory, none is made. */
  take(count: number): Vector[] {
    const { engine } = this.space;
    const bytes = this.like.reduce((sum, { shape }) => sum + 16 * product(shape), 0);
    engine.expect(engine.bytes + Math.max(0, count - this.free.length) * bytes);
    return Array.from({ length: count }, () => this.free.pop() ?? this.vectors.create());
  }

  giveBack(block: Block): void {
    this.free.push(...block);
  }

  /** Fills a vector with fresh normal numbers, which are the same on every engine. */
  randomise({ fields }: Vector): void {
    for (const { data } of fields) {
      this.normals.request.set([this.normals.request[0] + 1, 0, 1]);
      this.normals.addTo(data.fill(0));
    }
  }

  copy(source: Vector, target: Vector): void {
    for (const [f, { data }] of target.fields.entries()) data.set(source.fields[f].data);
  }

  /** X*Y, or X*ΣY with a factor for each field. */
  products(X: Block, Y: Block, weights?: readonly number[]): Matrix {
    const result = new Matrix(X.length, Y.length);
    if (result.data.length === 0) return result;
    for (const [f, { shape }] of this.like.entries())
      this.space.engine.dense.products(linesOf(X, f), linesOf(Y, f), product(shape), weights?.[f] ?? 1, result.data);
    return result;
  }

  norm(x: Vector, weights?: readonly number[]): number {
    return Math.sqrt(this.products([x], [x], weights).data[0]);
  }

  /** targets = sources · C, or += if it `adds`. Targets may be among the sources, and C may differ from field to field. */
  combine(targets: Block, sources: Block, C: Matrix | ((field: number) => Matrix), adds = false): void {
    if (targets.length === 0 || sources.length === 0) return;
    for (const [f, { shape }] of this.like.entries()) {
      const { data } = C instanceof Matrix ? C : C(f);
      this.space.engine.dense.combine(linesOf(sources, f), linesOf(targets, f), product(shape), data, adds);
    }
  }

  /** Takes from X its part in the span of an orthonormal basis, and returns that part's coefficients. */
  project(X: Block, basis: Block): Matrix {
    const parts = this.products(basis, X);
    this.combine(X, basis, parts.scaled(-1), true);
    return parts;
  }

  /** Makes X orthonormal, and orthogonal to a basis. Returns the first vectors of X, without as many as were dependent. */
  orthonormalise(X: Block, basis: Block): Block {
    let kept = X;
    for (let pass = 0; pass < 3; pass++) {
      const parts = this.project(kept, basis);
      const gram = this.products(kept, kept);
      const taken = parts.adjoint().times(parts);
      // What projection leaves is good to ε times the norm before it, so a share of ε of the square is ample.
      const Q = gram.orthonormaliser((j) => DEPENDENT * gram.at(j, j).re + Number.EPSILON * taken.at(j, j).re);
      this.combine(kept.slice(0, Q.columns), kept, Q);
      const isWhole = Q.columns === kept.length;
      const share = (j: number): number => 1 / (Q.at(j, j).re ** 2 * (gram.at(j, j).re + taken.at(j, j).re));
      kept = kept.slice(0, Q.columns);
      if (isWhole && kept.every((_, j) => share(j) > WELL_KEPT)) break;
    }
    return kept;
  }
}
