import {
  type CheckedProblem,
  defineEquation,
  type Equation,
  type Field,
  type InputOf,
  type Invariants,
  key,
  type OutputOf,
  type Setting,
} from "@dispersive/kernel";
import { isRough } from "@dispersive/kernel/internal";
import { quadraticText } from "../text.ts";

const parametersKey = key.table({
  form: key.choice('"square" for μu², "modulus" for μ|u|².', ["square", "modulus"]),
  strength: key.withDefault(key.number("μ, the factor of the quadratic term."), 1),
});
const initialKey = key.table({ u: key.initialField("The wave at the start.") });

export type QuadraticParameters = InputOf<typeof parametersKey>;
export type QuadraticInitial = InputOf<typeof initialKey>;

interface QuadraticModel {
  readonly fields: { readonly u: Field };
  readonly u: Field;
  readonly mu: number;
  readonly form: "square" | "modulus";
}

export type QuadraticContext = Setting<CheckedProblem<OutputOf<typeof parametersKey>, OutputOf<typeof initialKey>>> &
  QuadraticModel;

export const quadraticNls: Equation = defineEquation({
  name: "quadratic-nls",
  summary: "Schrödinger equation with a quadratic nonlinearity",
  pde: "i u_t = −u_xx + μ u², or μ |u|²",
  text: ({ parameters }) => quadraticText(parameters),
  parameters: parametersKey,
  initial: initialKey,
  dimensions: [1],
  data: { hasComplexNoise: true },
  defaultScheme: ({ initial, time }) =>
    isRough(initial.u) && time.tolerance === undefined ? "low-regularity" : "etdrk4",
  model({ problem: { parameters }, initialField }): QuadraticModel {
    const u = initialField("u", "complex");
    return { fields: { u }, u, mu: parameters.strength, form: parameters.form };
  },
  invariants({ space, u }): Invariants {
    const mass = space.sum("cell * abs2(u)", { u }, { once: true });
    return () => ({ mass: { value: mass(), conserved: false } });
  },
});
