/**
 * Generates a fused pointwise loop. A vector holds one real quantity at two points: complex values are taken apart
 * as they are loaded, so the arithmetic needs no shuffles.
 */
import type { Program } from "../../formula/program.ts";
import { NEUTRAL, type Points, programKey, readUniforms, writeLoopBody } from "../generator/loop.ts";
import { ELEMENTARY, type SinCos, type SmallAngles, sinCos, smallAngles } from "../generator/math.ts";
import { Code, int, lane, load, loadBoth, plus, shuffle, smaller, store, times, type Wat } from "./code.ts";
import { vector } from "./operations.ts";

/** The words of a loop's parameter block. Each operand has four: its address and those of its three offset tables. */
export const WORD = { size: 0, rowLength: 1, middleAxis: 2, partials: 3, operands: 4 } as const;

/** The uniform values follow the words. */
export const uniformsOffset = ({ operands }: Program): number => 4 * (WORD.operands + 4 * operands.length);

/** Whether the points come in adjacent pairs, which is faster; otherwise each lane has its own address. */
const isPaired = ({ operands }: Program): boolean => operands.every(({ offsets }) => !offsets);

/** Whether a row may end in a point that has no partner, as most do between walls. */
const hasOddRow = ({ isIndexed, shape }: Program): boolean => shape.slice(isIndexed ? -1 : 0).every((n) => n % 2 === 1);

export const loopKey = (program: Program): string =>
  `${isPaired(program) && hasOddRow(program)} ${programKey(program)}`;

/** Where the two current points are. */
interface Cursor {
  readonly paired: boolean;
  /** The address of an operand's value, for each lane. */
  addresses(operand: number): [Wat, Wat];
  index(axis: number): Wat;
  /** Clears the second lane when it only repeats the first, at the end of a row of odd length. */
  once(value: Wat): Wat;
}

function pointsAt(code: Code, program: Program, cursor: Cursor, sinCos: (angle: Wat) => SinCos): Points {
  const { paired } = cursor;
  const loaded = new Map<number, [Wat, Wat]>();
  return {
    read(operand, part): Wat {
      const [first, second] = cursor.addresses(operand);
      if (!program.operands[operand].isComplex) {
        return paired ? load(first) : `(v128.load64_lane 1 ${second} ${loadBoth(first)})`;
      }
      const points = loaded.get(operand) ?? [
        code.vector(load(first)),
        code.vector(paired ? load(first, 16) : load(second)),
      ];
      loaded.set(operand, points);
      return shuffle(...points, part, 2 + part);
    },
    write(operand, re, im): void {
      const [first, second] = cursor.addresses(operand);
      if (program.operands[operand].isComplex) {
        const high = shuffle(re, im, 1, 3);
        code.emit(store(first, 0, shuffle(re, im, 0, 2)), paired ? store(first, 16, high) : store(second, 0, high));
      } else if (paired) code.emit(store(first, 0, re));
      else code.emit(`(f64.store ${first} ${lane(re, 0)})`, `(f64.store ${second} ${lane(re, 1)})`);
    },
    index: cursor.index,
    counted: (value, neutral) => (neutral === NEUTRAL.sum ? cursor.once(value) : value),
    sinCos,
    elementary: (name, args) => ELEMENTARY[name](code, ...args),
  };
}

/** A short loop that turns phases gets a second body for small angles, free of calls and so of their cost in registers. */
const isWorthHoping = (program: Program): boolean =>
  isPaired(program) && program.varying.length <= 100 && program.varying.some(({ op }) => op === "sin");

