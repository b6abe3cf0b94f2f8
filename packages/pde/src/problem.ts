import { type CheckedProblem, type InputOf, type Key, key, type OutputOf, ProblemError } from "@dispersive/kernel";
import { wallsKey } from "@dispersive/kernel/internal";
import { ownForms } from "./ground/keys.ts";
import { noiseKey } from "./noise/declaration.ts";

const oneEquation = key.text('An equation, such as "u_t + u*u_x + u_xxx = 0".');
const severalEquations = key.list("One equation for each field.", oneEquation);

const equationsKey: Key<string | readonly string[], string | readonly string[]> = key.either(
  "One equation, or a list. The names that carry _t or _tt are the fields.",
  [oneEquation, severalEquations],
  (value): Key<string | readonly string[]> => (Array.isArray(value) ? severalEquations : oneEquation),
);

export const parametersKey = key.table({
  equations: equationsKey,
  operators: key.optional(
    key.record(
      'Fourier multipliers by name: with H = "-i*sign(kx)", write H(u_xx).',
      key.formula("A formula in the wavenumbers and t.", ["kx", "ky", "kz", "k2", "t"]),
    ),
  ),
  define: key.optional(
    key.record("Named expressions, which may use the fields and one another.", key.expression("An expression.")),
  ),
  invariants: key.optional(
    key.record(
      'Densities whose integrals the equations conserve, by name, such as mass = "abs2(u)".',
      key.expression("An expression in the fields and their derivatives."),
    ),
  ),
  walls: key.optional(wallsKey),
  noise: key.optional(noiseKey),
  dealias: key.withDefault(key.number("1, 1.5 or 2: products are formed on a grid that much finer."), 1),
});

export const initialKey = key.record(
  "Each field at the start, by name. The u_t of a field of second order is 0 unless given.",
  key.initialField("A field at the start.", ownForms),
);

export type PdeParameters = InputOf<typeof parametersKey>;
export type PdeInitial = InputOf<typeof initialKey>;
export type CheckedPde = CheckedProblem<OutputOf<typeof parametersKey>, OutputOf<typeof initialKey>>;

export function checkDealias({ parameters: { dealias } }: CheckedPde): void {
  if ([1, 1.5, 2].includes(dealias)) return;
  throw new ProblemError("parameters.dealias", `got ${dealias}. Give 1, or 1.5 for squares, or 2 for cubes.`);
}
