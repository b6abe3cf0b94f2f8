/** The scoreboard's only way into the product: the public functions of the equation packages. */

import * as daveyStewartson from "@dispersive/davey-stewartson";
import * as kdv from "@dispersive/kdv";
import { type Library, NumericalError, ProblemError, type SolverOptions } from "@dispersive/kernel";
import * as kgd from "@dispersive/kgd";
import * as kleinGordon from "@dispersive/klein-gordon";
import * as nls from "@dispersive/nls";
import * as pde from "@dispersive/pde";
import type { Fields } from "./distance.ts";
import { baseCells, type Case, type Equation, type Problem, pose } from "./family.ts";

interface SchemeFacts {
  readonly equation: string;
  readonly name: string;
  readonly order: number;
  readonly adaptive?: boolean;
  readonly spectral?: boolean;
}

type Package = Library & { readonly schemes: readonly SchemeFacts[] };

const PACKAGES: Readonly<Record<Equation, unknown>> = {
  pde,
  nls,
  "quadratic-nls": nls,
  "klein-gordon": kleinGordon,
  "linear-klein-gordon": kleinGordon,
  kdv,
  "davey-stewartson": daveyStewartson,
  kgd,
};

export const packageOf = ({ equation }: { readonly equation: Equation }): Package => PACKAGES[equation] as Package;

/** The scheme that the case names, or else the default. */
export function schemeOf(item: Case): SchemeFacts {
  const { checkProblem, schemes } = packageOf(item);
  const chosen = checkProblem(pose(item, { cells: baseCells(item), steps: item.time.steps })).scheme;
  const scheme = schemes.find(({ equation, name }) => equation === item.equation && name === chosen.name);
  if (!scheme) throw new Error(`${item.name}: the package does not list the scheme ${chosen.name}.`);
  return { ...scheme, order: Number(chosen.order ?? scheme.order) };
}

/** The steps that the scheme's order predicts for an error, from the 1e-4 of the base step. */
export const expectedSteps = (item: Case, error: number): number =>
  Math.ceil(item.time.steps * (1e-4 / error) ** (1 / schemeOf(item).order));

/** A run that failed has no fields, and its one message says why. */
export interface Outcome {
  readonly fields?: Fields;
  readonly steps: number;
  readonly messages: readonly string[];
}

/** Anything but the product's own two errors is a fault, and stops the scoreboard. */
function caught(attempt: () => Outcome): Outcome {
  try {
    return attempt();
  } catch (error) {
    if (!(error instanceof NumericalError || error instanceof ProblemError)) throw error;
    return { steps: 0, messages: [`threw: ${error.message}`] };
  }
}

export function run(problem: Problem, options?: SolverOptions): Outcome {
  return caught(() => {
    const { fields, steps, warnings } = packageOf(problem).solve(problem, options);
    return { fields, steps, messages: warnings };
  });
}

/** An adaptive run has stalled if it takes this many times the fixed steps that would do, and a thousand more. */
const STALLED = 20;

export function runAdaptive(item: Case, cells: number, tolerance: number): Outcome {
  const limit = 1000 + STALLED * expectedSteps(item, tolerance);
  return caught(() => {
    const solver = packageOf(item).createSolver(pose(item, { cells, tolerance }));
    try {
      solver.advanceToSnapshot(limit);
      const { done, steps, time } = solver;
      if (!done) return { steps, messages: [`stalled: ${steps} steps reached only t = ${time.toPrecision(3)}`] };
      return { fields: solver.fields(), steps, messages: [...solver.warnings] };
    } finally {
      solver.dispose();
    }
  });
}
