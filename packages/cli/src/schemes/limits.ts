/** Finds what a scheme takes by asking its own check, so that the answer cannot fall out of date. */
import { type CheckedProblem, type Equation, ProblemError, type Scheme } from "@dispersive/kernel";
import type { Table } from "@dispersive/kernel/internal";
import type { EquationPackage } from "@dispersive/shared";
import { examples } from "../examples.ts";
import { parseProblem } from "../problem/parse.ts";
import { type Schema, tablesOf } from "../problem/reference.ts";
import type { Keys } from "./keys.ts";

export interface Limits {
  /** The dimensions that it takes with each kind of boundary. */
  readonly grids: Readonly<Record<string, readonly number[]>>;
  /** What it says to parameters that its equation takes. */
  readonly refusals: readonly string[];
}

/** A number, a function of place and one of time. Keys that take no formula refuse the last two themselves. */
const VALUES = [2, "x", "t"];

function trialValues(schema: Schema): unknown[] {
  const tables = tablesOf(schema).flatMap(({ properties = {}, required = [] }) => {
    const plain = Object.fromEntries(required.map((name) => [name, trialValues(properties[name])[0]]));
    const varied = Object.entries(properties).flatMap(([name, inner]) =>
      trialValues(inner).map((value) => ({ ...plain, [name]: value })),
    );
    return [plain, ...varied];
  });
  if (tables.length > 0) return schema.items ? tables.map((table) => [table]) : tables;
  return [...(schema.enum ?? (schema.const === undefined ? VALUES : [schema.const]))];
}

/** The equation's examples without their grids and data, and each also with the default parameters. */
async function startingPoints({ name }: Equation): Promise<Table[]> {
  const own = examples().filter(({ equation }) => equation === name);
  const inputs = await Promise.all(own.map(({ text, name }) => parseProblem(text, name)));
  return inputs.flatMap(({ constants, parameters, initial }) => {
    const zeros = Object.fromEntries(Object.keys(initial as Table).map((field) => [field, 0]));
    const problem = { equation: name, constants, initial: zeros, time: { end: 1, step: 1e-3 } };
    return [{}, parameters].map((values) => ({ ...problem, parameters: values }));
  });
}

const gridOf = (dimension: number, boundary: string): Table => ({
  ...Object.fromEntries([..."xyz"].slice(0, dimension).map((axis) => [axis, { from: 0, to: 8, points: 9 }])),
  boundary,
});

export async function limitsOf(
  library: EquationPackage,
  equation: Equation,
  scheme: Scheme,
  keys: Keys,
): Promise<Limits> {
  /** Null where it is the equation that refuses. */
  const verdictOn = (input: Table): true | ProblemError | null => {
    let problem: CheckedProblem | undefined;
    try {
      const unchecked = { schemes: [{ ...scheme, check: undefined }] };
      problem = library.checkProblem({ ...input, scheme: { name: scheme.name } }, unchecked);
      scheme.check?.(problem, problem.scheme);
      return true;
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      return problem ? error : null;
    }
  };
  const starts = await startingPoints(equation);
  const grids: Record<string, number[]> = {};
  const refusals = new Set<string>();
  for (const boundary of equation.boundaries ?? ["periodic"]) {
    for (const dimension of equation.dimensions ?? [1, 2, 3]) {
      const posed = starts.map((start): Table => ({ ...start, grid: gridOf(dimension, boundary) }));
      const taken = posed.find((input) => verdictOn(input) === true);
      if (!taken) continue;
      grids[boundary] = [...(grids[boundary] ?? []), dimension];
      for (const [key, schema] of scheme.check ? Object.entries(keys) : []) {
        for (const value of trialValues(schema)) {
          const verdict = verdictOn({ ...taken, parameters: { ...(taken.parameters as Table), [key]: value } });
          if (!(verdict instanceof ProblemError)) continue;
          // An error's cause without its remedy. If it names a key inside this one, it holds for that kind alone.
          const cause = verdict.message.replace(/(?<=\.) [A-Z].*/s, "");
          const { kind } = value as Table;
          const isOfKind = kind !== undefined && verdict.key.startsWith(`parameters.${key}.`);
          refusals.add(isOfKind ? `${cause.slice(0, -1)}, for kind = "${kind}".` : cause);
        }
      }
    }
  }
  return { grids, refusals: [...refusals] };
}
