/** Threefry-4×32-20, a counter-based generator: Salmon, Moraes, Dror and Shaw (2011). */

const PARITY = 0x1bd11bda;
/** The two rotations of each round. They repeat after eight. */
export const THREEFRY_ROTATIONS: readonly (readonly number[])[] = [
  [10, 26],
  [11, 21],
  [13, 27],
  [23, 5],
  [6, 20],
  [17, 11],
  [25, 10],
  [18, 20],
];

const turn = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

/** The six groups of four words that are added to the state, one before the first round and one after every fourth. */
export function keySchedule(key: readonly number[]): Int32Array {
  const words = [...key, key.reduce((parity, word) => parity ^ word, PARITY)];
  return new Int32Array(24).map((_, j) => words[((j >> 2) + (j & 3)) % 5] + ((j & 3) === 3 ? j >> 2 : 0));
}

/** Writes four random words for each of `blocks` counters. They are `counter` with 0, 1, … added to its first word. */
export function threefry(schedule: Int32Array, counter: Int32Array, blocks: number, words: Int32Array): void {
  for (let block = 0; block < blocks; block++) {
    let a = (counter[0] + block + schedule[0]) | 0;
    let b = (counter[1] + schedule[1]) | 0;
    let c = (counter[2] + schedule[2]) | 0;
    let d = (counter[3] + schedule[3]) | 0;
    for (let at = 4; at < 24; at += 4) {
      // biome-ignore format: one round a line
      if (at & 4) {
        a = (a + b) | 0; b = turn(b, 10) ^ a; c = (c + d) | 0; d = turn(d, 26) ^ c;
        a = (a + d) | 0; d = turn(d, 11) ^ a; c = (c + b) | 0; b = turn(b, 21) ^ c;
        a = (a + b) | 0; b = turn(b, 13) ^ a; c = (c + d) | 0; d = turn(d, 27) ^ c;
        a = (a + d) | 0; d = turn(d, 23) ^ a; c = (c + b) | 0; b = turn(b, 5) ^ c;
      } else {
        a = (a + b) | 0; b = turn(b, 6) ^ a; c = (c + d) | 0; d = turn(d, 20) ^ c;
        a = (a + d) | 0; d = turn(d, 17) ^ a; c = (c + b) | 0; b = turn(b, 11) ^ c;
        a = (a + b) | 0; b = turn(b, 25) ^ a; c = (c + d) | 0; d = turn(d, 10) ^ c;
        a = (a + d) | 0; d = turn(d, 18) ^ a; c = (c + b) | 0; b = turn(b, 20) ^ c;
      }
      a = (a + schedule[at]) | 0;
      b = (b + schedule[at + 1]) | 0;
      c = (c + schedule[at + 2]) | 0;
      d = (d + schedule[at + 3]) | 0;
    }
    words[4 * block] = a;
    words[4 * block + 1] = b;
    words[4 * block + 2] = c;
    words[4 * block + 3] = d;
  }
}
