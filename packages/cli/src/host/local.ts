import { resampleField } from "@dispersive/kernel";
import { landscapeOf } from "@dispersive/kernel/internal";
import { packageOf } from "@dispersive/shared";
import { loaded } from "../files/lazy-fields.ts";
import { resourceLimits } from "../machine/resource-limits.ts";
import { chooseEngine } from "./engine-choice.ts";
import type { Host, Solvers } from "./host.ts";

/** This process alone. */
export const localHost: Host = {
  resourceLimits,
  checkProblem: async (input) => (await packageOf(input)).checkProblem(input),
  onGrid: (values, grid) => resampleField(loaded(values), grid.withPoints(values.shape), grid.shape),
  async solversFor(problem, request): Promise<Solvers> {
    const [library, engine] = [await packageOf(problem), await chooseEngine(problem, request)];
    return {
      create: (posed, options) => library.createSolver(posed, { ...options, engine }),
      restore: (checkpoint, options) => library.restoreSolver(checkpoint, { ...options, engine }),
    };
  },
  landscape: async (problem, states) => landscapeOf(problem, await packageOf(problem), states),
};
