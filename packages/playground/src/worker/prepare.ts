/** From what the page holds to solvers. */
import { type CheckedProblem, ProblemError, type Solver, type SolverOptions } from "@dispersive/kernel";
import { quote, suggest } from "@dispersive/kernel/internal";
import { checkFitsPage, dataKey, type EquationPackage, type FileValues, filesIn, withValues } from "@dispersive/shared";
import type { Setup } from "../problem/setup.ts";

/** A browser ends the whole tab when memory runs out. */
export const SOLVER_OPTIONS = { engine: "simd", memoryLimit: 512 * 2 ** 20 } as const;

/** The checked problem, with the values of its files. */
export function checkSetup(library: EquationPackage, setup: Setup, files: FileValues): CheckedProblem {
  const stated = library.checkProblem(setup.problem);
  checkFitsPage(stated);
  return filesIn(stated).reduce((problem, file) => {
    const values = files[dataKey(file)];
    if (values) return withValues(problem, file, values);
    const remedy = 'Save the problem beside its data and open it with "dispersive play FILE", or give a formula.';
    throw new ProblemError(`${file.key}.file`, `a page cannot read files. ${remedy}`);
  }, stated);
}

/** The page draws every field, so its solvers never see `output.fields`. */
export function checkKeptFields({ output }: CheckedProblem, { fieldNames }: Solver): void {
  const unknown = output.fields?.find((name) => !fieldNames.includes(name));
  if (unknown === undefined) return;
  throw new ProblemError("output.fields", `there is no field ${quote(unknown)}. ${suggest(unknown, fieldNames)}`);
}

/** A solver for the problem's scheme, and one for the second problem if there is a scheme to compare. */
export function solversFor(
  library: EquationPackage,
  [own, other = own]: readonly CheckedProblem[],
  compare: Setup["compare"],
  onSearch?: SolverOptions["onSearch"],
): Solver[] {
  const options = { ...SOLVER_OPTIONS, onSearch };
  const first = library.createSolver(own, options);
  if (!compare) return [first];
  try {
    return [first, library.createSolver({ ...other, scheme: compare }, options)];
  } catch (error) {
    first.dispose();
    throw error instanceof ProblemError
      ? new ProblemError(error.key.replace(/^scheme/, "compare"), error.detail)
      : error;
  }
}
