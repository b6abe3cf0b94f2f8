import type { Program } from "../../formula/program.ts";
import type { Operation } from "../engine.ts";
import { completeLoop, rowsOf } from "../generator/loop.ts";
import type { Arena, Block } from "./arena.ts";
import type { Code } from "./code.ts";
import type { Launcher } from "./launcher.ts";
import { loopCode, loopKey, uniformsOffset, WORD } from "./loop-code.ts";

function addressOfCopy(arena: Arena, table: Int32Array | Float64Array): number {
  return arena.table(table, () => {
    const block = arena.allocate(Math.ceil(table.byteLength / 8));
    (table instanceof Int32Array ? arena.words(block) : block.data).set(table);
    return block;
  }).address;
}

const NO_OFFSET = new Int32Array(1);

/** Lays out a loop's parameters in the arena and returns the operation that runs its compiled code. */
export function compiledLoop(program: Program, arena: Arena, launcher: Launcher): Operation {
  const { shape, operands, reductions } = program;
  const { size, rowLength, rows } = rowsOf(program);
  const firstUniform = uniformsOffset(program) / 8;
  const partials = arena.allocate(rows * reductions.length);
  const parameters = arena.allocate(firstUniform + program.uniform.length);

  const addresses = operands.flatMap(({ storage, offsets }) => {
    const tables = offsets && [NO_OFFSET, NO_OFFSET, ...offsets].slice(-3);
    return [(storage as Block).address, ...(tables?.map((table) => addressOfCopy(arena, table)) ?? [0, 0, 0])];
  });
  const words = arena.words(parameters);
  words[WORD.size] = size;
  words[WORD.rowLength] = rowLength;
  words[WORD.middleAxis] = shape.at(-2) ?? 1;
  words[WORD.partials] = partials.address;
  words.set(addresses, WORD.operands);

  const kernel = { key: loopKey(program), generate: (): Code => loopCode(program) };
  const run = launcher.prepare([{ kernel, parameters, items: rows, points: size }]);
  const addressOf = (table: Float64Array): number => addressOfCopy(arena, table);
  return completeLoop(program, run, { parameters, first: firstUniform, partials, addressOf });
}
