/** Solves the equations for their highest time derivatives, by elimination on the terms. */
import { ProblemError } from "@dispersive/kernel";
import {
  constant,
  faultAt,
  hasOperators,
  multiplier,
  multiplierOf,
  numberIn,
  type Operator,
  readsAny,
  type Source,
  type Sum,
  subtract,
  type Term,
  type TermReader,
} from "@dispersive/kernel/internal";
import { type ParsedEquation, placeOf } from "./fields.ts";

/** The inverse of a multiplier that stood before a time derivative. */
export interface Divisor {
  readonly operator: Operator & { readonly kind: "inverse" };
  readonly derivative: string;
  readonly source: Source;
}

export interface Solution {
  /** Each highest derivative in terms of the rest, and the equation that gave it. */
  readonly solved: ReadonlyMap<string, { readonly value: Sum; readonly source: Source }>;
  readonly divisors: readonly Divisor[];
  /** The equations as they were typed, each as left − right. */
  readonly balances: readonly { readonly sum: Sum; readonly source: Source }[];
}

/** An equation as `sum = 0`. */
interface Row extends ParsedEquation {
  readonly sum: Sum;
}

const isPlain = ({ atom }: Term, name: string): boolean => atom.kind === "name" && atom.name === name;
const isEntangled = (sum: Sum, name: string): boolean =>
  sum.some((term) => term.atom.reads.has(name) && !isPlain(term, name));

/** Points at the part of an equation in which a highest derivative stands in a product or a function. */
function refusal(rows: readonly Row[], unknowns: readonly string[], reader: TermReader): ProblemError {
  for (const row of rows) {
    const name = unknowns.find((unknown) => isEntangled(row.sum, unknown));
    if (!name) continue;
    const at = placeOf(row, reader, (sum) => isEntangled(sum, name));
    const cause = `${name} must enter linearly, with a constant factor or multiplier.`;
    return faultAt(row.source, at, `${cause} Solve the equation for ${name}, as by dividing by its factor.`);
  }
  const cause = `the equations do not determine ${unknowns.join(" and ")}: what stands before it is zero, or cancels.`;
  return new ProblemError(
    rows[0].source.key,
    `${cause} Check the constants, and give each field an equation of its own.`,
  );
}

export function solveFor(
  highest: readonly string[],
  equations: readonly ParsedEquation[],
  reader: TermReader,
): Solution {
  const { algebra } = reader;
  let rows = equations.map((equation): Row => {
    const [left, right] = equation.sides.map((side) => reader.read(equation.source, side));
    return { ...equation, sum: subtract(left, right) };
  });
  const balances = rows;
  const solved = new Map<string, { value: Sum; source: Source }>();
  const divisors: Divisor[] = [];

  while (rows.length > 0) {
    const unknowns = highest.filter((name) => !solved.has(name));
    const pivots = rows.flatMap((row) => {
      const present = unknowns.filter((name) => readsAny(row.sum, [name]));
      return present
        .filter((name) => !isEntangled(row.sum, name))
        .map((name) => {
          const terms = row.sum.filter((term) => isPlain(term, name));
          // Substitution comes before elimination, and a number, which cannot vanish at some mode, before a multiplier.
          const isMixed = present.some((other) => isEntangled(row.sum, other));
          return {
            row,
            name,
            terms,
            cost: present.length === 1 ? 0 : 1 + Number(hasOperators(terms)) + 2 * Number(isMixed),
          };
        });
    });
    if (pivots.length === 0) throw refusal(rows, unknowns, reader);
    const { row, name, terms } = pivots.reduce((best, pivot) => (pivot.cost < best.cost ? pivot : best));

    const [before, rest] = [multiplierOf(terms), subtract(terms, row.sum)];
    let value: Sum;
    if (numberIn(before)) value = algebra.divide(rest, before);
    else {
      const lead = constant(before[0].factor);
      const operator = { kind: "inverse", name: `/${divisors.length}`, of: algebra.divide(before, lead) } as const;
      divisors.push({ operator, derivative: name, source: row.source });
      value = algebra.apply(multiplier(operator), algebra.divide(rest, lead), name);
    }
    for (const known of solved.values()) known.value = algebra.substitute(known.value, name, value);
    solved.set(name, { value, source: row.source });
    rows = rows
      .filter((other) => other !== row)
      .map((other) => ({ ...other, sum: algebra.substitute(other.sum, name, value) }));
  }
  return { solved, divisors, balances };
}
