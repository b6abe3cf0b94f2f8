import { product } from "../engine/engine.ts";
import { DistributedArray, type Doubles, inMemory, isLazy } from "../engine/ranks/lazy-array.ts";
import type { Slab } from "../engine/ranks/slab.ts";
import type { Operand, Storage } from "../formula/bindings.ts";
import type { Domain } from "./domain.ts";
import type { Boundary } from "./grid.ts";

/** Values on a grid, as the caller's own copy. Complex values are interleaved, as in NumPy. */
export interface FieldData<Values = Float64Array> {
  readonly shape: readonly number[];
  readonly dtype: "complex128" | "float64";
  readonly data: Values;
  /** The field's boundary on each axis, if it differs from the grid in any. */
  readonly boundaries?: readonly Boundary[];
}

const widthOf = (isComplex: boolean): number => (isComplex ? 2 : 1);

/** Fills `own` with these values, or with this rank's slab of them. */
function take(values: Doubles, own: Float64Array, slab: Slab | undefined, width: number): Float64Array {
  if (slab) new DistributedArray(slab, width, own).fill(values);
  else if (isLazy(values)) values.read(0, own);
  else own.set(values);
  return own;
}

/** An array in an engine's memory, on the grid or on its modes. */
export class Field implements Operand {
  /** A slab need not fill its storage, since points and modes are cut differently. */
  private readonly own: Float64Array | undefined;

  constructor(
    readonly storage: Storage,
    readonly domain: Domain,
    readonly isComplex: boolean,
  ) {
    this.own = domain.slab && storage.data.subarray(0, widthOf(isComplex) * domain.slab.size);
  }

  get shape(): readonly number[] {
    return this.domain.shape;
  }

  /** The live values; under MPI, this rank's. Read this at each use: making another field may replace the array. */
  get data(): Float64Array {
    return this.own ?? this.storage.data;
  }

  /** For a field on the points: the place in the whole array at which `data` begins. It is 0 except under MPI. */
  get start(): number {
    const { slab } = this.domain;
    return slab ? widthOf(this.isComplex) * slab.first * slab.inner : 0;
  }

  /** @internal The count of doubles on the whole grid. */
  get length(): number {
    return widthOf(this.isComplex) * product(this.shape);
  }

  copy(): FieldData {
    const copy = this.localCopy();
    return { ...copy, data: inMemory(copy.data) };
  }

  /** As `copy`, for code that also runs under MPI: there each rank copies its slab of a distributed array. */
  localCopy(): FieldData<Doubles> {
    return this.described(this.data.slice());
  }

  /** @internal The live values, in the form of a copy. */
  lend(): FieldData<Doubles> {
    return this.described(this.data);
  }

  /** Takes over values of the same shape. A real field takes their real part. */
  set({ dtype, data: given }: Pick<FieldData<Doubles>, "dtype" | "data">): void {
    const { data, length } = this;
    const { slab } = this.domain;
    // The fields of a dry run hold no values.
    if (this.storage.data.length === 0) return;
    const [from, to] = [widthOf(dtype === "complex128"), widthOf(this.isComplex)];
    if (given.length / from !== length / to) {
      throw new RangeError(`A field of ${length / to} values cannot take ${given.length / from}.`);
    }
    if (from === to) take(given, data, slab, from);
    else {
      const values =
        slab || isLazy(given) ? take(given, new Float64Array((data.length / to) * from), slab, from) : given;
      data.fill(0);
      for (let j = 0; j < values.length / from; j++) data[j * to] = values[j * from];
    }
  }

  private described(own: Float64Array): FieldData<Doubles> {
    const { slab, boundaries } = this.domain;
    const data = slab ? new DistributedArray(slab, widthOf(this.isComplex), own) : own;
    return {
      shape: [...this.shape],
      dtype: this.isComplex ? "complex128" : "float64",
      data,
      ...(boundaries && { boundaries }),
    };
  }
}
