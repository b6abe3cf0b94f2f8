/**
 * Prints the passes of a transform in which each lane holds another line, so that no pass needs a shuffle. They
 * decimate in frequency, in place and depth first: once a pass has split the lines, each piece is finished while it is
 * in the cache. Whole vectors move, so putting the results in order costs nothing.
 */
import {
  type Arithmetic,
  butterfly,
  type Couple,
  type TargetExpression as Expression,
  type Factor,
  type Factors,
  type Lines,
  type Planner,
  range,
  twiddleFactors,
} from "@dispersive/kernel/internal";
import { type Count, countFrom, fetchAhead, loadComplex, storeComplex, WOVEN } from "./access.ts";
import type { Source } from "./source.ts";

/** What the passes need of the function that they are part of. */
export interface PassContext {
  readonly code: Source;
  readonly arithmetic: Arithmetic<Couple>;
  readonly planner: Planner;
  table(factors: Factors): Lines;
  /** Work space that lasts for one transform. */
  workSpace(bytes: number): Expression;
}

/** The lines that are transformed together, in bundles of one vector's width. */
export interface Width {
  readonly most: number;
  /** How many there are in this work item. */
  readonly actual: Expression | number;
  /** Whether a bundle may be short of lines. */
  readonly isRagged: boolean;
}

/** The lines from number `first` on. */
interface Bundle {
  readonly first: Expression;
  readonly count: Count;
}

/** The values number `start + j·gap` of a bundle, for one butterfly. The next will begin `ahead` values further on. */
type Port = (bundle: Bundle, start: Expression, gap: number, ahead?: number) => Slots;
interface Slots {
  get(j: number): Couple;
  put(j: number, z: Couple): void;
}

/** A piece of the lines: where it begins, and the lowest mode that comes of it. */
interface Piece {
  readonly level: number;
  readonly start: Expression;
  readonly mode: Expression;
}

/** Values this many vectors apart would compete for the same cache sets, so one more is put between them. */
const CROWDED = 16;
/** Columns that span this much are fetched a butterfly ahead. The processor cannot foresee their short, scattered runs. */
export const FAR_BYTES: number = 8 * 2 ** 20;

export class Passes {
  private readonly radices: readonly number[];
  /** The length of the pieces that each pass leaves. */
  private readonly lengths: readonly number[];
  private readonly twiddles: readonly Lines[];
  private readonly work: Expression;
  /** The vectors that the work space has for each bundle. */
  private readonly span: number;

  constructor(
    private readonly context: PassContext,
    private readonly n: number,
    private readonly width: Width,
  ) {
    const { lanes } = context.code;
    this.radices = n === 1 ? [1] : context.planner.plan(n).radices;
    this.lengths = this.radices.map((_, level) => this.radices.slice(level + 1).reduce((a, b) => a * b, 1));
    this.twiddles = this.radices
      .slice(0, -1)
      .map((radix, level) => context.table(twiddleFactors(radix * this.lengths[level], radix)));
    this.span = this.place(Math.ceil(n / lanes) * lanes) | 1;
    this.work = context.workSpace(16 * lanes * this.span * Math.ceil(width.most / lanes));
  }

  /** The work space, in which real and imaginary parts lie apart. */
  readonly held: Port = ({ first }, start, gap): Slots => {
    const { code } = this.context;
    const { lanes } = code;
    const place = [start, ...this.paddedLengths.map((length) => `(unsigned long)${start} / ${length}`)].join(" + ");
    const base = code.address(`${this.work} + ${16 * this.span} * ${first} + ${16 * lanes} * (${place})`);
    const at = (j: number, part: number): Expression => `AT(${base} + ${8 * lanes * (2 * this.place(j * gap) + part)})`;
    return {
      get: (j): Couple => [code.vector(at(j, 0)), code.vector(at(j, 1))],
      put: (j, z): void => code.emit(...z.map((value, part) => `${at(j, part)} = ${value};`)),
    };
  };

