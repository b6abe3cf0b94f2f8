/** Prints the transform of every line along one axis. */
import {
  type Arithmetic,
  type AxisTransform,
  type Couple,
  type TargetExpression as Expression,
  type Factors,
  isSymmetric,
  type Lines,
  type LineWriter,
  Planner,
  slabBytes,
  split,
  symmetricItems,
  type Values,
  writeSymmetric,
  writeTransform,
} from "@dispersive/kernel/internal";
import {
  CACHE_LINE,
  countFrom,
  loadComplex,
  loadReals,
  loadReversed,
  storeComplex,
  storeReals,
  storeReversed,
} from "./access.ts";
import { laneWriter } from "./lanes.ts";
import { LinePasses } from "./line.ts";
import { FAR_BYTES, type PassContext, Passes, type Width } from "./passes.ts";
import { Source } from "./source.ts";

/** The words of a transform's parameter block. The addresses of its tables follow them. */
const WORD = { source: 0, target: 1, symbol: 2, tables: 3 } as const;

const SMALL_RADICES = { 2: 0.8, 3: 0.9, 4: 1, 5: 1.25, 6: 1.3, 7: 1.55, 8: 1.4 };
/** Processors with eight lanes have the 32 registers that larger radices need. */
const PLANNERS = {
  narrow: new Planner(SMALL_RADICES),
  wide: new Planner({ ...SMALL_RADICES, 9: 1.65, 10: 1.7, 12: 1.75, 15: 2.3, 16: 1.9 }),
};

abstract class Writer implements LineWriter<Couple>, PassContext {
  readonly arithmetic: Arithmetic<Couple>;
  readonly planner: Planner;
  readonly tables: Factors[] = [];
  /** The bytes of the lines that `scratch` has given out. The work space of the passes lies above them. */
  linesBytes = 0;
  workBytes = 0;

  constructor(
    readonly code: Source,
    private readonly columns: number,
  ) {
    this.arithmetic = split(code);
    this.planner = code.lanes === 8 ? PLANNERS.wide : PLANNERS.narrow;
  }

  abstract forEachValue(count: number, body: (values: Values<Couple>) => void): void;
  abstract passes(n: number, sign: number, source: Lines, target: Lines, scale: number): void;
  /** target = F⁻¹[symbol · F source], for a length with small factors. */
  abstract filter(n: number, source: Lines, symbol: Lines, target: Lines): void;

  table(factors: Factors): Lines {
    const known = this.tables.findIndex(({ key }) => key === factors.key);
    const word = WORD.tables + (known >= 0 ? known : this.tables.push(factors) - 1);
    return { address: this.code.address(`words[${word}].address`), stride: 16 };
  }

  scratch(n: number): Lines {
    const address = this.code.address(`scratch + ${this.linesBytes}`);
    this.linesBytes += CACHE_LINE * (Math.ceil((16 * n * this.columns) / CACHE_LINE) + 5);
    return { address, stride: 16 * this.columns };
  }

  workSpace(bytes: number): Expression {
    this.workBytes = Math.max(this.workBytes, bytes);
    return this.code.address("scratch + LINES_BYTES");
  }
}

/** For an axis with others after it: the lanes hold adjacent columns. */
class ColumnWriter extends Writer {
  constructor(
    code: Source,
    private readonly width: Width,
    private readonly interleaved?: number,
  ) {
    super(code, width.most);
  }

  forEachValue(count: number, body: (values: Values<Couple>) => void): void {
    const { code, width } = this;
    const notReal = (): never => {
      throw new RangeError("A real transform runs along the last axis.");
    };
    code.loop(0, count, 1, (j) =>
      code.loop(0, width.actual, code.lanes, (column) => {
        const lanes = width.isRagged ? countFrom(code, column, width.actual) : undefined;
        const at = ({ address, stride }: Lines, first = 0, direction = 1): Expression =>
          `${address} + ${stride} * (${first} + ${direction} * ${j}) + 16 * ${column}`;
        body({
          get: (...place) => loadComplex(code, at(...place), lanes),
          put: (lines, z, ...place) => storeComplex(code, at(lines, ...place), lanes, z),
          getReal: notReal,
          putReal: notReal,
          factor: ({ address }) => [
            code.broadcast(`${address} + 16 * ${j}`),
            code.broadcast(`${address} + 16 * ${j} + 8`),
          ],
        });
      }),
    );
  }

  passes(n: number, sign: number, source: Lines, target: Lines, scale: number): void {
    const passes = new Passes(this, n, this.width);
    passes.transform(sign, passes.stored(source), passes.stored(target), scale);
  }

  filter(n: number, source: Lines, symbol: Lines, target: Lines): void {
    const passes = new Passes(this, n, this.width);
    const [from, to] = [source, target].map((lines) => passes.stored(lines, this.interleaved));
    passes.filter(from, passes.stored(symbol), to, 1 / n);
  }
}

