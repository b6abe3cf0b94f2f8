/** Steady waves, their spectra and their branches, for typed equations and for those of other packages. */
import { type CheckedProblem, createLibrary, type Equation, type Library, type Scheme } from "@dispersive/kernel";
import { complete, completeInSlices } from "@dispersive/kernel/internal";
import { branchOf, type Services } from "./branch/follow.ts";
import type { Branch, BranchOptions } from "./branch/options.ts";
import { readSystem } from "./reading/system.ts";
import { checkEigenproblem, eigenmodesOf, stabilityOf } from "./spectrum/index.ts";
import type { Eigenmodes, EigenmodesOptions } from "./spectrum/options.ts";
import { checkSteady } from "./steady/check.ts";
import { findSteady } from "./steady/index.ts";
import { typedProblem } from "./steady/typed.ts";

export interface WaveTasks<Problem = unknown> {
  /** Linearises about the steady wave, the ground state or, for a linear equation, zero. Modes grow as exp(λt). */
  readonly eigenmodes: (problem: Problem, options?: EigenmodesOptions) => Eigenmodes;
  /** The problem as `eigenmodes` takes it, or a ProblemError. It does no work on the grid. */
  readonly checkEigenproblem: (problem: unknown, options?: EigenmodesOptions) => CheckedProblem;
  /** Follows the steady wave of a problem as one constant changes, through folds, and tests its stability. */
  readonly followBranch: (problem: Problem, options: BranchOptions) => Branch;
  /** As `followBranch`. A signal ends the branch, and the promise then gives the points so far. */
  readonly followBranchAsync: (
    problem: Problem,
    options: BranchOptions & { readonly signal?: AbortSignal },
  ) => Promise<Branch>;
}

export function waveTasks<Problem>(library: Services["library"], equations: readonly Equation[]): WaveTasks<Problem> {
  const services: Services = { library, equations, stabilityOf };
  return {
    eigenmodes: (problem, options = {}) => eigenmodesOf(problem, options, services),
    checkEigenproblem: (problem, options = {}) => checkEigenproblem(problem, options, services),
    followBranch: (problem, options) => complete(branchOf(problem, options, services)),
    followBranchAsync: (problem, options) =>
      completeInSlices(branchOf(problem, options, services, () => options.signal?.aborted ?? false)),
  };
}

function throughText(equation: Equation): Equation {
  if (equation.findSteady) return equation;
  return {
    ...equation,
    check(problem: CheckedProblem): void {
      equation.check?.(problem);
      if (!problem.steady) return;
      // The perturbation names the equation's own fields, which only its model knows.
      const typed = typedProblem({ ...problem, steady: { ...problem.steady, perturbation: {} } }, equation);
      checkSteady(typed, readSystem(typed));
    },
    findSteady: (problem: CheckedProblem, options, near) => findSteady(equation, problem, options, near),
  };
}

/**
 * The functions of another equation package, made to take `steady`, with `eigenmodes` and `followBranch` beside them. They
 * read the equation through its own text. For example: `withSteadyWaves(await import("@dispersive/nls"))`.
 */
export function withSteadyWaves<Problem, Fields>(
  own: Pick<Library<Problem, Fields>, "createSolver"> & {
    readonly equations: readonly Equation[];
    readonly schemes: readonly Scheme[];
  },
): Library<Problem, Fields> & WaveTasks<Problem> & Pick<typeof own, "equations" | "schemes"> {
  const registry = { equations: own.equations.map(throughText), schemes: own.schemes };
  const library = createLibrary(registry);
  return { ...(library as Library<Problem, Fields>), ...waveTasks<Problem>(library, registry.equations), ...registry };
}
