/** Cuts a table down to a block without missing values, where these lie beyond the grid, as land does in a chart. */
import { type FieldData, ProblemError } from "@dispersive/kernel";
import { figure } from "@dispersive/kernel/internal";
import { gather, stridesOf, walk, widthOf } from "@dispersive/shared";
import type { Request } from "./request.ts";

/** The first and the last index along each axis. */
type Block = readonly (readonly number[])[];

const shapeOf = (block: Block): number[] => block.map(([first, last]) => last - first + 1);

/** @param knots The rising places along each axis of the table. */
export function withoutGaps(
  table: FieldData,
  knots: readonly Float64Array[],
  { grid, path }: Request,
): [FieldData, readonly Float64Array[]] {
  if (table.data.every(Number.isFinite)) return [table, knots];
  const [strides, width] = [stridesOf(table.shape), widthOf(table)];
  const cornerOf = (block: Block): number => block.reduce((sum, [first], axis) => sum + first * strides[axis], 0);
  const gapIn = (block: Block): number | undefined => {
    const corner = cornerOf(block);
    let gap: number | undefined;
    walk(shapeOf(block), strides, (_, offset) => {
      const at = width * (corner + offset);
      if (!Number.isFinite(table.data[at] + table.data[at + width - 1])) gap ??= corner + offset;
    });
    return gap;
  };

  const block = knots.map((list, axis) => {
    const places = grid.coordinates(axis);
    const [first, last] = [
      list.findLastIndex((knot) => knot <= places[0]),
      list.findIndex((knot) => knot >= places[places.length - 1]),
    ];
    return [Math.max(0, first), last < 0 ? list.length - 1 : last];
  });
  const gap = gapIn(block);
  if (gap !== undefined) {
    const place = knots.map(
      (list, axis) => `${grid.axes[axis].name} = ${figure(list[Math.floor(gap / strides[axis]) % list.length], 6)}`,
    );
    const cause = `it has missing values, or ones that are not finite, where the grid needs them, as at ${place.join(", ")}.`;
    throw new ProblemError(path, `${cause} Fill them in, or choose a box without them.`);
  }
  // A spline is least accurate at its ends, so the block grows on every side for as long as it can.
  let sides = knots.flatMap((_, axis) => [0, 1].map((end) => ({ axis, end })));
  while (sides.length > 0) {
    sides = sides.filter(({ axis, end }) => {
      const next = block[axis][end] + (end ? 1 : -1);
      if (next < 0 || next === knots[axis].length || gapIn(block.with(axis, [next, next])) !== undefined) return false;
      block[axis][end] = next;
      return true;
    });
  }
  return [
    gather({ ...table, data: table.data.subarray(width * cornerOf(block)) }, shapeOf(block), strides),
    knots.map((list, axis) => list.subarray(block[axis][0], block[axis][1] + 1)),
  ];
}