/** For the last axis: the lanes hold adjacent points of one line. */
class RowWriter extends Writer {
  constructor(code: Source) {
    super(code, 1);
  }

  forEachValue(count: number, body: (values: Values<Couple>) => void): void {
    const { code } = this;
    const visit = (j: Expression, lanes: Expression | undefined): void => {
      const at = ({ address }: Lines, first = 0, direction = 1): Expression =>
        `${address} + 16 * (${first} + ${direction} * ${j})`;
      body({
        get: (lines, first, direction = 1) =>
          (direction > 0 ? loadComplex : loadReversed)(code, at(lines, first, direction), lanes),
        put: (lines, z, first, direction = 1) =>
          (direction > 0 ? storeComplex : storeReversed)(code, at(lines, first, direction), lanes, z),
        getReal: ({ address }) => [loadReals(code, `${address} + 8 * ${j}`, lanes), this.arithmetic.zero[1]],
        putReal: ({ address }, [re]) => storeReals(code, `${address} + 8 * ${j}`, lanes, re),
        factor: (table) => loadComplex(code, at(table), lanes),
      });
    };
    const whole = count - (count % code.lanes);
    if (whole > 0) code.loop(0, whole, code.lanes, (j) => visit(j, undefined));
    if (whole < count) visit(`${whole}L`, `${count - whole}`);
  }

  passes(n: number, sign: number, source: Lines, target: Lines, scale: number): void {
    new LinePasses(this, n).transform(sign, source, target, scale);
  }

  filter(n: number, source: Lines, symbol: Lines, target: Lines): void {
    new LinePasses(this, n).filter(source, symbol, target, 1 / n);
  }
}

/** Adjacent columns go together, so that each visit to a row takes several cache lines, while the work space stays in the cache. */
function columnsOf({ inner, points }: AxisTransform, lanes: number): number {
  if (inner === 1) return 1;
  const [wanted, room] = 16 * points * inner >= FAR_BYTES ? [128, 2 ** 15] : [32, 2 ** 14];
  const most = Math.max(8, Math.min(wanted, room / points));
  return lanes * Math.ceil(inner / Math.ceil(inner / most) / lanes);
}

export interface TransformSource {
  readonly text: string;
  /** Their addresses follow those of the source, the target and the symbol in the parameter block. */
  readonly tables: readonly Factors[];
  readonly scratchBytes: number;
  /** The work items in so many slabs. Each is one line, or a group of adjacent ones. */
  items(outer: number): number;
}

function sourceOf({ code, tables, linesBytes, workBytes }: Writer, items: TransformSource["items"]): TransformSource {
  const text = `#define LINES_BYTES ${linesBytes}\n${code.kernel()}`;
  return { text, tables, scratchBytes: linesBytes + workBytes, items };
}

function sourceBetweenWalls(job: AxisTransform, isFilter: boolean, code: Source): TransformSource {
  const writer = new RowWriter(code);
  const [source, target, symbol] = [WORD.source, WORD.target, WORD.symbol].map((word) =>
    code.address(`words[${word}].address`),
  );
  code.loop("from", "to", 1, (item) =>
    writeSymmetric(laneWriter(writer), job, isFilter, item, [source, target, symbol]),
  );
  return sourceOf(writer, (outer) => symmetricItems({ ...job, outer }, code.lanes));
}

/** @param isFilter Multiply by a symbol after the transform, and transform back. */
export function transformSource(job: AxisTransform, isFilter: boolean, lanes: number): TransformSource {
  const { points, inner } = job;
  const code = new Source(lanes);
  // A lone line would leave most lanes of the symmetric passes empty, but fills them all on its extension.
  const isLone = inner === 1 && !job.rows && !job.realSpacing && !isFilter;
  if (isSymmetric(job) && !isLone) return sourceBetweenWalls(job, isFilter, code);
  const columns = columnsOf(job, lanes);
  const groups = Math.ceil(inner / columns);
  const actual = groups === 1 ? inner : inner % columns ? "width" : columns;
  const writer =
    inner === 1
      ? new RowWriter(code)
      : new ColumnWriter(code, { most: columns, actual, isRagged: inner % lanes > 0 }, job.interleaved);

  code.loop("from", "to", 1, (item) => {
    const first = code.long(`${item} % ${groups} * ${columns}`);
    if (actual === "width") code.emit(`long width = smaller(${columns}, ${inner} - ${first});`);
    const [source, target, symbol] = [WORD.source, WORD.target, WORD.symbol].map((word, j) => ({
      address: code.address(`words[${word}].address + ${item} / ${groups} * ${slabBytes(job)[j % 2]} + 16 * ${first}`),
      stride: 16 * inner,
    }));
    if (isFilter) writer.filter(points, source, symbol, target);
    else writeTransform(writer, job, source, target);
  });
  return sourceOf(writer, (outer) => outer * groups);
}
