/**
 * The sine or cosine transform of real lines with n cells, as a Fourier transform of their odd or even extension x that
 * skips what the symmetry repeats. The extension is never formed. With 2n = RM and ω = exp(−πi/n), the modes r + Rm are
 * the transform of length M of
 *
 *     y_r[p] = ω^(pr) Σ_j x[p + Mj] exp(−2πi·jr/R).
 *
 * Mode 2n − k mirrors mode k, so r ≤ R/2 is enough. The modes are real, after a factor i for sines, so y_r[M − p] is the
 * conjugate of y_r[p], and p ≤ M/2 is enough. For the same reason y_r + i·y_(r+1) gives two sets of modes in one complex
 * transform. That leaves little over a quarter of the work on the extension. Every step is a butterfly or a rotation,
 * so errors grow as in a Fourier transform, and no line's rounding reaches another line.
 */
import type { AxisTransform } from "../engine.ts";
import { unitRoot } from "../roots.ts";
import { butterfly, range } from "./butterfly.ts";
import type { Couple } from "./complex.ts";
import { type Factors, factors, twiddleFactors } from "./factors.ts";
import { type LaneWriter, stepped, type Whole } from "./lanes.ts";
import type { Planner } from "./plan.ts";
import { negated, Simplifier, ZERO } from "./simplify.ts";
import type { Lines } from "./transforms.ts";
import type { Expression } from "./vectors.ts";

/** Of the lines in one vector, the points from `first` on. */
export type Port = (vector: Whole, first: Whole) => Slots;
export interface Slots {
  get(j: number): Expression;
  put(j: number, value: Expression): void;
}

/** The vectors of a work item. */
export interface Width {
  readonly most: number;
  readonly actual: Whole;
}

/** A real butterfly of this radix fills the registers as the largest complex one does. */
const LARGEST_RADIX = 32;
/** What it costs beyond a complex one of half the radix, in passes of radix 4: one more level of sums. */
const SEPARATING = 0.5;
/** Values this many slots apart would compete for the same cache sets, so one more is put between them. */
const CROWDED = 16;

function firstRadix(cells: number, planner: Planner): number {
  const cost = (half: number): number => {
    const length = cells / half;
    const first = ((length >> 1) + 1) * half * (Math.max(1, planner.passCost(half)) + SEPARATING);
    return first + Math.ceil((half + 1) / 2) * length * Math.max(1, planner.plan(length).cost);
  };
  const halves = range(LARGEST_RADIX / 2 + 1).filter((half) => cells % half === 0);
  return 2 * halves.reduce((best, half) => (cost(half) < cost(best) ? half : best));
}

/** scale · ω^(pr) for p ≤ M/2 and r ≤ R/2. */
function firstFactors(radix: number, length: number, scale: number): Factors {
  const sets = radix / 2 + 1;
  return factors(`symmetric ${radix} ${length} ${scale}`, ((length >> 1) + 1) * sets, (j) => {
    const [cos, sin] = unitRoot(-Math.floor(j / sets) * (j % sets), radix * length);
    return [scale * cos, scale * sin];
  });
}

/** A piece of one complex transform: its place in the work space, and the lowest mode that comes of it. */
interface Piece {
  readonly level: number;
  readonly address: Expression;
  readonly mode: Whole;
  /** Whether its imaginary part holds modes too. */
  readonly isPaired: boolean;
}

export class SymmetricPasses {
  private readonly cells: number;
  private readonly isOdd: boolean;
  /** R and M. */
  private readonly radix: number;
  private readonly length: number;
  private readonly radices: readonly number[];
  /** The length of the pieces that each complex pass leaves. */
  private readonly lengths: readonly number[];
  private readonly work: Expression;
  /** The bytes of the work space for one complex transform, and for all those of one vector. */
  private readonly pairBytes: number;
  private readonly vectorBytes: number;

