/** From a matrix B ≥ 0 of the sizes with which components act on each other: the problem's own rate, and its units. */

type Sizes = readonly (readonly number[])[];

/** Gelfand's formula errs by the logarithm of B's condition over the power, which is here 2⁴⁰. */
const SQUARINGS = 40;
/** Osborne's iteration converges linearly, and is exact after one sweep for two fields. */
const SWEEPS = 500;

const total = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

export function spectralRadius(B: Sizes): number {
  let [power, logarithm] = [B, 0];
  for (let j = 0; j < SQUARINGS; j++) {
    const norm = Math.max(...power.flat());
    if (norm === 0) return 0;
    logarithm += Math.log(norm) / 2 ** j;
    const unit = power.map((row) => row.map((entry) => entry / norm));
    power = unit.map((row) => row.map((_, column) => total(row.map((entry, l) => entry * unit[l][column]))));
  }
  return Math.exp(logarithm);
}

/**
 * Units d in which each row of B_ij d_j/d_i has the same sum off the diagonal as its column (Osborne, 1960). If units
 * exist in which the operator is Hermitian, these are they. Where one of the sums is 0, the other is made the rate.
 */
export function balancingUnits(B: Sizes, rate: number, first: readonly number[]): number[] {
  const d = [...first];
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const i of d.keys()) {
      const row = total(d.map((unit, j) => (j === i ? 0 : (B[i][j] * unit) / d[i])));
      const column = total(d.map((unit, j) => (j === i ? 0 : (B[j][i] * d[i]) / unit)));
      if (row > 0 && column > 0) d[i] *= Math.sqrt(row / column);
      else if (row > 0) d[i] *= row / rate;
      else if (column > 0) d[i] *= rate / column;
    }
  }
  return d;
}
