/** The linear part at a few chosen wavenumbers, which costs nothing on the largest grid. */
import { type Formula, formula, type Grid, withSpace } from "@dispersive/kernel";
import {
  add,
  evaluate,
  formulaInTime,
  type Modes,
  numberIn,
  type Sum,
  scale,
  symbolOf,
} from "@dispersive/kernel/internal";
import type { System } from "../reading/system.ts";
import { timedPartOf } from "../reading/timed.ts";

/** A wavenumber for each axis. */
export type Wavevector = readonly number[];

/** Points round the edge of the grid's modes. Each component is one of these shares of its largest value. */
export function edgeModes({ axes }: Grid, shares: readonly number[] = [1, 0, -1]): Wavevector[] {
  const all = axes.reduce<number[][]>((rows) => rows.flatMap((row) => shares.map((share) => [...row, share])), [[]]);
  return all
    .filter((row) => row.some((share) => Math.abs(share) === 1))
    .map((row) => row.map((share, axis) => share * axes[axis].largestWavenumber));
}

/** Modes of the grid: 0, and those at a half, a quarter and so on of the way to the edge, in each direction. */
export function spreadModes(grid: Grid): Wavevector[] {
  const modes = new Map<string, Wavevector>();
  for (const edge of edgeModes(grid)) {
    for (let share = 1; share * Math.max(...grid.shape) >= 1; share /= 2) {
      const k = grid.axes.map(
        (basis, axis) => Math.sign(edge[axis]) * Math.abs(basis.wavenumber(Math.floor(share * basis.lastMode))),
      );
      modes.set(k.join(), k);
    }
  }
  return [...modes.values()];
}

export function withModes<Result>(
  axes: readonly string[],
  wavevectors: readonly Wavevector[],
  work: (modes: Modes) => Result,
): Result {
  const line = { x: { from: 0, to: 1, points: wavevectors.length } };
  return withSpace(
    line,
    (space) => {
      const given = axes.map((name, axis) => {
        const field = space.realField();
        field.data.set(wavevectors.map((k) => k[axis] ?? 0));
        return [`k${name}`, field];
      });
      return work({ space, over: space.points, k: { kx: 0, ky: 0, kz: 0, ...Object.fromEntries(given) } });
    },
    { engine: "portable" },
  );
}

/** The coefficient of a timed term, which is 1 or one function of t. */
export const coefficientFormula = (coefficient: Sum): Formula =>
  numberIn(coefficient) ? formula("1", {}, ["t"]) : formulaInTime(coefficient, []);

/** The system at each of its times, with the terms that vary in time frozen into its matrix. One will do if there are none. */
export function frozenInTime(system: System): System[] {
  const timed = timedPartOf(system);
  if (!timed) return [system];
  return system.times.map((t) => {
    const diagonal = new Map(
      Object.entries(timed.terms).map(([name, terms]) => [
        name,
        terms.flatMap(({ coefficient, multiplier }) =>
          scale(evaluate("b(t)", { b: coefficientFormula(coefficient), t }), multiplier),
        ),
      ]),
    );
    const frozen = (entry: Sum, i: number, j: number): Sum =>
      add(entry, (i === j && diagonal.get(system.names[i])) || []);
    return { ...system, matrix: system.matrix.map((row, i) => row.map((entry, j) => frozen(entry, i, j))) };
  });
}

/** The matrix L at each wavevector, by rows, with real and imaginary parts interleaved. */
export function matricesAt({ axes, matrix }: System, wavevectors: readonly Wavevector[]): Float64Array[] {
  const entries = matrix.flat();
  const matrices = wavevectors.map(() => new Float64Array(2 * entries.length));
  withModes(axes, wavevectors, ({ space, k }) => {
    const values = space.complexField();
    entries.forEach((entry, j) => {
      if (entry.length === 0) return;
      space.assign(values, "L", { L: symbolOf(entry, k) })();
      for (const [mode, L] of matrices.entries()) L.set(values.data.subarray(2 * mode, 2 * mode + 2), 2 * j);
    });
  });
  return matrices;
}
