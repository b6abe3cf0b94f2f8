/** Interpolation by the polynomial through the nearest points, in space and in time. */
import type { FieldData } from "@dispersive/kernel";
import { Lagrange } from "@dispersive/kernel/internal";

/** The weights of the values from the index `first` on. Without any, the value is zero. */
export interface Stencil {
  readonly first: number;
  readonly weights: readonly number[];
}

interface Line {
  readonly points: number;
  readonly isPeriodic: boolean;
  /** A place this near to a point, in spacings, is that point. */
  readonly rounding: number;
}

/**
 * For a place in spacings from the first point. Near a wall it narrows to a third of `width`, since a wide stencil that
 * leans to one side magnifies errors.
 */
export function stencilAt(place: number, { points, isPeriodic, rounding }: Line, width: number): Stencil {
  if (points === 1) return { first: 0, weights: [1] };
  if (!isPeriodic && (place < -rounding || place > points - 1 + rounding)) return { first: 0, weights: [] };
  if (Math.abs(place - Math.round(place)) <= rounding) return { first: Math.round(place), weights: [1] };
  const below = Math.floor(place);
  const room = isPeriodic ? width : 2 * Math.min(below + 1, points - 1 - below);
  const count = Math.min(width, Math.max(room, width / 3), isPeriodic ? width : points);
  const centred = below + 1 - Math.floor(count / 2);
  const first = isPeriodic ? centred : Math.max(0, Math.min(points - count, centred));
  const nodes = Array.from({ length: count }, (_, j) => j);
  return { first, weights: new Lagrange(nodes).valuesAt<number[]>(place - first, []) };
}

/** A field at the places of these stencils along one axis. Indices wrap round. */
export function alongAxis(field: FieldData, axis: number, stencils: readonly Stencil[]): FieldData {
  const { shape, data, dtype } = field;
  const points = shape[axis];
  const isOwn = ({ first, weights }: Stencil, j: number): boolean => first === j && weights.length === 1;
  if (stencils.length === points && stencils.every(isOwn)) return field;
  const inner = shape.slice(axis + 1).reduce((size, count) => size * count, dtype === "complex128" ? 2 : 1);
  const blocks = data.length / (points * inner);
  const result = new Float64Array(blocks * stencils.length * inner);
  for (let block = 0, to = 0; block < blocks; block++) {
    for (const { first, weights } of stencils) {
      for (let tap = 0; tap < weights.length; tap++) {
        const from = (block * points + ((((first + tap) % points) + points) % points)) * inner;
        for (let j = 0; j < inner; j++) result[to + j] += weights[tap] * data[from + j];
      }
      to += inner;
    }
  }
  return { shape: shape.with(axis, stencils.length), dtype, data: result };
}
