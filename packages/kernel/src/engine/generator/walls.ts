/**
 * Brings the lines of a sine or cosine transform into the lanes. A vector that would reach beyond the lines overlaps
 * its neighbour instead: both are read before either is written, and a line's result does not depend on its lane.
 */
import type { AxisTransform } from "../engine.ts";
import { range } from "./butterfly.ts";
import { type LaneWriter, loadRun, type Run, stepped, storeRun, transpose } from "./lanes.ts";
import { hasSmallFactors } from "./plan.ts";
import { type Port, type Slots, SymmetricPasses } from "./symmetric.ts";
import type { Expression } from "./vectors.ts";

type Arrays = readonly [source: Expression, target: Expression, symbol: Expression];

/** Whether the job can take the symmetric passes. Other lengths need Bluestein's convolution, on the whole extension. */
export const isSymmetric = ({ kind, points }: AxisTransform): boolean =>
  (kind === "sine" || kind === "cosine") && hasSmallFactors(points - 1);

/** The real lines in one line of the job. */
const partsOf = ({ realSpacing }: AxisTransform): number => (realSpacing ? 1 : 2);

/** Rows are transposed if it takes several of them to fill a vector. */
const rowsInVector = (job: AxisTransform, lanes: number): number => (job.rows ? lanes / partsOf(job) : 1);

/**
 * Adjacent columns go together, so that each visit to a row takes several cache lines, while the work space stays in the
 * cache. Only large grids need long visits. There are always two vectors or more, so that the last has one to overlap.
 */
function vectorsInItem({ points, inner }: AxisTransform, lanes: number): number {
  const [wanted, room] = [points * inner >= 2 ** 19 ? 128 : lanes === 8 ? 16 : 32, 2 ** 15];
  return Math.floor(Math.max(16, Math.min(wanted, room / points)) / lanes);
}

const vectorsOf = (job: AxisTransform, lanes: number): number => Math.ceil((partsOf(job) * job.inner) / lanes);

/** A work item is a group of adjacent columns, or the rows of one vector. */
export function symmetricItems(job: AxisTransform, lanes: number): number {
  const { outer, rows = 1 } = job;
  const together = rowsInVector(job, lanes);
  if (together > 1) return (outer / rows) * Math.ceil(rows / together);
  return outer * Math.ceil(vectorsOf(job, lanes) / vectorsInItem(job, lanes));
}

/** The slab of an item, and its number in that slab. */
function locate(writer: LaneWriter, item: Expression, itemsInSlab: number): [Expression, Expression] {
  const slab = writer.whole("div", item, itemsInSlab);
  return [slab, stepped(writer, item, [slab, -itemsInSlab])];
}

/** Work space in which the points of each vector follow each other. */
function buffer(writer: LaneWriter, points: number, vectors: number): Port {
  const { lanes } = writer;
  const [bytes, span] = [8 * lanes, points | 1];
  const start = writer.reserve(bytes * span * vectors);
  return (vector, first): Slots => {
    const address = stepped(writer, start, [first, bytes], [vector, bytes * span]);
    return {
      get: (j) => writer.load(address, j * bytes, lanes),
      put: (j, value) => writer.store(address, j * bytes, lanes, value),
    };
  };
}

/** Multiplies what is put by the symbol. The two parts of a complex value lie in adjacent lanes. */
function multiplying(writer: LaneWriter, port: Port, symbol: Port, isComplex: boolean): Port {
  const { add, sub, mul } = writer.code.operations;
  const { lanes } = writer;
  const product = (z: Expression, factor: Expression): Expression => {
    if (!isComplex) return mul(z, factor);
    const [re, im] = [0, 1].map((part) => writer.shuffle(factor, factor, (lane) => (lane & ~1) + part));
    const swapped = writer.shuffle(z, z, (lane) => lane ^ 1);
    const [a, b] = [mul(z, re), mul(swapped, im)].map((value) => writer.code.vector(value));
    return writer.shuffle(sub(a, b), add(a, b), (lane) => lane + (lane % 2) * lanes);
  };
  return (vector, first): Slots => {
    const [{ get, put }, factors] = [port(vector, first), symbol(vector, first)];
    return { get, put: (j, value) => put(j, product(value, factors.get(j))) };
  };
}

