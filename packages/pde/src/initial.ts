/** Puts the initial data on the grid, in real fields where the equations keep them real. */
import { type Field, type NamedFields, type Operation, Scalar, type Setting } from "@dispersive/kernel";
import { describeSum, Evaluator, figure, isRough, sumOf, termsWithin } from "@dispersive/kernel/internal";
import type { Known } from "./given.ts";
import { groundStateIn } from "./ground/keys.ts";
import type { CheckedPde } from "./problem.ts";
import type { System } from "./reading/system.ts";

const ONCE = { once: true };

/** Rounding below zero, under a root, gives an imaginary part of √ε times the field. This is a hundred times that. */
const LEAST_IMAGINARY = 100 * Math.sqrt(Number.EPSILON);

/** The `fragile` fields would be real too, but for a root or the like that may leave its real domain. */
export function initialFields(
  { problem, space, initialField }: Setting<CheckedPde>,
  system: System,
  sources: Omit<Known, "real">,
): { fields: Record<string, Field>; fragile: string[] } {
  // Numbers and noise can be made real at once. Other data show whether they are only on the grid.
  const loaded = new Map<string, Field>();
  const realAtFirst = system.names.filter((name) => {
    const source = problem.initial[name] ?? 0;
    if (groundStateIn(source)) {
      loaded.set(name, space.withBoundaries(system.gridOf(name).boundaries).complexField());
      return false;
    }
    if (typeof source === "number" || (isRough(source) && !source.complex)) return true;
    const [u, re, im] = [initialField(name, "complex"), new Scalar(), new Scalar()];
    loaded.set(name, u);
    space.loop("re max= abs(re(u)); im max= abs(im(u))", { u, re, im }, ONCE)();
    return im.value <= 4 * Number.EPSILON * re.value;
  });

  const keptReal = (real: readonly string[], staysInDomain: boolean): readonly string[] => {
    const evaluator = new Evaluator(space, { real, ...sources, staysInDomain, once: true });
    const kept = system.evolutions.filter(
      ({ name, exact, remainder }) => real.includes(name) && evaluator.isReal(exact) && evaluator.isReal(remainder),
    );
    return kept.length === real.length
      ? real
      : keptReal(
          kept.map(({ name }) => name),
          staysInDomain,
        );
  };
  const real = keptReal(realAtFirst, false);
  const fragile = real === realAtFirst ? [] : keptReal(realAtFirst, true).filter((name) => !real.includes(name));

  const entries = system.names.map((name) => {
    const values = loaded.get(name);
    if (!real.includes(name)) return [name, values ?? initialField(name, "complex")];
    if (!values) return [name, initialField(name, "real")];
    const field = space.realField(values.domain);
    space.assign(field, "re(values)", { values }, ONCE)();
    return [name, field];
  });
  return { fields: Object.fromEntries(entries), fragile };
}

/** Returns the operation that warns once a fragile field has turned complex. */
export function watchRealFields(
  setting: Setting<CheckedPde>,
  { forced }: System,
  fields: NamedFields,
  fragile: readonly string[],
  known: Known,
): Operation | undefined {
  if (fragile.length === 0) return undefined;
  const { space, clock } = setting;
  const evaluator = new Evaluator(space, { ...known, real: [...known.real, ...fragile], once: true });
  const roots = termsWithin(forced.map(({ remainder }) => remainder)).filter(
    ({ atom }) =>
      !evaluator.isReal(sumOf(atom)) && atom.kind === "call" && atom.parts.every((part) => evaluator.isReal(part)),
  );
  const cause = [...new Set(roots.map(({ atom }) => describeSum(sumOf(atom))))].join(" or ");
  const [size, imaginary] = [new Scalar(), new Scalar()];
  const measures = fragile.map((name) =>
    space.loop("size max= abs(u); imaginary max= abs(im(u))", { u: fields[name], size, imaginary }, ONCE),
  );
  return (): void => {
    for (let j = 0; j < measures.length && setting.heeds("complex"); j++) {
      measures[j]();
      if (!(imaginary.value > LEAST_IMAGINARY * size.value)) continue;
      setting.warn(
        `${fragile[j]} began real, and has an imaginary part of ${figure(imaginary.value, 2)} at t = ${figure(clock.time.value, 6)}, ` +
          `since ${cause} has left the real numbers. Keep the argument in range, as in sqrt(max(…, 0)), or write re(…) round the function.`,
        "complex",
      );
    }
  };
}
