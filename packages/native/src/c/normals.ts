/**
 * Prints the kernel that adds normal numbers to an array. They are those of the kernel's `Normals`: Threefry has a counter
 * in each lane, and the few words that miss the ziggurat's rectangles are collected and tried again together.
 */
import { ELEMENTARY, range, THREEFRY_ROTATIONS, ZIGGURAT } from "@dispersive/kernel/internal";
import { Source } from "./source.ts";

/** The words of the parameter block. Those from `source` on are doubles, since they change from one call to the next. */
export const NORMALS_WORD = {
  schedule: 0,
  widths: 1,
  heights: 2,
  start: 3,
  length: 4,
  source: 5,
  target: 6,
  request: 7,
} as const;
/** The numbers of one work item. About 30 of them miss, which fills the vectors of the retries. */
export const NORMALS_BATCH = 2048;

/** The rounds of Threefry, for several vectors of counters side by side, since each round waits for the last. */
function rounds(): string {
  const inject = (group: number): string =>
    range(4).reduce((text, j) => `${text} x[s][${j}] += key[${4 * group + j}];`, "");
  const round = (count: number): string => {
    const [first, second] = THREEFRY_ROTATIONS[count % 8];
    const partner = count % 2 === 0 ? 1 : 3;
    const mixed = `MIX(0, ${partner}, ${first}) MIX(2, ${4 - partner}, ${second})`;
    return count % 4 === 3 ? mixed + inject((count + 1) / 4) : mixed;
  };
  return [inject(0), ...range(20).map(round)].map((text) => `  EACH_SET { ${text} }`).join("\n");
}

function bell(lanes: number): string {
  const code = new Source(lanes);
  code.emit(`return ${ELEMENTARY.exp(code, "(-0.5 * x * x)")};`);
  return code.function("INLINE V bell(V x)");
}

/** Pairs laid end to end in one vector. */
const pairs = (first: number, count: number): string =>
  count === 1
    ? `PAIR(${first})`
    : `__builtin_shufflevector(${pairs(first, count / 2)}, ${pairs(first + count / 2, count / 2)}, ${range(2 * count)})`;