function writeColumns(
  writer: LaneWriter,
  job: AxisTransform,
  isFilter: boolean,
  item: Expression,
  arrays: Arrays,
): void {
  const { lanes } = writer;
  const { points, realSpacing } = job;
  const [lines, vectors] = [partsOf(job) * job.inner, vectorsOf(job, lanes)];
  const groups = Math.ceil(vectors / vectorsInItem(job, lanes));
  const most = Math.ceil(vectors / groups);
  const [slab, group] = locate(writer, item, groups);
  // The last group is a largest one, so the vector that it overlaps is its own.
  const [begin, end] = [group, writer.whole("add", group, 1)].map((j) =>
    writer.whole("div", writer.whole("mul", j, vectors), groups),
  );
  const count = Math.min(lanes, lines);
  const [source, target, symbol] = arrays.map((array, which): Port => {
    const run = { count, spacing: realSpacing?.[which] ?? 1 };
    const stride = 8 * run.spacing * lines;
    const start = stepped(writer, array, [slab, stride * points]);
    return (vector, first): Slots => {
      const line = writer.whole("min", writer.whole("mul", writer.whole("add", begin, vector), lanes), lines - count);
      const address = stepped(writer, start, [first, stride], [line, 8 * run.spacing]);
      return {
        get: (j) => loadRun(writer, address, j * stride, run),
        put: (j, value) => storeRun(writer, address, j * stride, run, value),
      };
    };
  });
  const passes = new SymmetricPasses(writer, job, { most, actual: stepped(writer, end, [begin, -1]) });
  if (isFilter) {
    const spectrum = buffer(writer, points, most);
    passes.transform(false, source, multiplying(writer, spectrum, symbol, !realSpacing));
    passes.transform(true, spectrum, target);
  } else passes.transform(job.inverse, source, target);
}

function writeRows(writer: LaneWriter, job: AxisTransform, item: Expression, arrays: Arrays): void {
  const { points, realSpacing, rows = 1 } = job;
  const [side, parts] = [rowsInVector(job, writer.lanes), partsOf(job)];
  const [slab, group] = locate(writer, item, Math.ceil(rows / side));
  const count = Math.min(side, points);
  const columns = buffer(writer, points, 1);

  const forEachSquare = (which: number, body: (addresses: Expression[], slots: Slots, run: Run) => void): void => {
    const run = { count: parts * count, spacing: realSpacing?.[which] ?? 1 };
    const bytes = 8 * parts * run.spacing;
    const starts = range(side).map((j) => {
      const row = writer.whole("min", stepped(writer, j, [group, side]), rows - 1);
      return stepped(writer, arrays[which], [slab, bytes * points * rows], [row, bytes * points]);
    });
    writer.loop(0, Math.ceil(points / side), (square) => {
      const first = writer.whole("min", writer.whole("mul", square, side), points - count);
      const addresses = starts.map((start) => stepped(writer, start, [first, bytes]));
      body(addresses, columns(0, first), run);
    });
  };

  forEachSquare(0, (addresses, { put }, run) => {
    const square = addresses.map((address) => loadRun(writer, address, 0, run));
    for (const [j, value] of transpose(writer, square).slice(0, count).entries()) put(j, value);
  });
  new SymmetricPasses(writer, job, { most: 1, actual: 1 }).transform(job.inverse, columns, columns);
  forEachSquare(1, (addresses, { get }, run) => {
    const square = range(side).map((j) => get(Math.min(j, count - 1)));
    for (const [j, value] of transpose(writer, square).entries()) storeRun(writer, addresses[j], 0, run, value);
  });
}

/** Writes one work item. A filter runs along the first axis. */
export function writeSymmetric(
  writer: LaneWriter,
  job: AxisTransform,
  isFilter: boolean,
  item: Expression,
  arrays: Arrays,
): void {
  if (rowsInVector(job, writer.lanes) > 1) writeRows(writer, job, item, arrays);
  else writeColumns(writer, job, isFilter, item, arrays);
}

/** Whether generated code has a filter for the job. */
export const canFilter = (job: AxisTransform): boolean =>
  job.kind === "complex" ? hasSmallFactors(job.points) : isSymmetric(job);
