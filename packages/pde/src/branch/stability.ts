/** Where the stability changes along a branch, and how. */
import { type Corrector, constantOf, hermite, type Packed, type Point } from "./corrector.ts";

export interface Eigenvalue {
  readonly re: number;
  readonly im: number;
}

export interface Stability {
  /** The largest trusted Re λ. */
  readonly growth: number;
  /** The eigenvalues that are shown to grow; undefined if it is undecided whether any does. */
  readonly growing: readonly Eigenvalue[] | undefined;
  /** All that were computed. */
  readonly eigenvalues: readonly Eigenvalue[];
}

export interface Judged {
  readonly point: Point;
  readonly stability: Stability;
}

export interface Change {
  readonly kind: "real" | "pair";
  readonly sigma: number;
  readonly state: Packed;
  /** |Im λ| of a pair. */
  readonly frequency?: number;
  /** How far off the constant may be. */
  readonly within: number;
}

/** Each costs a spectrum. By halving, this many place a change within 2 % of a step; the secant does far better. */
const MOST_SPECTRA = 6;
/** The share of a step within which a change is placed, if secants can. */
const CLOSE = 1e-5;
/** An imaginary part below this share of the real one is rounding, as where a real eigenvalue is double. */
const REAL = 1e-3;

export const countOf = ({ stability }: Judged): number => stability.growing?.length ?? NaN;
const gap = (a: Eigenvalue, b: Eigenvalue): number => Math.hypot(a.re - b.re, a.im - b.im);
const least = <Item>(items: readonly Item[], size: (item: Item) => number): Item =>
  items.reduce((best, item) => (size(item) < size(best) ? item : best));

/** The eigenvalue that has just crossed the imaginary axis, and the nearest to it on the other side. */
function crossed(a: Judged, b: Judged): { value: Eigenvalue; before: Eigenvalue; unstable: Judged } {
  const [unstable, other] = countOf(a) > countOf(b) ? [a, b] : [b, a];
  const value = least(unstable.stability.growing ?? [], ({ re }) => re);
  const before = least([{ re: 0, im: Infinity }, ...other.stability.eigenvalues], (one) => gap(one, value));
  return { value, before, unstable };
}

export const kindBetween = (a: Judged, b: Judged): Change["kind"] => {
  const { re, im } = crossed(a, b).value;
  // Eigenvalues off the real axis come in pairs, so an odd change is that of a real one.
  return Math.abs(im) <= REAL * re || (countOf(a) - countOf(b)) % 2 !== 0 ? "real" : "pair";
};

/** A change that is known only to lie between two points, placed at a wave between them that has these eigenvalues. */
export function changeAcross(
  a: Judged,
  { sigma, state }: Pick<Point, "sigma" | "state">,
  b: Judged,
  eigenvalues: readonly Eigenvalue[] = [],
): Change {
  const [kind, { value }] = [kindBetween(a, b), crossed(a, b)];
  const { im } = eigenvalues.length > 0 ? least(eigenvalues, (one) => gap(one, value)) : value;
  const within = Math.max(...[a, b].map(({ point }) => Math.abs(constantOf(point.state) - constantOf(state))));
  return { kind, sigma, state, within, ...(kind === "pair" && { frequency: Math.abs(im) }) };
}

/** Whether one eigenvalue, with its twins, has come from the left. Without loss they stay on the axis until they collide. */
function hasSlope(a: Judged, b: Judged): boolean {
  const { value, before, unstable } = crossed(a, b);
  const twins = unstable.stability.growing?.filter(({ re }) => re - value.re <= REAL * value.re) ?? [];
  return before.re < -REAL * value.re && twins.length === Math.abs(countOf(a) - countOf(b));
}

/**
 * The zero of that eigenvalue's real part, by the rule of false position. A rate too small to prove growth still has a
 * sign, so no verdict is needed.
 */
function bySecants(
  corrector: Corrector,
  judge: (point: Point) => Judged,
  a: Judged,
  b: Judged,
  spectra: number,
): Change {
  const { value, before, unstable } = crossed(a, b);
  let [left, right] = [
    { point: (unstable === a ? b : a).point, value: before },
    { point: unstable.point, value },
  ];
  const [kind, width] = [kindBetween(a, b), Math.abs(constantOf(b.point.state) - constantOf(a.point.state))];
  for (let [count, earlier] = [0, NaN]; ; count++) {
    const share = left.value.re / (left.value.re - right.value.re);
    const sigma = left.point.sigma + share * (right.point.sigma - left.point.sigma);
    const im = left.value.im + share * (right.value.im - left.value.im);
    const state = hermite(left.point, right.point, sigma);
    const within = count > 0 ? Math.abs(constantOf(state) - earlier) : width;
    const point = count < spectra && within > CLOSE * width && corrector.correct(state);
    const values = point ? judge(point).stability.eigenvalues : [];
    const found = values.length > 0 && least(values, (one) => gap(one, { re: 0, im }));
    if (!point || !found || !(Math.abs(found.re) < right.value.re - left.value.re))
      return { kind, sigma, state, within, ...(kind === "pair" && { frequency: Math.abs(im) }) };
    if (found.re > 0) right = { point, value: found };
    else left = { point, value: found };
    earlier = constantOf(state);
  }
}

/** The changes between two points of one step, whose counts of growing modes differ. */
export function changesBetween(
  corrector: Corrector,
  judge: (point: Point) => Judged,
  [a, b]: readonly [Judged, Judged],
  spectra = MOST_SPECTRA,
): Change[] {
  if (countOf(a) === countOf(b)) return [];
  if (hasSlope(a, b)) return [bySecants(corrector, judge, a, b, spectra)];
  const sigma = (a.point.sigma + b.point.sigma) / 2;
  const state = hermite(a.point, b.point, sigma);
  const point = spectra > 0 && corrector.correct(state);
  const middle = point && judge(point);
  if (!middle || Number.isNaN(countOf(middle))) return [changeAcross(a, { sigma, state }, b)];
  const halves = [[a, middle] as const, [middle, b] as const];
  return halves.flatMap((half) => changesBetween(corrector, judge, half, spectra - 1));
}
