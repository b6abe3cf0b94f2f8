/** How fast the modes of the linear part grow, decay and oscillate. */
import { type Grid, ProblemError } from "@dispersive/kernel";
import { figure, MatrixFunctions } from "@dispersive/kernel/internal";
import type { System } from "../reading/system.ts";
import { edgeModes, frozenInTime, matricesAt, spreadModes, type Wavevector } from "./sample.ts";

/** A rounding error ε moves a double eigenvalue by about √ε, so a rate below this share of the norm is taken as zero. */
const RESOLVED = 1e-6;
const SQUARINGS = 40;

/** The diagonal blocks of the finest triangular form. They have the matrix's eigenvalues. */
function irreducibleBlocks(A: Float64Array): Float64Array[] {
  const n = Math.sqrt(A.length / 2);
  const all = Array.from({ length: n }, (_, j) => j);
  const entry = (i: number, j: number): number[] => [A[2 * (i * n + j)], A[2 * (i * n + j) + 1]];
  const reach = all.map((i) => all.map((j) => i === j || entry(i, j).some((part) => part !== 0)));
  for (const k of all) for (const row of reach) if (row[k]) for (const j of all) row[j] ||= reach[k][j];
  const blocks = all.map((i) => all.filter((j) => reach[i][j] && reach[j][i])).filter(([first], i) => first === i);
  return blocks.map((block) => Float64Array.from(block.flatMap((i) => block.flatMap((j) => entry(i, j)))));
}

/** The largest real part of an eigenvalue of `functions.matrix`, from the growth of exp(tA) for ever larger t. */
function longTimeGrowth(functions: MatrixFunctions): number {
  const { matrix, phi } = functions;
  functions.evaluate();
  let logarithm = 0;
  for (let count = 0; count < SQUARINGS; count++) {
    matrix.set(phi[0]);
    const size = functions.balancedNorm();
    logarithm += Math.log(size) / 2 ** count;
    for (let j = 0; j < matrix.length; j++) matrix[j] /= size;
    functions.multiply(matrix, matrix, phi[0]);
  }
  return logarithm;
}

/** The same for (a, b; c, d) with an imaginary trace: the real part of the root of ((a − d)/2)² + bc. */
function twoByTwoGrowth([ar, ai, br, bi, cr, ci, dr, di]: Float64Array): number {
  const [x, y] = [(ar - dr) / 2, (ai - di) / 2];
  const [re, im] = [x * x - y * y + br * cr - bi * ci, 2 * x * y + br * ci + bi * cr];
  return Math.sqrt((Math.hypot(re, im) + re) / 2);
}

/** The trace gives the mean of the real parts exactly. The rest is set against the balanced norm, which is free of units. */
function blockGrowthRate(A: Float64Array): number {
  const n = Math.sqrt(A.length / 2);
  if (n === 1) return A[0];
  const functions = new MatrixFunctions(n, 0);
  const { matrix } = functions;
  const diagonal = Array.from({ length: n }, (_, j) => A[2 * j * (n + 1)]);
  const mean = diagonal.reduce((sum, value) => sum + value, 0) / n;
  matrix.set(A);
  for (let j = 0; j < n; j++) matrix[2 * j * (n + 1)] -= mean;
  const norm = functions.balancedNorm();
  if (!(norm > 0)) return mean + norm;

  matrix.set(matrix.map((value) => value / norm));
  const share = n === 2 ? twoByTwoGrowth(matrix) : longTimeGrowth(functions);
  if (share <= RESOLVED) return mean;
  const rate = mean + share * norm;
  return Math.abs(rate) > RESOLVED * norm ? rate : 0;
}

/** The largest real part of an eigenvalue. */
export const growthRate = (A: Float64Array): number => Math.max(...irreducibleBlocks(A).map(blockGrowthRate));

const largest = (values: readonly number[]): number => Math.max(...values.filter(Number.isFinite));

/** For each of some modes, its growth rates at the system's times. */
function growthInTime(system: System, modes: readonly Wavevector[]): number[][] {
  const rates = frozenInTime(system).map((frozen) => matricesAt(frozen, modes).map(growthRate));
  return modes.map((_, j) => rates.map((atOneTime) => atOneTime[j]));
}

