/** A guess is seldom right in height and width, and Newton's method finds a wave more often if those are mended first. */
import { type Field, Scalar } from "@dispersive/kernel";
import type { Basis, Vector } from "@dispersive/kernel/internal";
import { rateInFrame } from "./frame.ts";
import type { NewtonSystem } from "./newton.ts";
import { medianOf } from "./profile.ts";

const FACTORS = [-2, -1, 0, 1, 2].map((power) => 1.5 ** power);
const ONCE = { once: true };

/** The centroid of Σ|∇U/a|² along each axis. On a periodic one it is the mean direction on the circle. */
function centreOf({ space, family, state, scales }: NewtonSystem, work: Vector): number[] {
  const equations = family.at(state.numbers);
  const { system, names } = equations;
  const { axes } = space.grid;
  const moments = axes.map(() => Scalar.complex());
  const sums = axes.map(() => [0, 0]);
  const frequency = Object.fromEntries(names.map((name) => [name, 0]));
  for (const along of axes) {
    const frame = { frequency, speed: axes.map((axis) => Number(axis === along)) };
    equations.evaluate(
      names.map((name) => rateInFrame(system, frame, name)),
      work.fields,
    );
    for (const [j, slope] of work.fields.entries()) {
      if (!scales.shaped[j]) continue;
      for (const [axis, { name, from, fundamental, isPeriodic }] of axes.entries()) {
        const place = isPeriodic
          ? `exp(i * fundamental * (${name} - from))`
          : `(1 + i * (${name} - from) * fundamental)`;
        const bindings = { slope, a: scales.amplitudes[j], moment: moments[axis], from, fundamental };
        space.loop(`moment += cellShare * abs2(slope / a) * ${place}`, bindings, ONCE)();
        for (const part of [0, 1]) sums[axis][part] += moments[axis].parts[part];
      }
    }
  }
  return axes.map(({ name, from, fundamental, isPeriodic }, axis) => {
    const [re, im] = sums[axis];
    return name === "r" ? 0 : from + (isPeriodic ? Math.atan2(im, re) : im / re) / fundamental;
  });
}

/** Stretches values along one axis about a centre, by linear interpolation. */
function stretch(field: Field, axis: number, centre: number, factor: number): void {
  const { data, shape, isComplex, domain } = field;
  const basis: Basis = domain.grid.axes[axis];
  const { points, length, isPeriodic } = basis;
  const inner = shape.slice(axis + 1).reduce((a, b) => a * b, isComplex ? 2 : 1);
  const indices = new Float64Array(points).map((_, j) => {
    const offset = basis.coordinate(j) - centre;
    const reach = (isPeriodic ? offset - length * Math.round(offset / length) : offset) / factor;
    const exact = basis.indexAt(centre + (isPeriodic ? Math.max(-length / 2, Math.min(length / 2, reach)) : reach));
    return isPeriodic ? (exact + 2 * points) % points : Math.max(0, Math.min(points - 1, exact));
  });
  const kept = indices.map((_, j) => Number(!basis.isHeldAt(j)));
  const source = new Float64Array(points * inner);
  for (let first = 0; first < data.length; first += source.length) {
    source.set(data.subarray(first, first + source.length));
    for (let j = 0, to = first; j < points; j++) {
      const low = Math.floor(indices[j]);
      const [a, b] = [low * inner, low + 1 < points ? (low + 1) * inner : 0];
      const share = indices[j] - low;
      for (let l = 0; l < inner; l++) data[to++] = kept[j] * ((1 - share) * source[a + l] + share * source[b + l]);
    }
  }
}

/** Replaces the state by the best of its copies of other heights and widths, judged in its own scales. */
export function resize(system: NewtonSystem, [wide, trial, best, residual]: readonly Vector[], least: number): void {
  const { space, state, scales, vectors } = system;
  const centre = centreOf(system, wide);
  const height = new Scalar();
  const raise = state.fields.map((field, j) => {
    const [re, im] = medianOf(field);
    const level = field.isComplex ? "(re + i*im)" : "re";
    const text = scales.shaped[j] ? `${level} + height * (u - ${level})` : "u";
    return space.assign(trial.fields[j], text, { u: wide.fields[j], re, im, height });
  });
  vectors.set(best, [1, state]);
  trial.numbers.set(state.numbers);
  let lowest = least;
  for (const width of FACTORS) {
    vectors.set(wide, [1, state]);
    for (const field of width === 1 ? [] : wide.fields)
      centre.forEach((at, axis) => void stretch(field, axis, at, width));
    for (height.value of FACTORS) {
      for (const operation of raise) operation();
      const norm = system.residualAt(trial, residual);
      if (!(norm < lowest)) continue;
      lowest = norm;
      vectors.set(best, [1, trial]);
    }
  }
  vectors.set(state, [1, best]);
}
