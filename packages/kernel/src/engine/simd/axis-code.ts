/** Generates the transform of every line along one axis: complex, real, sine or cosine. */
import type { AxisTransform } from "../engine.ts";
import { slabBytes, writeTransform } from "../generator/transforms.ts";
import { isSymmetric, symmetricItems, writeSymmetric } from "../generator/walls.ts";
import { Code, int, plus, smaller, times, type Wat } from "./code.ts";
import { FftWriter, WORD } from "./fft-code.ts";
import { laneWriter } from "./lanes.ts";

const minus = (a: number, b: Wat): Wat => `(i32.sub ${int(a)} ${b})`;

/**
 * Adjacent columns are transformed together. Rows that lie a power of two apart share a few cache sets, so each visit
 * to a row must take several whole cache lines. Long columns go in narrower groups, to keep the work space in the cache.
 */
function columnsOf({ inner, points }: AxisTransform): number {
  const most = points > 4096 ? 8 : points > 1024 ? 16 : inner >= 1024 && points <= 256 ? 64 : 32;
  return Math.min(inner, 4 * Math.ceil(inner / Math.ceil(inner / most) / 4));
}

/** A work item is one line, or one group of adjacent columns. */
export const itemsOf = (job: AxisTransform): number =>
  isSymmetric(job) ? symmetricItems(job, 2) : job.outer * Math.ceil(job.inner / columnsOf(job));

function writeBetweenWalls(job: AxisTransform, isFilter: boolean): FftWriter {
  const writer = new FftWriter(1, false);
  const arrays = [Code.word(WORD.source), Code.word(WORD.target), Code.word(WORD.symbol)] as const;
  writer.code.forEachItem((item) => writeSymmetric(laneWriter(writer), job, isFilter, item, arrays));
  return writer;
}

/** @param isFilter Multiply by a symbol after the transform, and transform back. */
export function writeAxisTransform(job: AxisTransform, isFilter: boolean): FftWriter {
  if (isSymmetric(job)) return writeBetweenWalls(job, isFilter);
  const { points, inner } = job;
  const columns = columnsOf(job);
  const groups = Math.ceil(inner / columns);
  const writer = new FftWriter(columns, inner % 2 === 0 && columns % 2 === 0);
  const { code } = writer;

  code.forEachItem((item) => {
    const slab = `(i32.div_u ${item} ${int(groups)})`;
    const offset = code.int(times(`(i32.rem_u ${item} ${int(groups)})`, 16 * columns));
    if (inner % columns) writer.width = code.int(smaller(int(16 * columns), minus(16 * inner, offset)));
    const [source, target, symbol] = [WORD.source, WORD.target, WORD.symbol].map((word, j) => ({
      address: code.int(plus(plus(Code.word(word), times(slab, slabBytes(job)[j % 2] | 0)), offset)),
      stride: 16 * inner,
    }));
    if (isFilter) writer.filter(points, source, symbol, target);
    else writeTransform(writer, job, source, target);
  });
  return writer;
}