/** Over the whole run. */
export const fastestGrowth = (system: System, grid: Grid): number =>
  largest(growthInTime(system, spreadModes(grid)).map((rates) => rates.reduce((a, b) => a + b) / rates.length));

/** By how much the fastest decay of a mode of the grid exceeds the slowest. */
export function decaySpread(system: System, grid: Grid): number {
  const spreads = frozenInTime(system).map((frozen) => {
    const matrices = matricesAt(frozen, spreadModes(grid));
    const [most, least] = [
      largest(matrices.map(growthRate)),
      -largest(matrices.map((L) => growthRate(L.map((value) => -value)))),
    ];
    return most - least > 1e-12 * Math.abs(most) ? most - least : 0;
  });
  return Math.max(...spreads);
}

export function highestFrequency(system: System, grid: Grid): number {
  const timesI = (L: Float64Array, sign: number): Float64Array =>
    L.map((_, j) => sign * (j % 2 ? L[j - 1] : -L[j + 1]));
  const matrices = frozenInTime(system).flatMap((frozen) => matricesAt(frozen, edgeModes(grid)));
  return Math.max(0, largest(matrices.flatMap((L) => [growthRate(timesI(L, 1)), growthRate(timesI(L, -1))])));
}

/** Whether the mean of L at +k and −k, which the Nyquist modes of real fields get, would grow though neither does. */
export function meanIsUnstable(system: System, grid: Grid): boolean {
  const isNyquist = (value: number, axis: number): boolean =>
    grid.axes[axis].hasNyquistMode && Math.abs(value) === grid.axes[axis].largestWavenumber;
  const edges = edgeModes(grid, [1, 0.5, 0, -0.5, -1]);
  const mirrored = matricesAt(
    system,
    edges.map((k) => k.map((value, axis) => (isNyquist(value, axis) ? -value : value))),
  );
  return matricesAt(system, edges).some((L, j) => {
    if (L.every((value, at) => value === mirrored[j][at])) return false;
    const mean = L.map((value, at) => (value + mirrored[j][at]) / 2);
    return growthRate(mean) > 1.01 * Math.max(0, growthRate(L), growthRate(mirrored[j]));
  });
}

/** Growth at the grid's edge is allowed if finer grids would see it stop, as in the Kuramoto–Sivashinsky equation. */
function refuseGrowth(system: System, grid: Grid, when = ""): void {
  const edges = edgeModes(grid, [1, 0.5, 0, -0.5, -1]);
  const growthAt = (k: readonly number[], times: number): number =>
    growthRate(matricesAt(system, [k.map((value) => times * value)])[0]);
  const rates = matricesAt(system, edges).map(growthRate);
  const worst = rates.indexOf(largest(rates));
  for (const j of [worst, ...rates.keys()]) {
    if (!(rates[j] > 0)) continue;
    const further = growthAt(edges[j], 32);
    if (!(further > 2 * rates[j] && growthAt(edges[j], 1024) > 2 * further)) continue;
    const mode = edges[j].map((value, axis) => `k${grid.axes[axis].name} = ${figure(value)}`).join(", ");
    const cause = `the linear part is ill-posed${when}: the mode at ${mode} grows at the rate ${figure(rates[j])}, and shorter waves ever faster, as in backward diffusion.`;
    const remedy =
      "Check the sign of the highest derivative, or add a term that damps short waves, such as -nu*lap(lap(u)).";
    const key = system.evolutions.every(({ source }) => source === system.evolutions[0].source)
      ? system.evolutions[0].source.key
      : "parameters.equations";
    throw new ProblemError(key, `${cause} ${remedy}`);
  }
}

/** A linear part that varies may be ill-posed for a while, unless rounding then grows to half the digits. */
export function refuseIllPosed(system: System, grid: Grid): void {
  const frozen = frozenInTime(system);
  if (frozen.length === 1) {
    refuseGrowth(system, grid);
    return;
  }
  const { times } = system;
  const gap = (times[times.length - 1] - times[0]) / (times.length - 1);
  for (const rates of growthInTime(system, edgeModes(grid))) {
    let exponent = 0;
    for (const [j, rate] of rates.entries()) {
      exponent = Math.max(0, exponent + gap * rate);
      if (2 * exponent > -Math.log(Number.EPSILON)) refuseGrowth(frozen[j], grid, ` at t = ${figure(times[j])}`);
    }
  }
}
