/** Every kind of transform, in terms of a target's complex transforms of lengths with small factors. */
import type { AxisTransform } from "../engine.ts";
import type { Arithmetic, Factor } from "./complex.ts";
import { chirpFactors, chirpKernelFactors, type Factors, realFactors } from "./factors.ts";
import { hasSmallFactors, type Planner } from "./plan.ts";
import type { Expression } from "./vectors.ts";

/** Lines that lie side by side: value j of line c is at the byte `address + j·stride + 16c`. */
export interface Lines {
  readonly address: Expression;
  readonly stride: number;
}

/** In round j of a loop, the values number `first + direction·j` of the lines. */
export interface Values<Z> {
  get(lines: Lines, first?: number, direction?: 1 | -1): Z;
  put(lines: Lines, z: Z, first?: number, direction?: 1 | -1): void;
  /** Value j of a single line of reals. */
  getReal(line: Lines): Z;
  putReal(line: Lines, z: Z): void;
  /** Entry j of a table. */
  factor(table: Lines): Factor;
}

/** Writes a target's code for the lines of one work item. */
export interface LineWriter<Z> {
  readonly arithmetic: Arithmetic<Z>;
  readonly planner: Planner;
  table(factors: Factors): Lines;
  /** Work space for lines of length n. */
  scratch(n: number): Lines;
  /** Runs the body for j = 0 … count−1. Several rounds may run at once, so none may read what another writes. */
  forEachValue(count: number, body: (values: Values<Z>) => void): void;
  /** target = scale · Σ source_j exp(sign·2πi·jk/n), for a length with small factors. The two may be the same. */
  passes(n: number, sign: number, source: Lines, target: Lines, scale: number): void;
}

/** Bluestein (1970): with jk = (j² + k² − (k − j)²)/2 the transform is a convolution, done at a fast length. */
function bluestein<Z>(
  writer: LineWriter<Z>,
  n: number,
  sign: number,
  source: Lines,
  target: Lines,
  scale: number,
): void {
  const c = writer.arithmetic;
  const length = writer.planner.convolutionLength(n);
  const padded = writer.scratch(length);
  const [chirp, kernel] = [writer.table(chirpFactors(n)), writer.table(chirpKernelFactors(n, length))];
  const multiply = (count: number, from: Lines, table: Lines, to: Lines, by = 1): void =>
    writer.forEachValue(count, ({ get, put, factor }) => {
      const z = c.times(get(from), factor(table), sign);
      put(to, by === 1 ? z : c.scale(z, by));
    });

  multiply(n, source, chirp, padded);
  writer.forEachValue(length - n, ({ put }) => put(padded, c.zero, n));
  writer.passes(length, -1, padded, padded, 1);
  // The kernel is even, so the transform of its conjugate is the conjugate of its transform.
  multiply(length, padded, kernel, padded);
  writer.passes(length, 1, padded, padded, 1);
  multiply(n, padded, chirp, target, scale / length);
}

function fourier<Z>(writer: LineWriter<Z>, n: number, sign: number, source: Lines, target: Lines, scale: number): void {
  if (hasSmallFactors(n)) writer.passes(n, sign, source, target, scale);
  else bluestein(writer, n, sign, source, target, scale);
}

type Recipe = <Z>(writer: LineWriter<Z>, job: AxisTransform, source: Lines, target: Lines) => void;

const complex: Recipe = (writer, { points, inverse }, source, target) =>
  fourier(writer, points, inverse ? 1 : -1, source, target, inverse ? 1 / points : 1);

/** Where `walls.ts` does not serve, the sine transform is i/2 times the Fourier transform of the odd extension. */
const sine: Recipe = (writer, { points, inverse }, source, target) => {
  const c = writer.arithmetic;
  const last = points - 1;
  const odd = writer.scratch(2 * last);
  const clearEnds = (lines: Lines): void =>
    writer.forEachValue(1, ({ put }) => {
      put(lines, c.zero);
      put(lines, c.zero, last);
    });
  clearEnds(odd);
  writer.forEachValue(last - 1, ({ get, put }) => {
    const z = get(source, 1);
    put(odd, z, 1);
    put(odd, c.scale(z, -1), 2 * last - 1, -1);
  });
  fourier(writer, 2 * last, -1, odd, odd, 1);
  writer.forEachValue(last, ({ get, put }) => put(target, c.scaleByI(get(odd), inverse ? 1 / last : 0.5)));
  clearEnds(target);
};

