/** Puts a problem's potentials and absorbing layers on its grid, with no solver. */

import type { EngineOptions } from "../engine/choose.ts";
import type { EngineProvider } from "../engine/engine.ts";
import { type Doubles, inMemory } from "../engine/ranks/lazy-array.ts";
import { formula, Scalar } from "../formula/bindings.ts";
import type { FoundStates } from "../ground/ledger.ts";
import { bindDefinitions } from "../keys/constants.ts";
import type { Numeric } from "../keys/keys.ts";
import type { FeatureKind, FeatureSource, LandscapeSetting } from "../model/landscape.ts";
import type { CheckedProblem } from "../model/problem.ts";
import type { Field } from "../space/field.ts";
import { createSpace } from "../space/standalone.ts";
import { checkProblem, type Registry } from "./check.ts";
import { NamedData } from "./data.ts";
import { axesOf } from "./dependence.ts";

export interface Feature extends FeatureKind {
  /** Its value at each point. The array is used again by the next call. */
  at(time: number): Float64Array;
  /** @internal As `at`, and under MPI a distributed array. */
  lend(time: number): Doubles;
}

/** The feature that one of the problem's formulas gives, or none if that is the same everywhere. */
export function formulaFeature(
  { problem, space, time, namedData }: LandscapeSetting<CheckedProblem<unknown, unknown>>,
  kind: Pick<FeatureKind, "role" | "label">,
  source: Numeric,
): FeatureSource[] {
  if (axesOf(problem, source).length === 0) return [];
  const value = formula(String(source), { ...bindDefinitions(problem), ...namedData(source) }, ["t"]);
  const fill: FeatureSource["fill"] = (target) =>
    space.assign(target, "re(value(time))", { value, time }, { once: true });
  return [{ ...kind, isSteady: !value.uses("t"), fill }];
}

/**
 * @param groundStates Those that the problem's formulas read, as in a checkpoint. None is searched for.
 * @param options By default nothing is compiled, which would not pay for a few values.
 */
export function landscapeOf(
  input: unknown,
  registry: Registry,
  groundStates: FoundStates<Doubles> = {},
  options: EngineOptions = { engine: "portable" },
): Feature[] {
  const { problem, equation } = checkProblem(input, registry, (options.engine as EngineProvider)?.ranks?.count);
  if (!equation.landscape) return [];
  const [space, time] = [createSpace(problem.grid, options), new Scalar()];
  const data = new NamedData(space, problem, (name) => groundStates[name]?.state);
  let target: Field | undefined;
  return equation.landscape({ problem, space, time, namedData: data.fieldsFor }).map(({ fill, ...kind }) => {
    const field = target ?? space.realField();
    target = field;
    const write = fill(field);
    const lend = (when: number): Doubles => {
      time.value = when;
      write();
      return field.lend().data;
    };
    return { ...kind, lend, at: (when): Float64Array => inMemory(lend(when)) };
  });
}
