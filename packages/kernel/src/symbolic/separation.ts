/** Writes a multiplier that reads t as Σ b_j(t) m_j(k), whose flow needs only the integrals of the b_j. */
import { type Expression, namesIn } from "../formula/parse.ts";

/** The factor in t and the factor in the wavenumbers. An absent one is 1. */
export type Separated = readonly [inTime: Expression | undefined, inWavenumbers: Expression | undefined];

/** Multiplying out doubles the count of terms with each factor, and each term costs a table. */
const MOST_TERMS = 32;

const number = (value: number): Expression => ({ kind: "number", value, at: 0 });

function joined(a: Expression | undefined, operator: "*" | "/", b: Expression | undefined): Expression | undefined {
  if (!b || (!a && operator === "*")) return a ?? b;
  return { kind: "chain", first: a ?? number(1), rest: [[operator, b]], at: b.at };
}

/** Undefined if sums, products, quotients, whole powers and `where` do not take the formula apart. */
export function separate(expression: Expression, wavenumbers: readonly string[]): Separated[] | undefined {
  const names = namesIn(expression);
  if (!names.has("t")) return [[undefined, expression]];
  if (!wavenumbers.some((name) => names.has(name))) return [[expression, undefined]];
  const inner = (part: Expression): Separated[] | undefined => separate(part, wavenumbers);
  const negated = (part: Expression): Separated[] | undefined =>
    inner(part)?.map(([b, m]) => [joined(number(-1), "*", b), m]);
  const { at } = expression;

  if (expression.kind === "negate") return negated(expression.operand);
  if (expression.kind === "power") {
    const { base, exponent } = expression;
    const count = exponent.kind === "number" && !exponent.suffix ? exponent.value : 0;
    if (!Number.isInteger(count) || count < 1 || count > MOST_TERMS) return undefined;
    return inner({ kind: "chain", first: base, rest: Array.from({ length: count - 1 }, () => ["*", base]), at });
  }
  if (expression.kind === "call" && expression.name === "where") {
    const [condition, ...branches] = expression.args;
    const [yes, no, tests] = [...branches, condition].map(inner);
    const side = tests?.length === 1 ? tests[0].indexOf(condition) : -1;
    if (!yes || !no || side < 0) return undefined;
    return [yes, no].flatMap((terms, branch) =>
      terms.map((factors): Separated => {
        const args = [condition, number(0), number(0)].with(1 + branch, factors[side] ?? number(1));
        const masked: Expression = { kind: "call", name: "where", args, at };
        return side === 0 ? [masked, factors[1]] : [factors[0], masked];
      }),
    );
  }
  if (expression.kind !== "chain") return undefined;
  let terms = inner(expression.first);
  for (const [operator, part] of expression.rest) {
    const others = operator === "-" ? negated(part) : inner(part);
    if (!terms || !others) return undefined;
    if (operator === "+" || operator === "-") terms = [...terms, ...others];
    else if (operator === "*" || (operator === "/" && others.length === 1)) {
      terms = terms.flatMap(([b, m]) =>
        others.map(([c, n]): Separated => [joined(b, operator, c), joined(m, operator, n)]),
      );
    } else return undefined;
    if (terms.length > MOST_TERMS) return undefined;
  }
  return terms;
}