/** The cosine transform is half the Fourier transform of the even extension. */
const cosine: Recipe = (writer, { points, inverse }, source, target) => {
  const last = points - 1;
  const even = writer.scratch(2 * last);
  writer.forEachValue(1, ({ get, put }) => put(even, get(source)));
  writer.forEachValue(last, ({ get, put }) => {
    const z = get(source, 1);
    put(even, z, 1);
    put(even, z, 2 * last - 1, -1);
  });
  fourier(writer, 2 * last, -1, even, even, inverse ? 1 / last : 0.5);
  writer.forEachValue(points, ({ get, put }) => put(target, get(even)));
};

/** An even count of reals is read as half as many complex values, and the two interleaved spectra are then separated. */
const evenReal: Recipe = (writer, { points, inverse }, source, target) => {
  const c = writer.arithmetic;
  const half = points / 2;
  const table = writer.table(realFactors(points));
  const untangle = (from: Lines, to: Lines, sign: number): void =>
    writer.forEachValue(half >> 1, ({ get, put, factor }) => {
      const [a, b] = [get(from, 1), c.conjugate(get(from, half - 1, -1))];
      const mixed = c.times(c.sub(a, b), factor(table), sign);
      put(to, c.add(b, mixed), 1);
      put(to, c.conjugate(c.sub(a, mixed)), half - 1, -1);
    });

  if (inverse) {
    writer.forEachValue(1, ({ get, put }) => {
      const [a, b] = [0, half].map((end) => c.realPart(get(source, end)));
      put(target, c.scale(c.plusMinusI(c.add(a, b), c.sub(a, b), 1)[0], 0.5));
    });
    untangle(source, target, 1);
    fourier(writer, half, 1, target, target, 1 / half);
  } else {
    fourier(writer, half, -1, source, target, 1);
    untangle(target, target, -1);
    writer.forEachValue(1, ({ get, put }) => {
      const z = get(target);
      const [sum, difference] = c.plusMinusI(z, z, -1).map(c.realPart);
      put(target, sum);
      put(target, difference, half);
    });
  }
};

/** An odd count has no such shortcut and takes a whole complex transform. */
const oddReal: Recipe = (writer, { points, inverse }, source, target) => {
  const full = writer.scratch(points);
  const modes = (points + 1) / 2;
  if (inverse) {
    writer.forEachValue(1, ({ get, put }) => put(full, get(source)));
    writer.forEachValue(modes - 1, ({ get, put }) => {
      const z = get(source, 1);
      put(full, z, 1);
      put(full, writer.arithmetic.conjugate(z), points - 1, -1);
    });
    fourier(writer, points, 1, full, full, 1 / points);
    writer.forEachValue(points, ({ get, putReal }) => putReal(target, get(full)));
  } else {
    writer.forEachValue(points, ({ getReal, put }) => put(full, getReal(source)));
    fourier(writer, points, -1, full, full, 1);
    writer.forEachValue(modes, ({ get, put }) => put(target, get(full)));
  }
};

export function writeTransform<Z>(writer: LineWriter<Z>, job: AxisTransform, source: Lines, target: Lines): void {
  const recipe = { complex, sine, cosine, real: job.points % 2 ? oddReal : evenReal }[job.kind];
  recipe(writer, job, source, target);
}

/** The bytes of one slab of shape (points, inner), in the source and in the target. */
export function slabBytes({ kind, inverse, points, inner }: AxisTransform): [source: number, target: number] {
  if (kind !== "real") return [16 * points * inner, 16 * points * inner];
  const [reals, modes] = [8 * points, 16 * ((points >> 1) + 1)];
  return inverse ? [modes, reals] : [reals, modes];
}

/** All of a job that its code depends on. */
export const transformKey = (
  { kind, inverse, points, inner, interleaved = 1, realSpacing, rows }: AxisTransform,
  isFilter: boolean,
): string => [kind, isFilter, inverse, points, inner, interleaved, realSpacing, rows].join(" ");
