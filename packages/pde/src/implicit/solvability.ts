/** Refuses equations that cannot be solved for their time derivatives: at the start, and again at each output. */
import {
  type NamedFields,
  NumericalError,
  type Operation,
  ProblemError,
  Scalar,
  type Setting,
} from "@dispersive/kernel";
import {
  describeSum,
  type Evaluator,
  figure,
  firstPlace,
  type Inputs,
  numbered,
  readsAny,
} from "@dispersive/kernel/internal";
import type { Known } from "../given.ts";
import type { CheckedPde } from "../problem.ts";
import type { Divisor, Factor } from "../reading/solve.ts";
import type { System } from "../reading/system.ts";
import { SolvingEvaluator } from "./evaluator.ts";

/** A mean above this share of its terms is neither rounding nor the error of a grid. */
const MOST_MEAN = 1e-3;

/** Gives what is wrong now, if anything. */
type Check = () => string | undefined;

/** A real factor must keep the sign that it has at the start, since it would otherwise vanish between points or steps. */
function factorCheck({ space }: Setting, evaluator: Evaluator, inputs: Inputs, { factor, derivative }: Factor): Check {
  const inside = (inputs[derivative.replace(/_t+$/, "")] as NamedFields[string]).domain.names.interior;
  const isReal = evaluator.isReal(factor);
  const [sign, fails] = [new Scalar(), new Scalar()];
  if (isReal) evaluator.loop("sign += where(inside, f, 0)", { f: factor }, inputs, { sign, inside })();
  sign.value = sign.value < 0 ? -1 : 1;
  const condition = `inside * (${isReal ? "direction * re(f)" : "abs(f)"} <= 0)`;
  const bindings = { inside, direction: sign };
  const test = evaluator.loop(`fails max= ${condition}`, { f: factor }, inputs, { fails, ...bindings });
  return () => {
    test();
    if (!(fails.value > 0)) return undefined;
    const f = space.complexField();
    evaluator.assign([f], [factor], inputs)();
    const place = firstPlace(space, condition, { f, ...bindings });
    return `the factor ${describeSum(factor)} before ${derivative} vanishes or changes sign, at ${place}.`;
  };
}

/** A multiplier that takes the mean away can only equal what has none. */
function meanCheck(evaluator: Evaluator, inputs: Inputs, { right, derivative }: Divisor): Check {
  const terms = numbered(
    "term",
    right.map((term) => [term]),
  );
  const sum = (wrap: string): string => ["0", ...Object.keys(terms).map((term) => `${wrap}(${term})`)].join(" + ");
  const [total, size] = [Scalar.complex(), new Scalar()];
  const statements = `total += cell * (${sum("")}); size += cell * (${sum("abs")})`;
  const integrate = evaluator.loop(statements, terms, inputs, { total, size });
  return () => {
    integrate();
    const integral = Math.hypot(...total.parts);
    if (!(integral > MOST_MEAN * size.value)) return undefined;
    return `the multiplier before ${derivative} takes the mean away, and the other terms have an integral of size ${figure(integral)}.`;
  };
}

/**
 * Returns the operation that checks the fields again, if anything can change.
 * @param freeMeans The divisors that vanish at k = 0, each with only those terms on its right that may have a mean.
 */
export function checkSolvable(
  setting: Setting<CheckedPde>,
  system: System,
  fields: NamedFields,
  known: Known,
  freeMeans: readonly Divisor[],
): Operation | undefined {
  const { space, clock } = setting;
  const evaluator = new SolvingEvaluator(space, { ...known, once: true });
  const inputs = { ...fields, t: clock.time };
  const singularity = known.solver?.fault(evaluator, inputs);
  if (singularity) {
    const remedy = "Check that its coefficients do not vanish or change sign, and that it leaves no constant free.";
    throw new ProblemError(system.implicit[0].source.key, `${singularity} ${remedy}`);
  }
  const checks = [
    ...system.factors.map((entry) => ({
      ...{ key: entry.source.key, reads: entry.factor, check: factorCheck(setting, evaluator, inputs, entry) },
      remedy: "Keep it away from zero, as by moving the grid off that place.",
    })),
    ...freeMeans.map((entry) => ({
      ...{ key: entry.source.key, reads: entry.right, check: meanCheck(evaluator, inputs, entry) },
      remedy: "Subtract their mean.",
    })),
  ];
  for (const { key, check, remedy } of checks) {
    const fault = check();
    if (fault) throw new ProblemError(key, `${fault} ${remedy}`);
  }
  const changing = checks.filter(({ reads }) => readsAny(reads, [...system.algebra.fields, "t"]));
  if (changing.length === 0) return undefined;
  return (): void => {
    for (const { key, check } of changing) {
      const fault = check();
      if (fault)
        throw new NumericalError(clock.time.value, `in ${key}, ${fault} The equations have no solution beyond that.`);
    }
  };
}