  /** Lines in an array, which may be in pieces that are interleaved. */
  stored({ address, stride }: Lines, interleaved = 1): Port {
    const { code } = this.context;
    const isFar = stride * this.n >= FAR_BYTES && stride > 16 * this.width.most;
    const piece = this.n / interleaved;
    const rowOf = (point: Expression): Expression => `(${point} % ${piece} * ${interleaved} + ${point} / ${piece})`;
    return ({ first, count }, start, gap, ahead = 0): Slots => {
      const base = code.address(`${address} + 16 * ${first}${interleaved > 1 ? "" : ` + ${stride}L * ${start}`}`);
      const visit = (j: number): Expression => {
        const offset =
          interleaved > 1 ? `${stride}L * ${rowOf(`(unsigned long)(${start} + ${j * gap})`)}` : j * gap * stride;
        const at = `${base} + ${offset}`;
        if (isFar && ahead > 0) fetchAhead(code, `${at} + ${ahead * interleaved * stride}`);
        return at;
      };
      return {
        get: (j): Couple => loadComplex(code, visit(j), count, WOVEN),
        put: (j, z): void => storeComplex(code, visit(j), count, z, WOVEN),
      };
    };
  }

  transform(sign: number, source: Port, target: Port, scale: number): void {
    const c = this.context.arithmetic;
    this.descend(sign, source, undefined, (x, bundle, { mode }) => {
      const modes = target(bundle, mode, this.n / x.length, this.modeStep);
      butterfly(c, x, sign).forEach((z, k) => void modes.put(k, scale === 1 ? z : c.scale(z, scale)));
    });
  }

  /** target = scale · n · F⁻¹[symbol · F source]. The spectrum never leaves the registers. */
  filter(source: Port, symbol: Port, target: Port, scale: number): void {
    const c = this.context.arithmetic;
    this.descend(-1, source, target, (x, bundle, { level, start, mode }) => {
      const factors = symbol(bundle, mode, this.n / x.length, this.modeStep);
      const y = butterfly(c, x, -1).map((z, k) => c.times(z, factors.get(k), -1));
      const values = (level === 0 ? target : this.held)(bundle, start, 1);
      butterfly(c, y, 1).forEach((z, j) => void values.put(j, c.scale(z, scale)));
    });
  }

  /** The gap between the modes of two successive pieces in the last pass. */
  private get modeStep(): number {
    return this.radices.length > 1 ? this.n / (this.lengths.at(-3) ?? this.n) : 0;
  }

  private get paddedLengths(): number[] {
    return this.lengths.filter((length) => length % CROWDED === 0);
  }

  private place(index: number): number {
    return this.paddedLengths.reduce((place, length) => place + Math.floor(index / length), index);
  }

  private forEachBundle(body: (bundle: Bundle) => void): void {
    const { code } = this.context;
    const { actual, isRagged } = this.width;
    code.loop(0, actual, code.lanes, (first) =>
      body({ first, count: isRagged ? countFrom(code, first, actual) : undefined }),
    );
  }

  /**
   * @param back Where the passes in reverse, on the way up, leave their result; without it there are none.
   * @param finish Does the last pass, given its inputs.
   */
  private descend(
    sign: number,
    source: Port,
    back: Port | undefined,
    finish: (x: Couple[], bundle: Bundle, piece: Piece) => void,
    piece: Piece = { level: 0, start: "0", mode: "0" },
  ): void {
    const { code, arithmetic: c } = this.context;
    const { level, start, mode } = piece;
    const [radix, length] = [this.radices[level], this.lengths[level]];
    if (length === 1) {
      this.forEachBundle((bundle) => finish(range(radix).map(source(bundle, start, 1).get), bundle, piece));
      return;
    }
    const pass = (from: Port, to: Port, direction: number, turnsFirst: boolean): void =>
      code.loop(0, length, 1, (p) => {
        const table = code.address(`${this.twiddles[level].address} + ${16 * (radix - 1)} * ${p}`);
        const twiddle = (k: number): Factor => [
          code.broadcast(`${table} + ${16 * k - 16}`),
          code.broadcast(`${table} + ${16 * k - 8}`),
        ];
        const turn = (z: Couple, k: number): Couple => (k === 0 ? z : c.times(z, twiddle(k), direction));
        const first = code.long(`${start} + ${p}`);
        this.forEachBundle((bundle) => {
          const [inputs, outputs] = [from, to].map((port) => port(bundle, first, length, 1));
          const x = range(radix).map((j) => (turnsFirst ? turn(inputs.get(j), j) : inputs.get(j)));
          butterfly(c, x, direction).forEach((z, k) => void outputs.put(k, turnsFirst ? z : turn(z, k)));
        });
      });

    pass(source, this.held, sign, false);
    code.loop(0, radix, 1, (k) =>
      this.descend(sign, this.held, back && this.held, finish, {
        level: level + 1,
        start: code.long(`${start} + ${length} * ${k}`),
        mode: code.long(`${mode} + ${this.n / radix / length} * ${k}`),
      }),
    );
    if (back) pass(this.held, back, -sign, true);
  }
}
