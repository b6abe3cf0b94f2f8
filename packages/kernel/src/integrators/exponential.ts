/** Exponential Runge–Kutta methods for v' = Lv + N(v, t), where L is a multiplier or a matrix of them. */
import type { Operation } from "../engine/engine.ts";
import type { Setting } from "../model/equation.ts";
import type { Stepper } from "../model/scheme.ts";
import { Block, fieldsLike } from "./block.ts";
import { asCoupled, type CoupledSystem, type NamedFields, type SemilinearSystem } from "./system.ts";

export interface ExponentialTableau {
  /** Functions of z = hL and the step h, tabulated once. */
  readonly coefficients: Readonly<Record<string, string>>;
  /** After n1 = N(v, t): each stage sets a field, and N of that field at t + ch gives n2, n3 and so on. */
  readonly stages: readonly { readonly c: number; readonly field: string; readonly value: string }[];
  /** The new v. For coupled fields, each term here and in the stages must be a coefficient times a sum of fields. */
  readonly result: string;
}

export const tableaux = {
  euler: { coefficients: { E: "exp(z)", P: "h * phi1(z)" }, stages: [], result: "E*v + P*n1" } as ExponentialTableau,
  /** Cox and Matthews (2002), eqs. (26)–(29). */
  coxMatthews: {
    coefficients: {
      E: "exp(z)",
      H: "exp(z/2)",
      Q: "h/2 * phi1(z/2)",
      b1: "h * (phi1(z) - 3*phi2(z) + 4*phi3(z))",
      b23: "h * (2*phi2(z) - 4*phi3(z))",
      b4: "h * (4*phi3(z) - phi2(z))",
    },
    stages: [
      { c: 1 / 2, field: "A", value: "H*v + Q*n1" },
      { c: 1 / 2, field: "B", value: "H*v + Q*n2" },
      { c: 1, field: "A", value: "H*A + Q*(2*n3 - n1)" },
    ],
    result: "E*v + b1*n1 + b23*(n2 + n3) + b4*n4",
  } as ExponentialTableau,
} as const;

export function exponentialRungeKutta(
  { space, clock }: Pick<Setting<unknown>, "space" | "clock">,
  { coefficients, stages, result }: ExponentialTableau,
  system: SemilinearSystem | CoupledSystem,
): Stepper {
  const { spectra: v, linear, forced, nonlinear, output } = asCoupled(system);
  const blocks = Block.all(space, linear, v);
  const tables = blocks.map((block) => block.tables(coefficients, clock.step));
  const vectors: Record<string, NamedFields> = { v };
  const vector = (name: string, fields?: readonly string[]): NamedFields => {
    vectors[name] ??= fieldsLike(space, v, fields);
    return vectors[name];
  };
  const assign = (target: NamedFields, text: string): Operation[] =>
    blocks.map((block, j) => block.loop([block.assignment("v", target, block.rows(text, tables[j], vectors))]));

  const operations = [nonlinear(v, vector("n1", forced), clock.at(0))];
  stages.forEach(({ c, field, value }, j) => {
    const stage = vector(field);
    operations.push(...assign(stage, value), nonlinear(stage, vector(`n${j + 2}`, forced), clock.at(c)));
  });
  return { state: v, step: space.fused(...operations, ...assign(v, result)), output };
}