function walkRow(
  code: Code,
  program: Program,
  row: Wat,
  visit: (cursor: Cursor, giveUpUnless?: (condition: Wat) => void) => void,
): void {
  const rowLength = Code.word(WORD.rowLength);
  const start = code.int(times(row, rowLength));
  const length = code.int(smaller(rowLength, `(i32.sub ${Code.word(WORD.size)} ${start})`));
  const outer = program.isIndexed
    ? ["div_u", "rem_u"].map((op) => code.int(`(i32.${op} ${row} ${Code.word(WORD.middleAxis)})`))
    : [];
  const offset = (table: Wat, index: Wat): Wat => `(i32.load ${plus(table, times(index, 4))})`;
  const places = program.operands.map(({ isComplex, offsets }, j) => {
    const [base, ...tables] = [0, 1, 2, 3].map((k) => Code.word(WORD.operands + 4 * j + k));
    const width = isComplex ? 16 : 8;
    if (!offsets) {
      const rowStart = code.int(plus(base, times(start, width)));
      return (index: Wat): Wat => plus(rowStart, times(index, width));
    }
    const rowStart = code.int(plus(base, times(plus(offset(tables[0], outer[0]), offset(tables[1], outer[1])), width)));
    const last = code.int(tables[2]);
    return (index: Wat): Wat => plus(rowStart, times(offset(last, index), width));
  });

  const real = (index: Wat): Wat => `(f64x2.convert_low_i32x4_s (i32x4.splat ${index}))`;
  const outerIndices = outer.map((index) => code.vector(real(index)));
  const cursorAt = (first: Wat, paired = isPaired(program)): Cursor => {
    const second = paired ? first : code.int(plus(first, `(i32.lt_u ${plus(first, 1)} ${length})`));
    return {
      paired,
      addresses: (operand) => [places[operand](first), places[operand](second)],
      index(axis): Wat {
        const fixed = outerIndices[axis + 3 - program.shape.length];
        if (fixed) return fixed;
        return paired ? `(f64x2.add ${real(first)} ${vector(0, 1)})` : shuffle(real(first), real(second), 0, 2);
      },
      once: (value) =>
        paired ? value : `(select ${value} ${shuffle(value, vector(0), 0, 2)} (i32.ne ${first} ${second}))`,
    };
  };
  const general = (first: Wat): void => visit(cursorAt(first));
  const upTo = (end: Wat): void => {
    if (isWorthHoping(program))
      code.hopefulLoop(end, 2, (first, giveUpUnless) => visit(cursorAt(first), giveUpUnless), general);
    else code.loop(int(0), end, 2, general);
  };
  if (isPaired(program) && hasOddRow(program)) {
    const even = code.int(`(i32.and ${length} ${int(-2)})`);
    code.when(even, () => upTo(even));
    code.when(`(i32.ne ${even} ${length})`, () => visit(cursorAt(even, false)));
  } else upTo(length);
}

export function loopCode(program: Program): Code {
  const code = new Code();
  const { varying, reductions } = program;
  const uniforms = readUniforms(program, (slot) =>
    code.vector(loadBoth(Code.parameters, uniformsOffset(program) + 8 * slot)),
  );
  const small = varying.some(({ op }) => op === "sin" || op === "cos") ? smallAngles(code) : undefined;

  code.forEachItem((row) => {
    const accumulators = reductions.map(({ kind }) => code.vector(vector(NEUTRAL[kind])));
    walkRow(code, program, row, (cursor, giveUpUnless) => {
      const angles = (angle: Wat): SinCos => {
        if (!giveUpUnless) return sinCos(code, angle, small as SmallAngles);
        const short = (small as SmallAngles)(angle);
        giveUpUnless(short.isSmall);
        return short;
      };
      writeLoopBody(code, program, pointsAt(code, program, cursor, angles), uniforms, accumulators);
    });
    const partials = plus(Code.word(WORD.partials), times(row, 8 * reductions.length));
    reductions.forEach(({ kind }, j) => {
      const both = `${lane(accumulators[j], 0)} ${lane(accumulators[j], 1)}`;
      code.emit(`(f64.store offset=${8 * j} ${partials} (f64.${kind === "sum" ? "add" : "max"} ${both}))`);
    });
  });
  return code;
}
