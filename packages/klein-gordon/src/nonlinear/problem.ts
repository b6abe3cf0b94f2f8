import { type CheckedProblem, type InputOf, key, type OutputOf, ProblemError } from "@dispersive/kernel";
import { figure } from "@dispersive/kernel/internal";
import type { CheckedInitial } from "../wave/fields.ts";

export const parametersKey = key.table({
  c: key.withDefault(key.number("The speed of light; u oscillates with frequency c².", { above: 0 }), 1),
  nonlinearity: key.withDefault(
    key.kinds("f(u, t). Without this key it is |u|²u.", {
      cubic: { strength: key.withDefault(key.number("λ in f = λ|u|²u; positive is focusing, 0 is linear."), 1) },
      custom: {
        f: key.formula("f as a formula in u, t and the coordinates.", ["u", "x", "t"]),
        primitive: key.optional(
          key.formula("F with ∂F/∂u = f, for the energy. For complex u, f = ∂F/∂(re u) + i ∂F/∂(im u).", [
            "u",
            "x",
            "t",
          ]),
        ),
      },
    }),
    { kind: "cubic" },
  ),
});

export type KleinGordonParameters = InputOf<typeof parametersKey>;
export type CheckedKleinGordon = CheckedProblem<OutputOf<typeof parametersKey>, CheckedInitial>;

/** The phase c²t is held to 32 digits, of which four are left after this angle. */
const LARGEST_PHASE = 1e28;

export function checkPhase({ parameters: { c }, time }: CheckedKleinGordon): void {
  const span = time.end - time.start;
  if (c * c * span <= LARGEST_PHASE) return;
  const cause = `the phase c²t reaches ${figure(c * c * span)}, and past ${figure(LARGEST_PHASE)} rounding loses it.`;
  throw new ProblemError("parameters.c", `${cause} Use c below ${figure(Math.sqrt(LARGEST_PHASE / span), 2)}.`);
}

/** λ, or a ProblemError if the nonlinearity is not cubic. It is the check of the schemes that need the cubic. */
export function cubicStrength({ parameters: { nonlinearity }, scheme }: CheckedKleinGordon): number {
  if (nonlinearity.kind === "cubic") return nonlinearity.strength;
  const remedy = 'Use { kind = "cubic", strength = … }, or the scheme uniform-quadrature, which takes any f.';
  throw new ProblemError("parameters.nonlinearity", `${scheme.name} is for the cubic equation only. ${remedy}`);
}
