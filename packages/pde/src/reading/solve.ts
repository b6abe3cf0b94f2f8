/**
 * Solves the equations for their highest time derivatives, by elimination on the terms. A number, a multiplier or a factor
 * before one is divided out. What is left is a linear system M w = F for the other derivatives w, which only the grid can solve.
 */
import { ProblemError } from "@dispersive/kernel";
import {
  type Algebra,
  constant,
  faultAt,
  hasOperators,
  hasTimedOperator,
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
  termsWithin,
  traversal,
} from "@dispersive/kernel/internal";
import { without } from "../noise/terms.ts";
import { type ParsedEquation, placeOf } from "./fields.ts";
import { linearIn } from "./linear-in.ts";

/** What stood before a time derivative, and in which equation. */
interface Before {
  readonly derivative: string;
  readonly source: Source;
}

/** The inverse of a multiplier. */
export interface Divisor extends Before {
  readonly operator: Operator & { readonly kind: "inverse" };
  /** The other side of the equation. */
  readonly right: Sum;
}

/** A function of place, time or the fields. */
export interface Factor extends Before {
  readonly factor: Sum;
}

/** One row of M w = F. It has the series and the realness of its derivative, and may read all of w. */
export interface ImplicitRow extends Before {
  /** The field whose first derivative that is. */
  readonly name: string;
  readonly operator: Sum;
  readonly right: Sum;
}

export interface Solution {
  /** Each highest derivative in terms of the rest, and the equation that gave it. One of w stands for itself. */
  readonly solved: ReadonlyMap<string, { readonly value: Sum; readonly source: Source }>;
  readonly divisors: readonly Divisor[];
  readonly factors: readonly Factor[];
  readonly implicit: readonly ImplicitRow[];
  /** The equations as they were typed, each as left − right. */
  readonly balances: readonly { readonly sum: Sum; readonly source: Source }[];
}

/** An equation as `sum = 0`. */
interface Row extends ParsedEquation {
  readonly sum: Sum;
}

const ONE = constant({ re: 1, im: 0 });

const isPlain = (term: Term, name: string): boolean =>
  term.atom.kind === "name" && term.atom.name === name && !hasTimedOperator(term);
const isEntangled = (sum: Sum, name: string): boolean =>
  sum.some((term) => term.atom.reads.has(name) && !isPlain(term, name));

/** The part of a sum that is linear in some names, unless another part reads them too. */
function linearPart(sum: Sum, names: readonly string[], algebra: Algebra): Sum | undefined {
  let isLinear = true;
  const part = linearIn(sum, names, algebra, () => {
    isLinear = false;
    return [];
  });
  return isLinear ? part : undefined;
}

/** The f of a sum f·name + rest. */
function factorOf(sum: Sum, name: string, algebra: Algebra): Sum | undefined {
  const part = linearPart(sum, [name], algebra);
  const isPointwise = ({ operators, atom }: Term): boolean =>
    !atom.reads.has(name) ||
    (operators.length === 0 && (atom.kind === "call" ? atom.name === "where" : atom.kind !== "reduction"));
  const factor = part && termsWithin([part]).every(isPointwise) ? algebra.substitute(part, name, ONE) : [];
  return factor.length > 0 ? factor : undefined;
}

interface Pivot {
  readonly row: Row;
  readonly name: string;
  readonly factor?: Sum;
  readonly cost: number;
}

/**
 * Substitution comes before elimination, and a number, which cannot vanish, before a multiplier or a factor. Beside other
 * unknowns a factor may vanish where the system is regular, so it is no pivot there; nor is a multiplier beside such factors.
 */
function pivotsOf(row: Row, unknowns: readonly string[], algebra: Algebra): Pivot[] {
  const present = unknowns.filter((name) => readsAny(row.sum, [name]));
  const isMixed = present.some((name) => isEntangled(row.sum, name));
  return present.flatMap((name): Pivot[] => {
    if (isEntangled(row.sum, name)) {
      const factor = present.length === 1 && factorOf(row.sum, name, algebra);
      return factor ? [{ row, name, factor, cost: 1 }] : [];
    }
    const terms = row.sum.filter((term) => isPlain(term, name));
    if (isMixed) return hasOperators(terms) ? [] : [{ row, name, cost: 5 }];
    const lacksNumber = terms.every(({ operators }) => operators.length > 0);
    return [{ row, name, cost: present.length === 1 ? 0 : 2 + Number(hasOperators(terms)) + Number(lacksNumber) }];
  });
}

