/** Scales whose labels stay short in any units: a common offset and power of ten go into the axis's name. */
import { ticks } from "d3-array";
import { logScale, MOST_TICKS, type Range, type Scale, typeset, widened } from "./ticks.ts";

/** A range narrower than this share of its values is counted from an offset. */
const NARROW = 2e-3;
/** Ends that miss a round number by this share of the range still get its tick. */
const SLACK = 1e-6;

/** A multiple of three, as in the prefixes of units, or none where plain numbers are short. */
function unitFor(size: number): number {
  const power = Math.log10(size) + SLACK;
  return power >= -2 && power < 4 ? 1 : Number(`1e${3 * Math.floor(power / 3)}`);
}

/** The number of fewest digits in a range. */
function roundestIn([low, high]: Range): number {
  const [middle, reach] = [low / 2 + high / 2, (0.5 + 1e-3) * (high - low)];
  const candidates = Array.from({ length: 17 }, (_, digits) => Number(middle.toPrecision(digits + 1)));
  return candidates.find((candidate) => Math.abs(candidate - middle) <= reach) ?? low;
}

function caption(name: string, offset: number, unit: number): string {
  const shifted = offset === 0 ? name : `${name} ${offset > 0 ? "−" : "+"} ${typeset(Math.abs(offset), 17)}`;
  return unit === 1 ? shifted : `${offset === 0 ? shifted : `(${shifted})`} / ${typeset(unit)}`;
}

/** `room` is the count of labels that would fit. */
export function linearAxis(range: Range, room: number): Scale {
  const domain = widened(range, 4 * Number.EPSILON);
  const [low, high] = domain;
  const offset = high - low < NARROW * Math.max(-low, high) ? roundestIn(domain) : 0;
  const unit = unitFor(Math.max(offset - low, high - offset));
  const [from, to] = domain.map((end) => (end - offset) / unit);
  const slack = SLACK * (to - from) + (Number.EPSILON * Math.abs(offset)) / unit;
  const marksFor = (count: number): number[] => ticks(from - slack, to + slack, count);
  const count = Math.min(MOST_TICKS, Math.max(2, room));
  const marks = [count, count + 1, count + 2].map(marksFor).find(({ length }) => length > 2) ?? marksFor(count + 2);
  const values = marks.map((mark) => offset + mark * unit);
  return {
    domain,
    isLog: false,
    ticks: values,
    label: (value) => typeset(marks[values.indexOf(value)]),
    caption: (name) => caption(name, offset, unit),
  };
}

/** With `isExact` it ends where the range does, and otherwise a little beyond. */
export function logAxis(range: Range, room: number, isExact = false): Scale {
  const decades = Math.log10(range[1] / range[0]);
  const unit = decades > SLACK && decades < 2.2 ? unitFor(range[1]) : 1;
  const plain = logScale([range[0] / unit, range[1] / unit], room);
  const domain: Range = isExact ? range : [plain.domain[0] * unit, plain.domain[1] * unit];
  if (domain[1] < 1.5 * domain[0]) return { ...linearAxis(domain, Math.min(4, room)), isLog: true };
  const values = plain.ticks.map((tick) => tick * unit);
  return {
    domain,
    isLog: true,
    ticks: values.filter((value) => value >= domain[0] * (1 - SLACK) && value <= domain[1] * (1 + SLACK)),
    label: (value) => plain.label(plain.ticks[values.indexOf(value)]),
    caption: (name) => caption(name, 0, unit),
  };
}

/** Where a value lies between the ends of a scale, from 0 to 1. */
export function shareOf({ domain: [low, high], isLog }: Scale, value: number): number {
  if (!isLog) return (value / 2 - low / 2) / (high / 2 - low / 2);
  return value > 0 ? (Math.log(value) - Math.log(low)) / (Math.log(high) - Math.log(low)) : NaN;
}

export const captionOf = (scale: Scale, name: string): string => scale.caption?.(name) ?? name;
