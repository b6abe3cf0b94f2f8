/** Lattices of vortices for a rotating cloud to start from. */
import type { Field, Space } from "@dispersive/kernel";
import type { Cloud } from "./cloud.ts";
import { ONCE } from "./context.ts";

/** The radius of a Thomas–Fermi disc over its standard deviation along one axis. */
const RADIUS = Math.sqrt(6);
/** The rim holds no vortices. This is its width, in units of curl^−½. */
const RIM = 2;
/** The share by which the other lattices have more or fewer vortices. */
const SPREAD = 0.15;

/** How many vortices to try in a field: Feynman's count for the inside of the cloud, more, fewer, and none. */
export function vortexCounts({ widths, rotations }: Cloud, field: number): number[] {
  const { plane, curl } = rotations[field];
  if (curl === 0) return [0, 0, 0, 0];
  const radius = RADIUS * Math.sqrt(Math.abs(curl) * widths[plane[0]] * widths[plane[1]]);
  const count = Math.max(1, Math.round(Math.max(0, radius - RIM) ** 2 / 2));
  const step = Math.ceil(SPREAD * count);
  return [count, count + step, count - step, 0];
}

/** The sites of a triangular lattice of unit spacing that lie nearest to the middle of an ellipse, about their own middle. */
function sites(count: number, aspect: number): number[][] {
  const reach = Math.ceil(Math.sqrt(count * Math.max(aspect, 1 / aspect))) + 1;
  const range = Array.from({ length: 2 * reach + 1 }, (_, j) => j - reach);
  // The small offsets decide among sites that are equally far.
  const distance = ([x, y]: number[]): number => (x - 0.03) ** 2 / aspect + (y - 0.01) ** 2 * aspect;
  const nearest = range
    .flatMap((row) => range.map((column) => [column + (row & 1) / 2, (row * Math.sqrt(3)) / 2]))
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, count);
  const middle = [0, 1].map((axis) => nearest.reduce((sum, site) => sum + site[axis], 0) / count);
  return nearest.map((site) => site.map((value, axis) => value - middle[axis]));
}

/** @param shift In spacings of the lattice, so that two fields need not share their cores. */
export function imprint(space: Space, u: Field, cloud: Cloud, field: number, count: number, shift: number): void {
  const { centre, widths, rotations } = cloud;
  const { plane, curl } = rotations[field];
  if (count === 0) return;
  const spacing = Math.sqrt((4 * Math.PI) / (Math.sqrt(3) * Math.abs(curl)));
  const [p, q] = plane.map((axis) => space.grid.axes[axis].name);
  for (const [x, y] of sites(count, widths[plane[0]] / widths[plane[1]])) {
    const [p0, q0] = [centre[plane[0]] + (x + shift) * spacing, centre[plane[1]] + y * spacing];
    const statements = `let w = (${p} - p0 + i * hand * (${q} - q0)) / core; u = u * w / sqrt(1 + abs2(w))`;
    space.loop(statements, { u, p0, q0, hand: Math.sign(curl), core: spacing / 6 }, ONCE)();
  }
}