/** The fewest multipliers under which a sum reads a name. */
const depthOf = (whole: Sum, name: string): number =>
  traversal<number>(
    (atom, visit) => (atom.kind === "name" && atom.name === name ? 0 : Math.min(...atom.parts.map(visit))),
    (sum, visit) => Math.min(...sum.map(({ operators, atom }) => operators.length + visit(atom))),
  )(whole);

/** An unknown for each operator, if there is a way: where it can be, the one that stands bare in it. */
function matching(operators: readonly Sum[], unknowns: readonly string[]): string[] | undefined {
  if (operators.length === 0) return [];
  const [first, ...others] = operators;
  const present = unknowns.filter((name) => readsAny(first, [name]));
  for (const name of present.toSorted((a, b) => depthOf(first, a) - depthOf(first, b))) {
    const rest = matching(
      others,
      unknowns.filter((other) => other !== name),
    );
    if (rest) return [name, ...rest];
  }
  return undefined;
}

function implicitRows(rows: readonly Row[], unknowns: readonly string[], reader: TermReader): ImplicitRow[] {
  const { algebra } = reader;
  const operators = rows.map((row) => {
    const operator = linearPart(row.sum, unknowns, algebra);
    if (operator) return operator;
    const at = placeOf(row, reader, (sum) => !linearPart(sum, unknowns, algebra));
    const names = unknowns.filter((name) => isEntangled(row.sum, name)).join(" and ");
    throw faultAt(row.source, at, `${names} must enter linearly. Solve the equation for ${names}.`);
  });
  const derivatives = matching(operators, unknowns);
  if (!derivatives) {
    const cause = `the equations do not determine ${unknowns.join(" and ")}: what stands before it is zero, or cancels.`;
    const remedy = "Check the constants, and give each field an equation of its own.";
    throw new ProblemError(rows[0].source.key, `${cause} ${remedy}`);
  }
  return rows.map(({ sum, source }, j) => ({
    name: derivatives[j].replace(/_?t$/, ""),
    derivative: derivatives[j],
    operator: operators[j],
    right: subtract([], without(sum, unknowns, algebra)),
    source,
  }));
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
  const unknowns = (): string[] => highest.filter((name) => !solved.has(name));
  const factors: Factor[] = [];
  let divisors: Divisor[] = [];

  for (;;) {
    const pivots = rows.flatMap((row) => pivotsOf(row, unknowns(), algebra));
    if (pivots.length === 0) break;
    const { row, name, factor } = pivots.reduce((best, pivot) => (pivot.cost < best.cost ? pivot : best));
    const { source } = row;
    const terms = row.sum.filter((term) => isPlain(term, name));
    const before = factor ?? multiplierOf(terms);
    const right = subtract(factor ? [] : terms, factor ? without(row.sum, [name], algebra) : row.sum);
    let value: Sum;
    if (numberIn(before)) value = algebra.divide(right, before);
    else {
      const lead = constant(before[0].factor);
      const [of, scaled] = [algebra.divide(before, lead), algebra.divide(right, lead)];
      if (factor) {
        factors.push({ factor: of, derivative: name, source });
        value = scaled.length > 0 ? algebra.divide(scaled, of) : [];
      } else {
        const operator = { kind: "inverse", name: `/${divisors.length}`, of } as const;
        divisors.push({ operator, right, derivative: name, source });
        value = algebra.apply(multiplier(operator), scaled, name);
      }
    }
    const known = (sum: Sum): Sum => algebra.substitute(sum, name, value);
    for (const earlier of solved.values()) earlier.value = known(earlier.value);
    divisors = divisors.map((divisor) => ({ ...divisor, right: known(divisor.right) }));
    solved.set(name, { value, source });
    rows = rows.filter((other) => other !== row).map((other) => ({ ...other, sum: known(other.sum) }));
  }
  const implicit = implicitRows(rows, unknowns(), reader);
  for (const { derivative, source } of implicit) solved.set(derivative, { value: algebra.name(derivative), source });
  return { solved, divisors, factors, implicit, balances };
}
