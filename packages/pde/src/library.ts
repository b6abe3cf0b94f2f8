import {
  createLibrary,
  type Equation,
  type FieldData,
  type Library,
  type ProblemInput,
  type SchemeChoice,
} from "@dispersive/kernel";
import { pde } from "./equation.ts";
import type { PdeData } from "./ground/keys.ts";
import type { PdeInitial, PdeParameters } from "./problem.ts";
import { schemes } from "./schemes/index.ts";
import { type WaveTasks, waveTasks } from "./waves.ts";

/** Equations typed as text. */
export interface Problem extends Omit<ProblemInput<PdeData>, "time" | "initial"> {
  /** It may be left out where no run follows. */
  readonly time?: ProblemInput["time"];
  readonly equation?: "pde";
  readonly parameters: PdeParameters;
  /** The eigenmodes of a linear equation need none. */
  readonly initial?: PdeInitial;
  readonly scheme?: SchemeChoice<(typeof schemes)[number], "pde">;
}

/** By the names in the equations. */
export type Fields = Readonly<Record<string, FieldData>>;

export const equations: readonly Equation[] = [pde];

export const {
  converge,
  estimateError,
  solve,
  solveAsync,
  createSolver,
  restoreSolver,
  checkProblem,
}: Library<Problem, Fields> = createLibrary({ equations, schemes });

export const { eigenmodes, followBranch, followBranchAsync }: WaveTasks<Problem> = waveTasks(
  createLibrary({ equations, schemes }),
  equations,
);
