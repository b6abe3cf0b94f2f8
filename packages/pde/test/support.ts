import { difference, maxNorm } from "@dispersive/kernel/studies";

export const ring = (points: number) => ({ from: 0, to: "2*pi", points });

/** A problem on [0, 2π). `more` may hold other sections, and further `parameters`. */
export function typed(equations, initial, { parameters = {}, ...more }: Record<string, object> = {}) {
  return {
    grid: { x: ring(32) },
    time: { end: 0.2, step: 0.01 },
    parameters: { equations, ...parameters },
    initial,
    ...more,
  } as never;
}

/** The largest gap in any field, relative to that field. */
export function gap(fields, wanted) {
  const gaps = Object.keys(wanted).map(
    (name) => maxNorm(difference(fields[name], wanted[name])) / (maxNorm(wanted[name]) || 1),
  );
  return Math.max(...gaps);
}

/** The values of a periodic field on [0, π] along these axes. */
export function firstHalf({ shape, dtype, data }, axes: number[] = [...shape.keys()]) {
  const width = dtype === "complex128" ? 2 : 1;
  const isKept = (point: number) =>
    axes.every(
      (axis) => Math.floor(point / shape.slice(axis + 1).reduce((a, b) => a * b, 1)) % shape[axis] <= shape[axis] / 2,
    );
  const kept = shape.map((n, axis) => (axes.includes(axis) ? n / 2 + 1 : n));
  return { shape: kept, dtype, data: data.filter((_, j) => isKept(Math.floor(j / width))) };
}
