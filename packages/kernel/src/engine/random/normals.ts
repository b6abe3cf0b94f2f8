/** Normal numbers by the ziggurat of Marsaglia and Tsang (2000), with the layer from bits of its own: Doornik (2005). */
import type { EngineOptions } from "../choose.ts";
import { keySchedule, threefry } from "./threefry.ts";
import { simdThreefry, type WordSource } from "./threefry-simd.ts";

const LAYERS = 256;
/** Where the tail begins, and the area of each layer under exp(−x²/2). */
const [TAIL, AREA] = [3.654152885361009, 4.92867323399e-3];
/** The values that are drawn at once. */
const BATCH = 1024;

const bell = (x: number): number => Math.exp(-0.5 * x * x);

function layerWidths(): Float64Array {
  const widths = new Float64Array(LAYERS + 1);
  widths.set([AREA / bell(TAIL), TAIL]);
  for (let j = 2; j < LAYERS; j++) widths[j] = Math.sqrt(-2 * Math.log(AREA / widths[j - 1] + bell(widths[j - 1])));
  return widths;
}

const WIDTHS = layerWidths();

/** Where the tail begins; and of each layer, the width and the height of its lower edge. */
export const ZIGGURAT: { readonly tail: number; readonly widths: Float64Array; readonly heights: Float64Array } = {
  tail: TAIL,
  widths: WIDTHS,
  heights: WIDTHS.map(bell),
};

function plainThreefry(): WordSource {
  const words = new Int32Array(BATCH);
  return { words, generate: (schedule, counter, blocks): void => threefry(schedule, counter, blocks, words) };
}

/** Independent arrays of standard normal numbers. Each number is a function of the key, the array's label and its place. */
export class Normals {
  /** The array to be drawn next, as a whole number below 2⁵³ and one of 16 bits; and the factor for its values. */
  readonly request = new Float64Array(3);
  private readonly widths = ZIGGURAT.widths;
  private readonly heights = ZIGGURAT.heights;
  private readonly schedule: Int32Array;
  private readonly counter = new Int32Array(4);
  private readonly source: WordSource;
  private readonly misses = new Int32Array(BATCH);
  private readonly retry = new Int32Array(4);
  private readonly spare = new Int32Array(4);
  private readonly settled = new Float64Array(1);

  /** The key has four words. The engine changes only the speed. */
  constructor(key: readonly number[], { engine }: EngineOptions = {}) {
    this.source = (engine !== "portable" && simdThreefry()) || plainThreefry();
    this.schedule = keySchedule(key);
  }

  /** Adds the requested array to these values, from its place `start` on. */
  addTo(values: Float64Array, start = 0): void {
    const { request, counter, misses, settled } = this;
    counter[1] = request[0];
    counter[2] = request[0] / 2 ** 32;
    counter[3] = request[1] & 0xffff;
    // A counter gives four words, so the first batch may begin before the values do.
    for (let first = 0 - (start & 3); first < values.length; first += BATCH) {
      const count = Math.min(BATCH, values.length - first);
      counter[0] = (start + first) / 4;
      this.source.generate(this.schedule, counter, (count + 3) >> 2);
      const missed = this.addHits(values, first, count);
      for (let j = 0; j < missed; j++) {
        this.settle(misses[j]);
        values[first + misses[j]] += request[2] * settled[0];
      }
    }
  }

  /** Notes the other words, and returns their count. A call in this loop would slow it greatly. */
  private addHits(values: Float64Array, first: number, count: number): number {
    const { widths, misses } = this;
    const { words } = this.source;
    const factor = this.request[2];
    let missed = 0;
    for (let j = first < 0 ? -first : 0; j < count; j++) {
      const word = words[j];
      const layer = word & 255;
      const x = ((word >> 8) + 0.5) * 2 ** -23 * widths[layer];
      if (Math.abs(x) < widths[layer + 1]) values[first + j] += factor * x;
      else misses[missed++] = j;
    }
    return missed;
  }

  /** For the 1.5 % of words that do not lie wholly under the curve. Each retry has a counter of its own. */
  private settle(place: number): void {
    const { counter, retry, spare, widths, heights, settled } = this;
    for (let j = 0; j < 3; j++) retry[j] = counter[j];
    retry[0] += place >> 2;
    let word = this.source.words[place];
    for (let attempt = 1; ; attempt++) {
      const layer = word & 255;
      const x = ((word >> 8) + 0.5) * 2 ** -23 * widths[layer];
      settled[0] = x;
      if (Math.abs(x) < widths[layer + 1]) return;
      retry[3] = counter[3] | ((place & 3) << 16) | (attempt << 18);
      threefry(this.schedule, retry, 1, spare);
      const uniform = 0.5 + (spare[0] + 0.5) * 2 ** -32;
      if (layer === 0) {
        const beyond = -Math.log(0.5 + (spare[1] + 0.5) * 2 ** -32) / TAIL;
        settled[0] = Math.sign(x) * (TAIL + beyond);
        if (-2 * Math.log(uniform) > beyond * beyond) return;
      } else {
        if (heights[layer] + uniform * (heights[layer + 1] - heights[layer]) < Math.exp(-0.5 * x * x)) return;
        word = spare[1];
      }
    }
  }
}
