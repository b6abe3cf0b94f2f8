/** Measurements that the experiments on the finite-difference and finite-element schemes share. */
import { type FieldData, Grid, type GridSpec, type Result } from "@dispersive/kernel";
import { distance } from "@dispersive/kernel/internal";
import { type LineChart, modulus, type Series } from "@dispersive/kernel/studies";
import type { Fields } from "../library.ts";

export type Run = Result<Fields>;

export const cubic = (strength: number): { nonlinearity: { kind: "power"; strength: number } } => ({
  nonlinearity: { kind: "power", strength },
});

/** A 1D grid between walls, by its spacing. */
export const walled = (from: number, to: number, h: number): GridSpec => ({
  x: { from, to, points: Math.round((to - from) / h) + 1 },
  boundary: "dirichlet",
});

/** ∫|u − v|² */
export const squaredDistance = (u: FieldData, v: FieldData, grid: GridSpec): number =>
  distance(new Grid(grid), u, v) ** 2;

/** A quantity at each snapshot. */
export function history(
  name: string,
  { snapshots }: Run,
  measure: (snapshot: Run["snapshots"][number]) => number,
): Series {
  return { name, x: snapshots.map(({ time }) => time), y: snapshots.map(measure) };
}

/** |u| at the end of a 1D run. */
export const profile = (name: string, { coordinates, fields }: Run): Series => ({
  name,
  x: [...coordinates.x],
  y: [...modulus(fields.u)],
});

export const overTime = (title: string, label: string, series: readonly Series[], log = false): LineChart => ({
  title,
  x: { label: "t" },
  y: { label, log },
  series,
});

export const overPlace = (title: string, series: readonly Series[]): LineChart => ({
  title,
  x: { label: "x" },
  y: { label: "|u|" },
  series,
});

/** The highest point of a curve between two abscissae, or with `sign` = −1 the lowest. */
export function extreme({ x, y }: Series, from = -Infinity, to = Infinity, sign = 1): { at: number; value: number } {
  const inRange = x.flatMap((at, j) => (at >= from && at <= to ? [{ at, value: y[j] }] : []));
  return inRange.reduce((best, point) => (sign * point.value > sign * best.value ? point : best));
}

/** The largest distance of a curve from its first value. */
export const excursion = ({ y }: Series): number => y.reduce((far, value) => Math.max(far, Math.abs(value - y[0])), 0);