export function normalsSource(lanes: number): string {
  const word = (name: keyof typeof NORMALS_WORD, offset = 0): string => `words[${NORMALS_WORD[name] + offset}]`;
  const zip = (half: number): number[] => range(2 * lanes).map((j) => half * lanes + (j >> 1) + (j % 2) * 2 * lanes);
  const everyOther = (first: number): number[] => range(lanes).map((j) => 2 * j + first);
  return `
enum { BATCH = ${NORMALS_BATCH}, STRIP = 64, SETS = W == 8 ? 4 : 2, TOGETHER = 2 * W * SETS };
typedef unsigned Words __attribute__((vector_size(8 * W), aligned(4)));
typedef int Wholes __attribute__((vector_size(4 * W), aligned(4)));
typedef double Pair __attribute__((vector_size(16), aligned(8)));
#ifdef __clang__
#define ZIP(a, b, ...) __builtin_shufflevector(a, b, __VA_ARGS__)
#else
#define ZIP(a, b, ...) __builtin_shuffle(a, b, (Words){__VA_ARGS__})
#endif
#define LOW(a, b) ZIP(a, b, ${zip(0)})
#define HIGH(a, b) ZIP(a, b, ${zip(1)})
#define EACH_SET _Pragma("GCC unroll 4") for (int s = 0; s < SETS; s++)
#define MIX(a, b, bits) x[s][a] += x[s][b]; x[s][b] = (x[s][b] << bits | x[s][b] >> (32 - bits)) ^ x[s][a];
#define ABSCISSA(whole, width) ((whole + 0.5) * 0x1p-23 * width)
#define UNIFORM(word) (0.5 + ((int)word + 0.5) * 0x1p-32)

${bell(lanes)}
INLINE void threefry(const unsigned *key, Words x[SETS][4]) {
${rounds()}
}

INLINE V asDoubles(Wholes a) {
#if X86 == 512 && !defined __clang__
  return __builtin_ia32_cvtdq2pd512_mask(a, ALL(0.0), -1);
#elif __has_builtin(__builtin_convertvector)
  return __builtin_convertvector(a, V);
#else
  V result;
  EACH_LANE result[l] = a[l];
  return result;
#endif
}

/* For W/2 words, the width of the layer and that of the next. They come in one load, which is faster than two gathers. */
INLINE V edges(const double *widths, const int *bits) {
#define PAIR(j) (*(Pair *)(widths + (bits[j] & 255)))
#if __has_builtin(__builtin_shufflevector)
  return ${pairs(0, lanes / 2)};
#else
  return (V){${range(lanes).map((lane) => `PAIR(${lane >> 1})[${lane % 2}]`)}};
#endif
}

/* Settles the numbers at these places, and returns the count of those that need another attempt. */
static long retry(const Word *words, const unsigned *counter, unsigned attempt, int *bits, double *numbers, unsigned *places, long count) {
  const double *widths = (double *)${word("widths")}.address, *heights = (double *)${word("heights")}.address;
  long left = 0;
  for (long first = 0; first < count; first += TOGETHER) {
    long own = smaller(TOGETHER, count - first);
    double olds[TOGETHER] = {0}, bells[TOGETHER];
    for (long l = 0; l < own; l++) olds[l] = numbers[places[first + l]];
    Words x[SETS][4], none = {0};
    EACH_SET {
      Words place = *(Words *)(places + first + 2 * W * s);
      x[s][0] = counter[0] + (place >> 2), x[s][1] = none + counter[1], x[s][2] = none + counter[2];
      x[s][3] = counter[3] | (place & 3) << 16 | attempt << 18;
    }
    threefry((unsigned *)${word("schedule")}.address, x);
    unsigned firsts[TOGETHER], seconds[TOGETHER];
    EACH_SET ((Words *)firsts)[s] = x[s][0], ((Words *)seconds)[s] = x[s][1];
    for (long l = 0; l < own; l += W) AT(bells + l) = bell(AT(olds + l));
    for (long l = 0; l < own; l++) {
      long at = places[first + l], layer = bits[at] & 255, isSettled;
      double uniform = UNIFORM(firsts[l]), old = olds[l];
      if (layer == 0) {
        double beyond = -__builtin_log(UNIFORM(seconds[l])) / ${ZIGGURAT.tail};
        numbers[at] = __builtin_copysign(${ZIGGURAT.tail} + beyond, old);
        isSettled = -2 * __builtin_log(uniform) > beyond * beyond;
      } else {
        /* Either outcome is as likely, so a branch would be mispredicted half the time. */
        long isUnder = heights[layer] + uniform * (heights[layer + 1] - heights[layer]) < bells[l];
        int next = seconds[l];
        double choices[2] = {ABSCISSA((next >> 8), widths[next & 255]), old};
        bits[at] = next;
        numbers[at] = choices[isUnder];
        isSettled = isUnder | (__builtin_fabs(choices[0]) < widths[(next & 255) + 1]);
      }
      places[left] = at;
      left += !isSettled;
    }
  }
  return left;
}

void run(const Word *words, long from, long to, char *scratch) {
  const unsigned *key = (unsigned *)${word("schedule")}.address;
  const double *widths = (double *)${word("widths")}.address, factor = ${word("request", 2)}.value;
  const double *source = (double *)(long)${word("source")}.value;
  double *target = (double *)(long)${word("target")}.value;
  long start = ${word("start")}.count, length = ${word("length")}.count, array = ${word("request")}.value;
  int bits[BATCH] __attribute__((aligned(64)));
  double numbers[BATCH] __attribute__((aligned(64)));
  unsigned places[BATCH + TOGETHER];

  for (long item = from; item < to; item++) {
    /* A counter gives four words, so the first batch may begin before the values do. */
    long first = item * BATCH - (start & 3), count = smaller(BATCH, length - first), missed = 0;
    unsigned counter[4] = {(start + first) / 4, array, array >> 32, (long)${word("request", 1)}.value & 0xffff};
    for (long j = 0; j < count || j % STRIP; j += 4 * TOGETHER) {
      Words x[SETS][4], none = {0};
      EACH_SET {
        x[s][0] = (Words){${range(2 * lanes)}} + (unsigned)(counter[0] + j / 4 + 2 * W * s);
        x[s][1] = none + counter[1], x[s][2] = none + counter[2], x[s][3] = none + counter[3];
      }
      threefry(key, x);
      EACH_SET {
        Words a = LOW(x[s][0], x[s][2]), b = LOW(x[s][1], x[s][3]), c = HIGH(x[s][0], x[s][2]), d = HIGH(x[s][1], x[s][3]);
        Words *out = (Words *)(bits + j) + 4 * s;
        out[0] = LOW(a, b), out[1] = HIGH(a, b), out[2] = LOW(c, d), out[3] = HIGH(c, d);
      }
    }
    unsigned long long misses[BATCH / STRIP];
    for (long j = 0; j < count; j += STRIP) {
      unsigned long long hits = 0;
      #pragma GCC unroll 8
      for (long k = 0; k < STRIP; k += W) {
        V low = edges(widths, bits + j + k), high = edges(widths, bits + j + k + W / 2);
        V x = ABSCISSA(asDoubles(*(Wholes *)(bits + j + k) >> 8), SHUFFLE(low, high, ${everyOther(0)}));
        AT(numbers + j + k) = x;
        hits |= (unsigned long long)lanesBelow(absolute(x), SHUFFLE(low, high, ${everyOther(1)})) << k;
        __builtin_prefetch((source ? source : target) + first + j + k);
        __builtin_prefetch(target + first + j + k);
      }
      misses[j / STRIP] = ~hits;
    }
    for (long j = 0; j < count; j += STRIP)
      for (unsigned long long rest = misses[j / STRIP]; rest; rest &= rest - 1) places[missed++] = j + __builtin_ctzll(rest);
    for (unsigned attempt = 1; missed > 0; attempt++) missed = retry(words, counter, attempt, bits, numbers, places, missed);

    long j = first < 0 ? -first : 0;
    for (; j + W <= count; j += W) AT(target + first + j) = (source ? AT(source + first + j) : ALL(0.0)) + factor * AT(numbers + j);
    for (; j < count; j++) target[first + j] = (source ? source[first + j] : 0) + factor * numbers[j];
  }
}
`;
}
