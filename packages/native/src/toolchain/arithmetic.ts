/** A trial of compiled arithmetic. Macros do not show every flag that breaks IEEE's rules, so a library tries itself. */
import { EngineUnavailable } from "@dispersive/kernel/internal";
import type { Compiler } from "./compiler.ts";
import type { Library } from "./koffi.ts";

/** Each holds under IEEE's rules, and fails under one liberty that compilers take. */
const TRIALS = {
  "reorders sums": "(one + 0x1p53) - 0x1p53 == 0",
  "replaces divisions": "three / 10 == tenths",
  "shortens constants": "three * 0.1 > tenths && three * 0.1 - tenths < 0x1p-50",
  "ignores NaN": "__builtin_isnan(zero / zero)",
  "drops tiny numbers": "tiny / 4 * 4 == tiny",
};

/** For a library's source. Under some flags, merely loading one changes the processor's mode, for JavaScript too. */
export const ARITHMETIC_SOURCE: string = `
#include <fenv.h>
static fenv_t modeBefore;
__attribute__((constructor(101))) static void saveMode(void) { fegetenv(&modeBefore); }

static int firstFault(const double *given) {
  double zero = given[0], one = given[1], three = given[2], tenths = given[3], tiny = given[4];
  ${Object.values(TRIALS)
    .map((trial, j) => `if (!(${trial})) return ${j};`)
    .join("\n  ")}
  return -1;
}

int tryArithmetic(const double *given) {
  volatile int fault = firstFault(given);
  fesetenv(&modeBefore);
  return fault;
}
`;

/** Call it at once after loading a library that holds that source. */
export function checkArithmetic(library: Library, compiler: Compiler): void {
  const fault: number = library.func("int tryArithmetic(const double *)")(Float64Array.of(0, 1, 3, 0.3, 2 ** -1022));
  if (fault < 0) return;
  const cause = `is set to fast-math or a part of it, which gives wrong results: it ${Object.keys(TRIALS)[fault]}`;
  throw new EngineUnavailable(compiler.about(cause));
}
