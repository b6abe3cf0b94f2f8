/**
 * Prints the transform of a single line. Its first pass has adjacent points in the lanes, and splits the line into
 * `radix` shorter ones; a transposition in registers then gives each of those a lane, for the ordinary passes.
 */
import {
  butterfly,
  type Couple,
  type TargetExpression as Expression,
  type Factors,
  factors,
  type Lines,
  type Planner,
  range,
  transpose,
  unitRoot,
} from "@dispersive/kernel/internal";
import { countFrom, fetchAhead, loadComplex, storeComplex, WOVEN } from "./access.ts";
import { type PassContext, Passes } from "./passes.ts";

/** The cost of the transposition, in passes of radix 4. */
const TRANSPOSING = 0.7;
/** Longer lines make the first pass's factors from two short tables, which is as fast and saves memory. */
const TABULATED = 4096;

/** While a line of up to this many bytes is read, a later one is fetched: its many short runs would mislead the processor. */
const LONGEST_FETCHED = 2 ** 14;
/** That one lies at least this many bytes further on. */
const LEAD = 8192;

/** The radix that wastes the fewest lanes, on both sides of the transposition. */
function firstRadix(n: number, lanes: number, planner: Planner): number {
  const cost = (radix: number): number => {
    const length = n / radix;
    const [bundles, blocks] = [radix, length].map((count) => Math.ceil(count / lanes));
    const first = blocks * (radix * planner.passCost(radix) + bundles * lanes * TRANSPOSING);
    return first + bundles * length * planner.plan(length).cost;
  };
  return range(32)
    .map((j) => j + 1)
    .filter((radix) => n % radix === 0)
    .reduce((best, radix) => (cost(radix) < cost(best) ? radix : best));
}

/** exp(−2πi·pk/n) for k = 1 … radix−1 and the points p of some vectors: for each, the cosines and then the sines. */
function laneFactors(n: number, radix: number, lanes: number, vectors: number): Factors {
  const fill = (data: Float64Array): void => {
    for (let entry = 0; entry < vectors * (radix - 1); entry++) {
      const [first, k] = [lanes * Math.floor(entry / (radix - 1)), 1 + (entry % (radix - 1))];
      for (let lane = 0, at = 2 * lanes * entry; lane < lanes; lane++, at++) {
        [data[at], data[at + lanes]] = unitRoot(-(first + WOVEN(lane, lanes)) * k, n);
      }
    }
  };
  return { key: `lanes ${n} ${radix} ${vectors}`, count: vectors * (radix - 1) * lanes, fill };
}

export class LinePasses {
  private readonly radix: number;
  private readonly length: number;
  private readonly rest: Passes;
  private readonly fine: Lines;
  /** The factors of each vector's first point, if `fine` holds only those of the first vector. */
  private readonly coarse: Lines | undefined;

  constructor(
    private readonly context: PassContext,
    n: number,
  ) {
    const { lanes } = context.code;
    const radix = firstRadix(n, lanes, context.planner);
    this.radix = radix;
    this.length = n / radix;
    this.rest = new Passes(context, this.length, { most: radix, actual: radix, isRagged: radix % lanes > 0 });
    const vectors = Math.ceil(this.length / lanes);
    this.fine = context.table(laneFactors(n, radix, lanes, n > TABULATED ? 1 : vectors));
    const ofVector = (j: number): [number, number] =>
      unitRoot(-lanes * Math.floor(j / (radix - 1)) * (1 + (j % (radix - 1))), n);
    this.coarse =
      n > TABULATED ? context.table(factors(`vectors ${n} ${radix}`, vectors * (radix - 1), ofVector)) : undefined;
  }

  transform(sign: number, source: Lines, target: Lines, scale: number): void {
    this.split(sign, source);
    this.rest.transform(sign, this.rest.held, this.rest.stored(this.asModes(target)), scale);
  }

  filter(source: Lines, symbol: Lines, target: Lines, scale: number): void {
    const { rest } = this;
    this.split(-1, source);
    rest.filter(rest.held, rest.stored(this.asModes(symbol)), rest.held, scale);
    this.join(target);
  }

  /** Mode k of short line number c is mode c + radix·k of the whole. */
  private asModes({ address }: Lines): Lines {
    return { address, stride: 16 * this.radix };
  }

  private split(sign: number, source: Lines): void {
    const { code, arithmetic: c } = this.context;
    const bytes = 16 * this.radix * this.length;
    const ahead = bytes * Math.ceil(LEAD / bytes);
    code.loop(0, this.length, code.lanes, (p) => {
      const count = countFrom(code, p, this.length);
      const x = range(this.radix).map((j) => loadComplex(code, this.at(source, p, j), count, WOVEN));
      if (bytes <= LONGEST_FETCHED)
        for (const j of range(this.radix)) fetchAhead(code, `${this.at(source, p, j)} + ${ahead}`);
      const y = butterfly(c, x, sign);
      for (let first = 0; first < this.radix; first += code.lanes) {
        const square = range(code.lanes).map((j) =>
          y[first + j] ? this.turn(y[first + j], p, first + j, sign) : c.zero,
        );
        const held = this.rest.held({ first: `${first}L`, count: undefined }, p, 1);
        this.transposed(square).forEach((z, j) => void held.put(j, z));
      }
    });
  }

  /** The first pass in reverse. */
  private join(target: Lines): void {
    const { code, arithmetic: c } = this.context;
    code.loop(0, this.length, code.lanes, (p) => {
      const y: Couple[] = [];
      for (let first = 0; first < this.radix; first += code.lanes) {
        const held = this.rest.held({ first: `${first}L`, count: undefined }, p, 1);
        const square = this.transposed(range(code.lanes).map(held.get)).slice(0, this.radix - first);
        y.push(...square.map((z, j) => this.turn(z, p, first + j, 1)));
      }
      const count = countFrom(code, p, this.length);
      butterfly(c, y, 1).forEach((z, j) => void storeComplex(code, this.at(target, p, j), count, z, WOVEN));
    });
  }

  private at({ address }: Lines, p: Expression, j: number): Expression {
    return `${address} + 16 * ${p} + ${16 * j * this.length}`;
  }

  private turn(z: Couple, p: Expression, k: number, sign: number): Couple {
    if (k === 0) return z;
    const { code, arithmetic: c } = this.context;
    const { fine, coarse, radix } = this;
    const entry = `${fine.address} + ${coarse ? 0 : 16 * (radix - 1)} * ${p} + ${16 * code.lanes * (k - 1)}`;
    const factor: Couple = [code.vector(`AT(${entry})`), code.vector(`AT(${entry} + 8 * W)`)];
    if (!coarse) return c.times(z, factor, sign);
    const shift = `${coarse.address} + ${(16 * (radix - 1)) / code.lanes} * ${p} + ${16 * (k - 1)}`;
    return c.times(z, c.times(factor, [code.broadcast(shift), code.broadcast(`${shift} + 8`)], -1), sign);
  }

  /** The lanes are woven before and after. */
  private transposed(square: readonly Couple[]): Couple[] {
    const { code } = this.context;
    const order = range(code.lanes).map((lane) => WOVEN(lane, code.lanes));
    const [re, im] = [0, 1].map((part) =>
      transpose(
        code,
        order.map((j) => square[j][part]),
      ),
    );
    return range(code.lanes).map((j) => [re[order.indexOf(j)], im[order.indexOf(j)]]);
  }
}
