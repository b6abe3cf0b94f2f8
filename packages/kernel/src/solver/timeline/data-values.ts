import { DistributedArray } from "../../engine/ranks/lazy-array.ts";
import { overRanks } from "../../engine/ranks/ranks.ts";
import type { Operand } from "../../formula/bindings.ts";
import { Field } from "../../space/field.ts";

/** The doubles that are fetched from other ranks at once. Questions go from point to nearby point. */
const FETCHED = 4096;

/** The real or the imaginary parts of an array that a formula reads. */
export class DataValues {
  readonly range: readonly [least: number, most: number];
  private readonly width: number;
  private readonly spread: DistributedArray | undefined;
  private fetched = { first: -1, values: new Float64Array(0) };

  constructor(
    private readonly operand: Operand,
    private readonly part: number,
  ) {
    const slab = operand instanceof Field ? operand.domain.slab : undefined;
    const { data } = operand instanceof Field ? operand : operand.storage;
    this.width = operand.isComplex ? 2 : 1;
    this.spread = slab && new DistributedArray(slab, this.width, data);
    let [least, most] = [Infinity, -Infinity];
    for (let j = part; j < data.length; j += this.width) {
      least = Math.min(least, data[j]);
      most = Math.max(most, data[j]);
    }
    const [below, above] = overRanks(slab?.ranks, "max", [-least, most]);
    this.range = [-below, above];
  }

  at(point: number): number {
    const { spread } = this;
    const place = this.width * point + this.part;
    if (!spread) return this.operand.storage.data[place];
    const first = place - (place % FETCHED);
    if (first !== this.fetched.first) {
      this.fetched = { first, values: new Float64Array(Math.min(FETCHED, spread.length - first)) };
      spread.readOnAll(first, this.fetched.values);
    }
    return this.fetched.values[place - first];
  }
}
