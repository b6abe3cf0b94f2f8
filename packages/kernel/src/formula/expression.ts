/** The tree that the parser builds. Names in it are those that the code knows, and `at` is a place in the user's text. */

export type Operator = "+" | "-" | "*" | "/" | "<" | "<=" | ">" | ">=";

export type Expression = { readonly at: number } & (
  | { readonly kind: "number"; readonly value: number; readonly suffix?: string }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Expression[] }
  | { readonly kind: "negate"; readonly operand: Expression }
  | { readonly kind: "power"; readonly base: Expression; readonly exponent: Expression }
  // A flat list, so that a sum of thousands of terms needs no deep recursion.
  | { readonly kind: "chain"; readonly first: Expression; readonly rest: readonly Link[] }
);
export type Link = readonly [Operator, Expression];

/** The expression with others in place of those that stand directly inside it. */
export function mapParts(expression: Expression, convert: (part: Expression) => Expression): Expression {
  if (expression.kind === "negate") return { ...expression, operand: convert(expression.operand) };
  if (expression.kind === "power")
    return { ...expression, base: convert(expression.base), exponent: convert(expression.exponent) };
  if (expression.kind === "call") return { ...expression, args: expression.args.map((arg) => convert(arg)) };
  if (expression.kind !== "chain") return expression;
  const first = convert(expression.first);
  return { ...expression, first, rest: expression.rest.map(([sign, part]) => [sign, convert(part)] as const) };
}

/** The expressions that stand directly inside this one. */
export function partsOf(expression: Expression): readonly Expression[] {
  if (expression.kind === "negate") return [expression.operand];
  if (expression.kind === "power") return [expression.base, expression.exponent];
  if (expression.kind === "chain") return [expression.first, ...expression.rest.map(([, operand]) => operand)];
  return expression.kind === "call" ? expression.args : [];
}

/** Every name that an expression reads, with the position of its first use. */
export function namesIn(expression: Expression, found = new Map<string, number>()): Map<string, number> {
  if (expression.kind === "name" && !found.has(expression.name)) found.set(expression.name, expression.at);
  for (const part of partsOf(expression)) namesIn(part, found);
  return found;
}
