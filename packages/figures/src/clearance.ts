/** What keeps the marks of a chart from hiding one another. Points are in the units of the picture. */
import { least, range } from "d3-array";
import { FAINT_INK, type Point, type Size, TICK_SIZE, text, textWidth } from "./style.ts";
import { typeset } from "./ticks.ts";

const GUIDE_LENGTH = 96;
/** What a slope guide keeps from all else. */
const CLEARANCE = 11;
const TOUCHING = 3;

interface Drawn {
  readonly lines: readonly Point[][];
  /** The same without their open markers. */
  readonly filled: readonly Point[][];
  /** The lengths of a factor of ten along the axes. */
  readonly decade: Size;
}

/** Points along the lines, a few pixels apart. */
function traced(line: readonly Point[]): Point[] {
  const stride = Math.ceil(line.length / 200);
  return line
    .filter((_, j) => j % stride === 0)
    .flatMap(([x, y], j, points) => {
      const [dx, dy] = [(points[j + 1]?.[0] ?? x) - x || 0, (points[j + 1]?.[1] ?? y) - y || 0];
      const count = 1 + Math.floor(Math.hypot(dx, dy) / TOUCHING);
      return Array.from({ length: count }, (_, k): Point => [x + (k * dx) / count, y + (k * dy) / count]);
    })
    .filter(([x]) => !Number.isNaN(x));
}

const isNear = ([p, q]: Point, others: readonly Point[], gap: number): boolean =>
  others.some((other) => (other[0] - p) ** 2 + (other[1] - q) ** 2 < gap ** 2);

/** For each line, whether it would hide an earlier one. */
export function overlaps(lines: readonly Point[][]): boolean[] {
  const curves = lines.map(traced);
  const liesOn = (some: readonly Point[], other: readonly Point[]): boolean =>
    some.length > 1 && some.every((point) => isNear(point, other, TOUCHING));
  return curves.map((curve, j) =>
    curves.slice(0, j).some((earlier) => liesOn(earlier, curve) || liesOn(curve, earlier)),
  );
}

const segment = ([x, y]: Point, dx: number, dy: number): Point[] =>
  traced([
    [x - dx, y - dy],
    [x + dx, y + dy],
  ]);

/** Places beside a curve: the nearer first, and of those the ones about its middle. */
function placesBeside(curve: readonly Point[]): { centre: Point; side: number }[] {
  const anchors = [5, 6, 4, 7, 3, 8, 2, 9, 1].map((tenth) => curve[Math.floor((tenth / 10) * curve.length)]);
  return range(16, 400, 8).flatMap((gap) =>
    [1, -1].flatMap((side) => anchors.map(([x, y]) => ({ centre: [x, y + side * gap] as const, side }))),
  );
}

/** Short lines of given slopes on a log–log chart. Each takes a free place beside the filled points most like it. */
export function slopeGuides(slopes: readonly number[], { lines, filled, decade }: Drawn, box: Size): string {
  const curves = filled.map(traced).filter((curve) => curve.length > 1);
  const taken = lines.flatMap(traced);
  const isFree = ([p, q]: Point): boolean =>
    Math.min(p, q, box.width - p, box.height - q) > 7 && !isNear([p, q], taken, CLEARANCE);

  const guides = slopes.map((slope) => {
    const angle = Math.atan((-slope * decade.height) / decade.width);
    const [dx, dy] = [(GUIDE_LENGTH / 2) * Math.cos(angle), (GUIDE_LENGTH / 2) * Math.sin(angle)];
    const likest = least(curves, (curve) => {
      const [[x0, y0], [x1, y1]] = [curve[0], curve[curve.length - 1]];
      return Math.abs(Math.atan((y1 - y0) / (x1 - x0)) - angle);
    });
    const label = `slope ${typeset(slope)}`;
    const half = textWidth(label, TICK_SIZE) / 2;
    for (const { centre, side } of likest ? placesBeside(likest) : []) {
      const middle: Point = [centre[0] - side * Math.sign(angle) * half, centre[1] + side * 11];
      const covered = [...segment(centre, dx, dy), ...segment(middle, half, 0)];
      if (!covered.every(isFree)) continue;
      taken.push(...covered);
      const path = `M${centre[0] - dx},${centre[1] - dy}l${2 * dx},${2 * dy}`;
      const words = text(label, middle[0], middle[1] + 4, { size: TICK_SIZE, anchor: "middle", colour: FAINT_INK });
      return `<path d="${path}" stroke="${FAINT_INK}" stroke-dasharray="3,3"/>${words}`;
    }
    return "";
  });
  return guides.join("");
}
