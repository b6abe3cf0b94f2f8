import { type Bindings, type Operation, type Setting, type Space, sequence } from "@dispersive/kernel";
import { Evaluator, type EvaluatorOptions, type Inputs, readsAny, type Sum } from "@dispersive/kernel/internal";
import type { CheckedPde } from "../problem.ts";
import type { System } from "../reading/system.ts";
import { ImplicitSolver } from "./solver.ts";

/** An evaluator of sums that may read the time derivatives w of M w = F. It solves for those that it is not given. */
export class SolvingEvaluator extends Evaluator {
  private readonly solver: ImplicitSolver | undefined;

  constructor(
    space: Space,
    { solver, real = [], ...options }: EvaluatorOptions & { readonly solver?: ImplicitSolver },
  ) {
    super(space, { ...options, real: [...real, ...(solver?.real ?? [])] });
    this.solver = solver;
  }

  override loop(
    statements: string,
    values: Readonly<Record<string, Sum>>,
    inputs: Inputs,
    bindings?: Bindings,
  ): Operation {
    return this.solving(Object.values(values), inputs, (all) => super.loop(statements, values, all, bindings));
  }

  override assign(...[targets, values, inputs, series]: Parameters<Evaluator["assign"]>): Operation {
    return this.solving(values, inputs, (all) => super.assign(targets, values, all, series));
  }

  private solving(values: readonly Sum[], inputs: Inputs, evaluate: (inputs: Inputs) => Operation): Operation {
    const { solver } = this;
    const missing = Object.keys(solver?.derivatives ?? {}).filter((name) => !Object.hasOwn(inputs, name));
    if (!solver || !values.some((sum) => readsAny(sum, missing))) return evaluate(inputs);
    return sequence(solver.solve(this, inputs), evaluate({ ...inputs, ...solver.derivatives }));
  }
}

/** These names, and the implicit derivatives of the fields among them. */
export const withDerivatives = ({ implicit }: System, names: readonly string[]): string[] => [
  ...names,
  ...implicit.flatMap(({ name, derivative }) => (names.includes(name) ? derivative : [])),
];

/** Undefined unless the system needs one. */
export function solverFor(
  setting: Pick<Setting<CheckedPde>, "space" | "problem">,
  system: System,
  { real = [], ...known }: EvaluatorOptions,
): ImplicitSolver | undefined {
  if (system.implicit.length === 0) return undefined;
  const evaluator = new Evaluator(setting.space, { ...known, real: withDerivatives(system, real), once: true });
  return new ImplicitSolver(setting, system, (sum) => evaluator.isReal(sum));
}
