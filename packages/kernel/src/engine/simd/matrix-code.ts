/**
 * Generates a matrix product. A work item is a block of adjacent columns, which is first copied to the work space: it
 * then stays in the cache, and the target may be the source. The sums of a tile of the target stay in registers.
 */
import { range } from "../generator/butterfly.ts";
import { type MatrixProduct, PANEL, panelsOf } from "../matrix.ts";
import { Code, int, load, loadBoth, plus, store, times, type Wat } from "./code.ts";
import { operations, vector } from "./operations.ts";

/** The sums of a tile: half of the 16 vector registers of x86. */
const SUMS = 8;

/** The vectors in a row of a block. */
const vectorsOf = ({ width }: MatrixProduct): number => (width % 4 ? 1 : 2);
export const blocksOf = (job: MatrixProduct): number => job.width / (2 * vectorsOf(job));
export const blockLength = (job: MatrixProduct): number => 2 * vectorsOf(job) * job.rows;

/** Its parameters are the addresses of the matrix, the source and the target. */
export function writeMatrixProduct(job: MatrixProduct): Code {
  const { rows, width } = job;
  const vectors = range(vectorsOf(job));
  const height = SUMS / vectors.length;
  const bytes = 16 * vectors.length;
  const code = new Code();
  code.forEachItem((item) => {
    const [source, target] = [1, 2].map((word) => code.int(plus(Code.word(word), times(item, bytes))));
    const rowOf = (array: Wat, row: Wat): Wat => code.int(plus(array, times(row, 8 * width)));
    code.repeat(rows, (j) => {
      const [from, to] = [rowOf(source, j), code.int(plus(Code.scratch, times(j, bytes)))];
      for (const v of vectors) code.emit(store(to, 16 * v, load(from, 16 * v)));
    });
    code.repeat(panelsOf(rows), (panel) => {
      for (let top = 0; top < PANEL; top += height) {
        const sums = range(height).map(() => vectors.map(() => code.vector(vector(0))));
        const entries = code.int(plus(Code.word(0), times(panel, 8 * PANEL * rows)));
        code.loop(Code.scratch, code.int(plus(Code.scratch, bytes * rows)), bytes, (block) => {
          const values = vectors.map((v) => code.vector(load(block, 16 * v)));
          for (const [i, row] of sums.entries()) {
            const entry = code.vector(loadBoth(entries, 8 * (top + i)));
            for (const v of vectors) code.set(row[v], operations.mulAdd(entry, values[v], row[v]));
          }
          code.advance(entries, 8 * PANEL);
        });
        for (const i of range(height)) {
          const row = code.int(plus(times(panel, PANEL), top + i));
          const to = rowOf(target, row);
          code.emit(
            `(if (i32.lt_u ${row} ${int(rows)}) (then`,
            ...vectors.map((v) => store(to, 16 * v, sums[i][v])),
            "))",
          );
        }
      }
    });
  });
  return code;
}
