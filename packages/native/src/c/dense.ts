/** Prints the dense operations. A vector holds W/2 complex numbers, and the products with i wait until a sum is whole. */
import { DENSE, type DenseKernel, range, STRIP, TILE } from "@dispersive/kernel/internal";

const each = (count: number, line: (j: number) => string): string => range(count).map(line).join("\n");

/** The sums take half of the registers, of which there are 32 with 8 lanes, and otherwise 16. */
const halvesOf = (lanes: number): number => (lanes === 8 ? 2 : 1);

function products(lanes: number): string {
  const rows = (TILE.left * halvesOf(lanes)) / 2;
  const pairs = (line: (a: number, b: number) => string): string =>
    each(rows, (a) => each(TILE.right, (b) => line(a, b)));
  const step = (read: (line: string) => string): string => `{
      ${each(rows, (a) => `V x${a} = ${read(`left${a}`)};`)}
      ${each(TILE.right, (b) => `V y${b} = ${read(`right${b}`)}, s${b} = SWAPPED(y${b});`)}
      ${pairs((a, b) => `re${a}${b} += x${a} * y${b}; im${a}${b} += x${a} * s${b};`)}
    }`;
  return `for (long start = 0; start < length; start += ${STRIP.products}) {
  long end = smaller(length, start + ${STRIP.products});
  for (long j = 0; j < to; j += ${TILE.right}) for (long i = 0; i < from; i += ${rows}) {
    ${each(rows, (a) => `const double *left${a} = LINE(i + ${a});`)}
    ${each(TILE.right, (b) => `const double *right${b} = LINE(from + j + ${b});`)}
    ${pairs((a, b) => `V re${a}${b} = ALL(0.0), im${a}${b} = ALL(0.0);`)}
    long at = start;
    for (; at + W <= end; at += W) ${step((line) => `AT(${line} + at)`)}
    if (at < end) ${step((line) => `loadPart((const char *)(${line} + at), end - at, 0)`)}
    ${pairs((a, b) => `collect(numbers + 2 * ((i + ${a}) * to + j + ${b}), re${a}${b}, im${a}${b});`)}
  }
}`;
}

function combine(lanes: number): string {
  const halves = halvesOf(lanes);
  const sums = (line: (b: number, h: number) => string): string =>
    each(TILE.targets, (b) => each(halves, (h) => line(b, h)));
  const target = (b: number): string => `(char *)(LINE(from + j + ${b}) + start + at)`;
  return `double *copies = ADDRESS(${DENSE.scratch});
long adds = WORD(${DENSE.adds});
for (long start = 0; start < length; start += ${STRIP.combine}) {
  long size = smaller(${STRIP.combine}, length - start);
  for (long i = 0; i < from; i++) for (long at = 0; at < size; at += ${halves} * W) {
    const char *source = (const char *)(LINE(i) + start + at);
    long count = smaller(${halves} * W, size - at);
    ${each(halves, (h) => `AT(copies + at * from + (${halves} * i + ${h}) * W) = loadPart(source, count, ${h});`)}
  }
  for (long j = 0; j < to; j += ${TILE.targets}) for (long at = 0; at < size; at += ${halves} * W) {
    long count = smaller(${halves} * W, size - at);
    ${sums((b, h) => `V re${b}${h} = adds ? loadPart(${target(b)}, count, ${h}) : ALL(0.0), im${b}${h} = ALL(0.0);`)}
    const double *factors = numbers + 2 * j, *copy = copies + at * from;
    for (long i = 0; i < from; i++, factors += 2 * to, copy += ${halves} * W) {
      ${each(halves, (h) => `V x${h} = AT(copy + ${h} * W);`)}
      ${sums((b, h) => `re${b}${h} += factors[${2 * b}] * x${h}; im${b}${h} += factors[${2 * b + 1}] * x${h};`)}
    }
    ${sums((b, h) => `storePart(${target(b)}, count, ${h}, re${b}${h} + SIGNS * SWAPPED(im${b}${h}));`)}
  }
}`;
}

/** Lines that lie side by side share a vector. The others take one complex number at a time. */
function rotate(): string {
  const turn = (type: string, swap: string, [c, re, im]: readonly string[]): string => `{
      ${type} x = *(${type} *)at, y = *(${type} *)(at + step);
      *(${type} *)at = ${c} * x + ${re} * y + ${im} * ${swap}(y);
      *(${type} *)(at + step) = ${c} * y - ${re} * x + ${im} * ${swap}(x);
    }`;
  return `long step = WORD(${DENSE.step}), across = WORD(${DENSE.across});
for (long start = 0; start < to; start += ${STRIP.rotate}) {
  long lines = smaller(${STRIP.rotate}, to - start);
  char *first = (char *)LINE(0) + start * across;
  for (long j = 0; j < from; j++, first += step) {
    double c = numbers[3 * j], re = numbers[3 * j + 1], im = numbers[3 * j + 2];
    V wide = SIGNS * im;
    Pair narrow = {-im, im};
    char *at = first;
    long line = 0;
    if (across == 16) for (; line + W / 2 <= lines; line += W / 2, at += 8 * W) ${turn("Unaligned", "SWAPPED", ["c", "re", "wide"])}
    for (; line < lines; line++, at += across) ${turn("Pair", "FLIPPED", ["c", "re", "narrow"])}
  }
}`;
}

export const denseSource = (kernel: DenseKernel, lanes: number): string => `
#define WORD(place) ((long)words[place].value)
#define ADDRESS(place) ((double *)WORD(place))
#define LINE(j) ADDRESS(${DENSE.lines} + (j))
#define SWAPPED(a) SHUFFLE((V)(a), (V)(a), ${range(lanes).map((lane) => lane ^ 1)})
#define FLIPPED(a) ((Pair){(a)[1], (a)[0]})
#define SIGNS ((V){${range(lanes).map((lane) => (lane % 2 ? 1 : -1))}})
typedef double Pair __attribute__((vector_size(16), aligned(8)));
INLINE void collect(double *total, V re, V im) {
  V both = SHUFFLE(re, im, ${range(lanes).map((lane) => (lane % 2 ? lanes + lane - 1 : lane))})
    - SIGNS * SHUFFLE(re, im, ${range(lanes).map((lane) => (lane % 2 ? lanes + lane : lane + 1))});
  *(Pair *)total += ${range(lanes / 2)
    .map((j) => `(Pair){both[${2 * j}], both[${2 * j + 1}]}`)
    .join(" + ")};
}
void run(const Word *words, long firstItem, long lastItem, char *scratch) {
double *numbers = ADDRESS(${DENSE.numbers});
long length = WORD(${DENSE.length}), from = WORD(${DENSE.from}), to = WORD(${DENSE.to});
${{ products, combine, rotate }[kernel](lanes)}
}`;
