/**
 * Vectors of several fields and a few numbers, with the real inner product
 *
 *     ⟨a, b⟩ = Σ_j Re ∫ ā_j b_j / volume + Σ_n a_n b_n.
 *
 * It is real because the derivative of conj or abs2 is linear over the reals only. A field may be a spectrum.
 */
import { numbered, Scalar } from "../formula/bindings.ts";
import type { Field } from "../space/field.ts";
import type { Space } from "../space/space.ts";

export interface Vector {
  readonly id: number;
  readonly fields: readonly Field[];
  readonly numbers: Float64Array;
}

/** Takes or gives one number for each of several vectors, from the place `first` on. It allocates nothing. */
export type BlockOperation = (values: Float64Array, first: number) => void;

const keyOf = (...vectors: readonly Vector[]): string => vectors.map(({ id }) => id).join();

export class Vectors {
  private count = 0;
  private readonly prepared = new Map<string, BlockOperation>();

  /** @param like Fields of the kinds that each vector has. */
  constructor(
    private readonly space: Space,
    private readonly like: readonly Field[],
    private readonly numbers = 0,
  ) {}

  /** A zero vector, or one that consists of these fields. */
  create(fields: readonly Field[] = this.like.map((field) => this.space.like(field))): Vector {
    return { id: this.count++, fields, numbers: new Float64Array(this.numbers) };
  }

  /** Gives the products of w with each of a few vectors, in one pass over memory. */
  products(vectors: readonly Vector[], w: Vector): BlockOperation {
    return this.remembered(`products ${keyOf(w, ...vectors)}`, () => {
      const sums = vectors.map(() => new Scalar());
      const loops = w.fields.map((field, f) => {
        const { kind, grid } = field.domain;
        const isPlain = kind === "points" && grid.isPeriodic;
        const weight = isPlain ? "" : kind === "points" ? "cellShare *" : "parseval *";
        const statements = vectors.map((_, j) => `s${j} += ${weight} re(conj(v${j}) * w)`).join("\n");
        const others = vectors.map(({ fields }) => fields[f]);
        const run = this.space.loop(statements, { w: field, ...numbered("v", others), ...numbered("s", sums) });
        return { run, unit: (kind === "points" ? grid.cellVolume : 1) / grid.volume };
      });
      return (values, first): void => {
        for (let j = 0; j < sums.length; j++) {
          values[first + j] = 0;
          for (let n = 0; n < this.numbers; n++) values[first + j] += vectors[j].numbers[n] * w.numbers[n];
        }
        for (let f = 0; f < loops.length; f++) {
          loops[f].run();
          for (let j = 0; j < sums.length; j++) values[first + j] += loops[f].unit * sums[j].value;
        }
      };
    });
  }

  /** Sets a target to a combination of a few vectors, or adds one to it. The target may be one of them. */
  combination(target: Vector, vectors: readonly Vector[], adds = false): BlockOperation {
    return this.remembered(`combination ${adds} ${keyOf(target, ...vectors)}`, () => {
      const factors = vectors.map(() => new Scalar());
      const text = [adds ? "target" : "0", ...vectors.map((_, j) => `c${j} * v${j}`)].join(" + ");
      const loops = target.fields.map((field, f) => {
        const others = vectors.map(({ fields }) => fields[f]);
        return this.space.assign(field, text, { target: field, ...numbered("v", others), ...numbered("c", factors) });
      });
      return (values, first): void => {
        for (let j = 0; j < factors.length; j++) factors[j].value = values[first + j];
        for (let f = 0; f < loops.length; f++) loops[f]();
        for (let n = 0; n < this.numbers; n++) {
          let sum = adds ? target.numbers[n] : 0;
          for (let j = 0; j < vectors.length; j++) sum += values[first + j] * vectors[j].numbers[n];
          target.numbers[n] = sum;
        }
      };
    });
  }

  /** ⟨a, b⟩ now. This and the next two allocate a little, so they are not for time steps. */
  dot(a: Vector, b: Vector): number {
    const value = new Float64Array(1);
    this.products([a], b)(value, 0);
    return value[0];
  }

  norm(a: Vector): number {
    return Math.sqrt(this.dot(a, a));
  }

  /** target = Σ factor · vector, now. */
  set(target: Vector, ...terms: readonly (readonly [factor: number, vector: Vector])[]): void {
    const vectors = terms.map(([, vector]) => vector);
    const factors = Float64Array.from(terms, ([factor]) => factor);
    this.combination(target, vectors)(factors, 0);
  }

  private remembered(key: string, make: () => BlockOperation): BlockOperation {
    if (!this.prepared.has(key)) this.prepared.set(key, make());
    return this.prepared.get(key) as BlockOperation;
  }
}
