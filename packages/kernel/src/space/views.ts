/** Fields read in another order. A view can be bound in any formula, but not written. */
import { product } from "../engine/engine.ts";
import type { Operand, Storage } from "../formula/bindings.ts";
import { type Domain, offsetsAlong } from "./domain.ts";
import type { Field } from "./field.ts";

export interface View extends Operand {
  readonly domain: Domain;
  /** @internal Where ranks share the field: it, and the index that is read for each of the view's, by axis. */
  readonly origin?: { readonly field: Field; readonly indices: readonly Int32Array[] };
}

/** The view on `domain` whose index j along an axis reads the field's index `source(j, axis)`. */
export function reindexed(field: Field, domain: Domain, source: (index: number, axis: number) => number): View {
  const indices = domain.shape.map((length, axis) =>
    new Int32Array(length).map((_, j) => {
      const index = source(j, axis);
      if (!(index >= 0 && index < field.shape[axis])) throw new RangeError(`Index ${index} is outside axis ${axis}.`);
      return index;
    }),
  );
  const offsets = indices.map((table, axis) => {
    const stride = product(field.shape.slice(axis + 1));
    return stride === 1 ? table : table.map((index) => index * stride);
  });
  const origin = field.domain.slab && { field, indices };
  return { storage: field.storage, isComplex: field.isComplex, shape: domain.shape, offsets, domain, origin };
}

/** Numbers from `first` on, one for each index of an axis, as a field that does not depend on the other axes. */
export function alongAxis(storage: Storage, domain: Domain, axis: number, first = 0): View {
  return { storage, isComplex: false, shape: domain.shape, offsets: offsetsAlong(domain.shape, axis, first), domain };
}

const wrap = (index: number, length: number): number => ((index % length) + length) % length;

/** u at the point `by` cells further along each axis, wrapping round at the ends. */
export function shifted(field: Field, by: readonly number[]): View {
  return reindexed(field, field.domain, (j, axis) => wrap(j + (by[axis] ?? 0), field.shape[axis]));
}

/** û at −k along the periodic axes. Its conjugate is the spectrum of conj(u). */
export function reflected(field: Field): View {
  const { kind, grid } = field.domain;
  if (kind === "half-modes" && grid.isPeriodic) throw new RangeError("A half spectrum does not hold the modes at −k.");
  return reindexed(field, field.domain, (j, axis) => (grid.axes[axis].isPeriodic ? wrap(-j, field.shape[axis]) : j));
}
