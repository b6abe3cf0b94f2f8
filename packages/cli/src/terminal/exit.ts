import { NumericalError, ProblemError } from "@dispersive/kernel";
import { FileError, isOutOfMemory, isSystemError } from "../files/errors.ts";
import { withMemoryAdvice } from "../machine/resource-limits.ts";
import { tell } from "./print.ts";

export const EXIT = { done: 0, failed: 1, badInput: 2, numerical: 3, interrupted: 130 } as const;

/** Prints an error and gives its exit code. Only a fault of our own shows its stack. */
export function reportError(error: unknown): number {
  const isKnown = [ProblemError, NumericalError, FileError].some((kind) => error instanceof kind);
  if (isKnown || isSystemError(error)) tell(`error: ${withMemoryAdvice((error as Error).message)}`);
  else if (isOutOfMemory(error)) {
    tell("error: there is not enough memory. Use fewer points, or raise the memory limit.");
  } else tell(`error: ${error instanceof Error ? error.stack : error}`);
  return error instanceof ProblemError ? EXIT.badInput : error instanceof NumericalError ? EXIT.numerical : EXIT.failed;
}
