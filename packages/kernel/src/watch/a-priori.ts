/**
 * A nearly free bound on the error of fixed steps, from the run's own states. A solution that turns by the angle θ in a
 * step has differences in time of sizes θ, θ², θ³ and so on, so the ratio of two of them measures θ. A scheme of order p
 * errs by less than Cθ^(p+1) in such a step. Schemes that take the fast terms exactly do far better than that, so a small
 * bound shows that the step is good, and a large one is only a reason to measure.
 */
import { overRanks } from "../engine/ranks/ranks.ts";
import type { State } from "../model/scheme.ts";
import { Field } from "../space/field.ts";

/** Generous error constants, by order. */
const CONSTANTS = [1 / 2, 1 / 4, 1 / 8, 1 / 16];
/** A state that changes by less than this share in a step stands still but for rounding. */
const STILL = 1e-13;

/** Of values on the grid only some are read: at least this many, and at least every this-many-th, a prime. */
const [ENOUGH, WIDEST_STRIDE] = [1024, 13];

/** One field's first difference in time, and that of order p + 1. */
class Track {
  private readonly stride: number;
  /** The first value that is read. Ranks read between them the values that one process would. */
  private readonly first: number;
  private readonly difference: Float64Array;
  private size = 0;
  private change = 0;

  constructor(private readonly field: Field) {
    const { length, start, data } = field;
    // A few modes may hold all of a spectrum.
    this.stride = (field.domain.kind === "points" && [WIDEST_STRIDE, 7, 3].find((gap) => length >= gap * ENOUGH)) || 1;
    this.first = Math.ceil(start / this.stride) * this.stride - start;
    this.difference = new Float64Array(Math.max(0, Math.ceil((data.length - this.first) / this.stride)));
  }

  add(place: number, weight: number): void {
    const { difference, stride, first } = this;
    const { data } = this.field;
    if (place === 0) difference.fill(0);
    // Declared by destructuring, V8 would box these sums at each point.
    let size = 0;
    let change = 0;
    for (let j = 0; j < difference.length; j++) {
      const value = data[first + j * stride];
      const rise = value - difference[j];
      size += value * value;
      change += rise * rise;
      difference[j] += weight * value;
    }
    this.size = size;
    if (place === 1) this.change = change;
  }

  angle(order: number): number {
    const { difference } = this;
    let own = 0;
    for (let j = 0; j < difference.length; j++) own += difference[j] * difference[j];
    const [highest, change, size] = overRanks(this.field.domain.slab?.ranks, "sum", [own, this.change, this.size]);
    if (!(size < Infinity)) return 1;
    return change > STILL ** 2 * size ? (highest / change) ** (0.5 / order) : 0;
  }
}

export class APrioriBound {
  /** The count of successive states that a bound needs. */
  readonly states: number;
  private readonly order: number;
  private readonly tracks: readonly Track[];
  private seen = 0;

  constructor(state: State, order: number) {
    this.order = Math.min(CONSTANTS.length, Math.max(1, Math.floor(order)));
    this.states = this.order + 2;
    this.tracks = Object.values(state).flatMap((item) => (item instanceof Field ? new Track(item) : []));
  }

  get isComplete(): boolean {
    return this.seen === this.states;
  }

  /** Takes in the present state. */
  record(): void {
    const place = this.seen++;
    let weight = 1;
    for (let j = 0; j < place; j++) weight *= -(this.order + 1 - j) / (j + 1);
    for (const track of this.tracks) track.add(place, weight);
  }

  /** The angle θ and the bound for this many steps, once enough states are seen. It starts afresh after that. */
  conclude(steps: number): { angle: number; error: number } {
    const { order } = this;
    this.seen = 0;
    const angle = Math.min(1, Math.max(0, ...this.tracks.map((track) => track.angle(order))));
    // An error in the amplitude shifts the frequency, and that adds up over the whole angle through which the run turns.
    return { angle, error: CONSTANTS[order - 1] * angle ** (order + 1) * steps * Math.max(1, (steps * angle) / 2) };
  }
}
