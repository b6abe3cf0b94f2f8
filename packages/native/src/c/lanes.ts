import type {
  TargetExpression as Expression,
  LaneWriter,
  Lines,
  Whole,
  WholeOperation,
} from "@dispersive/kernel/internal";
import { loadReals, storeReals } from "./access.ts";
import type { PassContext } from "./passes.ts";

const WHOLE: Readonly<Record<WholeOperation, (a: Whole, b: Whole) => Expression>> = {
  add: (a, b) => `(long)${a} + ${b}`,
  mul: (a, b) => `(long)${a} * ${b}`,
  div: (a, b) => `(unsigned long)${a} / ${b}`,
  min: (a, b) => `smaller(${a}, ${b})`,
  less: (a, b) => `${a} < ${b}`,
};

/** A real line in each lane, with the code, the tables and the work space of a writer of single lines. */
export function laneWriter(writer: PassContext & { scratch(n: number): Lines }): LaneWriter {
  const { code, planner } = writer;
  const { lanes } = code;
  const at = (address: Expression, offset: number): Expression => `(char *)${address} + ${offset}`;
  return {
    code,
    planner,
    lanes,
    table: (factors) => writer.table(factors),
    reserve: (bytes) => writer.scratch(bytes / 16).address,
    whole: (operation, a, b) => code.long(WHOLE[operation](a, b)),
    loop: (from, to, body) => code.loop(from, to, 1, body),
    load: (address, offset, count) => loadReals(code, at(address, offset), count < lanes ? `${count}` : undefined),
    store: (address, offset, count, value) =>
      storeReals(code, at(address, offset), count < lanes ? `${count}` : undefined, value),
    factor: ({ address }, entry) => [
      code.broadcast(at(address, 16 * entry)),
      code.broadcast(at(address, 16 * entry + 8)),
    ],
    shuffle: (a, b, pick) => code.shuffle(a, b, pick),
  };
}
