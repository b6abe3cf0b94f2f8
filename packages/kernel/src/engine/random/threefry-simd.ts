/** `threefry` in WebAssembly, with a counter in each lane. */
import assemble from "watr/compile";
import { makeRoomForWebAssembly } from "../address-space.ts";
import { THREEFRY_ROTATIONS } from "./threefry.ts";

/** Byte addresses. The key schedule is at 0. */
const [COUNTER, WORDS] = [96, 128];
/** Two sets of four counters go through the rounds together, since each round waits for the last. */
const SETS = [0, 1];
const PLACES = [0, 1, 2, 3];

const get = (set: number, word: number): string => `(local.get $x${set}${word})`;
const put = (set: number, word: number, value: string): string => `(local.set $x${set}${word} ${value})`;
const splat = (address: number): string => `(v128.load32_splat (i32.const ${address}))`;
const shuffle = (lanes: readonly number[], a: string, b: string): string =>
  `(i8x16.shuffle ${lanes.flatMap((lane) => PLACES.map((byte) => 4 * lane + byte)).join(" ")} ${a} ${b})`;

function mix(set: number, a: number, b: number, bits: number): string {
  const turned = `(v128.or (i32x4.shl ${get(set, b)} (i32.const ${bits})) (i32x4.shr_u ${get(set, b)} (i32.const ${32 - bits})))`;
  return put(set, a, `(i32x4.add ${get(set, a)} ${get(set, b)})`) + put(set, b, `(v128.xor ${turned} ${get(set, a)})`);
}

const inject = (set: number, group: number): string =>
  PLACES.map((word) => put(set, word, `(i32x4.add ${get(set, word)} ${splat(16 * group + 4 * word)})`)).join("");

function load(set: number): string {
  const offsets = `(i32x4.add (i32x4.splat (local.get $block)) (v128.const i32x4 ${PLACES.map((j) => 4 * set + j).join(" ")}))`;
  const rest = PLACES.slice(1).map((word) => put(set, word, splat(COUNTER + 4 * word)));
  return put(set, 0, `(i32x4.add ${splat(COUNTER)} ${offsets})`) + rest.join("") + inject(set, 0);
}

function round(set: number, count: number): string {
  const [first, second] = THREEFRY_ROTATIONS[count % 8];
  const partner = count % 2 === 0 ? 1 : 3;
  const mixed = mix(set, 0, partner, first) + mix(set, 2, 4 - partner, second);
  return count % 4 === 3 ? mixed + inject(set, (count + 1) / 4) : mixed;
}

/** Transposed, so that the words of a counter stand together. */
function store(set: number): string {
  const rows = PLACES.map((lane) => {
    const pair = (word: number): string =>
      shuffle([lane & 2, 4 + (lane & 2), 1 + (lane & 2), 5 + (lane & 2)], get(set, word), get(set, word + 1));
    const row = shuffle(lane % 2 === 0 ? [0, 1, 4, 5] : [2, 3, 6, 7], pair(0), pair(2));
    return `(v128.store offset=${WORDS + 16 * (4 * set + lane)} (i32.shl (local.get $block) (i32.const 4)) ${row})`;
  });
  return rows.join("");
}

function moduleText(): string {
  const rounds = Array.from({ length: 20 }, (_, count) => SETS.map((set) => round(set, count)).join(""));
  return `(module (memory (export "memory") 1 1)
    (func (export "run") (param $blocks i32) (local $block i32)
      ${SETS.flatMap((set) => PLACES.map((word) => `(local $x${set}${word} v128)`)).join("")}
      (loop $next
        ${SETS.map(load).join("")} ${rounds.join("\n")} ${SETS.map(store).join("")}
        (br_if $next (i32.lt_u (local.tee $block (i32.add (local.get $block) (i32.const 8))) (local.get $blocks))))))`;
}

/** `threefry`, and the array that it writes to. */
export interface WordSource {
  generate(schedule: Int32Array, counter: Int32Array, blocks: number): void;
  readonly words: Int32Array;
}

let shared: WordSource | undefined;

/** Undefined where WebAssembly or its memory cannot be had. All callers share the words, of which there are 4096. */
export function simdThreefry(): WordSource | undefined {
  if (shared) return shared;
  let instance: WebAssembly.Instance;
  try {
    const module = new WebAssembly.Module(assemble(moduleText()));
    makeRoomForWebAssembly();
    instance = new WebAssembly.Instance(module);
  } catch {
    return undefined;
  }
  const { memory, run } = instance.exports as { memory: WebAssembly.Memory; run(blocks: number): void };
  const header = new Int32Array(memory.buffer, 0, WORDS / 4);
  shared = {
    words: new Int32Array(memory.buffer, WORDS, 4096),
    generate(schedule, counter, blocks): void {
      header.set(schedule);
      header.set(counter, COUNTER / 4);
      run(blocks);
    },
  };
  return shared;
}
