import type { LaneWriter, Whole } from "../generator/lanes.ts";
import { int, lane, load, shuffle, smaller, store, type Wat } from "./code.ts";
import { splitFactor } from "./complex.ts";
import type { FftWriter } from "./fft-code.ts";

const wat = (value: Whole): Wat => (typeof value === "number" ? int(value | 0) : value);
const INSTRUCTIONS = { add: "add", mul: "mul", div: "div_u", less: "lt_u" } as const;

/** Two real lines in each vector, with the code, the tables and the work space of this writer. */
export function laneWriter(writer: FftWriter): LaneWriter {
  const { code, planner } = writer;
  return {
    code,
    planner,
    lanes: 2,
    table: (factors) => writer.table(factors),
    reserve: (bytes) => writer.scratch(bytes / 16 / writer.columns).address,
    whole: (name, a, b) =>
      code.int(name === "min" ? smaller(wat(a), wat(b)) : `(i32.${INSTRUCTIONS[name]} ${wat(a)} ${wat(b)})`),
    loop: (from, to, body) => code.loop(wat(from), wat(to), 1, body),
    load: (address, offset, count) =>
      code.vector(count === 2 ? load(address, offset) : `(v128.load64_zero offset=${offset} ${address})`),
    store: (address, offset, count, value) =>
      code.emit(
        count === 2 ? store(address, offset, value) : `(f64.store offset=${offset} ${address} ${lane(value, 0)})`,
      ),
    factor: ({ address, stride }, entry) => splitFactor(code, address, entry, stride),
    shuffle: (a, b, pick) => code.vector(shuffle(a, b, pick(0), pick(1))),
  };
}
