/** Real lines side by side, one in each lane of a vector. A complex line is two of them. */
import { range } from "./butterfly.ts";
import type { Factor } from "./complex.ts";
import type { Factors } from "./factors.ts";
import type { Planner } from "./plan.ts";
import type { Lines } from "./transforms.ts";
import type { Expression, Target } from "./vectors.ts";

/** A whole number or an address. */
export type Whole = Expression | number;
export type WholeOperation = "add" | "mul" | "div" | "min" | "less";

/** What a target supplies for such lines. Addresses and offsets are in bytes. */
export interface LaneWriter {
  readonly code: Target;
  readonly lanes: number;
  readonly planner: Planner;
  table(factors: Factors): Lines;
  /** Work space for one item. */
  reserve(bytes: number): Expression;
  /** On numbers that are not negative, except for `add` and `mul`. */
  whole(operation: WholeOperation, a: Whole, b: Whole): Expression;
  /** Runs the body for a counter from `from` up to `to`, which must be larger. */
  loop(from: Whole, to: Whole, body: (counter: Expression) => void): void;
  /** Fills the first `count` lanes, and touches no memory beyond them. */
  load(address: Expression, offset: number, count: number): Expression;
  store(address: Expression, offset: number, count: number, value: Expression): void;
  /** An entry of a table, in every lane. */
  factor(table: Lines, entry: number): Factor;
  /** The vector whose lane l is lane `pick(l)` of `a` and `b` laid end to end. */
  shuffle(a: Expression, b: Expression, pick: (lane: number) => number): Expression;
}

/** base + Σ count·step */
export function stepped(writer: LaneWriter, base: Whole, ...steps: readonly [Whole, number][]): Expression {
  const terms = steps.map(([count, step]) => writer.whole("mul", count, step));
  return terms.reduce<Whole>((sum, term) => writer.whole("add", sum, term), base) as Expression;
}

/** `count` reals in memory. With a spacing of 2 they are the real parts of complex values, whose imaginary parts are written as 0. */
export interface Run {
  readonly count: number;
  readonly spacing: number;
}

const halvesOf = ({ lanes }: LaneWriter, count: number): number[] =>
  [Math.min(lanes, 2 * count), 2 * count - lanes].filter((part) => part > 0);

export function loadRun(writer: LaneWriter, address: Expression, offset: number, { count, spacing }: Run): Expression {
  if (spacing === 1) return writer.load(address, offset, count);
  const [low, high = low] = halvesOf(writer, count).map((part, j) =>
    writer.load(address, offset + 8 * writer.lanes * j, part),
  );
  return writer.shuffle(low, high, (lane) => 2 * lane);
}

export function storeRun(writer: LaneWriter, address: Expression, offset: number, run: Run, value: Expression): void {
  const { lanes, code } = writer;
  if (run.spacing === 1) writer.store(address, offset, run.count, value);
  else {
    for (const [j, part] of halvesOf(writer, run.count).entries()) {
      const pick = (lane: number): number => ((j * lanes + lane) >> 1) + (lane % 2) * lanes;
      writer.store(address, offset + 8 * lanes * j, part, writer.shuffle(value, code.operations.constant(0), pick));
    }
  }
}

/** Transposes a square in registers. Its entries take lanes/vectors.length lanes each. */
export function transpose(writer: Pick<LaneWriter, "lanes" | "shuffle">, vectors: readonly Expression[]): Expression[] {
  const { lanes } = writer;
  let rows = [...vectors];
  for (let gap = 1; gap < rows.length; gap *= 2) {
    const [old, bit] = [rows, (gap * lanes) / rows.length];
    rows = range(old.length).map((j) =>
      j & gap
        ? writer.shuffle(old[j - gap], old[j], (lane) => (lane & bit ? lanes + lane : lane + bit))
        : writer.shuffle(old[j], old[j + gap], (lane) => (lane & bit ? lanes + lane - bit : lane)),
    );
  }
  return rows;
}
