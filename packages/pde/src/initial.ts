/** Puts the initial data on the grid, in real fields where the equations keep them real. */
import { type Field, Scalar, type Setting } from "@dispersive/kernel";
import { Evaluator, isRough } from "@dispersive/kernel/internal";
import type { Known } from "./given.ts";
import { groundStateIn } from "./ground/keys.ts";
import { withDerivatives } from "./implicit/evaluator.ts";
import type { CheckedPde } from "./problem.ts";
import { evaluatedParts, type System } from "./reading/system.ts";

const ONCE = { once: true };

export function initialFields(
  { problem, space, initialField }: Setting<CheckedPde>,
  system: System,
  sources: Omit<Known, "real">,
): Record<string, Field> {
  // Numbers and noise can be made real at once. Other data show whether they are only on the grid.
  const loaded = new Map<string, Field>();
  let real = system.names.filter((name) => {
    const source = problem.initial[name] ?? 0;
    if (groundStateIn(source)) {
      loaded.set(name, space.withBoundaries(system.gridOf(name).boundaries).complexField());
      return false;
    }
    if (typeof source === "number" || isRough(source)) return true;
    const [u, re, im] = [initialField(name, "complex"), new Scalar(), new Scalar()];
    loaded.set(name, u);
    space.loop("re max= abs(re(u)); im max= abs(im(u))", { u, re, im }, ONCE)();
    return im.value <= 4 * Number.EPSILON * re.value;
  });

  const parts = [...system.evolutions, ...evaluatedParts(system)];
  for (let count = -1; count !== real.length; ) {
    count = real.length;
    const evaluator = new Evaluator(space, { real: withDerivatives(system, real), ...sources, once: true });
    real = real.filter((field) =>
      parts.every(
        ({ name, exact, remainder }) => name !== field || (evaluator.isReal(exact) && evaluator.isReal(remainder)),
      ),
    );
  }

  const entries = system.names.map((name) => {
    const values = loaded.get(name);
    if (!real.includes(name)) return [name, values ?? initialField(name, "complex")];
    if (!values) return [name, initialField(name, "real")];
    const field = space.realField(values.domain);
    space.assign(field, "re(values)", { values }, ONCE)();
    return [name, field];
  });
  return Object.fromEntries(entries);
}
