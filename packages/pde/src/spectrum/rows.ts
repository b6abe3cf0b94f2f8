/**
 * The linearised nonlinear part, row by row. Where a time derivative w solves M(u)w = F(u), its change solves
 * M δw = δF − δM·w, with the steady w of the frame. So each application of the operator holds one such solve.
 */
import type { NamedFields, Space } from "@dispersive/kernel";
import { type Evaluator, readsAny, type Sum, subtract, variation } from "@dispersive/kernel/internal";
import { SolvingEvaluator, solverFor, withDerivatives } from "../implicit/evaluator.ts";
import type { System } from "../reading/system.ts";
import { inFrame } from "../steady/frame.ts";
import { Complexifier, type Component, componentOf, type Wavenumbers } from "./complexify.ts";
import type { Equilibrium } from "./equilibrium.ts";

interface Variations {
  /** Of each field's nonlinear part. */
  readonly remainders: readonly Sum[];
  /** M δw and δF − δM·w, for each implicit row. */
  readonly operators: readonly Sum[];
  readonly rights: readonly Sum[];
}

/** In the directions u′ and w′. */
export function variationsOf({ algebra, names, evolutions, implicit }: System): Variations {
  const derivatives = implicit.map(({ derivative }) => derivative);
  const varied = (sum: Sum, varying: readonly string[]): Sum =>
    variation(algebra, sum, Object.fromEntries(varying.map((name) => [name, algebra.name(componentOf(name).name)])));
  return {
    remainders: evolutions.map(({ remainder }) => varied(remainder, [...names, ...derivatives])),
    operators: implicit.map(({ operator }) => varied(operator, derivatives)),
    rights: implicit.map(({ operator, right }) => varied(subtract(right, operator), names)),
  };
}

/** Sources are allowed, since a disturbance does not feel them. */
export const isLinear = (system: System): boolean =>
  !readsAny(Object.values(variationsOf(system)).flat(2), system.algebra.fields);

/** The same sum with the steady values in place of implicit time derivatives. */
export const atRest = ({ system, frame }: Equilibrium, sum: Sum): Sum =>
  system.implicit.length > 0 ? inFrame(system, frame, sum) : sum;

export class Rows {
  private readonly variations: Variations;
  private readonly complexifier: Complexifier;

  constructor(
    private readonly equilibrium: Equilibrium,
    private readonly shift: Wavenumbers,
  ) {
    const { system, real } = equilibrium;
    this.variations = variationsOf(system);
    this.complexifier = new Complexifier(system.algebra, withDerivatives(system, real));
  }

  /** Whether the equation of some v reads a w. */
  get readsConjugates(): boolean {
    const conjugates = this.equilibrium.system.algebra.fields.map((name) => componentOf(name, true).name);
    return Object.values(this.variations)
      .flat()
      .some((sum) => readsAny(this.complexified(sum, false), conjugates));
  }

  remainder(row: Component): Sum {
    return this.complexified(this.variationOf(row), row.isConjugate);
  }

  /** The function of place that multiplies a component in a row. */
  coefficient(row: Component, column: Component): Sum {
    return this.complexifier.coefficient(atRest(this.equilibrium, this.variationOf(row)), row, column);
  }

  /** It finds the changes of the implicit derivatives that belong to these components. */
  evaluator(space: Space, given: NamedFields, components: readonly Component[]): Evaluator {
    const { system, problem } = this.equilibrium;
    const implicit = system.implicit.flatMap((row, j) =>
      components
        .filter(({ field }) => field === row.name)
        .map(({ name, isConjugate }) => ({
          ...{ name, source: row.source, derivative: componentOf(row.derivative, isConjugate).name },
          operator: this.complexified(this.variations.operators[j], isConjugate),
          right: this.complexified(this.variations.rights[j], isConjugate),
        })),
    );
    const gridOf: System["gridOf"] = (name) => system.gridOf(name.replace(/'+$/, ""));
    const solver = solverFor({ space, problem }, { ...system, implicit, gridOf }, { given });
    return new SolvingEvaluator(space, { given, solver });
  }

  private variationOf({ field }: Component): Sum {
    return this.variations.remainders[this.equilibrium.system.names.indexOf(field)];
  }

  private complexified(sum: Sum, isConjugate: boolean): Sum {
    return this.complexifier.row(atRest(this.equilibrium, sum), isConjugate, this.shift);
  }
}
