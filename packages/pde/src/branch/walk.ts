/** Follows a branch in one direction, with steps as long as its turning allows. */
import { figure } from "@dispersive/kernel/internal";
import { type Corrector, combined, constantOf, hermite, type Packed, type Point } from "./corrector.ts";

/** Steps are measured in the scales of the wave, so 1 would change it by its whole amplitude. The longest bounds that part. */
const [FIRST_STEP, LONGEST_STEP, SHORTEST_STEP] = [0.05, 0.2, 1e-6];
/** The angle in radians through which the tangent should turn in a step. At twice that, the step may have left the branch. */
const TURN = 0.2;
/** The share of the range that one step may cross, so that the diagram has points enough. */
const STRIDE = 0.1;
/** Two waves are the same if their sizes agree to this share, which is far more than their residuals. */
const SAME = 1e-6;

export interface Step {
  readonly from: Point;
  readonly to: Point;
  readonly fold?: { readonly sigma: number; readonly state: Packed };
}

export interface End {
  readonly reason: string;
  /** Whether the branch has come back to its start. */
  readonly isClosed?: boolean;
}

/** Where a function of σ changes sign between two points. */
function crossing(a: Point, b: Point, valueAt: (sigma: number) => number): number {
  let [low, high] = [a.sigma, b.sigma];
  const sign = Math.sign(valueAt(low));
  for (let halving = 0; halving < 50; halving++) {
    if (Math.sign(valueAt((low + high) / 2)) === sign) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return low;
}

const onlyConstant = ({ sigma, state, rate }: Point): Point => ({
  sigma,
  state: state.slice(-1),
  rate: rate.slice(-1),
});

/** The extremum of the constant's cubic. */
function turningOf(a: Point, b: Point): number {
  const h = b.sigma - a.sigma;
  const [slope, p, q] = [(constantOf(b.state) - constantOf(a.state)) / h, constantOf(a.rate), constantOf(b.rate)];
  return crossing(a, b, (sigma) => {
    const s = (sigma - a.sigma) / h;
    return 6 * s * (1 - s) * slope + (1 - s) * (1 - 3 * s) * p + s * (3 * s - 2) * q;
  });
}

/** Newton's method stalls where two branches cross, so the fold is bracketed twice, and then interpolated. */
function foldBetween(corrector: Corrector, from: Point, to: Point): Step["fold"] {
  let [a, b] = [from, to];
  for (let round = 0; round < 2; round++) {
    const [middle, gap] = [turningOf(a, b), (b.sigma - a.sigma) / 8];
    const [low, high] = [-gap, gap].map((offset) => corrector.correct(hermite(a, b, middle + offset)));
    if (!low || !high || constantOf(low.rate) * constantOf(high.rate) > 0) break;
    [a, b] = [low, high];
  }
  const sigma = turningOf(a, b);
  return { sigma, state: hermite(a, b, sigma) };
}

function withConstant(state: Packed, value: number): Packed {
  state[state.length - 1] = value;
  return state;
}

/** The wave between two points at which the constant has this value. */
function landing(corrector: Corrector, a: Point, b: Point, value: number): Point | undefined {
  const [p, q] = [onlyConstant(a), onlyConstant(b)];
  const sigma = crossing(a, b, (at) => hermite(p, q, at)[0] - value);
  return corrector.correct(withConstant(hermite(a, b, sigma), value), "constant");
}

/** The sizes of the fields and the free constants. The fields themselves may have shifted or turned on the way. */
function areSame(corrector: Corrector, a: Packed, b: Packed): boolean {
  const { scales, units } = corrector.system;
  const [first, second] = [a, b].map((values) => {
    const state = corrector.unpack(values);
    const sizes = scales.measure(state).map(({ whole }, j) => whole / (scales.amplitudes[j] || 1));
    return [...sizes, ...state.numbers.map((value, q) => value / (units[q] || Infinity))];
  });
  return first.every((value, j) => Math.abs(value - second[j]) <= SAME);
}

/** A branch that meets a uniform state passes through it, and then only repeats itself with its ripples reversed. */
function reverses(corrector: Corrector, a: Packed, b: Packed): boolean {
  const { scales } = corrector.system;
  const [p, q, both] = [a, b, combined([1, a], [1, b])].map((values) =>
    scales.measure(corrector.unpack(values)).map(({ ripple }) => ripple),
  );
  const cosines = p.map((_, j) => (both[j] ** 2 - p[j] ** 2 - q[j] ** 2) / (2 * p[j] * q[j]));
  return scales.shaped.includes(true) && cosines.every((cosine, j) => !scales.shaped[j] || cosine < -0.9);
}

/** Gives each step while the corrector still has its scales, and returns why it stopped. */
export function* walk(
  corrector: Corrector,
  start: Packed,
  direction: 1 | -1,
  { name, low, high }: { readonly name: string; readonly low: number; readonly high: number },
): Generator<Step, End, void> {
  const at = (state: Packed): string => `${name} = ${figure(constantOf(state), 8)}`;
  const rangeEnd = (state: Packed): End => ({ reason: `it reached the end of the range, ${at(state)}` });
  const first = constantOf(start);
  if (first === (direction > 0 ? high : low)) return rangeEnd(start);
  corrector.begin(start, withConstant(new Float64Array(start.length), direction));
  let last = corrector.correct(start, "constant");
  for (let h = FIRST_STEP; last; ) {
    const from = corrector.begin(last.state, last.rate);
    const [value, slope] = [constantOf(from.state), constantOf(from.rate)];
    let to: Point | undefined;
    for (
      h = Math.min(h, LONGEST_STEP / corrector.length(from.rate, "fields"), (STRIDE * (high - low)) / Math.abs(slope));
      !to;
    ) {
      if (h < SHORTEST_STEP) return { reason: `no further wave was found beyond ${at(from.state)}` };
      // The problem may have no meaning beyond the range.
      const bound = slope > 0 ? high : low;
      const reach = Math.abs((bound - value) / slope);
      const isLast = reach <= h * (1 + STRIDE);
      const guess = combined([1, from.state], [isLast ? reach : h, from.rate]);
      const found = isLast ? corrector.correct(withConstant(guess, bound), "constant") : corrector.correct(guess);
      const turn = found
        ? Math.max(
            corrector.length(combined([1 / corrector.length(found.rate), found.rate], [-1, from.rate])),
            (2 * corrector.length(combined([1, found.state], [-1, guess]))) / h,
          )
        : Infinity;
      if (turn <= 2 * TURN) to = found;
      h = to ? h * Math.min(2, TURN / turn) : Math.min(h, reach) / 2;
    }
    if (reverses(corrector, from.state, to.state)) return { reason: `it met a uniform state near ${at(from.state)}` };

    let end: End | undefined;
    const reached = constantOf(to.state);
    if (reached <= low || reached >= high) {
      const bound = reached <= low ? low : high;
      to = reached === bound ? to : landing(corrector, from, to, bound);
      if (!to) return rangeEnd(from.state);
      end = rangeEnd(to.state);
    }
    if (direction * (value - first) < 0 && direction * (reached - first) >= 0) {
      const again = landing(corrector, from, to, first);
      if (again && areSame(corrector, again.state, start))
        [to, end] = [again, { reason: "it closed in a loop", isClosed: true }];
    }
    yield { from, to, ...(slope * constantOf(to.rate) < 0 && { fold: foldBetween(corrector, from, to) }) };
    if (end) return end;
    last = to;
  }
  return { reason: `no further wave was found beyond ${at(start)}` };
}
