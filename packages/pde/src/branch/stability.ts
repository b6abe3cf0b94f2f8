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
/** An imaginary part below this share of the real one is rounding, as where a real eigenvalue is double. */
const REAL = 1e-3;

export const countOf = ({ stability }: Judged): number => stability.growing?.length ?? NaN;
const gap = (a: Eigenvalue, b: Eigenvalue): number => Math.hypot(a.re - b.re, a.im - b.im);
const least = <Item>(items: readonly Item[], size: (item: Item) => number): Item =>
  items.reduce((best, item) => (size(item) < size(best) ? item : best));

/** The eigenvalue that has just crossed the imaginary axis, and the share of the way from `a` to `b` at which it did. */
function crossed(a: Judged, b: Judged): { value: Eigenvalue; share: number; isSecant: boolean } {
  const [unstable, other] = countOf(a) > countOf(b) ? [a, b] : [b, a];
  const value = least(unstable.stability.growing ?? [], ({ re }) => re);
  const before = least([{ re: 0, im: Infinity }, ...other.stability.eigenvalues], (one) => gap(one, value));
  // Without loss, eigenvalues stay on the axis until they collide, and give no slope.
  const isSecant = before.re < -REAL * value.re;
  const share = isSecant ? value.re / (value.re - before.re) : 1 / 2;
  const im = isSecant ? value.im + share * (before.im - value.im) : value.im;
  return { value: { re: value.re, im }, share: unstable === a ? share : 1 - share, isSecant };
}

export const kindBetween = (a: Judged, b: Judged): Change["kind"] => {
  const { re, im } = crossed(a, b).value;
  return Math.abs(im) <= REAL * re ? "real" : "pair";
};

/** The changes between two points of one step, whose counts of growing modes differ. */
export function changesBetween(
  corrector: Corrector,
  judge: (point: Point) => Judged,
  [a, b]: readonly [Judged, Judged],
  spectra = MOST_SPECTRA,
  earlier = NaN,
): Change[] {
  if (countOf(a) === countOf(b)) return [];
  const { value, share, isSecant } = crossed(a, b);
  const sigma = a.point.sigma + share * (b.point.sigma - a.point.sigma);
  const state = hermite(a.point, b.point, sigma);
  const width = Math.abs(constantOf(b.point.state) - constantOf(a.point.state));
  const within = isSecant && !Number.isNaN(earlier) ? Math.abs(constantOf(state) - earlier) : width;
  const kind = kindBetween(a, b);
  const change = { kind, sigma, state, within, ...(kind === "pair" && { frequency: Math.abs(value.im) }) };
  const point = spectra > 0 && within > REAL ** 2 * width && corrector.correct(state);
  const middle = point && judge(point);
  if (!middle || Number.isNaN(countOf(middle))) return [change];
  const halves = [[a, middle] as const, [middle, b] as const];
  return halves.flatMap((half) => changesBetween(corrector, judge, half, spectra - 1, constantOf(state)));
}
