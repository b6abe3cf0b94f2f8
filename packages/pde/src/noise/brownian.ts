/**
 * A Brownian motion at each point, by the Lévy–Ciesielski construction. Time is cut into the octaves [2ˡ, 2ˡ⁺¹), whose
 * increments are independent, and each octave is halved again and again by Brownian bridges. So the path knows nothing
 * of the run's end, and a step of half the length only adds one level to it.
 */
import type { Field, Operation, Space } from "@dispersive/kernel";
import { type FieldNormals, fieldNormals } from "@dispersive/kernel/internal";

/**
 * Sums over the levels above these are kept, each for as long as the steps stay in one interval of that level. A step
 * then draws 1.4 arrays. Keeping every level would bring that to 1, for a field a level.
 */
const KEPT_LEVELS = [0, 1, 2, 3, 6];
/** A step that does not fit the intervals has its ends rounded to this level. */
const FINEST_LEVEL = -20;
/** The first step holds infinitely many octaves. Those below this level add less than 2⁻³² to it. */
const LOWEST_OCTAVE = -64;
/** Steps are sorted into levels at 2^(n − this), where no round number lies, so that rounding cannot move one. */
const LEVEL_SHIFT = 0.5772156649;

export interface PathOptions {
  /** That of the random numbers. */
  readonly key: readonly number[];
  readonly step: number;
  /** The step of a run whose path is to be followed. */
  readonly pathStep: number;
  /** The variance that a value gains in a unit of time. */
  readonly diffusion: number;
  newField(): Field;
}

/** Increments that are independent from step to step, and make no path that another step could follow. */
export class IndependentIncrements {
  /** As in a BrownianPath. */
  readonly slope: Field;
  private readonly normals: FieldNormals;

  constructor(space: Space, { key, step, diffusion, newField }: PathOptions) {
    this.slope = newField();
    this.normals = fieldNormals(space, key, this.slope);
    this.normals.request[2] = Math.sqrt(diffusion) / Math.sqrt(step);
  }

  moveTo(count: number): void {
    this.normals.request[0] = count;
    this.normals.draw(undefined, this.slope);
  }
}

export class BrownianPath {
  /** The increments over the step, divided by its length. It must be left as it is. */
  readonly slope: Field;
  private readonly sums: readonly Field[];
  /** The interval for which each sum stands. */
  private readonly held: Float64Array;
  /** The step, in intervals of level 0. */
  private readonly stride: number;
  /** What makes a level's number the same for all steps. */
  private readonly offset: number;
  private readonly scale: number;
  private readonly normals: FieldNormals;
  /** These take a sum from the first half of an interval to the second, where the next sum is one level up. */
  private readonly mirrors: readonly (Operation | undefined)[];

  constructor(space: Space, { key, step, pathStep, diffusion, newField }: PathOptions) {
    const stride = step / pathStep / 2 ** Math.round(Math.log2(step / pathStep));
    this.stride = Math.abs(stride - 1) < 1e-9 ? 1 : stride;
    this.offset = Math.floor(Math.log2(step / this.stride) + LEVEL_SHIFT);
    this.scale = Math.sqrt(diffusion / this.stride) / Math.sqrt(step);
    this.sums = (this.stride === 1 ? KEPT_LEVELS : [0]).map(newField);
    this.held = new Float64Array(this.sums.length).fill(-1);
    this.slope = this.sums[0];
    this.normals = fieldNormals(space, key, this.slope);
    // A bridge takes from the second half what it adds to the first.
    this.mirrors = this.sums.map((sum, tier) => {
      const coarser = KEPT_LEVELS[tier + 1] === KEPT_LEVELS[tier] + 1 && this.sums[tier + 1];
      return coarser ? space.assign(sum, "2*coarser - sum", { sum, coarser }) : undefined;
    });
  }

  /** Goes to the step that has this many before it. The values do not depend on the steps that were visited. */
  moveTo(count: number): void {
    this.fill(0, count);
  }

  private fill(tier: number, interval: number): void {
    const { sums, held } = this;
    if (held[tier] === interval) return;
    const level = KEPT_LEVELS[tier];
    const count = interval * (1 << level);
    const lowest = tier === 0 ? LOWEST_OCTAVE - 16 : level + 1;
    if (tier === sums.length - 1) {
      this.addLevels(undefined, sums[tier], count, Math.ceil(Math.log2(count + 1)) + 1, lowest);
    } else {
      const above = KEPT_LEVELS[tier + 1];
      const mirror = this.mirrors[tier];
      this.fill(tier + 1, Math.floor(count / (1 << above)));
      if (mirror && interval > 4 && interval % 2 === 1) {
        this.fill(tier, interval - 1);
        mirror();
      } else this.addLevels(sums[tier + 1], sums[tier], count, above, lowest);
    }
    held[tier] = interval;
  }

  /** Sets the sum to the coarser one, if any, plus what the octaves and bridges of these levels give to one step. */
  private addLevels(coarser: Field | undefined, sum: Field, count: number, highest: number, lowest: number): void {
    const { normals, stride, offset } = this;
    const { request } = normals;
    const from = Math.round(count * stride * 2 ** -FINEST_LEVEL) * 2 ** FINEST_LEVEL;
    const to = Math.round((count + 1) * stride * 2 ** -FINEST_LEVEL) * 2 ** FINEST_LEVEL;
    // Runs at nearby levels stop at the same octave.
    const firstOctave = ((LOWEST_OCTAVE + offset) & -16) - offset;
    const last = Math.max(lowest, count === 0 ? firstOctave : stride === 1 ? 0 : FINEST_LEVEL);
    let source = coarser;
    for (let level = highest, length = 2 ** highest; level >= last; level--, length /= 2) {
      const start = from / length;
      const end = to / length;
      const factor = this.scale * Math.sqrt(length);
      request[1] = level + offset;
      // The interval 0 needs no bridge, so its label serves the octave, which is the interval 1.
      request[0] = 0;
      request[2] = factor * (Math.min(end, 2) - Math.max(start, 1));
      if (request[2] > 0) source = this.add(source, sum);
      for (let side = 0; side < 2 && level > FINEST_LEVEL; side++) {
        const interval = Math.floor(side === 0 ? start : end);
        if (interval === 0 || (side === 1 && interval === Math.floor(start))) continue;
        const before = Math.max(0, 0.5 - Math.abs(start - interval - 0.5));
        const after = Math.max(0, 0.5 - Math.abs(end - interval - 0.5));
        request[0] = interval;
        request[2] = factor * (after - before);
        if (after !== before) source = this.add(source, sum);
      }
    }
    // The sum must be set even if no level adds to it.
    request[2] = 0;
    if (source !== sum) this.add(source, sum);
  }

  private add(source: Field | undefined, sum: Field): Field {
    this.normals.draw(source, sum);
    return sum;
  }
}
