/** The two flows of a splitting, for systems that have no closed form of their own. */
import { type Operation, sequence } from "../engine/engine.ts";
import { type Binding, type Formula, formula, Scalar } from "../formula/bindings.ts";
import { compileProgram } from "../formula/program.ts";
import { Uniforms } from "../formula/uniforms.ts";
import type { Space } from "../space/space.ts";
import { Block, fieldsLike } from "./block.ts";
import type { CoupledSystem, LinearPart, NamedFields } from "./system.ts";

/** An explicit Runge–Kutta method. */
export interface ButcherTableau {
  readonly a: readonly (readonly number[])[];
  readonly b: readonly number[];
}

/** h Σ weight_j K_j */
export const combination = (weights: readonly number[]): string =>
  weights.flatMap((weight, j) => (weight === 0 ? [] : `(${weight}) * h * K${j}`)).join(" + ") || "0";

/** The operation spectra ← exp(hL) spectra. */
export function linearFlow(space: Space, linear: LinearPart, spectra: NamedFields, h: Formula): Operation {
  const flows = Block.all(space, linear, spectra).map((block) => {
    if (!block.entries.flat().some(Boolean)) return undefined;
    const rows = block.rows("E * v", block.tables({ E: "exp(z)" }, h), { v: spectra });
    return block.loop([block.assignment("v", spectra, rows)]);
  });
  return sequence(...flows);
}

/** The operation that gives a Scalar the present value of a formula in other Scalars. */
export function assignScalar(target: Scalar, value: Binding): Operation {
  const program = compileProgram("target += value", { target, value }, { shape: [], names: {} });
  const uniforms = new Uniforms(program);
  const slot = uniforms.slots.get(program.reductions[0].node) as number;
  return (): void => {
    uniforms.refresh();
    target.parts[0] = uniforms.values[slot];
  };
}

/**
 * Flows of v' = N(v, t) over a time h with t standing still, each by one Runge–Kutta step. All the stages of a splitting
 * share their work fields and loops.
 */
export function rungeKuttaFlows(
  space: Space,
  { a, b }: ButcherTableau,
  { spectra, forced = Object.keys(spectra), nonlinear }: Pick<CoupledSystem, "spectra" | "forced" | "nonlinear">,
): (v: NamedFields, h: Formula, t: Formula) => Operation {
  const [stage, ...slopes] = [a, ...a].map(() => fieldsLike(space, spectra, forced));
  const [h, time] = [new Scalar(), new Scalar()];
  const t = formula("time", { time });
  const stepOf = (v: NamedFields): Operation => {
    const advance = (target: NamedFields, weights: readonly number[]): Operation[] =>
      forced.map((name) => {
        const K = Object.fromEntries(slopes.map((fields, j) => [`K${j}`, fields[name]]));
        return space.assign(target[name], `v + ${combination(weights)}`, { v: v[name], ...K, h });
      });
    const stages = a
      .slice(1)
      .flatMap((row, j) => [...advance(stage, row), nonlinear({ ...v, ...stage }, slopes[j + 1], t)]);
    return sequence(nonlinear(v, slopes[0], t), ...stages, ...advance(v, b));
  };
  const steps = new Map<NamedFields, Operation>();
  return (v, span, at): Operation => {
    if (!steps.has(v)) steps.set(v, stepOf(v));
    return sequence(assignScalar(h, span), assignScalar(time, at), steps.get(v));
  };
}
