/** A primitive that does not belong to its function would spoil the energy, and the schemes that use it, with no warning. */
import { figure, ProblemError } from "../errors.ts";
import { type Formula, Scalar } from "../formula/bindings.ts";
import type { Space } from "../space/space.ts";

export interface PrimitivePair {
  /** The primitive's key in the problem. */
  readonly key: string;
  /** The function and its variable as the user knows them, such as `["gamma", "rho"]`. */
  readonly names: readonly [string, string];
  /** Both are called with one real argument. */
  readonly derivative: Formula;
  readonly primitive: Formula;
  /** The argument's largest value in the initial data. */
  readonly size: number;
}

/** Shares of that size, unlikely to be a pole or a kink. */
const PLACES = [0.0731, 0.257, 0.617, 0.947];
const [WIDTH, ALLOWED] = [1e-3, 1e-4];
/** The sizes to try if the initial data are zero. The primitive must hold at one of them. */
const ANY_SIZE = Array.from({ length: 15 }, (_, j) => 10 ** (10 * (j - 7)));

/** Throws a ProblemError unless the primitive's differences are the function's integrals, as far as rounding can tell. */
export function checkPrimitive(space: Space, { key, names, derivative, primitive, size }: PrimitivePair): void {
  const [place, slope, wanted, excess] = [new Scalar(), new Scalar(), new Scalar(), new Scalar()];
  const functions = { f: derivative, F: primitive, rounding: primitive.rounding() };
  const measure = space.loop(
    `let m = abs(place); let a = m * (1 - width); let b = m * (1 + width)
     let quotient = re(F(b) - F(a)) / (b - a)
     let mean = re(f(a) + 4*f(m) + f(b)) / 6
     slope max= quotient; wanted max= mean
     excess max= abs(quotient - mean) - allowed * abs(mean) - (rounding(a) + rounding(b)) / (b - a)`,
    { ...functions, width: WIDTH, allowed: ALLOWED, place, slope, wanted, excess },
    { once: true, over: space.points },
  );
  const failsAt = (scale: number): boolean =>
    PLACES.some((share) => {
      place.value = share * scale;
      measure();
      return excess.value > 0;
    });
  if (!(size > 0 ? [size] : ANY_SIZE).every(failsAt)) return;
  const [name, variable] = names;
  const cause = `its derivative at ${variable} = ${figure(place.value)} is ${figure(slope.value, 6)}, but ${name} is ${figure(wanted.value, 6)} there.`;
  throw new ProblemError(key, `${cause} Give the integral of ${name} from 0 to ${variable}.`);
}
