/**
 * Prints a matrix product. A work item is a block of adjacent columns, which is first copied to the work space: it then
 * stays in the cache, and the target may be the source. The sums of a tile of the target stay in registers. The
 * parameters are the addresses of the matrix, the source and the target, and then the rows and the width.
 */
import { type MatrixProduct, PANEL, range } from "@dispersive/kernel/internal";

/** A single complex line would leave most lanes idle, so there the lanes hold rows. */
export const isOneLine = ({ width }: MatrixProduct): boolean => width === 2;
export const blockWidth = (lanes: number): number => 2 * lanes;

const each = (count: number, line: (j: number) => string): string => range(count).map(line).join("\n");

const kernel = (body: string): string => `void run(const Word *words, long from, long to, char *scratch) {
const double *matrix = (double *)words[0].address, *source = (double *)words[1].address;
double *target = (double *)words[2].address, *block = (double *)scratch;
long rows = words[3].count, width = words[4].count;
${body}
}`;

function lineSource(lanes: number): string {
  const vectors = PANEL / lanes;
  return kernel(`for (long j = 0; j < 2 * rows; j++) block[j] = source[j];
for (long top = 0; top < rows; top += ${PANEL}) {
  const double *entries = matrix + top * rows;
  ${each(vectors, (v) => `V re${v} = ALL(0.0), im${v} = ALL(0.0);`)}
  for (long j = 0; j < rows; j++, entries += ${PANEL}) {
    V re = ALL(block[2 * j]), im = ALL(block[2 * j + 1]);
    ${each(vectors, (v) => `re${v} += AT(entries + W * ${v}) * re; im${v} += AT(entries + W * ${v}) * im;`)}
  }
  double re[${PANEL}], im[${PANEL}];
  ${each(vectors, (v) => `AT(re + W * ${v}) = re${v}; AT(im + W * ${v}) = im${v};`)}
  for (long i = top; i < smaller(rows, top + ${PANEL}); i++) target[2 * i] = re[i - top], target[2 * i + 1] = im[i - top];
}`);
}

function blockSource(lanes: number): string {
  // The sums take half of the registers, of which there are 32 with 8 lanes, and otherwise 16.
  const height = lanes === 8 ? PANEL : PANEL / 2;
  const stored = (i: number): string =>
    `if (top + ${i} < rows) { char *at = (char *)(target + (top + ${i}) * width + column); ` +
    `storePart(at, count, 0, left${i}); storePart(at, count, 1, right${i}); }`;
  return kernel(`for (long column = 2 * W * from; column < 2 * W * to; column += 2 * W) {
  long count = smaller(2 * W, width - column);
  for (long j = 0; j < rows; j++) {
    const char *at = (const char *)(source + j * width + column);
    AT(block + 2 * W * j) = loadPart(at, count, 0);
    AT(block + 2 * W * j + W) = loadPart(at, count, 1);
  }
  for (long top = 0; top < rows; top += ${height}) {
    const double *entries = matrix + (top - top % ${PANEL}) * rows + top % ${PANEL};
    ${each(height, (i) => `V left${i} = ALL(0.0), right${i} = ALL(0.0);`)}
    for (long j = 0; j < rows; j++, entries += ${PANEL}) {
      V left = AT(block + 2 * W * j), right = AT(block + 2 * W * j + W), entry;
      ${each(height, (i) => `entry = ALL(entries[${i}]); left${i} += entry * left; right${i} += entry * right;`)}
    }
    ${each(height, stored)}
  }
}`);
}

export const matrixSource = (job: MatrixProduct, lanes: number): string =>
  isOneLine(job) ? lineSource(lanes) : blockSource(lanes);
