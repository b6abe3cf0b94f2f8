/** Any problem as a typed one, through its equation's own text. */
import { type CheckedProblem, type Equation, type FieldData, ProblemError } from "@dispersive/kernel";
import { buildModel, GroundStateLedger, onEngine, reworded, type SteadyOptions } from "@dispersive/kernel/internal";
import type { CheckedPde } from "../problem.ts";

/** Its initial data and its data keep their forms, which only the equation's own model can load; see `loadInitial`. */
export function typedProblem(problem: CheckedProblem, equation: Equation): CheckedPde {
  if (equation.name === "pde") return problem as CheckedPde;
  const { equations = [], define = {}, isSchematic = !equation.text, omits } = equation.text?.(problem) ?? {};
  if (isSchematic) {
    const remedy = 'Type it in fields of one component each, with equation = "pde".';
    throw new ProblemError("equation", `steady waves and eigenmodes are not served for ${equation.name}. ${remedy}`);
  }
  if (omits) throw new ProblemError(omits, "steady waves and eigenmodes are not served with this key. Remove it.");
  // The text's own names hide the user's constants and data, which a typed problem does not allow.
  const unused = (name: string): string =>
    Object.hasOwn({ ...problem.constants, ...problem.functions, ...problem.data }, name) ? unused(`${name}0`) : name;
  const renamed = (word: string): string => (Object.hasOwn(define, word) ? unused(word) : word);
  const parameters = {
    equations: equations.map((text) => reworded(problem, text).replace(/(?<![\d.])\p{L}[\p{L}\d_₀-₉]*/gu, renamed)),
    define: Object.fromEntries(Object.entries(define).map(([name, text]) => [unused(name), text])),
    dealias: 1,
  };
  return { ...problem, equation: "pde", parameters } as CheckedPde;
}

export interface Loaded {
  /** By the typed equations' names, in which the rate of u is u_t. */
  readonly fields: Readonly<Record<string, FieldData>>;
  /** The entries of `data` that are no formulas. They keep these values when a constant changes. */
  readonly data: Readonly<Record<string, FieldData>>;
  /** The equation's own name for each of the fields. */
  readonly ownNames: Readonly<Record<string, string>>;
  /** Those of the fields that are ground states. */
  readonly chemicalPotentials: Readonly<Record<string, number>>;
}

export function loadInitial(problem: CheckedProblem, equation: Equation, options: SteadyOptions): Loaded {
  const ledger = new GroundStateLedger(options);
  return onEngine(options, (engine) => {
    const { model, setting } = buildModel({ problem, equation }, engine, ledger);
    const { rates = {} } = model;
    const names = Object.keys(model.fields).map((own) => [Object.hasOwn(rates, own) ? `${rates[own]}_t` : own, own]);
    const isFormula = (source: unknown): boolean =>
      typeof source !== "object" || Object.hasOwn(source ?? {}, "formula");
    const arrays = Object.entries(problem.data ?? {}).filter(([, source]) => !isFormula(source));
    const states = Object.entries(ledger.reports ?? {}).filter(([name]) => Object.hasOwn(model.fields, name));
    const loaded = {
      fields: Object.fromEntries(names.map(([name, own]) => [name, model.fields[own].copy()])),
      data: Object.fromEntries(arrays.map(([name]) => [name, setting.namedData(name)[name].copy()])),
      ownNames: Object.fromEntries(names),
      chemicalPotentials: Object.fromEntries(states.map(([name, report]) => [name, report.chemicalPotential])),
    };
    engine.release();
    return loaded;
  });
}

/** The typed problem, with these initial fields and the loaded data. */
export function withLoaded(typed: CheckedPde, { fields, data }: Pick<Loaded, "fields" | "data">): CheckedPde {
  return { ...typed, initial: fields, ...(typed.data && { data: { ...typed.data, ...data } }) };
}
