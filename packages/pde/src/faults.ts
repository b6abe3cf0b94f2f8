/** Names the term that has no value, so that the step does not take the blame. */
import {
  type Bindings,
  type Field,
  type NamedFields,
  type Operation,
  type ProblemError,
  Scalar,
  type Setting,
  sequence,
} from "@dispersive/kernel";
import {
  type Atom,
  DomainError,
  describeSum,
  Evaluator,
  faultAt,
  figure,
  firstPlace,
  numbered,
  parseEquation,
  readsAny,
  type Sum,
  sumOf,
  termsWithin,
} from "@dispersive/kernel/internal";
import type { Known } from "./given.ts";
import type { CheckedPde } from "./problem.ts";
import { placeOf } from "./reading/fields.ts";
import type { Evolution, System } from "./reading/system.ts";

/** 1 where a value is not finite, and 0 elsewhere. It reads `huge`, which is to be infinite. */
export const lacksValue = (name: string): string => `(1 - (abs(re(${name})) + abs(im(${name})) < huge))`;

export class Faults {
  /** Whether a term may have no value where the fields have one. Only then is each evaluation checked. */
  readonly arePossible: boolean;
  private readonly evaluator: Evaluator;
  private marks: Field | undefined;

  constructor(
    private readonly setting: Setting<CheckedPde>,
    private readonly system: System,
    known: Known,
  ) {
    this.evaluator = new Evaluator(setting.space, { ...known, once: true });
    const terms = termsWithin(system.forced.map(({ remainder }) => remainder));
    // The solver itself finds the faults of formulas in t and place.
    this.arePossible = terms.some((term) => readsAny([term], system.names) && this.evaluator.isPartial(term.atom));
  }

  /** Refuses a nonlinear part that has no value at the start. */
  checkStart(fields: NamedFields): void {
    const { clock, problem } = this.setting;
    const fault = this.find({ ...fields, t: clock.time }, ` at t = ${figure(problem.time.start, 6)}`, () => true);
    if (fault) throw fault;
  }

  /**
   * Ends the step if a function is taken outside its domain. Overflow is left to the solver, for a step may cause it.
   * @param isHidden The fault has not reached the fields, so the solver would not see an overflow either.
   */
  raise(inputs: Bindings, isHidden = false): void {
    const fault = this.find(inputs, "", (atom) => (isHidden && atom.kind !== "name") || this.evaluator.isPartial(atom));
    if (fault) throw new DomainError(this.setting.clock.time.value, fault.message);
  }

  /** The operation to follow an evaluation of the nonlinear part. */
  watch(inputs: Bindings, results: readonly Field[]): Operation {
    if (!this.arePossible) return sequence();
    const checks = results.map((N) => this.setting.space.max(lacksValue("N"), { N, huge: Infinity }));
    return (): void => {
      let worst = 0;
      for (let j = 0; j < checks.length; j++) worst += checks[j]();
      if (worst > 0) this.raise(inputs);
    };
  }

  private find(inputs: Bindings, when: string, isToBlame: (atom: Atom) => boolean): ProblemError | undefined {
    const { space } = this.setting;
    for (const evolution of this.system.forced) {
      const { interior } = space.withBoundaries(this.system.gridOf(evolution.name).boundaries).points.names;
      /** A loop with the statement that `write` makes of the condition that all of these sums lack a value. */
      const loop = (sums: readonly Sum[], write: (text: string) => string, bindings: Bindings): void => {
        const isFree = sums[0] === evolution.remainder ? interior : 1;
        const text = ["isFree", ...sums.map((_, j) => lacksValue(`value${j}`))].join(" * ");
        this.evaluator.loop(write(text), numbered("value", sums), inputs, { ...bindings, isFree, huge: Infinity })();
      };
      const fails = (sums: readonly Sum[]): boolean => {
        const found = new Scalar();
        loop(sums, (text) => `found max= ${text}`, { found });
        return found.value > 0;
      };
      /** Follows the lack of a value inwards, at the same points until a multiplier or a reduction has spread it. */
      const trace = (path: readonly Sum[], parts: readonly Sum[], isLocal: boolean): readonly Sum[] => {
        for (const { atom, operators } of parts.flat()) {
          const inner = [...(isLocal && operators.length === 0 ? path : []), sumOf(atom)];
          if (fails(inner)) return trace(inner, atom.parts, atom.kind !== "reduction");
        }
        return path;
      };
      const whole = [evolution.remainder];
      if (!fails(whole)) continue;
      const path = trace(whole, whole, true);
      const culprit = path[path.length - 1];
      if (!isToBlame(culprit[0].atom)) continue;
      this.marks ??= space.realField();
      loop(path, (text) => `marks = ${text}`, { marks: this.marks });
      const place = culprit[0].atom.isUniform
        ? ""
        : `${when && ","} at ${firstPlace(space, "marks", { marks: this.marks })}`;
      return this.errorFor(evolution, culprit, `${when}${place}`);
    }
    return undefined;
  }

  private errorFor({ source }: Evolution, culprit: Sum, where: string): ProblemError {
    const holds = (sum: Sum): boolean => termsWithin([sum]).some(({ atom }) => atom === culprit[0].atom);
    const at = placeOf({ source, sides: parseEquation(source.text) }, this.system.reader, holds);
    const remedy =
      "Look for a division by zero, a logarithm of zero, a place beyond a wall, or a complex value where a real one is " +
      "needed, as in a comparison. Give the term a value there with where(…), or move the grid off the point.";
    return faultAt(source, at, `${describeSum(culprit)} is not finite${where}. ${remedy}`);
  }
}
