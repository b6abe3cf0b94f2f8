/** Generates the dense operations. A vector holds one complex number, and the products with i wait until a sum is whole. */
import { DENSE, type DenseKernel, STRIP, TILE } from "../dense.ts";
import { range } from "../generator/butterfly.ts";
import { Code, int, load, loadBoth, plus, shuffle, smaller, store, times, type Wat } from "./code.ts";
import { operations, vector } from "./operations.ts";

const { add, sub, mul, mulAdd } = operations;
const swapped = (a: Wat): Wat => shuffle(a, a, 1, 0);
/** The parameter at a place, and so many further. A negative stride wraps round, as addresses do. */
const word = (place: number, further: Wat = int(0)): Wat =>
  `(i32.wrap_i64 (i64.trunc_f64_s (f64.load offset=${8 * place} ${plus(Code.parameters, times(further, 8))})))`;

/** Runs the body for each strip of a range. */
function inStrips(code: Code, whole: Wat, strip: number, body: (start: Wat, end: Wat) => void): void {
  const last = code.int(whole);
  code.loop(int(0), last, strip, (start) => body(start, code.int(smaller(plus(start, strip), last))));
}

function products(code: Code): void {
  const [numbers, from, to] = [DENSE.numbers, DENSE.from, DENSE.to].map((place) => code.int(word(place)));
  // Half of a tile fills the 16 registers of x86.
  const [rows, columns] = [range(TILE.left / 2), range(TILE.right)];
  inStrips(code, times(word(DENSE.length), 8), 8 * STRIP.products, (start, end) =>
    code.loop(int(0), to, columns.length, (j) =>
      code.loop(int(0), from, rows.length, (i) => {
        const left = rows.map((a) => code.int(word(DENSE.lines + a, i)));
        const right = columns.map((b) => code.int(word(DENSE.lines + b, plus(from, j))));
        const sums = rows.map(() => columns.map(() => [0, 1].map(() => code.vector(vector(0)))));
        code.loop(start, end, 16, (at) => {
          const xs = left.map((line) => code.vector(load(plus(line, at))));
          for (const b of columns) {
            const y = code.vector(load(plus(right[b], at)));
            for (const [part, value] of [y, code.vector(swapped(y))].entries()) {
              for (const a of rows) code.set(sums[a][b][part], mulAdd(xs[a], value, sums[a][b][part]));
            }
          }
        });
        for (const a of rows) {
          const row = code.int(plus(numbers, times(plus(times(plus(i, a), to), j), 16)));
          for (const [b, [re, im]] of sums[a].entries()) {
            const sum = mulAdd(shuffle(re, im, 1, 3), vector(1, -1), shuffle(re, im, 0, 2));
            code.emit(store(row, 16 * b, add(load(row, 16 * b), sum)));
          }
        }
      }),
    ),
  );
}

function combine(code: Code): void {
  const [numbers, from, to, adds, scratch] = [DENSE.numbers, DENSE.from, DENSE.to, DENSE.adds, DENSE.scratch].map(
    (place) => code.int(word(place)),
  );
  const [tile, bytes] = [range(TILE.targets), 8 * STRIP.combine];
  inStrips(code, times(word(DENSE.length), 8), bytes, (start, end) => {
    const size = code.int(`(i32.sub ${end} ${start})`);
    code.loop(int(0), from, 1, (i) => {
      const [source, copy] = [plus(word(DENSE.lines, i), start), plus(scratch, times(i, 16))].map((at) => code.int(at));
      code.loop(int(0), size, 16, (at) => code.emit(store(plus(copy, times(at, from)), 0, load(plus(source, at)))));
    });
    code.loop(int(0), to, tile.length, (j) => {
      const targets = tile.map((b) => code.int(plus(word(DENSE.lines + b, plus(from, j)), start)));
      code.loop(int(0), size, 16, (at) => {
        const sums = tile.map(() => [0, 1].map(() => code.vector(vector(0))));
        code.when(adds, () => {
          for (const b of tile) code.set(sums[b][0], load(plus(targets[b], at)));
        });
        const [factors, copies] = [plus(numbers, times(j, 16)), plus(scratch, times(at, from))].map((a) => code.int(a));
        code.loop(copies, code.int(plus(copies, times(from, 16))), 16, (copy) => {
          const x = code.vector(load(copy));
          for (const [n, sum] of sums.flat().entries()) code.set(sum, mulAdd(loadBoth(factors, 8 * n), x, sum));
          code.set(factors, plus(factors, times(to, 16)));
        });
        for (const [b, [re, im]] of sums.entries())
          code.emit(store(plus(targets[b], at), 0, mulAdd(swapped(im), vector(-1, 1), re)));
      });
    });
  });
}

function rotate(code: Code): void {
  const [numbers, count, step, across] = [DENSE.numbers, DENSE.from, DENSE.step, DENSE.across].map((place) =>
    code.int(word(place)),
  );
  inStrips(code, word(DENSE.to), STRIP.rotate, (start, end) => {
    const first = code.int(plus(word(DENSE.lines), times(start, across)));
    code.loop(numbers, code.int(plus(numbers, times(count, 24))), 24, (rotation) => {
      const [c, re] = [0, 8].map((offset) => code.vector(loadBoth(rotation, offset)));
      const im = code.vector(mul(loadBoth(rotation, 16), vector(-1, 1)));
      const at = code.int(first);
      code.loop(start, end, 1, () => {
        const next = code.int(plus(at, step));
        const [x, y] = [at, next].map((address) => code.vector(load(address)));
        code.emit(store(at, 0, mulAdd(im, swapped(y), mulAdd(re, y, mul(c, x)))));
        code.emit(store(next, 0, mulAdd(im, swapped(x), sub(mul(c, y), mul(re, x)))));
        code.set(at, plus(at, across));
      });
      code.set(first, plus(first, step));
    });
  });
}

export function writeDense(kernel: DenseKernel): Code {
  const code = new Code();
  ({ products, combine, rotate })[kernel](code);
  return code;
}
