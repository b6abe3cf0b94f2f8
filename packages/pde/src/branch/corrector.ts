/**
 * One step of pseudo-arclength continuation (Keller, 1977). The followed constant is one more unknown, and the one more
 * row keeps the corrections orthogonal to the unit tangent t at the step's start. So σ = ⟨t, x − x₀⟩ numbers the waves of
 * the step, even through a fold. The scales are frozen meanwhile.
 */
import type { Vector } from "@dispersive/kernel/internal";
import type { NewtonSystem } from "../steady/newton.ts";
import { ENOUGH, forcing, GOAL, LEAST_DAMPING } from "../steady/search.ts";

/** The values of all fields and then the constants, of which the followed one is the last. */
export type Packed = Float64Array;

export interface Point {
  readonly sigma: number;
  readonly state: Packed;
  /** d state/dσ */
  readonly rate: Packed;
}

const MOST_ITERATIONS = 10;
/** The tangent only predicts, so it needs few digits. */
const TANGENT_TOLERANCE = 1e-4;

export const constantOf = (values: Packed): number => values[values.length - 1];

export const combined = (...terms: readonly (readonly [number, Packed])[]): Packed =>
  terms.reduce(
    (sum, [factor, values]) => sum.map((value, j) => value + factor * values[j]),
    new Float64Array(terms[0][1].length),
  );

/** The cubic with the values and the rates of two points. */
export function hermite(a: Point, b: Point, sigma: number): Packed {
  const h = b.sigma - a.sigma;
  const s = (sigma - a.sigma) / h;
  const rise = s * s * (3 - 2 * s);
  return combined([1 - rise, a.state], [rise, b.state], [h * s * (1 - s) ** 2, a.rate], [h * s * s * (s - 1), b.rate]);
}

const partsOf = ({ fields, numbers }: Vector): Float64Array[] => [...fields.map(({ data }) => data), numbers];

export class Corrector {
  private readonly tangent: Vector;
  private readonly residual: Vector;
  private readonly trial: Vector;
  /** The row that says which way the corrections may go. */
  private readonly row: Vector;
  private origin: Packed = new Float64Array(0);

  constructor(readonly system: NewtonSystem) {
    [this.tangent, this.residual, this.trial] = [0, 1, 2].map(() => system.vectors.create());
    this.row = system.appended[system.appended.length - 1];
  }

  pack(vector: Vector): Packed {
    const parts = partsOf(vector);
    const values = new Float64Array(parts.reduce((count, { length }) => count + length, 0));
    let first = 0;
    for (const part of parts) {
      values.set(part, first);
      first += part.length;
    }
    return values;
  }

  unpack(values: Packed, vector = this.system.state): Vector {
    let first = 0;
    for (const part of partsOf(vector)) {
      part.set(values.subarray(first, first + part.length));
      first += part.length;
    }
    return vector;
  }

  /** Makes the corrections leave the followed constant as it is. */
  pin(): void {
    this.system.vectors.set(this.row);
    this.row.numbers[this.row.numbers.length - 1] = 1;
  }

  /** Begins a step at this state, with new scales. Returns it with a rate of length 1 along the given one. */
  begin(state: Packed, rate: Packed): Point {
    const { system, tangent } = this;
    this.unpack(state);
    system.renew(this.residual, true);
    const length = this.length(rate);
    system.vectors.set(tangent, [1 / length, this.trial]);
    this.origin = state;
    return { sigma: 0, state, rate: combined([1 / length, rate]) };
  }

  /** The length of a change of the state, in the step's scales. */
  length(change: Packed, part: "all" | "fields" = "all"): number {
    this.system.toStep(this.unpack(change, this.trial));
    if (part === "fields") this.trial.numbers.fill(0);
    return this.system.vectors.norm(this.trial);
  }

  /** The wave near a guess, at the same σ or at the same constant. Undefined if Newton's method does not converge at once. */
  correct(guess: Packed, keeps: "sigma" | "constant" = "sigma"): Point | undefined {
    const { system, residual, trial, tangent, row } = this;
    const { vectors, gmres, state } = system;
    if (keeps === "constant") this.pin();
    else vectors.set(row, [1, tangent]);
    let norm = system.linearise(this.unpack(guess), residual);
    for (let count = 0; !(norm < GOAL); count++) {
      if (count === MOST_ITERATIONS || Number.isNaN(norm)) return undefined;
      vectors.set(gmres.b, [-1, residual]);
      system.solve(Math.max(norm / 10, LEAST_DAMPING), forcing(norm));
      system.toChange(gmres.x, trial);
      vectors.set(trial, [1, trial], [1, state]);
      const next = system.linearise(trial, residual);
      if (!(next <= norm / 2)) {
        if (!(norm < ENOUGH)) return undefined;
        system.linearise(state, residual);
        break;
      }
      vectors.set(state, [1, trial]);
      norm = next;
    }

    // The new tangent is t − z, where Az = At and ⟨t, z⟩ = 0.
    vectors.set(row, [1, tangent]);
    vectors.set(gmres.input, [1, tangent]);
    system.apply();
    vectors.set(gmres.b, [1, gmres.output]);
    gmres.b.numbers[gmres.b.numbers.length - 1] = 0;
    system.solve(LEAST_DAMPING, TANGENT_TOLERANCE);
    vectors.set(trial, [1, tangent], [-1, gmres.x]);
    system.toChange(trial, trial);
    const [rate, found] = [this.pack(trial), this.pack(state)];
    this.length(combined([1, found], [-1, this.origin]));
    return { sigma: vectors.dot(tangent, trial), state: found, rate };
  }
}