  constructor(
    private readonly writer: LaneWriter,
    { kind, points }: AxisTransform,
    private readonly width: Width,
  ) {
    this.cells = points - 1;
    this.isOdd = kind === "sine";
    this.radix = firstRadix(this.cells, writer.planner);
    this.length = (2 * this.cells) / this.radix;
    this.radices = this.length === 1 ? [1] : writer.planner.plan(this.length).radices;
    this.lengths = this.radices.map((_, level) => this.radices.slice(level + 1).reduce((a, b) => a * b, 1));
    this.pairBytes = this.offsetOf(this.length) | this.slotBytes;
    this.vectorBytes = (Math.ceil((this.radix / 2 + 1) / 2) * this.pairBytes) | this.slotBytes;
    this.work = writer.reserve(width.most * this.vectorBytes);
  }

  /** All of the source is read before any of the target is written. */
  transform(inverse: boolean, source: Port, target: Port): void {
    const { writer, work, pairBytes, cells } = this;
    const table = writer.table(firstFactors(this.radix, this.length, inverse ? 1 / cells : 1 / 2));
    this.firstPass(source, table, 0);
    if (this.length > 1) writer.loop(1, (this.length >> 1) + 1, (p) => this.firstPass(source, table, p));

    const piece = (pair: Whole, isPaired: boolean): void => {
      const [address, mode] = [stepped(writer, work, [pair, pairBytes]), writer.whole("mul", pair, 2)];
      this.descend(target, { level: 0, address, mode, isPaired });
    };
    const sets = this.radix / 2 + 1;
    writer.loop(0, sets >> 1, (pair) => piece(pair, true));
    if (sets % 2) piece(sets >> 1, false);
    if (!this.isOdd) return;
    this.forEachVector((vector, terms) => {
      for (const end of [0, cells]) target(vector, end).put(0, terms.valueOf(ZERO));
    });
  }

  private firstPass(source: Port, table: Lines, p: Whole): void {
    const { writer, radix, length, isOdd } = this;
    const half = radix / 2;
    const row = { ...table, address: stepped(writer, table.address, [p, (half + 1) * table.stride]) };
    const mirror = stepped(writer, length, [p, -1]);
    const places = (p === 0 ? [p] : [p, mirror]).map((index) => this.addressOf(this.work, index));
    this.forEachVector((vector, terms) => {
      const c = terms.arithmetic;
      const [up, down] = [source(vector, p), source(vector, mirror)];
      const direct = range(half).map((j) => (isOdd && p === 0 && j === 0 ? ZERO : up.get(j * length)));
      const mirrored = range(half).map((j) => {
        if (p === 0 && j < half - 1) return direct[j + 1];
        return isOdd && p === 0 ? ZERO : down.get(j * length);
      });
      const extension = [...direct, ...mirrored.reverse().map((x) => (isOdd ? negated(x) : x))];
      const sums = butterfly(
        c,
        extension.map((x): Couple => (isOdd ? [ZERO, x] : [x, ZERO])),
        -1,
      );
      const y = (r: number): Couple => {
        if (r > half) return c.zero;
        const [cos, sin] = writer.factor(row, r);
        return c.times(sums[r], [cos, p === 0 || r === 0 ? ZERO : sin], -1);
      };
      const addresses = places.map((place) => stepped(writer, place, [vector, this.vectorBytes]));
      for (let r = 0; r <= half; r += 2) {
        const [plus, minus] = c.plusMinusI(y(r), y(r + 1), 1);
        const values = [plus, c.conjugate(minus)];
        for (const [j, address] of addresses.entries()) this.hold(terms, address, (r / 2) * this.pairBytes, values[j]);
      }
    });
  }

