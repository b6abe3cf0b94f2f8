/** Ticks and their labels, for values of any size. */
import { ticks } from "d3-array";

export type Range = readonly [low: number, high: number];

export interface Scale {
  readonly domain: Range;
  readonly isLog: boolean;
  readonly ticks: readonly number[];
  label(value: number): string;
  /** The axis's name with the offset and the power of ten that its labels leave out. */
  caption?(name: string): string;
}

export const MOST_TICKS = 7;

const superscript = (power: number): string =>
  String(power).replace(/./g, (digit) => (digit === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]));

/** A number as a figure shows it, with a true minus sign and powers of ten. */
export function typeset(value: number, digits = 12): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  if (size === 0 || (size >= 1e-3 && size < 1e5)) return String(rounded).replace("-", "−");
  const [mantissa, power] = rounded.toExponential().split("e");
  return `${mantissa}×10${superscript(Number(power))}`.replace("-", "−").replace(/^(−?)1×/, "$1");
}

export function rangeOf(values: ArrayLike<number>): Range {
  let [low, high] = [Infinity, -Infinity];
  for (let j = 0; j < values.length; j++) {
    const value = values[j];
    if (!Number.isFinite(value)) continue;
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

/** A range that can be drawn: one that is empty, or no wider than this share of its values, is opened up. */
export function widened([low, high]: Range, rounding = 1e-9): Range {
  if (!(high >= low)) return [0, 1];
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (size < 1e-300) return [-1, 1];
  return high - low > rounding * size ? [low, high] : [low - size / 10, high + size / 10];
}

/** `room` is the count of labels that would fit. */
export function linearScale(range: Range, room: number): Scale {
  const domain = widened(range);
  const count = Math.min(MOST_TICKS, Math.max(2, room));
  const first = ticks(domain[0], domain[1], count);
  return {
    domain,
    isLog: false,
    ticks: first.length > 1 ? first : ticks(...domain, count + 2),
    label: (value) => typeset(value),
  };
}

export function logScale(range: Range, room: number): Scale {
  const [low, high] = range[1] >= range[0] ? range.map(Math.log10) : [0, 0];
  const margin = high - low > 1e-6 ? 0.04 * (high - low) : 1.2;
  const [from, to] = [low - margin, high + margin];
  const stride = Math.ceil((to - from) / Math.max(2, room));
  const mantissas = to - from < 0.8 ? [1, 1.5, 2, 3, 4, 5, 7] : to - from < Math.min(2.2, room / 2.5) ? [1, 2, 5] : [1];
  const marks: number[] = [];
  for (let power = Math.floor(from / stride) * stride; power <= to; power += stride) {
    marks.push(...mantissas.map((mantissa) => Number(`${mantissa}e${power}`)));
  }
  const domain = [10 ** from, Math.min(10 ** to, Number.MAX_VALUE)] as const;
  const inside = marks.filter((mark) => mark >= domain[0] && mark <= domain[1]);
  if (inside.length < 2) return { ...linearScale(domain, 3), isLog: true };
  const asPower = (value: number): string => (value === 1 ? "1" : `10${superscript(Math.round(Math.log10(value)))}`);
  return {
    domain,
    isLog: true,
    ticks: inside,
    label: mantissas.length === 1 ? asPower : (value): string => typeset(value),
  };
}

const ROUND_SIZES = [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10];

/** The next round number, so that a scale moves seldom. */
export function roundUp(size: number): number {
  if (!(size > 1e-290)) return 0;
  const unit = 10 ** Math.floor(Math.log10(Math.min(size, 1e300)));
  return unit * (ROUND_SIZES.find((round) => round * unit >= size * (1 - 1e-9)) ?? 10);
}