  /** The complex passes decimate in frequency, in place and depth first. */
  private descend(target: Port, piece: Piece): void {
    const { writer } = this;
    const { level, address, mode } = piece;
    const [radix, length] = [this.radices[level], this.lengths[level]];
    if (length === 1) {
      this.lastPass(target, piece);
      return;
    }
    const table = writer.table(twiddleFactors(radix * length, radix));
    const pass = (p: Whole): void => {
      const row = { ...table, address: stepped(writer, table.address, [p, (radix - 1) * table.stride]) };
      const place = this.addressOf(address, p);
      this.forEachVector((vector, terms) => {
        const c = terms.arithmetic;
        const at = stepped(writer, place, [vector, this.vectorBytes]);
        const x = range(radix).map((j) => this.held(at, this.offsetOf(j * length)));
        for (const [k, z] of butterfly(c, x, -1).entries())
          this.hold(
            terms,
            at,
            this.offsetOf(k * length),
            k === 0 || p === 0 ? z : c.times(z, writer.factor(row, k - 1), -1),
          );
      });
    };
    pass(0);
    writer.loop(1, length, pass);
    writer.loop(0, radix, (k) =>
      this.descend(target, {
        ...piece,
        level: level + 1,
        address: stepped(writer, address, [k, this.offsetOf(length)]),
        mode: stepped(writer, mode, [k, (2 * this.cells) / radix / length]),
      }),
    );
  }

  private lastPass(target: Port, { level, address, mode, isPaired }: Piece): void {
    const { writer } = this;
    const radix = this.radices[level];
    const gap = (2 * this.cells) / radix;
    const parts = isPaired ? 2 : 1;
    const mirror = stepped(writer, gap + 1 - parts, [mode, -1]);
    this.forEachVector((vector, terms) => {
      const at = stepped(writer, address, [vector, this.vectorBytes]);
      const x = range(radix).map((j) => this.held(at, this.offsetOf(j)));
      const [up, down] = [target(vector, mode), target(vector, mirror)];
      for (const [k, z] of butterfly(terms.arithmetic, x, -1).entries()) {
        for (const part of range(parts)) {
          const [value, image] = [z[part], this.isOdd ? negated(z[part]) : z[part]].map((term) => terms.valueOf(term));
          const direct = (): void => up.put(k * gap + part, value);
          const mirrored = (): void => down.put((radix - 1 - k) * gap + parts - 1 - part, image);
          // The middle output of an odd radix may lie on either side of the last mode.
          if (2 * k + 1 === radix) writer.code.branch(writer.whole("less", mode, gap / 2 + 1 - part), direct, mirrored);
          else (2 * k < radix ? direct : mirrored)();
        }
      }
    });
  }

  private forEachVector(body: (vector: Whole, terms: Simplifier) => void): void {
    const { writer, width } = this;
    if (width.most === 1) body(0, new Simplifier(writer.code));
    else writer.loop(0, width.actual, (vector) => body(vector, new Simplifier(writer.code)));
  }

  /** A slot of the work space holds a vector of real parts and one of imaginary parts. */
  private get slotBytes(): number {
    return 16 * this.writer.lanes;
  }

  private get paddedLengths(): number[] {
    return this.lengths.filter((length) => length % CROWDED === 0);
  }

  private offsetOf(index: number): number {
    return this.slotBytes * this.paddedLengths.reduce((place, length) => place + Math.floor(index / length), index);
  }

  private addressOf(base: Expression, index: Whole): Expression {
    const counts = [index, ...this.paddedLengths.map((length) => this.writer.whole("div", index, length))];
    return stepped(this.writer, base, ...counts.map((count): [Whole, number] => [count, this.slotBytes]));
  }

  private held(address: Expression, offset: number): Couple {
    const { writer } = this;
    return [writer.load(address, offset, writer.lanes), writer.load(address, offset + 8 * writer.lanes, writer.lanes)];
  }

  private hold(terms: Simplifier, address: Expression, offset: number, z: Couple): void {
    const { writer } = this;
    for (const part of [0, 1])
      writer.store(address, offset + 8 * writer.lanes * part, writer.lanes, terms.valueOf(z[part]));
  }
}
